// yargs cuts a long flag or variable in two, and yargs 17 as ESM cuts any word. So it writes our help unwrapped, and its
// lines are broken here, at spaces only.
import type { Argv } from 'yargs';
import { aroundHelp } from '../internals.js';

/** A line of a table: a flag or command, what it is for, and yargs' tags. */
interface Row {
  readonly left: string;
  /** Where its text starts. */
  readonly column: number;
  readonly text: string;
  readonly tags: string;
}

/** How far text is indented under a flag that leaves it no room. */
const LEAST_COLUMN = 10;

/** Colours and accents take no room, and the letters of East Asia twice as much. */
function widthOf(text: string): number {
  // eslint-disable-next-line no-control-regex
  return text.replace(/\x1b\[[\d;]*m|[\u0300-\u036f]/g, '').replace(/[\u2e80-\ud7a3\uff00-\uff60]/g, '  ')
    .length;
}

/** The pieces between which a line may break. A short tag and `(env NAME)` are one each. */
function piecesOf(text: string): string[] {
  return text.match(/\((?:env|or) \S+|\[[^[\]]{1,30}\](?!\S)|\S+/g) ?? [];
}

function wrapped(text: string, width: number): string[] {
  if (widthOf(text) <= width) return [text];
  const lines: string[] = [];
  for (const piece of piecesOf(text)) {
    const longer = `${lines.at(-1)} ${piece}`;
    if (lines.length > 0 && widthOf(longer) <= width) lines[lines.length - 1] = longer;
    else lines.push(piece);
  }
  return lines;
}

function wrappedWithIndent(line: string, width: number): string[] {
  const indent = line.slice(0, line.search(/\S|$/));
  return wrapped(line.trimStart(), width - indent.length).map((part) => indent + part);
}

/** A flag is indented by up to six spaces. Further in, a line goes on with the text above it. */
function rowOf(line: string): Row | undefined {
  const [start = '', left] = /^( {2,6}\S.*?| *\S[^\t]*?(?= *\t)|(?= {7}))(?: *\t| {2})\s*/.exec(line) ?? [];
  if (left === undefined) return undefined;
  const [, text = '', tags = ''] = /^(.*?)(?:(?:^| {2})(\[.*\]))?$/.exec(line.slice(start.length)) ?? [];
  return {
    left,
    column: start.includes('\t') ? widthOf(left) + 2 : widthOf(start),
    text,
    tags: tags.replace(/\] +\[/g, '] ['),
  };
}

/** As yargs has it, if the text then has half the width and room for its longest word. */
function columnOf(rows: readonly Row[], width: number): number {
  const longest = Math.max(0, ...rows.flatMap(({ text }) => piecesOf(text)).map(widthOf));
  const most = Math.max(LEAST_COLUMN, Math.min(width / 2, width - longest));
  const natural = Math.max(0, ...rows.map(({ column }) => column));
  if (natural <= most) return natural;
  return Math.max(
    LEAST_COLUMN,
    ...rows.map(({ left }) => widthOf(left) + 2).filter((column) => column <= most),
  );
}

function linesOf({ left, text, tags }: Row, column: number, width: number): string[] {
  const lines = left === '' ? [] : wrappedWithIndent(left, width);
  const place = (piece: string, start: number, mayShare: boolean): void => {
    const room = start - widthOf(lines.at(-1) ?? '');
    if (mayShare && lines.length > 0 && room >= 2) lines.push(lines.pop() + ' '.repeat(room) + piece);
    else lines.push(' '.repeat(Math.max(start, 2)) + piece);
  };
  if (text) wrapped(text, width - column).forEach((piece, i) => place(piece, column, i === 0));
  if (tags) wrapped(tags, width - 2).forEach((piece, i) => place(piece, width - widthOf(piece), i === 0));
  return lines;
}

function wrapParagraph(paragraph: string, width: number): string {
  const lines = paragraph.split('\n');
  const rows = lines.map(rowOf);
  const column = columnOf(
    rows.filter((row) => row !== undefined),
    width,
  );
  const result = lines.flatMap((line, i) => {
    const row = rows[i];
    return row ? linesOf(row, column, width) : wrappedWithIndent(line, width);
  });
  return result.join('\n');
}

/** Takes over the wrapping of an app's help, at the width that the app has. */
export function wrapHelp(app: Argv): void {
  aroundHelp(app, (render, width) => {
    if (!width) return render();
    try {
      app.wrap(null);
      return render()
        .split('\n\n')
        .map((paragraph) => wrapParagraph(paragraph, width))
        .join('\n\n');
    } finally {
      app.wrap(width);
    }
  });
}
