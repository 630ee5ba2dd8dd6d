// Renders help for `parse` and `run`. yargs decides when to show it, and translates its headings and tags. We do the
// layout, because yargs cannot show a placeholder beside a flag, or two flags with the same name.
import { searchLines } from '../../binding/target.js';
import { PROGRAM_NAME } from '../../model/descriptions/labels.js';
import type { YargsOption } from '../../model/yargs-options.js';
import type { Model } from '../../model/model.js';
import type { CommandLine } from '../routing/command-line.js';
import { lastNamed, levelsOf } from '../routing/route.js';
import type { Styles } from '../terminal/styles.js';
import type { YargsView } from '../../arguments/yargs-view.js';
import { applyConfiguredHelp, builtInRows } from './configured.js';
import { ENVIRONMENT, environmentRows } from '../../model/descriptions/field-help.js';
import { layOut, parseEpilogue, type Cells, type HelpSection } from './layout.js';
import { createItemRows, createOptionRow, createRow, type Row } from './rows.js';
import { commandsTable, optionTables, type ListedRow } from './tables.js';

function withProgramName(view: YargsView, text: string): string {
  return text.replace(PROGRAM_NAME, () => view.scriptName());
}

/** The rows of one option, followed by the rows for the fields of its items. */
function rowsForOption(view: YargsView, line: CommandLine, option: YargsOption, model: Model): Row[] {
  const { flags, negation } = line.syntax;
  const isInArgv = line.isInArgv(option);
  const aliases = [...option.aliases, ...(isInArgv ? view.definitionOf(option.name).alias : [])];
  // A parent's local flag has no name here, and a shadowed flag has lost some of its names.
  const names = [...new Set([option.name, ...aliases])].filter((name) => flags.get(name)?.option === option);
  if (names.length === 0) return [];
  const row = createOptionRow(
    option,
    names,
    model,
    flags.has(`${negation}${option.name}`) ? undefined : negation,
  );
  return [
    isInArgv ? applyConfiguredHelp(view, option.name, row, option.field.secret) : row,
    ...(names.includes(option.name) ? createItemRows(option, model, negation) : []),
  ];
}

function listRows(view: YargsView, line: CommandLine): ListedRow[] {
  const depth = line.commandNames.length;
  const { flags, negation } = line.syntax;
  const ours = line.route.flatMap((command, i) =>
    levelsOf([command]).flatMap(({ positionals, object }) => {
      const rows = [
        ...(i < depth
          ? []
          : positionals.map((field) => createRow('positional', field, object.model, negation))),
        ...object.flags.flatMap((option) => rowsForOption(view, line, option, object.model)),
      ];
      return rows.map((row) => ({ ...row, isInherited: i < depth }));
    }),
  );
  const others = builtInRows(view, (name) => levelsOf(line.route).some(({ own }) => own.has(name)));
  const withShortHelp = (row: Row): Row =>
    row.names.includes('help') && !flags.has('h') ? { ...row, names: [...row.names, 'h'] } : row;
  return [...ours, ...others.map((row) => ({ ...withShortHelp(row), isInherited: depth > 0 }))];
}

/** The environment variables of the fields that have no flag, followed by the epilogue. */
function closingSections(
  view: YargsView,
  { route }: CommandLine,
  epilogues: readonly string[],
): HelpSection[] {
  const models = levelsOf(route).map(({ object }) => object.model);
  const variables = environmentRows(models).map(([names, text]): Cells => ({
    left: `  ${names}`,
    text: withProgramName(view, text),
    tags: '',
  }));
  const [first = [], ...others] =
    epilogues.length > 0 ? withProgramName(view, epilogues.join('\n')).split('\n\n').map(parseEpilogue) : [];
  return [[...(variables.length > 0 ? [ENVIRONMENT, ...variables] : []), ...first], ...others];
}

/** Renders the help of the last command that was named. It includes the flags of that command's default subcommand. */
export function renderHelp(view: YargsView, line: CommandLine, width: number | null, styles: Styles): string {
  const { usages, examples, epilogues } = view.helpSettings();
  const exampleRows = examples.map(([example, text]) => ({
    left: `  ${withProgramName(view, example)}`,
    text,
    tags: '',
  }));
  const paragraphs: HelpSection[] = [
    usages.flatMap((usage) => withProgramName(view, usage).split('\n')),
    commandsTable(view, [view.scriptName(), ...line.commandNames].join(' '), lastNamed(line.route).named),
    ...optionTables(view, listRows(view, line)),
    exampleRows.length > 0 ? [view.translate('Examples:'), ...exampleRows] : [],
    searchLines(levelsOf(line.route).map(({ object }) => object)),
    ...closingSections(view, line, epilogues),
  ];
  return layOut(paragraphs, width ?? Infinity, styles);
}
