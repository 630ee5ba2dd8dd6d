// The home folder and the working directory, either of which a process may lack.
import { Refusal } from './errors.js';
import { os, paths } from './node.js';

/** `$HOME`, else what the system says. With `HOME=`, Node's own `homedir()` gives an empty text. */
export function homeFolder(): string | undefined {
  try {
    return process.env.HOME || os().homedir() || os().userInfo().homedir || undefined;
  } catch {
    return undefined;
  }
}

/** `~/a` gives `/home/me/a`. A shell does this only at the start of a word, and nothing does it in a file. */
export function withHome(path: string): string {
  if (!/^~($|[/\\])/.test(path)) return path;
  const home = homeFolder();
  if (home === undefined) throw new Refusal('there is no home folder for ~ to stand for');
  return home + path.slice(1);
}

/** As `path.resolve`, with `~`. It throws a `Refusal` if it needs a folder that is not there. */
export function absolutePath(directory: string, path = ''): string {
  const parts = [directory, path].map(withHome);
  try {
    return paths().resolve(...parts);
  } catch {
    throw new Refusal('the working directory does not exist any more');
  }
}

/** The folder that a file's relative paths start from. What a shell names for a pipe, such as `/dev/fd/63`, has none. */
export function folderOfFile(path: string): string {
  return /^\/(dev\/stdin|(dev|proc\/\w+)\/fd\/\d+)$/.test(path) ? '.' : paths().dirname(path);
}
