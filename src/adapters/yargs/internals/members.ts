// Every undocumented member of yargs that flagfill uses, each with the reason. Only the files in this directory use
// them.
import type { Argv } from 'yargs';
import { DefinitionError } from '../../../errors.js';

export type ParsedArgv = Record<string, unknown> & { _: (string | number)[]; '--'?: (string | number)[] };

/** The function that an app passed to `.config()`. Our wrapper around it keeps its latest result. */
export type ConfigLoader = ((path: string) => unknown) & { latest?: { result?: unknown } };

/** The options of the current command. yargs has a setter for each of these, but no getter. */
export interface Registered {
  /**
   * These eight describe the app's flags and how many values each takes. We need them to find name clashes and to read
   * the arguments.
   */
  readonly key: Record<string, boolean>;
  readonly alias: Record<string, string[]>;
  readonly boolean: string[];
  readonly count: string[];
  readonly number: string[];
  readonly string: string[];
  readonly array: string[];
  readonly narg: Record<string, number>;
  /** Emptied when we parse again, so that the arguments come back as they were typed. */
  readonly normalize: string[];
  /** These four distinguish a value from `.default()`, `.config()` or `.env()` from the value of a flag. */
  readonly default: Record<string, unknown>;
  readonly config: Record<string, true | ConfigLoader>;
  readonly configObjects: readonly unknown[];
  readonly envPrefix?: string;
  /** The options that have `global: false`. */
  readonly local: string[];
  /** yargs skips our hook for these options, so the objects are filled in another way. */
  readonly skipValidation: string[];
  /** If the app counts its arguments, those that our positionals used must stay in `argv`. */
  readonly demandedCommands: { readonly _?: unknown };
  /** `.choices()` would also validate, so we write our choices here directly. */
  readonly choices: Record<string, readonly unknown[]>;
  /** These four hold the help settings of options. */
  readonly defaultDescription: Record<string, string | undefined>;
  readonly demandedOptions: Record<string, string | undefined>;
  readonly deprecatedOptions: Record<string, string | boolean | undefined>;
  readonly hiddenOptions: string[];
  /** Translates one of yargs' headings or tags. It exists only after the app has parsed. */
  readonly __?: (text: string, ...values: string[]) => string;
}

interface Usage {
  /**
   * Called and replaced. It is the only way to reach the app's failure handling without overwriting it, as `.fail()`
   * would.
   */
  fail(message: string | null, error?: unknown): void;
  /** Replaced. yargs has no hook for help, and our help depends on state that is known only when it is rendered. */
  help(): string;
  /** Replaced. Nothing runs after `--version`, so a wrong alias that triggers it must be detected here. */
  showVersion(level: unknown): void;
  /** These three return the help settings of the app. */
  getDescriptions(): Record<string, string | undefined>;
  getUsage(): (readonly [text: string, description: string])[];
  getWrap(): number | null;
}

/** The commands of one level, by name. */
type Handlers = Readonly<Record<string, { readonly builder: object; readonly handler: object }>>;

/**
 * The middleware of `.coerce()` names its option. That distinguishes a key that is only coerced from a declared option.
 */
interface Middleware {
  readonly option?: string;
}

interface Commands {
  /** These two show which commands the app has, whether it is parsing, and whether it has entered a command. */
  readonly handlers: Handlers;
  readonly frozens: readonly { readonly handlers: Handlers }[];
  /** Middleware can only be appended, but ours must run first. The list also shows which builders ran in this parse. */
  readonly globalMiddleware: { getMiddleware(): Middleware[] };
  /** The names of all commands, including hidden ones. */
  getCommands(): string[];
  /** yargs also runs a default command's builder for help, and the options that it adds must then be removed. */
  hasDefaultCommand(): boolean;
  /**
   * Replaced. A command module must name its positional arguments for help, and yargs would then convert `1.10` to 1.1.
   */
  populatePositionals(command: object, ...rest: unknown[]): unknown;
}

interface Validation {
  /**
   * These two are replaced. No middleware can run between the last `coerce` and `demandOption`, and none can stop a
   * handler.
   */
  nonOptionCount: (argv: ParsedArgv) => void;
  conflicting: (argv: ParsedArgv) => void;

  /** Reports missing positional arguments in yargs' own words. */
  positionalCount(required: number, given: number): void;
}

interface Methods {
  /** `argv._` does not distinguish commands from positional arguments. */
  getContext(): { readonly commands: string[] };
  /** Whether help or the version has been printed. yargs still runs middleware afterwards. */
  getHasOutput(): boolean;
  /** The app's parser settings decide how its arguments are read. */
  getParserConfiguration(): Parameters<Argv['parserConfiguration']>[0];
  getUsageInstance(): Usage;
  getValidationInstance(): Validation;
  getCommandInstance(): Commands;
  /** Parses again without running anything. It is the only way to see the arguments of an existing app. */
  runYargsParserAndExecuteCommands(
    args: readonly string[] | null,
    shortCircuit: true,
    calledFromCommand: true,
    commandIndex: number,
  ): ParsedArgv;
}

interface Instance {
  getOptions(): Registered;
  /** Called and replaced. The heading of positionals depends on a locale that the app may set later. */
  getGroups(): Record<string, string[]>;
  /** These two decide whether to reject `--db.typo`, which yargs would accept because of our hidden option `db`. */
  getStrict(): boolean;
  getStrictOptions(): boolean;
  getInternalMethods(): Methods;
}

/** The prefix of descriptions that yargs translates only when it renders help, such as that of `--help`. */
export const UNTRANSLATED = '__yargsString__:';

/** The parts of an app that hold those members. */
export interface Internals {
  readonly instance: Instance;
  readonly methods: Methods;
  readonly usage: Usage;
  readonly commands: Commands;
}

/** Throws a `DefinitionError` for a yargs before version 17. A test checks each member in the supported versions. */
export function checkedInternals(app: Argv): Internals {
  const instance = app as unknown as Instance;
  if (!instance.getInternalMethods)
    throw new DefinitionError('this yargs is too old; flagfill supports yargs 17 from 17.7.2 on, and 18');
  const methods = instance.getInternalMethods();
  return { instance, methods, usage: methods.getUsageInstance(), commands: methods.getCommandInstance() };
}
