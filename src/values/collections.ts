import { Refusal } from '../errors.js';
import { quote } from '../text/echo.js';
import { maskPasswords } from '../text/mask.js';
import type { Scalar } from './scalar.js';

export type Shape = 'scalar' | 'list' | 'record' | 'map';
export type Separator = string | RegExp | false;

/** What a field holds: one `item`, or a collection of them. */
export interface FieldType {
  readonly shape: Shape;
  readonly item: Scalar;
}

/** An item's text, and its key if it belongs to a map. */
export type Entry<T = string> = readonly [key: string, value: T];

export const DEFAULT_SEPARATOR = /[,\n]/;

export function isKeyed(type: FieldType): boolean {
  return type.shape === 'record' || type.shape === 'map';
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
  if (Array.isArray(value)) return value.map((item) => ['', item]);
  if (value instanceof Map) return [...value].map(([key, item]) => [String(key), item]);
  return Object.entries(value);
}

/** The reverse of `entriesOf`. Of a scalar's entries, or of those with one key, the last counts. */
export function fromEntries(entries: readonly Entry<unknown>[], shape: Shape): unknown {
  if (shape === 'scalar') return entries.at(-1)?.[1];
  if (shape === 'list') return entries.map(([, item]) => item);
  // fromEntries defines own properties, so a key `__proto__` is only a key.
  return shape === 'map' ? new Map(entries) : Object.fromEntries(entries);
}

/** A field's value with each item converted, and an object in place of a `Map`. */
export function toPlain(value: unknown, shape: Shape, convert: (item: unknown) => unknown): unknown {
  const entries = entriesOf(value, shape).map(([key, item]) => [key, convert(item)] as const);
  return fromEntries(entries, shape === 'map' ? 'record' : shape);
}

/** The text that a user would put between items. */
export function joinerOf(separator: Separator): string {
  if (typeof separator === 'string') return separator;
  return [...',;|: \n'].find((char) => separator && char.search(separator) === 0) ?? ',';
}

/** An item as text, less any password in a URL. A string is itself, whatever its type would print. */
export function shownItem(item: unknown, type: Scalar): string {
  return maskPasswords(typeof item === 'string' ? item : type.format(item));
}

/** A field's value as a user would type it, less any password in a URL; empty for no value. */
export function formatValue(value: unknown, type: FieldType, separator: Separator): string {
  return entriesOf(value, type.shape)
    .map(([key, item]) => (isKeyed(type) ? `${key}=` : '') + maskPasswords(type.item.format(item)))
    .join(joinerOf(separator));
}

/** An item that one instance may change without harm to another. */
export function copyOfItem(item: unknown): unknown {
  if (item?.constructor === Date) return new Date(+item);
  return item?.constructor === URL ? new URL(item) : item;
}
