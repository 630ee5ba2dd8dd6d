// The commands that a line names. Each word is read with the flags of the last command that was named before it: in
// `dock -l debug run -l a=b`, the first `-l` is a flag of `dock` and the second one of `run`.
import type { Syntax } from '../args/flag-uses.js';
import type { FieldOption } from '../../model/field-options.js';
import type { Flags, Level } from './levels.js';

/** A command that was named, or the top level, with the default commands below it that need no name. */
export interface NamedCommand {
  /** Where its name stands among the arguments. For the top level that is -1. */
  readonly at: number;
  readonly named: Level;
  readonly defaults: readonly Level[];
}

/** The way from the top level to the command that is to run. */
export type Route = readonly NamedCommand[];

export function lastNamed(route: Route): NamedCommand {
  return route.at(-1) as NamedCommand;
}

export function levelsOf(commands: readonly NamedCommand[]): Level[] {
  return commands.flatMap(({ named, defaults }) => [named, ...defaults]);
}

/** The level of the command that is to run. */
export function chosenLevel(route: Route): Level {
  const { named, defaults } = lastNamed(route);
  return defaults.at(-1) ?? named;
}

/** Of several flags with one name, the one in the earliest map has it. */
function firstOf(maps: readonly Flags[]): Flags {
  const flags = new Map(maps[0]);
  for (const map of maps.slice(1))
    for (const [name, flag] of map) if (!flags.has(name)) flags.set(name, flag);
  return flags;
}

/**
 * How the words after the command at `index` are read. A name is first that of this command, then of its default commands,
 * and then of the program. Last come the commands that are named later, whose flags may stand before them, as in yargs.
 */
export function syntaxAfter(route: Route, index: number, rules: Omit<Syntax, 'flags'>): Syntax {
  const { named, defaults } = route[index] as NamedCommand;
  const later = levelsOf(route.slice(index + 1)).reverse();
  // What `configure` has kept from subcommands is gone once one is named, wherever it stands.
  const { builtIn } = lastNamed(route).named;
  const own = (levels: readonly Level[]): Flags[] => levels.map((level) => level.own);
  return { ...rules, flags: firstOf([named.visible, ...own(defaults), builtIn, ...own(later)]) };
}

/**
 * The options that have lost a name to another, such as `-l` of `dock` above. `argv` has one value for each name, so yargs
 * gets only the option that has the name after the last command.
 */
export function shadowedOptions(route: Route, last: Syntax): Set<FieldOption> {
  const levels = levelsOf(route);
  const outside = new Set<FieldOption>();
  const holders =
    levels.length === 1 ? last.flags : firstOf([last.flags, ...levels.map(({ own }) => own).reverse()]);
  for (const [name, flag] of levels.flatMap(({ own }) => [...own])) {
    if (flag.option && holders.get(name) !== flag) outside.add(flag.option);
  }
  return outside;
}
