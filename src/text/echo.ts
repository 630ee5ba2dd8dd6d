import { maskPasswords } from './mask.js';

// Control characters, line separators, and the invisible marks that reorder or hide text.
// eslint-disable-next-line no-control-regex
const UNPRINTABLE = /[\x00-\x1f\x7f-\x9f\u061c\u200b\u200e\u200f\u2028-\u202e\u2066-\u2069\ufeff]/g;
const NAMED: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

/** Escapes line breaks and control characters, so that a string stays on one line and cannot control a terminal. */
export function printable(text: string): string {
  return text.replace(
    UNPRINTABLE,
    (char) => NAMED[char] ?? `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** Prepares input for a message: masks passwords, escapes control characters, and cuts it after `limit` characters. */
export function excerpt(input: string, limit = 60): string {
  const text = maskPasswords(input);
  if (text.length <= limit) return printable(text);
  return `${printable(text.slice(0, limit).replace(/[\ud800-\udbff]$/, ''))}...`;
}

/** Quotes input for a message: `80a` gives `"80a"`. */
export function quote(text: string): string {
  return `"${excerpt(text)}"`;
}

/** Escapes control characters except line breaks and tabs, and masks passwords. */
export function printableLines(text: string): string {
  return maskPasswords(text)
    .replace(/\r\n/g, '\n')
    .replace(/[^\n\t]+/g, printable);
}
