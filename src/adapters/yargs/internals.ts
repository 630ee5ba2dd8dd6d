// What we need from a yargs instance beyond its documented API, all in one place. The tests pin it on yargs 17 and 18.
import type { Argv, Options, ParserConfigurationOptions } from 'yargs';
import { DefinitionError } from '../../errors.js';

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
  readonly skipValidation: string[];
  readonly narg: Record<string, number>;
  readonly default: Record<string, unknown>;
  readonly defaultDescription: Record<string, string | undefined>;
  readonly choices: Record<string, readonly string[]>;
  readonly config: Record<string, true | ((path: string) => unknown)>;
  readonly configObjects: readonly unknown[];
  readonly demandedCommands: { readonly _?: unknown };
  readonly demandedOptions: Record<string, string | undefined>;
  readonly deprecatedOptions: Record<string, string | boolean | undefined>;
  readonly hiddenOptions: string[];
  readonly normalize: string[];
  readonly envPrefix?: string;
  /** Translates one of yargs' own texts, once the app has parsed. */
  readonly __?: (text: string) => string;
}

interface Usage {
  fail(message: string | null, error?: unknown): void;
  showHelp(level: unknown): void;
  showVersion(level: unknown): void;
  cacheHelpMessage(): void;
  describe(key: string, text: string): void;
  getDescriptions(): Record<string, string | undefined>;
  help(): string;
  getWrap(): number | null;
  getUsage(): [text: string, description: string][];
  getCommands(): [name: string, description: string, ...rest: unknown[]][];
  getPositionalGroupName(): string;
}

interface Commands {
  readonly handlers: object;
  /** One for each parse that has begun and not ended. */
  readonly frozens: readonly { readonly handlers: object }[];
  readonly globalMiddleware: { getMiddleware(): object[] };
  getCommands(): string[];
  hasDefaultCommand(): boolean;
  populatePositionals(command: { readonly builder: object }, ...rest: unknown[]): unknown;
}

interface Methods {
  getContext(): { commands: string[]; fullCommands: string[] };
  getHasOutput(): boolean;
  getParserConfiguration(): Partial<ParserConfigurationOptions>;
  getUsageInstance(): Usage;
  getValidationInstance(): Record<'nonOptionCount' | 'conflicting', (argv: ParsedArgv) => void>;
  getCommandInstance(): Commands;
  isGlobalContext(): boolean;
  runYargsParserAndExecuteCommands(
    args: readonly string[] | null,
    only: true,
    nested: true,
    depth: number,
  ): ParsedArgv;
}

interface Instance {
  $0: string;
  customScriptName: boolean;
  getOptions(): Registered;
  getGroups(): Record<string, string[]>;
  global(keys: readonly string[], global: boolean): void;
  option(...args: [name: unknown, definition?: Options]): unknown;
  getStrict(): boolean;
  getStrictOptions(): boolean;
  getInternalMethods(): Methods;
}

export function unsupportedYargs(reason: string): DefinitionError {
  return new DefinitionError(`this yargs ${reason}; flagfill supports yargs 17 from 17.7.2 on, and 18`);
}

function demand<T>(owner: T, names: string): T {
  const missing = names
    .split(' ')
    .find((name) => (owner as Record<string, unknown> | undefined)?.[name] === undefined);
  if (missing) throw unsupportedYargs(`has no ${missing}`);
  return owner;
}

const checked = new WeakMap<Argv, Methods>();

/** Makes sure, once for each app, that it has every member that we use. */
function inside(app: Argv): Methods {
  const known = checked.get(app);
  if (known) return known;
  const instance = demand(
    app as unknown as Instance,
    'getInternalMethods getOptions getGroups global getStrict getStrictOptions',
  );
  const methods = instance.getInternalMethods();
  demand(methods, 'getContext getHasOutput getParserConfiguration getUsageInstance getValidationInstance');
  demand(methods, 'getCommandInstance isGlobalContext runYargsParserAndExecuteCommands');
  demand(methods.getContext(), 'commands fullCommands');
  demand(methods.getValidationInstance(), 'nonOptionCount conflicting');
  demand(
    methods.getUsageInstance(),
    'fail showHelp showVersion cacheHelpMessage describe getDescriptions help getWrap getUsage getCommands getPositionalGroupName',
  );
  demand(methods.getCommandInstance(), 'handlers frozens globalMiddleware getCommands hasDefaultCommand');
  demand(methods.getCommandInstance(), 'populatePositionals');
  demand(methods.getCommandInstance().globalMiddleware, 'getMiddleware');
  demand(
    instance.getOptions(),
    'key alias boolean count number string array local narg default choices config',
  );
  demand(instance.getOptions(), 'configObjects defaultDescription skipValidation demandedCommands');
  demand(instance.getOptions(), 'demandedOptions deprecatedOptions hiddenOptions normalize');
  checked.set(app, methods);
  return methods;
}

