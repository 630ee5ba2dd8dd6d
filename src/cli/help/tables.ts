// The tables of help, with yargs' headings and tags in its locale.
import type { Argv } from 'yargs';
import { dashed } from '../../model/descriptions/labels.js';
import { helpSettingsOf, translated } from '../../adapters/yargs/internals/help.js';
import type { ListedCommand } from '../../adapters/yargs/internals/members.js';
import { parserSettings } from '../../adapters/yargs/internals/parser.js';
import { negationPrefix } from '../../adapters/yargs/options/parser-settings.js';
import type { Cells, HelpSection } from './layout.js';
import type { Row } from './rows.js';

/** A row, and whether it is of a command above the one that is described. */
export type ListedRow = Row & { readonly isInherited: boolean };

function tags(...texts: (string | false | undefined)[]): string {
  return texts.flatMap((text) => (text ? `[${text}]` : [])).join(' ');
}

function deprecatedTag(app: Argv, reason: string | boolean | undefined): string | false | undefined {
  if (typeof reason === 'string' && reason !== '') return translated(app, 'deprecated: %s', reason);
  return reason && translated(app, 'deprecated');
}

/** A list of commands has only the first paragraph of each. */
function summaryOf(text: string): string {
  const [first = ''] = text.trim().split(/\n\s*\n/);
  return first.replace(/\s+/g, ' ');
}

/** `start` is the program and the commands that lead here. As in yargs, a lone default command is not listed. */
export function commandsTable(app: Argv, start: string, commands: readonly ListedCommand[]): HelpSection {
  if (commands.every(([, , isDefault]) => isDefault)) return [];
  const sorted = parserSettings(app)['sort-commands']
    ? commands.toSorted(([a], [b]) => a.localeCompare(b))
    : commands;
  const rows = sorted.map(([name, text, isDefault, aliases, deprecated]): Cells => ({
    left: `  ${start} ${name.replace(/^\$0 ?/, '')}`.trimEnd(),
    text: summaryOf(text),
    tags: tags(
      isDefault && translated(app, 'default'),
      aliases.length > 0 && `${translated(app, 'aliases:')} ${aliases.join(', ')}`,
      deprecatedTag(app, deprecated),
    ),
  }));
  return [translated(app, 'Commands:'), ...rows];
}

function isShort(name: string): boolean {
  return name.length === 1;
}

/** `-t, --timeout <duration>`. A row without a short flag is indented to match, if any other has one. */
function flagsCell(app: Argv, { kind, names, suffix = '', isNegatable }: Row, anyIsShort: boolean): string {
  if (kind === 'positional') return `  ${names.join(', ')}`;
  const flags = [...names.filter(isShort), ...names.filter((name) => !isShort(name))].map(dashed).join(', ');
  const indent = anyIsShort && !names.some(isShort) ? '      ' : '  ';
  return indent + (isNegatable ? flags.replace('--', () => `--[${negationPrefix(app)}]`) : flags) + suffix;
}

function tagsCell(app: Argv, { deprecated, isRequired, choices, defaultText }: Row): string {
  const listed = choices?.map((choice) => JSON.stringify(choice)).join(', ');
  return tags(
    deprecatedTag(app, deprecated),
    isRequired && translated(app, 'required'),
    listed && `${translated(app, 'choices:')} ${listed}`,
    defaultText && `${translated(app, 'default:')} ${defaultText}`,
  );
}

/** A command's positionals and own options, then its titled groups, the fields of its items, and what it inherits. */
export function optionTables(app: Argv, all: readonly ListedRow[]): HelpSection[] {
  const { hidesTags, showsHidden } = helpSettingsOf(app);
  const rows = all.filter(({ isHidden }) => showsHidden || !isHidden);
  const plain = [translated(app, 'Options:'), translated(app, 'Global options:')];
  const headingOf = ({ kind, heading, isInherited }: ListedRow): string =>
    kind === 'positional' ? translated(app, 'Positionals:') : (heading ?? plain[Number(isInherited)] ?? '');
  const placeOf = (row: ListedRow): number => {
    const place =
      row.kind === 'positional' ? 0 : plain.includes(headingOf(row)) ? 1 : row.kind === 'flag' ? 2 : 3;
    return place + (row.isInherited ? 4 : 0);
  };
  const anyIsShort = rows.some(({ kind, names }) => kind !== 'positional' && names.some(isShort));
  const tables = new Map<string, (string | Cells)[]>();
  for (const { row } of rows.map((row) => ({ row, place: placeOf(row) })).sort((a, b) => a.place - b.place)) {
    // Our heading has a colon, and one from `configure` may have none.
    const key = headingOf(row).replace(/:$/, '');
    const table = tables.get(key) ?? [headingOf(row)];
    table.push({
      left: flagsCell(app, row, anyIsShort),
      text: row.text,
      tags: hidesTags ? '' : tagsCell(app, row),
    });
    tables.set(key, table);
  }
  return [...tables.values()];
}
