import { InputError } from '../../../errors.js';
import { switchKind, type Field } from '../../../model/model.js';
import { dataToTree } from '../../../sources/data/data.js';
import { isKeyed, isListed, isStructured } from '../../../values/collections.js';
import type { Raw } from '../../../values/members.js';
import { count } from '../../../values/numbers.js';
import { readBoolean } from '../../../values/primitives.js';
import { switchTypeOf } from '../options/definitions.js';
import type { FieldOption } from '../../../model/field-options.js';
import { textsOfUse, type FlagUse } from '../../../cli/args/flag-uses.js';

/**
 * Reads a value from the app's config or middleware. A map may also be a list of `key=value`, as repeated flags give
 * it.
 */
export function rawOfData({ field }: FieldOption, value: unknown): Raw {
  const isPairs =
    isKeyed(field.type) && Array.isArray(value) && value.every((item) => typeof item === 'string');
  if (isPairs) return { texts: value };
  // Under `flatten-duplicate-arrays: false`, yargs keeps an array for each use of a greedy flag.
  const isNested = field.greedy && !field.type.inner && Array.isArray(value);
  return { tree: dataToTree(isNested ? value.flat() : value) };
}

/** Returns the values of a flag, or throws if it was misused. A counter adds up: `-vv --verbose=5 -v` gives 6. */
export function rawOfUses(field: Field, uses: readonly FlagUse[], texts: readonly string[]): Raw {
  const kind = switchKind(field);
  if (kind !== 'boolean' && field.negatedText === undefined && uses.some((use) => use.negated))
    throw new InputError('only a boolean has a --no- form');
  const misuse = uses.find((use) => use.misuse)?.misuse;
  if (misuse) throw new InputError(misuse);
  const { bare, negatedText = '' } = field;
  const textsOrBare = (use: FlagUse): readonly string[] =>
    textsOfUse(use).length > 0 ? textsOfUse(use) : [use.negated ? negatedText : (bare ?? '')];
  const all = bare === undefined ? texts : uses.flatMap(textsOrBare);
  // As with `array: true`, each argument is one item, even an empty one. Otherwise a single empty argument means an
  // empty list.
  const keepsEmpty =
    (field.greedy && bare === undefined) ||
    (field.type.item.kind === 'text' && (uses[0]?.keepsEmpty || all.length > 1));
  // The shell may have expanded `*.pdf` to `Smith, John.pdf`.
  const keepsArguments =
    field.greedy &&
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

/** Combines yargs' value with the uses of the flag into the option's unconverted value. */
export function rawOfFlag(option: FieldOption, value: unknown, uses: readonly FlagUse[]): Raw {
  const { field, role } = option;
  if (uses.some(({ isReplaced }) => isReplaced)) return rawOfData(option, value);
  if (switchTypeOf(field)) {
    // yargs makes an array of a dotted boolean that is repeated.
    const text = uses.at(-1)?.text ?? String(option.name.includes('.') ? [value].flat().at(-1) : value);
    const truth = readBoolean(text);
    return rawOfUses(field, uses, [role === 'inverse' && truth !== undefined ? String(!truth) : text]);
  }
  // yargs either treats such a flag as a boolean, or cannot distinguish `--edit` from `--edit=`.
  if (field.bare !== undefined) return rawOfUses(field, uses, []);
  const values = [value]
    .flat(field.greedy ? 2 : 1)
    .map((each) => (each === false ? (field.negatedText ?? each) : each));
  const texts = values.filter((each) => typeof each === 'string');
  const raw = rawOfUses(field, uses, texts);
  // A value that is not a string comes from the app's middleware.
  const isText = texts.length === values.length && (texts.length > 0 || field.greedy);
  return isText ? raw : rawOfData(option, value);
}
