export const CURLY_QUOTES =
  'the value is in curly quotes; replace them with straight ones, or put straight ones around them to keep them';

/** Whether a value is in one pair of the curly quotes that a word processor substitutes for straight ones. */
export function isInCurlyQuotes(text: string): boolean {
  return (
    text.charCodeAt(0) > 0x7f &&
    /^(?:[\u201c-\u201f][^\u201c-\u201f]*[\u201c-\u201f"]|[\u2018-\u201b][^\u2018]*[\u2018-\u201b'])$/.test(
      text,
    )
  );
}