function instanceOf(app: Argv): Instance {
  inside(app);
  return app as unknown as Instance;
}

export function registeredIn(app: Argv): Registered {
  return instanceOf(app).getOptions();
}

/** Keeps options from the commands below. */
export function keepLocal(app: Argv, keys: readonly string[]): void {
  instanceOf(app).global(keys, false);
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
  return instanceOf(app).getStrict() || instanceOf(app).getStrictOptions();
}

/** The commands that yargs has entered, as typed. A default command that was not named is not among them. */
export function enteredCommands(app: Argv): readonly string[] {
  return inside(app).getContext().commands;
}

/** The program's name as help has it. */
export function scriptName(app: Argv): string {
  const { $0, customScriptName } = instanceOf(app);
  return customScriptName ? $0 : $0.replace(/^.*[\\/]/, '');
}

/** The program as a completion script must call it. */
export function scriptPath(app: Argv): string {
  const { $0 } = instanceOf(app);
  return $0.endsWith('.js') && !$0.startsWith('/') ? `./${$0}` : $0;
}

/** The program and the entered commands, for a usage line. */
export function commandLine(app: Argv): string {
  return ['$0', ...inside(app).getContext().fullCommands].join(' ');
}

/** Has usage lines name the command that was just entered without its positionals. */
export function shortenCommand(app: Argv, name: string): void {
  inside(app).getContext().fullCommands.splice(-1, 1, name);
}

/** Keeps yargs from taking words for the positionals of the commands with these builders. Those are only for help. */
export function leavePositionals(app: Argv, builders: WeakSet<object>): void {
  const commands = inside(app).getCommandInstance();
  const populate = commands.populatePositionals.bind(commands);
  const none = { demanded: [], optional: [], original: '$0' };
  commands.populatePositionals = (command, ...rest) =>
    populate(builders.has(command.builder) ? { ...command, ...none } : command, ...rest);
}

/** Has a strict app accept a key in the `argv` of this parse. */
export function acceptKey(app: Argv, key: string): void {
  if (!app.parsed) return;
  app.parsed.aliases[key] ??= [];
  app.parsed.newAliases[key] = false;
}

/** Calls `listener` with each option that the app declares with a default, which `default()` alone does not. */
export function onOptionWithDefault(app: Argv, listener: (name: string) => void): void {
  const instance = instanceOf(app);
  const option = instance.option.bind(instance);
  instance.option = (...args) => {
    const [name, definition] = args;
    if (typeof name === 'string' && definition?.default !== undefined) listener(name);
    return option(...args);
  };
}

/** The middleware in force: the app's own, and that of the builders which ran in this parse. */
export function middlewareOf(app: Argv): object[] {
  return inside(app).getCommandInstance().globalMiddleware.getMiddleware();
}

/** The names of the app's options. `coerce()` alone makes none, although yargs lists its key with them. */
export function optionNames(app: Argv): string[] {
  const { key, boolean, count, number, string, array } = registeredIn(app);
  const coerced = new Set(middlewareOf(app).map((middleware) => (middleware as { option?: string }).option));
  const isDeclared = (name: string): boolean =>
    Object.hasOwn(descriptionsIn(app), name) ||
    [boolean, count, number, string, array].some((list) => list.includes(name));
  return Object.keys(key).filter((name) => !coerced.has(name) || isDeclared(name));
}

