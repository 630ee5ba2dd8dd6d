import type { Argv } from 'yargs';
import { hideSecrets } from '../../binding/masking.js';
import { modelsOf, selectorsFor } from '../../binding/target.js';
import { ConfigError, DefinitionError } from '../../errors.js';
import { synopsisOf } from '../../model/labels.js';
import { mapObject } from '../../model/mapper.js';
import { positionalsOf, type Model } from '../../model/model.js';
import { mistake } from '../../model/name-checks.js';
import { shared } from '../../shared.js';
import { checkFree, checkSettings } from './clashes.js';
import { environmentHelp } from './definitions.js';
import { guests, guestsOf, type CommandRole, type FillOptions } from './guest.js';
import {
  isAnswered,
  isDescribingDefault,
  isYargs,
  keepLocal,
  lacksUsageLine,
  negationPrefix,
  registeredIn,
  type ParsedArgv,
} from './internals.js';
import { helpKeyOf, register } from './register.js';
import { slotsOf, type Slot } from './slots.js';
import { judge, type OwnWords, type Verdict } from './verdict.js';

/** By `argv`: middleware runs once for each guest and level of commands, and one verdict serves them all. */
const verdicts = shared('verdicts', () => new WeakMap<object, Verdict>());
const reported = shared('reported', () => new WeakSet<Verdict>());

/** The words of each app that is our own, made by `parse` or `run`. */
export const ownWords = shared('ownWords', () => new WeakMap<Argv, OwnWords>());

export function verdictOn(argv: object): Verdict | undefined {
  return verdicts.get(argv);
}

/** Only a throwing check reliably reaches the app's own failure handling. */
function report(argv: object): true {
  const verdict = verdicts.get(argv);
  if (!verdict || verdict.problems.length === 0 || reported.has(verdict)) return true;
  reported.add(verdict);
  throw new ConfigError(verdict.problems);
}

/** Help for the top level also builds the default command there. Its options must not outlive that. */
function registerForHelp(app: Argv, model: Model, slots: readonly Slot[]): void {
  const keys = [...slots.map(({ name }) => name), ...positionalsOf(model).map(helpKeyOf)];
  if (keys.some((key) => Object.hasOwn(registeredIn(app).key, key))) return;
  keepLocal(app, [...keys, ...register(app, model, slots)]);
}

/** Adds a model to an app, to be filled whenever the app parses. */
export function mount(
  app: Argv,
  model: Model,
  options: FillOptions,
  commandPath: readonly string[] = [],
  command?: CommandRole,
): void {
  const unreachable = model.fields.find(({ role, variable }) => role === 'envOnly' && variable === undefined);
  if (unreachable)
    throw mistake(unreachable, 'is envOnly and has no variable; add env, or the option envPrefix');

  const earlier = guestsOf(app);
  const target = { model, options, commandPath, selectors: selectorsFor(options, earlier) };
  const slots = slotsOf(modelsOf(target), negationPrefix(app));
  if (isDescribingDefault(app)) return registerForHelp(app, model, slots);

  checkFree(app, slots);
  checkSettings(app, model, slots);
  const outerKeys = register(app, model, slots, !ownWords.get(app)?.unseen);
  if (registeredIn(app).local.length > 0) app.global([...slots.map(({ name }) => name), ...outerKeys]);
  // A command starts with an empty epilogue, so it repeats its parents' variables.
  const variables = environmentHelp([...(command ? earlier : []), target].map((each) => each.model));
  if (variables) app.epilogue(variables);
  hideSecrets(model);

  const middleware = (argv: ParsedArgv): void => {
    // A parse that yargs could not finish, as when a flag lacks its value, is about to fail and must fill nothing.
    if (verdicts.has(argv) || isAnswered(app, argv) || (app.parsed && app.parsed.error)) return;
    verdicts.set(argv, judge(app, argv, ownWords.get(app)));
  };
  guests.set(middleware, { ...target, slots, outerKeys, command });
  app.middleware(middleware, true);
  if (!ownWords.has(app)) app.check(report);
}

/**
 * Adds an object's flags to an existing yargs app, and returns the app. The object is filled when the app parses,
 * before any handler; problems go through the app's own failure handling.
 *
 * @example await fill(yargs(hideBin(process.argv)), config, { envPrefix: 'App' }).strict().parse()
 */
export function fill<T>(app: Argv<T>, object: object, options: FillOptions = {}): Argv<T> {
  if (!isYargs(app))
    throw new DefinitionError('fill takes a yargs instance first, as in fill(yargs(args), config)');
  const model = mapObject(object, options);
  const host = app as Argv;
  mount(host, model, options);
  if (positionalsOf(model).length > 0 && lacksUsageLine(host)) app.usage(`$0${synopsisOf(model)}`);
  return app;
}
