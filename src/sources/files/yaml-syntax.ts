import type { CST, Document, ErrorCode } from 'yaml';
import { MAX_NESTING, MAX_YAML_ENTRIES, MAX_YAML_LINES } from '../../limits.js';
import { Malformed, tooDeep, tooMany } from '../../values/tree.js';
import parsers from './parsers.cjs';

export const NO_SPACE = 'expected "key: value", with a space after the colon';

const CAUSES: Partial<Record<ErrorCode, string>> = {
  BAD_DQ_ESCAPE: 'bad escape in double quotes; use single quotes',
  BAD_INDENT: 'bad indentation, or a bracket is not closed',
  BAD_SCALAR_START: 'a value that starts with this character needs quotes',
  BLOCK_AS_IMPLICIT_KEY: 'bad indentation, or a value with ": " that needs quotes',
  BLOCK_IN_FLOW: 'a comma is missing, or a bracket is not closed',
  KEY_OVER_1024_CHARS: 'a key is longer than 1,024 characters',
  MISSING_CHAR: 'a quote, comma, colon or space is missing',
  MULTILINE_IMPLICIT_KEY: NO_SPACE,
  TAB_AS_INDENT: 'indented with a tab; use spaces',
};
const OTHER_CAUSE =
  'a sign is out of place; check the indentation, and quote a value that starts or ends with a sign';

type ErrorPlace = number | readonly [number] | { readonly offset: number };

/** Counts what the parser will have to hold, which is over a kilobyte for each entry. */
class Size {
  private entries = 0;
  private lines = 0;
  /** How many signs and scalars the current entry has. */
  private parts = 0;
  private hasKey = false;

  add(type: string): void {
    if (type === 'newline' && ++this.lines > MAX_YAML_LINES) throw tooMany(MAX_YAML_LINES, 'lines');
    if (type === 'newline' || type === 'space' || type === 'comment') return;
    const isKey = type === 'map-value-ind';
    // A broken file may be all signs, and no entry has more than a few.
    const startsEntry =
      isKey || type === 'seq-item-ind' || (type === 'comma' && !this.hasKey) || ++this.parts > 4;
    if (isKey || type === 'comma') this.hasKey = isKey;
    if (startsEntry) this.parts = 0;
    const opens = type.endsWith('-start');
    if ((startsEntry || opens) && ++this.entries > MAX_YAML_ENTRIES)
      throw tooMany(MAX_YAML_ENTRIES, 'entries');
  }
}

/** Builds the syntax tree, and gives up as soon as it is too deep or too large: the library would first build all of it. */
export function parseYaml(text: string): {
  documents: Document.Parsed[];
  lineAt: (offset: number) => number;
} {
  const {
    Composer,
    Lexer,
    LineCounter,
    Parser,
    CST: { tokenType },
  } = parsers.yaml();
  const lines = new LineCounter();
  const lineAt = (offset: number): number => lines.linePos(offset).line;
  const parser = new Parser(lines.addNewLine);
  const [tokens, size] = [[] as CST.Token[], new Size()];
  let isScalarText = false;
  lines.addNewLine(0);
  for (const lexeme of new Lexer().lex(text)) {
    const type: string | null = isScalarText ? null : tokenType(lexeme);
    if (type) size.add(type);
    isScalarText = type === 'scalar';
    tokens.push(...parser.next(lexeme));
    if (parser.stack.length > MAX_NESTING + 3) throw tooDeep();
    if (tokens.at(-1)?.type === 'error') break;
  }
  const malformed = (code: ErrorCode, offset: number): Malformed =>
    new Malformed('YAML', lineAt(offset), CAUSES[code] ?? OTHER_CAUSE);
  // Its own check for duplicate keys is quadratic, and it would gather every error before we see the first.
  const composer = new Composer({ uniqueKeys: false });
  let first: Malformed | undefined;
  Reflect.set(composer, 'onError', (at: ErrorPlace, code: ErrorCode, _: string, isWarning?: boolean) => {
    // It catches what is thrown inside a collection, and reports that too.
    if (!isWarning)
      throw (first ??= malformed(code, typeof at === 'number' ? at : 'offset' in at ? at.offset : at[0]));
  });
  const documents = [...composer.compose([...tokens, ...parser.end()], true, text.length)];
  const [error] = documents.flatMap(({ errors }) => errors);
  if (error) throw malformed(error.code, error.pos[0]);
  return { documents, lineAt };
}
