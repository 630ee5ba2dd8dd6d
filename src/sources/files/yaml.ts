import type { Document, ErrorCode, ParsedNode, YAMLMap } from 'yaml';
import { Refusal } from '../../errors.js';
import { MAX_NESTING } from '../../model/limits.js';
import parsers from './parsers.cjs';
import { deeper, Malformed, pairsOf, tooDeep, type Pair, type Tree } from './tree.js';

/** How much all aliases together may repeat, counting a character or an entry as one. */
const ALIAS_LIMIT = 5_000_000;

const CORE_TAG = /^(!|tag:yaml\.org,2002:(str|int|float|bool|null|map|seq|timestamp|merge))$/;

const CAUSES: Partial<Record<ErrorCode, string>> = {
  BAD_DQ_ESCAPE: 'bad escape in double quotes; use single quotes',
  BAD_INDENT: 'bad indentation, or a bracket is not closed',
  BAD_SCALAR_START: 'a value that starts with this character needs quotes',
  BLOCK_AS_IMPLICIT_KEY: 'bad indentation, or a value with ": " that needs quotes',
  MISSING_CHAR: 'a quote, comma, colon or space is missing',
  MULTILINE_IMPLICIT_KEY: 'expected "key: value"',
  TAB_AS_INDENT: 'indented with a tab; use spaces',
};

/** A converted node, with how much it holds once its aliases are written out. */
interface Measured {
  readonly tree: Tree;
  readonly size: number;
  readonly height: number;
}

interface Anchor {
  value?: Measured;
  used: boolean;
}

/** Builds the syntax tree, and gives up as soon as it is too deep: the library would first build all of it. */
function parseDocuments(text: string, onNewLine: (offset: number) => void): Document.Parsed[] {
  const { Composer, Lexer, Parser } = parsers.yaml();
  const parser = new Parser(onNewLine);
  const tokens = [];
  onNewLine(0);
  for (const lexeme of new Lexer().lex(text)) {
    tokens.push(...parser.next(lexeme));
    if (parser.stack.length > MAX_NESTING + 3) throw tooDeep();
  }
  // Its own check for duplicate keys is quadratic.
  return [...new Composer({ uniqueKeys: false }).compose([...tokens, ...parser.end()], true, text.length)];
}

/** Converts nodes in document order, so an alias finds the latest anchor of its name. */
class Conversion {
  private readonly yaml = parsers.yaml();
  private readonly anchors = new Map<string, Anchor>();
  private readonly declared: Anchor[] = [];
  private repeated = 0;

  constructor(private readonly lineAt: (offset: number) => number) {}

  convert(node: ParsedNode | null, depth: number): Measured {
    if (node === null) return { tree: null, size: 1, height: 0 };
    if (this.yaml.isAlias(node)) return this.follow(node, depth);
    if (node.tag && !CORE_TAG.test(node.tag))
      throw this.refusal(node, 'tags (!) are not supported; quote the value');
    const anchor: Anchor = { used: false };
    if (node.anchor) {
      this.anchors.set(node.anchor, anchor);
      this.declared.push(anchor);
    }
    if (this.yaml.isScalar(node)) {
      const tree = node.value === null ? null : node.source;
      return (anchor.value = { tree, size: 1 + (tree?.length ?? 0), height: 0 });
    }
    const parts: Measured[] = [];
    const inner = deeper(depth);
    const child = (item: ParsedNode | null): Tree => {
      const part = this.convert(item, inner);
      parts.push(part);
      return part.tree;
    };
    const tree = this.yaml.isSeq(node)
      ? { items: node.items.map(child) }
      : { pairs: this.pairs(node, child) };
    return (anchor.value = {
      tree,
      size: parts.reduce((sum, { size }) => sum + size, 1),
      height: parts.reduce((most, { height }) => Math.max(most, height), 0) + 1,
    });
  }

  private follow(alias: ParsedNode & { source: string }, depth: number): Measured {
    const anchor = this.anchors.get(alias.source);
    if (!anchor?.value) throw this.refusal(alias, 'an alias (*) has no finished anchor; quote the value');
    anchor.used = true;
    if (depth + anchor.value.height > MAX_NESTING) throw tooDeep();
    if ((this.repeated += anchor.value.size) <= ALIAS_LIMIT) return anchor.value;
    throw new Refusal('its aliases repeat more than the limit of 5,000,000 entries and characters');
  }

  /** A map's own pairs, then those that `<<` brings in and that it does not override. */
  private pairs(map: YAMLMap.Parsed, child: (node: ParsedNode | null) => Tree): Pair[] {
    const own: Pair[] = [];
    const merged: (readonly Pair[])[] = [];
    for (const item of map.items) {
      const key = child(item.key) ?? (this.yaml.isScalar(item.key) ? item.key.source : undefined);
      if (typeof key !== 'string') throw this.refusal(item.key, 'a key must be plain text');
      const before = this.declared.length;
      const value = child(item.value);
      const anchors = this.declared.slice(before);
      if (key !== '<<' || (this.yaml.isScalar(item.key) && item.key.type !== 'PLAIN')) {
        own.push({
          key,
          line: this.lineAt(item.key.range[0]),
          value,
          anchored: () => anchors.some(({ used }) => used),
        });
        continue;
      }
      for (const part of value && typeof value === 'object' && 'items' in value ? value.items : [value]) {
        const pairs = pairsOf(part);
        if (!pairs) throw this.refusal(item.key, 'only maps can be merged with <<');
        merged.push(pairs);
      }
    }
    const keys = new Set(own.map(({ key }) => key));
    for (const pairs of merged) {
      for (const pair of pairs) if (!keys.has(pair.key)) own.push(pair);
      for (const { key } of pairs) keys.add(key);
    }
    return own;
  }

  private refusal(node: ParsedNode, cause: string): Refusal {
    return new Malformed('YAML', this.lineAt(node.range[0]), cause);
  }
}

export function readYaml(text: string): Tree {
  const lines = new (parsers.yaml().LineCounter)();
  const lineAt = (offset: number): number => lines.linePos(offset).line;
  const documents = parseDocuments(text, lines.addNewLine);
  const [error] = documents.flatMap(({ errors }) => errors);
  if (error) throw new Malformed('YAML', lineAt(error.pos[0]), CAUSES[error.code] ?? 'unexpected text');
  const [first, second] = documents
    .map(({ contents, range }) => ({
      tree: new Conversion(lineAt).convert(contents, 0).tree,
      start: range[0],
    }))
    .filter(({ tree }) => tree !== null);
  if (second) throw new Malformed('YAML', lineAt(second.start), 'a second document starts; keep one');
  return first?.tree ?? null;
}
