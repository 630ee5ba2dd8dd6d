// Splits a command line into words as a shell does. Nothing is expanded or run.

/** How a shell quotes. */
export interface Quoting {
  /** The escape character. */
  readonly escape: string;
  /** The characters that it escapes inside each kind of quote. Outside quotes it escapes any. */
  readonly escapes: Readonly<Record<string, RegExp | undefined>>;
  /** Whether two quotes inside quotes stand for one. */
  readonly doubles?: boolean;
}

export const POSIX: Quoting = { escape: '\\', escapes: { '"': /["\\$`\n]/ } };

export interface ShellLine {
  /** Without their quotes. The last is empty if the line ends in a space. */
  readonly words: string[];
  /** The quote that is still open at the end, or `''`. */
  readonly openQuote: string;
  /** How many words come before the first pipe, redirection, comment or the like. */
  readonly commandLength: number;
  /** The indexes of the words that the shell takes for a redirection, as in `2>/dev/null` and `> out`. */
  readonly redirections: ReadonlySet<number>;
}

export function splitLine(line: string, { escape, escapes, doubles }: Quoting = POSIX): ShellLine {
  const words: string[] = [];
  let word: string | undefined;
  let quote = '';
  let commandLength = Infinity;
  const redirections = new Set<number>();
  for (let i = 0; i < line.length; i++) {
    const char = line.charAt(i);
    const next = line.charAt(i + 1);
    const isEscape = char === escape && (quote === '' || escapes[quote]?.test(next));
    if (isEscape || (doubles && char === quote && next === quote)) {
      if (next !== '\n') word = (word ?? '') + next;
      i++;
    } else if (char === quote || (quote === '' && (char === '"' || char === "'"))) {
      quote = quote === '' ? char : '';
      word ??= '';
    } else if (quote === '' && /\s/.test(char)) {
      if (word !== undefined) words.push(word);
      word = undefined;
    } else {
      const endsCommand =
        quote === '' && (/[|&;]/.test(char) || (word === undefined && /^(#|\d?>|<[\s<])/.test(char + next)));
      if (endsCommand) commandLength = Math.min(commandLength, words.length + Number(word !== undefined));
      const [operator, space] =
        (word === undefined && /^[\d&*]?(?:<+|>+&?)(\s?)/.exec(line.slice(i, i + 6))) || [];
      if (operator) redirections.add(words.length);
      if (space) redirections.add(words.length + 1);
      word = (word ?? '') + char;
    }
  }
  return { words: [...words, word ?? ''], openQuote: quote, commandLength, redirections };
}
