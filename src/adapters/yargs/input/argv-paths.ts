// The keys of an option in `argv` depend on its aliases and on five parser settings, so we ask yargs for them.
import type { Argv } from 'yargs';
import { spellingsOf } from '../../../model/names/naming.js';
import { isPlainObject, setOwn } from '../../../plain-object.js';
import { namesInApp, valueAt } from './argv.js';
import type { ParsedArgv } from '../internals/members.js';
import { parsedAliasesOf, parseDefaults, parserSettings } from '../internals/parser.js';
import { nestsAtDots } from '../options/parser-settings.js';

/** `['port']`, or `['db', 'host']` under dot-notation. */
export type KeyPath = readonly string[];

/** A dotted flag that was given also appears under each spelling of its first part. */
function mixedSpellings([first = '', ...rest]: KeyPath): KeyPath[] {
  return rest.length === 0 ? [] : spellingsOf(first).map((spelling) => [spelling, ...rest]);
}

/** Finds the paths in `argv` of each named option. */
export function findArgvPaths(app: Argv, argv: ParsedArgv, names: readonly string[]): Map<string, KeyPath[]> {
  const settings = parserSettings(app);
  const hasAllNames =
    !settings['strip-aliased'] && !settings['strip-dashed'] && settings['camel-case-expansion'] !== false;
  const places = new Map<string, KeyPath[]>();
  for (const name of hasAllNames ? names : []) {
    const aliases = parsedAliasesOf(app, name);
    const keys = aliases.length > 0 ? [name, ...aliases] : spellingsOf(name);
    if (!keys.some((key) => key.includes('.')))
      places.set(
        name,
        keys.map((key) => [key]),
      );
  }
  const others = names.filter((name) => !places.has(name));
  const marks = Object.fromEntries(others.map((name) => [name, Symbol(name)]));
  const marked = others.length > 0 ? parseDefaults(app, marks) : {};
  for (const name of others) {
    const paths = namesInApp(app, name).map((each) => (nestsAtDots(app) ? each.split('.') : [each]));
    const usual = paths.filter((path) => valueAt(marked, path) === marks[name]);
    const mixed = usual.flatMap(mixedSpellings).filter((path) => valueAt(argv, path) !== undefined);
    places.set(name, [...usual, ...mixed]);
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
