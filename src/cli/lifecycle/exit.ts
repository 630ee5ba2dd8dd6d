// How a standalone program ends. Under `exit: false` it throws in place of printing.
import { DefinitionError, EarlyExit, type ConfigError } from '../../errors.js';
import { fs } from '../../node.js';
import type { ProgramOptions } from '../options.js';
import { styleProblem, stylesFor } from '../terminal/styles.js';

/** As a shell reports a process that has written to a closed pipe. */
const CLOSED_PIPE = 141;

/** Writes a line so that it arrives, even if the process exits right afterwards. */
export function print(stream: NodeJS.WriteStream & { fd: number }, text: string): void {
  // Otherwise process.exit() may cut what is still on its way to a pipe. yargs does the same for a terminal.
  (stream as { _handle?: { setBlocking?(on: boolean): void } })._handle?.setBlocking?.(true);
  if (text === '') return;
  try {
    // What the program has left waiting in the stream will never be written, and nor would a line behind it.
    if (stream.writableLength > 0) fs().writeFileSync(stream.fd, `\n${text}\n`);
    else stream.write(`${text}\n`);
    if (stream.errored) throw stream.errored;
  } catch (error) {
    if (stream === process.stdout) exitForOutput(error);
  }
}

/** Ends a program whose output cannot be written. Nobody is reading a closed pipe, so that needs no message. */
export function exitForOutput(error: unknown): never {
  const { code } = error as NodeJS.ErrnoException;
  if (code === 'EPIPE') process.exit(CLOSED_PIPE);
  print(process.stderr, `the output cannot be written (${code})`);
  process.exit(1);
}

/** Refuses a code that a shell would take for success, or for another code. */
export function checkUsageExitCode({ usageExitCode: code = 1 }: ProgramOptions): void {
  if (!Number.isInteger(code) || code < 1 || code > 255)
    throw new DefinitionError('usageExitCode must be an integer from 1 to 255');
}

/** Ends a program that was asked for help or the like. */
export function exitEarly({ exit }: ProgramOptions, output: string): never {
  if (exit !== false) {
    print(process.stdout, output);
    process.exit(0);
  }
  throw new EarlyExit(output);
}

/** Ends a program with its problems and a pointer to help. */
export function exitWithProblems(
  options: ProgramOptions,
  error: ConfigError,
  pointer: string,
  output = '',
): never {
  if (options.exit !== false) {
    print(process.stdout, output);
    print(
      process.stderr,
      [
        ...error.problems.map((problem) => styleProblem(problem, stylesFor(options, process.stderr))),
        pointer,
      ].join('\n'),
    );
    process.exit(options.usageExitCode ?? 1);
  }
  throw error;
}
