import type { ArgumentsCamelCase, Argv } from 'yargs';
import { maskError } from '../../../binding/secrets/mask-error.js';
import { formatConfig } from '../../../cli/help/config-table.js';
import { flagProblem } from '../../../arguments/flag-errors.js';
import { textsOfUse } from '../../../arguments/flag-uses.js';
import {
  formatCandidates,
  readCompletionRequest,
  type CompletionRequest,
} from '../../../cli/completion/requests.js';
import { generateScript, checkShellArguments } from '../../../cli/completion/scripts.js';
import { renderHelp } from '../../../cli/help/render.js';
import { exitEarly, InvalidInput } from '../../../cli/exit/exit.js';
import type { CommandLine } from '../../../cli/routing/command-line.js';
import type { Level } from '../../../cli/routing/levels.js';
import { chosenLevel } from '../../../cli/routing/route.js';
import type { MayLoad } from '../../../cli/routing/router.js';
import { askForMissing } from '../../../cli/terminal/prompts.js';
import { styleProblem, chooseStyles } from '../../../cli/terminal/styles.js';
import type { YargsView } from '../../../arguments/yargs-view.js';
import { ConfigError, DefinitionError, messageOf, type Problem } from '../../../errors.js';
import { isCompletionCommand } from '../../../model/completion-command.js';
import type { Entry } from '../../../sources/entry.js';
import { printable, printableLines } from '../../../text/echo.js';
import { isPromise } from '../../../values/custom.js';
import {
  ensureAppState,
  type AddedObject,
  type Arguments,
  type Hooks,
  type ParseResult,
} from '../app-state.js';
import { setUp } from '../commands/add-object.js';
import { flagsOf } from '../commands/added-objects.js';
import { createAppMasker, maskFailure } from '../commands/app-secrets.js';
import { applyLateChanges } from '../commands/late-changes.js';
import { showInput } from '../commands/read-input.js';
import { argvUpdates, updateArgv } from '../commands/update-argv.js';
import { readPositionalTokens } from '../input/positionals.js';
import { aroundHelp, scriptName } from '../internals/usage.js';
import type { ParsedArgv } from '../internals/members.js';
import { addFirstMiddleware, afterValidation } from '../internals/validation.js';
import { createView } from '../options/view.js';
import { addRoot, describeInHelp, createApp, createRouter, type Root } from './create-app.js';
import type { ParseOptions } from './options.js';
import { addRoute, contextForYargs, buildYargsArgs } from './yargs-arguments.js';

/** Equivalent to `hideBin(process.argv)`, whose module takes milliseconds to load. */
function processArguments(): string[] {
  const isBundledElectronApp = process.versions.electron !== undefined && !Reflect.get(process, 'defaultApp');
  return process.argv.slice(isBundledElectronApp ? 1 : 2);
}

/** One call of `parse` or `run`. Its methods are called in order: `read`, `parse`, `ask`, `finish`. */
export class Program implements Hooks {
  readonly #options: ParseOptions;
  /** Set if a shell is requesting completions. */
  readonly request: CompletionRequest | undefined;
  readonly #app: Argv;
  readonly #args: readonly string[];
  readonly #view: YargsView;
  readonly #top: Level;
  readonly #failures: Problem[] = [];
  readonly #answers: Entry[] = [];
  #line!: CommandLine;
  #output = '';
  /**
   * After a handler, yargs renders help in case a failure follows. We never print that help, so rendering is skipped.
   */
  #skipsHelp = false;

