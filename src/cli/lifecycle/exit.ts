// Prints and exits for `parse` and `run`. Under `exit: false`, these functions throw instead.
import { DefinitionError, EarlyExit, type ConfigError } from '../../errors.js';
import { fs } from '../../node.js';
import type { ProgramOptions } from '../options.js';
import { styleProblem, stylesFor } from '../terminal/styles.js';

/** The code that a shell reports for a process that wrote to a closed pipe. */
const CLOSED_PIPE = 141;

/** Writes a line that is not lost if the process exits immediately afterwards. */
export function print(stream: NodeJS.WriteStream & { fd: number }, text: string): void {
  // Without this, process.exit() may cut off output to a pipe. yargs does the same for a terminal.
  (stream as { _handle?: { setBlocking?(on: boolean): void } })._handle?.setBlocking?.(true);
  if (text === '') return;
  try {
    // Output that is still queued in the stream will never be written, so this line must bypass the queue.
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

/** Rejects a code that a shell would read as success, or as a different code. */
export function checkUsageExitCode({ usageExitCode: code = 1 }: ProgramOptions): void {
  if (!Number.isInteger(code) || code < 1 || code > 255)
    throw new DefinitionError('usageExitCode must be an integer from 1 to 255');
}

/** Prints help, the version or similar output, and exits successfully. */
export function exitEarly({ exit }: ProgramOptions, output: string): never {
  if (exit !== false) {
    print(process.stdout, output);
    process.exit(0);
  }
  throw new EarlyExit(output);
}

/** Prints the errors and a pointer to help, and exits. */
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
