import type { Argv } from 'yargs';
import { maskError } from '../../../binding/secrets/mask-error.js';
import { fieldsOf } from '../../../binding/target.js';
import { SecretArguments } from '../../../arguments/secret-arguments.js';
import { ConfigError, DefinitionError } from '../../../errors.js';
import { optionalGroupOf, positionalsOf, type Field } from '../../../model/model.js';
import { escapeRegExp } from '../../../text/literals.js';
import { MASK } from '../../../text/mask.js';
import { ensureAppState, type AddedObject, type ParseResult } from '../app-state.js';
import { listObjects } from '../commands/added-objects.js';
import { createAppMasker, maskFailure } from '../commands/app-secrets.js';
import { readInput } from '../commands/read-input.js';
import { valueAt } from '../input/argv.js';
import { readPositionalTokens } from '../input/positionals.js';
import { beganInCommand } from '../internals/commands.js';
import type { ParsedArgv } from '../internals/members.js';
import { latestArgv, parserError } from '../internals/parser.js';
import { checkPositionalCount, fail, interceptFailures } from '../internals/validation.js';
import { readAllArguments } from './arguments.js';
import { ensureExistingState } from './state.js';

/** Masks secrets in a strict app's message, which repeats the unknown arguments. */
function maskUnknownArguments(app: Argv, message: string): string {
  const argv = latestArgv(app);
  const tokens = argv ? readPositionalTokens(app, argv).before : [];
  const secrets = new SecretArguments(listObjects(app).flatMap(fieldsOf));
  const strays = secrets.findAfterSecretFlags(readAllArguments(app));
  const shown = secrets.maskArguments(tokens).map((token, i) => (strays.has(tokens[i] ?? '') ? MASK : token));
  // An argument is replaced only where it stands alone, and not inside another word.
  const patternOf = (token: string): RegExp =>
    new RegExp(`(?<![\\p{L}\\d])${escapeRegExp(token)}(?![\\p{L}\\d])`, 'gu');
  return tokens.reduce(
    (text, token, i) =>
      token === shown[i] || token === '' ? text : text.replace(patternOf(token), () => shown[i] ?? ''),
    message,
  );
}

/** Whether yargs' own check of `demandOption` covers a field. It does not look inside dotted names. */
export function isDemandedByYargs(field: Field): boolean {
  const { role, name, required, options } = field;
  const isAlwaysNeeded = required && field.requiredUnless.length === 0 && !optionalGroupOf(field);
  return role === 'flag' && Boolean(options.demandOption) && isAlwaysNeeded && !name.includes('.');
}

/** The missing field that each error is about, if any. */
function missingFields({ problems, needs }: ParseResult): (Field | undefined)[] {
  return problems.map(({ source }, i) => (source.kind === 'unset' ? needs[i]?.[0]?.field : undefined));
}

/**
 * As in yargs, a command with too few arguments fails before any middleware runs. That has to wait if another source
 * may set a missing field.
 */
export function checkArgumentCount(app: Argv, argv: ParsedArgv): void {
  const { chosen, args, taken } = readInput(app, argv);
  if (!chosen || !args) return;
  const required = positionalsOf(chosen.model).filter((field) => field.required);
  const missing = required.filter((field) => !taken.has(field));
  const mayBeSetLater = ({ name, variables }: Field): unknown =>
    variables.length > 0 || chosen.options.sources?.length || valueAt(latestArgv(app), [name]) !== undefined;
  if (!missing.some(mayBeSetLater))
    checkPositionalCount(app, required.length, required.length - missing.length);
}

/** Makes yargs report the positional fields with `demandOption` that no source has set. */
export function checkDemandedArguments(app: Argv, result: ParseResult): void {
  const missing = missingFields(result).filter((field) => field?.role === 'positional');
  if (ensureExistingState(app).failed || !missing.some((field) => field?.options.demandOption)) return;
  const required = result.sections
    .flatMap(({ model }) => positionalsOf(model))
    .filter((field) => field.required);
  checkPositionalCount(app, required.length, required.length - missing.length);
}

/**
 * Records each failure of the app, masks its secrets and passes it on. An error from a command's `run` is shown without
 * help.
 */
export function watchFailures(app: Argv): void {
  const state = ensureExistingState(app);

  interceptFailures(app, (message, error, passOn) => {
    state.failed = true;
    state.isReportingThrown = state.thrown !== undefined && state.thrown.error === error;
    try {
      const shown = message && !error ? maskUnknownArguments(app, message) : message;
      if (!(error instanceof ConfigError) && message !== parserError(app)?.message)
        maskError(createAppMasker(app), error);
      passOn(typeof shown === 'string' ? maskFailure(app, shown, error) : shown);
    } finally {
      state.isReportingThrown = false;
    }
  });
}

/**
 * Passes the errors of a parse to the app's own failure handling, once. Those that yargs reports itself are left out.
 */
export function reportProblems(app: Argv, argv: object): void {
  const state = ensureExistingState(app);
  const result = ensureAppState(app).results.get(argv);
  if (!result || state.reported === result) return;
  state.reported = result;
  if (result.commandProblem && !state.failed) fail(app, result.commandProblem.message);
  const missing = missingFields(result);
  const isLeftToYargs = (field: Field | undefined): unknown =>
    field && (isDemandedByYargs(field) || (field.role === 'positional' && state.failed));
  const problems = result.problems.filter((_, i) => !isLeftToYargs(missing[i]));
  if (problems.length > 0) fail(app, new ConfigError(problems));
  // An app that has put off yargs' check goes on, and needs the other values.
  else if (result.problems.length > 0 && !state.failed) result.again('partial');
}

/**
 * If a parse throws inside a command, yargs stays in that command. The next parse would then succeed and run nothing.
 */
export function checkNotStuck(app: Argv, objects: readonly AddedObject[]): void {
  if (!beganInCommand(app) || !(ensureExistingState(app).failed || objects.some(({ command }) => command)))
    return;
  throw new DefinitionError(
    'yargs is still inside the command of an earlier parse, which threw; use a parse callback, or a new app for each parse',
  );
}
