// One word of flags, and the words after it that are their values.
import { needsValue, withPlainDashes } from '../input/flag-problems.js';
import {
  isFlagWord,
  looksLikeFlag,
  usesIn,
  withFollowing,
  type FlagUse,
  type Syntax,
} from '../input/flag-uses.js';

/** Whether a word is taken by a flag that needs a value. */
export function canBeValue(word: string | undefined, syntax: Syntax): word is string {
  return word !== undefined && (syntax.getopt || (word !== '--' && !looksLikeFlag(word, syntax)));
}

/** The flags in a word, and the index of the first word that they have not taken. */
export interface TakenFlags {
  readonly uses: readonly FlagUse[];
  readonly next: number;
}

function withValue(
  use: FlagUse,
  args: readonly string[],
  at: number,
  syntax: Syntax,
): [FlagUse, taken: number] {
  const { flag, text, negated, midCluster } = use;
  const word = args[at];
  if (flag?.kind === 'greedy') {
    const isItem = (each: string): boolean =>
      each !== '--' && !isFlagWord(each, syntax) && !withPlainDashes(each, syntax);
    const whole = withFollowing(use, args, at, syntax, isItem);
    const taken = whole.following?.length ?? 0;
    const lacksValue = flag.field?.options.requiresArg && taken === 0 && text === undefined && !negated;
    return [lacksValue ? { ...whole, mistake: needsValue(flag.name) } : whole, taken];
  }
  if (text !== undefined || negated || midCluster) return [use, 0];
  if (flag?.kind === 'boolean' && !syntax.getopt)
    return word === 'true' || word === 'false'
      ? [{ ...use, text: word }, 1]
      : [{ ...use, nextWord: word }, 0];
  if (flag?.kind !== 'value') return [use, 0];
  if (canBeValue(word, syntax)) return [{ ...use, text: word }, 1];

  // A secret that starts with a dash must not be reported as an unknown flag.
  const next = args[at] ?? '--';
  const isSecret = flag.field?.secret || flag.option?.field.secret;
  const mayBeTheSecret = isSecret && next !== '--' && !syntax.flags.has(next.replace(/^--?|=[^]*/g, ''));
  return [{ ...use, mistake: needsValue(flag.name) }, mayBeTheSecret ? 1 : 0];
}

/** Reads `word`, which stands at `at`. If one of its flags is unknown, that is the last of the uses. */
export function takeFlags(word: string, args: readonly string[], at: number, syntax: Syntax): TakenFlags {
  // `-host` for `--host` must not pass as `-h ost`, unless getopt's rules were asked for.
  const long = /^-([^-=][^=]+)/.exec(word)?.[1];
  const lacksDash = syntax.clusters && !syntax.getopt && long !== undefined && syntax.flags.has(long);
  if (lacksDash) return { uses: [{ typed: long, flag: undefined }], next: at + 1 };
  let next = at + 1;
  const uses = Array.from(usesIn(word, syntax), (use) => {
    const [whole, taken] = withValue(use, args, next, syntax);
    next += taken;
    return syntax.getopt ? { ...whole, keepsEmpty: true } : whole;
  });
  return { uses, next };
}

/** Whether a use is one of the program's own `--help` or `--version`, and not a field's. */
export function isBuiltIn({ flag, negated }: FlagUse, name: 'help' | 'version'): boolean {
  return flag?.name === name && !flag.option && !negated;
}
