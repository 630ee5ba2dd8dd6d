import type { ArgumentsCamelCase } from 'yargs';
import { DefinitionError } from '../../errors.js';
import type { Verdict } from './verdict.js';

/** What a command's `run` receives. */
export interface CommandContext {
  /** The filled instance of a parent command, or of an object given to `fill`. */
  get<T extends object>(owner: abstract new (...args: never[]) => T): T;
  /** The arguments as yargs has them, where our flags are still text. */
  readonly argv: ArgumentsCamelCase;
}

interface Runnable {
  run?(context: CommandContext): unknown;
}

export function isRunnable(instance: object): boolean {
  return typeof (instance as Runnable).run === 'function';
}

/** Calls the chosen command's `run`. */
export function execute({ chosen, guests }: Verdict, argv: ArgumentsCamelCase): unknown {
  const instances = guests.map(({ model }) => model.target);
  const get = <T extends object>(owner: abstract new (...args: never[]) => T): T => {
    const found =
      instances.findLast((each) => each.constructor === owner) ??
      instances.findLast((each) => each instanceof owner);
    if (found) return found as T;
    throw new DefinitionError(
      `context.get(${owner.name}): it is no parent of this command, and was not given to fill`,
    );
  };
  return (chosen?.model.target as Runnable | undefined)?.run?.({ get, argv });
}
