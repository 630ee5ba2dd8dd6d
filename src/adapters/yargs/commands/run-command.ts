import type { ArgumentsCamelCase } from 'yargs';
import { DefinitionError } from '../../../errors.js';
import { isPromise } from '../../../values/custom.js';
import type { ParseResult } from './app-state.js';

/** What a command's `run` and `aroundRun` receive. */
export interface CommandContext {
  /** The filled instance of a parent command, or of an object given to `fill`. */
  get<T extends object>(owner: abstract new (...args: never[]) => T): T;
  /** The arguments as yargs has them, where our flags are still text unless `updateArgv` is on. */
  readonly argv: ArgumentsCamelCase;
}

interface CommandMethods {
  run?(context: CommandContext): unknown;
  aroundRun?(next: () => Promise<number>, context: CommandContext): unknown;
}

/** Missing if the command returned no number, in which case `process.exitCode` is left alone. */
type ExitCode = number | undefined;

/** A shell sees only the low eight bits, so 256 would pass for success, and Node throws on 1.5. Such numbers give 1. */
export function exitCodeOf(returned: unknown): ExitCode {
  if (typeof returned !== 'number') return undefined;
  if (returned === 0) return 0;
  return Number.isInteger(returned) && Math.abs(returned) < 2 ** 31 && returned % 256 !== 0 ? returned : 1;
}

function contextOf({ objects }: ParseResult, argv: ArgumentsCamelCase): CommandContext {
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
  return { get, argv };
}

/** Calls one command's `aroundRun`. Its `next` calls `rest`. */
async function runAround(
  command: CommandMethods,
  context: CommandContext,
  rest: () => ExitCode | Promise<ExitCode>,
): Promise<ExitCode> {
  let code: ExitCode;
  let unfinished: Promise<number> | undefined;
  const runRest = async (): Promise<number> => {
    code = await rest();
    return code ?? 0;
  };
  const next = (): Promise<number> => {
    unfinished = runRest().finally(() => (unfinished = undefined));
    return unfinished;
  };
  const own = exitCodeOf(await command.aroundRun?.(next, context));
  // A method that forgets to await `next()` must not lose its failure.
  await unfinished;
  return own === undefined || own === (code ?? 0) ? code : own;
}

/** Calls each `aroundRun`, the outermost first, and within them the chosen command's `run`. It is synchronous if they are. */
export function runCommand(result: ParseResult, argv: ArgumentsCamelCase): ExitCode | Promise<ExitCode> {
  const chosen: CommandMethods | undefined = result.chosen?.model.target;
  if (!chosen) return undefined;
  const context = contextOf(result, argv);
  const around = result.objects
    .flatMap(({ command, model }): CommandMethods[] => (command ? [model.target] : []))
    .filter((command) => typeof command.aroundRun === 'function');
  const runFrom = (index: number): ExitCode | Promise<ExitCode> => {
    const command = around[index];
    if (command) return runAround(command, context, () => runFrom(index + 1));
    const returned = chosen.run?.(context);
    return isPromise(returned) ? Promise.resolve(returned).then(exitCodeOf) : exitCodeOf(returned);
  };
  return runFrom(0);
}
