// An app's `coerce` and early middleware run before the object is filled. They must see what they
// saw before the option was moved: numbers as numbers, lists as arrays, and defaults.
import type { Argv } from 'yargs';
import { InputError } from '../../../errors.js';
import { copyDefault } from '../../../model/mapping/defaults.js';
import { type Field } from '../../../model/model.js';
import { isPlainObject } from '../../../plain-object.js';
import { ensureAppState, type AddedObject } from '../app-state.js';
import { listObjects } from '../commands/added-objects.js';
import { findArgvPaths, setAt } from '../input/argv-paths.js';
import { isAbsent, valueAt } from '../input/argv.js';
import type { ParsedArgv } from '../internals/members.js';

/** Whether yargs has a matching type for the field. The app sees a value of any other type as a string. */
function hasYargsType({ type, isToggle }: Field): boolean {
  const isPlain = ['text', 'number', 'boolean', 'count'].includes(type.item.kind) || type.item.choices;
  return Boolean(isPlain) && !isToggle && !type.inner && (type.shape === 'scalar' || type.shape === 'list');
}

/** A string that is not a number is left unchanged, and is rejected later. */
function convertNumber({ type: { item } }: Field, parsed: unknown): unknown {
  if (item.kind !== 'number' || typeof parsed !== 'string') return parsed;
  try {
    return item.parse(parsed);
  } catch (error) {
    if (error instanceof InputError) return parsed;
    throw error;
  }
}

function convertLikeYargs(field: Field, parsed: unknown): unknown {
  if (field.type.shape === 'scalar' || isPlainObject(parsed)) return convertNumber(field, parsed);
  return [parsed].flat().map((item) => convertNumber(field, item));
}

/** Runs as the first early middleware, and writes the values that plain yargs would have given. */
export function showEarlyValues(app: Argv, argv: ParsedArgv, object: AddedObject): void {
  // yargs runs this again for each parent command, after the handler.
  if (ensureAppState(app).results.has(argv) || !listObjects(app).includes(object)) return;
  const options = object.flags.filter(({ role, field }) => role === 'current' && hasYargsType(field));
  const names = options.map(({ name }) => name);
  const placesByName = findArgvPaths(app, argv, names);
  const { replacements } = ensureAppState(app);
  const done = replacements.get(argv) ?? [];
  replacements.set(argv, done);
  for (const option of options) {
    const { name, field } = option;
    const places = placesByName.get(name) ?? [];
    const parsed = valueAt(argv, places[0] ?? [name]);
    const shown = isAbsent(option, parsed) ? (field.fallback ?? parsed) : convertLikeYargs(field, parsed);
    if (shown === parsed) continue;
    const copy = Array.isArray(shown) ? copyDefault(shown, field.type) : shown;
    for (const place of places) setAt(argv, place, copy);
    done.push({ places, parsed, shown });
  }
}

function isSame(first: unknown, second: unknown): boolean {
  if (!Array.isArray(first) || !Array.isArray(second)) return first === second;
  return first.length === second.length && first.every((item, i) => item === second[i]);
}

/** Restores what yargs parsed, unless the app has changed the value. A change under one name applies to all names. */
export function restoreEarlyValues(app: Argv, argv: ParsedArgv): void {
  const { replacements } = ensureAppState(app);
  for (const { places, parsed, shown } of replacements.get(argv) ?? []) {
    const changed = places.find((place) => !isSame(valueAt(argv, place), shown));
    const value = changed ? valueAt(argv, changed) : parsed;
    for (const place of places) setAt(argv, place, value);
  }
  replacements.delete(argv);
}
