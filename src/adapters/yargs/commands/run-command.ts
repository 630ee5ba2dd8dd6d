import type { ArgumentsCamelCase } from 'yargs';
import { maskError } from '../../../binding/secrets/mask-error.js';
import { Masker } from '../../../binding/secrets/masker.js';
import { runAround } from '../../../lifecycle/around-run.js';
import { exitCodeOf, setExitCode, type ExitCode } from '../../../lifecycle/exit-code.js';
import { Interruption } from '../../../lifecycle/interruption.js';
import { DefinitionError } from '../../../errors.js';
import { isPromise } from '../../../values/custom.js';
import type { ParseResult } from '../app-state.js';

/** What a command's `run` and `aroundRun` receive. */
export interface CommandContext {
  /** The filled instance of a parent command, or of an object given to `fill`. */
  get<T extends object>(owner: abstract new (...args: never[]) => T): T;
  /** yargs' `argv`, with the typed values of the fields. */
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
      `context.get(${owner.name}): it is not a parent of this command, and was not given to fill`,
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

/** A signal that arrived during a synchronous command is delivered only after the app has got the command's result. */
function endSynchronously(interruption: Interruption): void {
  if (!interruption.mayHaveBlocked) return interruption.end();
  void interruption
    .exitCodeAfter(undefined)
    .then(setExitCode)
    .finally(() => interruption.end());
}

/**
 * Calls each `aroundRun`, outermost first, and then the chosen command's `run`. An existing yargs app passes no
 * `interruption`, and gets a synchronous result for a synchronous command, so that `parseSync` works.
 */
export function runCommand(
  result: ParseResult,
  argv: ArgumentsCamelCase,
  given?: Interruption,
): ExitCode | Promise<ExitCode> {
  const chosen: CommandMethods | undefined = result.chosen?.model.target;
  if (!chosen) return undefined;
  const interruption = given ?? new Interruption({});
  const context = createContext(result, argv, interruption);
  const around = result.objects
    .flatMap(({ command, model }): CommandMethods[] => (command ? [model.target] : []))
    .filter((command) => typeof command.aroundRun === 'function');

  const fail = (error: unknown): ExitCode => {
    if (interruption.isAbortError(error)) return interruption.exitCode;
    throw maskError(new Masker(result.sections), error);
  };
  const abandon = (unawaited: readonly Promise<unknown>[]): void => {
    interruption.abandon();
    // If abandoned work fails later, the failure becomes an unhandled rejection.
    for (const work of unawaited) void work.catch(fail);
  };
  const settle = async (returned: unknown): Promise<ExitCode> =>
    interruption.exitCodeAfter(exitCodeOf(await returned));
  const runFrom = (index: number): unknown => {
    const command = around[index];
    if (!command) return chosen.run?.(context);
    return runAround(
      (next) => command.aroundRun?.(next, context),
      () => settle(runFrom(index + 1)),
      abandon,
    );
  };
  const finish = (returned: unknown): Promise<ExitCode> =>
    settle(returned)
      .catch((error: unknown) => interruption.exitCodeAfter(undefined).then(() => fail(error)))
      .finally(() => interruption.end());

  if (given?.wasAbortedUnnoticed) return finish(undefined);
  if (given) return finish(new Promise((resolve) => resolve(runFrom(0))));
  let returned: unknown;
  try {
    returned = runFrom(0);
    return isPromise(returned) ? finish(returned) : (exitCodeOf(returned) ?? interruption.exitCode);
  } catch (error) {
    return fail(error);
  } finally {
    if (!isPromise(returned)) endSynchronously(interruption);
  }
}
