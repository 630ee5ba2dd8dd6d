import type { Argv } from 'yargs';
import { checkNegations } from '../../../model/checks/name-checks.js';
import type { Model } from '../../../model/model.js';
import { addObject, prepareObject, setUp } from '../commands/add-object.js';
import { objectsIn, type CommandRole, type FillOptions } from '../app-state.js';
import { checkFree } from '../options/clashes.js';
import { parsedNegation } from '../options/parser-settings.js';
import { addForHelp, isForHelp } from './default-help.js';
import { hostHooks } from './hooks.js';
import { checkTreeOptions } from './unsupported.js';

/** Adds a model to someone else's app. `path` has the names of our commands that lead to it. */
export function addToHost(
  app: Argv,
  model: Model,
  options: FillOptions,
  path: readonly string[],
  command?: CommandRole,
): void {
  checkNegations(model);
  const object = prepareObject(model, {
    options,
    path,
    earlier: objectsIn(app),
    negation: parsedNegation(app),
  });
  setUp(app, hostHooks);
  if (isForHelp(app)) return addForHelp(app, object);
  checkTreeOptions(app, object, command);
  checkFree(app, object.flags);
  addObject(app, object, command);
}
