// Decides which of the arguments after a flag are its values. For a flag of the app's own, yargs decides.
import { camelCase } from '../model/names/naming.js';
import { readBoolean } from '../values/primitives.js';
import { missingValueMessage, withPlainDashes } from './flag-errors.js';
import {
  isFlagToken,
  looksLikeFlag,
  readFlagsIn,
  type FlagUse,
  type KnownFlag,
  type Syntax,
} from './flag-uses.js';

/** Whether a flag that needs a value would take this argument. */
export function canBeValue(token: string | undefined, syntax: Syntax): token is string {
  return token !== undefined && (syntax.getopt || (token !== '--' && !looksLikeFlag(token, syntax)));
}

/** Whether an unknown flag has no value after `=`. In `--token= abc`, the space is probably a mistake. */
export function lacksValue(token: string): boolean {
  return !/=./s.test(token);
}

/** The flags in an argument, and the index of the first argument that they have not taken. */
export interface TakenFlags {
  readonly uses: readonly FlagUse[];
  readonly next: number;
}

/** The arguments from `start` on that a greedy flag takes. A single-value field takes at most one. */
function takeGreedyValues(use: FlagUse, args: readonly string[], start: number, syntax: Syntax): string[] {
  const takesMany = syntax.greedyArrays && use.flag?.field?.type.shape !== 'scalar';
  const most = use.negated ? 0 : takesMany ? Infinity : Number(use.text === undefined);
  const isValue = (token: string | undefined): boolean =>
    token !== undefined && token !== '--' && !isFlagToken(token, syntax) && !withPlainDashes(token, syntax);
  let end = start;
  while (end - start < most && isValue(args[end])) end++;
  return args.slice(start, end);
}

/** Completes one of our flags with its value, and counts the arguments that it takes from `at` on. */
export function takeValue(
  use: FlagUse,
  args: readonly string[],
  at: number,
  syntax: Syntax,
): [FlagUse, taken: number] {
  const { flag, text, negated, midCluster } = use;
  const token = args[at];
  if (flag?.kind === 'greedy') {
    const following = midCluster ? [] : takeGreedyValues(use, args, at, syntax);
    const isEmpty =
      flag.field?.options.requiresArg && following.length === 0 && text === undefined && !negated;
    return [
      { ...use, following, misuse: isEmpty ? missingValueMessage(flag.name) : undefined },
      following.length,
    ];
  }
  if (text !== undefined || negated || midCluster) return [use, 0];
  if (flag?.kind === 'boolean' && !syntax.getopt)
    return token === 'true' || token === 'false'
      ? [{ ...use, text: token }, 1]
      : [{ ...use, nextToken: token }, 0];
  if (flag?.kind === 'bare' && !syntax.getopt) return [{ ...use, nextToken: token }, 0];
  if (flag?.kind !== 'value') return [use, 0];
  if (canBeValue(token, syntax)) return [{ ...use, text: token }, 1];

  // A secret that starts with a dash must not be reported as an unknown flag.
  const next = args[at] ?? '--';
  const isSecret = flag.field?.secret || flag.option?.field.secret;
  const mayBeTheSecret = isSecret && next !== '--' && !syntax.flags.has(next.replace(/^--?|=[^]*/g, ''));
  return [{ ...use, misuse: missingValueMessage(flag.name) }, mayBeTheSecret ? 1 : 0];
}

/** Returns a spelling that yargs cannot mistake for a negation: `noProxy` for `no-proxy`. */
export function avoidNegation(name: string, { negation }: Syntax): string {
  return negation !== undefined && name.startsWith(negation) ? camelCase(name) : name;
}

/**
 * Completes a flag of the app's own with the values that yargs takes for it. The flag is rewritten only where yargs
 * would misread it: `-ofile` becomes `-o=file`, and `--debug=yes` becomes `--debug=true`.
 */
function takeValuesAsYargs(
  use: FlagUse,
  isShort: boolean,
  args: readonly string[],
  at: number,
  syntax: Syntax,
): [FlagUse, taken: number] {
  const { flag, typed, negated, attached, midCluster } = use;
  const name = negated ? typed : avoidNegation(typed, syntax);
  const text = flag?.kind === 'boolean' && readBoolean(use.text ?? '') ? 'true' : use.text;
  // After another flag, yargs could take `-4` for a number. yargs 17 reads `-o=` as the flags `o` and `=`.
  const token = `${isShort && /\D/.test(name) && text !== '' ? '-' : '--'}${name}${text === undefined ? '' : `=${text}`}`;
  const isComplete = negated || attached || midCluster;
  const following = isComplete ? [] : syntax.view.valuesTakenBy(token, name, args, at);
  const isAlone = flag?.kind === 'boolean' && !isComplete && text === undefined && following.length === 0;
  return [
    { ...use, token, following, nextToken: isAlone && !syntax.getopt ? args[at] : undefined },
    following.length,
  ];
}

/** Reads the flags in `token`, which is at index `at`. It stops after an unknown flag. */
export function takeFlags(token: string, args: readonly string[], at: number, syntax: Syntax): TakenFlags {
  // `-host` is probably a mistake for `--host`, so it is not read as `-h ost`, except under `getopt`.
  const long = /^-([^-=][^=]+)/.exec(token)?.[1];
  const lacksDash = syntax.clusters && !syntax.getopt && long !== undefined && syntax.flags.has(long);
  if (lacksDash) return { uses: [{ typed: long, flag: undefined }], next: at + 1 };
  let next = at + 1;
  const uses = Array.from(readFlagsIn(token, syntax), (use) => {
    const [whole, taken] =
      use.flag && !use.flag.option
        ? takeValuesAsYargs(use, syntax.clusters && !token.startsWith('--'), args, next, syntax)
        : takeValue(use, args, next, syntax);
    next += taken;
    return syntax.getopt ? { ...whole, keepsEmpty: true } : whole;
  });
  return { uses, next };
}

/** Returns the last flag in the argument at `at`, if it still needs a value at the end of `args`. */
export function flagAwaitingValue(
  args: readonly string[],
  at: number,
  syntax: Syntax,
): KnownFlag | undefined {
  const { uses, next } = takeFlags(args[at] ?? '', [...args, 'value'], at, syntax);
  return next > args.length ? uses.at(-1)?.flag : undefined;
}

/** Whether a flag is the built-in `--help` or `--version`, and not a field with that name. */
export function isBuiltIn({ flag, negated }: FlagUse, name: 'help' | 'version'): boolean {
  return flag?.name === name && !flag.option && !negated;
}
