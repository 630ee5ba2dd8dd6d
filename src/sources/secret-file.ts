import { Refusal } from '../errors.js';
import { MAX_SECRET_MIB } from '../limits.js';
import { excerpt } from '../text/echo.js';
import { readText } from './read-text.js';

/** People put the secret itself into `NAME_FILE`, so only what is plainly a path may be repeated. */
function isPlainlyAPath(text: string): boolean {
  return /^(~|\.{0,2}|[A-Za-z]:)[\\/][^+=]*$/.test(text);
}

/** The file's text, less one final newline. */
export function readSecretFile(path: string): string {
  try {
    const text = readText(path, MAX_SECRET_MIB);
    if (text === undefined) throw new Refusal('no such file');
    return text.replace(/\r?\n$/, '');
  } catch (error) {
    if (!(error instanceof Refusal) || !isPlainlyAPath(path)) throw error;
    throw new Refusal(`${excerpt(path, 200)}: ${error.message}`);
  }
}
