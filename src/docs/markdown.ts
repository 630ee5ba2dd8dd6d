import type { Class } from '../decorators/options.js';
import { dashed, positionalLabel, shownVariables, typeLabel } from '../model/descriptions/labels.js';
import { defaultNote } from '../model/descriptions/notes.js';
import type { Field } from '../model/model.js';
import { printable } from '../text/echo.js';
import {
  createOutline,
  examplesOf,
  fieldsByHeading,
  headingWords,
  manualChapters,
  noteSentences,
  notesOnCommand,
  paragraphsOf,
  searchedPlaces,
  usageOf,
  withNotes,
  type Chapter,
  type DocumentOptions,
  type Paragraph,
} from './outline.js';

const ENTITIES: Record<string, string> = { '<': '&lt;', '>': '&gt;', '&': '&amp;' };

/** Joins a text into one line and escapes its markup. */
function formatProse(text: string): string {
  return escapeMarkup(text.replace(/\s+/g, ' ').trim());
}

function escapeMarkup(text: string): string {
  return printable(text)
    .replace(/[\\`*_[\]|~#$]/g, '\\$&')
    .replace(/[<>&]/g, (char) => ENTITIES[char] ?? char)
    .replace(/^(\d*)([-+=.)])/, '$1\\$2');
}

/** Returns a run of backticks that is longer than any in the text. */
function fenceFor(text: string, shortest: number): string {
  return '`'.repeat(Math.max(shortest, ...(text.match(/`+/g) ?? []).map((run) => run.length + 1)));
}

function formatCode(text: string): string {
  if (text === '') return '';
  const fence = fenceFor(text, 1);
  const padding = /^[` ]|[` ]$/.test(text) ? ' ' : '';
  return fence + padding + printable(text) + padding + fence;
}

/** A paragraph that keeps its line breaks becomes a code block. */
function formatBlock({ text, keepsLines }: Paragraph): string {
  if (!keepsLines) return formatProse(text);
  const fence = fenceFor(text, 3);
  return [
    `${fence}text`,
    ...text.split('\n').map((line) => printable(line.replaceAll('\t', '  '))),
    fence,
  ].join('\n');
}

/** A table cell cannot contain line breaks, so its paragraphs are separated with HTML. */
function paragraphsCell(usage: string): string {
  const inline = ({ text, keepsLines }: Paragraph): string =>
    (keepsLines ? text.split('\n') : [text]).map(formatProse).join('<br>');
  return paragraphsOf(usage).map(inline).join('<br><br>');
}

/**
 * Formats a value for a table. Renderers disagree on a code span that contains a pipe or a backslash, so such a value
 * is escaped as plain text.
 */
function formatCell(text: string): string {
  const spaced = printable(text).replace(/^ | (?= |$)/g, '\0');
  return /[|`<\\]/.test(text) ? spaced.split('\0').map(escapeMarkup).join('&nbsp;') : formatCode(text);
}

function namesCell(field: Field): string {
  if (field.role === 'positional') return formatCode(positionalLabel(field));
  return field.role === 'flag'
    ? [field.name, ...field.aliases].map((name) => formatCode(dashed(name))).join(', ')
    : '';
}

function formatTable(fields: readonly Field[], { model }: Chapter): string {
  const rows = fields.map((field) => {
    const usage = paragraphsCell(withNotes(field.usage, noteSentences(field, model)));
    return [
      namesCell(field),
      shownVariables(field)
        .map((name) => (/[|`\\]/.test(name) ? formatProse(name) : formatCode(name)))
        .join(', '),
      formatProse(typeLabel(field)),
      formatCell(defaultNote(field)),
      usage,
    ];
  });
  const header = ['Flag', 'Variable', 'Type', 'Default', 'Usage'];
  return [header, header.map(() => '---'), ...rows].map((row) => `| ${row.join(' | ')} |`).join('\n');
}

function formatChapter(chapter: Chapter): string[] {
  const words = headingWords(chapter);
  const level = words.length === 1 ? '#' : '##';
  const examples = examplesOf(chapter).map(
    ([line, what]) => `- ${formatCode(line)}${what && `: ${formatProse(what)}`}`,
  );
  return [
    `${level} ${formatProse(words.join(' '))}`,
    ...paragraphsOf(withNotes(chapter.usage, notesOnCommand(chapter))).map(formatBlock),
    `Usage: ${formatCode(usageOf(chapter))}`,
    ...(examples.length > 0 ? ['Examples:', examples.join('\n')] : []),
    ...fieldsByHeading(chapter).flatMap(([title, fields]) => [
      title && `${level}# ${formatProse(title)}`,
      formatTable(fields, chapter),
    ]),
  ];
}

/**
 * Generates a Markdown reference of the settings, by command and group. Pass the same options as to `parse`, `run` or
 * `load`.
 */
export function toMarkdown(classOrObject: Class | object, options: DocumentOptions = {}): string {
  const chapters = manualChapters(createOutline(classOrObject, options), options);
  const places = paragraphsOf(searchedPlaces(options).join('\n\n')).map(formatBlock);
  const files = places.length > 0 ? ['## Config files', ...places] : [];
  return `${[...chapters.flatMap(formatChapter), ...files].filter(Boolean).join('\n\n')}\n`;
}
