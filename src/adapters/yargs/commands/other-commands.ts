import type { OtherCommands } from '../../../binding/target.js';
import { DefinitionError } from '../../../errors.js';
import { mapCommand, optionsWithin, subcommandsOf } from '../../../model/commands.js';
import type { Model } from '../../../model/model.js';
import type { AddedObject, Sibling } from '../app-state.js';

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
