import { InputError } from '../errors.js';
import { quote } from '../text/echo.js';
import type { Tree } from './tree.js';

/** A custom type, which converts a string to a value and back. */
export interface ValueType<T> {
  /** The placeholder in help, such as `semver`. */
  readonly name: string;
  /** Returns the value, or throws an error that says what is wrong. */
  parse(text: string): T;
  /** Formats a value as a user would type it. The default calls `toString()`. */
  format?(value: T): string;
}

export type JsonSchema = Readonly<Record<string, unknown>>;

/** Several classes, and the key whose value names one of them. */
export interface Variants {
  readonly key: string;
  readonly classes: ReadonlyMap<string, new () => object>;
}

interface Traits {
  readonly name: string;
  /** The text after "expected" in an error. It never contains input, so it is safe to show for a secret. */
  readonly expected: string;
  /** `text` accepts any input unchanged. `boolean` and `count` take no value after their flag. */
  readonly kind: 'text' | 'boolean' | 'count' | 'number' | 'json' | 'other';
  readonly choices?: readonly string[];
  readonly schema: JsonSchema;
  /** The class of a value that is filled field by field, as a group is. */
  readonly owner?: new () => object;
  /** The classes of a variant, which are also filled field by field. */
  readonly variants?: Variants;
  /** The class whose `static parse` reads the text. */
  readonly parser?: new () => object;
  /** Converts a whole tree, for a type that accepts lists and maps. */
  readonly fromTree?: (tree: Tree) => unknown;
  /** The default that a schema has, for a field without one of its own. */
  readonly ownDefault?: (() => unknown) | undefined;
  /** Whether a value depends on where and when it is read. A default is then kept as declared until it is used. */
  readonly isRelative?: boolean;

  /** Whether it is `types.booleanOr(...)`. */
  readonly mayBeBoolean?: boolean;

  /** Whether it reads YAML 1.1 numbers such as `0644` as a number type does, although its kind is different. */
  readonly takesNumbers?: boolean;
  /** A shorter form of a formatted value, for help: `1h` for `1h0m0s`. */
  readonly shorten?: (text: string) => string;
  /** Returns the value for a JavaScript value, if it fits the type. It is used where `holds` cannot decide. */
  readonly take?: (value: unknown) => unknown;
}

/** A value type with everything that help, errors and generated docs need. `parse` throws an `InputError`. */
export interface Scalar<T = unknown> extends ValueType<T>, Traits {
  parse(text: string, directory?: string): T;
  format(value: T): string;
  /** Whether a JavaScript value, such as a `default`, is of this type. */
  holds(value: unknown): boolean;
}

/** Returned by a reader that rejects its input and has advice. */
export class Hint {
  constructor(readonly advice: string) {}
}

interface Recipe<T> extends Partial<Traits> {
  readonly name: string;
  readonly expected: string;
  /** Space around the text is dropped unless this is set. */
  readonly verbatim?: boolean;
  /** Masks the input before an error repeats it. */
  readonly echo?: (text: string) => string;
  readonly read: (text: string, directory: string) => T | Hint | undefined;
  readonly format?: (value: T) => string;
  readonly holds: (value: unknown) => boolean;
}

const SCALAR = Symbol.for('flagfill.scalar');

/** Makes a type from a reader that returns the value, or `undefined` or a `Hint` to reject. */
export function scalar<T>({ read, verbatim, echo, format = String, ...traits }: Recipe<T>): Scalar<T> {
  const parse = (text: string, directory?: unknown): T => {
    // `texts.map(type.parse)` passes an index.
    const result = read(verbatim ? text : text.trim(), typeof directory === 'string' ? directory : '.');
    if (result !== undefined && !(result instanceof Hint)) return result;
    const advice = result instanceof Hint ? `; ${result.advice}` : '';
    throw new InputError(`expected ${traits.expected}`, quote(echo?.(text) ?? text) + advice);
  };
  const type: Scalar<T> = { kind: 'other', schema: { type: 'string' }, ...traits, parse, format };
  attachType(type, type);
  return Object.freeze(type);
}

/** Lets `owner`, such as the class `Duration`, be used wherever `type` is expected. */
export function attachType(owner: object, type: Scalar): void {
  Object.defineProperty(owner, SCALAR, { value: type });
}

/** The type that was attached to `owner`, if any. */
export function attachedType(owner: object): Scalar | undefined {
  return Object.hasOwn(owner, SCALAR) ? (Reflect.get(owner, SCALAR) as Scalar) : undefined;
}

/** Whether the values of a type are objects of settings. */
export function hasFields({ owner, variants }: Scalar): boolean {
  return owner !== undefined || variants !== undefined;
}

/**
 * Whether such an object may also be written as a string: the input of its `static parse`, or the name of a variant.
 */
export function hasShortForm({ owner, parser, variants }: Scalar): boolean {
  return variants !== undefined || (owner !== undefined && parser !== undefined);
}
