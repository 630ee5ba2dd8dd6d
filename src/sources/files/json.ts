import type { ValueNode } from '@humanwhocodes/momoa';
import parsers from './parsers.cjs';
import { deeper, Malformed, tooDeep, type Tree } from './tree.js';

const OPTIONS = { mode: 'jsonc', allowTrailingCommas: true } as const;

function toTree(node: ValueNode, text: string, depth: number): Tree {
  if (node.type === 'Null') return null;
  if (node.type === 'String') return node.value;
  if (node.type !== 'Array' && node.type !== 'Object')
    return text.slice(node.loc.start.offset, node.loc.end.offset);
  const inner = deeper(depth);
  if (node.type === 'Array') return { items: node.elements.map(({ value }) => toTree(value, text, inner)) };
  return {
    pairs: node.members.map(({ name, value }) => ({
      key: name.type === 'String' ? name.value : name.name,
      line: name.loc.start.line,
      value: toTree(value, text, inner),
    })),
  };
}

/** JSON, with comments and trailing commas allowed. */
export function readJson(text: string): Tree {
  const { parse, tokenize } = parsers.json();
  let body: ValueNode;
  try {
    body = parse(text, OPTIONS).body;
  } catch (error) {
    const { line, column, message } = error as Error & { line?: number; column?: number };
    if (line === undefined) throw message.includes('call stack') ? tooDeep() : error;
    if (!message.includes('end of input'))
      throw new Malformed('JSON', line, `unexpected text at column ${column}`);
    if (holdsOnlyComments()) return null;
    throw new Malformed('JSON', text.trimEnd().split('\n').length, 'the file ends too early');
  }
  return toTree(body, text, 0);

  function holdsOnlyComments(): boolean {
    try {
      return tokenize(text, OPTIONS).every(({ type }) => type.endsWith('Comment'));
    } catch {
      return false;
    }
  }
}
