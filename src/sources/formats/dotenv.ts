// Parses an env file. The dotenv package reports no line numbers, silently skips what it cannot read, and cuts a value
// at any `#`. This parser sets `invalidReason` on a value that is ambiguous.
import { isJsonCollection } from '../../values/json.js';

/** One statement of an env file. */
export interface Statement {
  readonly line: number;
  /** Missing if the statement is not an assignment. */
  readonly name: string | undefined;
  /** The value, or the whole statement if it is not an assignment. */
  readonly text: string;
  /** The quote around the value, or `''`. */
  readonly quote: string;
  /** Why the value is ambiguous. It is reported only if the program reads this variable. */
  invalidReason?: string | undefined;
}

type Value = Omit<Statement, 'line' | 'name'> & { readonly last: number };

/** dotenv also accepts `NAME: value`, but a shell does not. */
const START = /^\s*(?:export\s+)?([\w.-]+)(\s*=|:\s)/;
const LINE_END = /\s*(?:#|$)/y;

/** `C:\new`, `.\reports` or `%TEMP%\new`. */
const WINDOWS_PATH = /(?:^|[=;,"])(?:[A-Za-z]:|\.\.?|~|%\w+%)\\[nr]| [A-Za-z]:\\[nr][a-z]/;

const UNCLOSED = 'the quote is not closed, or text follows it';
const INNER_QUOTES =
  'tools disagree on these quotes inside quotes; put the other kind around the whole value';

/** Whether only a comment, or nothing, follows `index`. */
function endsAt(line: string, index: number): boolean {
  LINE_END.lastIndex = index;
  return LINE_END.test(line);
}

/** The first few places where a quote could close the value. */
function findClosingQuotes(line: string, quote: string): number[] {
  const found: number[] = [];
  for (let at = line.indexOf(quote); at >= 0 && found.length < 20; at = line.indexOf(quote, at + 1)) {
    const escaped = quote === '"' && line[at - 1] === '\\' && line[at - 2] !== '\\';
    if (!escaped && endsAt(line, at + 1)) found.push(at);
  }
  return found;
}

/** Splits a text at each quote that is not escaped. */
function betweenQuotes(text: string, quote: string): string[] {
  return text.split(new RegExp(`(?<!\\\\)${quote}`));
}

/** Whether quotes inside quotes look like several values, as in `"a","b"`, or like a shell's way to write one quote. */
function joinsValues(inside: string, quote: string): boolean {
  if (quote !== '"' && inside.includes(`\\${quote}`)) return true;
  const parts = betweenQuotes(inside, quote);
  const isJoint = (part: string, i: number): boolean =>
    i % 2 === 1 && /^$|^[\s,;:=|"']|[\s,;:=|"']$/.test(part);
  return parts.length % 2 === 1 && parts.some(isJoint) && !isJsonCollection(inside);
}

function checkEscapes(inside: string): string | undefined {
  const hasLineEnd = /\\[nr]/.test(inside);
  const isDoubtful =
    (hasLineEnd && (WINDOWS_PATH.test(inside) || /\\[^nr"]/.test(inside))) ||
    (/\\[nr"]/.test(inside) && betweenQuotes(inside, '"').length > 1) ||
    /\\\\"|\\\n/.test(inside) ||
    (/\\[$`]/.test(inside) && !/^[A-Za-z]:\\/.test(inside));
  return isDoubtful ? 'tools disagree on this backslash in double quotes; use single quotes' : undefined;
}

function unescapeValue(inside: string, quote: string, last: number): Value {
  const invalidReason = joinsValues(inside, quote) ? INNER_QUOTES : undefined;
  if (quote !== '"') return { text: inside, quote, invalidReason, last };
  const text = inside.replace(/\\([nr"])/g, (_, char: string) => ({ n: '\n', r: '\r' })[char] ?? char);
  return { text, quote, invalidReason: invalidReason ?? checkEscapes(inside), last };
}

/** Whether the text between two closing quotes is a comment, and not the rest of the value as in `"a" #b"`. */
function isComment(text: string, quote: string): boolean {
  const withoutApostrophes = text.replace(/(?<=\w)'(?=\w)/g, '');
  const isPaired = withoutApostrophes.split(quote).length % 2 === 0;
  return /^\s/.test(text) && (isPaired || /^\s+# +\S+ +\S+/.test(text));
}

/** Reads a quoted value. `rest` is its start, which is on the line with the index `first`. */
function readQuotedValue(rest: string, lines: readonly string[], first: number): Value {
  const quote = rest.charAt(0);
  const failure = (invalidReason: string): Value => ({ text: '', quote, invalidReason, last: first });
  let before = '';
  for (let i = first; i < lines.length; i++) {
    const line = i === first ? rest.slice(1) : (lines[i] ?? '');
    const ends = findClosingQuotes(line, quote);
    const json =
      i === first && ends.length > 1 ? ends.find((end) => isJsonCollection(line.slice(0, end))) : undefined;
    const end = json ?? ends[0];
    const hasQuotes = betweenQuotes(line.slice(0, end), quote).length > 1;
    // Across lines, a stray quote means that this value was never closed and another has begun.
    if (hasQuotes && (i > first || end === undefined)) break;
    if (end === undefined) {
      before += `${line}\n`;
      continue;
    }
    const hasComment = !hasQuotes && isComment(line.slice(end + 1, ends.at(-1)), quote);
    if (json === undefined && ends.length > 1 && !hasComment)
      return failure(i > first ? UNCLOSED : INNER_QUOTES);
    return unescapeValue(before + line.slice(0, end), quote, i);
  }
  return failure(UNCLOSED);
}

function readUnquotedValue(rest: string, last: number): Value {
  const comment = rest.indexOf('#');
  const invalidReason =
    comment >= 0 && !/\s/.test(rest.charAt(comment - 1))
      ? '"#" may start a comment or belong to the value; quote the value, or put a space before the comment'
      : undefined;
  return { text: (comment < 0 ? rest : rest.slice(0, comment)).trim(), quote: '', invalidReason, last };
}

/** Whether a line that is not an assignment looks like the rest of the value before it. */
function continues(line: string, { text, quote }: Statement): boolean {
  if (quote !== '')
    return line.split(quote).length % 2 === 0 || (line.startsWith(quote) && line.endsWith(quote));
  if (text === '') return /^["'[{-]/.test(line) && !/^\[[\w.-]+\]$/.test(line);
  return /^(-----BEGIN|[[{(])/.test(text) ? !/[\]})]$/.test(text) : /[\\,]/.test(text.slice(-1));
}

/** Whether the line directly after a value continues it, as when a tool has wrapped base64. */
function continuesBase64(line: string, { text, quote }: Statement): boolean {
  if (quote !== '' || !/^[A-Za-z\d+/]{4,}$/.test(text) || !/^[A-Za-z\d+/]+={0,2}$/.test(line)) return false;
  // A short word may be another program's variable without a value.
  if (/[+/]|==$/.test(line)) return true;
  const isName =
    /^[a-z]{3,}([A-Z][a-z]{2,})*\d?=$/.test(line) || (line.endsWith('=') && /^[\da-f]+$/i.test(text));
  return !isName && text.length >= 32 && line.length % 4 === 0 && /[a-z]/.test(line);
}

/** Parses the statements of an env file, skipping comments and blank lines. */
export function readStatements(content: string): Statement[] {
  const statements: Statement[] = [];
  const lines = content.split('\n');
  let latest: Statement | undefined;
  for (let i = 0; i < lines.length; i++) {
    const whole = lines[i] ?? '';
    if (endsAt(whole, 0)) continue;
    const [start = '', name, sign] = START.exec(whole) ?? [];
    const rest = whole.slice(start.length);
    const line = i + 1;
    const value =
      name && /^\s*["'`]/.test(rest)
        ? readQuotedValue(rest.trimStart(), lines, i)
        : readUnquotedValue(rest, i);
    i = value.last;
    const isAssignment = sign?.endsWith('=') === true;
    const goesOn =
      latest &&
      ((name === undefined && continues(whole.trim(), latest)) ||
        (latest.line === line - 1 && continuesBase64(whole.trim(), latest)));
    if (latest && goesOn) {
      latest.invalidReason ??= `the value seems to continue on line ${line}; put one pair of quotes around all of it`;
    }
    if (isAssignment) {
      latest = { line, name, text: value.text, quote: value.quote, invalidReason: value.invalidReason };
      statements.push(latest);
      continue;
    }
    statements.push({ line, name: undefined, text: whole, quote: '' });
  }
  return statements;
}
