/**
 * A character that looks like a space, or like nothing, and that no format takes for one. Web pages are full of them.
 */
export const ODD_SPACE = /[\u00a0\u1680\u2000-\u200b\u202f\u205f\u2060\u3000\ufeff]/;

/** `a no-break space (U+00A0)`, if the text has one or the like. */
export function oddSpaceIn(text: string): string | undefined {
  const code = ODD_SPACE.exec(text)?.[0].charCodeAt(0);
  if (code === undefined) return undefined;
  const kind = code === 0xa0 || code === 0x202f ? 'a no-break' : 'an unusual';
  return `${kind} space (U+${code.toString(16).toUpperCase().padStart(4, '0')})`;
}
