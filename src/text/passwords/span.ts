/** Where a password starts and ends in a line. */
export type Span = readonly [start: number, end: number];

/** The index of the next match of a pattern with the flag `g`, or else the end of the line. */
export function nextMatch(pattern: RegExp, line: string, from: number): number {
  pattern.lastIndex = from;
  return pattern.exec(line)?.index ?? line.length;
}

/** The quote that closes a string in JSON. */
export const END_OF_STRING = String.raw`(?<!\\)"(?:[\]}]|,\s*["{[\d]|$)`;

/**
 * The index where JSON starts in a line, or else the line's length. A quote before that index does not end a string.
 */
export function startOfJson(line: string): number {
  return nextMatch(/[[{]\s?"/g, line, 0);
}
