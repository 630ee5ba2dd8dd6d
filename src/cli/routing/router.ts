// Finds the command that a command line names. This is simple until there is a flag that no command so far has. In
// `tool --out test`, `test` is a command if `--out` takes no value, and is otherwise that value. The router tries each
// guess, and takes the first that fits the arguments.
import { isLoaded, loadEntry, type CommandEntry, type LoadedEntry } from '../../model/commands.js';
import { withPlainDashes } from '../../arguments/flag-errors.js';
import { isFlagToken, type Syntax } from '../../arguments/flag-uses.js';
import { canBeValue, isBuiltIn, lacksValue, takeFlags } from '../../arguments/flag-values.js';
import { CommandLine } from './command-line.js';
import { commandNamed, createSublevel, type Level } from './levels.js';
import { chosenLevel, lastNamed, syntaxAfter, type Route } from './route.js';

/**
 * Work that may have to wait for a lazy command. It yields the promise and is resumed with its result. Unlike an async
 * function, it stays synchronous when there is nothing to wait for, as `parse` must.
 */
export type MayLoad<Result> = Generator<Promise<LoadedEntry>, Result, LoadedEntry>;

/** Runs such work to completion, awaiting each lazy command. */
export async function runAsync<Result>(work: MayLoad<Result>): Promise<Result> {
  let step = work.next();
  while (!step.done) step = work.next(await step.value);
  return step.value;
}

/** Each guess maps a command, which takes time, so the number of guesses is limited. */
const MAX_GUESSES = 4;

/** The result of scanning for the next command's name. */
interface Lookahead {
  /** The indexes of the arguments that may name the next command, in order. */
  readonly guesses: number[];
  readonly asksForHelp: boolean;
}

export class Router {
  readonly #top: Level;
  readonly #rules: Omit<Syntax, 'flags'>;
  readonly #levels = new Map<CommandEntry, Level>();

  constructor(top: Level, rules: Omit<Syntax, 'flags'>) {
    this.#top = top;
    this.#rules = rules;
  }

  *read(args: readonly string[]): MayLoad<CommandLine> {
    return yield* this.#readFrom([{ at: -1, named: this.#top, defaults: [] }], args);
  }

  *#readFrom(route: Route, args: readonly string[]): MayLoad<CommandLine> {
    const level = chosenLevel(route);
    if (level.commands.length === 0) return new CommandLine(args, route, this.#rules);
    const { guesses, asksForHelp } = this.#lookAhead(route, args);
    let first: CommandLine | undefined;
    for (const at of guesses) {
      const named = yield* this.#enter(level, commandNamed(level, args[at]) as CommandEntry);
      const line = yield* this.#readFrom([...route, { at, named, defaults: [] }], args);
      if (line.firstMismatch > at) return line;
      first ??= line;
    }

    // Help lists a lazy command without loading it, even the default one.
    const usual = level.subcommands.find((entry) => entry.default && (isLoaded(entry) || !asksForHelp));
    const unnamed = usual
      ? yield* this.#readFrom(withDefault(route, yield* this.#enter(level, usual)), args)
      : new CommandLine(args, route, this.#rules);
    // If nothing fits, the errors are those of the first guess.
    return first && unnamed.firstMismatch <= (guesses[0] ?? 0) ? first : unnamed;
  }

  *#enter(parent: Level, entry: CommandEntry): MayLoad<Level> {
    const level =
      this.#levels.get(entry) ??
      createSublevel(this.#rules.view, parent, isLoaded(entry) ? entry : yield loadEntry(entry));
    this.#levels.set(entry, level);
    return level;
  }

  /** Skips flags and their values, and collects the other arguments that name a command. */
  #lookAhead(route: Route, args: readonly string[]): Lookahead {
    const level = chosenLevel(route);
    const syntax = syntaxAfter(route, route.length - 1, this.#rules);
    const guesses: number[] = [];
    let asksForHelp = false;
    // After an unknown flag, any argument may be its value.
    let isSure = true;
    const starts = new Set([lastNamed(route).at + 1]);
    for (const at of starts) {
      const token = args[at];
      if (token === undefined) continue;
      const flags = isFlagToken(token, syntax) ? token : withPlainDashes(token, syntax);
      if (flags !== undefined) {
        const { uses, next } = takeFlags(flags, args, at, syntax);
        // Before a command's name, `--version` is the program's even if that command has its own.
        if (uses.some((use) => isBuiltIn(use, 'version'))) continue;
        asksForHelp ||= isSure && uses.some((use) => isBuiltIn(use, 'help'));
        isSure &&= uses.every(({ flag }) => flag);
        starts.add(next);
        if (!uses.at(-1)?.flag && lacksValue(token) && canBeValue(args[next], syntax)) starts.add(next + 1);
      } else if (commandNamed(level, token)) {
        guesses.push(at);
      } else if (token === 'help' && syntax.flags.has('help')) {
        if (commandNamed(level, args[at + 1])) starts.add(at + 1);
        asksForHelp ||= at === args.length - 1 && at === lastNamed(route).at + 1;
      }
    }
    return { guesses: guesses.sort((a, b) => a - b).slice(0, MAX_GUESSES), asksForHelp };
  }
}

function withDefault(route: Route, level: Level): Route {
  const last = lastNamed(route);
  return route.with(-1, { ...last, defaults: [...last.defaults, level] });
}
