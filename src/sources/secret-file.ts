import { Refusal } from '../errors.js';
import { MAX_SECRET_MIB } from '../limits.js';
import { excerpt } from '../text/echo.js';
import { readText } from './read-text.js';

/** The file's text, less one final newline. */
export function readSecretFile(path: string): string {
  const text = readText(path, MAX_SECRET_MIB);
  if (text === undefined) throw new Refusal('no such file');
  return text.replace(/\r?\n$/, '');
}

/** Adds the path to a refusal. People put the secret itself into `NAME_FILE`, so it must plainly be a path. */
export function namingPath<T>(path: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof Refusal) || !/^(~|\.{0,2}|[A-Za-z]:)[\\/][^+=]*$/.test(path)) throw error;
    throw new Refusal(`${excerpt(path, 200)}: ${error.message}`);
  }
}
