// Wraps the lines of help. yargs' own wrapping splits a long flag or environment variable, and yargs 17 as ESM splits
// any word.
import { widthOf, wrap, wrapWithIndent } from '../../text/wrap.js';
import { PLAIN, type Styles } from '../terminal/styles.js';

/** A row of a table: a flag or command, its description and its tags. */
export interface Cells {
  readonly left: string;
  readonly text: string;
  readonly tags: string;
}

/** A section of help: lines of text, and table rows that share their columns. */
export type HelpSection = readonly (string | Cells)[];

/** The indent of a description that has to start below its flag. */
const LEAST_COLUMN = 10;
const GAP = 2;

/** Help is as wide as the terminal, up to 120 columns. In a pipe, it is 80 columns wide. */
export function helpWidth(): number {
  const { isTTY, columns } = process.stdout;
  return isTTY && columns > 0 ? Math.min(columns, 120) : 80;
}

function layOutRow({ left, text, tags }: Cells, column: number, width: number, styles = PLAIN): string[] {
  const lines = wrapWithIndent(left, width).map(styles.name);
  const place = (piece: string, start: number, mayShare: boolean): void => {
    const room = start - widthOf(lines.at(-1) ?? '');
    if (mayShare && room >= GAP) lines.push(lines.pop() + ' '.repeat(room) + piece);
    else lines.push((' '.repeat(Math.max(start, GAP)) + piece).trimEnd());
  };
  const pieces =
    text === ''
      ? []
      : text
          .replaceAll('\t', ' ')
          .split('\n')
          .flatMap((part) => wrapWithIndent(part, width - column));
  // A word that is too long for the column moves left.
  pieces.forEach((piece, i) => place(piece, Math.min(column, width - widthOf(piece)), i === 0));
  for (const [i, piece] of (tags === '' ? [] : wrap(tags, width - GAP)).entries()) {
    place(piece, width === Infinity ? widthOf(lines.at(-1) ?? '') + GAP : width - widthOf(piece), i === 0);
  }
  return lines;
}

/**
 * The description column starts after the widest flag, if that leaves half the width. Otherwise it starts where the
 * table is shortest.
 */
function chooseColumn(rows: readonly Cells[], width: number): number {
  const columns = [...new Set(rows.map(({ left }) => widthOf(left) + GAP))].sort((a, b) => b - a);
  const [widest = 0] = columns;
  if (widest <= width / 2) return widest;
  const heightAt = (column: number): number =>
    rows.reduce((sum, row) => sum + layOutRow(row, column, width).length, 0);
  const fitting = [...columns.filter((column) => column <= width / 2), LEAST_COLUMN];
  return fitting.reduce((best, column) => (heightAt(column) < heightAt(best) ? column : best));
}

/** Parses an epilogue. As in yargs, a line with a tab is a table row. So is an indented line with a gap. */
export function parseEpilogue(text: string): HelpSection {
  return text.split('\n').map((line) => {
    const [start = '', left] = /^( {2,6}\S.*?| *\S[^\t]*?(?= *\t))(?: *\t| {2})\s*/.exec(line) ?? [];
    return left === undefined ? line : { left, text: line.slice(start.length).trimEnd(), tags: '' };
  });
}

export function layOut(paragraphs: readonly HelpSection[], width: number, styles: Styles): string {
  const texts = paragraphs
    .filter((lines) => lines.length > 0)
    .map((lines) => {
      const column = chooseColumn(
        lines.filter((line) => typeof line !== 'string'),
        width,
      );
      const laidOut = (line: string | Cells, i: number): string[] => {
        if (typeof line !== 'string') return layOutRow(line, column, width, styles);
        const isHeading = i === 0 && typeof lines[1] === 'object';
        return wrapWithIndent(line.trimEnd(), width).map(isHeading ? styles.heading : String);
      };
      return lines.flatMap(laidOut).join('\n');
    });
  return texts.join('\n\n').trimEnd();
}
