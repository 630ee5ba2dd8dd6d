import type { Origin } from '../../errors.js';
import { printable } from '../../text/echo.js';
import { Masker } from '../../binding/secrets/masker.js';
import { explainSection } from '../../binding/explain.js';
import type { Section } from '../../binding/setting.js';

/** The maximum widths of the first two columns. They leave 24 of 80 characters for the third. */
const MAX_WIDTHS = [28, 24];
const GAP = 2;

function sourceText({ kind, name }: Origin): string {
  return kind === 'positional' ? `<${name}>` : printable(name) || kind;
}

/** A cell that is too wide is never cut: the rest of its row moves to the next line. */
function formatRow(cells: readonly string[], starts: readonly number[]): string {
  const lines = [''];
  cells.forEach((cell, i) => {
    const start = starts[i] ?? 0;
    const line = lines.pop() ?? '';
    if (i === 0 || line.length + GAP <= start) lines.push(line.padEnd(start) + cell);
    else lines.push(line, ' '.repeat(start) + cell);
  });
  return lines.join('\n');
}

/** What `--print-config` prints: a table, or the rows of `explain` as JSON. */
export function formatConfig(
  sections: readonly Section[],
  commandPaths: readonly (readonly string[])[],
  asJson: boolean,
): string {
  const masker = new Masker(sections);
  const explanations = sections.flatMap((section, i) =>
    explainSection(section, masker).map((row) => ({
      ...row,
      path: [...(commandPaths[i] ?? []), row.path].join('.'),
    })),
  );
  // JSON allows some characters that a terminal acts on.
  if (asJson) return JSON.stringify(explanations, null, 2).replace(/[^\n]+/g, printable);
  const rows = [
    ['SETTING', 'VALUE', 'SOURCE'],
    ...explanations.map(({ path, value, source, overrides }) => [
      printable(path),
      printable(value) || (source.kind === 'unset' ? '' : '""'),
      sourceText(source),
      ...overrides.map((origin) => `overrides ${sourceText(origin)}`),
    ]),
  ];
  const [first = 0, second = 0] = MAX_WIDTHS.map((most, column) =>
    rows.reduce((width, row) => {
      const length = row[column]?.length ?? 0;
      return length <= most ? Math.max(width, length) : width;
    }, 0),
  );
  const third = first + second + 2 * GAP;
  return rows
    .map((row) => formatRow(row, [0, first + GAP, third, ...row.slice(3).map(() => third + GAP)]))
    .join('\n');
}