  constructor(root: Root, options: ParseOptions) {
    this.#options = options;
    this.#args = (options.args ?? processArguments()).map(String);
    this.request = options.completion ? readCompletionRequest(this.#args, options.env) : undefined;
    const app = createApp(options);
    this.#app = app;
    this.#view = createView(app);
    setUp(app, this);
    describeInHelp(app, root, [], options.usage);

    this.#top = addRoot(app, root, options);
    if (options.configure) addFirstMiddleware(app, (argv) => showInput(app, argv, false), true);
  }

  setUp(app: Argv): void {
    aroundHelp(app, (_, width) => {
      if (!this.#line)
        throw new DefinitionError(
          'configure: help exists only once the arguments have been read; ask for it in a middleware or check',
        );
      if (this.#skipsHelp) return '';
      return renderHelp(this.#view, this.#line, width, chooseStyles(this.#options, process.stdout));
    });
    // The rules of `configure` see only the flags that were given. Under `parse`, nothing else can see `argv`.
    afterValidation(app, (argv) => {
      const result = ensureAppState(app).results.get(argv);
      if (result && (this.#top.entry || this.#options.configure)) updateArgv(app, argv, result);
    });
    app.fail((message, error) => {
      // A null message means that asynchronous middleware threw. The parse rejects with that error anyway.
      if (message !== null)
        this.#failures.push(flagProblem('', this.#shown(message ?? messageOf(error), error)));
    });
  }

  readArguments(app: Argv, argv: ParsedArgv, objects: readonly AddedObject[]): Arguments {
    const { uses, problems } = this.#line;

    const prints =
      this.#options.printConfig && ((argv['print-config'] ?? argv.printConfig) === true || this.#asksForJson);
    return {
      uses,
      options: flagsOf(objects).filter((option) => this.#line.isInArgv(option)),
      problems,
      tokens: readPositionalTokens(app, argv),
      mode: prints ? 'check' : 'fill',
      siblings: [],
      answers: this.#answers,
    };
  }

  get #asksForJson(): boolean {
    return this.#line.uses.findLast(({ flag }) => flag?.name === 'print-config')?.text === 'json';
  }

  /** Finds the command, and assigns each argument to its command. */
  *read(): MayLoad<CommandLine> {
    this.#line = yield* createRouter(this.#app, this.#top, this.#options).read(
      this.request?.before ?? this.#args,
    );
    return this.#line;
  }

  /**
   * Lets yargs parse, which fills the objects. Passing a callback stops yargs from printing and exiting. `offered` is
   * what a field's `complete` function returned.
   */
  parse(offered: readonly string[]): ArgumentsCamelCase | Promise<ArgumentsCamelCase> {
    const app = this.#app;
    const line = this.#line;
    if (this.request)
      exitEarly(this.#options, formatCandidates(this.request, this.#view, line, offered).join('\n'));
    if (isCompletionCommand(chosenLevel(line.route).entry) && !line.asksForHelp) this.#printScript();
    addRoute(app, line, {
      entered: ({ object, subcommands, entry }) =>
        describeInHelp(app, { model: object.model, subcommands, entry }, object.commandPath),
      // The command runs after the parse, so that its errors are not mistaken for invalid input.
      handled: () => (this.#skipsHelp = true),
    });

    const fail = (error: unknown): never => {
      throw this.maskError(error);
    };
    try {
      const argv = app.parse(buildYargsArgs(line), contextForYargs(app, line), (_error, _argv, output) => {
        this.#output = output;
        this.#skipsHelp = false;
      });
      return isPromise(argv) ? Promise.resolve(argv).catch(fail) : argv;
    } catch (error) {
      return fail(error);
    }
  }

  /** Prompts for the missing fields that have `prompt`, if there are no other errors. */
  async ask(argv: object): Promise<void> {
    const { results } = ensureAppState(this.#app);
    const result = applyLateChanges(this.#app, argv);
    if (result?.mode !== 'fill' || this.#failures.length > 0) return;
    const answered = { ...result, ...(await askForMissing(result, this.#answers, this.#options)) };
    results.set(argv, answered);
    if (this.#answers.length > 0) argvUpdates.get(argv)?.write(answered);
  }

  /** Masks the secrets of this parse in a value that the program's own code has thrown. */
  maskError(error: unknown): unknown {
    return maskError(createAppMasker(this.#app), error);
  }

  /** Returns the result if the program may continue. Otherwise it exits early, or throws `InvalidInput`. */
  finish(argv: object): ParseResult {
    const result = applyLateChanges(this.#app, argv);
    const problems = [...this.#failures, ...(result?.problems ?? [])];
    const paths = result?.objects.map(({ commandPath }) => commandPath) ?? [];
    const table =
      result?.mode === 'check' ? formatConfig(result.sections, paths, this.#asksForJson) : undefined;
    if (problems.length > 0) throw this.toInvalidInput(new ConfigError(problems), table);
    return result && table === undefined ? result : exitEarly(this.#options, table ?? this.#output);
  }

  /** Prints the completion script. It needs no settings, so no source is read and no field is required. */
  #printScript(): never {
    const problems = checkShellArguments(this.#line);
    if (problems.length > 0) throw this.toInvalidInput(new ConfigError(problems));
    return exitEarly(this.#options, generateScript(this.#view, this.#line, this.#options));
  }

  /** Prepares errors for printing. */
  toInvalidInput(error: ConfigError, output?: string): InvalidInput {
    const pointer = `Run "${[scriptName(this.#app), ...this.#line.commandNames].join(' ')} --help" for usage.`;
    const styles = chooseStyles(this.#options, process.stderr);
    const lines = error.problems.map((problem) => styleProblem(problem, styles));
    return new InvalidInput(error, [...lines, pointer].join('\n'), output);
  }

  /** Escapes the line breaks that come from the user's arguments, and keeps those of yargs' own message. */
  #shown(message: string, error: unknown): string {
    const { uses, positionals, rest = [] } = this.#line;
    const texts = [...uses.flatMap(textsOfUse), ...positionals, ...rest];
    const broken = texts.filter((text) => /[\n\t]/.test(text) && text.trim() !== '');
    return printableLines(
      broken.reduce(
        (shown, text) => shown.replaceAll(text, () => printable(text)),
        maskFailure(this.#app, message, error),
      ),
    );
  }
}
