// An app's coerce and early middleware run before the object is filled. Under updateArgv they must see what they saw
// before an option was moved: a number as a number, a list as an array, and the default.
import type { Argv } from 'yargs';
import { Refusal } from '../../../errors.js';
import { copyOf } from '../../../model/mapping/defaults.js';
import type { Field } from '../../../model/model.js';
import { isPlainObject } from '../../../plain-object.js';
import { objectsIn, stateOf, type AddedObject } from '../app-state.js';
import { isAbsent, valueAt } from '../input/argv.js';
import type { ParsedArgv } from '../internals/members.js';
import { placesOf, setAt, type KeyPath } from './argv-keys.js';

/** A value that has been put in the place of what yargs parsed. */
interface Replacement {
  readonly places: readonly KeyPath[];
  readonly parsed: unknown;
  readonly shown: unknown;
}

const replacements = new WeakMap<ParsedArgv, Replacement[]>();

/** Whether yargs has a type of its own for the field. Any other is text to the app. */
function hasYargsType({ type, isToggle }: Field): boolean {
  const isPlain = ['text', 'number', 'boolean', 'count'].includes(type.item.kind) || type.item.choices;
  return Boolean(isPlain) && !isToggle && !type.inner && (type.shape === 'scalar' || type.shape === 'list');
}

/** Text that is no number stays as it is, to be refused later. */
function itemFor({ type: { item } }: Field, parsed: unknown): unknown {
  if (item.kind !== 'number' || typeof parsed !== 'string') return parsed;
  try {
    return item.parse(parsed);
  } catch (error) {
    if (error instanceof Refusal) return parsed;
    throw error;
  }
}

function asYargsWouldGive(field: Field, parsed: unknown): unknown {
  if (field.type.shape === 'scalar' || isPlainObject(parsed)) return itemFor(field, parsed);
  return [parsed].flat().map((item) => itemFor(field, item));
}

/** The first early middleware. */
export function showEarlyValues(app: Argv, argv: ParsedArgv, object: AddedObject): void {
  // yargs runs it again for each outer command, after the handler.
  if (stateOf(app).results.has(argv) || !objectsIn(app).includes(object)) return;
  const options = object.flags.filter(({ role, field }) => role === 'current' && hasYargsType(field));
  const names = options.map(({ name }) => name);
  const placesByName = placesOf(app, argv, names);
  const done = replacements.get(argv) ?? [];
  replacements.set(argv, done);
  for (const option of options) {
    const { name, field } = option;
    const places = placesByName.get(name) ?? [];
    const parsed = valueAt(argv, places[0] ?? [name]);
    const shown = isAbsent(option, parsed) ? (field.fallback ?? parsed) : asYargsWouldGive(field, parsed);
    if (shown === parsed) continue;
    const copy = Array.isArray(shown) ? copyOf(shown, field.type) : shown;
    for (const place of places) setAt(argv, place, copy);
    done.push({ places, parsed, shown });
  }
}

function isSame(first: unknown, second: unknown): boolean {
  if (!Array.isArray(first) || !Array.isArray(second)) return first === second;
  return first.length === second.length && first.every((item, i) => item === second[i]);
}

/** Puts back what yargs parsed, unless the app has changed the value. A change under one name counts for all. */
export function takeBackEarlyValues(argv: ParsedArgv): void {
  for (const { places, parsed, shown } of replacements.get(argv) ?? []) {
    const changed = places.find((place) => !isSame(valueAt(argv, place), shown));
    const value = changed ? valueAt(argv, changed) : parsed;
    for (const place of places) setAt(argv, place, value);
  }
  replacements.delete(argv);
}
