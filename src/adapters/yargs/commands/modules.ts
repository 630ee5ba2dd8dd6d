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
import { commandLine, enteredCommands, isDescribingDefault } from '../internals.js';
import { addObject, type Position } from './add-object.js';
import type { FillOptions } from './app-state.js';

/** The options of `command`. */
export interface CommandOptions extends FillOptions, CreationOptions {}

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

  app.usage([usageLine(commandLine(app), model, subcommands), entry.usage].filter(Boolean).join('\n\n'));
  for (const [line, description] of entry.examples) app.example(line, description);
  return () => {
    const listed = position.hooks.entered(app);
    for (const each of subcommands) {
      const module = moduleOf(each, position, subcommands);
      app.command(listed ? withPositionals(module, each, position.options) : [module]);
    }
  };
}

/** A command as yargs takes it. It declares no positionals, which leaves the words to us. */
export function moduleOf(
  entry: CommandEntry,
  parent: Position<CommandOptions>,
  siblings: readonly CommandEntry[],
): CommandModule {
  const { name, aliases, source } = entry;
  let host: Argv;
  const build = (app: Argv, loaded: CommandEntry, owner: Class): Argv => {
    host = app;
    const wasNamed = [name, ...aliases].includes(enteredCommands(app).at(-1) ?? '');
    addCommand(app, loaded, owner, { ...parent, path: [...parent.path, name] }, wasNamed ? [] : siblings)();
    return app;
  };
  return {
    command: name,
    aliases: [...aliases, ...(entry.default ? ['$0'] : [])],
    describe: entry.hidden ? false : (entry.usage ?? ''),
    deprecated: entry.deprecated,
    builder:
      typeof source === 'function'
        ? (app: Argv) => build(app, entry, source)
        : async (app: Argv) => build(app, ...(await loadEntry(source))),
    handler: (argv) => parent.hooks.handle(host, argv),
  };
}

/** To show its positionals in help, a command is registered twice. The second takes the place of the first's handler. */
export function withPositionals(
  module: CommandModule,
  entry: CommandEntry,
  options: CommandOptions,
): CommandModule[] {
  const positionals = entry.hidden ? '' : positionalsSynopsis(entry, options);
  if (positionals === '') return [module];
  return [
    { ...module, command: entry.name + positionals },
    { ...module, describe: false },
  ];
}
