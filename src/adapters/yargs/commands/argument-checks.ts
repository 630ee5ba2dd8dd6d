// Finds the errors in a command line that belong to no single value: unused arguments, repeated flags and stray values.
import { fieldsOf } from '../../../binding/target.js';
import {
  missingCommandError,
  unexpectedArgumentsError,
  withDashesHint,
} from '../../../arguments/argument-errors.js';
import { describeStrayValue } from '../../../arguments/flag-errors.js';
import type { FlagUse } from '../../../arguments/flag-uses.js';
import { SecretArguments } from '../../../arguments/secret-arguments.js';
import type { Problem } from '../../../errors.js';
import { dashed } from '../../../model/descriptions/labels.js';
import type { YargsOption } from '../../../model/yargs-options.js';
import { holdsSecrets, positionalsOf, type Field } from '../../../model/model.js';
import { fieldsOfOtherCommands, type OtherCommands } from '../../../sources/source.js';
import type { Arguments, FillOptions } from '../app-state.js';
import { findDuplicateFlags } from '../input/flags.js';
import type { ParseInput } from './read-input.js';

/** Whether an unused argument may be the rest of a secret, as in `--token two parts`. */
function mayBeSecret({ objects, taken, rest }: ParseInput, args: Arguments, others: OtherCommands): boolean {
  const { uses, problems } = args;
  const mayFollowAnyFlag =
    problems.length > 0 ||
    rest.some((token) => /^--?[a-z]/i.test(token)) ||
    uses.some(({ flag }) => flag?.isAddress);
  const given = [...uses.flatMap(({ flag }) => flag?.field ?? []), ...taken.keys()];
  // An unknown flag may be the secret of a command that was not reached.
  const unknown = new Set(problems.map(({ source }) => source.name));
  const isNamed = ({ name, aliases }: Field): boolean =>
    [name, ...aliases].some((each) => unknown.has(dashed(each)));
  const named = unknown.size > 0 ? fieldsOfOtherCommands(others).filter(isNamed) : [];
  return [...(mayFollowAnyFlag ? objects.flatMap(fieldsOf) : given), ...named].some(holdsSecrets);
}

/** Reports unused arguments, or a missing subcommand. `--print-config` does not need a subcommand. */
export function checkUnusedArguments(
  input: ParseInput,
  args: Arguments,
  others: OtherCommands,
): Problem | undefined {
  const { objects, chosen, owners, rest } = input;
  if (!chosen?.command) return undefined;
  const { entry, subcommands, alternatives, runnable } = chosen.command;
  const { before, after } = args.tokens;
  const commands = positionalsOf(chosen.model).length > 0 ? [] : [...subcommands, ...alternatives];
  const hasChoice = commands.some(({ name }) => name !== entry?.name);
  const isUnknownCommand = !runnable || (hasChoice && before.length > 0);
  if (rest.length === 0)
    return runnable || args.mode === 'check' ? undefined : missingCommandError(subcommands);
  if (args.leavesArguments && !isUnknownCommand) return undefined;

  // Check all arguments, because a positional may have taken the name of a secret whose value is left over.
  const shown = new SecretArguments(objects.flatMap(fieldsOf)).maskArguments([...before, ...after]);
  const takesAfter = owners.some(({ model }) => model.fields.some(({ passthrough }) => passthrough === '--'));
  const unused = shown.slice(0, takesAfter ? before.length : undefined).slice(-rest.length);
  const problem = unexpectedArgumentsError(unused, commands, mayBeSecret(input, args, others));
  return unused.length === after.length ? withDashesHint(problem, after, commands) : problem;
}

export function checkRepeatedFlags(
  { objects }: ParseInput,
  { uses, rejectsDuplicates }: Arguments,
): Problem[] {
  const flagsWith = (mode: FillOptions['duplicateFlags']): YargsOption[] =>
    objects.flatMap(({ options, flags, positionalFlags }) =>
      options.duplicateFlags === mode ? [...flags, ...positionalFlags] : [],
    );
  return [
    ...findDuplicateFlags(uses, flagsWith('error'), false),
    ...findDuplicateFlags(uses, rejectsDuplicates ? flagsWith(undefined) : [], true),
  ];
}

/**
 * Reports each value that was typed after a flag which does not take it. If the flag has that value anyway, it matters
 * only where a positional field takes arguments.
 */
export function checkStrayValues(
  { chosen, taken, rest }: ParseInput,
  { uses, tokens, leavesArguments }: Arguments,
): Problem[] {
  // An argument that a command rejects has its own error. An app without positional fields may have its own use for an
  // argument such as `0`.
  const isArgument = ({ nextToken }: FlagUse): boolean =>
    nextToken !== undefined &&
    [tokens.before, tokens.after].some((some) => some.includes(nextToken)) &&
    !(chosen && !leavesArguments && rest.includes(nextToken)) &&
    (taken.size > 0 || nextToken.length > 1);
  return uses.flatMap((use) => {
    const stray = describeStrayValue(use);
    if (!stray || !isArgument(use) || (stray.agreesWithFlag && taken.size === 0)) return [];
    return stray.problem;
  });
}
