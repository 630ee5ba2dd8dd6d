import type { Argv } from 'yargs';
import { isPromise } from '../../../values/custom.js';
import { flagsOf, objectsIn, stateOf, type Hooks, type Sibling } from '../commands/app-state.js';
import { fillOnce } from '../commands/fill-objects.js';
import { runCommand } from '../commands/run-command.js';
import {
  addFirstMiddleware,
  afterValidation,
  beforePrinting,
  fail,
  hasOutput,
  isInCommand,
  parseAgain,
  registeredIn,
  type ParsedArgv,
} from '../internals.js';
import { checkAliases, checkNotRedefined } from '../options/clashes.js';
import { showEarlyValues, takeBackEarlyValues } from './early-values.js';
import { checkNotStuck, reportProblems, watchFailures } from './failures.js';
import { usesInHost } from './flag-uses.js';
import { addHelp, setUpHelp } from './help.js';
import { checkParserSettings } from './parser-settings.js';
import { overlookedFlags } from './unknown-flags.js';
import { updateArgv } from './update-argv.js';
import { wordsInHost } from './words.js';

/** The commands that read each source, by name. `command()` gets no app, so this cannot be kept with one. */
export const commandsReading = new Map<unknown, Map<string, Sibling>>();

function setExitCode(result: unknown): void {
  if (typeof result === 'number') process.exitCode = result;
}

/** yargs heeds `skipValidation` only outside commands. */
function skipsValidation(app: Argv, argv: ParsedArgv): boolean {
  return !isInCommand(app) && registeredIn(app).skipValidation.some((key) => argv[key] === true);
}

/** Objects are filled as yargs starts to validate. Where it skips that, this ordinary middleware stands in. */
function fillUnvalidated(app: Argv, argv: ParsedArgv): void {
  const { results } = stateOf(app);
  if (results.has(argv) || !skipsValidation(app, argv) || (hasOutput(app) && (argv.help || argv.version)))
    return;
  // By now yargs has made numbers of the words in `argv`.
  const raw = parseAgain(app);
  fillOnce(app, raw, hostHooks);
  const result = results.get(raw);
  if (result) {
    results.set(argv, result);
    updateArgv(app, argv, result);
  }
  if (app.parsed && app.parsed.error) fail(app, app.parsed.error);
  reportProblems(app, argv);
}

/** How we behave in someone else's app. */
export const hostHooks: Hooks = {
  setUp(app) {
    watchFailures(app);
    setUpHelp(app);
    afterValidation(app, (argv) => reportProblems(app, argv));
    beforePrinting(app, () => checkAliases(app, flagsOf(objectsIn(app))));
  },

  added(app, object) {
    checkParserSettings(app, object);
    addFirstMiddleware(app, (argv) => fillUnvalidated(app, argv), false);
    if (object.options.updateArgv)
      addFirstMiddleware(app, (argv) => showEarlyValues(app, argv, object), true);
  },

  describe: addHelp,
  optionsAt: 'end',

  entered(app) {
    stateOf(app).failed = false;
    return true;
  },

  readArguments(app, argv, objects) {
    checkNotStuck(app, objects);
    checkNotRedefined(app, flagsOf(objects), stateOf(app).declaredAgain);
    takeBackEarlyValues(argv);
    for (const object of objects) checkParserSettings(app, object);
    const sources = objects.flatMap((object) => object.sources);
    const flags = usesInHost(app, argv, objects);
    const { words, problems } = wordsInHost(app, argv, objects);
    const overlooked = overlookedFlags(app, argv, objects);
    return {
      uses: flags.uses,
      words,
      problems: [...flags.problems, ...overlooked, ...problems],
      mode: skipsValidation(app, argv) ? 'partial' : 'fill',
      siblings: sources.flatMap(({ identity }) => [...(commandsReading.get(identity)?.values() ?? [])]),
    };
  },

  filled: updateArgv,

  /** Runs the command, unless anything has failed: yargs may call the handler all the same. */
  handle(app, argv) {
    const state = stateOf(app);
    const result = state.results.get(argv);
    if (!result || result.problems.length > 0 || state.failed) return undefined;
    const returned = runCommand(result, argv);
    if (!isPromise(returned)) return setExitCode(returned);
    return Promise.resolve(returned).then(setExitCode, (error: unknown) => {
      state.thrown = { error };
      throw error;
    });
  },
};
