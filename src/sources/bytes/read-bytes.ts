import type { BigIntStats } from 'node:fs';
import { isMissing, ignoreInvalid, InputError } from '../../errors.js';
import { absolutePath, withHome } from '../../directories.js';
import { MAX_FILE_MIB } from '../../limits.js';
import { fs, paths } from '../../node.js';
import { shared } from '../../shared.js';

const MIB = 1024 * 1024;
const CHUNK = 64 * 1024;
const RETRY_MILLISECONDS = 10;

const REASONS: Record<string, string> = {
  EISDIR: 'it is a directory, not a file',
  EACCES: 'permission denied',
  ELOOP: 'its symbolic links form a loop',
  EPERM: 'permission denied',
};

/** Node's own message would repeat the path, which may be a secret put in the wrong variable. */
export function reasonFor(error: unknown): string {
  const { code = 'unknown error' } = error as NodeJS.ErrnoException;
  return REASONS[code] ?? code;
}

/** A non-blocking pipe has to be polled. Windows signals the end of a pipe with an error. */
function readSome(descriptor: number, buffer: Buffer): number {
  for (;;) {
    try {
      return fs().readSync(descriptor, buffer);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'EOF') return 0;
      if (code !== 'EAGAIN') throw new InputError(`cannot read the file: ${reasonFor(error)}`);
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MILLISECONDS);
    }
  }
}

/** All reads share it, because a secrets directory has many small files. */
let buffer: Buffer | undefined;

/** Reads in chunks, because a pipe or device has no size and may never end. */
function readUpTo(descriptor: number, limitMiB: number): Buffer {
  const chunks: Buffer[] = [];
  buffer ??= Buffer.allocUnsafe(CHUNK);
  for (let total = 0; total <= limitMiB * MIB;) {
    const size = readSome(descriptor, buffer);
    if (size === 0) return Buffer.concat(chunks);
    chunks.push(Buffer.from(buffer.subarray(0, size)));
    total += size;
  }
  throw new InputError(`the file is larger than the limit of ${limitMiB} MiB`);
}

/** Returns `undefined` if there is no such file. Throws an `InputError`. */
export function readBytes(path: string, limitMiB = MAX_FILE_MIB): Buffer | undefined {
  let descriptor: number | undefined;
  try {
    descriptor = fs().openSync(withHome(path), 'r');
    return readUpTo(descriptor, limitMiB);
  } catch (error) {
    if (error instanceof InputError) throw error;
    if (isMissing(error)) return undefined;
    throw new InputError(`cannot read the file: ${reasonFor(error)}`);
  } finally {
    if (descriptor !== undefined) fs().closeSync(descriptor);
  }
}

/** Standard input can be read only once, so its bytes are kept for later parses. */
export function readStandardInput(): Buffer {
  return shared('standardInput', () => readUpTo(0, MAX_FILE_MIB));
}

/**
 * Whether it is impossible to check for a file, because it is in another user's directory or in a missing home
 * directory.
 */
export function isInaccessible(path: string): boolean {
  try {
    fs().lstatSync(withHome(path), { throwIfNoEntry: false });
    return false;
  } catch (error) {
    return error instanceof InputError || (error as NodeJS.ErrnoException).code === 'EACCES';
  }
}

/** The canonical path, which is the same for all paths to one file or directory. */
export function realPath(path: string): string {
  try {
    return fs().realpathSync.native(withHome(path));
  } catch {
    return ignoreInvalid(() => absolutePath(path)) ?? path;
  }
}

/** Returns `undefined` for a missing file, in a directory that cannot be entered, and for a link that loops. */
export function statsOf(path: string, how: 'statSync' | 'lstatSync' = 'statSync'): BigIntStats | undefined {
  try {
    return fs()[how](withHome(path), { throwIfNoEntry: false, bigint: true });
  } catch {
    return undefined;
  }
}

export function isDirectory(path: string): boolean {
  return statsOf(path)?.isDirectory() === true;
}

/** Whether a file is missing because it, or a directory on the way to it, is a link whose target is gone. */
export function isBehindBrokenLink(path: string): boolean {
  try {
    const full = absolutePath(path);
    const stats = fs().lstatSync(full, { throwIfNoEntry: false });
    if (stats) return stats.isSymbolicLink() && !fs().statSync(full, { throwIfNoEntry: false });
    return paths().dirname(full) !== full && isBehindBrokenLink(paths().dirname(full));
  } catch {
    return false;
  }
}
