import { InputError } from '../../../errors.js';
import { dashed } from '../../../model/descriptions/labels.js';
import { switchKind, type Field } from '../../../model/model.js';
import { dataToTree } from '../../../sources/data/data.js';
import type { Location } from '../../../sources/entry.js';
import { isKeyed, isListed, isStructured } from '../../../values/collections.js';
import type { Raw } from '../../../values/members.js';
import { count } from '../../../values/numbers.js';
import { readBoolean } from '../../../values/primitives.js';
import type { YargsOption } from '../../../model/yargs-options.js';
import { textsOfUse, type FlagUse } from '../../../arguments/flag-uses.js';

/**
 * Reads a value from the app's config or middleware. A map may also be a list of `key=value`, as repeated flags give
 * it.
 */
export function rawOfData({ field }: Pick<YargsOption, 'field'>, value: unknown): Raw {
  const isPairs =
    isKeyed(field.type) && Array.isArray(value) && value.every((item) => typeof item === 'string');
  if (isPairs) return { texts: value };
  // Under `flatten-duplicate-arrays: false`, yargs keeps an array for each use of a greedy flag.
  const isNested = field.greedy && !field.type.inner && Array.isArray(value);
  return { tree: dataToTree(isNested ? value.flat() : value) };
}

/** Returns the values of a flag, or throws if it was misused. A counter adds up: `-vv --verbose=5 -v` gives 6. */
export function rawOfUses(field: Field, uses: readonly FlagUse[]): Raw {
  const kind = switchKind(field);
  if (kind !== 'boolean' && field.negatedText === undefined && uses.some((use) => use.negated))
    throw new InputError('only a boolean has a --no- form');
  const misuse = uses.find((use) => use.misuse)?.misuse;
  if (misuse) throw new InputError(misuse);
  const { text, negated, replacement } = uses.at(-1) ?? {};
  if (replacement !== undefined) return rawOfData({ field }, replacement);
  if (kind === 'boolean') return { texts: [text ?? String(!negated)] };
  const { bare, negatedText = '' } = field;
  const all = uses.flatMap((use) => {
    const texts = textsOfUse(use);
    return texts.length > 0 ? texts : use.negated ? negatedText : (bare ?? []);
  });
  // As with `array: true`, each argument is one item, even an empty one. Otherwise a single empty argument means an
  // empty list.
  const keepsEmpty =
    (field.greedy && bare === undefined) ||
    (field.type.item.kind === 'text' && (uses[0]?.keepsEmpty || all.length > 1));
  // The shell may have expanded `*.pdf` to `Smith, John.pdf`.
  const keepsArguments =
    (field.greedy || field.variadic) &&
    field.options.split === undefined &&
    (bare === undefined || uses.every((use) => textsOfUse(use).length > 0));
  if (
    (keepsArguments || (keepsEmpty && field.split === false)) &&
    isListed(field.type) &&
    !isStructured(field.type)
  )
    return { tree: { items: all } };
  if (kind !== 'count') return { texts: all };
  return {
    texts: [String(uses.reduce((sum, { text }) => (text === undefined ? sum + 1 : count.parse(text)), 0))],
  };
}

/** The unconverted value of an option. The hidden `cache` of a boolean `no-cache` has the opposite value. */
export function rawOfFlag({ field, role }: YargsOption, uses: readonly FlagUse[]): Raw {
  const raw = rawOfUses(field, uses);
  const truth = role === 'inverse' && 'texts' in raw ? readBoolean(raw.texts[0] ?? '') : undefined;
  return truth === undefined ? raw : { texts: [String(!truth)] };
}

/** The location of a field's own flag or positional argument. */
export function locationOfArgument({ role, name }: Field): Location {
  if (role === 'positional') return { origin: { kind: 'positional', name }, where: `<${name}>` };
  return { origin: { kind: 'flag', name: dashed(name) }, where: dashed(name) };
}
