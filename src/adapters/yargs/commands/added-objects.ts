import type { Argv } from 'yargs';
import type { YargsOption } from '../../../model/yargs-options.js';
import { ensureAppState, type AddedObject } from '../app-state.js';
import { currentLevel, enteredCommands } from '../internals/commands.js';
import { middlewareOf } from '../internals/validation.js';

/** The objects of the current command and its parents, outermost first. */
export function listObjects(app: Argv): AddedObject[] {
  const { objects } = ensureAppState(app);
  return middlewareOf(app).flatMap((middleware) => objects.get(middleware) ?? []);
}

export function flagsOf(objects: readonly AddedObject[]): YargsOption[] {
  return objects.flatMap(({ flags }) => flags);
}

/** The command that is to run, if it is one of these objects. */
export function chosenAmong(app: Argv, objects: readonly AddedObject[]): AddedObject | undefined {
  const innermost = objects.findLast(({ command }) => command);
  const { depth, level = currentLevel(app) } = innermost?.command ?? {};
  return depth === enteredCommands(app).length && level === currentLevel(app) ? innermost : undefined;
}
