import type { Argv } from 'yargs';
import type { Members } from '../values/one-of.js';
import type { TypeSpec } from '../values/types.js';

/** A limit for `min` and `max`: a value of the field's type, or a string that parses to one. */
type Limit = number | bigint | string | object;

/** Why `validate` rejects a value. */
type Rejection = string | { readonly message: string };

/** The options that `@Flag` and `@Positional` share. */
interface ValueOptions<
  Value = never,
  Config = never,
  Spec = TypeSpec,
  Choices = Members,
  Default = unknown,
  Hide = boolean,
  Need = boolean,
  Null = boolean,
> {
  /** Help text. The first `[name]` in square brackets becomes the placeholder for the value. */
  readonly usage?: string;
  /** Help text, as in yargs. It is used verbatim, so square brackets do not name a placeholder. */
  readonly describe?: string;
  /** The same as `describe`. */
  readonly description?: string;
  /** The exact name of the flag or positional argument. No prefix or renamer is applied. */
  readonly name?: string;
  /**
   * The value type, such as `String`, `'number'` or `types.port`. Without it, the type is inferred from the initial
   * value.
   */
  readonly type?: Spec;
  /**
   * The default: a value of the field's type, or a string that is parsed like user input. It overrides the initial
   * value. A function computes it from the object that holds the field.
   */
  readonly default?: Default | ((config: Config) => Default);
  /** Shown instead of the default in help and generated docs. */
  readonly defaultDescription?: string;
  /**
   * The exact name of the environment variable, or `false` for none. With several names, the first one that is set is
   * used.
   */
  readonly env?: string | readonly string[] | false;
  /**
   * Allows only the command line to set the field, which suits flags such as `--yes`. A config file that sets it is an
   * error.
   */
  readonly argsOnly?: boolean;
  /**
   * Whether a project's config or `.env` file may set the field. If the program has a secret and searches for a
   * project's file, the default is `false` for every field but the secrets.
   */
  readonly projectFile?: boolean;
  /**
   * Makes `null` in a config file a value, also for the members of a list or map. Without it, `null` means "not set",
   * unless the field's initial value is `null`.
   */
  readonly nullable?: Null;
  /**
   * Makes it an error if no source sets the field. An initial value is then used only to infer the type. A function
   * decides this from the object that holds the field.
   */
  readonly required?: Need | ((config: Config) => boolean);
  /** The same as `required`, but in an existing yargs app the error is yargs' own. A string is added to that error. */
  readonly demandOption?: boolean | string;
  /**
   * Under `run`, prompts for a missing value that is required, or that another field `requires`. Give the text of the
   * prompt, or `true` to use the help text.
   */
  readonly prompt?: boolean | string;
  /** Makes the field required unless one of these sibling fields is given. */
  readonly requiredUnless?: string | readonly string[];
  /** The allowed values, as an array or an enum. On a list, they apply to each item. */
  readonly choices?: Choices;
  /** The smallest allowed value or item, such as `1` or `'500ms'`. */
  readonly min?: Limit;
  /** The largest allowed value or item. */
  readonly max?: Limit;
  /**
   * Checks the value. Return `true` or nothing to accept it. Return `false`, a message, an `Error` or a list of
   * messages and errors to reject it.
   */
  readonly validate?: (
    value: Value,
  ) => Rejection | readonly (Rejection | undefined)[] | boolean | undefined | null | void;
  /** The separator between the items of a list or map, or `false` to never split. */
  readonly split?: string | RegExp | false;
  /** Adds items to the default and to lower-precedence sources, instead of replacing them. */
  readonly append?: boolean;
  /** With `false`, one source supplies the whole map or object. By default it is merged across all sources. */
  readonly deepMerge?: boolean;
  /**
   * Makes the field hold a `Secret`, which is masked in all output. The value can also be read from the file that the
   * environment variable `NAME_FILE` names.
   */
  readonly secret?: Hide;
  /** Prints a warning, with this reason, whenever the field is set. */
  readonly deprecated?: string | boolean;
  /**
   * Returns values for shell completion, such as branch names. It receives the text typed so far, and may be async
   * under `run`.
   */
  readonly complete?: (word: string) => readonly string[] | PromiseLike<readonly string[]>;
  /** Sibling fields that may not be given together with this one. */
  readonly conflicts?: string | readonly string[];
  /** Sibling fields that must be given whenever this one is. */
  readonly requires?: string | readonly string[];
}

