import { fieldsOf, createTarget, type LoadOptions, type Target } from './target.js';
import { fieldError } from '../model/checks/name-checks.js';
import { createYargsOptions, type YargsOption } from '../model/yargs-options.js';
import { unguarded } from '../model/mapping/guard.js';
import type { Model } from '../model/model.js';

/** An object with its sources and flags, before it is added to a yargs instance. */
export interface PreparedObject<Options extends LoadOptions = LoadOptions> extends Target {
  readonly options: Options;
  readonly flags: readonly YargsOption[];
}

/** Where an object is in the tree of commands. */
export interface Position<Options> {
  readonly options: Options;
  /** The names of the commands that lead here. */
  readonly path: readonly string[];
  /** The objects of those commands, and any others that were added before. */
  readonly earlier: readonly Target[];
  /** Set if yargs will read `--no-cache` as `cache: false`, even where a field has that very name. */
  readonly negation?: string | undefined;
}

export function prepareObject<Options extends LoadOptions>(
  model: Model,
  position: Position<Options>,
  guard = unguarded,
): PreparedObject<Options> {
  const { options, path, earlier, negation } = position;
  for (const field of model.fields.filter(
    (each) => each.role === 'envOnly' && !each.variables[0] && !each.options.rest,
  )) {
    guard(() => {
      throw fieldError(field, 'is envOnly and has no environment variable; add env, or the option envPrefix');
    });
  }
  const target = createTarget(model, options, path, earlier);
  return { ...target, options, flags: createYargsOptions(fieldsOf(target), negation) };
}
