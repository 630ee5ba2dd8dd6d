import type { Class } from '../decorators/options.js';
import { dashed, positionalLabel, shownVariables, valueSuffix } from '../model/descriptions/labels.js';
import { defaultNote } from '../model/descriptions/notes.js';
import type { Field } from '../model/model.js';
import { printable } from '../text/echo.js';
import { wrapProse } from '../text/wrap.js';
import {
  builtInFlags,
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
} from './outline.js';

// prettier-ignore
const GLYPHS: Record<string, string> = {
  '\\': '\\e', '-': '\\-', '"': '\\(dq', "'": '\\(aq', '`': '\\(ga', '^': '\\(ha', '~': '\\(ti',
};

/** Escapes a string so that roff prints it literally. The result is ASCII. */
function escape(text: string): string {
  return printable(text).replace(
    /[\\"'`^~-]|[^ -~]/gu,
    (char) => GLYPHS[char] ?? `\\[u${char.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}]`,
  );
}

/** Wraps running text. A leading dot is escaped, because roff would read the line as a request. */
function formatText(content: string): string[] {
  return wrapProse(escape(content.replace(/\s+/g, ' ')), 76).map((line) => line.replace(/^\./, '\\&.'));
}

/** Escapes a string and keeps all its spaces, as a default value needs. */
function formatVerbatim(content: string): string {
  return escape(content)
    .replace(/^ | (?= |$)|(?<= ) /g, '\\ ')
    .replace(/^\./, '\\&.');
}

/** The paragraphs of a usage text, with `separator` between them. */
function formatParagraphs(usage: string, separator: '.PP' | '.IP'): string[] {
  return paragraphsOf(usage).flatMap((paragraph, i) => {
    const kept = paragraph.text
      .split('\n')
      .map((line) => formatVerbatim(line.replaceAll('\t', '  ').trimEnd()));
    return [
      ...(i > 0 ? [separator] : []),
      ...(paragraph.keepsLines ? ['.nf', ...kept, '.fi'] : formatText(paragraph.text)),
    ];
  });
}

function bold(content: string): string {
  return `\\fB${escape(content)}\\fR`;
}

function formatHeading(macro: '.SH' | '.SS', title: string): string {
  return `${macro} "${escape(title)}"`;
}

function termOf(field: Field): string {
  if (field.role === 'positional') return bold(positionalLabel(field));
  if (field.role === 'envOnly') return bold(shownVariables(field).join(' or ') || field.path);
  const names = [field.name, ...field.aliases].map((name) => bold(dashed(name))).join(', ');
  return names + valueSuffix(field, (placeholder) => `\\fI${escape(placeholder)}\\fR`);
}

/** Formats one entry of a list. Each of `details` starts a new line below the description. */
function formatItem(term: string, usage: string, ...details: string[][]): string[] {
  const bodies = [formatParagraphs(usage, '.IP'), ...details].filter((lines) => lines.length > 0);
  return [
    '.TP',
    term,
    ...(bodies.length > 0
      ? bodies.flatMap((lines, i) => (i > 0 && bodies[i - 1]?.at(-1) !== '.fi' ? ['.br', ...lines] : lines))
      : ['\\&']),
  ];
}

function formatField(field: Field, { model }: Chapter): string[] {
  const variables = field.role !== 'envOnly' && shownVariables(field).join(' or ');
  const shownDefault = printable(defaultNote(field));
  return formatItem(
    termOf(field),
    withNotes(field.usage, noteSentences(field, model)),
    shownDefault ? [`Default: ${formatVerbatim(shownDefault)}`] : [],
    variables ? formatText(`Environment: ${variables}`) : [],
  );
}

function formatSettings(chapter: Chapter, builtIn: readonly string[] = []): string[] {
  const sections = fieldsByHeading(chapter);
  const items = (fields: readonly Field[]): string[] =>
    fields.flatMap((field) => formatField(field, chapter));
  return [
    ...items(sections.find(([title]) => title === '')?.[1] ?? []),
    ...builtIn,
    ...sections.flatMap(([title, fields]) =>
      title === '' ? [] : [formatHeading('.SS', title), ...items(fields)],
    ),
  ];
}

function formatExamples(chapter: Chapter): string[] {
  return examplesOf(chapter).flatMap(([line, what]) => formatItem(bold(line), what));
}

function formatSection(title: string, lines: readonly string[]): string[] {
  return lines.length > 0 ? [formatHeading('.SH', title), ...lines] : [];
}

function formatCommand(chapter: Chapter): string[] {
  const description = formatParagraphs(withNotes(chapter.usage, notesOnCommand(chapter)), '.PP');
  return formatSection(`COMMAND ${headingWords(chapter).slice(1).join(' ')}`, [
    bold(usageOf(chapter)),
    ...(description.length > 0 ? ['.PP', ...description] : []),
    ...formatSettings(chapter),
  ]);
}

/** The options of `toManPage`. */
export interface ManPageOptions extends DocumentOptions {
  /** The page's date, as `YYYY-MM-DD`. The default is fixed, so that the output is the same on any day. */
  readonly date?: string;
}

/** Generates a section 1 man page in roff. Pass the same options as to `parse` or `run`. */
export function toManPage(classOrObject: Class | object, options: ManPageOptions = {}): string {
  const root = createOutline(classOrObject, options);
  const chapters = manualChapters(root, options);
  const [name = ''] = root.words;
  const [summary, ...details] = root.usage.trim().split('\n');
  const { version, date = '1970-01-01' } = options;
  const builtIn = [
    ...formatItem(bold('--help'), 'Show help'),
    ...builtInFlags(options).flatMap((flag) => formatItem(bold(dashed(flag.name)), flag.description)),
  ];
  const source = escape(version === undefined ? name : `${name} ${version}`);
  const lines = [
    `.TH "${escape(name.toUpperCase())}" 1 "${escape(date).replaceAll('\\-', '-')}" "${source}"`,
    // Flags and variables must not be hyphenated or stretched.
    '.nh',
    '.ad l',
    ...formatSection('NAME', formatText(`${name} - ${summary || 'command-line settings'}`)),
    ...formatSection(
      'SYNOPSIS',
      chapters.flatMap((chapter, i) => [...(i > 0 ? ['.br'] : []), bold(usageOf(chapter))]),
    ),
    ...formatSection('DESCRIPTION', formatParagraphs(details.join('\n'), '.PP')),
    ...formatSection('OPTIONS', formatSettings(root, builtIn)),
    ...chapters.slice(1).flatMap(formatCommand),
    ...formatSection('FILES', formatParagraphs(searchedPlaces(options).join('\n\n'), '.PP')),
    ...formatSection('EXAMPLES', chapters.flatMap(formatExamples)),
  ];
  return `${lines.join('\n')}\n`;
}
