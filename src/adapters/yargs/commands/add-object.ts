import type { Argv } from 'yargs';
import { hideDeclaredSecrets } from '../../../binding/masking.js';
import { fieldsOf, targetOf } from '../../../binding/target.js';
import { positionalsOf, type Model } from '../../../model/model.js';
import { mistake } from '../../../model/name-checks.js';
import { patternsOf } from '../../../model/patterns.js';
import {
  beforeValidation,
  isDescribingDefault,
  keepLocal,
  leavePositionals,
  negationPrefix,
  onOptionWithDefault,
  registeredIn,
} from '../internals.js';
import { checkFree } from '../options/clashes.js';
import { environmentHelp } from '../options/help-text.js';
import { optionsFor, type FieldOption } from '../options/field-options.js';
import { helpKeyOf, registerOptions } from '../options/register.js';
import { flagsOf, objectsIn, stateOf, type CommandRole, type FillOptions, type Hooks } from './app-state.js';
import { fillOnce } from './fill-objects.js';
import { keepDollars, showDollars } from './dollars.js';

/** Help for the top level also builds the default command there. Its options must not outlive that. */
function addForHelpOnly(app: Argv, model: Model, flags: readonly FieldOption[], hooks: Hooks): void {
  const isNew = (key: string): boolean => !Object.hasOwn(registeredIn(app).key, key);
  const fresh = flags.filter(({ name }) => isNew(name));
  const positionals = positionalsOf(model).map(helpKeyOf);
  if (!positionals.every(isNew)) return;
  const names = [...fresh, ...fresh.flatMap(({ field }) => patternsOf(field))].map(({ name }) => name);
  keepLocal(app, [...names, ...positionals, ...registerOptions(app, fresh)]);
  hooks.describe(app, model, fresh);
}

/** Prepares an app for its first object. */
function setUp(app: Argv, hooks: Hooks): void {
  const { builders, declaredAgain } = stateOf(app);
  beforeValidation(app, (argv) => fillOnce(app, argv, hooks));
  leavePositionals(app, builders);
  onOptionWithDefault(app, (name) => {
    const option = flagsOf(objectsIn(app)).find(({ spellings }) => spellings.includes(name));
    if (option) declaredAgain.add(option);
  });
  hooks.setUp(app);
  showDollars(app);
}

/** Where in an app an object goes. */
export interface Position<Options = FillOptions> {
  readonly hooks: Hooks;
  readonly options: Options;
  /** The names of the commands that lead here. */
  readonly path: readonly string[];
}

/** Adds a model to an app, to be filled whenever the app parses. */
export function addObject(app: Argv, model: Model, position: Position, command?: CommandRole): void {
  const unreachable = model.fields.find(({ role, variables }) => role === 'envOnly' && !variables[0]);
  if (unreachable)
    throw mistake(unreachable, 'is envOnly and has no variable; add env, or the option envPrefix');

  const earlier = objectsIn(app);
  const target = targetOf(model, position.options, position.path, earlier);
  const flags = optionsFor(fieldsOf(target), negationPrefix(app));
  const state = stateOf(app);
  if (!state.hooks) setUp(app, position.hooks);
  const hooks = (state.hooks ??= position.hooks);
  if (isDescribingDefault(app)) return addForHelpOnly(app, model, flags, hooks);

  hooks.adding?.(app, flags, position.path);
  checkFree(app, flags);
  const object = { ...target, flags, outerKeys: registerOptions(app, flags), command };
  if (registeredIn(app).local.length > 0) app.global([...flags.map(({ name }) => name), ...object.outerKeys]);
  // A command starts with an empty epilogue, so it repeats its parents' variables.
  const variables = environmentHelp([...(command ? earlier : []), target].map((each) => each.model));
  if (variables) app.epilogue(keepDollars(variables));
  hideDeclaredSecrets(model);

  // yargs keeps a middleware for just as long as the options beside it, so this one tells when the object counts.
  const middleware = (): void => undefined;
  state.objects.set(middleware, object);
  app.middleware(middleware, true);
  hooks.added?.(app, object);
  hooks.describe(app, model, flags);
}
