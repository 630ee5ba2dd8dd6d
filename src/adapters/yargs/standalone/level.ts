import type { Argv } from 'yargs';
import { defaultsAmong, mapCommand, passesThrough, type CreationOptions } from '../../../model/commands.js';
import { positionalsOf, type Field, type MappingOptions, type Model } from '../../../model/model.js';
import { flagsOf, objectsIn } from '../commands/app-state.js';
import { knownFlags, type Syntax } from '../input/flag-uses.js';
import { enteredCommands, parserSettings } from '../internals.js';
import { optionsFor } from '../options/field-options.js';

/** What is known at the level of commands that yargs has reached. */
export interface Level {
  readonly syntax: Syntax;
  readonly fields: readonly Field[];
  /** The command words that yargs has routed by. */
  readonly entered: readonly string[];
  /** The words that may come next as a command. */
  readonly commands: readonly string[];
  /** Whether nothing else may come next. */
  readonly needsCommand: boolean;
  readonly positionals: readonly Field[];
  /** How many positionals come before one with `passthrough: true`, or -1. */
  readonly passthroughAt: number;
  /** Whether the default command has such a one, so that only it can tell whose a flag is. */
  readonly defaultPassesThrough: boolean;
  /** Whether `-h` is free to mean `--help`. The default command, whose flags are not known yet, may have it. */
  leavesShortHelp(): boolean;
}

interface LevelOptions extends MappingOptions, CreationOptions {
  readonly singleDash?: boolean;
  readonly completion?: boolean;
}

/** The same level, with the flags and positionals of the command that would run by default. */
export function withDefaultCommand(app: Argv, options: LevelOptions): Level {
  const level = levelOf(app, options);
  const { command } = objectsIn(app).findLast((object) => object.command) ?? {};
  const models = defaultsAmong(command?.subcommands ?? []).map((owner) => mapCommand(owner, options));
  const added = knownFlags(
    app,
    optionsFor(
      models.flatMap(({ fields }) => fields),
      undefined,
    ),
  );
  const positionals = models.length > 0 ? positionalsOf(models.at(-1) as Model) : level.positionals;
  return {
    ...level,
    syntax: { ...level.syntax, flags: new Map([...added, ...level.syntax.flags]) },
    positionals,
    passthroughAt: positionals.findIndex(({ passthrough }) => passthrough === true),
    defaultPassesThrough: false,
  };
}

export function levelOf(app: Argv, options: LevelOptions): Level {
  const objects = objectsIn(app);
  const { model, command } = objects.findLast((object) => object.command) ?? {};
  const flags = knownFlags(app, flagsOf(objects));
  const settings = parserSettings(app);
  const clusters = !options.singleDash && settings['short-option-groups'] !== false;
  const entered = [...enteredCommands(app)];
  const commands = command?.subcommands.flatMap(({ name, aliases }) => [name, ...aliases]) ?? [];
  const defaults = defaultsAmong(command?.subcommands ?? []);
  const positionals = model ? positionalsOf(model) : [];
  const hasShortH = (field: Field): boolean =>
    optionsFor([field], undefined).some(({ spellings }) => spellings.includes('h'));
  return {
    syntax: {
      flags,
      clusters,
      negation: settings['negation-prefix'] ?? 'no-',
      greedyArrays: settings['greedy-arrays'] !== false,
    },
    fields: objects.flatMap((object) => object.model.fields),
    entered,
    commands: options.completion && entered.length === 0 ? [...commands, 'completion'] : commands,
    needsCommand: commands.length > 0 && defaults.length + positionals.length === 0,
    positionals,
    passthroughAt: positionals.findIndex(({ passthrough }) => passthrough === true),
    defaultPassesThrough: defaults.some(passesThrough),
    leavesShortHelp: () =>
      flags.has('help') &&
      !flags.has('h') &&
      !defaults.some((owner) => mapCommand(owner, options).fields.some(hasShortH)),
  };
}
