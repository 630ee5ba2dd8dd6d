// The home directory and the working directory, either of which a process may lack.
import { InputError } from './errors.js';
import { os, paths } from './node.js';

/**
 * `$HOME`, or else the directory that the system reports. With `HOME=`, Node's own `homedir()` returns an empty string.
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

/** As `path.resolve`, with `~`. It throws an `InputError` if it needs a directory that is not there. */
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
