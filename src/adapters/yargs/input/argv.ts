import type { Argv } from 'yargs';
import { switchKind } from '../../../model/model.js';
import { spellingsOf } from '../../../model/names/naming.js';
import { isPlainObject } from '../../../plain-object.js';
import type { ParsedArgv } from '../internals/members.js';
import { parsedAliasesOf } from '../internals/parser.js';
import type { YargsOption } from '../../../model/yargs-options.js';
import { nestsAtDots } from '../options/parser-settings.js';

function ownProperty(object: unknown, key: string): unknown {
  return isPlainObject(object) && Object.hasOwn(object, key) ? object[key] : undefined;
}

export function valueAt(object: unknown, keys: readonly string[]): unknown {
  return keys.reduce(ownProperty, object);
}

/** A name with all its aliases and spellings in the app. */
export function namesInApp(app: Argv, name: string): string[] {
  return [...new Set([name, ...parsedAliasesOf(app, name)].flatMap(spellingsOf))];
}

/** Finds an option's value in `argv` or a config object. The parser settings decide which of its names is present. */
export function valueIn(object: unknown, names: readonly string[], dots: boolean): unknown {
  for (const name of names) {
    const flat = ownProperty(object, name);
    const value = flat === undefined && dots && name.includes('.') ? valueAt(object, name.split('.')) : flat;
    if (value !== undefined) return value;
  }
  return undefined;
}

/**
 * Whether yargs found no value for an option. A counter is then 0, and a list with an empty default is `[undefined]`.
 */
export function isAbsent({ field }: Pick<YargsOption, 'field'>, value: unknown): boolean {
  const only: unknown =
    (field.greedy || field.variadic) && Array.isArray(value) && value.length === 1 ? value[0] : value;
  return only === undefined || only === null || (value === 0 && switchKind(field) === 'count');
}

/** The value in `argv` of each option. */
export function parsedValues(
  app: Argv,
  argv: ParsedArgv,
  options: readonly YargsOption[],
): Map<YargsOption, unknown> {
  const dots = nestsAtDots(app);
  return new Map(options.map((option) => [option, valueIn(argv, option.spellings, dots)]));
}
