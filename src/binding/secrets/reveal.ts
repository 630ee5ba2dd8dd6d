import { declaredFields } from '../../decorators/declarations.js';
import { hasPrivateMembers } from '../../model/instances/items.js';
import { isPlainObject, setOwn } from '../../plain-object.js';
import { reachableFrom } from '../../reachable.js';
import { keysAndValuesOf } from '../../sources/data/data.js';
import { Secret, unwrapSecret } from '../../values/secret.js';

type Method = (...args: never[]) => unknown;

type RevealedFields<T> = { [Key in keyof T as T[Key] extends Method ? never : Key]: Revealed<T[Key]> };

/** `T`, with each `Secret` in it replaced by the type of its value. */
// prettier-ignore
export type Revealed<T> =
  T extends Secret<infer Value> ? Revealed<Value> :
  T extends Method | Date | RegExp | URL | ArrayBufferView ? T :
  T extends ReadonlyMap<infer Key, infer Item> ? Map<Key, Revealed<Item>> :
  T extends ReadonlySet<infer Item> ? Set<Revealed<Item>> :
  T extends readonly (infer Item)[] ? (Item[] extends T ? Revealed<Item>[] : { [Key in keyof T]: Revealed<T[Key]> }) :
  T extends object ? (T extends RevealedFields<T> ? T : RevealedFields<T>) :
  T;

/** The members of a collection, or the properties of an object together with its decorated accessors. */
function membersOf(object: object): [unknown, unknown][] {
  if (ArrayBuffer.isView(object)) return [];
  if (Array.isArray(object) || object instanceof Map || object instanceof Set) return keysAndValuesOf(object);
  return [...Object.entries(object), ...(declaredFields(object).size > 0 ? keysAndValuesOf(object) : [])];
}

/** Every `Secret` in a value, at any depth. */
export function secretsIn(root: object): Secret<unknown>[] {
  const objectsIn = (value: object): object[] =>
    membersOf(value)
      .map(([, member]) => member)
      .filter((member) => typeof member === 'object' && member !== null);
  return reachableFrom(root, objectsIn).filter((value) => value instanceof Secret);
}

/**
 * Returns the empty object that a value is copied into, or `undefined` to keep the value. An instance that holds a
 * secret becomes a plain object, because its methods would expect a `Secret`.
 */
function startCopy(value: object): object | undefined {
  if (Array.isArray(value)) return [];
  if (value instanceof Map) return new Map();
  if (value instanceof Set) return new Set();
  if (isPlainObject(value) || secretsIn(value).length > 0) return {};
  const isSettings = declaredFields(value).size > 0 && !hasPrivateMembers(value);
  return isSettings ? (Object.create(Reflect.getPrototypeOf(value)) as object) : undefined;
}

function copyRevealed(given: unknown, copies: Map<object, object>): unknown {
  const value = unwrapSecret(given);
  if (typeof value !== 'object' || value === null) return value;
  if (copies.has(value)) return copies.get(value);
  const copy = startCopy(value);
  if (!copy) return value;
  copies.set(value, copy);
  for (const [key, member] of membersOf(value)) {
    const revealed = copyRevealed(member, copies);
    if (Array.isArray(copy)) copy.push(revealed);
    else if (copy instanceof Map) copy.set(key, revealed);
    else if (copy instanceof Set) copy.add(revealed);
    else setOwn(copy, String(key), revealed);
  }
  return copy;
}

/**
 * Returns a deep copy in which each `Secret` is replaced by its value, for a library that needs the real values. Values
 * such as a `Duration` or a `URL` are kept as they are.
 *
 * @example new Pool(reveal(config.db))
 */
export function reveal<T>(object: T): Revealed<T> {
  return copyRevealed(object, new Map()) as Revealed<T>;
}