/** The options of `@Positional`. */
export interface PositionalOptions<
  Value = never,
  Config = never,
  Spec = TypeSpec,
  Choices = Members,
  Default = unknown,
  Hide = boolean,
  Need = boolean,
  Variadic = boolean,
  Passthrough = boolean | '--',
> extends ValueOptions<Value, Config, Spec, Choices, Default, Hide, Need> {
  /**
   * Makes a list take all arguments except one for each later positional argument. A list in last place does this by
   * default.
   */
  readonly variadic?: Variadic;
  /**
   * Makes the last list take all remaining arguments, including flags. With `'--'`, it takes only the arguments after
   * `--`.
   */
  readonly passthrough?: Passthrough;
  /** Stops parsing flags after this argument. All later arguments go to the following positional fields. */
  readonly halt?: boolean;
}

/** The options of `@Flag`. */
export interface FlagOptions<
  Value = never,
  Config = never,
  Spec = TypeSpec,
  Choices = Members,
  Default = unknown,
  Hide = boolean,
  Need = boolean,
  Null = boolean,
  Bare = string,
  Rest = boolean,
> extends ValueOptions<Value, Config, Spec, Choices, Default, Hide, Need, Null> {
  /** Makes the value optional: the flag alone means this value. Another value then needs `=`, as in `--color=never`. */
  readonly bare?: Bare;
  /**
   * Makes a list or map take all arguments up to the next flag, like yargs' `array: true`. A list does not split them
   * unless it has `split`. With `bare`, the flag may
   * take the next argument.
   */
  readonly greedy?: boolean;
  /** Makes it an error if a greedy flag has no value. Other flags that take a value always need one. */
  readonly requiresArg?: boolean;
  /** A heading in help, as in yargs. Unlike `@Group`, it does not change any name. */
  readonly group?: string;
  /** Replaces the field's own part of the flag name, verbatim, and keeps the prefix of its group. */
  readonly localName?: string;
  /** Additional names, as an array or separated by commas. `'_'` means the name that is derived from the field. */
  readonly alias?: string | readonly string[];
  /** Additional flags that take no value and set this field to a fixed one, as in `{ 'ignore-case,i': 'ignore' }`. */
  readonly shortcuts?: Readonly<Record<string, string>>;
  /** Hides the flag from help and shell completion. */
  readonly hidden?: boolean;
  /**
   * Removes the flag, so that the value comes from an environment variable or another source. Help lists the variable.
   */
  readonly envOnly?: boolean;
  /** The field's previous name. Its old flag, environment variable and config key keep working, with a warning. */
  readonly formerly?: string | readonly string[];
  /**
   * Stops subcommands from inheriting the flag. It is accepted before a subcommand's name, or when this command itself
   * runs.
   */
  readonly local?: boolean;
  /** Allows the flag to reuse the names of an inherited flag. After this command's name, they refer to this field. */
  readonly shadow?: boolean;
  /**
   * Makes a `Record<string, unknown>` receive the config keys that no other field of its class takes. It has no flag.
   */
  readonly rest?: Rest;
}

/** The options of both `@Flag` and `@Positional`. */
export type FieldOptions = FlagOptions<unknown> & PositionalOptions<unknown>;

/** The options of `@Group`. */
export interface GroupOptions {
  /** Replaces the field's name as the prefix of the nested flags and environment variables. `''` removes the prefix. */
  readonly prefix?: string;
  /** A heading in help. */
  readonly title?: string;
  /** The class to construct if the field has no initial value. */
  readonly type?: new () => object;
  /** The group stays `undefined` until one of its fields is given. */
  readonly optional?: boolean;
  /** Adds a boolean flag, named after an optional group, that turns the group on or off. */
  readonly toggle?: boolean;
  /** Subcommands do not inherit the group's flags. */
  readonly local?: boolean;
  /** The `projectFile` of each field in the group that does not have its own. */
  readonly projectFile?: boolean;
}

