import type { Argv } from 'yargs';
import type { ProgramOptions, PromptOptions } from '../../../cli/options.js';
import type { CreationOptions } from '../../../model/commands.js';

/** The options of `parse`. */
export interface ParseOptions extends ProgramOptions {
  /** Receives the yargs instance before it parses, so that you can add an epilogue, examples, a locale or options. */
  readonly configure?: (app: Argv) => unknown;
}

/** The options of `run`. */
export interface RunOptions extends ParseOptions, PromptOptions, CreationOptions {}
