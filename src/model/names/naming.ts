import type { FlagOptions } from '../../decorators/options.js';
import type { Group, MappingOptions, Names } from '../model.js';
import { NONE } from '../none.js';
import { kebabRenamer, prefixRenamer, screamingSnakeRenamer, type Renamer } from './renamers.js';

/** A program that loads its settings repeatedly maps the same names each time. */
function cached(renamer: Renamer): Renamer {
  const known = new Map<string, string>();
  return (name) => {
    const renamed = known.get(name) ?? renamer(name);
    if (known.size < 10_000) known.set(name, renamed);
    return renamed;
  };
}

const kebab = cached(kebabRenamer());
const screamingSnake = cached(screamingSnakeRenamer());

/** The prefix that turns a boolean off, unless a yargs app sets its own `negation-prefix`. */
export const NEGATION = 'no-';

/** A placeholder for `localName` that stays recognisable after any renamer. */
const STAND_IN = 'xlocalnamex';

/** `'a, b'` and `['a', 'b']` both give `['a', 'b']`. */
export function splitNames(names: string | readonly string[] | undefined): readonly string[] {
  return typeof names === 'string' ? names.split(',').map((name) => name.trim()) : (names ?? NONE);
}

function pathName(group: Group, key: string): string {
  return group.prefix.length === 0 ? key : `${group.prefix.join('-')}-${key}`;
}

/** The name that a field has without `name`. */
function derivedName(
  group: Group,
  key: string,
  localName: string | undefined,
  options: MappingOptions,
): string {
  const renamer = options.renamer ?? kebab;
  if (localName === undefined) return renamer(pathName(group, key));
  return renamer(pathName(group, STAND_IN)).replace(new RegExp(STAND_IN, 'i'), () => localName);
}

export function derivedVariables(path: string, flag: string, options: MappingOptions): string[] {
  const { envPrefix, envRenamer, envFrom } = options;
  if (envPrefix === undefined && !envRenamer) return [];
  return [(envRenamer ?? screamingSnake)(prefixRenamer(envPrefix ?? '')(envFrom === 'flag' ? flag : path))];
}

/** The names of the field `key` of a group. */
export function namesOf(
  group: Group,
  key: string,
  { name, localName, env }: Pick<FlagOptions, 'name' | 'localName' | 'env'>,
  options: MappingOptions,
): Names {
  const flag = name ?? derivedName(group, key, localName, options);
  return {
    keys: group.keys.concat(key),
    name: flag,
    variables:
      env === false
        ? []
        : env === undefined
          ? derivedVariables(pathName(group, key), flag, options)
          : splitNames(env),
  };
}

/** A field's other flags. `_` stands for the name that it would have without `name`. */
export function aliasesOf(
  group: Group,
  key: string,
  { name, localName, alias }: Pick<FlagOptions, 'name' | 'localName' | 'alias'>,
  options: MappingOptions,
): string[] {
  const derived = (): string => derivedName(group, key, localName, options);
  const aliases = new Set(splitNames(alias).map((each) => (each === '_' ? derived() : each)));
  aliases.delete(name ?? derived());
  return [...aliases];
}

/**
 * The names that a field had under its former keys. They include environment variables, unless the field has `env:
 * false`.
 */
export function formerNamesOf(
  group: Group,
  keys: string | readonly string[],
  env: FlagOptions['env'],
  options: MappingOptions,
): Names[] {
  return splitNames(keys).map((key) => namesOf(group, key, env === false ? { env } : {}, options));
}

/** Converts as yargs-parser does: `dry-run` and `_DRY_RUN` both give `dryRun`. */
export function camelCase(name: string): string {
  const cased = name === name.toUpperCase() ? name.toLowerCase() : name;
  return cased.replace(/[-_]+(.?)/g, (match, letter: string, at: number) =>
    at === 0 && match.length < 3 ? letter : letter.toUpperCase(),
  );
}

/** The spellings that yargs accepts for one flag. `dry-run` can be written `dryRun`, and the other way round. */
export function spellingsOf(name: string): string[] {
  const spellings = [name];
  if (name.includes('-')) spellings.push(camelCase(name));
  if (name.length > 1 && /[A-Z]/.test(name)) {
    spellings.push(name.replace(/(?!^)[A-Z]/g, (letter) => `-${letter.toLowerCase()}`));
  }
  return spellings;
}
