import { InputError } from '../errors.js';
import { quote } from '../text/echo.js';
import type { Tree } from './tree.js';

/** A type of your own: how text becomes a value, and back. */
export interface ValueType<T> {
  /** The placeholder in help, such as `semver`. */
  readonly name: string;
  /** Returns the value, or throws an error that says what is wrong. */
  parse(text: string): T;
  /** Prints a value as a user would type it. Without it, `toString()` does. */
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
  /** Completes "expected ...". It never holds input, so it is safe beside a secret. */
  readonly expected: string;
  /** `text` takes any input unchanged; `boolean` and `count` need no word after their flag; `json` is JSON. */
  readonly kind: 'text' | 'boolean' | 'count' | 'number' | 'json' | 'other';
  readonly choices?: readonly string[];
  readonly schema: JsonSchema;
  /** The class of a value that is filled field by field, as a group is. */
  readonly owner?: new () => object;
  /** The same, where a key picks one of several classes. */
  readonly variants?: Variants;
  /** The class whose `static parse` reads the text. */
  readonly parser?: new () => object;
  /** For a type that takes more than a single value. */
  readonly fromTree?: (tree: Tree) => unknown;
  /** Whether a value depends on where and when it is read. A default is then kept as declared until it is used. */
  readonly isRelative?: boolean;
  /** A warning for text that is valid, and yet seems to have a secret in a place where masking would not look. */
  readonly passwordWarning?: (text: string) => string | undefined;
  /** Whether it is `types.booleanOr(...)`. */
  readonly mayBeBoolean?: boolean;
  /** A warning for text that is valid, and is probably not what was meant. */
  readonly valueWarning?: (text: string) => string | undefined;
  /** Whether it takes a number by what YAML 1.1 means by it, as a number's type does, although its kind is another. */
  readonly takesNumbers?: boolean;
  /** A shorter form of a formatted value, for help: `1h` for `1h0m0s`. */
  readonly shorten?: (text: string) => string;
  /** The value for a ready-made one, if it fits. It stands in for `holds` where that cannot tell. */
  readonly take?: (value: unknown) => unknown;
}

/** A value type with all that help, errors and documents need to know. `parse` throws a `InputError`. */
export interface Scalar<T = unknown> extends ValueType<T>, Traits {
  parse(text: string, directory?: string): T;
  format(value: T): string;
  /** Whether a ready-made value, such as a `default`, is of this type. */
  holds(value: unknown): boolean;
}

/** Returned by a reader that refuses its input and has advice. */
export class Hint {
  constructor(readonly advice: string) {}
}

interface Recipe<T> extends Partial<Traits> {
  readonly name: string;
  readonly expected: string;
  /** Space around the text is dropped unless this is set. */
  readonly verbatim?: boolean;
  /** The text as a refusal may repeat it. */
  readonly echo?: (text: string) => string;
  readonly read: (text: string, directory: string) => T | Hint | undefined;
  readonly format?: (value: T) => string;
  readonly holds: (value: unknown) => boolean;
}

const SCALAR = Symbol.for('flagfill.scalar');

/** Makes a type from a reader that returns the value, or `undefined` or a `Hint` to refuse. */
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

/** Lets `owner`, such as the class `Duration`, be given wherever `type` is meant. */
export function attachType(owner: object, type: Scalar): void {
  Object.defineProperty(owner, SCALAR, { value: type });
}

/** The type that `owner` stands for, if any. */
export function attachedType(owner: object): Scalar | undefined {
  return Object.hasOwn(owner, SCALAR) ? (Reflect.get(owner, SCALAR) as Scalar) : undefined;
}

/** Whether the values of a type are objects of settings. */
export function hasFields({ owner, variants }: Scalar): boolean {
  return owner !== undefined || variants !== undefined;
}

/** Whether such an object may also be written as text: for its `static parse`, or as the name of a variant. */
export function hasShortForm({ owner, parser, variants }: Scalar): boolean {
  return variants !== undefined || (owner !== undefined && parser !== undefined);
}
