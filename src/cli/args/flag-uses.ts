// yargs keeps no text for a boolean or counter: `--debug=yes` is false to it, and `--verbose=3` is 1. What the user
// wrote is recovered from the words themselves.
import type { FieldOption } from '../../model/field-options.js';
import { switchKind, type Field } from '../../model/model.js';
import { destinationOf, FLAGS } from '../../model/names/addresses.js';
import { spellingsOf } from '../../model/names/naming.js';
import { probablyMeant } from '../../text/suggest.js';
import type { ParserSyntax, YargsView } from '../yargs-view.js';

/** A flag that the app knows. Without an option, it is not ours. */
export interface KnownFlag {
  readonly name: string;
  readonly kind: 'boolean' | 'count' | 'bare' | 'greedy' | 'shortcut' | 'value';
  readonly option?: FieldOption;
  /** The field that gets the value, which for an address is that of an item. */
  readonly field?: Field;
  /** Whether it addresses an item of the option's collection, as `upstreams.0.url` does. yargs does not know it. */
  readonly isAddress?: boolean;
}

/** One use of a flag among the arguments. */
export interface FlagUse {
  /** Without dashes or value. */
  readonly typed: string;
  readonly flag: KnownFlag | undefined;
  /** What followed `=`, or the letter. */
  readonly text?: string | undefined;
  /** The words that a greedy flag, or one that is not ours, has taken after itself. */
  readonly following?: readonly string[];
  /** For a flag that is not ours, the word that yargs is to get. */
  readonly token?: string;
  /** Written as `-ofile`. */
  readonly attached?: boolean;
  /** Whether more letters follow it, so that the next word is not its value. */
  readonly midCluster?: boolean;
  readonly negated?: boolean;
  /** Whether an empty text is an item, as it is to getopt, and does not stand for an empty list. */
  readonly keepsEmpty?: boolean;
  /** The word after a boolean, which it has not taken. */
  readonly nextToken?: string | undefined;
  /** Whether the app's `coerce` or middleware has put another value in the place of its text. */
  readonly isReplaced?: boolean;
  /** Why this use gives no value. */
  readonly misuse?: string | undefined;
}

/** How the words of a command line are read. */
export interface Syntax extends ParserSyntax {
  /** Tells which arguments the app's own flags take. */
  readonly view: YargsView;
  readonly flags: ReadonlyMap<string, KnownFlag>;
  /** Whether a flag that needs a value takes any next word, and a boolean none. */
  readonly getopt: boolean;
}

/** The rules that an app's parser settings give. */
export function syntaxRules(view: YargsView): Omit<Syntax, 'flags'> {
  return { ...view.syntax(), view, getopt: false };
}

function flagKind(field: Field): KnownFlag['kind'] {
  if (field.greedy) return 'greedy';
  return switchKind(field) ?? (field.bare === undefined ? 'value' : 'bare');
}

export function takesValue(flag: KnownFlag | undefined): boolean {
  return flag?.kind === 'value' || flag?.kind === 'greedy';
}

/** The values in one use of a flag. */
export function textsOfUse({ text, following = [] }: FlagUse): readonly string[] {
  return text === undefined ? following : [text, ...following];
}

/** A flag's name and aliases, less those that another flag shadows. */
export function unshadowedNames({ flags }: Syntax, flag: KnownFlag): string[] {
  return [flag.name, ...(flag.option?.aliases ?? [])].filter((name) => flags.get(name) === flag);
}

/** Our options, by every spelling. */
export function flagsBySpelling(view: YargsView, options: readonly FieldOption[]): Map<string, KnownFlag> {
  const expands = view.syntax().expandsCamelCase;
  const flags = new Map<string, KnownFlag>();
  for (const option of options) {
    const flag: KnownFlag = {
      name: option.name,
      kind: option.shortcut ? 'shortcut' : flagKind(option.field),
      option,
      field: option.field,
    };
    for (const spelling of expands ? option.spellings : [option.name, ...option.aliases])
      flags.set(spelling, flag);
  }
  return flags;
}

/** Our options, the app's own flags, and the aliases that the app has added, by every spelling. */
export function knownFlags(view: YargsView, options: readonly FieldOption[]): Map<string, KnownFlag> {
  const flags = flagsBySpelling(view, options);
  const { expandsCamelCase } = view.syntax();
  const add = (name: string, flag: KnownFlag): void => {
    for (const spelling of expandsCamelCase ? spellingsOf(name) : [name])
      if (!flags.has(spelling)) flags.set(spelling, flag);
  };
  for (const { name, type } of view.options()) {
    if (flags.has(name) || name.endsWith(' ')) continue;
    add(name, { name, kind: type === 'boolean' || type === 'count' ? type : 'value' });
  }
  for (const names of view.aliasLists()) {
    const flag = names.map((name) => flags.get(name)).find(Boolean);
    if (flag) for (const name of names) add(name, flag);
  }
  return flags;
}