/** Adds middleware that runs before all the others of its kind. */
export function addFirstMiddleware(app: Argv, middleware: (argv: ParsedArgv) => void, early: boolean): void {
  app.middleware(middleware, early);
  middlewareOf(app).unshift(...middlewareOf(app).splice(-1));
}

/** Puts a line into help for something that is no option. */
export function describeOnly(
  app: Argv,
  key: string,
  help: { describe: string; defaultDescription?: string },
): void {
  inside(app).getUsageInstance().describe(key, help.describe);
  registeredIn(app).defaultDescription[key] = help.defaultDescription;
}

/** Stands for the heading of positionals, which depends on a locale that yargs may not know yet. */
export const POSITIONALS = '\0positionals';

/** Has that heading translated when help or completion asks for the groups. */
export function translatePositionals(app: Argv): void {
  const instance = instanceOf(app);
  const getGroups = instance.getGroups.bind(instance);
  instance.getGroups = () => {
    const groups: Record<string, string[]> = {};
    for (const [name, keys] of Object.entries(getGroups())) {
      const heading = name === POSITIONALS ? inside(app).getUsageInstance().getPositionalGroupName() : name;
      groups[heading] = [...(groups[heading] ?? []), ...keys];
    }
    return groups;
  };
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
  const commands = inside(app).getCommandInstance();
  if (!inside(app).getHasOutput() || !commands.hasDefaultCommand()) return false;
  // Outside a parse, the app is in the same state during getHelp() as after it. Only the caller tells them apart.
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 100;
  const { stack = '' } = new Error();
  Error.stackTraceLimit = stackTraceLimit;
  return commands.frozens.length > 0 || stack.includes('runDefaultBuilderOn');
}

/** Whether this parse has entered a command, which may be the default one. */
export function isInCommand(app: Argv): boolean {
  const { handlers, frozens } = inside(app).getCommandInstance();
  return handlers !== frozens.at(-1)?.handlers;
}

/** Whether this parse began inside a command, where an earlier one that threw has left the app. */
export function beganInCommand(app: Argv): boolean {
  const { handlers, frozens } = inside(app).getCommandInstance();
  return !isInCommand(app) && handlers !== frozens[0]?.handlers;
}

/** Whether this parse asks for help, the version or completion. yargs may run middleware all the same. */
export function isAnswered(app: Argv, argv: ParsedArgv): boolean {
  if ('get-yargs-completions' in argv) return true;
  if (!inside(app).getHasOutput()) return false;
  // Outside a command, the output may be that of an earlier getHelp().
  const commands = inside(app).getCommandInstance().getCommands();
  return isInCommand(app) || commands.includes(String(argv._[0]));
}

export function hasOutput(app: Argv): boolean {
  return inside(app).getHasOutput();
}

/** Does some work while part of the app's options is replaced. */
export function withOptions<T>(app: Argv, options: Partial<Registered>, work: () => T): T {
  const registered = registeredIn(app);
  const before = { envPrefix: undefined, ...registered };
  try {
    Object.assign(registered, options);
    return work();
  } finally {
    Object.assign(registered, before);
  }
}

/** Has yargs' parser read the words of this parse once more, or other `words`, with some options and settings replaced. Nothing runs. */
export function parseAgain(
  app: Argv,
  options: Partial<Registered> = {},
  settings = parserSettings(app),
  words: readonly string[] | null = null,
): ParsedArgv {
  const before = { settings: parserSettings(app), parsed: app.parsed };
  try {
    app.parserConfiguration(settings);
    return withOptions(app, options, () =>
      inside(app).runYargsParserAndExecuteCommands(words, true, true, 1),
    );
  } finally {
    app.parserConfiguration(before.settings).parsed = before.parsed;
  }
}

/** What an app has before it gets its first option. */
export function noOptions(): Partial<Registered> {
  const lists = {
    boolean: [],
    count: [],
    number: [],
    string: [],
    array: [],
    normalize: [],
    configObjects: [],
  };
  return { ...lists, key: {}, alias: {}, narg: {}, default: {}, config: {}, envPrefix: undefined };
}

/** Calls `listener` as the first step of yargs' own validation, which follows all `coerce` and early middleware. */
export function beforeValidation(app: Argv, listener: (argv: ParsedArgv) => void): void {
  const validation = inside(app).getValidationInstance();
  const { nonOptionCount } = validation;
  validation.nonOptionCount = (argv) => {
    listener(argv);
    nonOptionCount(argv);
  };
}

