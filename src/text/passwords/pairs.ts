// Finds `password=...` alone, in a query string, or in an ODBC, ADO.NET, JDBC or libpq connection string.
import { END_OF_STRING, nextMatch, startOfJson, type Span } from './span.js';

const KEY = /(?:password|passwd|pwd|accountkey|sharedaccesskey|sharedaccesssignature)(?: = ?|=)/gi;

/** Matches pairs that are not passwords: a boolean such as `usePassword=true`, and the shell's `PWD=/home/me`. */
const NO_PASSWORD = /^\w+=(?:[Tt]rue|[Ff]alse)(?![^\s&;,])|^PWD=(?:\/[\w./-]*|[A-Z]:\\[\w.\\-]*)$/;

/** Matches a value in braces or quotes. Inside it, the closing character is doubled or escaped. */
const ENCLOSED = /\{(?:[^}]|\}\}){0,999}\}|"(?:[^"]|""){0,999}"|'(?:[^'\\]|\\.|''){0,999}'/y;

/**
 * Where a value ends, by the separator before its key. A password may contain that separator, so another key must
 * follow it.
 */
const ENDS: Readonly<Record<string, string>> = {
  '?': String.raw`&[\w.-]{1,60}=|\s`,
  '&': String.raw`&[\w.-]{1,60}=|\s`,
  ';': String.raw`; ?[a-z][\w .-]{0,60}=|;$`,
  ',': String.raw`,[a-z]\w{0,60}=|\s`,
  ' ': String.raw`\s`,
};

/** The first key has no separator before it, so the one after it is used. */
function separatorAt(line: string, key: number): string {
  const before = line.slice(Math.max(0, key - 100), key);
  const sign = /([?&,]|; ?| )(?:[\w.-]*|(?<=; ?)\w+ )$/.exec(before)?.[1];
  const after = line.slice(key, key + 1000);
  return (sign ?? /[;&, ](?= ?[a-z][\w .-]{0,60}=)/i.exec(after)?.[0] ?? ' ').charAt(0);
}

export function* passwordsInPairs(line: string): Generator<Span, void> {
  if (line.search(KEY) < 0) return;
  const keys = new RegExp(KEY);
  const json = startOfJson(line);
  for (let match = keys.exec(line); match; match = keys.exec(line)) {
    const start = keys.lastIndex;
    ENCLOSED.lastIndex = start;
    const from = ENCLOSED.test(line) ? ENCLOSED.lastIndex : start;
    const separator = separatorAt(line, match.index);
    const ends = new RegExp(ENDS[separator] + (json < match.index ? `|${END_OF_STRING}` : ''), 'gi');
    const end = nextMatch(ends, line, from);
    const isOther =
      NO_PASSWORD.test(line.slice(match.index, end)) && !(separator === ';' && match[0] === 'PWD=');
    if (end > start && !isOther) yield [start, end];
    keys.lastIndex = end;
  }
}
