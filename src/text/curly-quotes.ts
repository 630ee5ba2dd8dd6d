export const CURLY_QUOTES = 'the curly quotes stay part of the value; write straight ones';

/** Whether a value stands in the quotes that a word processor makes of straight ones. */
export function isInCurlyQuotes(text: string): boolean {
  return text.charCodeAt(0) > 0x7f && /^[\u2018-\u201f][^]*[\u2018-\u201f"']$/.test(text);
}
