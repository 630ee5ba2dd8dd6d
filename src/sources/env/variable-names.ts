// Compares the names of environment variables. On Windows, `app_port` and `APP_PORT` are the same variable.
import { variablesOf, type Field } from '../../model/model.js';
import { fieldsNamed, VARIABLES } from '../../model/names/addresses.js';
import type { Environment } from '../source.js';

/**
 * Tests the environment object itself, because the option `env` and a worker's copy are case-sensitive on any system.
 */
function hasCase(env: Environment): boolean {
  const names = Object.keys(env);
  const name = names.find((key) => key.toLowerCase() !== key.toUpperCase() && env[key] !== undefined) ?? '';
  const other = name === name.toUpperCase() ? name.toLowerCase() : name.toUpperCase();
  return env[other] === undefined || names.includes(other);
}

export class VariableNames {
  readonly #env: Environment;
  #knownCase: boolean | undefined;

  constructor(env: Environment) {
    this.#env = env;
  }

  /** A key that is the same for all spellings of one variable. */
  keyOf(name: string): string {
    return this.#hasCase ? name : name.toUpperCase();
  }

  /** The spelling under which some field reads the variable, if any does. */
  spellingOf(name: string, fields: readonly Field[]): string {
    if (this.#hasCase) return name;
    const key = this.keyOf(name);
    const declared = fields.flatMap(variablesOf).find((each) => this.keyOf(each) === key);
    return declared ?? [name.toLowerCase()].find((each) => fieldsNamed(each, fields, VARIABLES)[0]) ?? key;
  }

  get #hasCase(): boolean {
    this.#knownCase ??= hasCase(this.#env);
    return this.#knownCase;
  }
}
