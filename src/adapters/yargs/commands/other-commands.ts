import type { Argv, CommandModule } from 'yargs';
import { readersOf, type OtherCommands } from '../../../binding/target.js';
import { DefinitionError } from '../../../errors.js';
import { mapCommand, optionsWithin, subcommandsOf } from '../../../model/commands.js';
import type { Model } from '../../../model/model.js';
import { shared } from '../../../shared.js';
import type { AddedObject, Sibling } from '../app-state.js';
import { enteredCommands, knownBuilders, onAdded } from '../internals/commands.js';

/** A command and all below it. A lazy one is not known, and one with a mistake is told of that when it is chosen. */
function modelsOf({ entry, options: outer }: Sibling): Model[] {
  const options = optionsWithin(entry, outer);
  if (typeof entry.source !== 'function') return [];
  try {
    return [
      mapCommand(entry.source, options),
      ...subcommandsOf(entry).flatMap((each) => modelsOf({ entry: each, options })),
    ];
  } catch (error) {
    if (error instanceof DefinitionError) return [];
    throw error;
  }
}

/** The commands that were not chosen: those below each of ours, and the `siblings` that a host app has beside them. */
export function otherCommandsOf(
  objects: readonly AddedObject[],
  siblings: readonly Sibling[],
): OtherCommands {
  const entered = new Set(objects.map(({ commandPath }) => commandPath.join(' ')));
  const below = objects.flatMap(({ command, commandPath, options }) =>
    (command?.subcommands ?? []).map((entry) => ({ entry, options, path: [...commandPath, entry.name] })),
  );
  const all = [...siblings.map((sibling) => ({ ...sibling, path: [sibling.entry.name] })), ...below];
  const others = all.filter(({ path }) => !entered.has(path.join(' ')));
  return { paths: others.map(({ path }) => path), models: () => others.flatMap(modelsOf) };
}

// A config file may have a section for each of an app's commands, so the keys of those that were not chosen are no
// unknown keys. `command()` is given no app, so the app is searched for the commands that it has made.

/**
 * The commands that have been added to any app since the last parse, by name. Once yargs enters a command that was added
 * in a builder, it has forgotten those beside it, and they are found only here.
 */
const justAdded = shared('addedCommands', () => new Map<string, Sibling>());

/** The key under which the builder of a `command()` keeps its command. */
const COMMAND = Symbol.for('flagfill.command');

function commandOfBuilder(builder: object): Sibling | undefined {
  return (builder as { [COMMAND]?: Sibling })[COMMAND];
}

/** Notes what `command()` has made. `modules` are the forms in which it may be added. */
export function noteCommand(sibling: Sibling, modules: readonly CommandModule[]): void {
  for (const module of modules) {
    Reflect.set(module.builder as object, COMMAND, sibling);
    onAdded(module, () => justAdded.set(sibling.entry.name, sibling));
  }
}

/** The app's commands that read one of the sources of these objects. */
export function takeSiblings(app: Argv, objects: readonly AddedObject[]): Sibling[] {
  const known = knownBuilders(app).flatMap((builder) => commandOfBuilder(builder) ?? []);
  const isNested =
    enteredCommands(app).length > (objects.findLast(({ command }) => command)?.commandPath.length ?? 1);
  const all = new Set([...known, ...(isNested ? justAdded.values() : [])]);
  justAdded.clear();
  const identities = new Set(objects.flatMap(({ sources }) => sources.map(({ identity }) => identity)));
  return [...all].filter(({ options }) =>
    readersOf(options).some(({ identity }) => identities.has(identity)),
  );
}