/** Calls `listener` as the last step of yargs' own validation, which comes before any ordinary middleware. */
export function afterValidation(app: Argv, listener: (argv: ParsedArgv) => void): void {
  const validation = inside(app).getValidationInstance();
  const { conflicting } = validation;
  validation.conflicting = (argv) => {
    conflicting(argv);
    listener(argv);
  };
}

/** Calls `listener` before help or the version is printed, as the process then ends before any middleware. */
export function beforePrinting(app: Argv, listener: () => void): void {
  const usage = inside(app).getUsageInstance();
  for (const name of ['showHelp', 'showVersion'] as const) {
    const show = usage[name].bind(usage);
    usage[name] = (level) => {
      listener();
      show(level);
    };
  }
}

/** Has `wrapper` make the help text, from yargs' own `render`. `width` is where that wraps, if it does. */
export function aroundHelp(app: Argv, wrapper: (render: () => string, width: number | null) => string): void {
  const usage = inside(app).getUsageInstance();
  const render = usage.help.bind(usage);
  usage.help = () => wrapper(render, usage.getWrap());
}

/** All that yargs writes help from, besides the options. */
export interface HelpParts {
  readonly usages: readonly (readonly [text: string, description: string])[];
  readonly commands: readonly (readonly [name: string, description: string, ...rest: unknown[]])[];
  readonly descriptions: Readonly<Record<string, string | undefined>>;
  /** The keys under each heading. */
  readonly groups: Readonly<Record<string, readonly string[]>>;
}

export function helpPartsOf(app: Argv): HelpParts {
  const usage = inside(app).getUsageInstance();
  return {
    usages: [...usage.getUsage()],
    commands: [...usage.getCommands()],
    descriptions: { ...usage.getDescriptions() },
    groups: instanceOf(app).getGroups(),
  };
}

function setHelpTexts(app: Argv, { usages, commands, descriptions }: HelpParts): void {
  const usage = inside(app).getUsageInstance();
  usage.getUsage().splice(0, Infinity, ...(usages as ReturnType<Usage['getUsage']>));
  usage.getCommands().splice(0, Infinity, ...(commands as ReturnType<Usage['getCommands']>));
  for (const key of Object.keys(usage.getDescriptions())) delete usage.getDescriptions()[key];
  Object.assign(usage.getDescriptions(), descriptions);
}

/** Does some work while yargs has other parts to write help from. */
export function withHelpParts<T>(app: Argv, parts: HelpParts, work: () => T): T {
  const before = helpPartsOf(app);
  const instance = instanceOf(app);
  const getGroups = instance.getGroups.bind(instance);
  try {
    setHelpTexts(app, parts);
    instance.getGroups = () => structuredClone(parts.groups) as Record<string, string[]>;
    return work();
  } finally {
    setHelpTexts(app, before);
    instance.getGroups = getGroups;
  }
}

/** One of yargs' own texts in the app's locale. A description that waits for translation has a prefix. */
export function translated(app: Argv, text: string): string {
  const plain = text.replace('__yargsString__:', '');
  return registeredIn(app).__?.(plain) ?? plain;
}

/** The help text of each option. */
export function descriptionsIn(app: Argv): Record<string, string | undefined> {
  return inside(app).getUsageInstance().getDescriptions();
}

/** Fails as yargs' own validation does. */
export function fail(app: Argv, error: Error): void {
  inside(app).getUsageInstance().fail(error.message, error);
}

/** Passes each failure of the app through `listener`. `.fail()` cannot be used, as it replaces the app's own handling. */
export function interceptFailures(app: Argv, listener: (error: unknown, report: () => void) => void): void {
  const usage = inside(app).getUsageInstance();
  const report = usage.fail.bind(usage);
  usage.fail = (message, error) => listener(error, () => report(message, error));
}

/** After a handler, yargs renders the command's whole help in case of a late failure. This spares that. */
export function skipHelpCache(app: Argv): void {
  inside(app).getUsageInstance().cacheHelpMessage = () => undefined;
}
