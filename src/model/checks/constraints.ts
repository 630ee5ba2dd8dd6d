import { DefinitionError, ignoreInvalid, InputError, messageOf } from '../../errors.js';
import { quote } from '../../text/echo.js';
import { itemsOf } from '../../values/collections.js';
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

export const NOT_VALID = 'it is not valid';

/** The message of one result of `validate`, if it has one. */
function messageIn(result: unknown, owner: string): string[] {
  if (result === undefined || result === null || result === '') return [];
  const message = typeof result === 'string' ? result : (result as { message?: unknown }).message;
  if (typeof message === 'string') return [message || NOT_VALID];
  throw new DefinitionError(
    `${owner}: validate returned ${typeof result === 'boolean' ? 'an array with a boolean' : `a value of the type ${typeof result}`}; return true or nothing to accept, and false, a message or an array of messages to reject`,
  );
}

/** Calls a `validate` function and returns its error messages. What it throws is an error message too. */
export function runValidator(validate: () => unknown, owner: string): string[] {
  try {
    const result = requireSync(validate(), `${owner}: validate`);
    if (typeof result === 'boolean') return result ? [] : [NOT_VALID];
    return [result].flat().flatMap((each) => messageIn(each, owner));
  } catch (error) {
    if (error instanceof DefinitionError) throw error;
    return [messageOf(error) || NOT_VALID];
  }
}

/** Returns a whole value, or rejects it if one of its items is outside `min` and `max`. */
export function checkRanges(field: Field, value: unknown): unknown {
  for (const item of field.items ? [] : itemsOf(value, field.type)) checkRange(field, item);
  return value;
}

/** Whether a user could give the default as a value. An initial value does not have to pass the field's own checks. */
export function acceptsDefault(field: Field): boolean {
  const { fallback, validate, declaredAs } = field;
  const isInRange = ignoreInvalid(() => checkRanges(field, fallback)) !== undefined;
  return isInRange && runValidator(() => validate?.(fallback), declaredAs).length === 0;
}
