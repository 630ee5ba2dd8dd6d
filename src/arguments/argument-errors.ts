// Errors about arguments that are not flags: a missing or unknown command, and unexpected arguments.
import { UNSET, type Problem } from '../errors.js';
import { NAMELESS, type CommandEntry } from '../model/commands.js';
import { quote } from '../text/echo.js';
import { didYouMean, findLikelyMatch } from '../text/suggest.js';

function visibleNames(commands: readonly CommandEntry[]): string[] {
  return commands.filter(({ hidden, name }) => !hidden && name !== NAMELESS).map(({ name }) => name);
}

export function missingCommandError(commands: readonly CommandEntry[]): Problem {
  const message = ['a command is required', visibleNames(commands).join(', ')].filter(Boolean).join(': ');
  return { path: '', source: UNSET, message };
}

/** The error for arguments that no field takes. The first may be a misspelling of one of `commands`. */
export function unexpectedArgumentsError(
  tokens: readonly string[],
  commands: readonly CommandEntry[],
  mayBeSecret: boolean,
): Problem {
  const [first = ''] = tokens;
  const names = visibleNames(commands);
  const meant = findLikelyMatch(first, [
    ...names,
    ...commands.flatMap(({ hidden, aliases }) => (hidden ? [] : aliases)),
  ]);
  const shown =
    tokens.slice(0, 5).map(quote).join(', ') + (tokens.length > 5 ? ` and ${tokens.length - 5} more` : '');
  let message = `unexpected argument${tokens.length > 1 ? 's' : ''} ${shown}`;
  if (mayBeSecret && meant === undefined) {
    message = `unexpected argument (not shown, because it may be part of a secret); quote a value that has spaces`;
  } else if (names.length > 0 && meant !== first) {
    message = `unknown command ${quote(first)}${didYouMean(meant) || `; expected one of ${names.join(', ')}`}`;
  }
  return { path: '', source: { kind: 'positional', name: '' }, message };
}

/** pnpm and yarn pass on the `--` of `pnpm tool -- build`. This adds a hint if a command or flag follows the `--`. */
export function withDashesHint(
  problem: Problem,
  [first = '']: readonly string[],
  commands: readonly CommandEntry[],
): Problem {
  const isCommand = commands.some(({ name, aliases }) => [name, ...aliases].includes(first));
  if (!isCommand && !/^--[a-z]/i.test(first)) return problem;
  return {
    ...problem,
    message: `${problem.message}; no ${isCommand ? 'command' : 'flag'} is read after --, so remove the --`,
  };
}
