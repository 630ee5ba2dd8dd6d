import { hasFields, hasShortForm, type Scalar } from './scalar.js';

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

/** A value in a collection, and its key if that is a map. */
export type Keyed<T> = readonly [key: string, value: T];

export const DEFAULT_SEPARATOR = /[,\n]/;

export function isKeyed(type: FieldType): boolean {
  return type.shape === 'record' || type.shape === 'map';
}

export function isListed(type: FieldType): boolean {
  return type.shape === 'list' || type.shape === 'set';
}

/** Whether a type is an object of settings, or contains such objects or nested collections. */
export function isStructured({ inner, item }: FieldType): boolean {
  return inner !== undefined || hasFields(item);
}

export function memberTypeOf({ inner, item }: FieldType): FieldType {
  return inner ?? { shape: 'scalar', item };
}

/** Splits a field's value into its members. A single value gives one member. */
export function entriesOf(value: unknown, shape: Shape): Keyed<unknown>[] {
  if (value === undefined || value === null) return [];
  if (shape === 'scalar') return [['', value]];
  if (Array.isArray(value) || value instanceof Set)
    return [...(value as unknown[])].map((item) => ['', item]);
  if (value instanceof Map) return [...value].map(([key, item]) => [String(key), item]);
  return Object.entries(value);
}

/** Creates a set without duplicates. Objects such as durations and URLs are compared as strings. */
function setOf(members: readonly unknown[], type: FieldType): Set<unknown> {
  const keyOf = (member: unknown): unknown => {
    if (typeof member !== 'object' || (hasFields(type.item) && !hasShortForm(type.item))) return member;
    return JSON.stringify(toPlain(member, memberTypeOf(type), (item) => type.item.format(item)));
  };
  return new Set(new Map(members.map((member) => [keyOf(member), member])).values());
}

/** The reverse of `entriesOf`. For a single value or a repeated key, the last entry is used. */
export function fromEntries(entries: readonly Keyed<unknown>[], type: FieldType): unknown {
  const { shape } = type;
  if (shape === 'scalar') return entries.at(-1)?.[1];
  // fromEntries defines own properties, so a key `__proto__` is only a key.
  if (isKeyed(type)) return shape === 'map' ? new Map(entries) : Object.fromEntries(entries);
  return listFrom(
    entries.map(([, member]) => member),
    type,
  );
}

/** Returns the members as an array or a `Set`, depending on the type. */
export function listFrom(members: unknown[], type: FieldType): unknown {
  return type.shape === 'set' ? setOf(members, type) : members;
}

/** Applies `convert` to each innermost item of a value. */
export function mapItems(value: unknown, type: FieldType, convert: (item: unknown) => unknown): unknown {
  if (value === undefined || value === null) return value;
  if (type.shape === 'scalar') return convert(value);
  const member = memberTypeOf(type);
  if (type.shape === 'list' && Array.isArray(value))
    return Array.from(value, (each) => mapItems(each, member, convert));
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

/** Works like `mapItems`, but turns each `Map` into an object and each `Set` into an array. */
export function toPlain(value: unknown, type: FieldType, convert: (item: unknown) => unknown): unknown {
  return mapItems(value, plainType(type), convert);
}

/** The separator to use when a list is printed. */
export function joinerOf(separator: Separator): string {
  if (typeof separator === 'string') return separator;
  return [...',;|: \n'].find((char) => separator && char.search(separator) === 0) ?? ',';
}

/** Copies a mutable item, so that instances do not share it. */
export function copyOfItem(item: unknown): unknown {
  if (item?.constructor === Date) return new Date(+item);
  return item?.constructor === URL ? new URL(item) : item;
}
