// Decodes a file's bytes, which may be UTF-8 or UTF-16, with or without a byte-order mark.
import { InputError } from '../../errors.js';

type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be';

/** The character that a decoder substitutes for invalid bytes. */
export const REPLACEMENT = '\ufffd';

/** A decoded text. `isDamaged` is set if it contained invalid bytes. */
export interface Decoded {
  readonly text: string;
  readonly isDamaged: boolean;
  /** Returns the error message for a line with invalid bytes. */
  describeBadLine(line: number): string;
}

/** Detects UTF-16 by its byte-order mark, or by a zero byte in the first character. */
function detectEncoding([first, second]: Buffer): Encoding {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || (first === 0 && second !== 0) ? 'utf-16be' : 'utf-8';
}

function decodeAs(encoding: Encoding, bytes: Buffer): Decoded {
  const name = encoding.slice(0, 6).toUpperCase();
  const describeBadLine = (line: number): string =>
    `line ${line} is not valid ${name} text; save the file as UTF-8`;
  try {
    return {
      text: new TextDecoder(encoding, { fatal: true }).decode(bytes),
      isDamaged: false,
      describeBadLine,
    };
  } catch {
    return { text: new TextDecoder(encoding).decode(bytes), isDamaged: true, describeBadLine };
  }
}

function rejectAt(sign: string, { text, ...decoded }: Decoded): never {
  throw new InputError(decoded.describeBadLine(text.slice(0, text.indexOf(sign)).split('\n').length));
}

/** Returns the text, or throws an `InputError` that names the first line with invalid bytes. */
export function requireValidText(decoded: Decoded): string {
  if (decoded.isDamaged) rejectAt(REPLACEMENT, decoded);
  return decoded.text.includes('\0') ? rejectAt('\0', decoded) : decoded.text;
}

const LINE_OF_SETTINGS = /^\s*(?:#[ -~]{3}|export |[A-Za-z_][\w.-]+ ?(?:=|: ))/;
/** This byte pattern is too rare in UTF-16 to occur by chance. */
const VARIABLE = /[A-Z][A-Z\d]{0,60}_[A-Z\d_]{2,60}=/;

/** A shell's `>>` appends UTF-8 to any file. Decoded as UTF-16, that would look like a line of Chinese. */
function decodeUtf16(encoding: Encoding, bytes: Buffer): Decoded {
  const end = bytes.lastIndexOf(0) + (encoding === 'utf-16le' ? 1 : 2);
  const head = decodeAs(encoding, bytes.subarray(0, end));
  const tail = decodeAs('utf-8', bytes.subarray(end));
  const isAppended = head.text.endsWith('\n') && !tail.isDamaged && LINE_OF_SETTINGS.test(tail.text);
  if (VARIABLE.test(bytes.toString('latin1', 0, isAppended ? end : undefined)))
    throw new InputError('the file mixes UTF-16 and UTF-8; save all of it as UTF-8');
  return isAppended ? { ...head, text: head.text + tail.text } : decodeAs(encoding, bytes);
}

/** Decodes a config or env file, and converts its line endings to `\n`. */
export function decodeSettings(bytes: Buffer): Decoded {
  const encoding = detectEncoding(bytes);
  const decoded = encoding === 'utf-8' ? decodeAs(encoding, bytes) : decodeUtf16(encoding, bytes);
  return { ...decoded, text: decoded.text.replace(/\r\n?/g, '\n') };
}

/** The alphabets other than Latin that a text may use. The first entry covers Chinese and Japanese. */
const ALPHABETS = [
  String.raw`\u3040-\u30ff\u4e00-\u9fff`,
  ...'Hangul Cyrillic Greek Arabic Hebrew Thai Devanagari Bengali Tamil Armenian Georgian'
    .split(' ')
    .map((script) => `\\p{sc=${script}}`),
];

const LATIN_AND_SYMBOLS = String.raw`[\xa0-\u036f\u1e00-\u1eff\u2000-\u20cf\u3000-\u303f\uff01-\uff5e\p{Emoji}]`;

/** Random bytes decode to characters from all over Unicode. Text is mostly ASCII, or keeps to one alphabet. */
function looksLikeText(text: string): boolean {
  const others = text.replace(/[ -~\s]/g, '');
  if (others.length <= text.length / 2) return true;
  const letters = others.replace(new RegExp(LATIN_AND_SYMBOLS, 'gu'), '');
  return ALPHABETS.some((alphabet) => new RegExp(`^[${alphabet}]*$`, 'u').test(letters));
}

/** Decodes a file that contains one value. A binary key with a zero byte must not be mistaken for UTF-16. */
export function decodeSecret(bytes: Buffer): string {
  const encoding = detectEncoding(bytes);
  const decoded = decodeAs(encoding, bytes);
  const lacksMark = encoding !== 'utf-8' && bytes.subarray(0, 2).includes(0);
  if (lacksMark && !looksLikeText(decoded.text))
    throw new InputError('the file is not text; write a binary key as base64 or hex');
  return requireValidText(decoded);
}
