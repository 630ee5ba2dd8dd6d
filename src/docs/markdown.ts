import type { Class } from '../decorators/options.js';
import { dashed, positionalLabel, shownVariables, typeLabel } from '../model/labels.js';
import type { Field } from '../model/model.js';
import { defaultNote } from '../model/notes.js';
import { printable } from '../text/echo.js';
import {
  examplesOf,
  notesOn,
  notesOnCommand,
  outlineOf,
  sectionsOf,
  usageOf,
  visibleChapters,
  withNotes,
  type Chapter,
  type DocumentOptions,
} from './outline.js';

const ENTITIES: Record<string, string> = { '<': '&lt;', '>': '&gt;', '&': '&amp;' };

/** Text on one line, with no markup in it. */
function prose(text: string): string {
  return printable(text.replace(/\s+/g, ' ').trim())
    .replace(/[\\`*_[\]|~#$]/g, '\\$&')
    .replace(/[<>&]/g, (char) => ENTITIES[char] ?? char)
    .replace(/^(\d*)([-+=.)])/, '$1\\$2');
}

/** A code span, fenced by more backticks than it holds. */
function code(text: string): string {
  if (text === '') return '';
  const fence = '`'.repeat(Math.max(0, ...(text.match(/`+/g) ?? []).map((run) => run.length)) + 1);
  const padding = /^[` ]|[` ]$/.test(text) ? ' ' : '';
  return fence + padding + printable(text) + padding + fence;
}

/** A value for a table. Renderers disagree on a code span that holds a pipe or a backslash, so such a value is escaped as prose. */
function cell(text: string): string {
  return /[|`<\\]/.test(text) ? prose(printable(text)) : code(text);
}

function namesCell(field: Field): string {
  if (field.role === 'positional') return code(positionalLabel(field));
  return field.role === 'flag'
    ? [field.name, ...field.aliases].map((name) => code(dashed(name))).join(', ')
    : '';
}

function table(fields: readonly Field[], { model }: Chapter): string {
  const rows = fields.map((field) => {
    const usage = prose(withNotes(field.usage, notesOn(field, model)));
    return [
      namesCell(field),
      shownVariables(field)
        .map((name) => (/[|`\\]/.test(name) ? prose(name) : code(name)))
        .join(', '),
      prose(typeLabel(field)),
      cell(defaultNote(field)),
      usage,
    ];
  });
  const header = ['Flag', 'Variable', 'Type', 'Default', 'Usage'];
  return [header, header.map(() => '---'), ...rows].map((row) => `| ${row.join(' | ')} |`).join('\n');
}

function blocksOf(chapter: Chapter): string[] {
  const level = chapter.words.length === 1 ? '#' : '##';
  const examples = examplesOf(chapter).map(([line, what]) => `- ${code(line)}${what && `: ${prose(what)}`}`);
  return [
    `${level} ${prose(chapter.words.join(' '))}`,
    prose(withNotes(chapter.usage, notesOnCommand(chapter))),
    `Usage: ${code(usageOf(chapter))}`,
    ...(examples.length > 0 ? ['Examples:', examples.join('\n')] : []),
    ...sectionsOf(chapter).flatMap(([title, fields]) => [
      title && `${level}# ${prose(title)}`,
      table(fields, chapter),
    ]),
  ];
}

/** A settings reference in Markdown, by command and by group. Pass the options that the program gets. */
export function toMarkdown(classOrObject: Class | object, options: DocumentOptions = {}): string {
  return `${visibleChapters(outlineOf(classOrObject, options)).flatMap(blocksOf).filter(Boolean).join('\n\n')}\n`;
}
