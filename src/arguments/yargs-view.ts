// All that `cli/` knows of yargs. The adapter implements this interface, so no file here calls yargs.
import type { Options } from 'yargs';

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
  /** An option in the form that `.option()` takes. Call it only once all options are declared. */
  definitionOf(name: string): Options & { readonly alias: readonly string[] };
  helpSettings(): HelpSettings;
  /** The program's name, for help. */
  scriptName(): string;
  /** How a completion script calls the program. */
  scriptPath(): string;
  /** Translates one of yargs' headings or tags into the app's locale. */
  translate(text: string, ...values: string[]): string;
}
