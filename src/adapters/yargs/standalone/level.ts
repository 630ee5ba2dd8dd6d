import type { Argv } from 'yargs';
import { defaultsAmong, mapCommand, passesThrough, type CreationOptions } from '../../../model/commands.js';
import { positionalsOf, type Field, type MappingOptions } from '../../../model/model.js';
import { flagsOf, objectsIn } from '../commands/app-state.js';
import { knownFlags, type Syntax } from '../input/flag-uses.js';
import { enteredCommands, parserSettings } from '../internals.js';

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
  readonly takesPositionals: boolean;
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
  const hasShortH = ({ role, name, aliases }: Field): boolean =>
    role === 'flag' && [name, ...aliases].includes('h');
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
    takesPositionals: positionals.length > 0,
    passthroughAt: positionals.findIndex(({ passthrough }) => passthrough === true),
    defaultPassesThrough: defaults.some(passesThrough),
    leavesShortHelp: () =>
      flags.has('help') && !defaults.some((owner) => mapCommand(owner, options).fields.some(hasShortH)),
  };
}
