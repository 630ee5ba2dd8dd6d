import { reachableFrom } from './reachable.js';
import { shareIdentity } from './shared.js';

/** Where a value came from. */
export interface Origin {
  /** The kind of source. `unset` means that no source set a value. */
  readonly kind: 'flag' | 'positional' | 'env' | 'file' | 'data' | 'default' | 'unset';
  /**
   * `--port`, a positional's name, `APP_PORT`, a file's path or a data source's name. Empty for `default` and `unset`.
   */
  readonly name: string;
}

/** One error or warning about the input. */
export interface Problem {
  /** The field's path, such as `remote.auth.userName`. It is empty if no field is affected, as for an unknown flag. */
  readonly path: string;
  /** Where the value came from. */
  readonly source: Origin;
  /** The complete message for the user, including the source. */
  readonly message: string;
}

export const DEFAULT: Origin = Object.freeze({ kind: 'default', name: '' });
export const UNSET: Origin = Object.freeze({ kind: 'unset', name: '' });

/** The origin of an answer to a prompt. */
export const PROMPT: Origin = Object.freeze({ kind: 'data', name: 'prompt' });

/**
 * A mistake in the program's own declarations, thrown when a class is mapped. The message names the class, the field
 * and the fix.
 */
export class DefinitionError extends Error {}

/** Invalid input from the user. The message lists all the errors, one on each line. */
export class ConfigError extends Error {
  /** Every error, each with its field and source. */
  readonly problems: readonly Problem[];

  constructor(problems: readonly Problem[]) {
    super(problems.map((problem) => problem.message).join('\n'));
    this.problems = problems;
  }
}

/** Thrown under `exit: false` where the program would have printed `output` and exited with 0. */
export class EarlyExit extends Error {
  /** The help, version, completion or `--print-config` text. */
  readonly output: string;

  constructor(output: string) {
    super('the program was asked to print something and exit; the text is in .output');
    this.output = output;
  }
}

/**
 * An expected failure of a command. Throw it from the `run` or `aroundRun` method. flagfill prints the message without
 * a stack trace, and exits with `exitCode`.
 *
 * @example throw new CommandError('no such image', { exitCode: 125 })
 */
export class CommandError extends Error {
  /** The exit code of the program. The default is 1. */
  readonly exitCode: number;

  constructor(message: string, options: { readonly exitCode?: number; readonly cause?: unknown } = {}) {
    super(message, options);
    this.exitCode = options.exitCode ?? 1;
  }
}

for (const [name, owner] of Object.entries({ DefinitionError, ConfigError, EarlyExit, CommandError })) {
  Object.defineProperty(owner.prototype, 'name', { value: name, writable: true, configurable: true });
  shareIdentity(owner, name);
}

/** An invalid value. The code that catches this knows the source of the value, and turns it into a `Problem`. */
export class InputError extends Error {
  /** The message to use for a secret. It says only what was expected. */
  readonly withoutInput: string;
  /** The line of the invalid item, if the input is a list in a file. */
  itemLine: number | undefined;
  /** A message that the program's own code threw. It is appended after the secrets in it have been masked. */
  thrown: string | undefined;

  /** `got` is the input, already quoted, with any advice that depends on it. */
  constructor(expected: string, got?: string, withoutInput?: string) {
    super(got === undefined ? expected : `${expected}, got ${got}`);
    this.withoutInput = withoutInput ?? (got === undefined ? expected : `${expected} (the value is secret)`);
  }
}

shareIdentity(InputError, 'InputError');

/** Calls `work`, and passes an `InputError` that it throws to `handle`. Any other error is thrown again. */
export function catchInvalid<T, U>(work: () => T, handle: (error: InputError) => U): T | U {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) return handle(error);
    throw error;
  }
}

/** Returns `undefined` for invalid input. If that input is used, the error is reported later, during conversion. */
export function ignoreInvalid<T>(work: () => T): T | undefined {
  return catchInvalid(work, () => undefined);
}

/** The message of any value that the program's code threw, including an error from another realm. */
export function messageOf(thrown: unknown): string {
  const message = (thrown as { message?: unknown } | null | undefined)?.message;
  if (typeof message === 'string') return message;
  try {
    return String(thrown);
  } catch {
    return 'an object without a message';
  }
}

/** Whether a file system error means that the path does not exist. */
export function isMissing(error: unknown): boolean {
  const { code } = error as { code?: string };
  return code === 'ENOENT' || code === 'ENOTDIR';
}

/** A thrown value with all its causes and aggregated errors, each once. */
export function errorsIn(thrown: unknown): unknown[] {
  return reachableFrom(thrown, (each) => {
    const { cause, errors } = Object(each) as { cause?: unknown; errors?: unknown };
    return [cause, ...(Array.isArray(errors) ? (errors as unknown[]) : [])];
  }).filter((each) => each !== undefined);
}
