// The one place that says which of the words after a flag are its values. For a flag that is not ours, yargs is asked.
import { camelCase } from '../../model/names/naming.js';
import { readBoolean } from '../../values/primitives.js';
import { needsValue, withPlainDashes } from './flag-errors.js';
import {
  isFlagToken,
  looksLikeFlag,
  usesIn,
  type FlagUse,
  type KnownFlag,
  type Syntax,
} from './flag-uses.js';

/** Whether a word is taken by a flag that needs a value. */
export function canBeValue(token: string | undefined, syntax: Syntax): token is string {
  return token !== undefined && (syntax.getopt || (token !== '--' && !looksLikeFlag(token, syntax)));
}

/** Whether an unknown flag has no value in its own word. `--token= abc` has a space by mistake. */
export function lacksValue(token: string): boolean {
  return !/=./s.test(token);
}

/** The flags in a word, and the index of the first word that they have not taken. */
export interface TakenFlags {
  readonly uses: readonly FlagUse[];
  readonly next: number;
}

/** The words from `start` on that a greedy flag takes. A field of a single value takes one at most. */
function greedyValues(use: FlagUse, args: readonly string[], start: number, syntax: Syntax): string[] {
  const takesMany = syntax.greedyArrays && use.flag?.field?.type.shape !== 'scalar';
  const most = use.negated ? 0 : takesMany ? Infinity : Number(use.text === undefined);
  const isValue = (token: string | undefined): boolean =>
    token !== undefined && token !== '--' && !isFlagToken(token, syntax) && !withPlainDashes(token, syntax);
  let end = start;
  while (end - start < most && isValue(args[end])) end++;
  return args.slice(start, end);
}

/** A flag of ours with its value, and how many of the words from `at` on it has taken. */
function withValue(
  use: FlagUse,
  args: readonly string[],
  at: number,
  syntax: Syntax,
): [FlagUse, taken: number] {
  const { flag, text, negated, midCluster } = use;
  const token = args[at];
  if (flag?.kind === 'greedy') {
    const following = midCluster ? [] : greedyValues(use, args, at, syntax);
    const isEmpty =
      flag.field?.options.requiresArg && following.length === 0 && text === undefined && !negated;
    return [{ ...use, following, misuse: isEmpty ? needsValue(flag.name) : undefined }, following.length];
  }
  if (text !== undefined || negated || midCluster) return [use, 0];
  if (flag?.kind === 'boolean' && !syntax.getopt)
    return token === 'true' || token === 'false'
      ? [{ ...use, text: token }, 1]
      : [{ ...use, nextToken: token }, 0];
  if (flag?.kind !== 'value') return [use, 0];
  if (canBeValue(token, syntax)) return [{ ...use, text: token }, 1];

  // A secret that starts with a dash must not be reported as an unknown flag.
  const next = args[at] ?? '--';
  const isSecret = flag.field?.secret || flag.option?.field.secret;
  const mayBeTheSecret = isSecret && next !== '--' && !syntax.flags.has(next.replace(/^--?|=[^]*/g, ''));
  return [{ ...use, misuse: needsValue(flag.name) }, mayBeTheSecret ? 1 : 0];
}

/** A name under which yargs cannot take a flag for the `--no-` form of another: `noProxy` for `no-proxy`. */
export function avoidNegation(name: string, { negation }: Syntax): string {
  return negation !== undefined && name.startsWith(negation) ? camelCase(name) : name;
}

/**
 * A flag that is not ours, with the words that yargs takes for it. It stays as it was typed, but for what yargs would
 * misread: `-ofile` becomes `-o=file`, and `--debug=yes` becomes `--debug=true`.
 */
function withYargsValues(
  use: FlagUse,
  isShort: boolean,
  args: readonly string[],
  at: number,
  syntax: Syntax,
): [FlagUse, taken: number] {
  const { flag, typed, negated, attached, midCluster } = use;
  const name = negated ? typed : avoidNegation(typed, syntax);
  const text = flag?.kind === 'boolean' && readBoolean(use.text ?? '') ? 'true' : use.text;
  // After another flag, `-4` could pass for a number. To yargs 17, `-o=` is the flags `o` and `=`.
  const token = `${isShort && /\D/.test(name) && text !== '' ? '-' : '--'}${name}${text === undefined ? '' : `=${text}`}`;
  const isComplete = negated || attached || midCluster;
  const following = isComplete ? [] : syntax.view.valuesTakenBy(token, name, args, at);
  const isAlone = flag?.kind === 'boolean' && !isComplete && text === undefined && following.length === 0;
  return [
    { ...use, token, following, nextToken: isAlone && !syntax.getopt ? args[at] : undefined },
    following.length,
  ];
}

/** Reads `token`, which stands at `at`. If one of its flags is unknown, that is the last of the uses. */
export function takeFlags(token: string, args: readonly string[], at: number, syntax: Syntax): TakenFlags {
  // `-host` for `--host` must not pass as `-h ost`, unless getopt's rules were asked for.
  const long = /^-([^-=][^=]+)/.exec(token)?.[1];
  const lacksDash = syntax.clusters && !syntax.getopt && long !== undefined && syntax.flags.has(long);
  if (lacksDash) return { uses: [{ typed: long, flag: undefined }], next: at + 1 };
  let next = at + 1;
  const uses = Array.from(usesIn(token, syntax), (use) => {
    const [whole, taken] =
      use.flag && !use.flag.option
        ? withYargsValues(use, syntax.clusters && !token.startsWith('--'), args, next, syntax)
        : withValue(use, args, next, syntax);
    next += taken;
    return syntax.getopt ? { ...whole, keepsEmpty: true } : whole;
  });
  return { uses, next };
}

/** The last flag in the word at `at`, if it would take one more word than `args` has. */
export function flagAwaitingValue(
  args: readonly string[],
  at: number,
  syntax: Syntax,
): KnownFlag | undefined {
  const { uses, next } = takeFlags(args[at] ?? '', [...args, 'value'], at, syntax);
  return next > args.length ? uses.at(-1)?.flag : undefined;
}

/** Whether a use is one of the program's own `--help` or `--version`, and not a field's. */
export function isBuiltIn({ flag, negated }: FlagUse, name: 'help' | 'version'): boolean {
  return flag?.name === name && !flag.option && !negated;
}
