import type { Argv, CommandModule } from 'yargs';
import type { Class } from '../../../decorators/options.js';
import { DefinitionError } from '../../../errors.js';
import {
  isRunnable,
  loadEntry,
  mapCommand,
  optionsWithin,
  positionalsSynopsis,
  subcommandsOf,
  type CommandEntry,
  type CreationOptions,
} from '../../../model/commands.js';
import { usageLine } from '../../../model/usage.js';
import { commandLine, enteredCommands, isDescribingDefault, shortenCommand } from '../internals.js';
import { addObject, type Position } from './add-object.js';
import { stateOf, type FillOptions } from './app-state.js';
import { keepDollars } from './dollars.js';

/** The options of `command`. */
export interface CommandOptions extends FillOptions, CreationOptions {}

export function setUsage(app: Argv, line: string, text: string | undefined): void {
  app.usage(text ? `${line}\n\n${keepDollars(text)}` : line);
}

/** Adds a command's own flags and help. Returns the function that adds its subcommands. */
export function addCommand(
  app: Argv,
  entry: CommandEntry,
  owner: Class,
  outer: Position<CommandOptions>,
  alternatives: readonly CommandEntry[] = [],
): () => void {
  const position = { ...outer, options: optionsWithin(entry, outer.options) };
  const model = mapCommand(owner, position.options);
  const subcommands = subcommandsOf(entry);
  const runnable = isRunnable(model);
  if (!runnable && subcommands.length === 0) {
    throw new DefinitionError(`${owner.name}: a command needs a run() method or subcommands; add one`);
  }
  addObject(app, model, position, {
    entry,
    depth: enteredCommands(app).length,
    subcommands,
    alternatives,
    runnable,
  });
  if (isDescribingDefault(app)) return () => undefined;

  setUsage(app, usageLine(commandLine(app), model, subcommands, position.hooks.optionsAt), entry.usage);
  for (const [line, description] of entry.examples) app.example(keepDollars(line), description);
  return () => {
    const listed = position.hooks.entered(app);
    for (const each of subcommands) {
      const synopsis = listed ? positionalsSynopsis(each, position.options) : '';
      app.command(moduleOf(each, position, subcommands, synopsis));
    }
  };
}

/** A command as yargs takes it. The positionals in `synopsis` are for help only: yargs leaves the words to us. */
export function moduleOf(
  entry: CommandEntry,
  parent: Position<CommandOptions>,
  siblings: readonly CommandEntry[],
  synopsis: string,
): CommandModule {
  const { name, aliases, source } = entry;
  let host: Argv;
  const build = (app: Argv, loaded: CommandEntry, owner: Class): Argv => {
    host = app;
    stateOf(app).builders.add(builder);
    const wasNamed = [name, ...aliases].includes(enteredCommands(app).at(-1) ?? '');
    if (wasNamed) shortenCommand(app, name);
    const position = { ...parent, path: [...parent.path, name] };
    const addSubcommands = addCommand(app, loaded, owner, position, wasNamed ? [] : siblings);
    addSubcommands();
    return app;
  };
  const builder =
    typeof source === 'function'
      ? (app: Argv) => build(app, entry, source)
      : async (app: Argv) => build(app, ...(await loadEntry(source)));
  return {
    command: name + synopsis,
    aliases: [...aliases, ...(entry.default ? ['$0'] : [])],
    describe: entry.hidden ? false : (entry.usage ?? ''),
    deprecated: entry.deprecated,
    builder,
    handler: (argv) => parent.hooks.handle(host, argv),
  };
}
