import { DefinitionError, messageOf, InputError } from '../../errors.js';
import { quote } from '../../text/echo.js';
import { requireSync } from '../../values/custom.js';
import type { Field } from '../model.js';

/** Returns a number for comparing values, if the value's type has an order. */
export function magnitudeOf(value: unknown): number | bigint | undefined {
  const object = Object(value) as { valueOf?(): unknown; [Symbol.toPrimitive]?(hint: 'number'): unknown };
  const own = object.valueOf?.();
  // `Duration` and `LogLevel` define their order with `Symbol.toPrimitive`.
  const primitive = own === object ? object[Symbol.toPrimitive]?.('number') : own;
  return typeof primitive === 'number' || typeof primitive === 'bigint' ? primitive : undefined;
}

/** Returns the item, or rejects one outside `min` and `max`. */
export function checkRange({ min, max, type }: Field, item: unknown): unknown {
  if ((min === undefined && max === undefined) || typeof item === 'boolean') return item;
  const rank = magnitudeOf(item) ?? NaN;
  if (rank >= (magnitudeOf(min) ?? -Infinity) && rank <= (magnitudeOf(max) ?? Infinity)) return item;
  const show = (value: unknown): string => type.item.format(value);
  const range =
    min !== undefined && max !== undefined
      ? `a value from ${show(min)} to ${show(max)}`
      : `at ${min === undefined ? 'most' : 'least'} ${show(min ?? max)}`;
  throw new InputError(`expected ${range}`, quote(show(item)));
}

function isError(value: unknown): boolean {
  return value instanceof Error || Object.prototype.toString.call(value) === '[object Error]';
}

/**
 * Calls a `validate` function and returns its error messages. The function may return or throw a message or an error,
 * or return a list of them.
 */
export function runValidator(validate: () => unknown, owner: string): string[] {
  try {
    const results = [requireSync(validate(), `${owner}: validate`)].flat();
    const messages = results.filter((each) => isError(each) || (typeof each === 'string' && each !== ''));
    return messages.map((each) => messageOf(each) || 'it is not valid');
  } catch (error) {
    if (error instanceof DefinitionError) throw error;
    return [messageOf(error) || 'it is not valid'];
  }
}
