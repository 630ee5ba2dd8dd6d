import { MAX_NESTING } from '../../model/limits.js';
import parsers from './parsers.cjs';
import { deeper, Malformed, tooDeep, type Tree } from './tree.js';

const STRINGS = [
  /"""[^"\\]*(?:(?:\\[^]|"(?!""))[^"\\]*)*"{3,5}/,
  /'''[^]*?'{3,5}/,
  /"[^"\\]*(?:\\.[^"\\]*)*"/,
  /'[^']*'/,
];
const TOKEN = new RegExp(
  [...STRINGS, /#.*/, /[=[\]{},]/, /[\w.:+-]+(?: \d\d:[\w.:+-]+)?/].map(({ source }) => source).join('|'),
  'g',
);

/**
 * Puts quotes around every bare value of a valid document. The parser would make 1.1 of `1.10` and a day in March of
 * `2023-02-30`, and a field's type must see what was written.
 */
function quoteBareValues(text: string): string {
  const open: string[] = [];
  let atValue = false;
  return text.replace(TOKEN, (token) => {
    if (token.startsWith('#')) return token;
    const wasAtValue = atValue;
    if (token === '{' || token === '[') open.push(wasAtValue ? token : 'header');
    if (token === '}' || token === ']') open.pop();
    atValue = token === '=' || ((token === '[' || token === ',') && open.at(-1) === '[');
    return wasAtValue && /^[\w+-]/.test(token) ? `'${token}'` : token;
  });
}

function toTree(value: unknown, depth: number): Tree {
  if (typeof value === 'string') return value;
  const inner = deeper(depth);
  if (Array.isArray(value)) return { items: value.map((item) => toTree(item, inner)) };
  return {
    pairs: Object.entries(value as object).map(([key, item]) => ({ key, value: toTree(item, inner) })),
  };
}

/** A key dotted so far past the limit that the parser would take seconds over it. */
const ENDLESS_KEY = /^[ \t]*\[*[\w"'-](?:[\w"' \t-]*\.(?!\.)){1000}[\w"' \t.-]*[=\]]/m;

export function readToml(text: string): Tree {
  if (ENDLESS_KEY.test(text)) throw tooDeep();
  const { parse, TomlError } = parsers.toml();
  try {
    parse(text, { integersAsBigInt: true, maxDepth: MAX_NESTING });
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    // The first line is a fixed phrase; the rest quotes the file.
    const cause = error.message.split('\n', 1)[0]?.replace('Invalid TOML document: ', '') ?? '';
    if (cause.includes('nested')) throw tooDeep();
    throw new Malformed('TOML', error.line, cause.includes('redefine') ? 'duplicate key or table' : cause);
  }
  return toTree(parse(quoteBareValues(text)), 0);
}
