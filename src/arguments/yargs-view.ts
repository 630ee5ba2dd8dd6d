// All that `cli/` knows of yargs. The adapter implements this interface, so no file here imports yargs.

/** The parser settings that decide how arguments are read. */
export interface ParserSyntax {
  /** Whether `-abc` is three flags or one. */
  readonly clusters: boolean;
  /** The prefix that turns a boolean off, such as `no-`. */
  readonly negationPrefix: string;
  /** The same prefix, or `undefined` if `boolean-negation` is off. */
  readonly negation: string | undefined;
  /** yargs' setting `greedy-arrays`. */
  readonly greedyArrays: boolean;
  /** Whether `--dry-run` may also be written `--dryRun`. */
  readonly expandsCamelCase: boolean;
}

/** An option that was declared on the yargs instance. */
export interface DeclaredOption {
  readonly name: string;
  readonly type: 'boolean' | 'count' | 'number' | 'string' | undefined;
  readonly isArray: boolean;
  /** Whether it has `global: false`. */
  readonly isLocal: boolean;
}

/** What yargs would show in help for one option. */
export interface OptionHelp {
  readonly aliases: readonly string[];
  readonly text: string | undefined;
  readonly heading: string | undefined;
  readonly isHidden: boolean;
  readonly isRequired: boolean;
  /** Missing if the option has no default. The value itself may be `undefined`. */
  readonly default: { readonly value: unknown } | undefined;
  readonly defaultDescription: string | undefined;
  readonly choices: readonly unknown[] | undefined;
  readonly deprecated: string | boolean | undefined;
}

/** What `.usage()`, `.example()` and similar calls have set for the current command. */
export interface HelpSettings {
  readonly usages: readonly string[];
  readonly sortsCommands: boolean;
  /** The options that yargs would list, including aliases. */
  readonly listedNames: readonly string[];
  readonly examples: readonly (readonly [line: string, description: string])[];
  readonly epilogues: readonly string[];
  readonly hidesTags: boolean;
  /** Whether the user passed the flag of `.showHidden()`. */
  readonly showsHidden: boolean;
}

/** A read-only view of a yargs instance. */
export interface YargsView {
  syntax(): ParserSyntax;
  options(): readonly DeclaredOption[];
  /** Each name that has aliases, followed by those aliases. */
  aliasLists(): readonly (readonly string[])[];
  /** The arguments from index `start` on that yargs takes as values of the option `name`, written as `flag`. */
  valuesTakenBy(flag: string, name: string, args: readonly string[], start: number): string[];
  optionHelp(name: string): OptionHelp;
  helpSettings(): HelpSettings;
  /** The program's name, for help. */
  scriptName(): string;
  /** How a completion script calls the program. */
  scriptPath(): string;
  /** Translates one of yargs' headings or tags into the app's locale. */
  translate(text: string, ...values: string[]): string;
}
