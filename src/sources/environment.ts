import type { Provider, Variable } from './source.js';
import { variableLayer, variableOf } from './variables.js';

/** Variables that come from parsed JSON or a test need not be text. */
export type Environment = Readonly<Record<string, string | number | bigint | boolean | null | undefined>>;

/** `wanted` are also asked for by name, as Windows finds them in any letter case. */
function variablesIn(env: Environment, wanted: ReadonlySet<string>): Map<string, Variable> {
  const variables = new Map<string, Variable>();
  for (const name of wanted.size > 0 ? new Set([...Object.keys(env), ...wanted]) : []) {
    const value: unknown = name in Object.prototype && !Object.hasOwn(env, name) ? undefined : env[name];
    if (value !== undefined && value !== null) variables.set(name, variableOf(name, value));
  }
  return variables;
}

/** The variables of the process, or those given in their place. */
export function environment(env: Environment | undefined): Provider {
  return {
    identity: env ?? 'environment',
    open: ({ variables, report }) => variableLayer(variablesIn(env ?? process.env, variables), report),
  };
}
