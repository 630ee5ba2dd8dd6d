// Finds the flags in a command-line argument. yargs keeps no text for a boolean or counter: it parses `--debug=yes` as
// false and `--verbose=3` as 1. So we recover what the user wrote from the arguments.
import type { YargsOption } from '../model/yargs-options.js';
import { switchKind, type Field } from '../model/model.js';
import { destinationOf, FLAGS } from '../model/names/addresses.js';
import { spellingsOf } from '../model/names/naming.js';
import { findLikelyMatch } from '../text/suggest.js';
import type { ParserSyntax, YargsView } from './yargs-view.js';

/** A flag that the app knows. It has an `option` only if it belongs to a field. */
export interface KnownFlag {
  readonly name: string;
  readonly kind: 'boolean' | 'count' | 'bare' | 'greedy' | 'shortcut' | 'value';
  readonly option?: YargsOption;
  /** The field that receives the value. For an address, this is a field of an item. */
  readonly field?: Field;
  /**
   * Whether the flag addresses an item of the option's collection, as `upstreams.0.url` does. yargs does not know such
   * flags.
   */
  readonly isAddress?: boolean;
}

/** One occurrence of a flag on the command line. */
export interface FlagUse {
  /** The name as it was typed, without dashes or value. */
  readonly typed: string;
  readonly flag: KnownFlag | undefined;
  /** The value after `=`, or the value attached to a short flag. */
  readonly text?: string | undefined;
  /** The following arguments that were taken by a greedy flag, or by a flag of the app's own. */
  readonly following?: readonly string[];
  /** For a flag of the app's own, the argument to pass to yargs. */
  readonly token?: string;
  /** Whether the value is attached to a short flag, as in `-ofile`. */
  readonly attached?: boolean;
  /** Whether more letters follow it, so that the next argument is not its value. */
  readonly midCluster?: boolean;
  readonly negated?: boolean;
  /** Whether an empty value is an item, as it is for getopt. Otherwise it means an empty list. */
  readonly keepsEmpty?: boolean;
  /** The argument after a boolean flag or one with `bare`, which the flag did not take. */
  readonly nextToken?: string | undefined;
  /** A value other than text, which the app has put in the place of what was typed. */
  readonly replacement?: unknown;
  /** The error message, if the flag was used incorrectly. */
  readonly misuse?: string | undefined;
}

/** How the arguments of a command line are read. */
export interface Syntax extends ParserSyntax {
  /** Used to ask yargs which arguments the app's own flags take. */
  readonly view: YargsView;
  readonly flags: ReadonlyMap<string, KnownFlag>;
  /** Whether a flag that needs a value always takes the next argument, and a boolean never does. */
  readonly getopt: boolean;
}

/** The syntax rules that follow from an app's parser settings. */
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

/** A flag's name and aliases, except those that another flag shadows. */
export function unshadowedNames({ flags }: Syntax, flag: KnownFlag): string[] {
  return [flag.name, ...(flag.option?.aliases ?? [])].filter((name) => flags.get(name) === flag);
}

/** Our options, by every spelling. */
export function flagsBySpelling(view: YargsView, options: readonly YargsOption[]): Map<string, KnownFlag> {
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
export function knownFlags(view: YargsView, options: readonly YargsOption[]): Map<string, KnownFlag> {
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
 * Whether an argument that starts with a dash is plain text, such as `- fixed it` or `-> x`. Flag names contain no
 * spaces or brackets. But `-m hi` is a flag with its value, and `--port 80` is a flag that was quoted by mistake.
 */
function isText(token: string, { flags, clusters }: Syntax): boolean {
  const [, dashes, name = '', end] = /^(-+)([^\s=<>[\]|]*)([^=]?)/.exec(token) ?? [];
  if (name === '' || !end) return Boolean(end);
  if (dashes === '-' && clusters && flags.has(name.charAt(0))) return false;
  return /\s/.test(end) && /^[^.:]*$/.test(name) && findLikelyMatch(name, flags.keys()) === undefined;
}

/**
 * Whether an argument looks like a flag, and so cannot be a value. `-`, `---`, `-5` and `-5s` do not, unless the app
 * has a flag `-5`.
 */
export function looksLikeFlag(token: string, syntax: Syntax): boolean {
  if (!/^-(-?[^-]|--+[^-=])/.test(token)) return false;
  return /^-\.?\d/.test(token) ? syntax.flags.has(token.slice(1)) : !isText(token, syntax);
}

/**
 * Whether an argument is a flag, given that it is not a flag's value. A cluster may start with a digit, as in `-4p`.
 */
export function isFlagToken(token: string, syntax: Syntax): boolean {
  if (looksLikeFlag(token, syntax)) return true;
  const isCluster = syntax.clusters && /^-\d/.test(token) && syntax.flags.has(token.charAt(1));
  return (
    isCluster &&
    [...readFlagsIn(token, syntax)].every(({ flag, attached }) => flag && (!attached || takesValue(flag)))
  );
}

/** Splits a dotted name into the longest of our flags that it starts with, and the rest. */
export function outerFlagOf(name: string, { flags }: Syntax): [YargsOption, string] | undefined {
  // No flag is anywhere near this long.
  for (let dot = name.lastIndexOf('.', 1000); dot > 0; dot = name.lastIndexOf('.', dot - 1)) {
    const option = flags.get(name.slice(0, dot))?.option;
    if (option) return [option, name.slice(dot + 1)];
  }
  return undefined;
}

function findFlag(name: string, syntax: Syntax): KnownFlag | undefined {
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

function readLongFlag(body: string, syntax: Syntax): FlagUse {
  const { negation } = syntax;
  const [typed = '', text] = body.split(/=([^]*)/);
  const flag = findFlag(typed, syntax);
  if (text !== undefined) return { typed, flag, text };
  const positive =
    negation !== undefined && body.startsWith(negation)
      ? findFlag(body.slice(negation.length), syntax)
      : undefined;
  // A field that is itself called `no-cache` keeps its name, unless yargs can reach it only as `cache`.
  const isOwnName = flag?.option && positive?.option && positive.option.role !== 'inverse';
  const negated = positive !== undefined && (!flag || (positive.kind === 'boolean' && !isOwnName));
  return { typed, flag: negated ? positive : flag, negated };
}

/** The flags in one argument. A cluster ends at a letter that is unknown or takes the rest as its value. */
export function* readFlagsIn(token: string, syntax: Syntax): Generator<FlagUse, void, undefined> {
  if (token.startsWith('--') || !syntax.clusters)
    return yield readLongFlag(token.replace(/^--?/, ''), syntax);
  for (let i = 1; i < token.length; i++) {
    const typed = token.charAt(i);
    const flag = syntax.flags.get(typed);
    const next = token.charAt(i + 1);
    // For getopt, the value of `-n=` is the `=` itself.
    const isSignAlone = syntax.getopt && takesValue(flag) && token.length === i + 2;
    if (next === '=' && !isSignAlone) return yield { typed, flag, text: token.slice(i + 2) };
    // yargs reads `-ov` as two flags even if `-o` takes a value. We do the same for the app's own flags, if `-v`
    // exists.
    const goesOn =
      !flag?.option && [...token.slice(i + 1).replace(/=[^]*/, '')].every((each) => syntax.flags.has(each));
    const takesRest = (takesValue(flag) && !goesOn) || (/\d/.test(next) && !syntax.flags.has(next));
    if (!flag || (takesRest && next !== ''))
      return yield { typed, flag, text: token.slice(i + 1) || undefined, attached: true };
    yield { typed, flag, midCluster: next !== '' };
  }
}
