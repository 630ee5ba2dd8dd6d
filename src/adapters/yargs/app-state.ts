import type { Argv } from 'yargs';
import type { BindResult, Mode } from '../../binding/bind.js';
import type { LoadOptions } from '../../binding/target.js';
import type { FlagUse } from '../../arguments/flag-uses.js';
import type { PreparedObject } from '../../binding/prepare-object.js';
import type { Problem } from '../../errors.js';
import { ensureIn } from '../../maps.js';
import type { CommandEntry, CreationOptions } from '../../model/commands.js';
import type { YargsOption } from '../../model/yargs-options.js';
import { shared } from '../../shared.js';
import type { Entry } from '../../sources/entry.js';
import { checkedInternals, type Internals, type ParsedArgv } from './internals/members.js';

/** The options of `fill`. */
export interface FillOptions extends LoadOptions {
  /**
   * With `false`, `argv` keeps the strings that yargs parsed, and only the object gets the typed values.
   */
  readonly updateArgv?: boolean;
  /**
   * What happens if a single-value flag is given twice: the `'last'` value is used, or it is an `'error'`. By default,
   * it is an error if the values differ.
   */
  readonly duplicateFlags?: 'last' | 'error';
}

/** The role of an object that is a command or a whole program. */
export interface CommandRole {
  readonly entry?: CommandEntry;
  /** The number of command names that precede it. */
  readonly depth: number;
  /** In an existing app, what `currentLevel` returns while this command is the innermost one. */
  readonly level?: object;
  readonly subcommands: readonly CommandEntry[];
  /** The commands that the user may have meant, if this one runs as the default. */
  readonly alternatives: readonly CommandEntry[];
  readonly runnable: boolean;
}

/** An object that has been added to an app. */
export interface AddedObject extends PreparedObject<FillOptions> {
  /** The hidden options that contain its dotted flags, such as `db` for `db.host`. */
  readonly outerKeys: readonly string[];
  readonly command: CommandRole | undefined;
  /** The positional arguments of a class command that are also options, as they are in yargs. */
  readonly positionalFlags: readonly YargsOption[];
}

/** A command, with the options that it is mapped with. */
export interface Sibling {
  readonly entry: CommandEntry;
  readonly options: LoadOptions & CreationOptions;
}

/** The arguments that are neither flags nor commands, before and after `--`. */
export interface PositionalTokens {
  readonly before: readonly string[];
  readonly after: readonly string[];
  /** Whether those after `--` are left for the app, unless a field has `passthrough`. */
  readonly isAfterKept?: boolean;
}

/** What the command line contains, in more detail than `argv` keeps. */
export interface Arguments {
  readonly uses: readonly FlagUse[];
  /** Those of our options that yargs has parsed, whether or not their flags were given. */
  readonly options: readonly YargsOption[];
  readonly tokens: PositionalTokens;
  /** Errors in the command line itself, such as unknown flags. */
  readonly problems: readonly Problem[];
  readonly mode: Mode;
  /** The sibling commands that have keys in the same config files. */
  readonly siblings: readonly Sibling[];
  /** Whether different values for a single-value flag are an error, unless the option `duplicateFlags` is given. */
  readonly rejectsDuplicates?: boolean;
  /** Whether the app decides what happens to the arguments that no field takes. */
  readonly leavesArguments?: boolean;
  /** Answers to prompts. They have the lowest precedence. */
  readonly answers?: readonly Entry[];
}

/** The steps that differ between `parse` or `run` and an existing yargs app. */
export interface Hooks {
  /** Called once, before the app gets its first object. */
  setUp(app: Argv): void;
  /** Called when an object's raw options have been registered. */
  added?(app: Argv, object: AddedObject): void;
  /** Called once for each parse, before the app's `coerce` and middleware. */
  readArguments(app: Argv, argv: ParsedArgv, objects: readonly AddedObject[]): Arguments;
  /** Called after the objects have been filled, or after errors were found. */
  filled?(app: Argv, argv: ParsedArgv, result: ParseResult): void;
}

/** The result of one parse, for all the objects of an app. */
export interface ParseResult extends BindResult {
  readonly objects: readonly AddedObject[];
  /** The command that is to run. */
  readonly chosen: AddedObject | undefined;
  readonly mode: Mode;
  /** In an existing app, an unknown or missing subcommand. It is reported only if yargs itself finds no error. */
  readonly commandProblem?: Problem | undefined;
  /** A source above all others, for the values that the app's middleware changes after validation. */
  readonly lateChanges: Entry[];
}

/** State kept for each yargs instance. */
interface AppState {
  /** The parts of the instance that hold yargs' private members. */
  readonly internals: Internals;
  /** The hooks of `parse` and `run` if they created the instance, and otherwise those for an existing app. */
  hooks?: Hooks;
  /**
   * The added objects, each under a middleware that does nothing. After each parse, yargs silently drops the options
   * and the middleware of a command's builder. An object is therefore active only while yargs still has its middleware.
   */
  readonly objects: WeakMap<object, AddedObject>;
  /** The result of each parse, by its `argv`. */
  readonly results: WeakMap<object, ParseResult>;

  /** Our options that the app has declared again, with a default. */
  readonly declaredAgain: WeakSet<YargsOption>;
  /** The arguments of calls that yargs has no getter for, by method. Only `parse` and `run` record them. */
  readonly calls: Map<string, (readonly unknown[])[]>;
}

const states = shared('apps', () => new WeakMap<Argv, AppState>());

/** Returns the state of an app. The first call creates it, and throws if the version of yargs is not supported. */
export function ensureAppState(app: Argv): AppState {
  return ensureIn(states, app, () => ({
    internals: checkedInternals(app),
    objects: new WeakMap(),
    results: new WeakMap(),
    declaredAgain: new WeakSet(),
    calls: new Map(),
  }));
}
