// Masks the secrets in a value that the program's own code has thrown. Node prints all of such a value: its message,
// its stack, its causes and its other properties.
import { CommandError, ConfigError } from '../../errors.js';
import { util } from '../../node.js';
import { maskPasswords } from '../../text/mask.js';
import { MIN_MASKED_LENGTH, type Masker } from './secret-masker.js';

/** Node prints five levels of an uncaught error. */
const PRINTED_DEPTH = 6;

function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

/** Whether an object is treated as an error. */
function hasMessage(value: object): boolean {
  return typeof (value as Partial<Error>).message === 'string';
}

/** The values that Node prints for an object. No getter is called. */
function printedValues(value: object): unknown[] {
  if (value instanceof URL) return [value.href];
  if (value instanceof Map || value instanceof Set) return [...(value as Iterable<unknown>)];
  if (ArrayBuffer.isView(value)) return [];
  return Object.values(Object.getOwnPropertyDescriptors(value)).map((each): unknown => each.value);
}

/** A value as Node prints it. This shows what reflection cannot, such as the contents of a `Headers` or a promise. */
function printWithNode(value: unknown): string {
  try {
    return util().inspect(value, { depth: PRINTED_DEPTH, breakLength: Infinity });
  } catch {
    // An edge runtime has no `node:util`, and a custom inspect function may throw.
    return '';
  }
}

function define(target: object, key: PropertyKey, value: unknown, enumerable: boolean): void {
  Reflect.defineProperty(target, key, { value, enumerable, writable: true, configurable: true });
}

function copyObject(original: object): object {
  if (Array.isArray(original)) return [...(original as unknown[])];
  const copy = original instanceof Error ? new Error() : {};
  Reflect.setPrototypeOf(copy, Reflect.getPrototypeOf(original));
  for (const key of Object.getOwnPropertyNames(original))
    define(copy, key, Reflect.get(original, key), Object.prototype.propertyIsEnumerable.call(original, key));
  return copy;
}

class ErrorMasker {
  readonly #mask: Masker;
  readonly #results = new Map<object, object>();

  constructor(mask: Masker) {
    this.#mask = mask;
  }

  maskThrown(value: unknown): unknown {
    if (typeof value === 'string') return this.#maskText(value);
    const masked = isObject(value) ? this.#maskObject(value) : value;
    if (isObject(masked) && hasMessage(masked)) return masked;
    // If the secret cannot be removed from the value, the printed form replaces it.
    const printed = printWithNode(masked);
    return this.#containsSecret(printed) ? this.#maskText(printed) : masked;
  }

  #maskObject(value: object): unknown {
    const known = this.#results.get(value);
    if (known) return known;
    const isChangedInPlace = hasMessage(value) && !Object.isFrozen(value);
    const needsMasking = hasMessage(value)
      ? isChangedInPlace || this.#holdsSecret(value)
      : this.#hasSecretString(value);
    if (!needsMasking) return value;
    if (value instanceof URL || value instanceof Map || value instanceof Set)
      return this.maskThrown(printedValues(value));
    // Anything but an error may be the program's own data, which must keep its values.
    const result = isChangedInPlace ? value : copyObject(value);
    this.#results.set(value, result);
    if (hasMessage(value)) this.#maskMessage(result as Error);
    this.#maskProperties(result);
    return result;
  }

  #maskText(text: string, shortest = MIN_MASKED_LENGTH): string {
    return maskPasswords(this.#mask(text, shortest));
  }

  #containsSecret(text: string): boolean {
    return this.#mask(text, MIN_MASKED_LENGTH) !== text;
  }

  #holdsSecret(value: unknown): boolean {
    return this.#hasSecretString(value) || this.#containsSecret(printWithNode(value));
  }

  /** Whether one of the strings in a value's properties, at any printed depth, contains a secret or a password. */
  #hasSecretString(root: unknown): boolean {
    const seen = new Set<unknown>();
    let level = [root];
    for (let depth = 0; depth <= PRINTED_DEPTH; depth++) {
      if (level.some((each) => typeof each === 'string' && this.#maskText(each) !== each)) return true;
      const objects = level.filter(isObject).filter((each) => !seen.has(each) && seen.add(each));
      level = objects.flatMap(printedValues);
    }
    return false;
  }

  #maskMessage(error: Error): void {
    const { message, stack } = error;
    // The passwords in our own messages are masked already.
    const masked =
      error instanceof ConfigError
        ? this.#mask(message, MIN_MASKED_LENGTH)
        : this.#maskText(message, error instanceof CommandError ? 1 : MIN_MASKED_LENGTH);
    const maskedStack =
      typeof stack === 'string' ? this.#maskText(stack.replace(message, () => masked)) : stack;
    if (masked !== message) define(error, 'message', masked, Object.keys(error).includes('message'));
    if (maskedStack !== stack) define(error, 'stack', maskedStack, false);
  }

  #maskProperties(target: object): void {
    for (const key of Reflect.ownKeys(target)) {
      const property: TypedPropertyDescriptor<unknown> = Object.getOwnPropertyDescriptor(target, key) ?? {};
      const { value, enumerable = false } = property;
      if ((key === 'message' || key === 'stack') && hasMessage(target)) continue;
      if (key === 'errors' && Array.isArray(value)) {
        const masked = value.map((each) => this.maskThrown(each));
        if (masked.some((each, i) => each !== value[i])) define(target, key, masked, enumerable);
      } else if (typeof value === 'string' || key === 'cause' || Array.isArray(target)) {
        const masked = this.maskThrown(value);
        if (masked !== value) define(target, key, masked, enumerable);
      } else if (enumerable && this.#holdsSecret(value)) {
        // An object such as a request stays usable, but is no longer printed.
        define(target, key, value, false);
      }
    }
  }
}

/** Returns the thrown value with its secrets masked. An error stays the same object, unless it is frozen. */
export function maskError(mask: Masker, thrown: unknown): unknown {
  return new ErrorMasker(mask).maskThrown(thrown);
}
