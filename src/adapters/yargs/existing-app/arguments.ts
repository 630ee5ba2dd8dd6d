import type { Argv } from 'yargs';
import type { AddedObject, Arguments } from '../app-state.js';
import { flagProblem } from '../../../cli/args/flag-errors.js';
import { wordsIn } from '../input/positionals.js';
import { enteredCommands } from '../internals/commands.js';
import type { ParsedArgv } from '../internals/members.js';
import { noOptions, parseAgain, parserSettings } from '../internals/parser.js';

/** All the words that the app is parsing. yargs keeps them to itself, but a parser that knows no option gives them back. */
export function argumentsOf(app: Argv): string[] {
  const argv = parseAgain(app, noOptions(), { 'unknown-options-as-args': true });
  return [...argv._, ...(argv['--'] ? ['--', ...argv['--']] : [])].map(String);
}

/** Under `halt-at-non-option`, yargs has all the words after `--`: any real `--` among them, and the commands too. */
export function wordsInHost(
  app: Argv,
  argv: ParsedArgv,
  objects: readonly AddedObject[],
): Pick<Arguments, 'words' | 'problems'> {
  const words = wordsIn(app, argv);
  if (!parserSettings(app)['halt-at-non-option']) return { words, problems: [] };
  const all = argumentsOf(app);
  const dashes = all.indexOf('--');
  if (dashes >= 0 && dashes === all.length - words.after.length - 1) return { words, problems: [] };

  const commands = enteredCommands(app);
  const rest = words.after.slice(commands.length);
  const isUnread = commands.length > 0 && /^-./.test(rest[0] ?? '') && rest[0] !== '--';
  const message = `the app reads no flag after ${commands[0]}, under "halt-at-non-option"; put flags before it`;
  const problems = isUnread ? [flagProblem('', message)] : [];
  const splits =
    rest[0] === '--' ||
    objects.some(({ model }) => model.fields.some(({ passthrough }) => passthrough === '--'));
  if (!splits) return { words: { before: [], after: rest }, problems };
  const end = rest.includes('--') ? rest.indexOf('--') : rest.length;
  return { words: { before: rest.slice(0, end), after: rest.slice(end + 1) }, problems };
}
