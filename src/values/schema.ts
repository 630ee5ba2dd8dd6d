import { messageOf } from '../errors.js';
import { custom, isPromise, requireSync } from './custom.js';
import type { Scalar } from './scalar.js';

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

/** Returns the schema's output, or throws an error that lists each issue with its path. */
export function applySchema(schema: StandardSchema, input: unknown): unknown {
  const returned = schema['~standard'].validate(input);
  if (isPromise(returned)) {
    returned.then(undefined, () => undefined);
    rethrowFrom(schema, input);
  }
  const { value, issues } = requireSync(returned, 'the schema') as {
    value?: unknown;
    issues?: readonly Issue[];
  };
  if (issues) throw new Error(issues.map(issueText).join('; '));
  return value;
}

export function fromSchema(schema: StandardSchema): Scalar {
  return custom({ name: 'value', parse: (text) => applySchema(schema, text) }, (value) =>
    applySchema(schema, value),
  );
}
