import type { Members } from '../values/one-of.js';
import type { TypeSpec } from '../values/types.js';

/** A limit for `min` and `max`: a value of the field's type, or its text. */
type Limit = number | bigint | string | object;

/** The keys that `@Flag` and `@Positional` share. */
interface ValueOptions<Value = never> {
  /** Help text. The first `[word]` without spaces names the placeholder. */
  readonly usage?: string;
  /** The exact name, with no prefix. */
  readonly name?: string;
  /** How text becomes the value. Without it, the initial value tells. */
  readonly type?: TypeSpec;
  /** Text, converted like any input, or a value of the field's type. It wins over the initial value. */
  readonly default?: unknown;
  /** Shown in help and documents in place of the default. */
  readonly defaultDescription?: string;
  /** The exact name of the variable, or `false` for none. Of several, the first that is set wins. */
  readonly env?: string | readonly string[] | false;
  /** Only the command line sets it, as befits `--yes`. It has no variable, and its key in a file or in data is a problem. */
  readonly argsOnly?: boolean;
  /** Some source must give it. An initial value then only tells the type. */
  readonly required?: boolean;
  /** Under `run`, asks for a required value that no source gave: with this text, or with `true` the usage text. */
  readonly prompt?: boolean | string;
  /** Some source must give it, unless one of these sibling fields is given. */
  readonly requiredUnless?: string | readonly string[];
  /** The allowed values, as an array or an enum. On a list, they apply to each item. */
  readonly choices?: Members;
  /** The least allowed value or item: `1`, `'500ms'`. */
  readonly min?: Limit;
  /** The greatest allowed value or item. */
  readonly max?: Limit;
  /** Returns a message, an error or a list of them to refuse the value. */
  readonly validate?: (
    value: Value,
  ) => string | Error | readonly (string | Error)[] | undefined | null | false | void;
  /** What separates the items of a list or map, or `false` for nothing. */
  readonly split?: string | RegExp | false;
  /** Adds to the default and to lower sources, in place of replacing them. */
  readonly append?: boolean;
  /** Lays the sources over each other and over the default: a map key by key, and an object field by field. */
  readonly deepMerge?: boolean;
  /** Never prints the value, and reads it from the file that `NAME_FILE` names. */
  readonly secret?: boolean;
  /** Warns on use, with this reason. */
  readonly deprecated?: string | boolean;
  /** Values for Tab to offer, such as branch names. It gets what has been typed of the word, and may be async under `run`. */
  readonly complete?: (word: string) => readonly string[] | PromiseLike<readonly string[]>;
  /** Sibling fields that may not be given together with this one. */
  readonly conflicts?: string | readonly string[];
  /** Sibling fields that must be given whenever this one is. */
  readonly requires?: string | readonly string[];
}

/** The keys of `@Positional`. */
export interface PositionalOptions<Value = never> extends ValueOptions<Value> {
  /** Makes a list take all the words but one for each positional after it. A last list does so by itself. */
  readonly variadic?: boolean;
  /** Makes a last list take every word from its first on, flags too. With `'--'`, it takes only those after `--`. */
  readonly passthrough?: boolean | '--';
  /** No flag is read after this positional's word. Every later word goes to the positionals that follow. */
  readonly halt?: boolean;
}

/** The keys of `@Flag`. */
export interface FlagOptions<Value = never> extends ValueOptions<Value> {
  /** The text that the flag alone stands for. A value then needs `=`, and the next word is never taken. */
  readonly bare?: string;
  /** A list or map takes the words up to the next flag, as with yargs' `array: true`. With `bare`, the next word is a value. */
  readonly greedy?: boolean;
  /** A greedy flag with no word after it is a problem. Any other flag that takes a value needs one as it is. */
  readonly requiresArg?: boolean;
  /** A heading in help, as in yargs. Unlike `@Group`, it changes no name. */
  readonly group?: string;
  /** Replaces the field's own part of the name, verbatim, and keeps the prefix. */
  readonly localName?: string;
  /** More names, as an array or separated by commas. `'_'` stands for the derived name. */
  readonly alias?: string | readonly string[];
  /** More flags, which take no value and stand for this one with a text: `{ 'ignore-case,i': 'ignore' }`. */
  readonly shortcuts?: Readonly<Record<string, string>>;
  /** Left out of help and completion. */
  readonly hidden?: boolean;
  /** Offers no flag. Help lists the variable. */
  readonly envOnly?: boolean;
  /** The field's earlier name, whose flag, variable and file key keep working with a warning. */
  readonly formerly?: string | readonly string[];
  /** Subcommands do not inherit the flag. It is read before a subcommand's name, or when this command itself runs. */
  readonly local?: boolean;
  /** Takes names that an inherited flag has. After this command's name they are this field's. */
  readonly shadow?: boolean;
}

