import { Refusal } from '../../../errors.js';
import { switchKind } from '../../../model/model.js';
import { treeOf } from '../../../sources/data.js';
import { isKeyed } from '../../../values/collections.js';
import type { Raw } from '../../../values/entries.js';
import { count } from '../../../values/numbers.js';
import { readBoolean } from '../../../values/primitives.js';
import type { FieldOption } from '../options/field-options.js';
import type { FlagUse } from './flag-uses.js';

/** A value from an app's config, or from its middleware. Pairs may also stand in a list, as repeated flags give them. */
export function rawOfData({ field }: FieldOption, value: unknown): Raw {
  const isPairs =
    isKeyed(field.type) && Array.isArray(value) && value.every((item) => typeof item === 'string');
  return isPairs ? { texts: value } : { tree: treeOf(value) };
}

/** The text of a boolean or counter. `-vv --verbose=5 -v` gives 6. */
function switchText({ field, role }: FieldOption, value: unknown, uses: readonly FlagUse[]): string {
  if (switchKind(field) === 'count') {
    return String(uses.reduce((sum, { text }) => (text === undefined ? sum + 1 : count.parse(text)), 0));
  }
  const text = uses.at(-1)?.text ?? String(value);
  const truth = readBoolean(text);
  return role === 'inverse' && truth !== undefined ? String(!truth) : text;
}

/** What the command line gave an option, from yargs' value and the uses of its flag. */
export function rawOfFlag(option: FieldOption, value: unknown, uses: readonly FlagUse[]): Raw {
  const values: unknown[] = Array.isArray(value) ? value : [value];
  const kind = switchKind(option.field);
  if (kind !== 'boolean' && (uses.some((use) => use.negated) || values.includes(false))) {
    throw new Refusal('only a boolean has a --no- form');
  }
  const mistake = uses.find((use) => use.mistake)?.mistake;
  if (mistake) throw new Refusal(mistake);
  if (kind) return { texts: [switchText(option, value, uses)] };
  return values.every((item) => typeof item === 'string') ? { texts: values } : rawOfData(option, value);
}
