import type { LoadOptions } from '../binding/target.js';

/** The options that `parse` and `run` share, except `configure`. */
export interface ProgramOptions extends LoadOptions {
  /** The command-line arguments. The default is `hideBin(process.argv)`. */
  readonly args?: readonly string[];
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

/** The options that control prompts. */
export interface PromptOptions extends ProgramOptions {
  /** Aborts `context.signal` and any open prompt, as Ctrl-C does. */
  readonly signal?: AbortSignal;
  /** Replaces the built-in prompt for fields that have `prompt`, with or without a terminal. `false` never prompts. */
  readonly ask?: false | ((question: Question) => string | Promise<string>);
}
