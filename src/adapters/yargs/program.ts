import yargs, { type ArgumentsCamelCase, type Argv } from 'yargs';
import { hideBin } from 'yargs/helpers';
import { configTable } from '../../binding/config-table.js';
import { explanationsOf } from '../../binding/provenance.js';
import { ConfigError, messageOf, type Problem } from '../../errors.js';
import { positionalsOf } from '../../model/model.js';
import { printable } from '../../text/echo.js';
import type { Venue } from './commands.js';
import { exitEarly, exitWithProblems } from './exit.js';
import { guestsOf, type FillOptions } from './guest.js';
import { enteredCommands, registeredIn, scriptName } from './internals.js';
import { knownFlags } from './mentions.js';
import { ownWords, verdictOn } from './mount.js';
import { respell } from './respell.js';
import { flagProblem, UnknownFlags } from './unknown-flags.js';
import type { OwnWords, Verdict } from './verdict.js';

/** The options of `parse`. */
export interface ParseOptions extends FillOptions {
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

/** A yargs app of our own, and the words it parses. */
export class Program implements Venue {
  readonly app: Argv = yargs([]);
  private readonly args: readonly string[];
  /** yargs parses this same array again at each level of commands, so it is rewritten in place. */
  private readonly words: string[] = [];
  private readonly own: OwnWords;
  private readonly failures: Problem[] = [];
  private commands: readonly string[] = [];
  private output = '';
  /** Whether the words ask for the completion script. */
  private printsScript = false;

  constructor(private readonly options: ParseOptions) {
    const { app } = this;
    this.args = (options.args ?? hideBin(process.argv)).map(String);
    const unseen = !options.configure && !this.args.some((word) => /help|completion/i.test(word));
    this.own = { mentions: [], problems: [], printConfig: options.printConfig === true, unseen };
    ownWords.set(app, this.own);
    app.parserConfiguration({ 'boolean-negation': false, 'dot-notation': false, 'populate--': true });
    app.fail((message, error) => {
      // A null message is an error from a handler that `configure` added, and the parse rejects with it anyway.
      if (message !== null) this.failures.push(flagProblem('', printable(message ?? messageOf(error))));
    });
    if (options.name !== undefined) app.scriptName(options.name);
    if (options.version === undefined) app.version(false);
    else app.version(options.version);
    if (options.printConfig) {
      app.option('print-config', {
        type: 'boolean',
        describe: 'Show each setting and its source, then exit',
      });
    }
  }

  /** Call when the top level has its flags. `addCommands` learns whether help may be shown. */
  finishSetUp(addCommands?: (withHelp: boolean) => void): void {
    this.options.configure?.(this.app);
    const withHelp = this.entered(this.app);
    // yargs would print the script and then run a default command.
    if (!this.printsScript) addCommands?.(withHelp);
    if (this.options.completion) this.app.completion('completion', 'Print a shell completion script');
  }

  /** Respells the arguments with the flags that are known by now. */
  entered(app: Argv): boolean {
    const { args, words, options } = this;
    const guests = guestsOf(app);
    const innermost = guests.findLast(({ command }) => command);
    const completes = options.completion === true && args[0] === '--get-yargs-completions';
    const flags = knownFlags(
      app,
      guests.flatMap(({ slots }) => slots),
    );
    this.commands = [...enteredCommands(app)];
    const respelled = respell(completes ? [] : args, {
      syntax: { flags, clusters: !options.singleDash, negation: 'no-' },
      unknown: new UnknownFlags(
        flags,
        guests.flatMap(({ model }) => model.fields),
      ),
      entered: this.commands,
      commands: innermost?.command?.subcommands.flatMap(({ name, aliases }) => [name, ...aliases]) ?? [],
      takesPositionals: innermost !== undefined && positionalsOf(innermost.model).length > 0,
    });
    words.length = 0;
    for (const word of completes ? args : respelled.words) words.push(word);
    this.printsScript = options.completion === true && respelled.firstWord === 'completion';
    ownWords.set(app, { ...this.own, mentions: respelled.mentions, problems: respelled.problems });
    return respelled.asksYargs;
  }

  /** After a handler, yargs renders the command's whole help in case of a late failure. We never show that. */
  handle(app: Argv): void {
    registeredIn(app).hiddenOptions.push(...Object.keys(registeredIn(app).key));
  }

  /** Has yargs parse. The callback keeps it from printing and exiting. */
  parse(): ArgumentsCamelCase | Promise<ArgumentsCamelCase> {
    return this.app.parse(this.words, {}, (_error, _argv, output) => void (this.output = output));
  }

  /** Returns the verdict if the program may go on; otherwise prints and exits, or throws. */
  conclude(argv: object): Verdict {
    const verdict = verdictOn(argv);
    const problems = [...this.failures, ...(verdict?.problems ?? [])];
    const table = verdict?.dryRun ? tableOf(verdict) : undefined;
    const mayExit = this.options.exit !== false;
    const pointer = `Run "${[scriptName(this.app), ...this.commands].join(' ')} --help" for usage.`;
    if (problems.length > 0) exitWithProblems(mayExit, new ConfigError(problems), pointer, table);
    return verdict && table === undefined ? verdict : exitEarly(mayExit, table ?? this.output);
  }
}

function tableOf({ guests, outcomes }: Verdict): string {
  return configTable(
    outcomes.flatMap((outcome, i) =>
      explanationsOf(outcome).map((row) => ({
        ...row,
        path: [...(guests[i]?.commandPath ?? []), row.path].join('.'),
      })),
    ),
  );
}
