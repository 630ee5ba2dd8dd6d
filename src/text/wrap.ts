// Breaks text into lines as a terminal shows it.
import loadStringWidth from './string-width.cjs';

/** East Asian characters and emoji. */
const WIDE =
  '[\\u1100-\\u115f\\u2e80-\\ud7a3\\uf900-\\ufaff\\ufe30-\\ufe4f\\uff00-\\uff60\\uffe0-\\uffe6\\u{20000}-\\u{3fffd}\\p{Emoji_Presentation}]';

/**
 * What may follow a wide character, and must stay on its line: punctuation, accents, and the rest of a syllable or
 * emoji.
 */
const ATTACHED = String.raw`(?:\u200d.|[\p{Po}\p{Pe}\p{Mn}\p{Emoji_Modifier}\p{RI}\u1160-\u11ff])*`;

const ASCII = /^[ -~]*$/;

/** The number of columns that a string takes in a terminal. */
export function widthOf(text: string): number {
  if (ASCII.test(text)) return text.length;
  // eslint-disable-next-line no-control-regex
  const uncoloured = text.replace(/\x1b\[[\d;]*m/g, '');
  return ASCII.test(uncoloured) ? uncoloured.length : loadStringWidth()(uncoloured);
}

/**
 * The pieces between which a line may break, each with the spaces before it. A short tag or `(env NAME)` is one piece.
 * East Asian text has no spaces, so it may break before any wide character.
 */
function splitIntoPieces(text: string): string[] {
  const kept = String.raw`\((?:env|or) \S+|\[[^[\]]{1,30}\](?!\S)`;
  if (ASCII.test(text)) return text.match(new RegExp(String.raw`\s*(?:${kept}|\S+)`, 'g')) ?? [];
  return text.match(new RegExp(String.raw`\s*(?:${kept}|${WIDE}${ATTACHED}|(?:(?!${WIDE})\S)+)`, 'gu')) ?? [];
}

/** Wraps a text into lines. A word that is wider than `width` is not split. */
export function wrap(text: string, width: number): string[] {
  if (widthOf(text) <= width) return [text];
  const lines: string[] = [];
  for (const piece of splitIntoPieces(text)) {
    const longer = `${lines.at(-1)}${piece}`;
    if (lines.length > 0 && widthOf(longer) <= width) lines[lines.length - 1] = longer;
    else lines.push(piece.trimStart());
  }
  return lines;
}

export function wrapWithIndent(line: string, width: number): string[] {
  const indent = line.slice(0, line.search(/\S|$/));
  return wrap(line.trimStart(), width - indent.length).map((part) => indent + part);
}

/** Wraps a paragraph, ignoring its own line breaks and indents. Blank text gives no lines. */
export function wrapProse(text: string, width: number): string[] {
  const line = text.replace(/\s+/g, ' ').trim();
  return line === '' ? [] : wrap(line, width);
}
