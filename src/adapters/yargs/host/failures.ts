import type { Argv } from 'yargs';
import { ConfigError, DefinitionError } from '../../../errors.js';
import { stateOf, type AddedObject } from '../commands/app-state.js';
import { beganInCommand } from '../internals/commands.js';
import { aroundMethod } from '../internals/help.js';
import { fail, interceptFailures } from '../internals/validation.js';
import { hostStateOf } from './host-state.js';

/** Notes each failure of the app and passes it on. An error from a command's `run` comes without the help text. */
export function watchFailures(app: Argv): void {
  const state = hostStateOf(app);
  aroundMethod(app, 'showHelp', (show) => (state.isReportingThrown ? app : show()));
  interceptFailures(app, (error, passOn) => {
    state.failed = true;
    state.isReportingThrown = state.thrown !== undefined && state.thrown.error === error;
    try {
      passOn();
    } finally {
      state.isReportingThrown = false;
    }
  });
}

/** Hands the problems of a parse to the app's own failure handling, once. */
export function reportProblems(app: Argv, argv: object): void {
  const state = hostStateOf(app);
  const result = stateOf(app).results.get(argv);
  if (!result || result.problems.length === 0 || state.reported === result) return;
  state.reported = result;
  fail(app, new ConfigError(result.problems));
}

/** After a parse that threw inside a command, yargs stays there. The next one would succeed and run nothing. */
export function checkNotStuck(app: Argv, objects: readonly AddedObject[]): void {
  if (!beganInCommand(app) || !(hostStateOf(app).failed || objects.some(({ command }) => command))) return;
  throw new DefinitionError(
    'yargs is still inside the command of an earlier parse, which threw; use a parse callback, or a new app for each parse',
  );
}
