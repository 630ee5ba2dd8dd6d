import type { Argv } from 'yargs';
import { maskError, MIN_MASKED_LENGTH } from '../../../binding/check/secret-masker.js';
import { fieldsOf } from '../../../binding/target.js';
import { SecretArguments } from '../../../cli/args/secret-arguments.js';
import { ConfigError, DefinitionError } from '../../../errors.js';
import { ensureAppState, type AddedObject } from '../app-state.js';
import { objectsIn } from '../commands/added-objects.js';
import { createAppMasker } from '../commands/app-secrets.js';
import { beganInCommand } from '../internals/commands.js';
import { parsedPositionals } from '../internals/parser.js';
import { fail, interceptFailures } from '../internals/validation.js';

/** Masks secrets in a strict app's message, which repeats the unknown arguments. */
function withoutSecrets(app: Argv, message: string): string {
  const tokens = parsedPositionals(app);
  const shown = new SecretArguments(objectsIn(app).flatMap(fieldsOf)).shown(tokens);
  return tokens.reduce(
    (text, token, i) =>
      token === shown[i] || token === '' ? text : text.replaceAll(token, () => shown[i] ?? ''),
    message,
  );
}

/**
 * Records each failure of the app, masks its secrets and passes it on. An error from a command's `run` is shown without
 * help.
 */
export function watchFailures(app: Argv): void {
  const state = ensureAppState(app);

  interceptFailures(app, (message, error, passOn) => {
    state.failed = true;
    state.isReportingThrown = state.thrown !== undefined && state.thrown.error === error;
    try {
      const mask = createAppMasker(app);
      const shown = message && !error ? withoutSecrets(app, message) : message;
      if (!(error instanceof ConfigError)) maskError(mask, error);
      passOn(typeof shown === 'string' ? mask(shown, MIN_MASKED_LENGTH) : shown);
    } finally {
      state.isReportingThrown = false;
    }
  });
}

/** Passes the errors of a parse to the app's own failure handling, once. */
export function reportProblems(app: Argv, argv: object): void {
  const state = ensureAppState(app);
  const result = ensureAppState(app).results.get(argv);
  if (!result || result.problems.length === 0 || state.reported === result) return;
  state.reported = result;
  fail(app, new ConfigError(result.problems));
}

/**
 * If a parse throws inside a command, yargs stays in that command. The next parse would then succeed and run nothing.
 */
export function checkNotStuck(app: Argv, objects: readonly AddedObject[]): void {
  if (!beganInCommand(app) || !(ensureAppState(app).failed || objects.some(({ command }) => command))) return;
  throw new DefinitionError(
    'yargs is still inside the command of an earlier parse, which threw; use a parse callback, or a new app for each parse',
  );
}
