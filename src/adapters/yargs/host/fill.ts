import type { Argv } from 'yargs';
import { DefinitionError } from '../../../errors.js';
import { synopsisOf } from '../../../model/labels.js';
import { mapObject } from '../../../model/mapper.js';
import { addObject } from '../commands/add-object.js';
import type { FillOptions } from '../commands/app-state.js';
import { lacksUsageLine } from '../internals.js';
import { hostHooks } from './hooks.js';

/**
 * Adds an object's flags to an existing yargs app, and returns the app. The object is filled when the app parses,
 * before any handler; problems go through the app's own failure handling.
 *
 * @example await fill(yargs(hideBin(process.argv)), config, { envPrefix: 'App' }).strict().parse()
 */
export function fill<T>(app: Argv<T>, object: object, options: FillOptions = {}): Argv<T> {
  if (typeof (app as Partial<Argv> | undefined)?.option !== 'function')
    throw new DefinitionError('fill takes a yargs instance first, as in fill(yargs(args), config)');
  const model = mapObject(object, options);
  // yargs 17's `require('yargs')` is a stand-in for an instance, which its methods return.
  const host = app.string([]) as Argv;
  addObject(host, model, { hooks: hostHooks, options, path: [] });
  if (synopsisOf(model) && lacksUsageLine(host)) app.usage(`$0${synopsisOf(model)}`);
  return app;
}
