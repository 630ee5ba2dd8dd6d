// Decodes a file's bytes, which may be UTF-8, or UTF-16 with a byte-order mark.
import { InputError } from '../../errors.js';
import { buffers } from '../../node.js';
import loadDecoder from './decoder.cjs';

/** Matches the character that the decoder substitutes for invalid bytes. */
export const INVALID_BYTES = /\ufffd/;

/** No syntax has a line that starts like this. It is what UTF-8 that was appended to UTF-16 becomes. */
export const GARBLED_LINE = /^[^\0-\x7f]{3}/m;

/** A decoded text. If it `isUtf8`, none of its characters can be the result of wrong decoding. */
export interface Decoded {
  readonly text: string;
  readonly isUtf8: boolean;
}

export function describeBadLine(line: number): string {
  return `line ${line} is not valid text; save the file as UTF-8`;
}

/** Throws an `InputError` that names the first line with a match. */
export function rejectLineWith(pattern: RegExp, text: string): void {
  const at = text.search(pattern);
  if (at >= 0) throw new InputError(describeBadLine(text.slice(0, at).split('\n').length));
}

/** Throws an `InputError` for a zero byte, which no text has. */
export function decode(bytes: Buffer): Decoded {
  const text = loadDecoder().legacyHookDecode(bytes);
  rejectLineWith(/\0/, text);
  return { text, isUtf8: buffers().isUtf8(bytes) };
}

/** Decodes a config or env file, and converts its line endings to `\n`. */
export function decodeSettings(bytes: Buffer): Decoded {
  const { text, isUtf8 } = decode(bytes);
  return { text: text.replace(/\r\n?/g, '\n'), isUtf8 };
}

/** Returns the text, or throws an `InputError` that names the first line with invalid bytes. */
export function requireValidText({ text, isUtf8 }: Decoded): string {
  if (!isUtf8) rejectLineWith(INVALID_BYTES, text);
  return text;
}
