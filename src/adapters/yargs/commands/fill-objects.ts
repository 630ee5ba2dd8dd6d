import type { Argv } from 'yargs';
import { bind, type BindResult } from '../../../binding/bind.js';
import { fieldsOf, sourcesOf } from '../../../binding/target.js';
import { warn } from '../../../binding/warn.js';
import {
  missingCommandError,
  unexpectedArgumentsError,
  withDashesHint,
} from '../../../cli/args/argument-errors.js';
import { describeStrayValue, TOO_MANY_FLAGS } from '../../../cli/args/flag-errors.js';
import type { FlagUse } from '../../../cli/args/flag-uses.js';
import { SecretArguments } from '../../../cli/args/secret-arguments.js';
import { UNSET, type Problem } from '../../../errors.js';
import { MAX_FLAGS } from '../../../limits.js';
import { dashed, deprecationNote, labelOf } from '../../../model/descriptions/labels.js';
import type { FieldOption } from '../../../model/field-options.js';
import { holdsSecrets, positionalsOf } from '../../../model/model.js';
import type { Entry } from '../../../sources/entry.js';
import { fieldsOfOtherCommands, type OtherCommands, type Reader } from '../../../sources/source.js';
import {
  ensureAppState,
  type AddedObject,
  type Arguments,
  type FillOptions,
  type Hooks,
  type ParseResult,
} from '../app-state.js';
import { readEnvAndConfig, restReaders } from '../input/env-and-config.js';
import { findDuplicateFlags, readFlags, groupUsesByOption } from '../input/flags.js';
import { keepUnusedTokens, readPositionals } from '../input/positionals.js';
import { enteredCommands, isEarlyExit } from '../internals/commands.js';
import type { ParsedArgv } from '../internals/members.js';
import { parserError } from '../internals/parser.js';
import { flagsOf, listObjects } from './added-objects.js';
import { findOtherCommands } from './other-commands.js';

/** Wraps entries and errors that are already known as a source. */
function createReader(entries: readonly Entry[], problems: readonly Problem[] = []): Reader {
  return {
    identity: entries,
    read({ reporter }) {
      for (const problem of problems) reporter.problems.add(problem);
      return [entries];
    },
  };
}

function warnIfDeprecated({ command, commandPath, options }: AddedObject): void {
  if (!command?.entry?.deprecated) return;
  const { name, deprecated } = command.entry;
  const message = `the command ${commandPath.join(' ') || name} is ${deprecationNote(deprecated)}`;
  warn(options, { path: '', source: UNSET, message });
}

/** Reports unused arguments, or a missing subcommand. `--print-config` does not need a subcommand. */
function checkUnusedArguments(
  { command, model }: AddedObject,
  rest: string[],
  args: Arguments,
  hide: boolean,
): Problem[] {
  const { subcommands = [], alternatives = [], runnable } = command ?? {};
  if (rest.length === 0) return runnable || args.mode === 'check' ? [] : [missingCommandError(subcommands)];
  const commands = positionalsOf(model).length > 0 ? [] : [...subcommands, ...alternatives];
  const problem = unexpectedArgumentsError(rest, commands, hide);
  return [
    rest.length === args.tokens.after.length ? withDashesHint(problem, args.tokens.after, commands) : problem,
  ];
}

/** Whether an unknown flag is a secret of a command that was not reached, as in `--token two parts login`. */
function namesSecretOfOtherCommand(problems: readonly Problem[], others: OtherCommands): boolean {
  const unknown = new Set(problems.map(({ source }) => source.name));
  const fields = unknown.size > 0 ? fieldsOfOtherCommands(others) : [];
  return fields.some(
    (field) =>
      holdsSecrets(field) && [field.name, ...field.aliases].some((name) => unknown.has(dashed(name))),
  );
}

