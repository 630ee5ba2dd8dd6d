import { messageOf } from '../errors.js';
import { custom, isPromise, requireSync } from './custom.js';
import type { Scalar } from './scalar.js';

/** The part of https://standardschema.dev that reading a value needs. */
export interface StandardSchema<Output = unknown> {
  /** What the Standard Schema interface asks of a library. */
  readonly '~standard': {
    readonly validate: (value: unknown) => unknown;
    readonly types?: { readonly output: Output } | undefined;
  };
}

interface Issue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

/** zod returns a promise both when it is asynchronous and when a transform throws. Its `safeParse` tells them apart. */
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

/** The schema's output. Throws an error with each issue and its path. */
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
