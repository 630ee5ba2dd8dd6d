// What Tab offers. It looks only at the classes and the words, so it reads no source and prints no value.
import type { Argv } from 'yargs';
import { dashed } from '../../../../model/labels.js';
import { switchKind, type Field } from '../../../../model/model.js';
import { takesValue, usesIn, type FlagUse, type KnownFlag } from '../../input/flag-uses.js';
import { descriptionsIn, helpPartsOf, registeredIn, translated } from '../../internals.js';
import { isOffered } from '../../options/field-options.js';
import { referenceText } from '../../options/help-text.js';
import type { Level } from '../level.js';
import { Normalized } from '../normalize.js';

export interface Candidate {
  readonly word: string;
  readonly description?: string | undefined;
}

/** The words of a command line, of which the last is being typed. */
export interface Typed {
  readonly before: readonly string[];
  readonly current: string;
  /** The start of `current` that the shell takes for a word of its own, and so does not replace. */
  readonly kept: string;
}

/** bash makes three words of `--order=new`, and of `a:b`. They are joined again. */
export function typedIn(words: readonly string[]): Typed {
  const joined: string[] = [];
  let kept = '';
  let isOpen = false;
  for (const [i, word] of words.entries()) {
    const isSign = /^[=:]$/.test(word) && joined.length > 0;
    // After a sign, bash has an empty last word only if a space was typed.
    const goesOn = isSign || (isOpen && (word !== '' || i < words.length - 1));
    const start = goesOn ? (joined.pop() ?? '') : '';
    joined.push(start + word);
    kept = isSign ? start + word : start;
    isOpen = isSign;
  }
  return { before: joined.slice(0, -1), current: joined.at(-1) ?? '', kept };
}

function choicesOf(field: Field | undefined): readonly string[] {
  if (!field || field.secret) return [];
  const { choices, variants } = field.type.item;
  return choices ?? [...(variants?.classes.keys() ?? [])];
}

function valuesOf(app: Argv, flag: KnownFlag | undefined): readonly string[] {
  if (flag?.kind === 'boolean') return ['true', 'false'];
  if (!flag || flag.kind === 'shortcut') return [];
  return flag.field ? choicesOf(flag.field) : (registeredIn(app).choices[flag.name] ?? []).map(String);
}

/** The flag that the last word was, if the next one would be its value. */
function waitingFlag({ uses }: Normalized, { before }: Typed): KnownFlag | undefined {
  const use = uses.at(-1);
  if (!use?.flag || !takesValue(use.flag) || use.negated) return undefined;
  const { following, text, flag } = use;
  if (!following) return text === undefined && before.at(-1)?.endsWith(use.typed) ? flag : undefined;
  const takesMore = flag.field?.type.shape !== 'scalar' || (following.length === 0 && text === undefined);
  return takesMore && before.at(-1)?.endsWith(following.at(-1) ?? text ?? use.typed) ? flag : undefined;
}

function describe(app: Argv, { name, option }: KnownFlag): string {
  if (!option) return translated(app, descriptionsIn(app)[name] ?? '');
  return option.shortcut ? referenceText(option) : option.field.usage;
}

/** The flags that may still be given. The `--no-` form of a boolean that is off anyway waits until it is begun. */
function flagsFor(app: Argv, { syntax }: Level, uses: readonly FlagUse[], current: string): Candidate[] {
  const used = new Set(uses.map(({ flag }) => flag?.name));
  const { hiddenOptions } = registeredIn(app);
  const negation = `--${syntax.negation}`;
  const distinct = new Map([...syntax.flags.values()].map((flag) => [flag.name, flag]));
  return [...distinct.values()].flatMap((flag) => {
    const { name, option, kind } = flag;
    const field = option?.field;
    const isListed = option ? isOffered(option) : !hiddenOptions.includes(name);
    const repeats = field && (field.type.shape !== 'scalar' || switchKind(field) === 'count');
    if (!isListed || (used.has(name) && !repeats)) return [];
    const hasNegation = field && kind === 'boolean' && !`--${name}`.startsWith(negation);
    const offersNegation =
      hasNegation && ((field.fallback === true && !field.secret) || current.startsWith(negation.slice(0, 3)));
    const words = [dashed(name), ...(offersNegation ? [negation + name] : [])];
    return words.map((word) => ({ word, description: describe(app, flag) }));
  });
}

function commandsOf(app: Argv): Candidate[] {
  return helpPartsOf(app).commands.map(([name, description]) => ({
    word: name.split(' ')[0] ?? '',
    description,
  }));
}

function candidatesFor(app: Argv, level: Level, typed: Typed): Candidate[] {
  const { before, current } = typed;
  const normalized = new Normalized(before, level);
  const asWords = (values: readonly string[], start = ''): Candidate[] =>
    values.map((value) => ({ word: start + value }));
  if (before.includes('--') || normalized.words.includes('--')) return [];
  if (current.startsWith('-') && current.includes('=')) {
    const start = current.slice(0, current.indexOf('=') + 1);
    return asWords(valuesOf(app, [...usesIn(start, level.syntax)].at(-1)?.flag), start);
  }
  const waiting = waitingFlag(normalized, typed);
  const startsFlag = current.startsWith('-') && waiting?.kind !== 'value';
  if (waiting && !startsFlag) return asWords(valuesOf(app, waiting));
  if (startsFlag) return flagsFor(app, level, normalized.uses, current);

  const position = normalized.count - level.entered.length;
  const positional = level.positionals.find(
    ({ variadic }, i) => i === position || (variadic && i < position),
  );
  const commands = position === 0 ? commandsOf(app) : [];
  if (positional || commands.length > 0) return [...commands, ...asWords(choicesOf(positional))];
  return flagsFor(app, level, normalized.uses, current);
}

/** What may follow. Where a path or another free value is expected that is nothing, so that the shell completes files. */
export function complete(app: Argv, level: Level, typed: Typed): Candidate[] {
  return candidatesFor(app, level, typed)
    .filter(({ word }) => word.startsWith(typed.current))
    .map(({ word, description }) => ({ word: word.slice(typed.kept.length), description }));
}
