import { Refusal } from '../../../errors.js';
import { switchKind } from '../../../model/model.js';
import type { Raw } from '../../../sources/source.js';
import { isKeyed, type Entry } from '../../../values/collections.js';
import { count } from '../../../values/numbers.js';
import { readBoolean } from '../../../values/primitives.js';
import { isPlainObject } from '../../../values/resolve.js';
import type { FieldOption } from '../options/field-options.js';
import type { FlagUse } from './flag-uses.js';

function textOf(value: unknown): string {
  if (typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER) {
    throw new Refusal('the number is too large to be exact; put it in quotes');
  }
  if (['string', 'number', 'bigint', 'boolean'].includes(typeof value)) return String(value);
  if (value instanceof Date) return value.toJSON();
  throw new Refusal(`expected a single value, got ${Array.isArray(value) ? 'a list' : 'an object'}`);
}

function objectEntries(value: Record<string, unknown>): Entry[] {
  return Object.entries(value).map(([key, item]) => [key, textOf(item)]);
}

/** A value from an app's config, where lists and maps are apart already. */
export function rawOfData({ field: { type } }: FieldOption, value: unknown): Raw {
  if (Array.isArray(value) && type.shape === 'list')
    return { entries: value.map((item) => ['', textOf(item)]) };
  if (Array.isArray(value) && isKeyed(type)) return { texts: value.map(textOf) };
  return isPlainObject(value) && isKeyed(type)
    ? { entries: objectEntries(value) }
    : { texts: [textOf(value)] };
}

/** The text of a boolean or counter. `-vv --verbose=5 -v` gives 6. */
function switchText({ field, role }: FieldOption, value: unknown, uses: readonly FlagUse[]): string {
  if (switchKind(field) === 'count' && uses.length > 0) {
    return String(uses.reduce((sum, { text }) => (text === undefined ? sum + 1 : count.parse(text)), 0));
  }
  const text = uses.at(-1)?.text ?? textOf(value);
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
  return isPlainObject(value) ? rawOfData(option, value) : { texts: values.map(textOf) };
}
