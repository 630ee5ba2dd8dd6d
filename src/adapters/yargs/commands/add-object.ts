import type { Argv } from 'yargs';
import type { PreparedObject } from '../../../binding/prepare-object.js';
import { DefinitionError } from '../../../errors.js';
import { ensureAppState, type AddedObject, type FillOptions, type Hooks } from '../app-state.js';
import { recordConfigs } from '../internals/config.js';
import { onOptionWithDefault } from '../internals/options.js';
import { beforeValidation } from '../internals/validation.js';
import { registerOptions, registerPositionals } from '../options/register.js';
import { flagsOf, listObjects } from './added-objects.js';
import { fillOnce } from './fill-objects.js';

/** Installs the hooks that fill an app's objects. Later calls for the same app do nothing. */
export function setUp(app: Argv, hooks: Hooks): void {
  const state = ensureAppState(app);
  if (state.hooks) return;
  beforeValidation(app, (argv) => fillOnce(app, argv));
  onOptionWithDefault(app, (name) => {
    const option = flagsOf(listObjects(app)).find(({ spellings }) => spellings.includes(name));
    if (option) state.declaredAgain.add(option);
  });
  recordConfigs(app);
  hooks.setUp(app);
  state.hooks = hooks;
}

/** Adds an object that is filled whenever the app parses, and registers `flags` with yargs. */
export function addObject(
  app: Argv,
  prepared: PreparedObject<FillOptions>,
  command: AddedObject['command'],
  flags = prepared.flags,
): AddedObject {
  if (![undefined, 'last', 'error'].includes(prepared.options.duplicateFlags))
    throw new DefinitionError("duplicateFlags must be 'last' or 'error'");
  const outerKeys = registerOptions(app, flags);
  const positionalFlags = command?.level ? registerPositionals(app, prepared.model) : [];
  const object = { ...prepared, outerKeys, positionalFlags, command };
  // A parent command may have declared these names with `global: false`.
  app.global([...flags.flatMap(({ spellings }) => spellings), ...object.outerKeys]);

  const { objects, hooks } = ensureAppState(app);
  const middleware = (): void => undefined;
  objects.set(middleware, object);
  app.middleware(middleware, true);
  hooks?.added?.(app, object);
  return object;
}
