import type { Provider, Variable } from './source.js';
import { variableLayer } from './variables.js';

export type Environment = Readonly<Record<string, string | undefined>>;

/** `wanted` are also asked for by name, as Windows finds them in any letter case. */
function variablesIn(env: Environment, wanted: ReadonlySet<string>): Map<string, Variable> {
  const variables = new Map<string, Variable>();
  for (const name of wanted.size > 0 ? new Set([...Object.keys(env), ...wanted]) : []) {
    const text = env[name];
    if (typeof text === 'string') variables.set(name, { origin: { kind: 'env', name }, label: name, text });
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
