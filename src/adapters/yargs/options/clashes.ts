import type { Argv } from 'yargs';
import { fieldError } from '../../../model/checks/name-checks.js';
import { dashed } from '../../../model/descriptions/labels.js';
import { switchKind } from '../../../model/model.js';
import { clashesOf, type FlagKind } from '../../../model/names/clashes.js';
import { spellingsOf } from '../../../model/names/naming.js';
import { aliasesIn, aliasLists, joinedNames, namesByType, optionNames } from '../internals/options.js';
import { defineRawOption } from './definitions.js';
import type { YargsOption } from '../../../model/yargs-options.js';
import { negationPrefix } from './parser-settings.js';

/** Every spelling of every flag that the app has now. */
export function spellingsIn(app: Argv): Set<string> {
  return new Set([...optionNames(app), ...aliasLists(app).flat()].flatMap(spellingsOf));
}

function createClashError({ field, name, role }: YargsOption, spelling: string): Error {
  if (role === 'inverse') {
    return fieldError(
      field,
      `with yargs' boolean-negation, ${dashed(field.name)} would set the app's ${dashed(name)}; turn that off, or rename one`,
    );
  }
  const fix =
    spelling === 'version'
      ? 'rename it, or turn that off with version(false) or by leaving out the option version'
      : 'change a name, alias or prefix';
  return fieldError(field, `the app already has ${dashed(spelling)}; ${fix}`);
}

/** Rejects a flag whose name the app, a parent command or another filled object already uses. */
export function checkNamesAreFree(app: Argv, options: readonly YargsOption[]): void {
  const theirs = spellingsIn(app);
  const booleans = new Set(namesByType(app).boolean);
  const kindInUse = (name: string): FlagKind | undefined =>
    booleans.has(name) ? 'boolean' : theirs.has(name) ? 'other' : undefined;
  const negation = negationPrefix(app);
  const ours = new Set<string>();
  for (const option of options) {
    const { field, name, spellings } = option;
    const same = spellings.find((spelling) => theirs.has(spelling) || ours.has(spelling));
    const hasNegation = switchKind(field) === 'boolean' && option.role !== 'inverse' && !option.shortcut;
    const clash = same ?? clashesOf(name, hasNegation ? 'boolean' : 'other', kindInUse, negation)[0];
    if (clash !== undefined && negation + clash === name)
      throw createClashError({ ...option, role: 'inverse', name: clash }, name);
    if (clash !== undefined) throw createClashError(option, clash);
    for (const spelling of spellings) ours.add(spelling);
  }
}

/** Rejects an alias that joins one of our flags to another option, as `.alias('v', 'version')` may. */
export function checkAliases(app: Argv, options: readonly YargsOption[]): void {
  const typed = new Set(Object.values(namesByType(app)).flat());
  const joined = joinedNames(app, spellingsOf);
  for (const { field, name } of options) {
    const other = [...(joined.get(name) ?? [])].find((each) => typed.has(each) && each !== name);
    if (other)
      throw fieldError(
        field,
        `an alias of the app joins ${dashed(name)} to ${dashed(other)}; change an alias`,
      );
  }
}

/** Rejects a flag that the app has defined again since we added it, which yargs would merge with ours. */
export function checkNotRedefined(
  app: Argv,
  options: readonly YargsOption[],
  declaredAgain: WeakSet<YargsOption>,
): void {
  const { boolean, count, number, string, array } = namesByType(app);
  const typings = new Map<string, number>();
  for (const name of [boolean, count, string, array].flat()) typings.set(name, (typings.get(name) ?? 0) + 1);
  const numbers = new Set(number);
  const names = new Set(options.flatMap(({ name, aliases }) => [name, ...aliases]));
  const theirs = optionNames(app).filter((name) => !names.has(name));
  const theirSpellings = new Set(
    theirs.flatMap((name) => [name, ...aliasesIn(app, name)]).flatMap(spellingsOf),
  );
  for (const option of options) {
    const { name } = option;
    const raw = defineRawOption(option);
    const redefined =
      typings.get(name) !== (raw.array ? 2 : 1) ||
      numbers.has(name) !== (raw.type === 'number') ||
      declaredAgain.has(option);
    const isTheirs = (each: string): boolean =>
      theirSpellings.has(each) || (each !== name && (typings.has(each) || numbers.has(each)));
    const clash = redefined ? name : option.spellings.find(isTheirs);
    if (clash !== undefined) throw createClashError(option, clash);
  }
  checkAliases(app, options);
}
