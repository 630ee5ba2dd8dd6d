// Creates and sets up the yargs instance of `parse` and `run`.

import type { Argv } from 'yargs';
import { syntaxRules } from '../../../arguments/flag-uses.js';
import { helpWidth } from '../../../cli/help/layout.js';
import { checkUsageExitCode } from '../../../cli/exit/exit.js';
import { createTopLevel, type Level } from '../../../cli/routing/levels.js';
import { prepareObject } from '../../../binding/prepare-object.js';
import { Router } from '../../../cli/routing/router.js';
import { commandOf } from '../../../decorators/declarations.js';
import { DefinitionError } from '../../../errors.js';
import { checkNoBuilder, isRunnable, type CommandEntry } from '../../../model/commands.js';
import { usageLine } from '../../../model/descriptions/usage.js';
import { unguarded } from '../../../model/mapping/guard.js';
import { className } from '../../../model/mapping/mapper.js';
import type { Model } from '../../../model/model.js';
import { ensureAppState } from '../app-state.js';
import { addObject } from '../commands/add-object.js';
import { listObjects } from '../commands/added-objects.js';
import { createYargs } from '../create-yargs.js';
import { forgetCalls, recordCalls } from '../internals/calls.js';
import { commandNames } from '../internals/commands.js';
import { checkNamesAreFree, checkNotRedefined } from '../options/clashes.js';
import { createView } from '../options/view.js';
import { applyFixedSettings } from './configured-settings.js';
import type { ParseOptions } from './options.js';

/** The top level of a program: the object of `parse`, or the root command of `run`. */
export interface Root {
  readonly model: Model;
  readonly entry?: CommandEntry;
  readonly subcommands: readonly CommandEntry[];
}

/** Creates a yargs instance with the built-in flags that the options ask for. */
export function createApp(options: ParseOptions): Argv {
  checkUsageExitCode(options);
  const app = createYargs().wrap(helpWidth());
  recordCalls(app);
  if (options.name !== undefined) app.scriptName(options.name);
  if (options.version === undefined) app.version(false);
  else app.version(options.version);
  const describe = 'Show each setting and its source, then exit';
  if (options.printConfig) app.option('print-config', { type: 'boolean', describe });
  return app;
}

/** Adds the flags of the top level, and then calls `configure`. */
export function addRoot(app: Argv, root: Root, options: ParseOptions, guard = unguarded): Level {
  const { model, entry, subcommands } = root;
  guard(() => checkNoBuilder(commandOf(model.target.constructor) ?? {}, className(model.target)));
  const prepared = prepareObject(model, { options, path: [], earlier: [] }, guard);
  guard(() => checkNamesAreFree(app, prepared.flags));
  const runnable = !entry || isRunnable(model);
  const object = addObject(app, prepared, { entry, depth: 0, subcommands, alternatives: [], runnable });
  options.configure?.(app);
  guard(() => applyFixedSettings(app, options));
  guard(() => {
    if (!options.configure) return;
    if (commandNames(app).length > 0 || listObjects(app).length > 1)
      throw new DefinitionError(
        'configure cannot add commands, completion or objects; use subcommands, the option completion or @Group, or call fill on an app of your own',
      );
    checkNotRedefined(app, object.flags, ensureAppState(app).declaredAgain);
  });
  return createTopLevel(createView(app), { entry, object, subcommands }, options.completion === true);
}

export function createRouter(app: Argv, top: Level, { singleDash, getopt = false }: ParseOptions): Router {
  const rules = syntaxRules(createView(app));
  return new Router(top, {
    ...rules,
    clusters: rules.clusters && !singleDash,
    getopt,
  });
}

/**
 * Sets the usage line and examples of a command. As in yargs, a command does not inherit the examples or epilogue of
 * its parent.
 */
export function describeInHelp(
  app: Argv,
  { model, subcommands, entry }: Root,
  path: readonly string[],
  usage = entry?.usage,
): void {
  const line = usageLine(['$0', ...path].join(' '), model, subcommands, 'start');
  app.usage(usage ? `${line}\n\n${usage}` : line);
  forgetCalls(app, 'example');
  forgetCalls(app, 'epilogue');
  for (const [example, description] of entry?.examples ?? []) app.example(example, description);
}
