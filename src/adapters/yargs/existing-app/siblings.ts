// A config file may have a section for each of an app's commands, so the keys of those that were not chosen are no
// unknown keys. `command()` is given no app, so the app is searched for the commands that it has made.
import type { Argv, CommandModule } from 'yargs';
import { readersOf } from '../../../binding/target.js';
import { shared } from '../../../shared.js';
import type { AddedObject, Sibling } from '../app-state.js';
import { enteredCommands, knownBuilders, onAdded } from '../internals/commands.js';

const byBuilder = shared('siblings', () => new WeakMap<object, Sibling>());

/**
 * The commands that have been added to any app since the last parse, by name. Once yargs enters a command that was added
 * in a builder, it has forgotten those beside it, and they are found only here.
 */
const justAdded = shared('addedCommands', () => new Map<string, Sibling>());

/** Notes what `command()` has made. `modules` are the forms in which it may be added. */
export function noteCommand(sibling: Sibling, modules: readonly CommandModule[]): void {
  for (const module of modules) {
    byBuilder.set(module.builder as object, sibling);
    onAdded(module, () => justAdded.set(sibling.entry.name, sibling));
  }
}

/** The app's commands that read one of the sources of these objects. */
export function siblingsIn(app: Argv, objects: readonly AddedObject[]): Sibling[] {
  const known = knownBuilders(app).flatMap((builder) => byBuilder.get(builder) ?? []);
  const isNested =
    enteredCommands(app).length > (objects.findLast(({ command }) => command)?.commandPath.length ?? 1);
  const all = new Set([...known, ...(isNested ? justAdded.values() : [])]);
  justAdded.clear();
  const identities = new Set(objects.flatMap(({ sources }) => sources.map(({ identity }) => identity)));
  return [...all].filter(({ options }) =>
    readersOf(options).some(({ identity }) => identities.has(identity)),
  );
}
