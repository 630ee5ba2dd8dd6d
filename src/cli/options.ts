import type { Argv } from 'yargs';
import type { CreationOptions } from '../model/commands.js';
import type { FillOptions } from '../adapters/yargs/app-state.js';

/** The options of `parse`. */
export interface ParseOptions extends Omit<FillOptions, 'updateArgv'> {
  /** The program's name in help. The default is that of the script. */
  readonly name?: string;
  /** What the program does, for the top of help. */
  readonly usage?: string;
  /** Adds `--version`, which prints this. */
  readonly version?: string;
  /** Also accepts Go's `-host x`. Short flags then do not cluster. */
  readonly singleDash?: boolean;
  /** As with getopt, a flag that needs a value takes the next word whatever it looks like, and a boolean takes none. */
  readonly getopt?: boolean;
  /** Adds the command `completion`, which prints a script for bash, zsh, fish or PowerShell. */
  readonly completion?: boolean;
  /** Adds `--print-config`, which shows each value and its source, and exits. */
  readonly printConfig?: boolean;
  /** A last word on the yargs instance: epilogue, examples, locale, wrap. */
  readonly configure?: (app: Argv) => unknown;
  /** Styles help and problems on a terminal. `NO_COLOR` and `FORCE_COLOR` are heeded. */
  readonly color?: boolean;
  /** The exit code for the user's mistakes. The default is 1. */
  readonly usageExitCode?: number;
  /** `false` prints nothing but warnings and never exits: it throws `ConfigError` or `EarlyExit` instead. */
  readonly exit?: boolean;
}

/** What the option `ask` is given for a field with `prompt`. */
export interface Question {
  /** The field's `prompt`, or its usage text. */
  readonly text: string;
  /** Whether the answer must not be shown. */
  readonly secret: boolean;
  /** The allowed answers, unless the field is a secret. */
  readonly choices: readonly string[] | undefined;
  /** What was wrong with the last answer. */
  readonly problem: string | undefined;
}

/** The options of `run`. */
export interface RunOptions extends ParseOptions, CreationOptions {
  /** Aborts `context.signal`, as Ctrl-C does. */
  readonly signal?: AbortSignal;
  /** Asks for the fields that have `prompt`, in place of our question and with or without a terminal. `false` never asks. */
  readonly ask?: false | ((question: Question) => string | Promise<string>);
}
