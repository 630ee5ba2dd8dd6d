import type { Argv } from 'yargs';
import { warnOfProgramOptions } from '../../../binding/unused-options.js';
import { flagsOf, objectsIn, stateOf, type Hooks } from '../app-state.js';
import { fillOnce } from '../commands/fill-objects.js';
import { parsedValues } from '../input/argv.js';
import { aroundMethod } from '../internals/calls.js';
import { hasOutput, leavePositionals } from '../internals/commands.js';
import { beforeVersion } from '../internals/help.js';
import type { ParsedArgv } from '../internals/members.js';
import { parseAgain, parserError } from '../internals/parser.js';
import { addFirstMiddleware, afterValidation, fail, skipsValidation } from '../internals/validation.js';
import { checkAliases, checkNotRedefined } from '../options/clashes.js';
import { watchHelp } from './default-help.js';
import { showDollars } from './dollars.js';
import { showEarlyValues, takeBackEarlyValues } from './early-values.js';
import { checkNotStuck, reportProblems, watchFailures } from './failures.js';
import { usesInHost } from './given-flags.js';
import { addHelp, addSourcesHelp, setUpHelp } from './help.js';
import { hostStateOf } from './host-state.js';
import { overlookedFlags } from './overlooked-flags.js';
import { siblingsIn } from './siblings.js';
import { checkParserSettings } from './unsupported.js';
import { updateArgv, warnOfRepeats } from './update-argv.js';
import { wordsInHost } from './arguments.js';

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
  const error = parserError(app);
  if (error) fail(app, error);
  reportProblems(app, argv);
}

/** How we behave in someone else's app. */
export const hostHooks: Hooks = {
  setUp(app) {
    leavePositionals(app, hostStateOf(app).builders);
    setUpHelp(app);
    showDollars(app);
    watchHelp(app);
    afterValidation(app, (argv) => reportProblems(app, argv));
    // An alias may have led to help or the version by mistake, and the process then ends before any middleware.
    const check = (): void => checkAliases(app, flagsOf(objectsIn(app)));
    beforeVersion(app, check);
    aroundMethod(app, 'showHelp', (show) => {
      check();
      return show();
    });
    watchFailures(app);
  },

  added(app, object) {
    checkParserSettings(app, object);
    hostStateOf(app).undecided?.push(object);
    addSourcesHelp(app, object);
    addHelp(app, object.model, object.flags);
    addFirstMiddleware(app, (argv) => fillUnvalidated(app, argv), false);
    if (object.options.updateArgv)
      addFirstMiddleware(app, (argv) => showEarlyValues(app, argv, object), true);
  },

  readArguments(app, argv, objects) {
    hostStateOf(app).undecided = undefined;
    checkNotStuck(app, objects);
    checkNotRedefined(app, flagsOf(objects), stateOf(app).declaredAgain);
    takeBackEarlyValues(argv);
    for (const object of objects) checkParserSettings(app, object);
    warnOfProgramOptions(objects, 'in a host app');
    const flags = usesInHost(app, argv, objects);
    for (const object of objects) warnOfRepeats(app, argv, object, flags.uses);
    const { words, problems } = wordsInHost(app, argv, objects);
    const overlooked = overlookedFlags(app, argv, objects);
    return {
      uses: flags.uses,
      values: parsedValues(app, argv, flagsOf(objects)),
      words,
      problems: [...flags.problems, ...overlooked, ...problems],
      mode: skipsValidation(app, argv) ? 'partial' : 'fill',
      siblings: siblingsIn(app, objects),
    };
  },

  filled: updateArgv,
};
