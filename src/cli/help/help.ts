// Help under `parse` and `run`. yargs decides when to show it and supplies its headings and tags, in its locale. It is
// laid out from our rows, since yargs has no place for a placeholder beside a flag, or for two flags of one name.
import type { Argv } from 'yargs';
import { positionalsSynopsis, type CommandEntry } from '../../model/commands.js';
import { COMPLETION } from '../../model/completion-command.js';
import { PROGRAM_NAME } from '../../model/descriptions/labels.js';
import { usageLine } from '../../model/descriptions/usage.js';
import type { Model } from '../../model/model.js';
import { aroundMethod } from '../../adapters/yargs/internals/calls.js';
import { enteredCommands } from '../../adapters/yargs/internals/commands.js';
import { helpSettingsOf, scriptName, translated } from '../../adapters/yargs/internals/help.js';
import type { ListedCommand } from '../../adapters/yargs/internals/members.js';
import { aliasesIn } from '../../adapters/yargs/internals/options.js';
import type { FieldOption } from '../../model/field-options.js';
import { ENVIRONMENT, environmentRows, searchLines } from './field-help.js';
import type { CommandLine } from '../routing/command-line.js';
import type { Level } from '../routing/levels.js';
import { lastNamed, levelsOf } from '../routing/route.js';
import type { Styles } from '../terminal/styles.js';
import { asConfigured, builtInRows } from './configured.js';
import { layOut, withTables, type Cells, type HelpSection } from './layout.js';
import { itemRowsOf, optionRowOf, rowOf, type Row } from './rows.js';
import { commandsTable, optionTables, type ListedRow } from './tables.js';

function listed({ commands, object }: Level): ListedCommand[] {
  return commands
    .filter(({ hidden }) => !hidden)
    .map((entry) => [
      entry.name + positionalsSynopsis(entry, entry === COMPLETION ? {} : object.options),
      entry.usage ?? '',
      entry.default === true,
      entry.aliases,
      entry.deprecated,
    ]);
}

export class Help {
  readonly #app: Argv;
  /** yargs has no way to read these two back, so they are noted as they are given. */
  #examples: (readonly [line: string, description: string])[] = [];
  #epilogues: string[] = [];

  constructor(app: Argv) {
    this.#app = app;
    aroundMethod(app, 'example', (call, [line, description = '']) => {
      // For an array, yargs calls this again with each item.
      if (typeof line === 'string') this.#examples.push([line, description as string]);
      return call();
    });
    aroundMethod(app, 'epilogue', (call, [text]) => {
      this.#epilogues.push(text as string);
      return call();
    });
  }

  /** Starts the help of a level. As in yargs, a command has none of the examples or epilogue of the one above. */
  describe(
    {
      model,
      subcommands,
      entry,
    }: { model: Model; subcommands: readonly CommandEntry[]; entry?: CommandEntry },
    names: readonly string[],
    usage = entry?.usage,
  ): void {
    const line = usageLine(['$0', ...names].join(' '), model, subcommands, 'start');
    this.#app.usage(usage ? `${line}\n\n${usage}` : line);
    this.#examples = [...(entry?.examples ?? [])];
    this.#epilogues = [];
  }

  /** The help of the last command that was named. It lists the flags of the default command below that too. */
  text(line: CommandLine, width: number | null, styles: Styles): string {
    const app = this.#app;
    const { usages, commands } = helpSettingsOf(app);
    const entered = enteredCommands(app);
    // yargs may have gone on into a command that `configure` has added.
    const ours = entered.length > line.commandWords.length ? [] : listed(lastNamed(line.route).named);
    const examples = this.#examples.map(([example, text]) => ({
      left: `  ${this.#named(example)}`,
      text,
      tags: '',
    }));
    const paragraphs: HelpSection[] = [
      usages.flatMap((usage) => this.#named(usage).split('\n')),
      commandsTable(app, [scriptName(app), ...entered].join(' '), [...commands, ...ours]),
      ...optionTables(app, this.#rows(line)),
      examples.length > 0 ? [translated(app, 'Examples:'), ...examples] : [],
      searchLines(levelsOf(line.route).flatMap(({ objects }) => objects)),
      ...this.#ending(line),
    ];
    return layOut(paragraphs, width ?? Infinity, styles);
  }

  #named(text: string): string {
    return text.replace(PROGRAM_NAME, () => scriptName(this.#app));
  }

  #rows(line: CommandLine): ListedRow[] {
    const app = this.#app;
    const { flags, negation } = line.syntax;
    const rowsOfOption = (option: FieldOption, model: Model): Row[] => {
      const isInArgv = line.isInArgv(option);
      const aliases = [...option.aliases, ...(isInArgv ? aliasesIn(app, option.name) : [])];
      // A local flag of a command above has no name here, and a shadowed one has lost some.
      const names = [...new Set([option.name, ...aliases])].filter(
        (name) => flags.get(name)?.option === option,
      );
      if (names.length === 0) return [];
      const row = optionRowOf(
        option,
        names,
        model,
        flags.has(`${negation}${option.name}`) ? undefined : negation,
      );
      return [
        isInArgv ? asConfigured(app, option.name, row, option.field.secret) : row,
        ...(names.includes(option.name) ? itemRowsOf(option, model, negation) : []),
      ];
    };

    const depth = enteredCommands(app).length;
    const ours = line.route.flatMap((command, i) =>
      levelsOf([command]).flatMap(({ objects, positionals, object }) => {
        const rows = [
          ...(i < depth
            ? []
            : positionals.map((field) => rowOf('positional', field, object.model, negation))),
          ...objects.flatMap(({ flags: own, model }) => own.flatMap((option) => rowsOfOption(option, model))),
        ];
        return rows.map((row) => ({ ...row, isInherited: i < depth }));
      }),
    );
    const others = builtInRows(app, (name) => levelsOf(line.route).some(({ own }) => own.has(name)));
    const withShortHelp = (row: Row): Row =>
      row.names.includes('help') && !flags.has('h') ? { ...row, names: [...row.names, 'h'] } : row;
    return [...ours, ...others.map((row) => ({ ...withShortHelp(row), isInherited: depth > 0 }))];
  }

  /** The variables of the fields that have no flag, and the epilogue right below them. */
  #ending({ route }: CommandLine): HelpSection[] {
    const models = levelsOf(route).flatMap(({ objects }) => objects.map(({ model }) => model));
    const variables = environmentRows(models).map(([names, text]): Cells => ({
      left: `  ${names}`,
      text: this.#named(text),
      tags: '',
    }));
    const [first = [], ...others] =
      this.#epilogues.length > 0 ? this.#named(this.#epilogues.join('\n')).split('\n\n').map(withTables) : [];
    return [[...(variables.length > 0 ? [ENVIRONMENT, ...variables] : []), ...first], ...others];
  }
}
