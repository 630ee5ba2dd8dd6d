import { InputError } from '../../errors.js';
import { variablesOf } from '../../model/model.js';
import { ensureIdentity, type Environment, type Reader, type Request } from '../source.js';
import { VariableNames } from './variable-names.js';
import { readVariables, variableOf, type Variable } from './variables.js';

/** Looks up an environment variable. On Windows, the name matches in any case. */
function lookUp(env: Environment, name: string): Variable | undefined {
  const value: unknown = name in Object.prototype && !Object.hasOwn(env, name) ? undefined : env[name];
  return value === undefined || value === null ? undefined : variableOf(name, value);
}

/** The value of an environment variable, for expanding `${NAME}`. */
export function textIn(env: Environment, name: string): string | InputError | undefined {
  const value = lookUp(env, name)?.value;
  return value === undefined || typeof value === 'string'
    ? value
    : new InputError(`\${${name}} is not a string`);
}

function variablesIn({ env, fields }: Request): Variable[] {
  const wanted = fields.flatMap(variablesOf);
  const names = new VariableNames(env);
  const set = wanted.length > 0 ? Object.keys(env).map((name) => names.spellingOf(name, fields)) : [];
  return [...new Set([...set, ...wanted])].flatMap((name) => lookUp(env, name) ?? []);
}

/** The source for the process's environment variables, or for the option `env`. */
export function environment(env: Environment | undefined): Reader {
  return {
    identity: ensureIdentity(env, 'environment'),
    read: (request) => [readVariables(variablesIn(request), request)],
  };
}
