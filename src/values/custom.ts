import { DefinitionError, messageOf } from '../errors.js';
import { excerpt } from '../text/echo.js';
import { isEqual } from './equality.js';
import { Hint, scalar, type Scalar, type ValueType } from './scalar.js';

export function isPromise(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as { then?: unknown } | null | undefined)?.then === 'function';
}

/** Rejects a promise from user code: parsing is synchronous. */
export function requireSync<T>(result: T, what: string): T {
  if (!isPromise(result)) return result;
  // The promise is never awaited, so a rejection would end the process.
  Promise.resolve(result).catch(() => undefined);
  throw new DefinitionError(`${what} returned a promise; make it synchronous`);
}

function defaultFormat(value: unknown): string {
  const printsItself = (value as { toString?: () => string } | null)?.toString !== undefined;
  const text = printsItself || value === null ? String(value) : '[object Object]';
  if (text !== '[object Object]') return text;
  return JSON.stringify(value, (_, part: unknown) => (typeof part === 'bigint' ? String(part) : part));
}

/** Wraps a custom type so that it behaves like a built-in one. What it throws becomes an input error. */
export function custom(type: ValueType<unknown>, take?: (value: unknown) => unknown): Scalar {
  const format = (value: unknown): string => (type.format ? type.format(value) : defaultFormat(value));
  // A JavaScript value belongs to this type if formatting and then parsing it gives an equal value.
  const roundTrip = (value: unknown): unknown =>
    isEqual(type.parse(format(value)), value) ? value : undefined;
  return scalar({
    name: type.name,
    expected: `a valid ${type.name}`,
    schema: { anyOf: [{ type: 'string' }, { type: 'number' }, { type: 'boolean' }] },
    verbatim: true,
    read(text) {
      try {
        return requireSync(type.parse(text), `the parser of the type "${type.name}"`);
      } catch (error) {
        if (error instanceof DefinitionError) throw error;
        return new Hint(excerpt(messageOf(error), 500));
      }
    },
    format,
    take(value) {
      try {
        return (take ?? roundTrip)(value);
      } catch (error) {
        if (error instanceof DefinitionError) throw error;
        return undefined;
      }
    },
    holds: () => true,
  });
}

/** Accepts JavaScript values that are instances of a class. */
export function instancesOf(owner: object): (value: unknown) => unknown {
  return (value) => (value instanceof (owner as new () => unknown) ? value : undefined);
}

/** A class with `static parse`. As with `URL.parse`, `null` means that the text was rejected. */
export function fromStaticParse(owner: ValueType<unknown>): Scalar {
  const parse = (text: string): unknown => owner.parse(text) ?? undefined;
  const type = custom({ name: owner.name.toLowerCase() || 'value', parse }, instancesOf(owner));
  return { ...type, parser: owner as unknown as new () => object };
}
