// A standalone program holds its own arguments, so it rewrites the forms that yargs would misread or stop at before
// yargs sees them. yargs still finds the values, routes the commands and prints help.
import type { Problem } from '../../../errors.js';
import { MAX_FLAGS } from '../../../limits.js';
import { readBoolean } from '../../../values/primitives.js';
import { isFlagWord, looksLikeFlag, usesIn, withFollowing, type FlagUse } from '../input/flag-uses.js';
import { flagProblem, needsValue, TOO_MANY_FLAGS } from '../input/problems.js';
import type { Level } from './level.js';
import { UnknownFlags } from './unknown-flags.js';

/** Put before a word that yargs would take for a flag or a request. No real argument can hold it. */
const ESCAPE = '\0';

/** yargs takes a last word `help` for a request. This goes after a command of that name. */
const FILLER = `${ESCAPE}filler`;

/** The words that yargs gives back, as the user wrote them. */
export function unescaped(words: readonly string[]): string[] {
  return words
    .filter((word) => word !== FILLER)
    .map((word) => (word.startsWith(ESCAPE) ? word.slice(1) : word));
}

/** One flag in the only form that yargs always reads right, or nothing if it is misused or is not for yargs. */
function canonical({ flag, text, negated }: FlagUse): string | undefined {
  if (!flag || flag.isAddress || flag.kind === 'shortcut' || (negated && flag.kind !== 'boolean'))
    return undefined;
  if (flag.kind === 'boolean') return `--${flag.name}=${!negated && (readBoolean(text ?? 'true') ?? false)}`;
  if (flag.kind !== 'value') return `--${flag.name}=true`;
  if (text !== undefined) return `--${flag.name}=${text}`;
  return flag.option ? undefined : `--${flag.name}`;
}

/**
 * The arguments as yargs should see them at one level of commands. They end at the next command, since what follows it
 * is read again with that command's flags.
 */
export class Normalized {
  words: string[] = [];
  readonly uses: FlagUse[] = [];
  problems: Problem[] = [];
  /** How many words so far are no flag. */
  count = 0;
  /** The first of them. */
  first: string | undefined;
  private readonly unknown: UnknownFlags;
  private at = 0;
  private hasShortHelp = false;
  private hasHelpCommand = false;
  private isCut = false;

  constructor(
    private readonly args: readonly string[],
    private readonly level: Level,
  ) {
    const { syntax, entered } = level;
    this.unknown = new UnknownFlags(syntax, level.fields);
    while (this.at < args.length && args[this.at] !== '--' && !this.isCut) {
      const word = args[this.at++] ?? '';
      if (isFlagWord(word, syntax)) this.addFlags(word);
      else this.addPlain(word);
    }
    if (this.hasHelpCommand) this.words.push(FILLER);
    if (this.isCut) return;
    if (this.count < entered.length) {
      this.problems.push(flagProblem('', `a flag before the command ${entered.join(' ')} needs a value`));
    }
    if (this.hasShortHelp && level.leavesShortHelp()) this.words.unshift('--help');
    this.addRest(args.slice(this.at + 1));
  }

  /** Whether yargs is to print help. */
  get asksForHelp(): boolean {
    const end = this.words.indexOf('--');
    return this.words
      .slice(0, end < 0 ? undefined : end)
      .some((word) => ['--help', '--help=true'].includes(word) || (word === 'help' && !this.hasHelpCommand));
  }

  private isCommand(word: string | undefined): boolean {
    const { entered, commands } = this.level;
    const { count } = this;
    return count < entered.length
      ? word === entered[count]
      : count === entered.length && commands.includes(word ?? '');
  }

  private isValue(word: string | undefined): word is string {
    return word !== undefined && word !== '--' && !looksLikeFlag(word, this.level.syntax);
  }

  /** Words that are not looked at. */
  private addRest(rest: readonly string[]): void {
    this.words = this.words.concat(
      rest.length > 0 ? '--' : [],
      rest.map((word) => (word.startsWith(ESCAPE) ? ESCAPE + word : word)),
    );
  }

