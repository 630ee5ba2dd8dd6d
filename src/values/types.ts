import { booleanOr } from './boolean-or.js';
import { bytes } from './bytes.js';
import { collectionOf, variantOf } from './composite.js';
import { milliseconds } from './duration.js';
import { ip } from './ip.js';
import { json } from './json-type.js';
import { mac } from './mac.js';
import { count, int, int64, port, uint, uint64 } from './numbers.js';
import { oneOf, type Members } from './one-of.js';
import { path, type PathOptions } from './path.js';
import { typeFactory } from './resolve.js';
import type { ValueType } from './scalar.js';
import type { StandardSchema } from './schema.js';
import { time } from './time/layout.js';

/** The `type` of a list or map field. */
export interface CollectionType<T> {
  /** For the compiler only. */
  readonly '~holds': T;
}

/** The `type` of a field or item that holds one of several classes. */
export interface VariantType<T> {
  /** For the compiler only. */
  readonly '~holds': T;
}

/** The types that may be given by their names in yargs. It is not an interface, so that declarations can inline it. */
type NamedTypes = { string: string; number: number; boolean: boolean; count: number };

/** The `type` of one value: a name such as `'number'`, a class, a `{ name, parse }` object or a Standard Schema. */
type ItemSpec = keyof NamedTypes | ValueType<unknown> | StandardSchema | { readonly prototype: unknown };

/** Any value of the `type` option. */
export type TypeSpec = ItemSpec | CollectionType<unknown>;

/** What a field of this `type` receives. */
// prettier-ignore
export type OutputOf<Spec> =
  Spec extends keyof NamedTypes ? NamedTypes[Spec]
  : Spec extends StringConstructor ? string :
  Spec extends NumberConstructor ? number :
  Spec extends BooleanConstructor ? boolean :
  Spec extends BigIntConstructor ? bigint :
  Spec extends DateConstructor ? Date :
  Spec extends ArrayConstructor ? string[] :
  Spec extends MapConstructor ? Map<string, string> :
  Spec extends SetConstructor ? Set<string> :
  Spec extends CollectionType<infer T> ? T :
  Spec extends StandardSchema<infer T> ? Exclude<T, undefined> :
  Spec extends { prototype: object; parse(text: string): infer T } ? NonNullable<T> :
  Spec extends { parse(text: string): infer T } ? Exclude<T, undefined> :
  Spec extends { prototype: infer T } ? T :
  never;

/** A type, or a function that returns it: `() => Route`, for a class that holds itself or is declared later. */
export type MemberSpec = TypeSpec | (() => TypeSpec);

/** What a member of that type receives. */
// prettier-ignore
export type MemberOutput<Spec> =
  Spec extends StringConstructor | NumberConstructor | BooleanConstructor | DateConstructor | ArrayConstructor ? OutputOf<Spec> :
  Spec extends () => infer Later ? OutputOf<Later> :
  OutputOf<Spec>;

/** The classes of a variant, by name. */
export type VariantClasses = Readonly<Record<string, (new () => object) | (() => new () => object)>>;

/** The union of their instances. */
// prettier-ignore
export type VariantOutput<Spec> =
  Spec extends new () => infer Instance ? Instance :
  Spec extends () => new () => infer Instance ? Instance :
  never;

/** The union of an array's or an enum's members. */
export type MemberOf<Set> = Set extends readonly (infer T)[] ? T : Set[Exclude<keyof Set, number>];

/** The type of the `types` object. */
export interface Types {
  /** A safe integer. */
  readonly int: ValueType<number>;
  /** A safe integer of 0 or more. */
  readonly uint: ValueType<number>;
  /** An integer from 0 to 65535. */
  readonly port: ValueType<number>;
  /** A signed 64-bit integer, as a bigint. */
  readonly int64: ValueType<bigint>;
  /** An unsigned 64-bit integer, as a bigint. */
  readonly uint64: ValueType<bigint>;
  /** Counts how often a flag was given: `-vvv` gives 3. */
  readonly count: ValueType<number>;
  /** A duration in milliseconds: `1.5s` gives 1500. */
  readonly milliseconds: ValueType<number>;
  /** A size in bytes: `10MB` gives 10000000 and `1KiB` 1024. */
  readonly bytes: ValueType<number>;
  /** An IPv4 or IPv6 address, in canonical form. */
  readonly ip: ValueType<string>;
  /** A MAC address, in lower case with colons. */
  readonly mac: ValueType<string>;
  /** A `Date` in one layout: Go's `2006-01-02 15:04:05`, or `YYYY-MM-DD HH:mm:ss` tokens. */
  time(layout: string): ValueType<Date>;
  /** An absolute path. `~` is the home directory, and a relative path starts from the file that gave it. */
  path(options?: PathOptions): ValueType<string>;
  /** A member of an array or enum. The members of a numeric enum are chosen by name. */
  oneOf<const Set extends Members>(members: Set): ValueType<MemberOf<Set>>;
  /** A boolean or a value, as for `--open [path]`: the flag alone is `true`, and its `--no-` form `false`. */
  booleanOr<Spec extends ItemSpec>(type: Spec): ValueType<boolean | OutputOf<Spec>>;
  /**
   * Data of any shape, from a config file or a JSON string. With a Standard Schema, the field gets the schema's output.
   */
  json<Output = unknown>(schema?: StandardSchema<Output>): ValueType<NoInfer<Output>>;
  /** An array: `--a one --a two,three`. The item may also be a decorated class or another collection. */
  list<Spec extends MemberSpec>(item: Spec): CollectionType<MemberOutput<Spec>[]>;
  /** Like `list`, but produces a `Set`. */
  set<Spec extends MemberSpec>(item: Spec): CollectionType<Set<MemberOutput<Spec>>>;
  /** An object with string keys: `--a k1=v1 --a k2=v2,k3=v3`. */
  record<Spec extends MemberSpec>(value: Spec): CollectionType<Record<string, MemberOutput<Spec>>>;
  /** Like `record`, but produces a `Map`. */
  map<Spec extends MemberSpec>(value: Spec): CollectionType<Map<string, MemberOutput<Spec>>>;
  /** One of several classes, chosen by a key: `types.variant('type', { s3: S3, disk: Disk })`. */
  variant<Classes extends VariantClasses>(
    key: string,
    classes: Classes,
  ): VariantType<VariantOutput<Classes[keyof Classes]>>;
}

/** The built-in value types for the `type` option, in addition to `String`, `Number`, `Boolean` and other classes. */
export const types: Types = Object.freeze({
  int,
  uint,
  port,
  int64,
  uint64,
  count,
  milliseconds,
  bytes,
  ip,
  mac,
  time: typeFactory('time', time),
  path: typeFactory('path', path),
  booleanOr: typeFactory('booleanOr', booleanOr as Types['booleanOr']),
  json: typeFactory('json', json as Types['json']),
  oneOf: typeFactory('oneOf', oneOf as Types['oneOf']),
  list: typeFactory('list', (item: unknown) => collectionOf('list', item) as never),
  set: typeFactory('set', (item: unknown) => collectionOf('set', item) as never),
  record: typeFactory('record', (value: unknown) => collectionOf('record', value) as never),
  map: typeFactory('map', (value: unknown) => collectionOf('map', value) as never),
  variant: typeFactory('variant', (key: unknown, classes: unknown) => variantOf(key, classes) as never),
});
