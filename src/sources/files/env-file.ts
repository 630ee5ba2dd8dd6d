import { DefinitionError } from '../../errors.js';
import { excerpt } from '../../text/echo.js';
import type { Provider, Source, Variable } from '../source.js';
import { variableLayer } from '../variables.js';
import parsers from './parsers.cjs';
import { UserFile } from './user-file.js';

// dotenv reads the values. It skips a line it cannot read, keeps the last of two, and cuts at any `#`, all without a
// word, so each statement is found and looked at here first.

const ASSIGNMENT = /^\s*(?:export\s+)?([\w.-]+)\s*=/;
const LINE_END = /\s*(?:#.*)?$/y;

/** Whether the line ends, but for a comment, at `index`. */
function endsAt(line: string, index: number): boolean {
  LINE_END.lastIndex = index;
  return LINE_END.test(line);
}

/** Where in `line` a quote closes the value. A quote inside the value has more text after it. */
function closingQuote(line: string, quote: string, from: number): number | undefined {
  for (let at = line.indexOf(quote, from); at >= 0; at = line.indexOf(quote, at + 1)) {
    const escaped = quote === '"' && line[at - 1] === '\\' && line[at - 2] !== '\\';
    if (!escaped && endsAt(line, at + 1)) return at;
  }
  return undefined;
}

/** The value that starts as `rest` on line `first`, with its quotes, and the line on which it ends. */
function quotedValue(rest: string, lines: readonly string[], first: number): [string, number] | undefined {
  const quote = rest.charAt(0);
  const parts: string[] = [];
  for (let i = first; i < lines.length; i++) {
    const line = i === first ? rest : (lines[i] ?? '');
    const from = i === first ? 1 : 0;
    const end = closingQuote(line, quote, from);
    const inside = line.slice(from, end).replaceAll(`\\${quote}`, '');
    // Across lines, a stray quote means that this value was never closed and another has begun.
    if ((i > first || end === undefined) && inside.includes(quote)) return undefined;
    if (end !== undefined) return [[...parts, line.slice(0, end + 1)].join('\n'), i];
    parts.push(line);
  }
  return undefined;
}

function decode(value: string, dotenv: ReturnType<typeof parsers.dotenv>): string {
  const text = dotenv.parse(`NAME=${value}`, { fast: true }).NAME ?? '';
  return value.startsWith('"') ? text.replaceAll('\\"', '"') : text;
}

function readVariables(file: UserFile): Map<string, Variable> {
  const variables = new Map<string, Variable>();
  const firstLines = new Map<string, number>();
  const lines = file.read()?.split('\n');
  if (!lines) return variables;
  const dotenv = parsers.dotenv();
  for (let i = 0; i < lines.length && !file.exhausted; i++) {
    const line = lines[i] ?? '';
    const number = i + 1;
    if (endsAt(line, 0)) continue;
    const [start, name] = ASSIGNMENT.exec(line) ?? [];
    if (start === undefined || name === undefined) {
      file.report('expected NAME=value', number);
      continue;
    }
    const rest = line.slice(start.length);
    let value = rest.trimStart();
    let flaw: string | undefined;
    if (/^["'`]/.test(value)) {
      const quoted = quotedValue(value, lines, i);
      if (!quoted) {
        file.report(`${excerpt(name)}: the quote is not closed, or text follows it`, number);
        continue;
      }
      [value, i] = quoted;
    } else if (/^([^#]*[^#\s])?#/.test(rest)) {
      flaw =
        '"#" may start a comment or belong to the value; quote the value, or put a space before the comment';
    }
    const first = firstLines.get(name);
    if (first === undefined) firstLines.set(name, number);
    else flaw = `duplicate variable, also set on line ${first}; keep one`;
    variables.set(name, {
      origin: file.origin,
      label: `${file.at(number)}: ${excerpt(name)}`,
      text: decode(value, dotenv),
      flaw,
    });
  }
  return variables;
}

/**
 * A source that reads variables from a dotenv file, if it exists. `process.env` is left alone.
 *
 * @example parse(Config, { envPrefix: 'App', sources: [envFile('.env')] })
 */
export function envFile(path = '.env'): Source {
  if (typeof path !== 'string' || path === '')
    throw new DefinitionError("envFile takes a path, as in envFile('.env')");
  const provider: Provider = {
    identity: `env ${path}`,
    open({ report }) {
      const file = new UserFile(path, report);
      let variables = new Map<string, Variable>();
      file.attempt(() => (variables = readVariables(file)));
      return variableLayer(variables, report);
    },
  };
  return { '~source': provider };
}
