export const CURLY_QUOTES = 'the curly quotes stay part of the value; write straight ones';

/** Whether a value is in the curly quotes that a word processor substitutes for straight ones. */
export function isInCurlyQuotes(text: string): boolean {
  return text.charCodeAt(0) > 0x7f && /^[\u2018-\u201f][^]*[\u2018-\u201f"']$/.test(text);
}
