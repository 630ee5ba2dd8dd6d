import type { Argv } from 'yargs';
import { flagProblem, unknownFlagError } from '../../../arguments/flag-errors.js';
import type { Problem } from '../../../errors.js';
import { positionalsOf } from '../../../model/model.js';
import { spellingsOf } from '../../../model/names/naming.js';
import { isPlainObject } from '../../../plain-object.js';
import type { AddedObject, Arguments } from '../app-state.js';
import { chosenAmong } from '../commands/added-objects.js';
import { readPositionalTokens } from '../input/positionals.js';
import { enteredCommands } from '../internals/commands.js';
import type { ParsedArgv } from '../internals/members.js';
import { isStrict } from '../internals/options.js';
import { noOptions, parseAgain, parserSettings } from '../internals/parser.js';
import { spellingsIn } from '../options/clashes.js';

/**
 * Returns all the arguments that the app is parsing. yargs has no getter for them, but a parse without options returns
 * them.
 */
export function readAllArguments(app: Argv): string[] {
  const argv = parseAgain(app, noOptions(), { 'unknown-options-as-args': true });
  return [...argv._, ...(argv['--'] ? ['--', ...argv['--']] : [])].map(String);
}

/**
 * Reads the positional arguments. Under `halt-at-non-option`, yargs puts them all under `--`, including any real `--`
 * and the command names.
 */
export function readAppPositionals(
  app: Argv,
  argv: ParsedArgv,
  objects: readonly AddedObject[],
): Pick<Arguments, 'tokens' | 'problems'> {
  const isAfterKept = parserSettings(app)['populate--'] && chosenAmong(app, objects) !== undefined;
  const tokens = { ...readPositionalTokens(app, argv), isAfterKept };
  if (!parserSettings(app)['halt-at-non-option']) return { tokens, problems: [] };
  const all = readAllArguments(app);
  const dashes = all.indexOf('--');
  if (dashes >= 0 && dashes === all.length - tokens.after.length - 1) return { tokens, problems: [] };

  const commands = enteredCommands(app);
  const rest = tokens.after.slice(commands.length);
  const isUnread = commands.length > 0 && /^-./.test(rest[0] ?? '') && rest[0] !== '--';
  const message = `the app reads no flag after ${commands[0]}, under "halt-at-non-option"; put flags before it`;
  const problems = isUnread ? [flagProblem('', message)] : [];
  const splits =
    rest[0] === '--' ||
    objects.some(({ model }) => model.fields.some(({ passthrough }) => passthrough === '--'));
  if (!splits) return { tokens: { before: [], after: rest }, problems };
  const end = rest.includes('--') ? rest.indexOf('--') : rest.length;
  return { tokens: { before: rest.slice(0, end), after: rest.slice(end + 1) }, problems };
}

const NEGATIVE_ARGUMENT = flagProblem('', 'the app reads an argument such as -5s as flags; put -- before it');

/** Whether yargs has split an argument such as `-5s` into flags, which leaves a digit as an unknown key. */
function hasSplitNegativeNumber(app: Argv, argv: ParsedArgv, objects: readonly AddedObject[]): boolean {
  const digits = Object.keys(argv).filter((key) => /^\d$/.test(key));
  const hasPositionals = objects.some(({ model }) => positionalsOf(model).length > 0);
  return hasPositionals && digits.some((digit) => !spellingsIn(app).has(digit));
}

/**
 * Finds the unknown flags that the app would miss or crash on. A strict app accepts `--db.typo` because of our hidden
 * option `db`. yargs throws a TypeError when it validates `--constructor`, so such keys are removed from `argv`.
 */
export function findUncheckedFlags(app: Argv, argv: ParsedArgv, objects: readonly AddedObject[]): Problem[] {
  const outerKeys = objects.flatMap((object) => object.outerKeys);
  const names = Object.keys(argv).filter((key) => key in Object.prototype);
  for (const name of names) delete argv[name];
  if (outerKeys.length > 0 && isStrict(app)) {
    const known = spellingsIn(app);
    const visit = (name: string, value: unknown): void => {
      const isKnown = name.includes('.') && spellingsOf(name).some((spelling) => known.has(spelling));
      if (value === undefined || isKnown) return;
      if (!isPlainObject(value)) names.push(name);
      else for (const [key, inner] of Object.entries(value)) visit(`${name}.${key}`, inner);
    };
    for (const key of outerKeys) visit(key, argv[key]);
  }
  return [
    ...names.map(unknownFlagError),
    ...(hasSplitNegativeNumber(app, argv, objects) ? [NEGATIVE_ARGUMENT] : []),
  ];
}
