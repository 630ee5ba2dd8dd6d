import { callCompleter } from '../../../cli/completion/candidates.js';
import { exitCodeOf, setExitCode, type ExitCode } from '../../../lifecycle/exit-code.js';
import {
  exitForInvalidInput,
  InvalidInput,
  reportError,
  reportInvalidInput,
} from '../../../cli/exit/exit.js';
import { Interruption } from '../../../lifecycle/interruption.js';
import { waitForOutput, watchProcess } from '../../../cli/exit/process-end.js';
import { runAsync } from '../../../cli/routing/router.js';
import { Interrupted } from '../../../cli/terminal/prompts.js';
import { commandOf } from '../../../decorators/declarations.js';
import type { Class } from '../../../decorators/options.js';
import { CommandError, ConfigError, DefinitionError } from '../../../errors.js';
import { describeCommand, mapChosen, optionsWithin, type LoadedEntry } from '../../../model/commands.js';
import { printableLines } from '../../../text/echo.js';
import { runCommand } from '../commands/run-command.js';
import type { RunOptions } from './options.js';
import { Program } from './program.js';

/** Describes the root command, and returns the options that apply inside it. */
export function describeRoot(rootClass: Class, options: RunOptions): [LoadedEntry, RunOptions] {
  if (typeof rootClass !== 'function')
    throw new DefinitionError('run takes a command class; use parse for an object');
  const entry = { ...describeCommand(rootClass), source: rootClass };
  return [entry, { ...optionsWithin(entry, options), name: options.name ?? commandOf(rootClass)?.name }];
}

/** Reports an expected failure and returns its exit code. Any other error is thrown again. */
async function handleFailure(failure: unknown, program: Program, options: RunOptions): Promise<ExitCode> {
  const error = failure instanceof ConfigError ? program.toInvalidInput(failure) : failure;
  const waitFor = async (report: () => unknown): Promise<void> => {
    try {
      await report();
    } catch (thrown) {
      throw program.maskError(thrown);
    }
  };
  if (error instanceof Interrupted) return error.exitCode;
  if (error instanceof InvalidInput) {
    if (error !== failure && options.exit !== false) await waitForOutput();
    await waitFor(() => reportInvalidInput(options, error));
    exitForInvalidInput(options, error);
  }
  if (!(error instanceof CommandError)) throw error;
  const code = exitCodeOf(error.exitCode) ?? 1;
  if (options.exit !== false) await waitForOutput();
  await waitFor(() => reportError(options, error, printableLines(error.message), code));
  if (options.exit === false) throw error;
  return code;
}

async function parseAndRun(
  rootClass: Class,
  givenOptions: RunOptions,
  interruption: Interruption,
): Promise<ExitCode> {
  const [entry, options] = describeRoot(rootClass, givenOptions);
  const program = new Program(mapChosen(entry, options), options);
  const offered = callCompleter(await runAsync(program.read()), program.request);
  try {
    const argv = await program.parse(offered instanceof Promise ? await offered : offered);
    await program.ask(argv);
    if (options.exit !== false) await waitForOutput();
    return await runCommand(program.finish(argv), argv, interruption);
  } catch (error) {
    return handleFailure(error, program, options);
  }
}

/**
 * Parses the command line and runs the chosen command. It resolves to the exit code after the command's output has been
 * written. It prints a `CommandError` or `ConfigError`, and rejects with any other error that the command throws.
 *
 * @example await run(Tool, { envPrefix: 'Tool' })
 * @see docs/commands.md
 */
export async function run(rootClass: Class, options: RunOptions = {}): Promise<number> {
  const interruption = new Interruption(options);
  const work = (): Promise<ExitCode> => parseAndRun(rootClass, options, interruption);
  if (options.exit === false) return (await work()) ?? 0;
  const code = await watchProcess(work, interruption);
  setExitCode(code);
  return code ?? 0;
}
