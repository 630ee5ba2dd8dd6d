import type { Argv } from 'yargs';
import type { BindResult, Mode } from '../../binding/bind.js';
import type { LoadOptions, Target } from '../../binding/target.js';
import type { Problem } from '../../errors.js';
import type { CommandEntry, CreationOptions } from '../../model/commands.js';
import { shared } from '../../shared.js';
import type { Entry } from '../../sources/entry.js';
import type { FlagUse } from '../../cli/args/flag-uses.js';
import type { Words } from './input/positionals.js';
import type { ParsedArgv } from './internals/members.js';
import { middlewareOf } from './internals/validation.js';
import type { FieldOption } from '../../model/field-options.js';

/** The options of `fill`. */
export interface FillOptions extends LoadOptions {
  /** The words that are parsed. The default is `hideBin(process.argv)`, or in a host app what that parses. */
  readonly args?: readonly string[];
  /** Writes each field's typed value into `argv` too, so that the app's checks and handlers go on reading it there. */
  readonly updateArgv?: boolean;
}

/** Marks the object of a command, or of a whole program. A word that its positionals leave over is a problem. */
export interface CommandRole {
  readonly entry?: CommandEntry;
  /** How many command words lead to it. */
  readonly depth: number;
  readonly subcommands: readonly CommandEntry[];
  /** The commands that the user may have meant, if this one runs as the default. */
  readonly alternatives: readonly CommandEntry[];
  readonly runnable: boolean;
}

/** An object that has been added to an app. */
export interface AddedObject extends Target {
  readonly options: FillOptions;
  readonly flags: readonly FieldOption[];
  /** The hidden options that hold its dotted flags. */
  readonly outerKeys: readonly string[];
  readonly command: CommandRole | undefined;
}

/** A command, with the options that it is mapped with. */
export interface Sibling {
  readonly entry: CommandEntry;
  readonly options: LoadOptions & CreationOptions;
}

/** What the arguments say beyond yargs' values. */
export interface Arguments {
  readonly uses: readonly FlagUse[];
  /** What yargs has parsed for each of our options, whether or not it was used. */
  readonly values: ReadonlyMap<FieldOption, unknown>;
  readonly words: Words;
  /** Unknown flags and the like. */
  readonly problems: readonly Problem[];
  readonly mode: Mode;
  /** The commands beside ours that have keys in the same files. */
  readonly siblings: readonly Sibling[];
  /** The weakest source, which `run` adds to as it asks for what is missing. */
  readonly answers?: readonly Entry[];
}

/** What a standalone program and a host app each do in their own way. */
export interface Hooks {
  /** Called once, before the app gets its first object. */
  setUp(app: Argv): void;
  /** Called when an object's raw options have been registered. */
  added?(app: Argv, object: AddedObject): void;
  /** Called before yargs validates. */
  readArguments(app: Argv, argv: ParsedArgv, objects: readonly AddedObject[]): Arguments;
  /** Called when the objects have been filled, or their problems found. */
  filled?(app: Argv, argv: ParsedArgv, result: ParseResult): void;
}

/** What came of one parse, for all the objects of an app together. */
export interface ParseResult extends BindResult {
  readonly objects: readonly AddedObject[];
  /** The command that is to run. */
  readonly chosen: AddedObject | undefined;
  readonly mode: Mode;
}

/** What we keep of any app. */
interface AppState {
  /** Those of `parse` or `run` if the app is theirs, and else those for a host app. */
  hooks?: Hooks;
  /**
   * yargs drops the options of a command's builder after each parse, and tells nobody. It drops the builder's middleware
   * at the same time. So each object adds a middleware that does nothing, and counts for as long as yargs has that.
   */
  readonly objects: WeakMap<object, AddedObject>;
  /** By the `argv` of each parse. */
  readonly results: WeakMap<object, ParseResult>;
  /** Our options that the app has declared again, with a default. */
  readonly declaredAgain: WeakSet<FieldOption>;
}

const states = shared('apps', () => new WeakMap<Argv, AppState>());

export function stateOf(app: Argv): AppState {
  const state = states.get(app) ?? {
    objects: new WeakMap(),
    results: new WeakMap(),
    declaredAgain: new WeakSet(),
  };
  states.set(app, state);
  return state;
}

/** The objects at the current level of commands, the outermost first. yargs forgets a builder's after each parse. */
export function objectsIn(app: Argv): AddedObject[] {
  const { objects } = stateOf(app);
  return middlewareOf(app).flatMap((middleware) => objects.get(middleware) ?? []);
}

export function flagsOf(objects: readonly AddedObject[]): FieldOption[] {
  return objects.flatMap(({ flags }) => flags);
}
