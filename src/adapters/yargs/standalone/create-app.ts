// The yargs app of `parse` and `run`, set up as far as it can be before the command line is looked at.
import yargs, { type Argv } from 'yargs';
import { quietly } from '../../../errors.js';
import { absolutePath } from '../../../directories.js';
import { isRunnable, type CommandEntry } from '../../../model/commands.js';
import { unguarded } from '../../../model/mapping/guard.js';
import type { Model } from '../../../model/model.js';
import { addObject, prepareObject } from '../commands/add-object.js';
import { flagsOf, objectsIn, stateOf } from '../app-state.js';
import { rulesOf } from '../../../cli/args/flag-uses.js';
import { recordCalls } from '../internals/calls.js';
import { checkFree, checkNotRedefined } from '../options/clashes.js';
import { presetSettings, settleSettings } from './configured-settings.js';
import { checkUsageExitCode } from '../../../cli/lifecycle/exit.js';
import { helpWidth } from '../../../cli/help/layout.js';
import { topLevel, type Level } from '../../../cli/routing/levels.js';
import type { ParseOptions } from '../../../cli/options.js';
import { Router } from '../../../cli/routing/router.js';

/** The top of a program: the object of `parse`, or the root command of `run`. */
export interface Root {
  readonly model: Model;
  readonly entry?: CommandEntry;
  readonly subcommands: readonly CommandEntry[];
}

/** An app with the flags that the options ask for. */
export function newApp(options: ParseOptions): Argv {
  checkUsageExitCode(options);
  const app = yargs([], quietly(() => absolutePath('.')) ?? '/').wrap(helpWidth());
  recordCalls(app);
  presetSettings(app);
  if (options.name !== undefined) app.scriptName(options.name);
  if (options.version === undefined) app.version(false);
  else app.version(options.version);
  const describe = 'Show each setting and its source, then exit';
  if (options.printConfig) app.option('print-config', { type: 'boolean', describe });
  return app;
}

/** Adds the top level's flags, and gives `configure` its last word. */
export function addRoot(app: Argv, root: Root, options: ParseOptions, guard = unguarded): Level {
  const { model, entry, subcommands } = root;
  const prepared = prepareObject(model, { options, path: [], earlier: [] }, guard);
  guard(() => checkFree(app, prepared.flags));
  const runnable = !entry || isRunnable(model);
  const object = addObject(app, prepared, { entry, depth: 0, subcommands, alternatives: [], runnable });
  options.configure?.(app);
  guard(() => settleSettings(app, options));
  if (options.configure)
    guard(() => checkNotRedefined(app, flagsOf(objectsIn(app)), stateOf(app).declaredAgain));
  return topLevel(app, { entry, object, objects: objectsIn(app), subcommands }, options.completion === true);
}

export function routerFor(app: Argv, top: Level, { singleDash, getopt = false }: ParseOptions): Router {
  const rules = rulesOf(app);
  return new Router(app, top, {
    ...rules,
    clusters: rules.clusters && !singleDash,
    getopt,
  });
}
