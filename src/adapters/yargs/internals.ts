// What we need from a yargs instance beyond its documented API, all in one place. The tests pin it on yargs 17 and 18.
import type { Argv, ParserConfigurationOptions } from 'yargs';

export type ParsedArgv = Record<string, unknown> & { _: (string | number)[]; '--'?: (string | number)[] };

/** The options that are in force at the current level of commands. */
export interface Registered {
  readonly key: Record<string, boolean>;
  readonly alias: Record<string, string[]>;
  readonly boolean: string[];
  readonly count: string[];
  readonly number: string[];
  readonly string: string[];
  readonly array: string[];
  readonly local: string[];
  readonly default: Record<string, unknown>;
  readonly choices: Record<string, readonly string[]>;
  readonly config: Record<string, true | ((path: string) => unknown)>;
  readonly configObjects: readonly unknown[];
  readonly demandedCommands: { readonly _?: unknown };
  readonly envPrefix?: string;
}

interface Usage {
  fail(message: string | null, error?: unknown): void;
  cacheHelpMessage(): void;
  getUsage(): readonly unknown[];
  getPositionalGroupName(): string;
}

interface Internals {
  $0: string;
  customScriptName: boolean;
  getOptions(): Registered;
  global(keys: readonly string[], global: boolean): void;
  getStrict(): boolean;
  getStrictOptions(): boolean;
  getInternalMethods(): {
    getContext(): { commands: string[]; fullCommands: string[] };
    getHasOutput(): boolean;
    getParserConfiguration(): Partial<ParserConfigurationOptions>;
    getUsageInstance(): Usage;
    isGlobalContext(): boolean;
    getCommandInstance(): {
      handlers: object;
      frozens: { handlers: object }[];
      globalMiddleware: { getMiddleware(): object[] };
      getCommands(): string[];
      hasDefaultCommand(): boolean;
    };
  };
}

function inside(app: Argv): ReturnType<Internals['getInternalMethods']> {
  return (app as unknown as Internals).getInternalMethods();
}

export function isYargs(app: unknown): boolean {
  return typeof (app as Partial<Internals> | undefined)?.getInternalMethods === 'function';
}

export function registeredIn(app: Argv): Registered {
  return (app as unknown as Internals).getOptions();
}

/** Keeps options from the commands below. */
export function keepLocal(app: Argv, keys: readonly string[]): void {
  (app as unknown as Internals).global(keys, false);
}

export function parserSettings(app: Argv): Partial<ParserConfigurationOptions> {
  return inside(app).getParserConfiguration();
}

/** Whether the app reads `--db.host` as `host` inside `db`. */
export function nestsAtDots(app: Argv): boolean {
  return parserSettings(app)['dot-notation'] !== false;
}

/** What turns a boolean off, such as `no-`, unless the app has negation off. */
export function negationPrefix(app: Argv): string | undefined {
  const settings = parserSettings(app);
  return settings['boolean-negation'] === false ? undefined : (settings['negation-prefix'] ?? 'no-');
}

export function refusesUnknownFlags(app: Argv): boolean {
  return (app as unknown as Internals).getStrict() || (app as unknown as Internals).getStrictOptions();
}

/** The commands that yargs has entered, as typed. A default command that was not named is not among them. */
export function enteredCommands(app: Argv): readonly string[] {
  return inside(app).getContext().commands;
}

/** The program's name as help has it. */
export function scriptName(app: Argv): string {
  const { $0, customScriptName } = app as unknown as Internals;
  return customScriptName ? $0 : $0.replace(/^.*[\\/]/, '');
}

/** The program and the entered commands, for a usage line. */
export function commandLine(app: Argv): string {
  return ['$0', ...inside(app).getContext().fullCommands].join(' ');
}

/** The middleware in force: the app's own, and that of the builders which ran in this parse. */
export function middlewareOf(app: Argv): readonly object[] {
  return inside(app).getCommandInstance().globalMiddleware.getMiddleware();
}

export function positionalsHeading(app: Argv): string {
  return inside(app).getUsageInstance().getPositionalGroupName();
}

/** Whether help would start without a usage line, as that of an app with no commands and no `usage()` does. */
export function lacksUsageLine(app: Argv): boolean {
  const methods = inside(app);
  const isBare =
    methods.getUsageInstance().getUsage().length + methods.getCommandInstance().getCommands().length === 0;
  return isBare && methods.isGlobalContext();
}

/** Whether a builder is running only because help includes the default command's options. */
export function isDescribingDefault(app: Argv): boolean {
  return inside(app).getHasOutput() && inside(app).getCommandInstance().hasDefaultCommand();
}

/** Whether this parse asks for help, the version or completion. yargs may run middleware all the same. */
export function isAnswered(app: Argv, argv: ParsedArgv): boolean {
  if ('get-yargs-completions' in argv) return true;
  if (!inside(app).getHasOutput()) return false;
  // Outside a command the flag may be left from an earlier getHelp(), and only `completion` gets this far.
  const commands = inside(app).getCommandInstance();
  return (
    commands.handlers !== commands.frozens.at(-1)?.handlers ||
    commands.getCommands().includes(String(argv._[0]))
  );
}

/** Passes each failure of the app through `listener`. `.fail()` cannot be used, as it replaces the app's own handling. */
export function interceptFailures(app: Argv, listener: (error: unknown, report: () => void) => void): void {
  const usage = inside(app).getUsageInstance();
  const fail = usage.fail.bind(usage);
  usage.fail = (message, error) => listener(error, () => fail(message, error));
}

/** After a handler, yargs renders the command's whole help in case of a late failure. This spares that. */
export function skipHelpCache(app: Argv): void {
  inside(app).getUsageInstance().cacheHelpMessage = () => undefined;
}
