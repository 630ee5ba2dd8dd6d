/**
 * Matches a space or invisible character that no config format accepts as whitespace. They are common in text copied
 * from web pages.
 */
export const ODD_SPACE = /[\u00a0\u1680\u2000-\u200b\u202f\u205f\u2060\u3000\ufeff]/;

/** Names the first such character in a text, as in `a no-break space (U+00A0)`. */
export function oddSpaceIn(text: string): string | undefined {
  const code = ODD_SPACE.exec(text)?.[0].charCodeAt(0);
  if (code === undefined) return undefined;
  const kind = code === 0xa0 || code === 0x202f ? 'a no-break' : 'an unusual';
  return `${kind} space (U+${code.toString(16).toUpperCase().padStart(4, '0')})`;
}
