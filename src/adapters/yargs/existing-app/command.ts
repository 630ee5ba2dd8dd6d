import type { ArgumentsCamelCase, Argv } from 'yargs';
import { readersOf } from '../../../binding/target.js';
import type { Class, LazyCommand } from '../../../decorators/options.js';
import {
  claimCommandNames,
  describeCommand,
  isLoaded,
  isRunnable,
  loadEntry,
  mapChosen,
  NAMELESS,
  optionsWithin,
  pathBelow,
  positionalsSynopsis,
  type CommandEntry,
  type CreationOptions,
  type LoadedEntry,
} from '../../../model/commands.js';
import { synopsisOf } from '../../../model/descriptions/labels.js';
import { isPromise } from '../../../values/custom.js';
import { type FillOptions } from '../app-state.js';
import { recordCommand } from '../commands/other-commands.js';
import { currentLevel, enteredCommands, isFreshLevel, isParsing } from '../internals/commands.js';
import type { ArgvOf } from './fill.js';
import { runParsed, runUnparsed } from './handler.js';
import { isForHelp, keepDollars } from './help.js';
import { addToExistingApp } from './hooks.js';
import { ensureExistingState } from './state.js';

/** The options of `command`. */
export interface CommandOptions extends FillOptions, CreationOptions {}

/** The yargs command module that `command` returns. */
export interface ClassCommand<Config = object, IsLazy = false> {
  /** The name, followed by the positional arguments. */
  command: string;
  /** The other names, with `$0` for a default command. */
  aliases: string[];
  /** The help text, or `false` for a hidden command. */
  describe: string | false;
  /** Whether the command is deprecated, or the reason. */
  deprecated: string | boolean | undefined;
  /** Adds the fields and subcommands. It returns a promise if the command is lazy or its own `builder` does. */
  builder: <T>(
    app: Argv<T>,
  ) => IsLazy extends true ? Promise<Argv<T>> : Argv<T & ArgvOf<Config, undefined, true>>;
  /** Calls `run` on the filled instance. */
  handler: (argv: object) => void | Promise<void>;
}

/**
 * Turns a class into a command module for an existing yargs app. Pass the result to `app.command()`, or export it from
 * a file for `commandDir`.
 *
 * @example app.command(command(Connect)).parse()
 * @see docs/existing-app.md
 */
export function command<Config extends object>(
  commandClass: Class<Config>,
  options?: CommandOptions,
): ClassCommand<Config>;
/** The same for a command that is loaded when the user chooses it. Its builder returns a promise. */
export function command(commandClass: LazyCommand, options?: CommandOptions): ClassCommand<object, true>;
/** The same for a command of either kind. */
export function command(
  commandClass: Class | LazyCommand,
  options?: CommandOptions,
): ClassCommand<object, boolean>;
export function command(
  commandClass: Class | LazyCommand,
  options: CommandOptions = {},
): ClassCommand<object, boolean> {
  const entry = claimCommandNames(describeCommand(commandClass));
  // Fail early if `sources` contains something that is not a source.
  readersOf(options);
  const module = createModule(entry, { options, path: [], subcommands: [] });
  recordCommand({ entry, options }, module);
  return module;
}

/** What a command inherits from its parent class command. */
interface Parent {
  readonly options: CommandOptions;
  /** The names of our commands that lead here. */
  readonly path: readonly string[];
  readonly subcommands: readonly CommandEntry[];
}

/** Calls `next` with a value, after waiting for it only if it is a promise. */
function andThen<T, U>(value: T | PromiseLike<T>, next: (value: T) => U | Promise<U>): U | Promise<U> {
  return isPromise(value) ? Promise.resolve(value).then(next) : next(value);
}

function buildCommand(app: Argv, entry: LoadedEntry, parent: Parent, isLazy: boolean): Argv | Promise<Argv> {
  const options = optionsWithin(entry, parent.options);
  const path = pathBelow(parent.path, entry);
  const { model, subcommands } = mapChosen(entry, options);
  const entered = enteredCommands(app);
  const wasNamed = [entry.name, ...entry.aliases].includes(entered.at(-1) ?? '');
  const alternatives = wasNamed ? [] : parent.subcommands;
  const runnable = isRunnable(model);
  const role = {
    entry,
    depth: entered.length,
    level: currentLevel(app),
    subcommands,
    alternatives,
    runnable,
  };
  const isOnlyListed = isForHelp(app);
  if (!isOnlyListed) {
    ensureExistingState(app).failed = false;
    if (!runnable) app.demandCommand(1);
    // yargs writes the usage line itself, but it was not told the positional arguments of a lazy command.
    const line =
      ['$0', ...entered.slice(0, wasNamed ? -1 : undefined), ...pathBelow([], entry)].join(' ') +
      synopsisOf(model);
    if (isLazy) app.usage(entry.usage && !entry.hidden ? `${line}\n\n${keepDollars(entry.usage)}` : line);
  }
  return andThen(entry.builder?.(app), () => {
    addToExistingApp(app, model, options, path, role);
    for (const [example, description] of entry.examples) app.example(keepDollars(example), description);
    for (const each of isOnlyListed ? [] : subcommands)
      app.command(createModule(each, { options, path, subcommands }));
    return app;
  });
}

/** Creates the yargs command module. It names the positional arguments only for help; flagfill assigns them itself. */
function createModule(entry: CommandEntry, parent: Parent): ClassCommand {
  const loaded = (): LoadedEntry | Promise<LoadedEntry> => (isLoaded(entry) ? entry : loadEntry(entry));
  let instance: Argv | undefined;
  const builder = (app: Argv): Argv | Promise<Argv> => {
    instance = app;
    ensureExistingState(app).isWritingHelp ||= !isFreshLevel(app);
    return andThen(loaded(), (whole) => buildCommand(app, whole, parent, !isLoaded(entry)));
  };
  return {
    command: entry.name + positionalsSynopsis(entry, parent.options),
    aliases: [...entry.aliases, ...(entry.default && entry.name !== NAMELESS ? [NAMELESS] : [])],
    describe: entry.hidden ? false : (entry.usage ?? ''),
    deprecated: entry.deprecated,
    // yargs accepts a builder that is sometimes asynchronous, although its types do not.
    builder: builder as ClassCommand['builder'],
    handler: (argv) =>
      instance && isParsing(instance)
        ? runParsed(instance, argv as ArgumentsCamelCase)
        : andThen(loaded(), (whole) => runUnparsed(whole, parent.options, argv as ArgumentsCamelCase)),
  };
}
