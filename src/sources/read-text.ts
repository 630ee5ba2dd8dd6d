import { isMissing, Refusal } from '../errors.js';
import { MAX_FILE_MIB } from '../limits.js';
import { fs } from '../node.js';
import { withHome } from '../text/home.js';

const MIB = 1024 * 1024;
const CHUNK = 64 * 1024;

const REASONS: Record<string, string> = {
  EISDIR: 'it is a directory, not a file',
  EACCES: 'permission denied',
  ELOOP: 'its links go round in a circle',
  EPERM: 'permission denied',
};

/** Node's own message would repeat the path, which may be a secret put in the wrong variable. */
export function reasonFor(error: unknown): string {
  const { code = 'unknown error' } = error as NodeJS.ErrnoException;
  return REASONS[code] ?? code;
}

/** Reads in chunks, as a pipe or device has no size to ask for and may never end. */
function readUpTo(descriptor: number, limitMiB: number): Buffer {
  const chunks: Buffer[] = [];
  const buffer = Buffer.allocUnsafe(CHUNK);
  for (let total = 0; total <= limitMiB * MIB;) {
    const size = fs().readSync(descriptor, buffer);
    if (size === 0) return Buffer.concat(chunks);
    chunks.push(Buffer.from(buffer.subarray(0, size)));
    total += size;
  }
  throw new Refusal(`the file is larger than the limit of ${limitMiB} MiB`);
}

function readBytes(path: string, limitMiB: number): Buffer | undefined {
  let descriptor: number | undefined;
  try {
    descriptor = fs().openSync(withHome(path), 'r');
    return readUpTo(descriptor, limitMiB);
  } catch (error) {
    if (error instanceof Refusal) throw error;
    if (isMissing(error)) return undefined;
    throw new Refusal(`cannot read the file: ${reasonFor(error)}`);
  } finally {
    if (descriptor !== undefined) fs().closeSync(descriptor);
  }
}

/** By the byte-order mark, or by the zero half of a first character. */
function encodingOf([first, second]: Buffer): 'utf-8' | 'utf-16le' | 'utf-16be' {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || (first === 0 && second !== 0) ? 'utf-16be' : 'utf-8';
}

function decode(bytes: Buffer): string {
  const encoding = encodingOf(bytes);
  const refusal = (text: string, flaw: string): Refusal => {
    const line = text.slice(0, text.indexOf(flaw)).split('\n').length;
    return new Refusal(
      `line ${line} is not valid ${encoding.slice(0, 6).toUpperCase()} text; save the file as UTF-8`,
    );
  };
  let text: string;
  try {
    text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw refusal(new TextDecoder(encoding).decode(bytes), '\ufffd');
  }
  if (text.includes('\0')) throw refusal(text, '\0');
  return text;
}

/** A UTF-8 or UTF-16 file without its byte-order mark, or `undefined` if there is none. Throws a `Refusal`. */
export function readText(path: string, limitMiB: number): string | undefined {
  const bytes = readBytes(path, limitMiB);
  return bytes && decode(bytes);
}

/** A config or env file with plain newlines, or `undefined` if there is none. Throws a `Refusal`. */
export function readSettingsFile(path: string): string | undefined {
  return readText(path, MAX_FILE_MIB)?.replace(/\r\n?/g, '\n');
}

export function isDirectory(path: string): boolean {
  try {
    return fs().statSync(withHome(path)).isDirectory();
  } catch {
    return false;
  }
}
