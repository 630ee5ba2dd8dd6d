// yargs cuts a long flag or variable in two, and yargs 17 as ESM cuts any word. So it writes our help unwrapped, and its
// lines are broken here.
import { BESIDE, BREAK, END, NEGATABLE, PROSE, TEXT } from './marks.js';
import { widthOf, wrapped, wrappedWithIndent } from '../../../../text/wrap.js';

/** A line of a table: a flag or command, what it is for, and yargs' tags. */
interface Cells {
  readonly left: string;
  readonly text: string;
  readonly tags: string;
}

/** How far text is indented under a flag that leaves it no room. */
const LEAST_COLUMN = 10;
const GAP = 2;

/** yargs gives a digit two dashes, and counts it as a long flag. */
function withShortDigits(flags: string): string {
  const names = flags.trim().split(', ');
  const digits = names.filter((name) => /^--\d$/.test(name));
  if (digits.length === 0) return flags;
  return `  ${[...digits.map((name) => name.slice(1)), ...names.filter((name) => !digits.includes(name))].join(', ')}`;
}

function markedCells(line: string, negation: string): Cells {
  const [start = '', beside = '', text = '', tags = ''] = line.split(new RegExp(`[${BESIDE}${TEXT}${END}]`));
  const flags = withShortDigits(start.trimEnd());
  const left = beside === NEGATABLE ? flags.replace('--', () => `--[${negation}]`) : flags + beside;
  return { left, text, tags: tags.trim().replace(/\] +\[/g, '] [') };
}

/** The tables that we hand yargs no text for: examples, and those of an epilogue. */
function plainCells(line: string): Cells | undefined {
  const [start = '', left] = /^( {2,6}\S.*?| *\S[^\t]*?(?= *\t))(?: *\t| {2})\s*/.exec(line) ?? [];
  return left === undefined ? undefined : { left, text: line.slice(start.length), tags: '' };
}

function linesOf({ left, text, tags }: Cells, column: number, width: number): string[] {
  const lines = wrappedWithIndent(left, width);
  const place = (piece: string, start: number, mayShare: boolean): void => {
    const room = start - widthOf(lines.at(-1) ?? '');
    if (mayShare && room >= GAP) lines.push(lines.pop() + ' '.repeat(room) + piece);
    else lines.push((' '.repeat(Math.max(start, GAP)) + piece).trimEnd());
  };
  const pieces =
    text === '' ? [] : text.split(BREAK).flatMap((part) => wrappedWithIndent(part, width - column));
  // A word that is too long for the column moves left.
  pieces.forEach((piece, i) => place(piece, Math.min(column, width - widthOf(piece)), i === 0));
  for (const [i, piece] of (tags === '' ? [] : wrapped(tags, width - GAP)).entries()) {
    place(piece, width === Infinity ? widthOf(lines.at(-1) ?? '') + GAP : width - widthOf(piece), i === 0);
  }
  return lines;
}

/** Right after the widest flag, if that leaves the text half the width. Else wherever the table is shortest. */
function columnOf(rows: readonly Cells[], width: number): number {
  const columns = [...new Set(rows.map(({ left }) => widthOf(left) + GAP))].sort((a, b) => b - a);
  const [widest = 0] = columns;
  if (widest <= width / 2) return widest;
  const heightAt = (column: number): number =>
    rows.reduce((sum, row) => sum + linesOf(row, column, width).length, 0);
  const fitting = [...columns.filter((column) => column <= width / 2), LEAST_COLUMN];
  return fitting.reduce((best, column) => (heightAt(column) < heightAt(best) ? column : best));
}

function layOutParagraph(paragraph: string, width: number, negation: string): string {
  const lines = paragraph.split('\n');
  const rows = lines.map((line) => {
    if (line.includes(PROSE)) return undefined;
    return line.includes(BESIDE) ? markedCells(line, negation) : plainCells(line);
  });
  const column = columnOf(
    rows.filter((row) => row !== undefined),
    width,
  );
  const result = lines.flatMap((line, i) => {
    const row = rows[i];
    return row ? linesOf(row, column, width) : wrappedWithIndent(line.replace(PROSE, ''), width);
  });
  return result.join('\n');
}

/** Breaks the lines of yargs' unwrapped help. */
export function layOut(help: string, width: number, negation: string): string {
  return help
    .split('\n\n')
    .map((paragraph) => layOutParagraph(paragraph, width, negation))
    .join('\n\n');
}
