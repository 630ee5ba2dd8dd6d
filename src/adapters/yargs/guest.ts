import type { Argv } from 'yargs';
import type { LoadOptions, Target } from '../../binding/target.js';
import type { CommandEntry } from '../../model/commands.js';
import { shared } from '../../shared.js';
import { middlewareOf } from './internals.js';
import type { Slot } from './slots.js';

/** The options of `fill`. */
export interface FillOptions extends LoadOptions {
  /** The words that are parsed. The default is `hideBin(process.argv)`. */
  readonly args?: readonly string[];
}

/** What makes an object a command, or the whole of a standalone program: it answers for every word after it. */
export interface CommandRole {
  readonly entry: CommandEntry | undefined;
  /** How many command words lead to it. */
  readonly depth: number;
  readonly subcommands: readonly CommandEntry[];
  /** The commands that the user may have meant, if this one runs as the default. */
  readonly alternatives: readonly CommandEntry[];
  readonly runnable: boolean;
}

/** An object that has been added to a yargs app. */
export interface Guest extends Target {
  readonly options: FillOptions;
  readonly slots: readonly Slot[];
  /** The hidden options that hold its dotted flags. */
  readonly outerKeys: readonly string[];
  readonly command: CommandRole | undefined;
}

/** By the middleware that each added. */
export const guests = shared('guests', () => new WeakMap<object, Guest>());

/** The guests at the current level of commands, the outermost first. yargs forgets a builder's after each parse. */
export function guestsOf(app: Argv): Guest[] {
  return middlewareOf(app).flatMap((middleware) => guests.get(middleware) ?? []);
}
