import type { ArgumentsCamelCase, Argv, CommandModule } from 'yargs';
import { readersOf } from '../../../binding/target.js';
import { warnAboutProgram } from '../../../binding/warn.js';
import { setExitCode } from '../../../cli/lifecycle/exit-code.js';
import type { Class, LazyCommand } from '../../../decorators/options.js';
import { describeRenamedCommands } from '../../../model/checks/renamed-classes.js';
import {
  claimCommandNames,
  describeCommand,
  isLoaded,
  isRunnable,
  loadEntry,
  mapChosen,
  optionsWithin,
  positionalsSynopsis,
  type CommandEntry,
  type CreationOptions,
  type LoadedEntry,
} from '../../../model/commands.js';
import { synopsisOf } from '../../../model/descriptions/labels.js';
import { ensureAppState, type FillOptions } from '../app-state.js';
import { recordCommand } from '../commands/other-commands.js';
import { runCommand } from '../commands/run-command.js';
import { enteredCommands, isFreshLevel, rejectOldYargs } from '../internals/commands.js';
import { isForHelp, keepDollars } from './help.js';
import { addToExistingApp } from './hooks.js';

/**
 * Turns a class into a command for an existing yargs app. Pass the result to `app.command()`, or export it from a file
 * for `commandDir`.
 *
 * @example app.command(command(Connect)).parse()
 * @see docs/existing-app.md
 */
export function command(
  commandClass: Class | LazyCommand,
  options: CommandOptions = {},
): CommandModule[] & CommandModule {
  const entry = claimCommandNames(describeCommand(commandClass));
  // Fail early if `sources` contains something that is not a source.
  readersOf(options);
  const module = createModule(entry, { options, path: [], subcommands: [] });
  rejectOldYargs(module);
  const both = Object.assign([module], module);
  recordCommand({ entry, options }, [module, both]);
  return both;
}

/** Runs the chosen command unless there was a failure. yargs may call the handler even after one. */
export function runUnlessFailed(app: Argv, argv: ArgumentsCamelCase): void | Promise<void> {
  const state = ensureAppState(app);
  const result = state.results.get(argv);
  if (!result || result.problems.length > 0 || state.failed) return undefined;
  const code = runCommand(result, argv);
  if (typeof code !== 'object') return setExitCode(code);
  return code.then(setExitCode, (error: unknown) => {
    state.thrown = { error };
    throw error;
  });
}

/** The options of `command`. */
export interface CommandOptions extends FillOptions, CreationOptions {}

/** What a command inherits from its parent class command. */
interface Parent {
  readonly options: CommandOptions;
  /** The names of our commands that lead here. */
  readonly path: readonly string[];
  readonly subcommands: readonly CommandEntry[];
}

function buildCommand(app: Argv, entry: LoadedEntry, parent: Parent, isListedInFull: boolean): Argv {
  const options = optionsWithin(entry, parent.options);
  const path = [...parent.path, entry.name];
  const { model, subcommands } = mapChosen(entry, options);
  const entered = enteredCommands(app);
  const wasNamed = [entry.name, ...entry.aliases].includes(entered.at(-1) ?? '');
  const alternatives = wasNamed ? [] : parent.subcommands;
  const role = { entry, depth: entered.length, subcommands, alternatives, runnable: isRunnable(model) };
  addToExistingApp(app, model, options, path, role);
  for (const [example, description] of entry.examples) app.example(keepDollars(example), description);
  if (isForHelp(app)) return app;

  ensureAppState(app).failed = false;
  // yargs writes the usage line itself, but it was not told the positional arguments of a lazy or hidden command.
  if (!isListedInFull) {
    const line = ['$0', ...entered].join(' ') + synopsisOf(model);
    app.usage(entry.usage && !entry.hidden ? `${line}\n\n${keepDollars(entry.usage)}` : line);
  }

  for (const each of subcommands) app.command(createModule(each, { options, path, subcommands }));
  return app;
}

/** Creates the yargs command module. It names the positional arguments only for help; flagfill assigns them itself. */
export function createModule(entry: CommandEntry, parent: Parent): CommandModule {
  for (const message of describeRenamedCommands([entry])) warnAboutProgram(parent.options, message);
  let instance: Argv;
  const builder = (app: Argv): Argv | Promise<Argv> => {
    instance = app;
    const state = ensureAppState(app);
    state.builders.add(builder);
    state.isWritingHelp ||= !isFreshLevel(app);
    if (isLoaded(entry)) return buildCommand(app, entry, parent, !entry.hidden);
    return loadEntry(entry).then((loaded) => buildCommand(app, loaded, parent, false));
  };
  return {
    command: entry.name + positionalsSynopsis(entry, parent.options),
    aliases: [...entry.aliases, ...(entry.default ? ['$0'] : [])],
    describe: entry.hidden ? false : (entry.usage ?? ''),
    deprecated: entry.deprecated,
    // yargs accepts a builder that is sometimes asynchronous, although its types do not.
    builder: builder as (app: Argv) => Argv,
    handler: (argv) => runUnlessFailed(instance, argv),
  };
}
