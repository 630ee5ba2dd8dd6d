// Breaks text into lines as a terminal shows it.

/** The letters of East Asia, and emoji. */
const WIDE =
  '[\\u1100-\\u115f\\u2e80-\\ud7a3\\uf900-\\ufaff\\ufe30-\\ufe4f\\uff00-\\uff60\\u{20000}-\\u{3fffd}\\p{Emoji_Presentation}]';

/** Colours and accents take no room, and a wide character twice as much. */
export function widthOf(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  // eslint-disable-next-line no-control-regex
  const visible = text.replace(/\x1b\[[\d;]*m|[\p{Mn}\p{Cf}]/gu, '');
  return [...visible.replace(new RegExp(WIDE, 'gu'), '  ')].length;
}

/**
 * The pieces between which a line may break, each with the spaces before it. A short tag and `(env NAME)` are one
 * each. Wide text has no spaces, and breaks anywhere but before its punctuation.
 */
function piecesOf(text: string): string[] {
  const kept = String.raw`\((?:env|or) \S+|\[[^[\]]{1,30}\](?!\S)`;
  if (/^[ -~]*$/.test(text)) return text.match(new RegExp(String.raw`\s*(?:${kept}|\S+)`, 'g')) ?? [];
  return (
    text.match(
      new RegExp(String.raw`\s*(?:${kept}|${WIDE}[\p{Po}\p{Pe}\p{Mn}]*|(?:(?!${WIDE})\S)+)`, 'gu'),
    ) ?? []
  );
}

/** A piece that is wider than `width` stays whole. */
export function wrapped(text: string, width: number): string[] {
  if (widthOf(text) <= width) return [text];
  const lines: string[] = [];
  for (const piece of piecesOf(text)) {
    const longer = `${lines.at(-1)}${piece}`;
    if (lines.length > 0 && widthOf(longer) <= width) lines[lines.length - 1] = longer;
    else lines.push(piece.trimStart());
  }
  return lines;
}

export function wrappedWithIndent(line: string, width: number): string[] {
  const indent = line.slice(0, line.search(/\S|$/));
  return wrapped(line.trimStart(), width - indent.length).map((part) => indent + part);
}

/** Running text, whose own line breaks and indents do not matter. Blank text gives no line. */
export function wrappedProse(text: string, width: number): string[] {
  const line = text.replace(/\s+/g, ' ').trim();
  return line === '' ? [] : wrapped(line, width);
}
