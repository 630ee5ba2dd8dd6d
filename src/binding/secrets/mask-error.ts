// Masks the secrets in a value that the program's own code has thrown. Node prints all of such a value: its message,
// its stack, its causes and its other properties.
import { CommandError, ConfigError } from '../../errors.js';
import { util } from '../../node.js';
import { maskPasswords } from '../../text/mask.js';
import type { Masker } from './masker.js';

/** Does nothing if the object is frozen, because masking must not throw an error of its own. */
function trySet(object: object, key: PropertyKey, value: unknown, enumerable: boolean): void {
  Reflect.defineProperty(object, key, { value, enumerable, writable: true, configurable: true });
}

/** Node prints five levels of an uncaught error. */
const PRINTED_DEPTH = 6;

function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

/** Whether an object is treated as an error. */
function hasMessage(value: object): boolean {
  return typeof (value as Partial<Error>).message === 'string';
}

/** A buffer is searched only this far. Node prints 50 bytes of it. */
const SEARCHED_BYTES = 64 * 1024;

/** The content of an object that is printed although it is not in its properties. */
function contentOf(value: object): string | unknown[] | undefined {
  if (value instanceof URL) return value.href;
  if (value instanceof Map || value instanceof Set) return [...(value as Iterable<unknown>)];
  const view = value instanceof ArrayBuffer ? new Uint8Array(value) : value;
  if (!ArrayBuffer.isView(view)) return undefined;
  const length = Math.min(view.byteLength, SEARCHED_BYTES);
  return new TextDecoder().decode(new Uint8Array(view.buffer, view.byteOffset, length));
}

/** The strings and objects that are printed for an object. No getter is called. */
function printedValues(value: object): unknown[] {
  const content = Array.isArray(value) ? (value as unknown[]) : contentOf(value);
  if (typeof content === 'string') return [content];
  const all =
    content ??
    Reflect.ownKeys(value).flatMap((key): unknown[] => [
      key,
      Object.getOwnPropertyDescriptor(value, key)?.value,
    ]);
  return all.filter((each) => typeof each === 'string' || isObject(each));
}

/** Whether each property can be replaced or hidden, which is not so for a frozen or sealed object. */
function isChangeable(value: object): boolean {
  const isFixed = (key: PropertyKey): boolean => !Object.getOwnPropertyDescriptor(value, key)?.configurable;
  return Object.isExtensible(value) && !Reflect.ownKeys(value).some(isFixed);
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

function copyObject(original: object): object {
  if (Array.isArray(original)) return [...(original as unknown[])];
  const copy = original instanceof Error ? new Error() : {};
  Reflect.setPrototypeOf(copy, Reflect.getPrototypeOf(original));
  for (const key of Object.getOwnPropertyNames(original))
    trySet(copy, key, Reflect.get(original, key), Object.prototype.propertyIsEnumerable.call(original, key));
  return copy;
}

class ErrorMasker {
  readonly #masker: Masker;
  readonly #results = new Map<object, object>();

  constructor(masker: Masker) {
    this.#masker = masker;
  }

  maskThrown(value: unknown): unknown {
    if (typeof value === 'string') return this.#maskText(value);
    const masked = isObject(value) ? this.#maskObject(value) : value;
    if (isObject(masked) && hasMessage(masked)) return masked;
    // If the secret cannot be removed from the value, the printed form replaces it.
    const printed = this.#print(masked);
    return this.#containsSecret(printed) ? this.#maskText(printed) : masked;
  }

  #maskObject(value: object): unknown {
    const known = this.#results.get(value);
    if (known) return known;
    const isChangedInPlace = hasMessage(value) && isChangeable(value);
    const needsMasking = hasMessage(value)
      ? isChangedInPlace || this.#holdsSecret(value)
      : this.#hasSecretString(value);
    if (!needsMasking) return value;
    const content = contentOf(value);
    if (typeof content === 'string') return this.#maskText(content);
    // Anything but an error may be the program's own data, which must keep its values.
    const result = isChangedInPlace ? value : (content ?? copyObject(value));
    this.#results.set(value, result);
    if (hasMessage(value)) this.#maskMessage(result as Error);
    this.#maskProperties(result);
    return result;
  }

  #maskText(text: string): string {
    return maskPasswords(this.#masker.maskText(text));
  }

  #containsSecret(text: string): boolean {
    return this.#masker.maskText(text) !== text;
  }

  #print(value: unknown): string {
    return this.#masker.isEmpty ? '' : printWithNode(value);
  }

  #holdsSecret(value: unknown): boolean {
    return this.#hasSecretString(value) || this.#containsSecret(this.#print(value));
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

  #maskedMessageOf(error: Error): string {
    // The passwords in our own messages are masked already.
    if (error instanceof ConfigError) return this.#masker.maskMessage(error.message);
    const isForUsers = error instanceof CommandError;
    return this.#maskText(isForUsers ? this.#masker.maskFully(error.message) : error.message);
  }

  #maskMessage(error: Error): void {
    const { message, stack } = error;
    const masked = this.#maskedMessageOf(error);
    const parts = typeof stack === 'string' ? (message === '' ? [stack] : stack.split(message)) : undefined;
    const maskedStack = parts?.map((part) => this.#maskText(part)).join(masked) ?? stack;
    if (masked !== message) trySet(error, 'message', masked, Object.keys(error).includes('message'));
    if (maskedStack !== stack) trySet(error, 'stack', maskedStack, false);
  }

  /** Whether the name of a property contains a secret. */
  #namesSecret(key: string | symbol): boolean {
    return this.#masker.maskValue(String(key)) !== String(key);
  }

  #maskProperties(target: object): void {
    for (const key of Reflect.ownKeys(target)) {
      const property: TypedPropertyDescriptor<unknown> = Object.getOwnPropertyDescriptor(target, key) ?? {};
      const { value, enumerable = false } = property;
      if ((key === 'message' || key === 'stack') && hasMessage(target)) continue;
      if (key === 'problems' && target instanceof ConfigError) {
        const masked = target.problems.map((problem) => this.#masker.maskProblem(problem));
        trySet(target, key, masked, enumerable);
      } else if (enumerable && !Array.isArray(target) && this.#namesSecret(key)) {
        trySet(target, key, value, false);
      } else if (key === 'errors' && Array.isArray(value)) {
        const masked = value.map((each) => this.maskThrown(each));
        if (masked.some((each, i) => each !== value[i])) trySet(target, key, masked, enumerable);
      } else if (typeof value === 'string' || key === 'cause' || Array.isArray(target)) {
        const masked = this.maskThrown(value);
        if (masked !== value) trySet(target, key, masked, enumerable);
      } else if (enumerable && this.#holdsSecret(value)) {
        // An object such as a request stays usable, but is no longer printed.
        trySet(target, key, value, false);
      }
    }
  }
}

/** Returns the thrown value with its secrets masked. An error stays the same object, unless it is frozen or sealed. */
export function maskError(masker: Masker, thrown: unknown): unknown {
  return new ErrorMasker(masker).maskThrown(thrown);
}
