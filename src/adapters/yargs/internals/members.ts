// Every member of yargs that we use and that its API reference does not document, each with the reason. The other files
// of this folder build on these, and no code outside the folder touches one.
import type { Argv } from 'yargs';
import type { ListedCommand } from '../../../cli/yargs-view.js';
import { DefinitionError } from '../../../errors.js';

export type ParsedArgv = Record<string, unknown> & { _: (string | number)[]; '--'?: (string | number)[] };

/** The options in force at the current level of commands. yargs has a setter for each of these, and no getter. */
export interface Registered {
  /** These eight tell which flags the app has and how many words each takes, to find clashes and to read the words. */
  readonly key: Record<string, boolean>;
  readonly alias: Record<string, string[]>;
  readonly boolean: string[];
  readonly count: string[];
  readonly number: string[];
  readonly string: string[];
  readonly array: string[];
  readonly narg: Record<string, number>;
  /** Emptied when the words are parsed again, so that they come back as they were typed. */
  readonly normalize: string[];
  /** These four tell a value that the app's `.default()`, `.config()` or `.env()` gave from a flag. */
  readonly default: Record<string, unknown>;
  readonly config: Record<string, true | ((path: string) => unknown)>;
  readonly configObjects: readonly unknown[];
  readonly envPrefix?: string;
  /** What `configure` has kept from subcommands with `global: false`. */
  readonly local: string[];
  /** yargs skips our hook for these options, so the objects are filled in another way. */
  readonly skipValidation: string[];
  /** An app that counts its words must keep those that our positionals took. */
  readonly demandedCommands: { readonly _?: unknown };
  /** `.choices()` would also validate, so ours are put here directly. */
  readonly choices: Record<string, readonly unknown[]>;
  /** These four hold what `configure` has said about help. The first also holds the defaults of items' fields. */
  readonly defaultDescription: Record<string, string | undefined>;
  readonly demandedOptions: Record<string, string | undefined>;
  readonly deprecatedOptions: Record<string, string | boolean | undefined>;
  readonly hiddenOptions: string[];
  /** Translates one of yargs' headings or tags. It is there once the app has parsed. */
  readonly __?: (text: string, ...values: string[]) => string;
}

interface Usage {
  /** Called and replaced. It is the one way into the app's failure handling, which `.fail()` would replace. */
  fail(message: string | null, error?: unknown): void;
  /** Replaced. Help has no hook, and ours depends on what is known only when it is asked for. */
  help(): string;
  /** Replaced. After `--version` nothing else runs, so an alias that leads there by mistake is caught here. */
  showVersion(level: unknown): void;
  /** These four hold what the app or `configure` has said about help. */
  getDescriptions(): Record<string, string | undefined>;
  getUsage(): (readonly [text: string, description: string])[];
  getCommands(): ListedCommand[];
  getWrap(): number | null;
}

/** The commands of one level, by name. */
type Handlers = Readonly<Record<string, { readonly builder: object }>>;

/** The middleware of `.coerce()` names its option, which tells such a key from an option that the app has declared. */
interface Middleware {
  readonly option?: string;
}

interface Commands {
  /** These two tell which commands the app has, whether it is parsing, and whether it has entered one, even the default. */
  readonly handlers: Handlers;
  readonly frozens: readonly { readonly handlers: Handlers }[];
  /** Middleware can only be appended. Ours must run first, and tells which builders ran in this parse. */
  readonly globalMiddleware: { getMiddleware(): Middleware[] };
  /** Tells whether a word is a command, hidden ones too. */
  getCommands(): string[];
  /** yargs runs a default command's builder for help too, and its options must then not stay. */
  hasDefaultCommand(): boolean;
  /** Replaced. A command module must name its positionals for help, and yargs would then make 1.1 of `1.10`. */
  populatePositionals(command: { readonly builder: object }, ...rest: unknown[]): unknown;
}

interface Methods {
  /** `argv._` does not tell commands from positionals. The full commands start a usage line. */
  getContext(): { readonly commands: string[]; readonly fullCommands: string[] };
  /** Tells that help or the version has been printed, after which yargs still runs middleware. */
  getHasOutput(): boolean;
  /** The app's parser settings decide how its words are read. */
  getParserConfiguration(): Parameters<Argv['parserConfiguration']>[0];
  getUsageInstance(): Usage;
  /** Both are replaced. No middleware runs after all `coerce` and before `demandOption`, or can stop a handler. */
  getValidationInstance(): Record<'nonOptionCount' | 'conflicting', (argv: ParsedArgv) => void>;
  getCommandInstance(): Commands;
  /** Parses again and runs nothing. It is the only way to see the words that a host app was given. */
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
  /** These two tell whether to refuse `--db.typo`, which our hidden `db` would let through. */
  getStrict(): boolean;
  getStrictOptions(): boolean;
  getInternalMethods(): Methods;
}

/** Starts the descriptions that yargs translates only when it writes help, such as that of `--help`. */
export const UNTRANSLATED = '__yargsString__:';

/** The parts of an app that hold those members. */
export interface Internals {
  readonly instance: Instance;
  readonly methods: Methods;
  readonly usage: Usage;
  readonly commands: Commands;
}

export function unsupportedYargs(reason: string): DefinitionError {
  return new DefinitionError(`this yargs ${reason}; flagfill supports yargs 17 from 17.7.2 on, and 18`);
}

/** Returns `owner`, if it has each of the members, which are separated by spaces. */
function requireMembers<T>(owner: T, members: string): T {
  const missing = members.split(' ').find((name) => owner?.[name as keyof T] === undefined);
  if (missing) throw unsupportedYargs(`has no ${missing}`);
  return owner;
}

/** Throws a `DefinitionError` unless the app has every member that we use. */
export function checkedInternals(app: Argv): Internals {
  const instance = requireMembers(
    app as unknown as Instance,
    'getInternalMethods getOptions getGroups getStrict getStrictOptions',
  );
  const options = requireMembers(
    instance.getOptions(),
    'key alias boolean count number string array narg normalize default',
  );
  requireMembers(
    options,
    'config configObjects local skipValidation demandedCommands choices defaultDescription',
  );
  requireMembers(options, 'demandedOptions deprecatedOptions hiddenOptions');

  const methods = requireMembers(
    instance.getInternalMethods(),
    'getContext getHasOutput getParserConfiguration',
  );
  requireMembers(
    methods,
    'getUsageInstance getValidationInstance getCommandInstance runYargsParserAndExecuteCommands',
  );
  requireMembers(methods.getContext(), 'commands fullCommands');
  requireMembers(methods.getValidationInstance(), 'nonOptionCount conflicting');

  const usage = requireMembers(
    methods.getUsageInstance(),
    'fail help showVersion getDescriptions getUsage getCommands getWrap',
  );
  const commands = requireMembers(
    methods.getCommandInstance(),
    'handlers frozens globalMiddleware getCommands',
  );
  requireMembers(commands, 'hasDefaultCommand populatePositionals');
  requireMembers(commands.globalMiddleware, 'getMiddleware');
  return { instance, methods, usage, commands };
}
