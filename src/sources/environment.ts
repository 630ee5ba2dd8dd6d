import { Refusal } from '../errors.js';
import { identityOf } from './layers.js';
import type { Environment, Provider, Variable } from './source.js';
import { variableLayer } from './variable-layer.js';
import { variableOf } from './variables.js';

/** A variable by name, which Windows finds in any letter case. */
function lookUp(env: Environment, name: string): Variable | undefined {
  const value: unknown = name in Object.prototype && !Object.hasOwn(env, name) ? undefined : env[name];
  return value === undefined || value === null ? undefined : variableOf(name, value);
}

/** A variable's text, for `${NAME}`. */
export function textIn(env: Environment, name: string): string | Refusal | undefined {
  const value = lookUp(env, name)?.value;
  return typeof value === 'function' ? new Refusal(`\${${name}} does not hold text`) : value;
}

function variablesIn(env: Environment, wanted: ReadonlySet<string>): Map<string, Variable> {
  const variables = new Map<string, Variable>();
  for (const name of wanted.size > 0 ? new Set([...Object.keys(env), ...wanted]) : []) {
    const variable = lookUp(env, name);
    if (variable) variables.set(name, variable);
  }
  return variables;
}

/** The variables of the process, or those given in their place. */
export function environment(env: Environment | undefined): Provider {
  return {
    identity: identityOf(env, 'environment'),
    open: (request) => [
      variableLayer(variablesIn(request.env, request.variables.names), request.variables, request),
    ],
  };
}
