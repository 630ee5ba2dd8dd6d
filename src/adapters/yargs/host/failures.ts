import type { Argv } from 'yargs';
import { ConfigError, DefinitionError } from '../../../errors.js';
import { stateOf, type AddedObject } from '../commands/app-state.js';
import { beganInCommand, fail, interceptFailures } from '../internals.js';

/** Notes each failure of the app and passes it on. An error from a command's `run` comes without the help text. */
export function watchFailures(app: Argv): void {
  const state = stateOf(app);
  interceptFailures(app, (error, passOn) => {
    state.failed = true;
    if (!state.thrown || state.thrown.error !== error) return passOn();
    app.showHelp = () => app;
    try {
      passOn();
    } finally {
      Reflect.deleteProperty(app, 'showHelp');
    }
  });
}

/** Hands the problems of a parse to the app's own failure handling, once. */
export function reportProblems(app: Argv, argv: object): void {
  const state = stateOf(app);
  const result = state.results.get(argv);
  if (!result || result.problems.length === 0 || state.reported === result) return;
  state.reported = result;
  fail(app, new ConfigError(result.problems));
}

/** After a parse that threw inside a command, yargs stays there. The next one would succeed and run nothing. */
export function checkNotStuck(app: Argv, objects: readonly AddedObject[]): void {
  if (!beganInCommand(app) || !(stateOf(app).failed || objects.some(({ command }) => command))) return;
  throw new DefinitionError(
    'yargs is still inside the command of an earlier parse, which threw; use a parse callback, or a new app for each parse',
  );
}
