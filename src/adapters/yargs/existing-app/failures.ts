import type { Argv } from 'yargs';
import { censorError, SHORTEST_IN_OUR_TEXT } from '../../../binding/check/secret-masker.js';
import { fieldsOf } from '../../../binding/target.js';
import { SecretWords } from '../../../cli/args/secret-arguments.js';
import { ConfigError, DefinitionError } from '../../../errors.js';
import { stateOf, type AddedObject } from '../app-state.js';
import { objectsIn } from '../commands/added-objects.js';
import { censorOfApp } from '../commands/app-secrets.js';
import { beganInCommand } from '../internals/commands.js';
import { parsedWords } from '../internals/parser.js';
import { fail, interceptFailures } from '../internals/validation.js';

/** A strict app repeats the words that it does not know. */
function withoutSecrets(app: Argv, message: string): string {
  const words = parsedWords(app);
  const shown = new SecretWords(objectsIn(app).flatMap(fieldsOf)).shown(words);
  return words.reduce(
    (text, word, i) =>
      word === shown[i] || word === '' ? text : text.replaceAll(word, () => shown[i] ?? ''),
    message,
  );
}

/** Notes each failure of the app and passes it on. An error from a command's `run` comes without the help text. */
export function watchFailures(app: Argv): void {
  const state = stateOf(app);

  interceptFailures(app, (message, error, passOn) => {
    state.failed = true;
    state.isReportingThrown = state.thrown !== undefined && state.thrown.error === error;
    try {
      const censor = censorOfApp(app);
      const shown = message && !error ? withoutSecrets(app, message) : message;
      if (!(error instanceof ConfigError)) censorError(censor, error);
      passOn(typeof shown === 'string' ? censor(shown, SHORTEST_IN_OUR_TEXT) : shown);
    } finally {
      state.isReportingThrown = false;
    }
  });
}

/** Hands the problems of a parse to the app's own failure handling, once. */
export function reportProblems(app: Argv, argv: object): void {
  const state = stateOf(app);
  const result = stateOf(app).results.get(argv);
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
