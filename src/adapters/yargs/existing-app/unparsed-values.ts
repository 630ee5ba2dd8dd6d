// A host app's yargs keeps no text for a flag with `bare`, nor for `--upstreams.0.url`, which it does not know.
import type { Argv } from 'yargs';
import { dashed } from '../../../model/descriptions/labels.js';
import { camelCase } from '../../../model/names/naming.js';
import { needsValue } from '../../../cli/args/flag-errors.js';
import { takesValue, type FlagUse } from '../../../cli/args/flag-uses.js';
import type { ParsedArgv } from '../internals/members.js';
import { noOptions, parseAgain, valuesTakenBy } from '../internals/parser.js';
import { nestsAtDots } from '../options/parser-settings.js';

const TOOK_NEXT =
  'the app has taken the next word for its value; put that word first, or give a value after "="';

/** The app may have been given one string, and then the quotes in its words are no part of them. */
function withoutQuotes(app: Argv, typed: string, text: string): string {
  if (!/^(["'])[^]*\1$/.test(text)) return text;
  const argv = parseAgain(
    app,
    { ...noOptions(), string: [typed], narg: { [typed]: 1 } },
    { 'dot-notation': false },
  );
  return [argv[typed]].flat().includes(text) ? text : text.slice(1, -1);
}

/** The use of an address with its text, or with the mistake that yargs has made of it. It is in the word at `index`. */
export function completeAddress(
  app: Argv,
  argv: ParsedArgv,
  use: FlagUse,
  words: readonly string[],
  index: number,
): FlagUse {
  const { typed, flag, negated } = use;
  const word = words[index] ?? '';
  if (!nestsAtDots(app)) {
    // A strict app would refuse these keys.
    const name = negated ? typed.slice(typed.length - (flag?.name.length ?? 0)) : typed;
    for (const key of [name, name.split('.').map(camelCase).join('.')]) delete argv[key];
  }
  if (argv._.includes(word))
    return { ...use, mistake: 'the app takes it for an argument, under "unknown-options-as-args"' };
  if (use.text !== undefined || negated)
    return { ...use, text: use.text && withoutQuotes(app, typed, use.text) };
  const [taken] = valuesTakenBy(app, `--${typed}`, typed, words, index + 1);
  if (takesValue(flag) && taken !== undefined) return { ...use, text: withoutQuotes(app, typed, taken) };
  if (flag?.kind === 'value') return { ...use, mistake: needsValue(typed) };
  if (taken === undefined || (flag?.kind === 'boolean' && /^(true|false)$/.test(taken)))
    return { ...use, text: taken };
  return { ...use, mistake: TOOK_NEXT };
}

/** The same for a flag with `bare`, which yargs has as a boolean. */
export function completeBare(app: Argv, use: FlagUse, word: string, next: string | undefined): FlagUse {
  const { typed, text, negated } = use;
  if (text !== undefined) return { ...use, text: withoutQuotes(app, typed, text) };
  return !negated && word.endsWith(typed) && (next === 'true' || next === 'false')
    ? { ...use, mistake: TOOK_NEXT }
    : use;
}

/** yargs reads `-ofile` as five flags. It keeps only a number, or a value that starts with a sign. */
export function attachedMistake({ attached, typed, text = '' }: FlagUse): string | undefined {
  const isLost = attached && !/^(\W|\d+(\.\d*)?(e-?\d+)?$)/.test(text);
  return isLost ? `needs a space between ${dashed(typed)} and its value` : undefined;
}

/** The same for a flag with `bare` and `greedy`, in the word at `index`. yargs has `''` for it alone, as for `--edit=`. */
export function completeGreedyBare(
  app: Argv,
  use: FlagUse,
  words: readonly string[],
  index: number,
): FlagUse {
  const { typed, text, attached, negated, flag } = use;
  if (attached) return { ...use, mistake: attachedMistake(use) };
  const word = `${words[index]?.startsWith('--') ? `--${typed}` : dashed(typed)}${text === undefined ? '' : `=${text}`}`;
  // After a short flag of one value, yargs takes even `--` for the value.
  if (word === `-${typed}` && flag?.field?.type.shape === 'scalar' && words[index + 1] === '--')
    return { ...use, mistake: TOOK_NEXT };
  const following = negated ? [] : valuesTakenBy(app, word, typed, words, index + 1);
  const unquoted = (word: string): string => withoutQuotes(app, typed, word);
  return { ...use, text: text && unquoted(text), following: following.map(unquoted) };
}
