// Prints and exits for `parse` and `run`. Under `exit: false`, these functions throw instead.
import { DefinitionError, EarlyExit, type CommandError, type ConfigError } from '../../errors.js';
import { fs } from '../../node.js';
import type { ProgramOptions } from '../options.js';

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

/** Invalid input, on its way to the `parse` or `run` call that reports it. */
export class InvalidInput extends Error {
  readonly error: ConfigError;
  /** The errors as they are printed, with a pointer to `--help`. */
  readonly text: string;
  /** The table of `--print-config`, which is printed in spite of the errors. */
  readonly output: string;

  constructor(error: ConfigError, text: string, output = '') {
    super(error.message);
    this.error = error;
    this.text = text;
    this.output = output;
  }
}

/** Passes an error to `onError`, or else prints `text`. Returns what `onError` returns. */
export function reportError(
  { onError, exit }: ProgramOptions,
  error: ConfigError | CommandError,
  text: string,
  exitCode: number,
): unknown {
  if (exit === false) return onError?.(error);
  // The program fails even if `onError` throws and the caller catches that.
  process.exitCode = exitCode;
  print(process.stdout, '');
  print(process.stderr, onError ? '' : text);
  return onError?.(error);
}

/** Reports invalid input. Returns what `onError` returns. */
export function reportInvalidInput(options: ProgramOptions, { error, text, output }: InvalidInput): unknown {
  if (options.exit !== false) print(process.stdout, output);
  return reportError(options, error, text, options.usageExitCode ?? 1);
}

export function exitForInvalidInput(
  { exit, usageExitCode = 1 }: ProgramOptions,
  { error }: InvalidInput,
): never {
  if (exit !== false) process.exit(usageExitCode);
  throw error;
}
