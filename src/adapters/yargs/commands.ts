import type { ArgumentsCamelCase, Argv, CommandModule } from 'yargs';
import type { Class, LazyCommand } from '../../decorators/options.js';
import { DefinitionError } from '../../errors.js';
import {
  entryOf,
  mapCommand,
  mayHavePositionals,
  optionsWithin,
  subcommandsOf,
  type CommandEntry,
  type CreationOptions,
} from '../../model/commands.js';
import { synopsisOf } from '../../model/labels.js';
import type { Model } from '../../model/model.js';
import { isRunnable } from './execute.js';
import type { FillOptions } from './guest.js';
import { commandLine, enteredCommands, isDescribingDefault } from './internals.js';
import { mount } from './mount.js';

/** The options of `command`. */
export interface CommandOptions extends FillOptions, CreationOptions {}

/** What differs between a host app and a standalone program. */
export interface Venue {
  /** Called once a command has been added. Returns whether help may be shown. */
  entered(app: Argv): boolean;
  /** The handler of every command. */
  handle(app: Argv, argv: ArgumentsCamelCase): void | Promise<void>;
}

/** Where in the tree a command stands. */
interface Position {
  readonly venue: Venue;
  readonly options: CommandOptions;
  /** The names of the commands that lead here. */
  readonly path: readonly string[];
}

/** A usage line such as `$0 copy <src> [options]`, and the description below it. */
export function usageOf(
  app: Argv,
  model: Model,
  commandWord: string,
  description: string | undefined,
): string {
  return `${commandLine(app)}${commandWord}${synopsisOf(model)} [options]${description ? `\n\n${description}` : ''}`;
}

/** Adds a command's own flags and help. Returns the function that adds its subcommands. */
export function enter(
  app: Argv,
  entry: CommandEntry,
  owner: Class,
  position: Position,
  alternatives: readonly CommandEntry[] = [],
): (withHelp: boolean) => void {
  const options = optionsWithin(entry, position.options);
  const model = mapCommand(owner, options);
  const subcommands = subcommandsOf(entry);
  const runnable = isRunnable(model.target);
  if (!runnable && subcommands.length === 0) {
    throw new DefinitionError(`${owner.name}: a command needs a run() method or subcommands; add one`);
  }
  const depth = enteredCommands(app).length;
  mount(app, model, options, position.path, { entry, depth, subcommands, alternatives, runnable });
  if (isDescribingDefault(app)) return () => undefined;

  const isOptional = runnable || subcommands.some((each) => each.default);
  app.usage(
    usageOf(
      app,
      model,
      subcommands.length === 0 ? '' : isOptional ? ' [command]' : ' <command>',
      entry.usage,
    ),
  );
  for (const [line, description] of entry.examples) app.example(line, description);
  return (withHelp) => {
    for (const each of subcommands)
      app.command(modulesOf(each, { ...position, options }, subcommands, withHelp));
  };
}

/** The usage line's positionals depend on initial values, so they take an instance. */
function synopsis(entry: CommandEntry, options: CommandOptions): string {
  const { source } = entry;
  return typeof source === 'function' && mayHavePositionals(source)
    ? synopsisOf(mapCommand(source, optionsWithin(entry, options)))
    : '';
}

async function loadEntry(lazy: LazyCommand): Promise<[CommandEntry, Class]> {
  const owner = await lazy.load();
  if (typeof owner !== 'function')
    throw new DefinitionError(`${lazy.name}: load() gave no class; return the class itself`);
  const entry = entryOf(owner);
  return [{ ...entry, name: lazy.name, usage: entry.usage ?? lazy.usage }, owner];
}

/**
 * A command as yargs takes it. With positionals it is registered twice: once as help should show it, and then under its
 * bare name, which replaces the first handler and leaves the words to us.
 */
export function modulesOf(
  entry: CommandEntry,
  parent: Position,
  siblings: readonly CommandEntry[],
  withHelp: boolean,
): CommandModule[] {
  const { name, source, hidden } = entry;
  const { venue } = parent;
  let host: Argv;
  const build = (app: Argv, loaded: CommandEntry, owner: Class): Argv => {
    host = app;
    const wasNamed = [name, ...entry.aliases].includes(enteredCommands(app).at(-1) ?? '');
    const addSubcommands = enter(
      app,
      loaded,
      owner,
      { ...parent, path: [...parent.path, name] },
      wasNamed ? [] : siblings,
    );
    if (!isDescribingDefault(app)) addSubcommands(venue.entered(app));
    return app;
  };
  const shown = {
    aliases: [...entry.aliases, ...(entry.default ? ['$0'] : [])],
    describe: hidden ? (false as const) : (entry.usage ?? ''),
    deprecated: entry.deprecated,
  };
  const real: CommandModule = {
    ...shown,
    command: name,
    builder:
      typeof source === 'function'
        ? (app: Argv) => build(app, entry, source)
        : async (app: Argv) => build(app, ...(await loadEntry(source))),
    handler: (argv) => venue.handle(host, argv),
  };
  const positionals = withHelp && !hidden ? synopsis(entry, parent.options) : '';
  if (positionals === '') return [real];
  return [
    { ...shown, command: name + positionals, handler: () => undefined },
    { ...real, describe: false },
  ];
}
