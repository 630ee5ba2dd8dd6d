// A JSON parser that keeps text and line numbers. JSON.parse would round `9223372036854775807`, turn `1.10` into 1.1,
// and silently keep the last of two equal keys.
import { InputError } from '../errors.js';
import { deeper, Malformed, type Pair, type Tree } from './tree.js';

const BLANK = /[ \t\r\n]+|\/\/[^\n]*|\/\*[^]*?\*\//y;
const LITERAL = /(?:-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null)(?![\w.:+-])/y;

class JsonReader {
  readonly #text: string;
  #at = 0;
  #line = 1;
  /** The line of the first string that has a line break in it. If anything is wrong after it, it was not closed. */
  #openQuote: number | undefined;

  constructor(text: string) {
    this.#text = text;
  }

  document(): Tree {
    const tree = this.#peek() === '' ? null : this.#value(0);
    if (this.#peek() !== '') this.#reject('more text follows the end; check the brackets');
    return tree;
  }

  #value(depth: number): Tree {
    const first = this.#peek();
    if (first === '"') return this.#string();
    if (first === '{') return { pairs: this.#members('}', deeper(depth), (inner) => this.#pair(inner)) };
    if (first === '[') return this.#list(deeper(depth));
    const literal = this.#take(LITERAL);
    if (literal) return literal === 'null' ? null : { literal };
    return this.#reject(/[,:\]}]/.test(first) ? 'a value is missing' : 'text needs double quotes');
  }

  #list(depth: number): Tree {
    const start = this.#line;
    const lines: number[] = [];
    const items = this.#members(']', depth, (inner) => {
      lines.push(this.#line);
      return this.#value(inner);
    });
    return { items, lines: this.#line === start ? undefined : lines.slice() };
  }

  #pair(depth: number): Pair {
    if (this.#peek() !== '"') this.#reject('expected a key in double quotes');
    const line = this.#line;
    const key = this.#string();
    if (this.#peek() !== ':') this.#reject('a colon is missing after the key');
    this.#at++;
    return { key, line, value: this.#value(depth) };
  }

  #members<T>(close: string, depth: number, read: (depth: number) => T): T[] {
    const members: T[] = [];
    this.#at++;
    while (this.#peek() !== close) {
      members.push(read(depth));
      if (this.#peek() === ',') this.#at++;
      else if (this.#peek() !== close) this.#reject(`a comma or "${close}" is missing`);
    }
    this.#at++;
    // A copy has no spare room, which adds up in a large file.
    return members.slice();
  }

  #string(): string {
    const text = this.#text;
    let end = this.#at + 1;
    while (end < text.length && text[end] !== '"') end += text[end] === '\\' ? 2 : 1;
    if (end >= text.length) this.#reject('a quote is not closed');
    const written = text.slice(this.#at, end + 1);
    const decoded = written.includes('\\') ? this.#unescaped(written) : written.slice(1, -1);
    if (written.includes('\n')) this.#openQuote ??= this.#line;
    this.#pass(written);
    return decoded;
  }

  #unescaped(written: string): string {
    // A tab or line break may stand in a string as it is, but not after a backslash.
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
    while (this.#take(BLANK)) continue;
    return this.#text.charAt(this.#at);
  }

  #take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.#at;
    const token = pattern.exec(this.#text)?.[0];
    if (token) this.#pass(token);
    return token;
  }

  #pass(token: string): void {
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

/** JSON, with comments and trailing commas allowed. */
export function readJson(text: string): Tree {
  return new JsonReader(text).document();
}

/** JSON that was typed as a flag or variable. An input error never repeats it, as any part may be a secret. */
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
