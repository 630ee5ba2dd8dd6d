// How a standalone program ends. Under `exit: false` it throws in place of printing.
import { DefinitionError, EarlyExit, type ConfigError } from '../../../errors.js';
import type { ParseOptions } from './options.js';

export function print(stream: NodeJS.WriteStream, text: string): void {
  // Otherwise process.exit() may cut what is still on its way to a pipe. yargs does the same for a terminal.
  (stream as { _handle?: { setBlocking?(on: boolean): void } })._handle?.setBlocking?.(true);
  if (text !== '') stream.write(`${text}\n`);
}

/** Refuses a code that a shell would take for success, or for another code. */
export function checkUsageExitCode({ usageExitCode: code = 1 }: ParseOptions): void {
  if (!Number.isInteger(code) || code < 1 || code > 255)
    throw new DefinitionError('usageExitCode must be an integer from 1 to 255');
}

/** Ends a program that was asked for help or the like. */
export function exitEarly({ exit }: ParseOptions, output: string): never {
  if (exit !== false) {
    print(process.stdout, output);
    process.exit(0);
  }
  throw new EarlyExit(output);
}

/** Ends a program with its problems and a pointer to help. */
export function exitWithProblems(
  options: ParseOptions,
  error: ConfigError,
  pointer: string,
  output = '',
): never {
  if (options.exit !== false) {
    print(process.stdout, output);
    print(process.stderr, `${error.message}\n${pointer}`);
    process.exit(options.usageExitCode ?? 1);
  }
  throw error;
}
