// The keys of an option in `argv` depend on its aliases and on five parser settings, so we ask yargs for them.
import type { Argv } from 'yargs';
import { spellingsOf } from '../../../model/names/naming.js';
import { isPlainObject, setOwn } from '../../../plain-object.js';
import { namesInApp, valueAt } from './argv.js';
import type { ParsedArgv } from '../internals/members.js';
import { parseDefaults } from '../internals/parser.js';
import { nestsAtDots } from '../options/parser-settings.js';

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
