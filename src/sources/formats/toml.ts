import { InputError } from '../../errors.js';
import { MAX_NESTING, MAX_TOML_TABLES, theLimit } from '../../limits.js';
import { increaseDepth, Malformed, nestingLimitError, type Pair, type Tree } from '../../values/tree.js';
import parsers from '../parsers.cjs';

const STRINGS = [
  /"""[^"\\]*(?:(?:\\[^]|"(?!""))[^"\\]*)*(?:"{3,5}|$)/,
  /'''[^]*?(?:'{3,5}|$)/,
  /"[^"\\\n]*(?:\\.[^"\\\n]*)*"?/,
  /'[^'\n]*'?/,
];
const TOKEN = new RegExp(
  [...STRINGS, /#[^\n]*/, /[=[\]{},\n]/, /[\w.:+-]+(?: \d\d:[\w.:+-]+)?/]
    .map(({ source }) => source)
    .join('|'),
  'g',
);

/** The key that holds the line number of a table's header. Unicode reserves these two characters for internal use. */
const LINE_KEY = '\ufdd0\ufdef';
/** Matches the prefix that `markScalar` adds to every string. */
const MARKED = /^(\d*)([=:])/;

/**
 * Turns a scalar into a string that starts with its line number. `=` follows for a number or boolean, and `:` for
 * anything else.
 */
function markScalar(token: string, line: number | ''): string {
  if (/^["']/.test(token)) return token.replace(/^("{3}\n?|'{3}\n?|.)/, (start) => `${start}${line}:`);
  return `'${line}${/^\d+[-:]/.test(token) ? ':' : '='}${token}'`;
}

/**
 * Rewrites a document so that the parser keeps line numbers and the text of bare values. It would otherwise turn `1.10`
 * into 1.1, and `2023-02-30` into a day in March. Every scalar becomes a string, so any number in the result is a line
 * number: `a = []` becomes `a = [3, []]`, and a table gets a key for the line of its header.
 */
function annotate(text: string): string {
  const open: { bracket: string; closer: string }[] = [];
  const pieces: string[] = [];
  let tables = 0;
  let line = 1;
  let copied = 0;
  let previous = '';
  let afterHeader = '';
  let done = '';
  for (const { 0: token, index } of `${text}\n`.matchAll(TOKEN)) {
    const hasKey = previous === '=';
    const atValue = hasKey || ((previous === '[' || previous === ',') && open.at(-1)?.bracket === '[');
    let written = token;
    if (token === '\n') {
      written += afterHeader;
      afterHeader = '';
    } else if (token === '{' || token === '[') {
      open.push({ bracket: atValue ? token : 'header', closer: hasKey ? ']' : '' });
      if (hasKey) written = `[${line},${token}`;
      if (atValue && ++tables > MAX_TOML_TABLES)
        throw new InputError(`the file has more than ${theLimit(MAX_TOML_TABLES)} tables and arrays`);
    } else if (token === '}' || token === ']') {
      if (open.at(-1)?.bracket === 'header') afterHeader = `'${LINE_KEY}'=${line}\n`;
      written += open.pop()?.closer ?? '';
    } else if (atValue && /^[\w"'.+-]/.test(token)) {
      written = markScalar(token, hasKey ? line : '');
    }
    if (token !== '\n' && !token.startsWith('#')) previous = token;
    if (token.includes('\n')) line += token.split('\n').length - 1;
    if (written === token) continue;
    pieces.push(text.slice(copied, index), written);
    copied = index + token.length;
    // Join the pieces now and then, because millions of short strings use much more memory than their text.
    if (pieces.length > 10_000) done += pieces.splice(0).join('');
  }
  return done + pieces.join('') + text.slice(copied);
}

/** The line of a pair's value, or of a table's header or first key. */
function lineOf(value: unknown): number | undefined {
  if (typeof value === 'string') return Number(MARKED.exec(value)?.[1]) || undefined;
  if (typeof value !== 'object' || value === null) return value as number | undefined;
  return lineOf(Reflect.get(value, LINE_KEY) ?? Object.values(value)[0]);
}

function toTree(value: unknown, depth: number): Tree {
  if (typeof value === 'string') {
    const [mark = '', , kind] = MARKED.exec(value) ?? [];
    return kind === '=' ? { literal: value.slice(mark.length) } : value.slice(mark.length);
  }
  if (Array.isArray(value) && typeof value[0] === 'number') return toTree(value[1], depth);
  const inner = increaseDepth(depth);
  if (Array.isArray(value)) {
    const lines = typeof value[0] === 'object' ? value.map(lineOf) : undefined;
    return { items: value.map((item) => toTree(item, inner)), lines };
  }
  const table = value as Record<string, unknown>;
  const keys = Object.keys(table).filter((key) => typeof table[key] !== 'number');
  return {
    pairs: keys.map((key): Pair => ({ key, value: toTree(table[key], inner), line: lineOf(table[key]) })),
  };
}

/** Clearer messages for those of the parser that do not name the cause. */
const CAUSES: readonly (readonly [RegExp, string])[] = [
  [/redefine/, 'duplicate key or table'],
  [/invalid value|numeric literal|invalid number/, 'a value is missing, or it is a string and needs quotes'],
  [/leading zero/, 'a number cannot start with 0; put it in quotes'],
  [/escape/, 'bad escape in double quotes; use single quotes'],
  [/character in key|end of key/, 'expected key = value, with quotes around a key that has spaces'],
];

/** Matches a key with so many dots that the parser would need seconds to reject it. */
const ENDLESS_KEY = /^[ \t]*\[*[\w"'-](?:[\w"' \t-]*\.(?!\.)){1000}[\w"' \t.-]*[=\]]/m;

export function readToml(text: string): Tree {
  if (ENDLESS_KEY.test(text)) throw nestingLimitError();
  const annotated = annotate(text);
  const { parse, TomlError } = parsers.toml();
  try {
    parse(text, { integersAsBigInt: true, maxDepth: MAX_NESTING });
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    // The first line is a fixed phrase; the rest quotes the file.
    const phrase = error.message.split('\n', 1)[0]?.replace('Invalid TOML document: ', '') ?? '';
    if (phrase.includes('nested')) throw nestingLimitError();
    throw new Malformed('TOML', error.line, CAUSES.find(([pattern]) => pattern.test(phrase))?.[1] ?? phrase);
  }
  return toTree(parse(annotated), 0);
}
