// Finds the home directory and the working directory. A process may have neither.
import { InputError } from './errors.js';
import { os, paths } from './node.js';

/**
 * Returns `$HOME`, or else the directory that the system reports. With `HOME=`, Node's own `homedir()` returns an empty
 * string.
 */
export function homeDirectory(): string | undefined {
  try {
    return process.env.HOME || os().homedir() || os().userInfo().homedir || undefined;
  } catch {
    return undefined;
  }
}

/** Expands `~/a` to `/home/me/a`. A shell does this only at the start of an argument, and nothing does it in a file. */
export function withHome(path: string): string {
  if (!/^~($|[/\\])/.test(path)) return path;
  const home = homeDirectory();
  if (home === undefined) throw new InputError('~ cannot be expanded, because there is no home directory');
  return home + path.slice(1);
}

/**
 * Works like `path.resolve`, and also expands `~`. Throws an `InputError` if the working or home directory is needed
 * and does not exist.
 */
export function absolutePath(directory: string, path = ''): string {
  const parts = [directory, path].map(withHome);
  try {
    return paths().resolve(...parts);
  } catch {
    throw new InputError('the working directory does not exist any more');
  }
}

/**
 * The directory that a file's relative paths start from. For a pipe, such as `/dev/fd/63`, it is the working directory.
 */
export function directoryOfFile(path: string): string {
  return /^\/(dev\/stdin|(dev|proc\/\w+)\/fd\/\d+)$/.test(path) ? '.' : paths().dirname(path);
}