/** Turns what yargs parsed into sources, and fills the objects from these and from their own sources. */
function fillObjects(
  app: Argv,
  argv: ParsedArgv,
  objects: readonly AddedObject[],
  args: Arguments,
): ParseResult {
  const { tokens, uses, values, mode } = args;
  if (uses.length > MAX_FLAGS || args.problems[0] === TOO_MANY_FLAGS) {
    const rejected: BindResult = {
      problems: [TOO_MANY_FLAGS],
      needs: [],
      sections: [],
      again: () => rejected,
    };
    return { ...rejected, objects, chosen: undefined, mode: 'fill' };
  }
  const used = groupUsesByOption(uses);
  const addressed = new Set(
    uses.map(({ flag }) => flag?.option).filter((option) => option && !used.has(option)),
  );
  const untyped = [...values.keys()].filter((option) => !used.has(option));
  const allPositionals = objects.flatMap(({ model }) => positionalsOf(model));
  const { variables, config } = readEnvAndConfig(app, argv, untyped, addressed, allPositionals);

  const innermost = objects.findLast(({ command }) => command);
  const chosen = innermost?.command?.depth === enteredCommands(app).length ? innermost : undefined;
  const positionalOwners = [...(chosen ? [chosen] : []), ...objects.filter(({ command }) => !command)];
  const positionals = positionalOwners.flatMap(({ model }) => positionalsOf(model));
  const { entries, rest } = readPositionals(tokens, positionals);
  const secretArguments = new SecretArguments(objects.flatMap(fieldsOf));
  const given = secretArguments.mark([...readFlags(uses, values), ...entries]);
  if (chosen || positionals.length > 0) keepUnusedTokens(app, argv, chosen ? [] : rest);
  const followsFlag = args.problems.length > 0 || rest.some((token) => /^--?[a-z]/i.test(token));
  const possibleSecrets =
    followsFlag || addressed.size > 0 ? objects.flatMap(fieldsOf) : given.map(({ field }) => field);
  const otherCommands = findOtherCommands(objects, args.siblings);
  const mayBeSecret =
    rest.length > 0 &&
    (possibleSecrets.some((field) => holdsSecrets(field)) ||
      namesSecretOfOtherCommand(args.problems, otherCommands));
  // Check all arguments, because a positional may have taken the name of a secret whose value is left over.
  const shown = rest.length > 0 ? secretArguments.maskArguments([...tokens.before, ...tokens.after]) : [];
  const taken = positionals.some(({ passthrough }) => passthrough === '--') ? tokens.after.length : 0;
  const unused = shown.slice(0, shown.length - taken).slice(-rest.length);
  const flagsWith = (mode: FillOptions['duplicateFlags']): FieldOption[] =>
    flagsOf(objects.filter(({ options }) => options.duplicateFlags === mode));
  const duplicates = [
    ...findDuplicateFlags(uses, flagsWith('error')),
    ...findDuplicateFlags(uses, args.rejectsDuplicates ? flagsWith(undefined) : [], values),
  ];
  // A command's name is not a stray value, and an argument that a command rejects has its own error. An app without
  // positional fields may have its own use for an argument such as `0`.
  const isArgument = ({ nextToken = '' }: FlagUse): boolean =>
    !enteredCommands(app).includes(nextToken) &&
    !(chosen && rest.includes(nextToken)) &&
    (entries.length > 0 || nextToken.length > 1);
  const strays = uses
    .filter((use) => use.nextToken !== undefined && isArgument(use))
    .flatMap((use) => describeStrayValue(use) ?? []);
  const problems = [
    ...args.problems,
    ...duplicates,
    ...strays.flatMap(({ problem, isHarmless }) => (isHarmless ? [] : problem)),
    ...(chosen ? checkUnusedArguments(chosen, unused, args, mayBeSecret) : []),
  ];

  objects.forEach(warnIfDeprecated);
  const [positionalOwner] = entries.length > 0 ? positionalOwners : [];
  if (positionalOwner)
    for (const { problem, isHarmless } of strays) if (isHarmless) warn(positionalOwner.options, problem);
  const above = [createReader(given, problems), createReader(variables)];
  const below = [createReader(config), ...restReaders(app, argv, objects), createReader(args.answers ?? [])];
  const readsSources = chosen?.command?.entry?.readSources !== false;
  const targets = objects.map((each) => ({
    ...each,
    sources: [
      ...above,
      ...(readsSources ? each.sources : sourcesOf({ ...each.options, sources: [] })),
      ...below,
    ],
  }));
  const bound = bind(targets, {
    otherCommands,
    mode,
    fieldLabel: labelOf,
  });
  return { ...bound, objects, chosen, mode };
}

/** Fills the app's objects once for each `argv`. It does nothing if the parse ends early, as it does for help. */
export function fillOnce(app: Argv, argv: ParsedArgv, hooks: Hooks): void {
  const { results } = ensureAppState(app);
  // After a parser error, such as a flag without its value, yargs is about to fail, so nothing may be filled.
  if (results.has(argv) || isEarlyExit(app, argv) || parserError(app)) return;
  const objects = listObjects(app);
  if (objects.length === 0) return;
  const result = fillObjects(app, argv, objects, hooks.readArguments(app, argv, objects));
  results.set(argv, result);
  hooks.filled?.(app, argv, result);
}
