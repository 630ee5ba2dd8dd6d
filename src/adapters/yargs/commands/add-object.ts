import type { Argv } from 'yargs';
import { hideDeclaredSecrets } from '../../../binding/masking.js';
import { fieldsOf, targetOf, type Target } from '../../../binding/target.js';
import { mistake } from '../../../model/checks/name-checks.js';
import { unguarded } from '../../../model/mapping/guard.js';
import type { Model } from '../../../model/model.js';
import { onOptionWithDefault } from '../internals/options.js';
import { beforeValidation } from '../internals/validation.js';
import { optionsFor } from '../../../model/field-options.js';
import { registerOptions } from '../options/register.js';
import { flagsOf, objectsIn, stateOf, type AddedObject, type FillOptions, type Hooks } from '../app-state.js';
import { fillOnce } from './fill-objects.js';

/** An object with its sources and flags, before the app has those. */
export type PreparedObject = Omit<AddedObject, 'outerKeys' | 'command'>;

/** Gives an app the hooks that fill its objects. Only the first call for an app counts. */
export function setUp(app: Argv, hooks: Hooks): void {
  const state = stateOf(app);
  if (state.hooks) return;
  beforeValidation(app, (argv) => fillOnce(app, argv, hooks));
  onOptionWithDefault(app, (name) => {
    const option = flagsOf(objectsIn(app)).find(({ spellings }) => spellings.includes(name));
    if (option) state.declaredAgain.add(option);
  });
  hooks.setUp(app);
  state.hooks = hooks;
}

/** Where an object stands among the commands. */
export interface Position {
  readonly options: FillOptions;
  /** The names of the commands that lead here. */
  readonly path: readonly string[];
  /** The objects of those commands, and any others that were added before. */
  readonly earlier: readonly Target[];
  /** Set if yargs will read `--no-cache` as `cache: false`, even where a field has that very name. */
  readonly negation?: string | undefined;
}

export function prepareObject(model: Model, position: Position, guard = unguarded): PreparedObject {
  const { options, path, earlier, negation } = position;
  for (const field of model.fields.filter(({ role, variables }) => role === 'envOnly' && !variables[0])) {
    guard(() => {
      throw mistake(field, 'is envOnly and has no variable; add env, or the option envPrefix');
    });
  }
  const target = targetOf(model, options, path, earlier);
  return { ...target, options, flags: optionsFor(fieldsOf(target), negation) };
}

/** Adds an object to an app, to be filled whenever the app parses. yargs is told of `flags`. */
export function addObject(
  app: Argv,
  prepared: PreparedObject,
  command: AddedObject['command'],
  flags = prepared.flags,
): AddedObject {
  const object = { ...prepared, outerKeys: registerOptions(app, flags), command };
  // A command above may have had these names with `global: false`.
  app.global([...flags.flatMap(({ spellings }) => spellings), ...object.outerKeys]);
  hideDeclaredSecrets(object.model);

  const { objects, hooks } = stateOf(app);
  const middleware = (): void => undefined;
  objects.set(middleware, object);
  app.middleware(middleware, true);
  hooks?.added?.(app, object);
  return object;
}
