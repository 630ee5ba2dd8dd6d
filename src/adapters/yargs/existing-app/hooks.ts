import type { Argv } from 'yargs';
import { warnAboutProgramOptions } from '../../../binding/usage-checks.js';
import { prepareObject } from '../../../binding/prepare-object.js';
import { checkNegations } from '../../../model/checks/name-checks.js';
import { isOffered, type YargsOption } from '../../../model/yargs-options.js';
import { positionalsOf, switchKind, type Model } from '../../../model/model.js';
import { ensureAppState, type CommandRole, type FillOptions, type Hooks } from '../app-state.js';
import { addObject, setUp } from '../commands/add-object.js';
import { chosenAmong, flagsOf, listObjects } from '../commands/added-objects.js';
import { fillOnce } from '../commands/fill-objects.js';
import { takeSiblings } from '../commands/other-commands.js';
import { inputs, showInput } from '../commands/read-input.js';
import { hasOutput, skipPositionals } from '../internals/commands.js';
import { beforeVersion } from '../internals/usage.js';
import type { ParsedArgv } from '../internals/members.js';
import { declareKeys } from '../internals/options.js';
import { parseAgain, parserError, parserSettings } from '../internals/parser.js';
import { addFirstMiddleware, afterValidation, fail, skipsValidation } from '../internals/validation.js';
import { checkAliases, checkNamesAreFree, checkNotRedefined } from '../options/clashes.js';
import { parsedNegation } from '../options/parser-settings.js';
import { findUncheckedFlags, readAppPositionals } from './arguments.js';
import {
  checkArgumentCount,
  checkDemandedArguments,
  checkNotStuck,
  isDemandedByYargs,
  reportProblems,
  watchFailures,
} from './failures.js';
import { readAppFlags } from './given-flags.js';
import { addForHelp, addHelp, addSourcesHelp, isForHelp, setUpHelp } from './help.js';
import { ensureExistingState } from './state.js';
import { checkParserSettings, checkTreeOptions } from './unsupported.js';
import { updateArgv } from '../commands/update-argv.js';

/** Objects are normally filled when yargs starts to validate. This middleware fills them if validation is skipped. */
function fillUnvalidated(app: Argv, argv: ParsedArgv): void {
  const { results } = ensureAppState(app);
  if (results.has(argv) || !skipsValidation(app, argv) || (hasOutput(app) && (argv.help || argv.version)))
    return;
  // yargs has already converted numeric arguments in `argv`, so parse again.
  const raw = parseAgain(app);
  fillOnce(app, raw);
  const result = results.get(raw);
  if (result) {
    results.set(argv, result);
    updateArgv(app, argv, result);
  }
  const error = parserError(app);
  if (error) fail(app, error);
  reportProblems(app, argv);
}

function beginParse(app: Argv, argv: ParsedArgv): void {
  if (inputs.has(argv)) return;
  checkArgumentCount(app, argv);
  showInput(app, argv, true);
}

/** The hooks for an existing yargs app. */
export const existingAppHooks: Hooks = {
  setUp(app) {
    skipPositionals(app, () => chosenAmong(app, listObjects(app)) !== undefined);
    afterValidation(app, (argv) => reportProblems(app, argv));
    // A wrong alias may have triggered help or the version, and the process then ends before any middleware runs.
    const check = (): void => checkAliases(app, flagsOf(listObjects(app)));
    beforeVersion(app, check);
    setUpHelp(app, check);
    watchFailures(app);
  },

  added(app, object) {
    checkParserSettings(app, object);
    ensureExistingState(app).undecided?.push(object);
    addSourcesHelp(app, object);
    addHelp(app, object.model, object.flags);
    addFirstMiddleware(app, (argv) => fillUnvalidated(app, argv), false);
    addFirstMiddleware(app, (argv) => beginParse(app, argv), true);
    for (const { name, field, role } of object.flags) {
      const { demandOption } = field.options;
      if (role !== 'current' || !isDemandedByYargs(field)) continue;
      app.demandOption(name, typeof demandOption === 'string' ? demandOption : undefined);
    }
  },

  readArguments(app, argv, objects) {
    ensureExistingState(app).undecided = undefined;
    checkNotStuck(app, objects);
    checkNotRedefined(app, flagsOf(objects), ensureAppState(app).declaredAgain);
    for (const object of objects) checkParserSettings(app, object);
    warnAboutProgramOptions(objects, 'in an existing yargs app');
    const options = [...flagsOf(objects), ...(chosenAmong(app, objects)?.positionalFlags ?? [])];
    const hasPositionals = objects.some(({ model }) => positionalsOf(model).length > 0);
    const flags = readAppFlags(app, argv, options, hasPositionals);
    const { tokens, problems } = readAppPositionals(app, argv, objects);
    const overlooked = findUncheckedFlags(app, argv, objects);
    return {
      uses: flags.uses,
      options,
      leavesArguments: true,
      tokens,
      problems: [...flags.problems, ...overlooked, ...problems],
      mode: skipsValidation(app, argv) ? 'partial' : 'fill',
      siblings: takeSiblings(app, objects),
      rejectsDuplicates: parserSettings(app)['duplicate-arguments-array'] !== false,
    };
  },

  filled(app, argv, result) {
    updateArgv(app, argv, result);
    checkDemandedArguments(app, result);
  },
};

/** Adds a model to an existing app. `path` contains the names of the class commands that lead to it. */
export function addToExistingApp(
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
    earlier: listObjects(app),
    negation: parsedNegation(app),
  });
  setUp(app, existingAppHooks);
  if (isForHelp(app)) return addForHelp(app, object);
  checkTreeOptions(app, object, command);
  checkNamesAreFree(app, object.flags);
  // `.option()` declares the aliases too, except those of a counter.
  const keysOf = (option: YargsOption): readonly string[] =>
    isOffered(option) && switchKind(option.field) !== 'count'
      ? [option.name, ...option.aliases]
      : [option.name];
  declareKeys(app, object.flags.flatMap(keysOf));
  addObject(app, object, command);
}
