import { InputError } from '../errors.js';
import { quote } from '../text/echo.js';
import type { Separator } from './collections.js';

/** A placeholder for a comma that must not split. It is a Unicode noncharacter, so input should not contain it. */
const KEPT_COMMA = '\uffff';

/** `*.{ts,js}` is one item, so the commas between a pair of braces are set aside. */
function protectCommasInBraces(text: string): string {
  if (!text.includes('{') || text.includes(KEPT_COMMA)) return text;
  const open: number[] = [];
  const pairs: { start: number; end: number }[] = [];
  for (const { 0: brace, index } of text.matchAll(/[{}]/g)) {
    const start = brace === '}' ? open.pop() : undefined;
    if (brace === '{') open.push(index);
    if (start === undefined) continue;
    while ((pairs.at(-1)?.start ?? -1) > start) pairs.pop();
    pairs.push({ start, end: index });
  }
  let result = '';
  for (const { start, end } of pairs) {
    result += text.slice(result.length, start) + text.slice(start, end).replaceAll(',', KEPT_COMMA);
  }
  return result + text.slice(result.length);
}

function splitAt(text: string, separator: string | RegExp): string[] {
  if (typeof separator === 'string' || !separator.source.includes('(')) return text.split(separator);
  // split() also returns what the pattern's groups captured.
  const stride = new RegExp(`${separator.source}|`, separator.flags).exec('')?.length ?? 1;
  return text.split(separator).filter((_, i) => i % stride === 0);
}

/** Splits at the separator, and trims the items. */
function splitPlain(text: string, separator: string | RegExp): string[] {
  const kept = protectCommasInBraces(text);
  const items = splitAt(kept, separator).map((item) => item.trim());
  return kept === text ? items : items.map((item) => item.replaceAll(KEPT_COMMA, ','));
}

/** A placeholder for a string in double quotes, with its index. This too is a noncharacter. */
const QUOTED = /\ufffe(\d+)\ufffe/g;

/** As in CSV, double quotes keep an item together, and `""` inside them is one quote. Other quotes are plain text. */
function splitQuoted(text: string, separator: string | RegExp): string[] {
  const strings: string[] = [];
  const marked = text.replace(/(?:"[^"]*")+/g, (string) => `\ufffe${strings.push(string) - 1}\ufffe`);
  return splitPlain(marked, separator).flatMap((item) => {
    const [, key, index] = /^([^=\ufffe]+=)?\ufffe(\d+)\ufffe$/.exec(item) ?? [];
    const parts = splitPlain(
      item.replace(QUOTED, (_, i: string) => strings[Number(i)] ?? ''),
      separator,
    );
    // The value in `etag="abc"` needs no quotes to stay together, so they are part of it.
    if (index === undefined || (key && parts.length === 1)) return parts.filter(Boolean);
    return (key ?? '') + (strings[Number(index)] ?? '').slice(1, -1).replaceAll('""', '"');
  });
}

/** Splits a string such as `a, b` into trimmed items. Without a separator, it is one item and is not trimmed. */
export function splitItems(text: string, separator: Separator): string[] {
  if (separator === false) return text === '' ? [] : [text];
  const hasQuotes = text.includes('"') && !text.includes('\ufffe');
  return hasQuotes ? splitQuoted(text, separator) : splitPlain(text, separator).filter(Boolean);
}

/** Puts an item in double quotes if it would not otherwise be read back as it is. */
export function quoteItem(item: string, separator: Separator): string {
  const [first, second] = splitItems(item, separator);
  return separator === false || (first === item && second === undefined)
    ? item
    : `"${item.replaceAll('"', '""')}"`;
}

/** Whether the first character opens a bracket that only the last one closes. */
function isEnclosed(text: string, open: string, close: string): boolean {
  let depth = 0;
  for (let i = 0; i < text.length; i++) {
    if (text[i] === open) depth++;
    else if (text[i] === close) depth--;
    if (depth <= 0) return i > 0 && i === text.length - 1;
  }
  return false;
}

/**
 * Matches JSON that lacks a bracket or has extra characters around it: `["a","b"`, `"a","b"]`, `'["a","b"]'`, `[1,2];`.
 */
const BROKEN_LIST = /^['"]?\[\s*(?:(?:"[^"]*"|'[^']*'|-?[\d.]+)\s*,|["'][^\]]*$)|^"[^"]*"\s*,[^[]*"\s*\]$/;
const BROKEN_MAP = /^['"]?\{\s*"[^"]*"\s*:/;

/** Rejects a string that looks like a list or map but is not JSON, because its brackets would end up in the items. */
export function checkNotBracketed(given: string, isMap: boolean): void {
  const text = given.trim();
  const looksLikeList = isEnclosed(text, '[', ']') && /,|^\[\s*["']/.test(text);
  const looksLikeMap = isEnclosed(text, '{', '}') && (isMap || /^\{\s*[\w.-]+\s*=[^]*,/.test(text));
  const isBroken = BROKEN_LIST.test(text) || (isMap && BROKEN_MAP.test(text));
  if (!looksLikeList && !looksLikeMap && !isBroken) return;
  const forms = isMap ? 'a=1,b=2 or JSON such as {"a":1}' : 'a,b or JSON such as ["a","b"]';
  throw new InputError(`expected ${forms}`, quote(given));
}
