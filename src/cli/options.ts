import type { LoadOptions } from '../binding/target.js';
import type { CommandError, ConfigError } from '../errors.js';

/** The options that `parse` and `run` share, except `configure`. */
export interface ProgramOptions extends LoadOptions {
  /** The command-line arguments. The default is `hideBin(process.argv)`. */
  readonly args?: readonly string[];
  /**
   * What happens if a single-value flag is given twice: the `'last'` value is used (the default), or it is an
   * `'error'`.
   */
  readonly duplicateFlags?: 'last' | 'error';
  /** The program's name in help. The default is the name of the script. */
  readonly name?: string;
  /** A description of the program, shown at the top of help. */
  readonly usage?: string;
  /** Adds `--version`, which prints this string. */
  readonly version?: string;
  /** Also accepts long flags with one dash, as in Go's `-host x`. Short flags can then not be combined. */
  readonly singleDash?: boolean;
  /** Parses as getopt does: a flag that needs a value always takes the next argument, and a boolean never does. */
  readonly getopt?: boolean;
  /** Adds the command `completion`, which prints a script for bash, zsh, fish or PowerShell. */
  readonly completion?: boolean;
  /** Adds `--print-config`, which shows each value and its source, and exits. */
  readonly printConfig?: boolean;

  /** Colours help and errors on a terminal. It respects `NO_COLOR` and `FORCE_COLOR`. */
  readonly color?: boolean;
  /** The exit code for invalid input. The default is 1. */
  readonly usageExitCode?: number;
  /**
   * Reports invalid input and a `CommandError` instead of flagfill, for example as JSON. Secrets are masked, and the
   * program still exits with the usual code. `run` waits for a promise that it returns, but `parse` cannot.
   */
  readonly onError?: (error: ConfigError | CommandError) => unknown;
  /** With `false`, flagfill prints only warnings and never exits. It throws a `ConfigError` or `EarlyExit` instead. */
  readonly exit?: boolean;
}

/** The prompt that is passed to the `ask` function. */
export interface Question {
  /** The field's `prompt` string, or else its help text. */
  readonly text: string;
  /** Whether the answer must not be shown. */
  readonly secret: boolean;
  /** The allowed answers, unless the field is a secret. */
  readonly choices: readonly string[] | undefined;
  /** Why the previous answer was rejected. */
  readonly problem: string | undefined;
}

/** What `ask` returns. Anything but a string means that the user gave no answer, as prompt libraries signal it. */
type Answer = string | null | undefined | symbol;

/** The options that control prompts. */
export interface PromptOptions extends ProgramOptions {
  /** Aborts `context.signal` and any open prompt, as Ctrl-C does. */
  readonly signal?: AbortSignal;
  /** Replaces the built-in prompt for fields that have `prompt`, with or without a terminal. `false` never prompts. */
  readonly ask?: false | ((question: Question) => Answer | PromiseLike<Answer>);
}
