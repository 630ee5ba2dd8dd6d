import type { ArgumentsCamelCase } from 'yargs';
import { DefinitionError } from '../../../errors.js';
import type { ParseResult } from './app-state.js';

/** What a command's `run` receives. */
export interface CommandContext {
  /** The filled instance of a parent command, or of an object given to `fill`. */
  get<T extends object>(owner: abstract new (...args: never[]) => T): T;
  /** The arguments as yargs has them, where our flags are still text unless `updateArgv` is on. */
  readonly argv: ArgumentsCamelCase;
}

/** Calls the chosen command's `run`. */
export function runCommand({ chosen, objects }: ParseResult, argv: ArgumentsCamelCase): unknown {
  const instances = objects.map(({ model }) => model.target);
  const get = <T extends object>(owner: abstract new (...args: never[]) => T): T => {
    const found =
      instances.findLast((each) => each.constructor === owner) ??
      instances.findLast((each) => each instanceof owner);
    if (found) return found as T;
    throw new DefinitionError(
      `context.get(${owner.name}): it is no parent of this command, and was not given to fill`,
    );
  };
  const command = chosen?.model.target as { run?(context: CommandContext): unknown } | undefined;
  return command?.run?.({ get, argv });
}
