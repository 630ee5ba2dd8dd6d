import type { Argv } from 'yargs';
import { bind, type BindResult } from '../../../binding/bind.js';
import { fieldsOf, sourcesOf } from '../../../binding/target.js';
import { warn } from '../../../binding/warn.js';
import { TOO_MANY_FLAGS } from '../../../arguments/flag-errors.js';
import type { FlagUse } from '../../../arguments/flag-uses.js';
import { SecretArguments } from '../../../arguments/secret-arguments.js';
import { UNSET, type Problem } from '../../../errors.js';
import { MAX_FLAGS } from '../../../limits.js';
import { deprecationNote, labelOf } from '../../../model/descriptions/labels.js';
import type { YargsOption } from '../../../model/yargs-options.js';
import type { Entry } from '../../../sources/entry.js';
import { type Reader } from '../../../sources/source.js';
import { ensureAppState, type AddedObject, type Arguments, type ParseResult } from '../app-state.js';
import { isAbsent } from '../input/argv.js';
import { withChangedValues } from '../input/changed-values.js';
import { readEnvAndConfig, restReaders } from '../input/env-and-config.js';
import { readFlags, groupUsesByOption } from '../input/flags.js';
import { positionalEntry } from '../input/positionals.js';
import { isEarlyExit } from '../internals/commands.js';
import type { ParsedArgv } from '../internals/members.js';
import { checkRepeatedFlags, checkStrayValues, checkUnusedArguments } from './argument-checks.js';
import { findOtherCommands } from './other-commands.js';
import { readInput, type ParseInput } from './read-input.js';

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

/** The entries of the command line, with the values that the app has changed. */
function readGiven(
  { objects, positionalOptions, taken }: ParseInput,
  uses: readonly FlagUse[],
  changes: ReadonlyMap<YargsOption, unknown>,
): readonly Entry[] {
  const positionals = [...taken].flatMap(([field, texts]) => {
    const option = positionalOptions.find((each) => each.field === field);
    const changed = option && changes.get(option);
    return option && changes.has(option) && isAbsent(option, changed)
      ? []
      : positionalEntry(field, texts, changed);
  });
  return new SecretArguments(objects.flatMap(fieldsOf)).mark([...readFlags(uses), ...positionals]);
}

/** The entries of the app's own environment variables and config, for the options that are not on the command line. */
function readUntyped(
  app: Argv,
  argv: ParsedArgv,
  { positionalOptions, taken }: ParseInput,
  { uses, options }: Arguments,
  changes: ReadonlyMap<YargsOption, unknown>,
): ReturnType<typeof readEnvAndConfig> {
  const used = groupUsesByOption(uses);
  const touched = new Set(
    uses.flatMap(({ flag }) => (flag?.isAddress || flag?.option?.shortcut ? flag.option?.field : [])),
  );
  const untyped = [...new Set([...options, ...positionalOptions])].filter((option) => !used.has(option));
  const covered = untyped.filter(
    ({ field, shortcut }) => !shortcut && (touched.has(field) || taken.has(field)),
  );
  return readEnvAndConfig(app, argv, untyped, new Set(covered), changes);
}

/** Turns what yargs parsed into sources, and fills the objects from these and from their own sources. */
function fillObjects(app: Argv, argv: ParsedArgv, input: ParseInput, typed: Arguments): ParseResult {
  const { objects, chosen } = input;
  const lateChanges: Entry[] = [];
  if (typed.uses.length > MAX_FLAGS || typed.problems[0] === TOO_MANY_FLAGS) {
    const rejected: BindResult = {
      problems: [TOO_MANY_FLAGS],
      needs: [],
      sections: [],
      again: () => rejected,
    };
    return { ...rejected, objects, chosen: undefined, mode: 'fill', lateChanges };
  }
  const changes = input.takeChanges?.() ?? new Map<YargsOption, unknown>();
  const args = { ...typed, uses: withChangedValues(typed.uses, changes) };
  const { variables, config } = readUntyped(app, argv, input, args, changes);

  objects.forEach(warnIfDeprecated);
  const otherCommands = findOtherCommands(objects, args.siblings);
  const problems = [...args.problems, ...checkRepeatedFlags(input, args), ...checkStrayValues(input, args)];
  const commandProblem = checkUnusedArguments(input, args, otherCommands);
  if (commandProblem && !args.leavesArguments) problems.push(commandProblem);

  const given = createReader(readGiven(input, args.uses, changes), problems);
  const above = [createReader(lateChanges), given, createReader(variables)];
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
  const bound = bind(targets, { otherCommands, mode: args.mode, fieldLabel: labelOf });
  return { ...bound, objects, chosen, mode: args.mode, commandProblem, lateChanges };
}

/** Fills the app's objects once for each `argv`. It does nothing if the parse ends early, as it does for help. */
export function fillOnce(app: Argv, argv: ParsedArgv): void {
  const { results, hooks } = ensureAppState(app);
  const input = readInput(app, argv);
  if (results.has(argv) || !input.args || isEarlyExit(app, argv)) return;
  const result = fillObjects(app, argv, input, input.args);
  results.set(argv, result);
  hooks?.filled?.(app, argv, result);
}
