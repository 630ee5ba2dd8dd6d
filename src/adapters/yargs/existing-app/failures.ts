import type { Argv } from 'yargs';
import { maskError } from '../../../binding/secrets/mask-error.js';
import { fieldsOf } from '../../../binding/target.js';
import { SecretArguments } from '../../../cli/args/secret-arguments.js';
import { ConfigError, DefinitionError, type Problem } from '../../../errors.js';
import type { Field } from '../../../model/model.js';
import { escapeRegExp } from '../../../text/literals.js';
import { MASK } from '../../../text/mask.js';
import { ensureAppState, type AddedObject, type ParseResult } from '../app-state.js';
import { listObjects } from '../commands/added-objects.js';
import { createAppMasker, maskFailure } from '../commands/app-secrets.js';
import { beganInCommand, enteredCommands } from '../internals/commands.js';
import { parsedPositionals, parserError } from '../internals/parser.js';
import { fail, interceptFailures, type Missing } from '../internals/validation.js';
import { readAllArguments } from './arguments.js';

/** Masks secrets in a strict app's message, which repeats the unknown arguments. */
function maskUnknownArguments(app: Argv, message: string): string {
  const tokens = parsedPositionals(app).slice(enteredCommands(app).length);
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

/** The errors about missing fields that have `demandOption`, with those fields. yargs reports them in its own words. */
function findDemandErrors({ problems, needs }: ParseResult): Map<Problem, Field> {
  const errors = new Map<Problem, Field>();
  for (const [i, problem] of problems.entries()) {
    const field = needs[i]?.[0]?.field;
    if (problem.source.kind === 'unset' && field?.options.demandOption && field.role !== 'envOnly')
      errors.set(problem, field);
  }
  return errors;
}

/** The missing fields of a parse that have `demandOption`. */
export function findMissing(app: Argv, argv: object): Missing | undefined {
  const result = ensureAppState(app).results.get(argv);
  const fields = result?.problems.length ? [...new Set(findDemandErrors(result).values())] : [];
  if (!result || fields.length === 0) return undefined;
  const flags = fields.filter(({ role }) => role === 'flag');
  const messageOf = ({ options: { demandOption } }: Field): string | undefined =>
    typeof demandOption === 'string' ? demandOption : undefined;
  const required = result.sections
    .flatMap(({ settings }) => settings)
    .filter(({ field }) => field.role === 'positional' && field.required);
  const given = flags.length === fields.length ? required : required.filter(({ used }) => used.length > 0);
  return {
    options: Object.fromEntries(flags.map((field) => [field.name, messageOf(field)])),
    positionals: { required: required.length, given: given.length },
  };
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
      const shown = message && !error ? maskUnknownArguments(app, message) : message;
      if (!(error instanceof ConfigError) && message !== parserError(app)?.message)
        maskError(createAppMasker(app), error);
      passOn(typeof shown === 'string' ? maskFailure(app, shown, error) : shown);
    } finally {
      state.isReportingThrown = false;
    }
  });
}

/** Passes the errors of a parse to the app's own failure handling, once. */
export function reportProblems(app: Argv, argv: object): void {
  const state = ensureAppState(app);
  const result = state.results.get(argv);
  if (!result || result.problems.length === 0 || state.reported === result) return;
  state.reported = result;
  const reported = findDemandErrors(result);
  const problems = result.problems.filter((problem) => !reported.has(problem));
  if (problems.length > 0) fail(app, new ConfigError(problems));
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
