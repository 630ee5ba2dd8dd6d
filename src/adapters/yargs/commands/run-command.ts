import type { ArgumentsCamelCase } from 'yargs';
import { maskError, createMasker } from '../../../binding/check/secret-masker.js';
import { runAround } from '../../../cli/lifecycle/around-run.js';
import { exitCodeOf, type ExitCode } from '../../../cli/lifecycle/exit-code.js';
import { Interruption } from '../../../cli/lifecycle/interruption.js';
import { DefinitionError } from '../../../errors.js';
import { isPromise } from '../../../values/custom.js';
import type { ParseResult } from '../app-state.js';

/** What a command's `run` and `aroundRun` receive. */
export interface CommandContext {
  /** The filled instance of a parent command, or of an object given to `fill`. */
  get<T extends object>(owner: abstract new (...args: never[]) => T): T;
  /** yargs' `argv`. The values of flagfill's flags are unconverted strings here, unless `updateArgv` is on. */
  readonly argv: ArgumentsCamelCase;
  /**
   * Aborted by Ctrl-C, SIGTERM or SIGHUP. After you read this property, the first signal no longer ends the process, so
   * that the command can clean up. A second signal does end it.
   */
  readonly signal: AbortSignal;
}

interface CommandMethods {
  run?(context: CommandContext): unknown;
  aroundRun?(next: () => Promise<number>, context: CommandContext): unknown;
}

function createContext(
  { objects }: ParseResult,
  argv: ArgumentsCamelCase,
  interruption: Interruption,
): CommandContext {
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
  return {
    get,
    argv,
    get signal() {
      return interruption.signal;
    },
  };
}

/**
 * Calls each `aroundRun`, outermost first, and then the chosen command's `run`. The result is synchronous if they all
 * are.
 */
export function runCommand(
  result: ParseResult,
  argv: ArgumentsCamelCase,
  interruption = new Interruption({}),
): ExitCode | Promise<ExitCode> {
  const chosen: CommandMethods | undefined = result.chosen?.model.target;
  if (!chosen) return undefined;
  const context = createContext(result, argv, interruption);
  const around = result.objects
    .flatMap(({ command, model }): CommandMethods[] => (command ? [model.target] : []))
    .filter((command) => typeof command.aroundRun === 'function');

  const codeOf = (returned: unknown): ExitCode => exitCodeOf(returned) ?? interruption.exitCode;
  const fail = (error: unknown): ExitCode => {
    if (interruption.isAbortError(error)) return interruption.exitCode;
    throw maskError(createMasker(result.sections), error);
  };
  const abandon = (unawaited: readonly Promise<unknown>[]): void => {
    interruption.abandon();
    // If abandoned work fails later, the failure becomes an unhandled rejection.
    for (const work of unawaited) void work.catch(fail);
  };
  const runFrom = (index: number): ExitCode | Promise<ExitCode> => {
    const command = around[index];
    const returned = command
      ? runAround(
          (next) => command.aroundRun?.(next, context),
          () => runFrom(index + 1),
          abandon,
        )
      : chosen.run?.(context);
    return isPromise(returned) ? Promise.resolve(returned).then(codeOf) : codeOf(returned);
  };

  let code: ExitCode | Promise<ExitCode>;
  try {
    code = runFrom(0);
  } catch (error) {
    code = fail(error);
  } finally {
    if (typeof code !== 'object') interruption.end();
  }
  return typeof code === 'object' ? code.catch(fail).finally(() => interruption.end()) : code;
}
