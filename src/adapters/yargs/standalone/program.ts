import yargs, { type ArgumentsCamelCase, type Argv } from 'yargs';
import { configTable } from '../../../binding/config-table.js';
import { ConfigError, messageOf, type Problem } from '../../../errors.js';
import type { Model } from '../../../model/model.js';
import { printable } from '../../../text/echo.js';
import { flagsOf, objectsIn, stateOf } from '../commands/app-state.js';
import type { Arguments, FillOptions, Hooks, ParseResult } from '../commands/app-state.js';
import { wordsIn } from '../input/positionals.js';
import { flagProblem } from '../input/problems.js';
import {
  aroundHelp,
  enteredCommands,
  scriptName,
  scriptPath,
  skipHelpCache,
  type ParsedArgv,
} from '../internals.js';
import { checkNotRedefined } from '../options/clashes.js';
import type { FieldOption } from '../options/field-options.js';
import { complete, typedIn, type Typed } from './completion/candidates.js';
import { completionScript, lineFor } from './completion/shells.js';
import { exitEarly, exitWithProblems } from './exit.js';
import { helpText, helpWidth, type Described } from './help/help.js';
import { levelOf, withDefaultCommand } from './level.js';
import { Normalized, unescaped } from './normalize.js';
import { applyParserSettings } from './parser-settings.js';

/** The options of `parse`. */
export interface ParseOptions extends Omit<FillOptions, 'updateArgv'> {
  /** The program's name in help. The default is that of the script. */
  readonly name?: string;
  /** What the program does, for the top of help. */
  readonly usage?: string;
  /** Adds `--version`, which prints this. */
  readonly version?: string;
  /** Also accepts Go's `-host x`. Short flags then do not cluster. */
  readonly singleDash?: boolean;
  /** Adds yargs' `completion` command. */
  readonly completion?: boolean;
  /** Adds `--print-config`, which shows each value and its source, and exits. */
  readonly printConfig?: boolean;
  /** A last word on the yargs instance: epilogue, examples, locale, wrap. */
  readonly configure?: (app: Argv) => unknown;
  /** `false` prints nothing but warnings and never exits: it throws `ConfigError` or `EarlyExit` instead. */
  readonly exit?: boolean;
}

/** What `hideBin(process.argv)` gives, without the milliseconds that its module takes to load. */
function processArguments(): string[] {
  const isBundledElectronApp = process.versions.electron !== undefined && !Reflect.get(process, 'defaultApp');
  return process.argv.slice(isBundledElectronApp ? 1 : 2);
}

const COMPLETE = '--get-yargs-completions';

/** A yargs app of our own, and the words it parses. */
export class Program implements Hooks {
  readonly app: Argv = yargs([]);
  readonly optionsAt = 'start';
  private readonly args: readonly string[];
  /** yargs parses this same array again at each level of commands, so it is rewritten in place. */
  private readonly words: string[] = [];
  private normalized?: Normalized;
  /** Set if a shell is asking what may follow these words. */
  private readonly typed: Typed | undefined;
  private readonly described: Described[] = [];
  private readonly failures: Problem[] = [];
  private commands: readonly string[] = [];
  private output = '';

  constructor(private readonly options: ParseOptions) {
    const { app } = this;
    this.args = (options.args ?? processArguments()).map(String);
    // The program's own name comes between the request and the words.
    if (options.completion && this.args[0] === COMPLETE) this.typed = typedIn(this.args.slice(2));
    applyParserSettings(app);
    app.wrap(helpWidth());
    if (options.name !== undefined) app.scriptName(options.name);
    if (options.version === undefined) app.version(false);
    else app.version(options.version);
    const describe = 'Show each setting and its source, then exit';
    if (options.printConfig) app.option('print-config', { type: 'boolean', describe });
  }

