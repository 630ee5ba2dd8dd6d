// The option `updateArgv` writes each typed value where yargs would have put that option, and also under the field's
// own key.
import type { Argv } from 'yargs';
import { valuesOf } from '../../../binding/bind.js';
import { warn } from '../../../binding/warn.js';
import { flagProblem } from '../../../cli/args/flag-errors.js';
import type { FlagUse } from '../../../cli/args/flag-uses.js';
import { DefinitionError, InputError } from '../../../errors.js';
import { dashed } from '../../../model/descriptions/labels.js';
import { read } from '../../../model/instances/place.js';
import { copyDefault } from '../../../model/mapping/defaults.js';
import { positionalsOf, type Field, type Group } from '../../../model/model.js';
import { spellingsOf } from '../../../model/names/naming.js';
import { isPlainObject, setOwn } from '../../../plain-object.js';
import { ensureAppState, type AddedObject, type ParseResult } from '../app-state.js';
import { listObjects } from '../commands/added-objects.js';
import { isAbsent, namesInApp, valueAt, valueIn } from '../input/argv.js';
import { groupUsesByOption } from '../input/flags.js';
import type { ParsedArgv } from '../internals/members.js';
import { acceptKey, parseDefaults } from '../internals/parser.js';
import { spellingsIn } from '../options/clashes.js';
import { nestsAtDots } from '../options/parser-settings.js';

type Values = ReadonlyMap<Field, unknown>;

/** One value for `argv`. */
interface Update {
  readonly place: KeyPath;
  readonly value: unknown;
}

/**
 * The updates under the names of flags and positional arguments. A toggle is overwritten by its group, which has the
 * same key.
 */
function updatesForOptionNames(app: Argv, argv: ParsedArgv, object: AddedObject, values: Values): Update[] {
  const flags = object.flags.filter(({ role }) => role === 'current' || role === 'former');
  const positionals = positionalsOf(object.model).map((field) => ({ name: field.name, field }));
  const options = [...flags, ...positionals].filter(({ field }) => values.has(field));
  const names = options.map(({ name }) => name);
  const places = findArgvPaths(app, argv, names);
  return options.flatMap(({ name, field }) =>
    (places.get(name) ?? []).map((place) => ({ place, value: values.get(field) })),
  );
}

/** Rejects a key that is the name of another option, whose value the app would lose. */
function checkKeyIsFree(taken: ReadonlySet<string>, key: string, own: readonly string[]): void {
  if (!taken.has(key) || own.includes(key)) return;
  throw new DefinitionError(
    `${key}: updateArgv would put this field in the place of ${dashed(key)}; rename the field, or that option`,
  );
}

/** The updates under the keys of top-level fields and groups. */
function updatesForOwnKeys(app: Argv, { model, options }: AddedObject, values: Values): Update[] {
  const taken = spellingsIn(app);
  const dotted = [...taken].filter((name) => nestsAtDots(app) && name.includes('.'));
  const start = options.prefix ? [options.prefix] : [];
  const keysOf = (member: Field | Group): KeyPath => [...start, ...member.keys];
  const flagNamesOf = (field?: Field): string[] =>
    field?.role === 'flag' ? namesInApp(app, field.name) : [];

  const updates: Update[] = [];
  for (const field of model.fields) {
    const [key = '', inner] = keysOf(field);
    if (field.isToggle || !values.has(field)) continue;
    if (inner === undefined) checkKeyIsFree(taken, key, flagNamesOf(field));
    // If there are dotted options under a group's key, yargs keeps an object there. The fields are added to that
    // object.
    if (inner === undefined || dotted.some((name) => name.startsWith(`${key}.`))) {
      updates.push({ place: keysOf(field), value: values.get(field) });
    }
  }
  for (const group of model.groups) {
    const [key, inner] = keysOf(group);
    if (key === undefined || inner !== undefined || dotted.some((name) => name.startsWith(`${key}.`)))
      continue;
    checkKeyIsFree(taken, key, flagNamesOf(model.fields.find(({ path }) => path === key)));
    updates.push({ place: [key], value: group.place ? read(group.place) : group.holder });
  }
  return updates;
}