  private addPlain(word: string): void {
    const { level, words } = this;
    const position = this.count - level.entered.length;
    const next = this.args[this.at];
    if (this.isCommand(word)) {
      this.isCut = position === 0;
      this.hasHelpCommand ||= word === 'help';
      // Before the command, `--version` is the program's even if the command has its own.
      if (this.isCut && words.includes('--version=true') && !level.syntax.flags.get('version')?.option)
        return;
    } else if (word === 'help' && (position < 0 || this.isCommand(next))) {
      return void words.push('--help');
    } else if (word === 'help' && position === 0 && level.needsCommand && this.isValue(next)) {
      // The next word is the unknown command.
      return;
    } else if (position < 0) {
      return void this.problems.push(
        flagProblem('', `put the flags and arguments of ${level.entered.join(' ')} after the command`),
      );
    } else if (position === level.passthroughAt) {
      this.addRest(this.args.slice(this.at - 1));
      this.at = this.args.length;
      return;
    } else if (level.defaultPassesThrough && word !== 'help') {
      this.isCut = true;
      return;
    }
    const isPositional = position !== 0 || level.positionals.length > 0;
    const misleads =
      /^[-\0]./.test(word) || (word === 'help' && isPositional) || (word === 'completion' && this.count > 0);
    words.push(misleads && !this.isCommand(word) ? ESCAPE + word : word);
    this.first ??= word;
    this.count++;
  }

  private addFlags(word: string): void {
    const { syntax } = this.level;
    // `-host` for `--host` must not pass as `-h ost`.
    const long = /^-([^-=][^=]+)/.exec(word)?.[1];
    const lacksDash = syntax.clusters && long !== undefined && syntax.flags.has(long);
    for (const use of lacksDash ? [{ typed: long, flag: undefined }] : usesIn(word, syntax)) {
      if (use.flag?.kind === 'greedy') this.addGreedy(use);
      else if (use.flag) this.addKnown(use);
      else this.addUnknown(word, use);
      if (this.uses.length + this.problems.length <= MAX_FLAGS) continue;
      [this.words, this.problems, this.isCut] = [[], [TOO_MANY_FLAGS], true];
      return;
    }
  }

  private addUnknown(word: string, { typed }: FlagUse): void {
    const { problem, mayTakeValue } = this.unknown.describe(word, typed);
    this.problems.push(problem);
    if (word === '-h') this.hasShortHelp = true;
    else this.isCut ||= this.level.defaultPassesThrough;
    // The next word is probably its value, and may be a secret.
    const next = this.args[this.at];
    if (mayTakeValue && !word.includes('=') && this.isValue(next) && !this.isCommand(next)) this.at++;
  }

  /** yargs is not given the flag, since it would go on to take the positionals that we put after it. */
  private addGreedy(use: FlagUse): void {
    const { syntax } = this.level;
    const isItem = (word: string): boolean => word !== '--' && !isFlagWord(word, syntax);
    const whole = withFollowing(use, this.args, this.at, syntax, isItem);
    this.at += whole.following?.length ?? 0;
    this.uses.push(whole);
  }

  private addKnown(use: FlagUse): void {
    const { flag, negated } = use;
    const next = this.args[this.at];
    const lacksText = use.text === undefined && !negated;
    const takesNext =
      flag?.kind === 'value'
        ? this.isValue(next)
        : flag?.kind === 'boolean' && !use.midCluster && (next === 'true' || next === 'false');
    const whole = lacksText && takesNext ? { ...use, text: this.args[this.at++] } : use;
    const lacksValue = lacksText && !takesNext && flag?.kind === 'value';
    // A secret that starts with a dash must not be reported as an unknown flag.
    const mayBeTheSecret =
      lacksValue && (flag.field?.secret || flag.option?.field.secret) && next !== undefined;
    if (mayBeTheSecret && next !== '--' && !this.level.syntax.flags.has(next.replace(/^--?|=[^]*/g, '')))
      this.at++;
    const spelled = canonical(whole);
    if (spelled !== undefined) this.words.push(spelled);
    this.uses.push(lacksValue ? { ...whole, mistake: needsValue(flag.name) } : whole);
  }
}