/**
 * Whether a word that starts with a dash is text, such as `- fixed it` or `-> x`. No name holds a space or a bracket. But
 * `-m hi` is a flag with its value, and `--port 80` is a flag in quotes by mistake, so those are not text.
 */
function isText(token: string, { flags, clusters }: Syntax): boolean {
  const [, dashes, name = '', end] = /^(-+)([^\s=<>[\]|]*)([^=]?)/.exec(token) ?? [];
  if (name === '' || !end) return Boolean(end);
  if (dashes === '-' && clusters && flags.has(name.charAt(0))) return false;
  return /\s/.test(end) && /^[^.:]*$/.test(name) && probablyMeant(name, flags.keys()) === undefined;
}

/** Whether a word cannot be a flag's value. `-`, `---`, `-5` and `-5s` can, unless the app has a flag `-5`. */
export function looksLikeFlag(token: string, syntax: Syntax): boolean {
  if (!/^-(-?[^-]|--+[^-=])/.test(token)) return false;
  return /^-\.?\d/.test(token) ? syntax.flags.has(token.slice(1)) : !isText(token, syntax);
}

/** Whether a word that is no flag's value is a flag. A cluster may start with a digit, as `-4p` does. */
export function isFlagToken(token: string, syntax: Syntax): boolean {
  if (looksLikeFlag(token, syntax)) return true;
  const isCluster = syntax.clusters && /^-\d/.test(token) && syntax.flags.has(token.charAt(1));
  return (
    isCluster &&
    [...usesIn(token, syntax)].every(({ flag, attached }) => flag && (!attached || takesValue(flag)))
  );
}

/** The flag of ours that a dotted name lies inside, the longest such, and the rest of the name. */
export function outerFlagOf(name: string, { flags }: Syntax): [FieldOption, string] | undefined {
  // No flag is anywhere near this long.
  for (let dot = name.lastIndexOf('.', 1000); dot > 0; dot = name.lastIndexOf('.', dot - 1)) {
    const option = flags.get(name.slice(0, dot))?.option;
    if (option) return [option, name.slice(dot + 1)];
  }
  return undefined;
}

function flagNamed(name: string, syntax: Syntax): KnownFlag | undefined {
  const known = syntax.flags.get(name);
  const [option, address = ''] = (known ? undefined : outerFlagOf(name, syntax)) ?? [];
  if (!option || !FLAGS.reaches(option.field.type)) return known;
  const step = destinationOf(address, option.field, FLAGS);
  return (
    step && {
      name: `${option.name}.${address}`,
      kind: step.isMember && step.field.greedy ? 'value' : flagKind(step.field),
      option,
      field: step.field,
      isAddress: true,
    }
  );
}

function longUse(body: string, syntax: Syntax): FlagUse {
  const { negation } = syntax;
  const [typed = '', text] = body.split(/=([^]*)/);
  const flag = flagNamed(typed, syntax);
  if (text !== undefined) return { typed, flag, text };
  const positive =
    negation !== undefined && body.startsWith(negation)
      ? flagNamed(body.slice(negation.length), syntax)
      : undefined;
  // A field of ours that is itself called `no-cache` keeps its name, unless yargs can reach it only as `cache`.
  const isOwnName = flag?.option && positive?.option && positive.option.role !== 'inverse';
  const negated = positive !== undefined && (!flag || (positive.kind === 'boolean' && !isOwnName));
  return { typed, flag: negated ? positive : flag, negated };
}

/** The flags in one word. A cluster ends at a letter that is unknown or takes the rest as its value. */
export function* usesIn(token: string, syntax: Syntax): Generator<FlagUse, void, undefined> {
  if (token.startsWith('--') || !syntax.clusters) return yield longUse(token.replace(/^--?/, ''), syntax);
  for (let i = 1; i < token.length; i++) {
    const typed = token.charAt(i);
    const flag = syntax.flags.get(typed);
    const next = token.charAt(i + 1);
    // To getopt, the value of `-n=` is the sign itself.
    const isSignAlone = syntax.getopt && takesValue(flag) && token.length === i + 2;
    if (next === '=' && !isSignAlone) return yield { typed, flag, text: token.slice(i + 2) };
    // To yargs, `-ov` is two flags even if `-o` takes a value. That stands for a flag that is not ours, if `-v` exists.
    const goesOn =
      !flag?.option && [...token.slice(i + 1).replace(/=[^]*/, '')].every((each) => syntax.flags.has(each));
    const takesRest = (takesValue(flag) && !goesOn) || (/\d/.test(next) && !syntax.flags.has(next));
    if (!flag || (takesRest && next !== ''))
      return yield { typed, flag, text: token.slice(i + 1) || undefined, attached: true };
    yield { typed, flag, midCluster: next !== '' };
  }
}
