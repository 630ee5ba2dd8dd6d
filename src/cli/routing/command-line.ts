// Assigns each argument of a command line to its command. `run`, help, completion and `checkDefinitions` all use the
// result.
import type { Problem } from '../../errors.js';
import { MAX_FLAGS } from '../../limits.js';
import { endsFlags } from '../../model/model.js';
import {
  findBuiltInValueError,
  flagProblem,
  TOO_MANY_FLAGS,
  typographicDashError,
  withPlainDashes,
} from '../../arguments/flag-errors.js';
import { isFlagToken, type FlagUse, type KnownFlag, type Syntax } from '../../arguments/flag-uses.js';
import type { YargsOption } from '../../model/yargs-options.js';
import {
  canBeValue,
  flagAwaitingValue,
  isBuiltIn,
  lacksValue,
  takeFlags,
  type TakenFlags,
} from '../../arguments/flag-values.js';
import { commandNamed } from './levels.js';
import { chosenLevel, lastNamed, levelsOf, shadowedOptions, syntaxAfter, type Route } from './route.js';
import { UnknownFlags } from './unknown-flags.js';

/** The meaning of an argument, or of one flag in a cluster. */
export type Part =
  | { readonly kind: 'command' | 'positional'; readonly token: string }
  | { readonly kind: 'flag'; readonly use: FlagUse };

function usesAmong(parts: readonly Part[]): FlagUse[] {
  return parts.flatMap((part) => (part.kind === 'flag' ? part.use : []));
}

/** The arguments, read along one route. */
export class CommandLine {
  readonly #args: readonly string[];
  /** The arguments in order, up to the point where flag parsing ends. */
  parts: Part[] = [];
  /** The arguments after `--`, or after a positional that ends the flags. It is missing if the flags never end. */
  rest: readonly string[] | undefined;
  problems: Problem[] = [];
  /**
   * The index of the first argument that does not fit this route, such as an unknown flag. The router then tries other
   * routes.
   */
  firstMismatch = Infinity;
  /** Set if help was requested in a way that yargs does not know: with `-h`, or with the argument `help`. */
  helpRequest: '-h' | 'help' | undefined;
  /** How the arguments after the last command are read. */
  readonly syntax: Syntax;
  /** The names of the commands, as they were typed. */
  readonly commandNames: readonly string[];
  readonly #unknown: UnknownFlags;
  readonly #shadowed: ReadonlySet<YargsOption>;
  #flagCount = 0;
  /** The index of the last flag after the last command. */
  #lastFlagAt: number | undefined;

  constructor(
    args: readonly string[],
    readonly route: Route,
    rules: Omit<Syntax, 'flags'>,
  ) {
    this.#args = args;
    this.syntax = syntaxAfter(route, route.length - 1, rules);
    this.commandNames = route.slice(1).map(({ at }) => args[at] ?? '');
    this.#unknown = new UnknownFlags(route);
    this.#shadowed = shadowedOptions(route, this.syntax);
    for (const [i, { at }] of route.slice(1).entries())
      this.#readBeforeCommand(i, at, syntaxAfter(route, i, rules));
    this.#readAfterLastCommand();
    this.#resolveHelpCommand();
    if (this.#flagCount > MAX_FLAGS) {
      this.parts = this.parts.filter(({ kind }) => kind === 'command');
      this.problems = [TOO_MANY_FLAGS];
    }
  }

  get uses(): FlagUse[] {
    return usesAmong(this.parts);
  }

  /** The arguments that are neither flags nor commands, up to the end of the flags. */
  get positionals(): string[] {
    return this.parts.flatMap((part) => (part.kind === 'positional' ? part.token : []));
  }

  get asksForHelp(): boolean {
    return this.helpRequest !== undefined || this.uses.some((use) => isBuiltIn(use, 'help'));
  }

