// The values of flags come from the arguments. `argv` is read only where the app has changed a value: with `normalize`,
// `nargs`, `coerce` or middleware.
import type { FlagUse } from '../../../arguments/flag-uses.js';
import type { YargsOption } from '../../../model/yargs-options.js';
import { switchKind } from '../../../model/model.js';
import { isAbsent } from './argv.js';
import { groupUsesByOption } from './flags.js';

function isText(value: unknown): value is string {
  return typeof value === 'string';
}

/** The uses of a flag that would give `value`. */
function usesGiving(option: YargsOption, uses: readonly FlagUse[], value: unknown): FlagUse[] {
  if (isAbsent(option, value)) return [];
  const { field } = option;
  const { typed, flag, nextToken } = uses.at(-1) as FlagUse;
  const use = { typed, flag, nextToken, misuse: uses.find(({ misuse }) => misuse)?.misuse };
  if (switchKind(field)) return [{ ...use, text: String(value) }];
  const texts = [value].flat();
  // For a single value, an array is the values of a repeated flag only if it has one for each use.
  const fits =
    field.type.shape !== 'scalar' ||
    !Array.isArray(value) ||
    (texts.length > 1 && texts.length === uses.length);
  if (fits && texts.length > 0 && texts.every(isText)) return texts.map((text) => ({ ...use, text }));
  return [{ ...use, replacement: value }];
}

/** Replaces the uses of each option whose value has changed. The new uses take the position of the last one. */
export function withChangedValues(
  uses: readonly FlagUse[],
  changes: ReadonlyMap<YargsOption, unknown>,
): readonly FlagUse[] {
  if (changes.size === 0) return uses;
  const groups = groupUsesByOption(uses);
  return uses.flatMap((use) => {
    const option = use.flag?.isAddress ? undefined : use.flag?.option;
    const own = option && changes.has(option) ? groups.get(option) : undefined;
    if (!option || !own) return use;
    return use === own.at(-1) ? usesGiving(option, own, changes.get(option)) : [];
  });
}

/**
 * Gives each plain value flag the text that yargs' parser made of it, which differs after `normalize` or `nargs`. Under
 * `combine-arrays`, the parser also adds to a list from the app's config.
 */
export function withParsedTexts(
  uses: readonly FlagUse[],
  values: ReadonlyMap<YargsOption, unknown>,
  combinesArrays: boolean,
): readonly FlagUse[] {
  const texts = new Map<FlagUse, string | undefined>();
  const changes = new Map<YargsOption, unknown>();
  for (const [option, all] of groupUsesByOption(uses)) {
    if (combinesArrays && option.field.greedy && option.field.bare === undefined)
      changes.set(option, values.get(option));
    const own = all.filter(({ flag, text }) => flag?.kind === 'value' && text !== undefined);
    const parsed = [values.get(option)].flat().filter(isText);
    if (own.length === 0 || all.some(({ misuse }) => misuse)) continue;
    if (parsed.length > own.length) changes.set(option, parsed);
    // Under `duplicate-arguments-array: false`, yargs keeps only the last.
    else for (const use of own.toReversed()) texts.set(use, parsed.pop());
  }
  const adopt = (use: FlagUse): FlagUse => ({ ...use, text: texts.get(use) ?? use.text });
  return withChangedValues(uses.map(adopt), changes);
}
