import type { Argv } from 'yargs';
import { dashed } from '../../../model/labels.js';
import { switchKind } from '../../../model/model.js';
import type { AddedObject } from '../commands/app-state.js';
import { isAbsent, valueIn } from '../input/argv.js';
import {
  isFlagWord,
  knownFlags,
  usesIn,
  type FlagUse,
  type KnownFlag,
  type Syntax,
} from '../input/flag-uses.js';
import { usesByOption } from '../input/flags.js';
import {
  negationPrefix,
  nestsAtDots,
  noOptions,
  parseAgain,
  parserSettings,
  registeredIn,
  type ParsedArgv,
} from '../internals.js';
import type { FieldOption } from '../options/field-options.js';

/** The words that the app is parsing. yargs keeps them to itself, but a parser that knows no option gives them back. */
function wordsOf(app: Argv): string[] {
  const argv = parseAgain(app, noOptions(), { 'unknown-options-as-args': true });
  return [...argv._, ...(argv['--'] ? ['--', ...argv['--']] : [])].map(String);
}

function syntaxOf(app: Argv, options: readonly FieldOption[]): Syntax {
  const flags = knownFlags(app, options);
  // To yargs, every letter of `-xyz` is a flag, whether it is known or takes a value.
  for (const name of 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ') {
    const known = flags.get(name);
    if (!known?.option) flags.set(name, { name: known?.name ?? name, kind: 'boolean' });
  }
  return {
    flags,
    clusters: parserSettings(app)['short-option-groups'] !== false,
    negation: negationPrefix(app),
  };
}

/** yargs puts `--labels.team` inside the value of `--labels`. */
function outerFlag({ typed }: FlagUse, { flags }: Syntax): KnownFlag | undefined {
  return [...typed.matchAll(/\./g)].map(({ index }) => flags.get(typed.slice(0, index))).find(Boolean);
}

/** The flags among the words. Those that yargs has put under `--`, also for `halt-at-non-option`, are no flags. */
function usesAmong(words: readonly string[], app: Argv, argv: ParsedArgv, syntax: Syntax): FlagUse[] {
  const uses: FlagUse[] = [];
  const eats = parserSettings(app)['nargs-eats-options'] ? registeredIn(app).narg : {};
  const end = words.length - (argv['--']?.length ?? 0);
  for (let i = 0; i < end; i++) {
    const word = words[i] ?? '';
    if (!isFlagWord(word, syntax)) continue;
    for (const use of usesIn(word, syntax))
      uses.push(use.flag ? use : { ...use, flag: outerFlag(use, syntax) });
    const { flag, text, negated } = uses.at(-1) ?? {};
    if (flag && text === undefined && !negated && flag.name in eats) i += eats[flag.name] || 1;
  }
  return uses;
}

/** A switch's text counts only where `argv` agrees with it, since the app's middleware may have changed that. */
function confirmed(option: FieldOption, uses: readonly FlagUse[], value: unknown): readonly FlagUse[] {
  const kind = switchKind(option.field);
  const bare = { typed: option.name, flag: { name: option.name, kind: kind ?? 'value', option } } as const;
  if (kind === 'count') return uses.length === value ? uses : [{ ...bare, text: String(value) }];
  if (kind) return uses.length > 0 && (uses.at(-1)?.text === 'true') === value ? uses : [bare];
  const attached = [value].flat().includes('') ? uses.find((use) => use.attached) : undefined;
  const mistake = attached && `needs a space between ${dashed(attached.typed)} and its value`;
  return [{ ...bare, mistake }, ...uses.slice(1).map(() => bare)];
}

/** The uses of our flags in a host app. The option `args`, where it is given, tells how they were written. */
export function usesInHost(app: Argv, argv: ParsedArgv, objects: readonly AddedObject[]): FlagUse[] {
  const syntax = syntaxOf(
    app,
    objects.flatMap(({ flags }) => flags),
  );
  const args = objects.findLast(({ options }) => options.args)?.options.args;
  const typed = usesByOption(usesAmong(wordsOf(app), app, argv, syntax));
  const written = args ? usesByOption(usesAmong(args, app, argv, syntax)) : typed;
  return [...typed.keys()].flatMap((option) => {
    const value = valueIn(argv, option.spellings, nestsAtDots(app));
    return isAbsent(option, value) ? [] : confirmed(option, written.get(option) ?? [], value);
  });
}
