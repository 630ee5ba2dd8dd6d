import { flagProblem } from '../../../arguments/flag-errors.js';
import { textsOfUse, type FlagUse } from '../../../arguments/flag-uses.js';
import { InputError, type Problem } from '../../../errors.js';
import { dashed } from '../../../model/descriptions/labels.js';
import type { YargsOption } from '../../../model/yargs-options.js';
import { hasOffForm, switchKind, type Field, type Shortcut } from '../../../model/model.js';
import { FLAGS } from '../../../model/names/addresses.js';
import { withoutSecretKeys } from '../../../sources/addresses.js';
import type { Entry } from '../../../sources/entry.js';
import { excerpt } from '../../../text/echo.js';
import type { Raw } from '../../../values/members.js';
import { rawOfFlag, rawOfUses } from './raw-values.js';

/** Groups uses, in the order of each group's last use. */
function groupUses<Key>(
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

/** Groups the uses by option, leaving out addresses. */
export function groupUsesByOption(uses: readonly FlagUse[]): Map<YargsOption, FlagUse[]> {
  return groupUses(uses, ({ flag }) => (flag?.isAddress ? undefined : flag?.option));
}

/** `order` is the position of the flag's last use, so that a later flag overrides an earlier one. */
function flagEntry(option: YargsOption, name: string, order: number, content: Entry['content']): Entry {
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

/**
 * The entries of flags that set part of a value, such as `--upstreams.0.url`. yargs does not know them, so the values
 * come from their uses.
 */
function addressEntries(uses: readonly FlagUse[], orderOf: (uses: readonly FlagUse[]) => number): Entry[] {
  const groups = groupUses(uses, ({ flag }) => (flag?.isAddress ? flag.name : undefined));
  return [...groups].flatMap(([name, own]) => {
    const option = own[0]?.flag?.option;
    if (!option) return [];
    const content = (field: Field): Raw => rawOfUses(field, own);
    const address = { notation: FLAGS, text: name.slice(option.name.length + 1) };
    const entry = { ...flagEntry(option, dashed(excerpt(name, 200)), orderOf(own), content), address };
    return withoutSecretKeys(entry, option.field, address);
  });
}

/** A shortcut is read as the field's own flag with a fixed value. */
function shortcutEntry(option: YargsOption, { text }: Shortcut, use: FlagUse, order: number): Entry {
  const { field, name } = option;
  const content = (): Raw => {
    if (use.text !== undefined || use.negated)
      throw new InputError(`${dashed(name)} takes no value, and has no --no- form`);
    return { texts: [text] };
  };
  return flagEntry(option, dashed(field.name), order, content);
}

/** A counter continues from its last shortcut, so shortcuts are included: `-v -q -v` gives one more than `-q`. */
function withCounterShortcuts(
  own: readonly FlagUse[],
  field: Field,
  all: readonly FlagUse[],
): readonly FlagUse[] {
  if (switchKind(field) !== 'count' || field.shortcuts.length === 0) return own;
  const uses = all.filter(({ flag }) => flag?.field === field);
  return uses.map((use) =>
    use.flag?.option?.shortcut ? { ...use, text: use.flag.option.shortcut.text } : use,
  );
}

function isMisused({ flag, misuse, text, negated }: FlagUse): boolean {
  if (flag?.kind === 'shortcut') return text !== undefined || negated === true;
  const hasNegation = flag?.field && (hasOffForm(flag.field) || flag.field.negatedText !== undefined);
  return misuse !== undefined || (negated === true && !hasNegation);
}

/**
 * The errors for single-value flags that are repeated. As in yargs, a boolean or counter may be. If `isLenient`, the
 * same value may be repeated too, and the `--no-` form may cancel a value.
 */
export function findDuplicateFlags(
  uses: readonly FlagUse[],
  options: readonly YargsOption[],
  isLenient: boolean,
): Problem[] {
  if (options.length === 0) return [];

  const checked = new Set(options);
  const groups = groupUses(uses, ({ flag }) => {
    const { option, field = option?.field, kind, isAddress } = flag ?? {};
    if (!option || !field || !checked.has(option) || kind === 'shortcut' || switchKind(field))
      return undefined;
    const isSingle =
      field.type.shape === 'scalar' || (isAddress && field === option.field && !field.type.inner);
    return isSingle && !field.options.deepMerge ? (isAddress ? flag?.name : field) : undefined;
  });
  return [...groups.values()].flatMap(([first, ...others]) => {
    const field = first?.flag?.option?.field;
    if (!field || others.length === 0) return [];
    const all = [first, ...others];
    const texts = new Set(all.map((use) => textsOfUse(use)[0]));
    if (isLenient && (all.some(({ negated }) => negated) || texts.size < 2)) return [];
    const name = dashed(first.flag?.isAddress && !field.secret ? excerpt(first.flag.name) : field.name);
    return {
      ...flagProblem(name, `${name} is given ${others.length + 1} times; give it only once`),
      path: field.path,
    };
  });
}

/** The entries of the flags on the command line. */
export function readFlags(uses: readonly FlagUse[]): Entry[] {
  const positions = new Map(uses.map((use, i) => [use, i]));
  // A misused flag is placed last, so that a later flag cannot override it and hide its error.
  const orderOf = (some: readonly FlagUse[]): number =>
    (positions.get(some.at(-1) as FlagUse) ?? 0) + (some.some(isMisused) ? uses.length : 0);
  const addresses = addressEntries(uses, orderOf);
  const addressed = new Set(addresses.map(({ field }) => field));
  const wholes = [...groupUsesByOption(uses)].flatMap(([option, own]) => {
    const { field, role, shortcut } = option;
    if (shortcut) return own.map((use) => shortcutEntry(option, shortcut, use, orderOf([use])));
    const name = dashed(role === 'inverse' ? field.name : option.name);
    // The uses stay separate if an address or shortcut may come between them.
    const areMixed = addressed.has(field) || (field.shortcuts.length > 0 && field.type.shape !== 'scalar');
    return (areMixed ? own.map((use) => [use]) : [own]).map((part) =>
      flagEntry(option, name, orderOf(part), () =>
        rawOfFlag(option, withCounterShortcuts(part, field, uses)),
      ),
    );
  });
  return [...wholes, ...addresses];
}
