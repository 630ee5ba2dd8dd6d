// A route is the sequence of commands that a command line names. Each argument is read with the flags of the last
// command before it. In `dock -l debug run -l a=b`, the first `-l` belongs to `dock` and the second to `run`.
import type { Syntax } from '../../arguments/flag-uses.js';
import type { YargsOption } from '../../model/yargs-options.js';
import type { Flags, Level } from './levels.js';

/** A command that was named, or the top level, together with the default subcommands that follow it. */
export interface NamedCommand {
  /** The index of its name in the arguments, or -1 for the top level. */
  readonly at: number;
  readonly named: Level;
  readonly defaults: readonly Level[];
}

/** The commands from the top level to the one that will run. */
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

/** Merges maps of flags. If several have the same name, the earliest map keeps it. */
function mergeFlags(maps: readonly Flags[]): Flags {
  const flags = new Map(maps[0]);
  for (const map of maps.slice(1))
    for (const [name, flag] of map) if (!flags.has(name)) flags.set(name, flag);
  return flags;
}

/**
 * The syntax of the arguments after the command at `index`. A name is looked up in this command, then in its default
 * subcommands, and then in the built-in flags. Last come the commands named later, whose flags may precede them, as in
 * yargs.
 */
export function syntaxAfter(route: Route, index: number, rules: Omit<Syntax, 'flags'>): Syntax {
  const { named, defaults } = route[index] as NamedCommand;
  const later = levelsOf(route.slice(index + 1)).reverse();
  // An option with `global: false` is unavailable once any subcommand is named, even before that name.
  const { builtIn } = lastNamed(route).named;
  const own = (levels: readonly Level[]): Flags[] => levels.map((level) => level.own);
  return { ...rules, flags: mergeFlags([named.visible, ...own(defaults), builtIn, ...own(later)]) };
}

/**
 * The options whose name is taken by another option, such as `-l` of `dock` above. `argv` has one value for each name,
 * so yargs gets only the option that owns the name after the last command.
 */
export function shadowedOptions(route: Route, last: Syntax): Set<YargsOption> {
  const levels = levelsOf(route);
  const outside = new Set<YargsOption>();
  const holders =
    levels.length === 1 ? last.flags : mergeFlags([last.flags, ...levels.map(({ own }) => own).reverse()]);
  for (const [name, flag] of levels.flatMap(({ own }) => [...own])) {
    if (flag.option && holders.get(name) !== flag) outside.add(flag.option);
  }
  return outside;
}
