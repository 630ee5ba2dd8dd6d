import type { Argv } from 'yargs';
import { readersOf } from '../../../binding/target.js';
import { DefinitionError } from '../../../errors.js';
import {
  isLoaded,
  mapCommand,
  NAMELESS,
  optionsWithin,
  pathBelow,
  subcommandsOf,
  type CommandEntry,
} from '../../../model/commands.js';
import { shared } from '../../../shared.js';
import { type Mapped, type OtherCommands } from '../../../sources/source.js';
import type { AddedObject, Sibling } from '../app-state.js';
import { enteredCommands, knownFunctions, onAdded } from '../internals/commands.js';

type Located = Sibling & { readonly path: readonly string[] };

/** Maps commands and their subcommands. It skips lazy commands, and invalid ones, which fail when they are chosen. */
function describeCommands(commands: readonly Located[]): ReturnType<OtherCommands['describe']> {
  const objects: Mapped[] = [];
  const unmapped: (readonly string[])[] = [];
  const visit = ({ entry, options: outer, path }: Located): void => {
    if (!isLoaded(entry)) return void unmapped.push(path);
    const options = optionsWithin(entry, outer);
    try {
      objects.push({ model: mapCommand(entry.source, options), commandPath: path, options });
      for (const each of subcommandsOf(entry)) visit({ entry: each, options, path: pathBelow(path, each) });
    } catch (error) {
      if (!(error instanceof DefinitionError)) throw error;
    }
  };
  commands.forEach(visit);
  return { objects, unmapped };
}

/** The commands that were not chosen: the other subcommands, and the `siblings` in an existing app. */
export function findOtherCommands(
  objects: readonly AddedObject[],
  siblings: readonly Sibling[],
): OtherCommands {
  const idOf = (path: readonly string[], entry?: CommandEntry): string => [...path, entry?.name].join(' ');
  const entered = new Set(objects.map(({ commandPath, command }) => idOf(commandPath, command?.entry)));
  const below = objects.flatMap(({ command, commandPath, options }) =>
    (command?.subcommands ?? []).map((entry) => ({ entry, options, path: pathBelow(commandPath, entry) })),
  );
  const all = [...siblings.map((sibling) => ({ ...sibling, path: pathBelow([], sibling.entry) })), ...below];
  const others = all.filter(({ path, entry }) => !entered.has(idOf(path, entry)));
  let described: ReturnType<OtherCommands['describe']> | undefined;
  return {
    paths: others.map(({ path, entry }) => (entry.name === NAMELESS ? [...path, NAMELESS] : path)),
    describe: () => (described ??= describeCommands(others)),
  };
}

// A config file may have a section for each command, so the keys of other commands must not be reported as unknown.
// `command()` does not receive the app, so we search the app for the commands that it created.

/**
 * The commands that were added to any app since the last parse, by name. When yargs enters a command that was added in
 * a builder, it forgets that command's siblings, so this is the only record of them.
 */
const justAdded = shared('addedCommands', () => new Map<string, Sibling>());

/** The key under which the builder and the handler of a `command()` keep their command. */
const COMMAND = Symbol.for('flagfill.command');

function commandOfFunction(callback: object): Sibling | undefined {
  return (callback as { [COMMAND]?: Sibling })[COMMAND];
}

/** Records a command that `command()` created. The app may wrap either of its functions. */
export function recordCommand(sibling: Sibling, module: Record<'builder' | 'handler', object>): void {
  for (const each of [module.builder, module.handler]) Reflect.set(each, COMMAND, sibling);
  onAdded(module, () => justAdded.set(sibling.entry.name, sibling));
}

/** Returns the app's commands that share a source with these objects, and clears the record of added commands. */
export function takeSiblings(app: Argv, objects: readonly AddedObject[]): Sibling[] {
  const known = knownFunctions(app).flatMap((callback) => commandOfFunction(callback) ?? []);
  const isNested =
    enteredCommands(app).length > (objects.findLast(({ command }) => command)?.commandPath.length ?? 1);
  const all = new Set([...known, ...(isNested ? justAdded.values() : [])]);
  justAdded.clear();
  const identities = new Set(objects.flatMap(({ sources }) => sources.map(({ identity }) => identity)));
  return [...all].filter(({ options }) =>
    readersOf(options).some(({ identity }) => identities.has(identity)),
  );
}
