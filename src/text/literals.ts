// Writes values as JavaScript source, and strings as regular expressions, with safe escaping.
import { printable } from './echo.js';

export type Item = string | number | boolean;

/** Source code, as opposed to a value that must be written as a string literal. */
export class Code {
  constructor(readonly text: string) {}
}

export function isIdentifier(name: string): boolean {
  return new RegExp(String.raw`^[\p{ID_Start}_$][\p{ID_Continue}$]*$`, 'u').test(name);
}

function quoteString(text: string): string {
  const json = printable(JSON.stringify(text));
  const prefersDouble = text.includes("'") && !text.includes('"');
  const requoted = (part: string): string => ({ '\\"': '"', "'": "\\'" })[part] ?? part;
  return prefersDouble ? json : `'${json.slice(1, -1).replace(/\\.|'/g, requoted)}'`;
}

export function literalOf(value: Item | readonly Item[] | Code | null): string {
  if (value instanceof Code) return value.text;
  if (typeof value === 'object' && value !== null) return `[${value.map(literalOf).join(', ')}]`;
  return typeof value === 'string' ? quoteString(value) : Object.is(value, -0) ? '-0' : String(value);
}

/** A property's name, in quotes unless it is an identifier. */
export function keyOf(name: string): string {
  return isIdentifier(name) ? name : quoteString(name);
}

/** Escapes a string so that a regular expression matches it literally. */
export function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
}