  /** The flag at the end of the line, if one more argument would be its value. */
  get awaitingValue(): KnownFlag | undefined {
    return this.#lastFlagAt === undefined
      ? undefined
      : flagAwaitingValue(this.#args, this.#lastFlagAt, this.syntax);
  }

  /** Whether an option is passed to yargs. An option is left out if another one shadows any of its names. */
  isInArgv(option: YargsOption): boolean {
    return !this.#shadowed.has(option);
  }

  /** Reads the arguments between the command at `index` of the route and the next command, whose name is at `end`. */
  #readBeforeCommand(index: number, end: number, syntax: Syntax): void {
    const commands = this.commandNames.join(' ');
    let at = (this.route[index]?.at ?? -1) + 1;
    while (at < end) {
      const next = this.#readFlags(at, end, index, syntax);
      if (next === undefined && this.#args[at] === 'help' && at === end - 1) this.helpRequest = 'help';
      else if (next === undefined)
        this.#reject(at, `put the flags and arguments of ${commands} after the command`);
      else if (next > end) this.#reject(at, `a flag before the command ${this.#args[end]} needs a value`);
      at = next ?? at + 1;
    }
    this.parts.push({ kind: 'command', token: this.#args[end] ?? '' });
  }

  #readAfterLastCommand(): void {
    const args = this.#args;
    const route = this.route;
    const syntax = this.syntax;
    const { positionals } = chosenLevel(route);
    const lastBeforeRest = positionals.findIndex(endsFlags);
    let count = 0;
    let at = lastNamed(route).at + 1;
    while (at < args.length && args[at] !== '--') {
      const next = this.#readFlags(at, args.length, route.length - 1, syntax);
      if (next !== undefined) {
        this.#lastFlagAt = at;
        at = next;
        continue;
      }
      const token = args[at] ?? '';
      if (count === 0 && lastBeforeRest !== 0 && this.#namesCommand(token)) this.#noteMismatch(at);
      const mayAskForHelp = count === 0 && at === args.length - 1 && this.#isHelpRequest(token);
      const ending = count === lastBeforeRest && !mayAskForHelp ? positionals[count] : undefined;
      if (!ending?.passthrough) this.parts.push({ kind: 'positional', token });
      if (ending) {
        this.rest = args.slice(ending.passthrough ? at : at + 1);
        return;
      }
      count++;
      at++;
    }
    if (at < args.length) this.rest = args.slice(at + 1);
  }

  /** Returns the index after the flags at `at` and their values, or `undefined` if that argument is not a flag. */
  #readFlags(at: number, end: number, index: number, syntax: Syntax): number | undefined {
    const args = this.#args;
    const token = args[at] ?? '';
    if (!isFlagToken(token, syntax)) {
      const meant = withPlainDashes(token, syntax);
      if (meant === undefined) return undefined;
      this.problems.push(typographicDashError(meant));
      return Math.min(end, takeFlags(meant, args, at, syntax).next);
    }
    const { uses, next } = this.#takeWithShortHelp(token, at, syntax);
    this.#flagCount += uses.length;
    if (this.#flagCount > MAX_FLAGS) return end;
    for (const use of uses) {
      if (use.flag) {
        const problem = findBuiltInValueError(use);
        if (problem) this.problems.push(problem);
        else this.parts.push({ kind: 'flag', use });
        continue;
      }
      const { problem, mayTakeValue } = this.#unknown.describe(token, use.typed, index, syntax);
      this.problems.push(problem);
      this.#noteMismatch(at);
      // The next argument is probably its value, and may be a secret.
      const hasValue =
        mayTakeValue && lacksValue(token) && canBeValue(args[next], { ...syntax, getopt: false });
      if (hasValue && next < end) return next + 1;
    }
    return next;
  }

  /** `-h` asks for help, also in a cluster such as `-vh`, unless some flag has that name. */
  #takeWithShortHelp(token: string, at: number, syntax: Syntax): TakenFlags {
    const taken = takeFlags(token, this.#args, at, syntax);
    const last = taken.uses.at(-1);
    if (last?.typed !== 'h' || last.flag || !syntax.flags.has('help') || /^--|=/.test(token)) return taken;
    const others = token.replace('h', '');
    const rest = others === '-' ? { uses: [], next: at + 1 } : takeFlags(others, this.#args, at, syntax);
    if (rest.uses.some(({ flag, attached }) => !flag || attached)) return taken;
    this.helpRequest ??= '-h';
    return rest;
  }

  #namesCommand(token: string): boolean {
    return levelsOf([lastNamed(this.route)]).some((level) => commandNamed(level, token));
  }

  /**
   * Whether an argument requests help. In `app grep help` it does not, because `grep` has a positional argument. The
   * same applies to `app -i help`, if `grep` is the default command and `-i` is its flag.
   */
  #isHelpRequest(token: string | undefined): boolean {
    if (token !== 'help' || !this.syntax.flags.has('help')) return false;
    const { named, defaults } = lastNamed(this.route);
    const end = this.parts.findIndex(({ kind }) => kind === 'positional');
    const before = new Set(
      usesAmong(end < 0 ? this.parts : this.parts.slice(0, end)).map(({ flag }) => flag?.option),
    );
    const addressed = defaults.filter(({ object }) => object.flags.some((option) => before.has(option)));
    return [named, ...addressed].every(({ positionals }) => positionals.length === 0);
  }

  /**
   * `app help` asks for help. In `app help nope` and `app help remote nope`, the last argument is an unknown command.
   */
  #resolveHelpCommand(): void {
    const [first, ...others] = this.positionals;
    const expectsCommand =
      chosenLevel(this.route).positionals.length === 0 && lastNamed(this.route).named.subcommands.length > 0;
    const isAlone =
      others.length === 0 && (!this.rest || !chosenLevel(this.route).positionals.some(endsFlags));
    const isRequest = this.#isHelpRequest(first) && (isAlone || expectsCommand);
    if (isRequest) {
      this.parts.splice(
        this.parts.findIndex(({ kind }) => kind === 'positional'),
        1,
      );
      this.helpRequest ??= 'help';
    }
    const hasArgument = isRequest ? others.some((token) => token !== 'help') : first !== undefined;
    if (this.helpRequest === 'help' && expectsCommand && hasArgument) this.helpRequest = undefined;
  }

  #reject(at: number, message: string): void {
    this.problems.push(flagProblem('', message));
    this.#noteMismatch(at);
  }

  #noteMismatch(at: number): void {
    this.firstMismatch = Math.min(this.firstMismatch, at);
  }
}