/** Whether a key of `argv` is one that we write, and not an unknown flag with the same name. */
function isOurs(argv: ParsedArgv, key: string, object: AddedObject): boolean {
  const present = valueAt(argv, [key]);
  const isOuterKey = object.outerKeys.some((outer) => spellingsOf(outer).includes(key));
  return present === undefined || (isOuterKey && isPlainObject(present));
}

/**
 * Warns about a repeated flag. Before the option was moved the handler got an array, and now it gets only the last
 * value.
 */
export function warnAboutRepeats(
  app: Argv,
  argv: ParsedArgv,
  object: AddedObject,
  uses: readonly FlagUse[],
): void {
  const { updateArgv, duplicateFlags } = object.options;
  for (const [option, own] of updateArgv && duplicateFlags !== 'error' ? groupUsesByOption(uses) : []) {
    const { field, name, spellings } = option;
    if (own.length < 2 || field.type.shape !== 'scalar' || !object.flags.includes(option)) continue;
    const values = valueIn(argv, spellings, nestsAtDots(app));
    if (!Array.isArray(values) || field.deepMerge || new Set(values).size < 2) continue;
    const message = `${dashed(name)} is given ${own.length} times, and only the last value is used`;
    warn(object.options, { ...flagProblem(dashed(name), message), path: field.path });
  }
}

/**
 * Writes the typed values. Valid values are written even after an error, because the app would otherwise report them as
 * missing.
 */
export function updateArgv(app: Argv, argv: ParsedArgv, result: ParseResult): void {
  const objects = result.objects.filter(({ options }) => options.updateArgv);
  if (objects.length === 0) return;
  const values = valuesOf(result);
  for (const object of objects) {
    const updates = [
      ...updatesForOptionNames(app, argv, object, values),
      ...updatesForOwnKeys(app, object, values),
    ];
    const keys = updates.map(({ place: [key = ''] }) => key);
    for (const key of keys.filter((each) => isOurs(argv, each, object))) acceptKey(app, key);
    for (const { place, value } of updates) setAt(argv, place, value);
  }
}

// The keys of an option in `argv` depend on its aliases and on five parser settings, so we ask yargs for them.

/** `['port']`, or `['db', 'host']` under dot-notation. */
export type KeyPath = readonly string[];

/** A dotted flag that was given also appears under each spelling of its first part. */
function mixedSpellings([first = '', ...rest]: KeyPath): KeyPath[] {
  return rest.length === 0 ? [] : spellingsOf(first).map((spelling) => [spelling, ...rest]);
}

/** Finds the paths in `argv` of each named option. */
export function findArgvPaths(app: Argv, argv: ParsedArgv, names: readonly string[]): Map<string, KeyPath[]> {
  const marks = Object.fromEntries(names.map((name) => [name, Symbol(name)]));
  const marked = parseDefaults(app, marks);
  const places = new Map<string, KeyPath[]>();
  for (const name of names) {
    const paths = namesInApp(app, name).map((each) => (nestsAtDots(app) ? each.split('.') : [each]));
    const usual = paths.filter((path) => valueAt(marked, path) === marks[name]);
    const others = usual.flatMap(mixedSpellings).filter((path) => valueAt(argv, path) !== undefined);
    places.set(name, [...usual, ...others]);
  }
  return places;
}

/** Writes a value. `undefined` deletes the key, and any object that becomes empty. */
export function setAt(object: Record<string, unknown>, [key = '', ...rest]: KeyPath, value: unknown): void {
  const present = valueAt(object, [key]);
  if (rest.length === 0) {
    // For `.normalize()`, yargs makes the key an accessor that cannot be replaced.
    if (Object.getOwnPropertyDescriptor(object, key)?.configurable === false) object[key] = value;
    else if (value !== undefined) setOwn(object, key, value);
    else if (present !== undefined) delete object[key];
    return;
  }
  const inner = isPlainObject(present) ? present : {};
  setAt(inner, rest, value);
  if (Object.keys(inner).length > 0) setOwn(object, key, inner);
  else if (inner === present) delete object[key];
}

// An app's `coerce` and early middleware run before the object is filled. Under `updateArgv` they must see what they
// saw before the option was moved: numbers as numbers, lists as arrays, and defaults.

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