  setUp(app: Argv): void {
    skipHelpCache(app);
    aroundHelp(app, (render, width) => {
      const hasShortHelp = levelOf(app, this.options).leavesShortHelp();
      return helpText(app, this.described, hasShortHelp, render, width);
    });
    app.fail((message, error) => {
      // A null message is an error from a handler that `configure` added, and the parse rejects with it anyway.
      if (message !== null) this.failures.push(flagProblem('', printable(message ?? messageOf(error))));
    });
  }

  /** Inside a subcommand, its own `--version` takes the place of the program's. */
  adding(app: Argv, flags: readonly FieldOption[], path: readonly string[]): void {
    if (path.length > 0 && flags.some(({ spellings }) => spellings.includes('version'))) app.version(false);
  }

  describe(app: Argv, model: Model, flags: readonly FieldOption[]): void {
    this.described.push({ model, flags, depth: enteredCommands(app).length });
  }

  /** Normalizes the arguments with the flags that are known by now. */
  entered(app: Argv): boolean {
    const { args, words, options, typed } = this;
    const normalized = new Normalized(typed?.before ?? args, levelOf(app, options));
    this.normalized = normalized;
    this.commands = [...enteredCommands(app)];
    words.length = 0;
    // The word that is being typed comes after `--`, so that yargs does not take it for a command.
    const all = typed ? [COMPLETE, 'app', ...normalized.words, '--', typed.current] : normalized.words;
    for (const word of all) words.push(word);
    // `configure` may have given help another flag.
    return normalized.asksForHelp || normalized.uses.some(({ flag }) => options.configure && !flag?.option);
  }

  readArguments(app: Argv, argv: ParsedArgv): Arguments {
    const { uses = [], problems = [] } = this.normalized ?? {};
    const { before, after } = wordsIn(app, argv);
    const words = { before: unescaped(before), after: unescaped(after) };
    const prints = this.options.printConfig && (argv['print-config'] ?? argv.printConfig) === true;
    return { uses, problems, words, mode: prints ? 'check' : 'fill', siblings: [] };
  }

  /** The command is run after the parse, so that what it throws is not taken for bad input. */
  handle(): void {}

  /** Has yargs parse, once the top level has its flags. The callback keeps yargs from printing and exiting. */
  parse(addSubcommands?: () => void): ArgumentsCamelCase | Promise<ArgumentsCamelCase> {
    const { app, options, typed } = this;
    // This comes first, so that `configure` can put its own completion in its place.
    if (typed)
      app.completion('completion', false, () =>
        complete(app, withDefaultCommand(app, options), typed).map(lineFor),
      );
    if (options.configure) {
      options.configure(app);
      applyParserSettings(app);
      checkNotRedefined(app, flagsOf(objectsIn(app)), stateOf(app).declaredAgain);
    }
    // yargs would print the completion script and then run a default command.
    if (!addSubcommands || options.completion) this.entered(app);
    if (!this.asksForScript) addSubcommands?.();
    if (options.completion) app.completion('completion', 'Print a shell completion script');
    return app.parse(this.words, {}, (_error, _argv, output) => void (this.output = output));
  }

  /** Returns the result if the program may go on; otherwise prints and exits, or throws. */
  conclude(argv: object): ParseResult {
    const result = stateOf(this.app).results.get(argv);
    const problems = [...this.failures, ...(result?.problems ?? [])];
    const table =
      result?.mode === 'check'
        ? configTable(
            result.sections,
            result.objects.map(({ commandPath }) => commandPath),
          )
        : undefined;
    const mayExit = this.options.exit !== false;
    const pointer = `Run "${[scriptName(this.app), ...this.commands].join(' ')} --help" for usage.`;
    if (problems.length > 0) exitWithProblems(mayExit, new ConfigError(problems), pointer, table);
    if (result && table === undefined) return result;
    const script =
      this.asksForScript && !this.normalized?.asksForHelp
        ? completionScript(scriptPath(this.app))
        : undefined;
    return exitEarly(mayExit, script ?? table ?? this.output);
  }

  private get asksForScript(): boolean {
    return this.options.completion === true && !this.typed && this.normalized?.first === 'completion';
  }
}
