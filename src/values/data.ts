import { Refusal } from '../errors.js';

/** The text of a single value that a program, not a user, has given. */
export function textOfData(value: unknown): string {
  if (typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER) {
    throw new Refusal('the number is too large to be exact; put it in quotes');
  }
  if (['string', 'number', 'bigint', 'boolean'].includes(typeof value)) return String(value);
  if (value instanceof Date) return value.toJSON();
  throw new Refusal(`expected a single value, got ${Array.isArray(value) ? 'a list' : 'an object'}`);
}
