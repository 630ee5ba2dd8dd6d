import type { Argv } from 'yargs';
import { ConfigError } from '../../../errors.js';
import { positionalsOf } from '../../../model/model.js';
import { stateOf, type Hooks } from '../commands/app-state.js';
import { runCommand } from '../commands/run-command.js';
import { wordsIn } from '../input/positionals.js';
import { interceptFailures } from '../internals.js';
import { checkNotRedefined } from '../options/clashes.js';
import { registerHelp } from '../options/register.js';
import { usesInHost } from './flag-uses.js';
import { checkParserSettings } from './parser-settings.js';
import { overlookedFlags } from './unknown-flags.js';

/** The names of the commands that read each source. `command()` gets no app, so this cannot be kept with one. */
export const commandsReading = new Map<unknown, Set<string>>();

const reported = new WeakSet<object>();

/** Only a throwing check reliably reaches the app's own failure handling. */
function report(app: Argv, argv: object): true {
  const result = stateOf(app).results.get(argv);
  if (!result || result.problems.length === 0 || reported.has(result)) return true;
  reported.add(result);
  throw new ConfigError(result.problems);
}

function setExitCode(result: unknown): void {
  if (typeof result === 'number') process.exitCode = result;
}

/** How we behave in someone else's app. */
export const hostHooks: Hooks = {
  setUp(app) {
    const state = stateOf(app);
    interceptFailures(app, (error, passOn) => {
      state.failed = true;
      if (!state.thrown || state.thrown.error !== error) return passOn();
      // An error from `run` comes without the help text.
      app.showHelp = () => app;
      try {
        passOn();
      } finally {
        Reflect.deleteProperty(app, 'showHelp');
      }
    });
  },

  added(app, object) {
    checkParserSettings(app, object);
    registerHelp(app, object.flags, positionalsOf(object.model));
    app.check((argv) => report(app, argv));
  },

  entered(app) {
    stateOf(app).failed = false;
    return true;
  },

  readArguments(app, argv, objects) {
    checkNotRedefined(
      app,
      objects.flatMap(({ flags }) => flags),
    );
    for (const object of objects) checkParserSettings(app, object);
    const sources = objects.flatMap((object) => object.sources);
    return {
      uses: usesInHost(app, argv, objects),
      words: wordsIn(app, argv),
      problems: overlookedFlags(
        app,
        argv,
        objects.flatMap(({ outerKeys }) => outerKeys),
      ),
      dryRun: false,
      siblings: sources.flatMap(({ identity }) => [...(commandsReading.get(identity) ?? [])]),
    };
  },

  /** Runs the command, unless anything has failed: yargs may call the handler all the same. */
  handle(app, argv) {
    const state = stateOf(app);
    const result = state.results.get(argv);
    if (!result || result.problems.length > 0 || state.failed) return undefined;
    const returned = runCommand(result, argv);
    if (typeof (returned as PromiseLike<unknown> | undefined)?.then !== 'function')
      return setExitCode(returned);
    return Promise.resolve(returned).then(setExitCode, (error: unknown) => {
      state.thrown = { error };
      throw error;
    });
  },
};
