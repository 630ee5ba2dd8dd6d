import { Refusal } from '../../errors.js';
import { dashed } from '../../model/labels.js';
import { switchKind } from '../../model/model.js';
import type { Raw } from '../../sources/source.js';
import { isKeyed, type Entry } from '../../values/collections.js';
import { count } from '../../values/numbers.js';
import { readBoolean } from '../../values/primitives.js';
import { isPlainObject } from '../../values/resolve.js';
import type { Mention } from './mentions.js';
import type { Slot } from './slots.js';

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

/** A value from a host app's config, where lists and maps are apart already. */
export function rawOfData({ field: { type } }: Slot, value: unknown): Raw {
  if (Array.isArray(value) && type.shape === 'list')
    return { entries: value.map((item) => ['', textOf(item)]) };
  if (Array.isArray(value) && isKeyed(type)) return { texts: value.map(textOf) };
  return isPlainObject(value) && isKeyed(type)
    ? { entries: objectEntries(value) }
    : { texts: [textOf(value)] };
}

/** `-vv --verbose=5 -v` gives 6. */
function countText(mentions: readonly Mention[]): string {
  return String(mentions.reduce((sum, { text }) => (text === undefined ? sum + 1 : count.parse(text)), 0));
}

/** The text of a boolean or counter. Unless `certain`, the words count only if yargs' value agrees with them. */
function switchText(slot: Slot, value: unknown, mentions: readonly Mention[], certain: boolean): string {
  if (slot.field.type.item.kind === 'count') {
    return certain || mentions.length === value ? countText(mentions) : textOf(value);
  }
  const written = mentions.at(-1)?.text;
  const text = written !== undefined && (certain || (written === 'true') === value) ? written : textOf(value);
  const truth = readBoolean(text);
  return slot.role === 'inverse' && truth !== undefined ? String(!truth) : text;
}

/** What the command line gave a slot, from yargs' value and the words that mention it. */
export function rawOfFlag(slot: Slot, value: unknown, mentions: readonly Mention[], certain: boolean): Raw {
  const { field, name } = slot;
  const values: unknown[] = Array.isArray(value) ? value : [value];
  const kind = switchKind(field);
  const negated = mentions.some((mention) => mention.negated) && (certain || kind === 'count');
  if (kind !== 'boolean' && (negated || values.includes(false)))
    throw new Refusal('only a boolean has a --no- form');
  if (kind) return { texts: [switchText(slot, value, mentions, certain)] };

  if (certain && mentions.some(({ text }) => text === undefined)) {
    throw new Refusal(`needs a value; if it starts with a dash, write --${name}=VALUE`);
  }
  const attached = mentions.find((mention) => mention.attached);
  if (!certain && attached && values.includes('')) {
    throw new Refusal(`needs a space between ${dashed(attached.typed)} and its value`);
  }
  return isPlainObject(value) ? rawOfData(slot, value) : { texts: values.map(textOf) };
}