/** The keys of either. */
export type FieldOptions = FlagOptions<unknown> & PositionalOptions<unknown>;

/** The keys of `@Group`. */
export interface GroupOptions {
  /** Replaces the field's name in the names below it; `''` drops it. */
  readonly prefix?: string;
  /** A heading in help. */
  readonly title?: string;
  /** Constructs the group when the field has no initial value. */
  readonly type?: new () => object;
  /** The group stays `undefined` until one of its fields is given. */
  readonly optional?: boolean;
  /** Gives an optional group a boolean of its own name, which turns it on or off. */
  readonly toggle?: boolean;
  /** Subcommands do not inherit the group's flags. */
  readonly local?: boolean;
}

/** A class, whatever its constructor takes. */
export type Class<T extends object = object> = new (...args: never[]) => T;

/** A subcommand whose module is loaded only when it is chosen. What is said here is known without loading it. */
export interface LazyCommand extends Pick<CommandDeclaration, 'alias' | 'default' | 'hidden' | 'deprecated'> {
  /** The word that chooses it. */
  readonly name: string;
  /** Its line in the list of commands. */
  readonly usage?: string;
  /** Gives the command's class, as in `() => import('./deploy.js').then((m) => m.Deploy)`. */
  readonly load: () => Class | PromiseLike<Class>;
}

/** The keys of `@Command`. */
export interface CommandDeclaration {
  /** Defaults to the class's name in kebab case, less a `Command` suffix. */
  readonly name?: string;
  /** Help text. A list of commands shows its first paragraph. */
  readonly usage?: string;
  /** More names, as an array or separated by commas. */
  readonly alias?: string | readonly string[];
  /** The commands below this one, as classes or as lazy commands. */
  readonly subcommands?: readonly (Class | LazyCommand)[];
  /** Runs when none of its siblings is named. */
  readonly default?: boolean;
  /** Left out of help and completion. */
  readonly hidden?: boolean;
  /** Warns on use, with this reason. */
  readonly deprecated?: string | boolean;
  /** Command lines for help, each alone or with what it does. `$0` is the program's name. */
  readonly examples?: readonly (string | readonly [commandLine: string, description?: string])[];
  /** Replaces the program's `envPrefix` for this command and those below it. */
  readonly envPrefix?: string;
  /** Replaces the program's `emptyAsUnset` for this command and those below it. */
  readonly emptyAsUnset?: boolean;
  /** With `false`, no `sources` are read when this command is chosen, so that `init` runs though the config file is broken. */
  readonly readSources?: boolean;
}

/** Every key of some options, and no other. The compiler holds each list below to its interface. */
type KeysOf<Options> = Record<keyof Options, true>;

// prettier-ignore
const VALUE_KEYS: KeysOf<ValueOptions> = {
  usage: true, name: true, type: true, default: true, env: true, required: true, requiredUnless: true, choices: true,
  min: true, max: true, validate: true, split: true, append: true, deepMerge: true, secret: true, deprecated: true,
  conflicts: true, requires: true, complete: true, defaultDescription: true, argsOnly: true, prompt: true,
};

/** The keys that each decorator takes. Any other, which only unchecked JavaScript can pass, is refused. */
// prettier-ignore
export const DECORATOR_KEYS = {
  positional: { ...VALUE_KEYS, variadic: true, passthrough: true, halt: true } satisfies KeysOf<PositionalOptions>,
  flag: {
    ...VALUE_KEYS, bare: true, greedy: true, localName: true, alias: true, shortcuts: true, hidden: true, envOnly: true,
    formerly: true, local: true, shadow: true, requiresArg: true, group: true,
  } satisfies KeysOf<FlagOptions>,
  group: {
    prefix: true, title: true, type: true, optional: true, toggle: true, local: true,
  } satisfies KeysOf<GroupOptions>,
  command: {
    name: true, usage: true, alias: true, subcommands: true, default: true, hidden: true, deprecated: true,
    examples: true, envPrefix: true, emptyAsUnset: true, readSources: true,
  } satisfies KeysOf<CommandDeclaration>,
};
