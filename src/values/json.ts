// A JSON parser that keeps text and line numbers. JSON.parse would round `9223372036854775807`, turn `1.10` into 1.1,
// and silently keep the last of two equal keys.
import { InputError } from '../errors.js';
import { increaseDepth, Malformed, type Pair, type Tree } from './tree.js';

const COMMENT = /\/\/[^\n]*|\/\*[^]*?\*\//y;
const LITERAL = /(?:-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null)(?![\w.:+-])/y;

class JsonReader {
  readonly #text: string;
  #at = 0;
  #line = 1;
  /**
   * The line of the first string that contains a line break. If a later error occurs, that string probably lacks its
   * closing quote.
   */
  #openQuote: number | undefined;

  constructor(text: string) {
    this.#text = text;
  }

  readDocument(): Tree {
    const tree = this.#peek() === '' ? null : this.#readValue(0);
    if (this.#peek() !== '') this.#reject('more text follows the end; check the brackets');
    return tree;
  }

  #readValue(depth: number): Tree {
    const first = this.#peek();
    if (first === '"') return this.#readString();
    if (first === '{')
      return { pairs: this.#readMembers('}', increaseDepth(depth), (inner) => this.#readPair(inner)) };
    if (first === '[') return this.#readList(increaseDepth(depth));
    const literal = this.#take(LITERAL);
    if (literal) return literal === 'null' ? null : { literal };
    return this.#reject(/[,:\]}]/.test(first) ? 'a value is missing' : 'a string needs double quotes');
  }

  #readList(depth: number): Tree {
    const start = this.#line;
    const lines: number[] = [];
    const items = this.#readMembers(']', depth, (inner) => {
      lines.push(this.#line);
      return this.#readValue(inner);
    });
    return { items, lines: this.#line === start ? undefined : lines.slice() };
  }

  #readPair(depth: number): Pair {
    if (this.#peek() !== '"') this.#reject('expected a key in double quotes');
    const line = this.#line;
    const key = this.#readString();
    if (this.#peek() !== ':') this.#reject('a colon is missing after the key');
    this.#at++;
    return { key, line, value: this.#readValue(depth) };
  }

  #readMembers<T>(close: string, depth: number, read: (depth: number) => T): T[] {
    const members: T[] = [];
    this.#at++;
    while (this.#peek() !== close) {
      members.push(read(depth));
      if (this.#peek() === ',') this.#at++;
      else if (this.#peek() !== close) this.#reject(`a comma or "${close}" is missing`);
    }
    this.#at++;
    // A copy of an array has no spare capacity, which saves memory in a large file.
    return members.slice();
  }

  #readString(): string {
    const text = this.#text;
    let end = this.#at + 1;
    while (end < text.length && text[end] !== '"') end += text[end] === '\\' ? 2 : 1;
    if (end >= text.length) this.#reject('a quote is not closed');
    const written = text.slice(this.#at, end + 1);
    const decoded = written.includes('\\') ? this.#unescape(written) : written.slice(1, -1);
    if (written.includes('\n')) this.#openQuote ??= this.#line;
    this.#advancePast(written);
    return decoded;
  }

  #unescape(written: string): string {
    // A literal tab or line break is allowed in a string, but not after a backslash.
    const strict = written.replace(/\\[^]|[^ -\uffff]/g, (part) =>
      part.length === 1 ? JSON.stringify(part).slice(1, -1) : part,
    );
    try {
      return JSON.parse(strict) as string;
    } catch {
      return this.#reject('a backslash starts no known escape; write it twice');
    }
  }

  /** The next character that is not a space or comment, or `''` at the end. */
  #peek(): string {
    for (;;) {
      const char = this.#text.charAt(this.#at);
      if (char === '\n') this.#line++;
      if (char === ' ' || char === '\n' || char === '\t' || char === '\r') this.#at++;
      else if (char !== '/' || !this.#take(COMMENT)) return char;
    }
  }

  #take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.#at;
    const token = pattern.test(this.#text) ? this.#text.slice(this.#at, pattern.lastIndex) : undefined;
    if (token) this.#advancePast(token);
    return token;
  }

  #advancePast(token: string): void {
    this.#at += token.length;
    for (let i = token.indexOf('\n'); i >= 0; i = token.indexOf('\n', i + 1)) this.#line++;
  }

  #reject(reason: string): never {
    if (this.#openQuote) throw new Malformed('JSON', this.#openQuote, 'a quote is not closed');
    const next = this.#text.slice(this.#at, this.#at + 2);
    if (next === '')
      throw new Malformed('JSON', this.#text.trimEnd().split('\n').length, 'the file ends too early');
    if (/^['\u2018\u201c]/.test(next)) reason = 'write straight double quotes, not single or curly ones';
    if (next.startsWith('#')) reason = 'a comment starts with //';
    throw new Malformed('JSON', this.#line, next === '/*' ? 'a comment is not closed' : reason);
  }
}

/** Parses JSON. Comments and trailing commas are allowed. */
export function readJson(text: string): Tree {
  return new JsonReader(text).readDocument();
}

/**
 * Parses JSON from a flag or environment variable. An error never repeats the input, because any part of it may be a
 * secret.
 */
export function readJsonText(text: string): Tree {
  try {
    const tree = readJson(text);
    if (tree === null && text.trim() !== 'null') throw new InputError('expected JSON, got nothing');
    return tree;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const message = error instanceof Malformed ? `not valid JSON: ${error.reason}` : error.message;
    throw new InputError(message.replace('the file', 'the text'));
  }
}

/** Whether a text is a list or object in strict JSON. */
export function isJsonCollection(text: string): boolean {
  try {
    return typeof JSON.parse(text) === 'object';
  } catch {
    return false;
  }
}
