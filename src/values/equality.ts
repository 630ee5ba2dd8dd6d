import { Secret } from './secret.js';

/** The content of an object that is not in its own properties, such as the time of a `Date`. */
function contentOf(object: object): unknown {
  if (Symbol.iterator in object && !Array.isArray(object)) return [...(object as Iterable<unknown>)];
  const kind = Object.prototype.toString.call(object);
  if (kind === '[object Date]') return Number(object);
  return kind === '[object RegExp]' || kind === '[object URL]' ? (object as URL).toString() : kind;
}

/** Whether two values have the same class and the same content, at every depth. */
export function isEqual(first: unknown, second: unknown, open: readonly unknown[] = []): boolean {
  if (Object.is(first, second) || open.includes(first)) return true;
  if (first instanceof Secret && second instanceof Secret)
    return isEqual(first.reveal(), second.reveal(), open);
  if (typeof first !== 'object' || typeof second !== 'object' || !first || !second) return false;
  if (first.constructor?.name !== second.constructor?.name) return false;
  const within = [...open, first];
  const keys = Object.keys(first);
  return (
    keys.length === Object.keys(second).length &&
    keys.every((key) => isEqual(Reflect.get(first, key), Reflect.get(second, key), within)) &&
    isEqual(contentOf(first), contentOf(second), within)
  );
}
