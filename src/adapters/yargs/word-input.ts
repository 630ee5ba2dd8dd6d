import type { Argv } from 'yargs';
import { UNSET, type Problem } from '../../errors.js';
import type { CommandEntry } from '../../model/commands.js';
import type { Field } from '../../model/model.js';
import type { Raw } from '../../sources/source.js';
import { quote } from '../../text/echo.js';
import { didYouMean, probablyMeant } from '../../text/suggest.js';
import type { Offers } from './flag-input.js';
import { enteredCommands, registeredIn, type ParsedArgv } from './internals.js';
import { unescaped } from './respell.js';

/**
 * Binds the words that are no flag or command to positionals, and returns the rest. It reads `argv._` and `argv['--']`,
 * which are still raw here, where yargs' own positionals would drop `-` and turn `1.10` into 1.1.
 *
 * The bound words leave `argv`, so that a strict app accepts them; with `takeAll`, so do the others.
 */
export function bindWords(
  app: Argv,
  argv: ParsedArgv,
  positionals: readonly Field[],
  takeAll: boolean,
  given: Offers,
): string[] {
  if (positionals.length === 0 && !takeAll) return [];
  const depth = enteredCommands(app).length;
  const before = argv._.slice(depth);
  const words = before.concat(argv['--'] ?? []).map((word) => unescaped(String(word)));
  let used = 0;
  for (const field of positionals) {
    if (used === words.length) break;
    const texts = words.slice(used, field.variadic ? undefined : used + 1);
    const raw: Raw = field.variadic ? { entries: texts.map((text) => ['', text]) } : { texts };
    given.set(field, [
      { origin: { kind: 'positional', name: field.name }, label: `<${field.name}>`, read: () => raw },
    ]);
    used += texts.length;
  }
  // An app that demands words counts them after us.
  if (registeredIn(app).demandedCommands._ === undefined) {
    const taken = takeAll ? words.length : used;
    argv._.splice(depth, taken);
    argv['--']?.splice(0, Math.max(0, taken - before.length));
  }
  return words.slice(used);
}

function visibleNames(commands: readonly CommandEntry[]): string[] {
  return commands.filter(({ hidden }) => !hidden).map(({ name }) => name);
}

export function missingCommand(commands: readonly CommandEntry[]): Problem {
  return { path: '', source: UNSET, message: `a command is required: ${visibleNames(commands).join(', ')}` };
}

/** Words that nothing takes. The first may be a slip for one of `commands`. */
export function surplusProblem(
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
