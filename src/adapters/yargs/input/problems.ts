import { UNSET, type Problem } from '../../../errors.js';
import type { CommandEntry } from '../../../model/commands.js';
import { adviceOn, patternsOf } from '../../../model/patterns.js';
import { excerpt, quote } from '../../../text/echo.js';
import { didYouMean, probablyMeant } from '../../../text/suggest.js';
import { outerFlagOf, type Syntax } from './flag-uses.js';

/** A problem with the command line that belongs to no field. */
export function flagProblem(name: string, message: string): Problem {
  return { path: '', source: { kind: 'flag', name }, message };
}

export const TOO_MANY_FLAGS = flagProblem(
  '',
  'there are more flags than the limit of 10,000; join values with commas',
);

export function unknownFlag(name: string): Problem {
  return flagProblem(`--${excerpt(name)}`, `unknown flag --${excerpt(name)}`);
}

/** The problem of a flag that starts as the address of an item and names no field of it. */
export function unknownAddress(name: string, syntax: Syntax): Problem | undefined {
  const field = outerFlagOf(name, syntax)?.[0].field;
  if (!field?.items) return undefined;
  const shown = `--${excerpt(name.replace(/[\s:][^]+/, '...'), 120)}`;
  const patterns = patternsOf(field).flatMap((pattern) =>
    pattern.role === 'flag' ? `--${pattern.name}` : [],
  );
  return { ...flagProblem(shown, `unknown flag ${shown}${adviceOn(name, patterns, '.')}`), path: field.path };
}

function visibleNames(commands: readonly CommandEntry[]): string[] {
  return commands.filter(({ hidden }) => !hidden).map(({ name }) => name);
}

export function missingCommand(commands: readonly CommandEntry[]): Problem {
  return { path: '', source: UNSET, message: `a command is required: ${visibleNames(commands).join(', ')}` };
}

/** Words that nothing takes. The first may be a slip for one of `commands`. */
export function unexpectedArguments(
  words: readonly string[],
  commands: readonly CommandEntry[],
  mayBeSecret: boolean,
): Problem {
  const [first = ''] = words;
  const names = visibleNames(commands);
  const meant = probablyMeant(first, [
    ...names,
    ...commands.flatMap(({ hidden, aliases }) => (hidden ? [] : aliases)),
  ]);
  const shown =
    words.slice(0, 5).map(quote).join(', ') + (words.length > 5 ? ` and ${words.length - 5} more` : '');
  let message = `unexpected argument${words.length > 1 ? 's' : ''} ${shown}`;
  if (mayBeSecret && meant === undefined) {
    message = `unexpected argument (not shown, as it may be part of a secret); quote a value that has spaces`;
  } else if (names.length > 0 && meant !== first) {
    message = `unknown command ${quote(first)}${didYouMean(meant) || `; expected one of ${names.join(', ')}`}`;
  }
  return { path: '', source: { kind: 'positional', name: '' }, message };
}
