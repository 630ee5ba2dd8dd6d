/** Turns a field's path, joined by `-` as in `remote-auth-userName`, into a name. */
export type Renamer = (name: string) => string;

// Comparing is much faster than changing the case, and serves for nearly every name.
const isUpper = (char = ''): boolean =>
  char <= '~' ? char >= 'A' && char <= 'Z' : char !== char.toLowerCase();
const isLower = (char = ''): boolean =>
  char <= '~' ? char >= 'a' && char <= 'z' : char !== char.toUpperCase();

/** The words of one stretch between separators. */
function humps(chunk: string): string[] {
  if (chunk === chunk.toLowerCase() || chunk === chunk.toUpperCase()) return [chunk];
  const words: string[] = [];
  let start = 0;
  for (let i = 1; i < chunk.length; i++) {
    if (!isUpper(chunk[i])) continue;
    // The last capital of an acronym starts the next word, except in `IDs` and `IPv6`.
    const suffixed =
      (chunk[i + 1] === 's' && !isLower(chunk[i + 2])) ||
      (chunk[i + 1] === 'v' && /\d/.test(chunk.charAt(i + 2)));
    if (isUpper(chunk[i - 1]) && (!isLower(chunk[i + 1]) || suffixed)) continue;
    words.push(chunk.slice(start, i));
    start = i;
  }
  return [...words, chunk.slice(start)];
}

/** `SNSTopic-s3Bucket` gives `sns`, `topic`, `s3`, `bucket`. */
export function wordsOf(name: string): string[] {
  const words: string[] = [];
  for (const chunk of name.split(/[-_.\s]/)) {
    if (chunk !== '') for (const word of humps(chunk)) words.push(word.toLowerCase());
  }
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

/** `maxTimeout` gives `MAX_TIMEOUT`. This is the default for variables. */
export function screamingSnakeRenamer(): Renamer {
  return (name) => wordsOf(name).join('_').toUpperCase();
}

/** `maxTimeout` gives `max.timeout`. */
export function dotRenamer(): Renamer {
  return (name) => wordsOf(name).join('.');
}

/** Puts a word in front: `App` and `host` give `App-host`. A prefix that ends in a separator gets no other. */
export function prefixRenamer(prefix: string): Renamer {
  const start = '-_.'.includes(prefix.slice(-1)) ? prefix : `${prefix}-`;
  return (name) => start + name;
}

/** Applies the renamers from left to right. */
export function compositeRenamer(...renamers: readonly Renamer[]): Renamer {
  return (name) => renamers.reduce((renamed, renamer) => renamer(renamed), name);
}
