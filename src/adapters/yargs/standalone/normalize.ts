// A standalone program holds its own arguments, so it rewrites the forms that yargs would misread or stop at before
// yargs sees them. yargs still finds the values, routes the commands and prints help.
import type { Problem } from '../../../errors.js';
import { MAX_FLAGS } from '../../../limits.js';
import { readBoolean } from '../../../values/primitives.js';
import { isFlagWord, usesIn, type FlagUse, type Syntax } from '../input/flag-uses.js';
import { flagProblem, TOO_MANY_FLAGS } from '../input/problems.js';
import type { UnknownFlags } from './unknown-flags.js';

/** Put before a word that yargs would take for a flag or a request. No real argument can hold it. */
const ESCAPE = '\0';

export function unescaped(word: string): string {
  return word.startsWith(ESCAPE) ? word.slice(1) : word;
}

/** What is known at the level of commands that yargs has reached. */
interface Level {
  readonly syntax: Syntax;
  readonly unknown: UnknownFlags;
  /** The command words that yargs has routed by. */
  readonly entered: readonly string[];
  /** The words that may come next as a command. */
  readonly commands: readonly string[];
  readonly takesPositionals: boolean;
}

export interface Normalized {
  readonly words: string[];
  readonly uses: FlagUse[];
  readonly problems: Problem[];
  /** The first word that is no flag. */
  readonly firstWord: string | undefined;
  /** Whether the words ask for help, which yargs then prints. */
  readonly asksForHelp: boolean;
}

/** One flag in the only form that yargs always reads right, or nothing if it is misused. */
function canonical({ flag, text, negated }: FlagUse): string | undefined {
  if (!flag || flag.isAddress || (negated && flag.kind !== 'boolean')) return undefined;
  if (flag.kind === 'boolean') return `--${flag.name}=${!negated && (readBoolean(text ?? 'true') ?? false)}`;
  if (flag.kind === 'count') return `--${flag.name}=true`;
  if (text !== undefined) return `--${flag.name}=${text}`;
  return flag.option ? undefined : `--${flag.name}`;
}

export function normalize(args: readonly string[], level: Level): Normalized {
  const { syntax, unknown, entered } = level;
  const words: string[] = [];
  const uses: FlagUse[] = [];
  const problems: Problem[] = [];
  const plain: string[] = [];
  let at = 0;

  const isCommand = (word: string): boolean =>
    plain.length < entered.length
      ? word === entered[plain.length]
      : plain.length === entered.length && level.commands.includes(word);
  const isValue = (word: string | undefined): word is string =>
    word !== undefined && word !== '--' && !isFlagWord(word, syntax);

  const addPlain = (word: string): void => {
    if (plain.length < entered.length && !isCommand(word)) {
      problems.push(flagProblem('', `put the flags and arguments of ${entered.join(' ')} after the command`));
      return;
    }
    const isPositional = plain.length !== entered.length || level.takesPositionals;
    const misleads =
      /^[-\0]./.test(word) ||
      (word === 'help' && isPositional) ||
      (word === 'completion' && plain.length > 0);
    words.push(misleads && !isCommand(word) ? ESCAPE + word : word);
    plain.push(word);
  };

  const addUnknown = (word: string, use: FlagUse): void => {
    const { problem, mayTakeValue } = unknown.describe(word, use.typed);
    problems.push(problem);
    // The next word is probably its value, and may be a secret.
    const next = args[at];
    if (mayTakeValue && !word.includes('=') && isValue(next) && !isCommand(next)) at++;
  };

  const addKnown = (use: FlagUse): void => {
    const { flag, negated } = use;
    const next = args[at];
    const lacksText = use.text === undefined && !negated;
    const takesNext =
      flag?.kind === 'value'
        ? isValue(next)
        : flag?.kind === 'boolean' && (next === 'true' || next === 'false');
    const whole = lacksText && takesNext ? { ...use, text: args[at++] } : use;
    // A secret that starts with a dash must not be reported as an unknown flag.
    const mayBeTheSecret =
      lacksText &&
      !takesNext &&
      flag?.kind === 'value' &&
      (flag.field?.secret || flag.option?.field.secret) &&
      next !== undefined;
    if (mayBeTheSecret && next !== '--' && !syntax.flags.has(next.replace(/^--?|=[^]*/g, ''))) at++;
    const spelled = canonical(whole);
    if (spelled !== undefined) words.push(spelled);
    const lacksValue = flag?.kind === 'value' && whole.text === undefined;
    const mistake = `needs a value; if it starts with a dash, write --${flag?.name}=VALUE`;
    uses.push(lacksValue ? { ...whole, mistake } : whole);
  };

  while (at < args.length && args[at] !== '--') {
    const word = args[at++] ?? '';
    if (!isFlagWord(word, syntax)) {
      addPlain(word);
      continue;
    }
    // `-host` for `--host` must not pass as `-h ost`.
    const long = /^-([^-=][^=]+)/.exec(word)?.[1];
    const lacksDash = syntax.clusters && long !== undefined && syntax.flags.has(long);
    for (const use of lacksDash ? [{ typed: long, flag: undefined }] : usesIn(word, syntax)) {
      if (use.flag) addKnown(use);
      else addUnknown(word, use);
      if (uses.length + problems.length > MAX_FLAGS) {
        return { words: [], uses: [], problems: [TOO_MANY_FLAGS], firstWord: undefined, asksForHelp: false };
      }
    }
  }
  if (plain.length < entered.length) {
    problems.push(flagProblem('', `a flag before the command ${entered.join(' ')} needs a value`));
  }
  return {
    words: words.concat(args.slice(at).map((word) => (word.startsWith(ESCAPE) ? ESCAPE + word : word))),
    uses,
    problems,
    firstWord: plain[0],
    asksForHelp: words.includes('help') || uses.some(({ flag }) => flag?.name === 'help'),
  };
}
