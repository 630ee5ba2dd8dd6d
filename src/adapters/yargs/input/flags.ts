import type { Argv } from 'yargs';
import { FLAGS } from '../../../model/addresses.js';
import { dashed } from '../../../model/labels.js';
import { switchKind, type Field } from '../../../model/model.js';
import { withoutSecretKeys } from '../../../sources/addresses.js';
import type { Entry } from '../../../sources/entry.js';
import { excerpt } from '../../../text/echo.js';
import type { Raw } from '../../../values/members.js';
import { isPlainObject } from '../../../values/resolve.js';
import { nestsAtDots, type ParsedArgv } from '../internals.js';
import type { FieldOption } from '../options/field-options.js';
import { valueIn } from './argv.js';
import type { FlagUse } from './flag-uses.js';
import { rawOfFlag, rawOfUses } from './raw-values.js';

/** Groups uses, in the order of each group's last use. */
function usesBy<Key>(
  uses: readonly FlagUse[],
  keyOf: (use: FlagUse) => Key | undefined,
): Map<Key, FlagUse[]> {
  const groups = new Map<Key, FlagUse[]>();
  for (const use of uses) {
    const key = keyOf(use);
    if (key === undefined) continue;
    const group = groups.get(key) ?? [];
    group.push(use);
    groups.delete(key);
    groups.set(key, group);
  }
  return groups;
}

/** The uses of each of our options as a whole. */
export function usesByOption(uses: readonly FlagUse[]): Map<FieldOption, FlagUse[]> {
  return usesBy(uses, ({ flag }) => (flag?.isAddress ? undefined : flag?.option));
}

/** `order` is the place of its last use among the flags, so that the later of two wins. */
function entryOf(option: FieldOption, name: string, order: number, content: Entry['content']): Entry {
  const { field, role } = option;
  const renamedTo =
    role === 'former' ? dashed(field.name) + name.slice(dashed(option.name).length) : undefined;
  return {
    origin: { kind: 'flag', name },
    where: name,
    field,
    content,
    rank: 0,
    order,
    adds: true,
    renamedTo,
  };
}

/** The flags that address a part of a value, such as `--upstreams.0.url`. yargs does not know them, so their uses hold the text. */
function addressEntries(uses: readonly FlagUse[], orderOf: (uses: readonly FlagUse[]) => number): Entry[] {
  const groups = usesBy(uses, ({ flag }) => (flag?.isAddress ? flag.name : undefined));
  return [...groups].flatMap(([name, own]) => {
    const option = own[0]?.flag?.option;
    if (!option) return [];
    const texts = own.map(({ text, negated }) => text ?? String(!negated));
    const content = (field: Field): Raw => rawOfUses(field, own, switchKind(field) ? texts.slice(-1) : texts);
    const address = { notation: FLAGS, text: name.slice(option.name.length + 1) };
    const entry = { ...entryOf(option, dashed(excerpt(name, 200)), orderOf(own), content), address };
    return withoutSecretKeys(entry, option.field, address);
  });
}

/** A flag's uses with their value in `argv`. An address may stand between two of them, so they are then kept apart. */
function separately(
  value: unknown,
  uses: readonly FlagUse[],
  hasAddresses: boolean,
): { value: unknown; uses: readonly FlagUse[] }[] {
  const values = [value].flat().filter((each) => !isPlainObject(each));
  const hasOwnWords = uses.some(({ following }) => following);
  const canPart = hasAddresses && (hasOwnWords || values.length === uses.length);
  return canPart ? uses.map((use, i) => ({ value: values[i], uses: [use] })) : [{ value, uses }];
}

/** The entries of the flags on the command line. */
export function readFlags(app: Argv, argv: ParsedArgv, uses: readonly FlagUse[]): Entry[] {
  const positions = new Map(uses.map((use, i) => [use, i]));
  const orderOf = (some: readonly FlagUse[]): number => positions.get(some.at(-1) as FlagUse) ?? 0;
  const addresses = addressEntries(uses, orderOf);
  const addressed = new Set(addresses.map(({ field }) => field));
  const wholes = [...usesByOption(uses)].flatMap(([option, own]) => {
    const { field, role, spellings } = option;
    const name = dashed(role === 'inverse' ? field.name : option.name);
    return separately(valueIn(argv, spellings, nestsAtDots(app)), own, addressed.has(field)).map((part) =>
      entryOf(option, name, orderOf(part.uses), () => rawOfFlag(option, part.value, part.uses)),
    );
  });
  return [...wholes, ...addresses];
}
