import { EarlyExit, type ConfigError } from '../../../errors.js';

function print(stream: NodeJS.WriteStream, text: string): void {
  // Otherwise process.exit() may cut what is still on its way to a pipe. yargs does the same for a terminal.
  (stream as { _handle?: { setBlocking?(on: boolean): void } })._handle?.setBlocking?.(true);
  if (text !== '') stream.write(`${text}\n`);
}

/** Ends a program that was asked for help or the like; or, if it may not exit, throws. */
export function exitEarly(mayExit: boolean, output: string): never {
  if (mayExit) {
    print(process.stdout, output);
    process.exit(0);
  }
  throw new EarlyExit(output);
}

/** Ends a program with its problems and a pointer to help; or, if it may not exit, throws. */
export function exitWithProblems(mayExit: boolean, error: ConfigError, pointer: string, output = ''): never {
  if (mayExit) {
    print(process.stdout, output);
    print(process.stderr, `${error.message}\n${pointer}`);
    process.exit(1);
  }
  throw error;
}
