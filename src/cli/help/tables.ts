// The tables of help, with yargs' headings and tags in its locale.
import { ensureIn } from '../../maps.js';
import { pathBelow, positionalsSynopsis } from '../../model/commands.js';
import { isCompletionCommand } from '../../model/completion-command.js';
import { dashed } from '../../model/descriptions/labels.js';
import type { Level } from '../routing/levels.js';
import type { YargsView } from '../../arguments/yargs-view.js';
import type { Cells, HelpSection } from './layout.js';
import type { Row } from './rows.js';

/** A row, and whether it is inherited from a parent command. */
export type ListedRow = Row & { readonly isInherited: boolean };

function formatTags(...texts: (string | false | undefined)[]): string {
  return texts.flatMap((text) => (text ? `[${text}]` : [])).join(' ');
}

function deprecatedTag(view: YargsView, reason: string | boolean | undefined): string | false | undefined {
  if (typeof reason === 'string' && reason !== '') return view.translate('deprecated: %s', reason);
  return reason && view.translate('deprecated');
}

/** The list of commands shows only the first paragraph of each description. */
function summaryOf(text: string): string {
  const [first = ''] = text.trim().split(/\n\s*\n/);
  return first.replace(/\s+/g, ' ');
}

/** `start` is the program and the commands that lead here. As in yargs, a lone default command is not listed. */
export function commandsTable(view: YargsView, start: string, { commands: all, object }: Level): HelpSection {
  const commands = all.filter(({ hidden }) => !hidden);
  if (commands.every((entry) => entry.default)) return [];
  const sorted = view.helpSettings().sortsCommands
    ? commands.toSorted((a, b) => a.name.localeCompare(b.name))
    : commands;
  const rows = sorted.map((entry): Cells => ({
    left: `  ${pathBelow([start], entry).join(' ')}${positionalsSynopsis(entry, isCompletionCommand(entry) ? {} : object.options)}`,
    text: summaryOf(entry.usage ?? ''),
    tags: formatTags(
      entry.default && view.translate('default'),
      entry.aliases.length > 0 && `${view.translate('aliases:')} ${entry.aliases.join(', ')}`,
      deprecatedTag(view, entry.deprecated),
    ),
  }));
  return [view.translate('Commands:'), ...rows];
}

function isShort(name: string): boolean {
  return name.length === 1;
}

/** `-t, --timeout <duration>`. A row without a short flag is indented to match, if any other has one. */
function flagsCell(
  view: YargsView,
  { kind, names, suffix = '', isNegatable }: Row,
  anyIsShort: boolean,
): string {
  if (kind === 'positional') return `  ${names.join(', ')}`;
  const flags = [...names.filter(isShort), ...names.filter((name) => !isShort(name))].map(dashed).join(', ');
  const indent = anyIsShort && !names.some(isShort) ? '      ' : '  ';
  return (
    indent + (isNegatable ? flags.replace('--', () => `--[${view.syntax().negationPrefix}]`) : flags) + suffix
  );
}

function tagsCell(view: YargsView, { deprecated, isRequired, choices, defaultText }: Row): string {
  const listed = choices?.map((choice) => JSON.stringify(choice)).join(', ');
  return formatTags(
    deprecatedTag(view, deprecated),
    isRequired && view.translate('required'),
    listed && `${view.translate('choices:')} ${listed}`,
    defaultText && `${view.translate('default:')} ${defaultText}`,
  );
}

/**
 * The tables in order: positional arguments, the command's own options, titled groups, the fields of items, and
 * inherited options.
 */
export function optionTables(view: YargsView, all: readonly ListedRow[]): HelpSection[] {
  const { hidesTags, showsHidden } = view.helpSettings();
  const rows = all.filter(({ isHidden }) => showsHidden || !isHidden);
  const plain = [view.translate('Options:'), view.translate('Global options:')];
  const headingOf = ({ kind, heading, isInherited }: ListedRow): string =>
    kind === 'positional' ? view.translate('Positionals:') : (heading ?? plain[Number(isInherited)] ?? '');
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
    ensureIn(tables, key, () => [headingOf(row)]).push({
      left: flagsCell(view, row, anyIsShort),
      text: row.text,
      tags: hidesTags ? '' : tagsCell(view, row),
    });
  }
  return [...tables.values()];
}
