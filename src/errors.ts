import { shareIdentity } from './shared.js';

/** Where a value came from. */
export interface Origin {
  /** What sort of source it is. `unset` means that nothing gave a value. */
  readonly kind: 'flag' | 'positional' | 'env' | 'file' | 'data' | 'default' | 'unset';
  /** `--port`, a positional's name, `APP_PORT`, a file's path or a data source's name. Empty for `default` and `unset`. */
  readonly name: string;
}

/** One thing that is wrong with the input, or one warning about it. */
export interface Problem {
  /** The field, such as `remote.auth.userName`. Empty when no field is meant, as for an unknown flag. */
  readonly path: string;
  /** Where the value came from. */
  readonly source: Origin;
  /** A whole line for the user, which names the source. */
  readonly message: string;
}

export const DEFAULT: Origin = Object.freeze({ kind: 'default', name: '' });
export const UNSET: Origin = Object.freeze({ kind: 'unset', name: '' });

/** What the user has typed at a question. */
export const PROMPT: Origin = Object.freeze({ kind: 'data', name: 'prompt' });

/** The author's mistake, thrown when a class is mapped. The message names class, field and cure. */
export class DefinitionError extends Error {}

/** The user's mistake. The message holds every problem, one on each line. */
export class ConfigError extends Error {
  /** Every problem, each with its field and source. */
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
 * A failure that is the user's to read, thrown from a command's `run` or `aroundRun`. The function `run` prints the
 * message with no stack, and ends with `exitCode`.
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

/** Input that cannot be used. Whoever catches it knows the source, and makes a problem of it. */
export class InputError extends Error {
  /** The message for a secret: only what was expected. */
  readonly withoutInput: string;
  /** The line of the item that is to blame, if the input is a list in a file. */
  itemLine: number | undefined;
  /** What the program's own code has thrown. It ends the message, once the secrets are known and masked in it. */
  thrown: string | undefined;

  /** `got` is the input, already quoted, with any advice that depends on it. */
  constructor(expected: string, got?: string, withoutInput?: string) {
    super(got === undefined ? expected : `${expected}, got ${got}`);
    this.withoutInput = withoutInput ?? (got === undefined ? expected : `${expected} (the value is secret)`);
  }
}

shareIdentity(InputError, 'InputError');

/** Returns `undefined` if the work refuses its input. Input that counts is reported later, when it is converted. */
export function ignoreInvalid<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** The message of whatever user code threw, also from another realm. */
export function messageOf(thrown: unknown): string {
  const message = (thrown as { message?: unknown } | null | undefined)?.message;
  return typeof message === 'string' ? message : String(thrown);
}

/** Whether the file system's error says that nothing is at the path. */
export function isMissing(error: unknown): boolean {
  const { code } = error as { code?: string };
  return code === 'ENOENT' || code === 'ENOTDIR';
}

/** What was thrown, with its causes and the errors that it gathers, each once. */
export function errorsIn(thrown: unknown): unknown[] {
  const all = new Set([thrown]);
  for (const each of all) {
    const { cause, errors } = Object(each) as { cause?: unknown; errors?: unknown };
    for (const inner of [cause, ...(Array.isArray(errors) ? (errors as unknown[]) : [])]) all.add(inner);
  }
  return [...all].filter((each) => each !== undefined);
}
