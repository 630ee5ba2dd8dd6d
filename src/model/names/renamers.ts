/** Turns a field's path, joined by `-` as in `remote-auth-userName`, into a name. */
export type Renamer = (name: string) => string;

// For ASCII, comparing characters is much faster than changing their case.
const isUpper = (char = ''): boolean =>
  char <= '~' ? char >= 'A' && char <= 'Z' : char !== char.toLowerCase();
const isLower = (char = ''): boolean =>
  char <= '~' ? char >= 'a' && char <= 'z' : char !== char.toUpperCase();

/**
 * Whether the capital at `i` continues an acronym. An acronym's last capital starts the next word, except in `IDs` and
 * `IPv6`.
 */
function continuesAcronym(chunk: string, i: number): boolean {
  const isSuffixed =
    (chunk[i + 1] === 's' && !isLower(chunk[i + 2])) ||
    (chunk[i + 1] === 'v' && /\d/.test(chunk.charAt(i + 2)));
  return isSuffixed || !isLower(chunk[i + 1]);
}

/** Splits a camelCase chunk and adds its words. */
function addCamelCaseWords(chunk: string, words: string[]): void {
  let start = 0;
  const hasLower = chunk !== chunk.toUpperCase();
  for (let i = 1; hasLower && i < chunk.length; i++) {
    if (!isUpper(chunk[i]) || (isUpper(chunk[i - 1]) && continuesAcronym(chunk, i))) continue;
    words.push(chunk.slice(start, i).toLowerCase());
    start = i;
  }
  if (chunk !== '') words.push(chunk.slice(start).toLowerCase());
}

/** `SNSTopic-s3Bucket` gives `sns`, `topic`, `s3`, `bucket`. */
export function wordsOf(name: string): string[] {
  const words: string[] = [];
  name.split(/[-_.\s]/).forEach((chunk) => addCamelCaseWords(chunk, words));
  return words;
}

/** `maxTimeout` gives `max-timeout`. This is the default for flags. */
export function kebabRenamer(): Renamer {
  return (name) => wordsOf(name).join('-');
}

/** `maxTimeout` gives `max_timeout`. */
export function snakeRenamer(): Renamer {
  return (name) => wordsOf(name).join('_');
}

/** `maxTimeout` gives `MAX_TIMEOUT`. This is the default for environment variables. */
export function screamingSnakeRenamer(): Renamer {
  return (name) => wordsOf(name).join('_').toUpperCase();
}

/** `maxTimeout` gives `max.timeout`. */
export function dotRenamer(): Renamer {
  return (name) => wordsOf(name).join('.');
}

/** Adds a prefix: `App` and `host` give `App-host`. No `-` is added if the prefix already ends in a separator. */
export function prefixRenamer(prefix: string): Renamer {
  const start = '-_.'.includes(prefix.slice(-1)) ? prefix : `${prefix}-`;
  return (name) => start + name;
}

/** Applies the renamers from left to right. */
export function compositeRenamer(...renamers: readonly Renamer[]): Renamer {
  return (name) => renamers.reduce((renamed, renamer) => renamer(renamed), name);
}
