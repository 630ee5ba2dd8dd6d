import { Refusal } from '../errors.js';
import { quote } from '../text/echo.js';
import type { Scalar } from './scalar.js';

export type Shape = 'scalar' | 'list' | 'set' | 'record' | 'map';
export type Separator = string | RegExp | false;

/** What a field holds: one `item`, or a collection of them. */
export interface FieldType {
  readonly shape: Shape;
  /** The innermost one, where collections nest. */
  readonly item: Scalar;
  /** The type of each member, if that is a collection too. */
  readonly inner?: FieldType | undefined;
}

/** An item's text, and its key if it belongs to a map. */
export type Entry<T = string> = readonly [key: string, value: T];

export const DEFAULT_SEPARATOR = /[,\n]/;

export function isKeyed(type: FieldType): boolean {
  return type.shape === 'record' || type.shape === 'map';
}

export function isListed(type: FieldType): boolean {
  return type.shape === 'list' || type.shape === 'set';
}

/** Whether a collection holds objects or other collections. */
export function isStructured({ inner, item }: FieldType): boolean {
  return inner !== undefined || item.owner !== undefined;
}

export function memberTypeOf({ inner, item }: FieldType): FieldType {
  return inner ?? { shape: 'scalar', item };
}

function pieces(text: string, separator: string | RegExp): string[] {
  if (typeof separator === 'string' || !separator.source.includes('(')) return text.split(separator);
  // split() also returns what the pattern's groups captured.
  const stride = new RegExp(`${separator.source}|`, separator.flags).exec('')?.length ?? 1;
  return text.split(separator).filter((_, i) => i % stride === 0);
}

/** The items of `a, b` or the pairs of `k=v,k2=v2`. Without a separator, nothing is trimmed. */
export function splitEntries(text: string, type: FieldType, separator: Separator): Entry[] {
  const tidy = (part: string): string => (separator === false ? part : part.trim());
  const items = (separator === false ? [text] : pieces(text, separator)).map(tidy).filter(Boolean);
  if (!isKeyed(type)) return items.map((item) => ['', item]);
  return items.map((item) => {
    const equals = item.indexOf('=');
    const key = item.slice(0, Math.max(equals, 0)).trim();
    if (key === '') throw new Refusal('expected key=value', quote(item));
    return [key, tidy(item.slice(equals + 1))];
  });
}

/** A field's value, taken apart. A scalar is its own only entry. */
export function entriesOf(value: unknown, shape: Shape): Entry<unknown>[] {
  if (value === undefined || value === null) return [];
  if (shape === 'scalar') return [['', value]];
  if (Array.isArray(value) || value instanceof Set)
    return [...(value as unknown[])].map((item) => ['', item]);
  if (value instanceof Map) return [...value].map(([key, item]) => [String(key), item]);
  return Object.entries(value);
}

/** Two durations or URLs are the same if their texts are. */
function setOf(members: readonly unknown[], type: FieldType): Set<unknown> {
  const keyOf = (member: unknown): unknown => {
    if (typeof member !== 'object' || type.item.owner) return member;
    return JSON.stringify(toPlain(member, memberTypeOf(type), (item) => type.item.format(item)));
  };
  return new Set(new Map(members.map((member) => [keyOf(member), member])).values());
}

/** The reverse of `entriesOf`. Of a scalar's entries, or of those with one key, the last counts. */
export function fromEntries(entries: readonly Entry<unknown>[], type: FieldType): unknown {
  const { shape } = type;
  if (shape === 'scalar') return entries.at(-1)?.[1];
  // fromEntries defines own properties, so a key `__proto__` is only a key.
  if (isKeyed(type)) return shape === 'map' ? new Map(entries) : Object.fromEntries(entries);
  const members = entries.map(([, member]) => member);
  return shape === 'set' ? setOf(members, type) : members;
}

/** A value with each innermost item converted. */
export function mapItems(value: unknown, type: FieldType, convert: (item: unknown) => unknown): unknown {
  if (value === undefined || value === null) return value;
  if (type.shape === 'scalar') return convert(value);
  const member = memberTypeOf(type);
  return fromEntries(
    entriesOf(value, type.shape).map(([key, each]) => [key, mapItems(each, member, convert)]),
    type,
  );
}

/** The innermost items of a value. */
export function itemsOf(value: unknown, { shape, inner }: FieldType): unknown[] {
  return entriesOf(value, shape).flatMap(([, member]) => (inner ? itemsOf(member, inner) : [member]));
}

function plainType({ shape, item, inner }: FieldType): FieldType {
  return {
    shape: shape === 'map' ? 'record' : shape === 'set' ? 'list' : shape,
    item,
    inner: inner && plainType(inner),
  };
}

/** As `mapItems`, with an object in place of a `Map` and an array in place of a `Set`. */
export function toPlain(value: unknown, type: FieldType, convert: (item: unknown) => unknown): unknown {
  return mapItems(value, plainType(type), convert);
}

/** The text that a user would put between items. */
export function joinerOf(separator: Separator): string {
  if (typeof separator === 'string') return separator;
  return [...',;|: \n'].find((char) => separator && char.search(separator) === 0) ?? ',';
}

/** An item that one instance may change without harm to another. */
export function copyOfItem(item: unknown): unknown {
  if (item?.constructor === Date) return new Date(+item);
  return item?.constructor === URL ? new URL(item) : item;
}
