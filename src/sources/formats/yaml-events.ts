// Parses YAML with js-yaml and rewrites its errors, because they quote the text, which may contain a secret.
import type { Event, ScalarEvent } from 'js-yaml';
import { MAX_NESTING } from '../../limits.js';
import { Malformed, nestingLimitError } from '../../values/tree.js';
import parsers from '../parsers.cjs';

export const NO_SPACE = 'expected "key: value", with a space after the colon';

/** Our messages for the parser's reasons. */
const CAUSES: readonly (readonly [RegExp, string])[] = [
  [/escape sequence|hexadecimal|code point/, 'bad escape in double quotes; use single quotes'],
  [/^tab characters/, 'indented with a tab; use spaces'],
  [/quoted scalar/, 'a quote is not closed'],
  [/deficient indentation/, 'bad indentation, or a quote or bracket is not closed'],
  [/flow collection|found ','/, 'a comma is missing or doubled, or a bracket is not closed'],
  [
    /bad indentation/,
    'bad indentation, or a value needs quotes because it contains ": " or starts with punctuation',
  ],
  [/whitespace character is expected|block mapping entry|expected ':'/, NO_SPACE],
  [
    /document separator is expected/,
    'the line does not fit those above it; check the indentation and the spaces',
  ],
  [/tag/i, 'tags (!) are not supported; quote the value'],
  [/alias|anchor/, 'a value that starts with * or & needs quotes'],
  [
    /block scalar|chomping|indentation width|line break is expected|directive|can not read a document/,
    'a special character is out of place; check the indentation, and quote a value that starts or ends with punctuation',
  ],
];
/** The message for any other reason, such as one that a later js-yaml adds. */
const OTHER_CAUSE = 'the line cannot be read; check its indentation and its quotes';

/** A YAML text with the events that js-yaml parsed from it. */
export interface Parsed {
  readonly text: string;
  readonly events: (Event | undefined)[];
  readonly scalarText: (event: ScalarEvent) => string;
}

/** The line of the key before a colon that lacks its space. The parser notices only on the next line. */
function lineWithoutSpace(text: string, line: number): number | undefined {
  const lines = text.split('\n', line);
  const index = lines.slice(0, -1).findLastIndex((each) => !/^\s*(#|$)/.test(each));
  return /^\s*[\w.-]+:[^ \t/]/.test(lines[index] ?? '') ? index + 1 : undefined;
}

/** The events, or the parser's reason for rejecting the text. */
function tryParse(text: string): Event[] | { reason: string; line: number; position: number } {
  const { parseEvents, YAMLException } = parsers.yaml();
  try {
    return parseEvents(text, { maxDepth: 2 * MAX_NESTING });
  } catch (error) {
    if (!(error instanceof YAMLException)) throw error;
    return { reason: error.reason, line: (error.mark?.line ?? 0) + 1, position: error.mark?.position ?? 0 };
  }
}

/** The start of each line that begins with a closing bracket. */
const BEFORE_CLOSING = /^(?= *[\]}])/gm;

/**
 * Most tools accept a closing bracket directly below its key, as in JSON. js-yaml requires it to be indented, so we add
 * a space. A first pass finds the lines that are inside a block scalar, which must not change.
 */
function withIndentedClosings(text: string): string {
  const indented = text.replace(BEFORE_CLOSING, ' ');
  const events = tryParse(indented);
  if (!Array.isArray(events)) return indented;
  const { EVENT_ID, SCALAR_STYLE } = parsers.yaml();
  let result = '';
  let done = 0;
  for (const event of events) {
    if (event.type !== EVENT_ID.SCALAR || event.style < SCALAR_STYLE.LITERAL_BLOCK || event.valueStart < 0)
      continue;
    const block = indented.slice(event.valueStart, event.valueEnd);
    result += indented.slice(done, event.valueStart) + block.replace(/^ (?= *[\]}])/gm, '');
    done = event.valueEnd;
  }
  return result + indented.slice(done);
}

/**
 * YAML forbids control characters, such as colour escapes, but real files contain them. They are replaced with
 * private-use characters during the parse.
 */
// eslint-disable-next-line no-control-regex
const CONTROL = /[\x01-\x08\x0b\x0c\x0e-\x1f\x7f-\x84\x86-\x9f]/g;
const STAND_IN = /[\uf701-\uf79f]/g;
const STAND_IN_OFFSET = 0xf700;

function shiftCharacters(text: string, pattern: RegExp, by: number): string {
  return text.replace(pattern, (char) => String.fromCharCode(char.charCodeAt(0) + by));
}

export function parseYaml(written: string): Parsed {
  const hasStandIns = written.search(CONTROL) >= 0 && written.search(STAND_IN) < 0;
  let text = hasStandIns ? shiftCharacters(written, CONTROL, STAND_IN_OFFSET) : written;
  let result = tryParse(text);
  if (!Array.isArray(result) && /[\]}]/.test(text.charAt(result.position))) {
    text = withIndentedClosings(text);
    result = tryParse(text);
  }
  if (Array.isArray(result)) {
    const { getScalarValue } = parsers.yaml();
    const scalarText = (event: ScalarEvent): string => {
      const value = getScalarValue(text, event);
      return hasStandIns ? shiftCharacters(value, STAND_IN, -STAND_IN_OFFSET) : value;
    };
    return { text, events: result, scalarText };
  }
  const { reason, line } = result;
  if (reason.includes('maxDepth')) throw nestingLimitError();
  const lacking = lineWithoutSpace(text, line);
  if (lacking) throw new Malformed('YAML', lacking, NO_SPACE);
  throw new Malformed('YAML', line, CAUSES.find(([pattern]) => pattern.test(reason))?.[1] ?? OTHER_CAUSE);
}
