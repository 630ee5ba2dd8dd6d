import { DefinitionError, ignoreInvalid, InputError, messageOf } from '../errors.js';
import { isPlainObject } from '../plain-object.js';
import { excerpt, quote } from '../text/echo.js';
import { custom, isPromise, requireSync } from './custom.js';
import { readJsonText } from './json.js';
import { number } from './numbers.js';
import { dataOf, formatData } from './plain-data.js';
import { boolean, readBoolean } from './primitives.js';
import type { Scalar } from './scalar.js';
import { isData, textOf, type Tree } from './tree.js';

/** The part of the Standard Schema interface (https://standardschema.dev) that flagfill uses. */
export interface StandardSchema<Output = unknown> {
  /** The properties that the Standard Schema interface requires. */
  readonly '~standard': {
    readonly validate: (value: unknown) => unknown;
    readonly types?: { readonly output: Output } | undefined;
  };
}

interface Issue {
  readonly message: string;
  readonly code?: unknown;
  readonly kind?: unknown;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

/**
 * zod returns a promise both for an asynchronous schema and when a transform throws. Calling its `safeParse` shows
 * which case it is.
 */
function rethrowFrom(schema: StandardSchema, input: unknown): void {
  try {
    (schema as { safeParse?(input: unknown): unknown }).safeParse?.(input);
  } catch (error) {
    if (!/synchronous parse/i.test(messageOf(error))) throw error;
  }
}

function issueText({ message, path = [] }: Issue): string {
  const keys = path.map((step) => String(typeof step === 'object' ? step.key : step));
  return keys.length > 0 ? `${keys.join('.')}: ${message}` : message;
}

interface Outcome {
  readonly value?: unknown;
  readonly issues?: readonly Issue[] | undefined;
}

function validate(schema: StandardSchema, input: unknown): Outcome {
  try {
    const returned = schema['~standard'].validate(input);
    if (isPromise(returned)) {
      returned.then(undefined, () => undefined);
      rethrowFrom(schema, input);
    }
    return requireSync(returned, 'the schema') as Outcome;
  } catch (error) {
    if (error instanceof DefinitionError) throw error;
    return { issues: [{ message: messageOf(error) }] };
  }
}

/** The keys and single values in some data, as text. */
function textsIn(data: unknown): string[] {
  if (typeof data !== 'object' || data === null) return [String(data)];
  return (Array.isArray(data) ? data : Object.entries(data)).flatMap(textsIn);
}

/** Whether a message has a part of the input, even after a transform has trimmed it, split it or changed its case. */
function repeatsInput(message: string, inputs: readonly unknown[]): boolean {
  const lower = message.toLowerCase();
  const quoted = [...lower.matchAll(/(["'`])(.+?)\1/g)].map(([, , text = '']) => text);
  return inputs
    .flatMap(textsIn)
    .map((text) => text.trim().toLowerCase())
    .some((text) => text !== '' && (lower.includes(text) || quoted.some((part) => text.includes(part))));
}

/** Whether the schema wants another type altogether, as zod and valibot report it. */
function isWrongType({ issues: [first] = [] }: Outcome): boolean {
  return !first?.path?.length && (first?.code === 'invalid_type' || first?.kind === 'schema');
}

/**
 * Returns the schema's output for the first of `inputs` that it accepts. Otherwise it throws the issues of the first
 * one that has the right type. `text` is what was typed.
 */
export function applySchema(schema: StandardSchema, inputs: readonly unknown[], text?: string): unknown {
  const rejections: Outcome[] = [];
  for (const input of inputs) {
    const outcome = validate(schema, input);
    if (!outcome.issues) return outcome.value;
    rejections.push(outcome);
  }
  const { issues = [] } = rejections.find((each) => !isWrongType(each)) ?? rejections[0] ?? {};
  const all = excerpt(issues.map(issueText).join('; '), 2000);
  // A path may consist of a secret's keys.
  const bare = excerpt(issues.map(({ message }) => message).join('; '), 2000);
  const forSecret = `${repeatsInput(bare, inputs) ? 'its schema rejects it' : bare} (the value is secret)`;
  if (text === undefined) throw new InputError(all, undefined, forSecret);
  throw new InputError('expected a valid value', `${quote(text)}; ${all}`, forSecret);
}

/** What a schema gives for a missing value. `z.coerce.string()` gives `'undefined'`, which is no default. */
export function defaultOfSchema(schema: StandardSchema): unknown {
  const { value, issues } = validate(schema, undefined);
  return issues || value === 'undefined' ? undefined : value;
}

/** What a text may stand for: itself, a number, a boolean, or a JSON list or object. */
function readingsOf(text: string): unknown[] {
  const others = /^\s*[[{]/.test(text)
    ? [ignoreInvalid(() => dataOf(readJsonText(text)))]
    : [ignoreInvalid(() => number.parse(text)), readBoolean(text.trim())];
  return [text, ...others.filter((each) => each !== undefined)];
}

function parseWithSchema(schema: StandardSchema, text: string): unknown {
  const value = applySchema(schema, readingsOf(text), text);
  // JavaScript coerces `'false'` to `true`, and `''` to 0.
  const keeps = (input: unknown): boolean => validate(schema, input).value === input;
  if (typeof value === 'boolean' && keeps(true) && keeps(false) && validate(schema, {}).value === true)
    return boolean.parse(text);
  return value === 0 && text.trim() === '' && keeps(0) ? number.parse(text) : value;
}

export function fromSchema(schema: StandardSchema): Scalar {
  const parse = (text: string): unknown => parseWithSchema(schema, text);
  const fromTree = (tree: Tree): unknown => {
    const text = textOf(tree);
    if (text === undefined) return applySchema(schema, [dataOf(tree)]);
    const { value, issues } =
      isData(tree) && typeof tree.data !== 'string' ? validate(schema, tree.data) : { issues: [] };
    return issues ? parse(text) : value;
  };
  const base = custom({ name: 'value', parse });
  const format = (value: unknown): string =>
    Array.isArray(value) || isPlainObject(value) ? formatData(value) : base.format(value);
  return { ...base, schema: {}, parse, format, fromTree, ownDefault: () => defaultOfSchema(schema) };
}