/** A class with any constructor parameters. */
export type Class<T extends object = object> = new (...args: never[]) => T;

/**
 * A subcommand whose module is loaded only when the user chooses it. These properties are available without loading it.
 */
export interface LazyCommand extends Pick<
  CommandDeclaration,
  'describe' | 'description' | 'aliases' | 'alias' | 'default' | 'hidden' | 'deprecated'
> {
  /** The name of the command. */
  readonly name: string;
  /** Its description in the list of commands. */
  readonly usage?: string;
  /** Returns the command's class, as in `() => import('./deploy.js').then((m) => m.Deploy)`. */
  readonly load: () => Class | PromiseLike<Class>;
}

/** The options of `@Command`. */
export interface CommandDeclaration {
  /**
   * The name of the command. The default is the class name in kebab case, without a `Command` suffix. As in yargs,
   * `'$0'` is a default command without a name.
   */
  readonly name?: string;
  /** Under `command()`, configures the yargs instance before the fields are added. It may be asynchronous. */
  readonly builder?: (app: Argv) => unknown;
  /** Help text. A list of commands shows its first paragraph. */
  readonly usage?: string;
  /** Additional names, as an array or separated by commas. */
  readonly alias?: string | readonly string[];
  /** The same as `usage`, under yargs' name. */
  readonly describe?: string;
  /** The same as `usage`. */
  readonly description?: string;
  /** The same as `alias`, under yargs' name. */
  readonly aliases?: string | readonly string[];
  /** The subcommands, as classes or lazy commands. */
  readonly subcommands?: readonly (Class | LazyCommand)[];
  /** Runs this command when the user names none of its siblings. */
  readonly default?: boolean;
  /** Hides the command from help and shell completion. */
  readonly hidden?: boolean;
  /** Prints a warning, with this reason, whenever the command is used. */
  readonly deprecated?: string | boolean;
  /** Example command lines for help, each with an optional description. `$0` is replaced by the program's name. */
  readonly examples?: readonly (string | readonly [commandLine: string, description?: string])[];
  /** Overrides the program's `envPrefix` for this command and its subcommands. */
  readonly envPrefix?: string;
  /** Overrides the program's `emptyAsUnset` for this command and its subcommands. */
  readonly emptyAsUnset?: boolean;
  /**
   * With `false`, this command reads no `sources`. That lets a command such as `init` run while the config file is
   * broken.
   */
  readonly readSources?: boolean;
  /** The `projectFile` of each field of this command and its subcommands that does not have its own. */
  readonly projectFile?: boolean;
}

/** Exactly the keys of an options type. The compiler checks each list below against its interface. */
type KeysOf<Options> = Record<keyof Options, true>;

// prettier-ignore
const VALUE_KEYS: KeysOf<ValueOptions> = {
  usage: true, name: true, type: true, default: true, env: true, required: true, requiredUnless: true, choices: true,
  min: true, max: true, validate: true, split: true, append: true, deepMerge: true, secret: true, deprecated: true,
  conflicts: true, requires: true, complete: true, defaultDescription: true, argsOnly: true, prompt: true,
  describe: true, description: true, demandOption: true, projectFile: true, nullable: true,
};

/** The options that each decorator accepts. Any other key is a definition error. */
// prettier-ignore
export const DECORATOR_KEYS = {
  positional: { ...VALUE_KEYS, variadic: true, passthrough: true, halt: true } satisfies KeysOf<PositionalOptions>,
  flag: {
    ...VALUE_KEYS, bare: true, greedy: true, localName: true, alias: true, shortcuts: true, hidden: true, envOnly: true,
    formerly: true, local: true, shadow: true, requiresArg: true, group: true, rest: true,
  } satisfies KeysOf<FlagOptions>,
  group: {
    prefix: true, title: true, type: true, optional: true, toggle: true, local: true, projectFile: true,
  } satisfies KeysOf<GroupOptions>,
  command: {
    name: true, usage: true, alias: true, subcommands: true, default: true, hidden: true, deprecated: true,
    examples: true, envPrefix: true, emptyAsUnset: true, readSources: true, describe: true, description: true,
    aliases: true, projectFile: true, builder: true,
  } satisfies KeysOf<CommandDeclaration>,
};
