import type { ParsedNode, Scalar, YAMLMap } from 'yaml';
import { Refusal } from '../../errors.js';
import { MAX_NESTING, MAX_REPEATED } from '../../limits.js';
import { ODD_SPACE } from '../../text/odd-spaces.js';
import {
  deeper,
  listOf,
  Malformed,
  pairsOf,
  textOf,
  tooDeep,
  type Pair,
  type Tree,
} from '../../values/tree.js';
import parsers from './parsers.cjs';
import { NO_SPACE, parseYaml } from './yaml-syntax.js';

const CORE_TAG = /^(!|tag:yaml\.org,2002:(str|int|float|bool|null|map|seq|timestamp|merge))$/;

/** A converted node, with how much it holds once its aliases are written out. */
interface Measured {
  readonly tree: Tree;
  readonly size: number;
  readonly height: number;
  readonly aliased?: Aliased;
}

interface Anchor {
  value?: Measured;
  used: boolean;
}

function startsLine(text: string, offset: number): boolean {
  while (text[offset - 1] === ' ') offset--;
  return offset === 0 || text[offset - 1] === '\n';
}

type Aliased = Pair['aliased'];

/** Tells, once the whole file is read, how aliases use a node that has `anchor` and `parts`. */
function aliasedOf(anchor: Anchor | undefined, parts: readonly Measured[]): Aliased {
  if (!anchor && !parts.some(({ aliased }) => aliased)) return undefined;
  const inner = parts.map(({ aliased }) => aliased);
  return () => {
    if (anchor?.used) return 'itself';
    const uses = inner.map((aliased) => aliased?.());
    const holdsOnlyAnchors = uses.every((use) => use !== undefined && use !== 'some');
    if (uses.some((use) => use !== undefined && use !== 'unused'))
      return holdsOnlyAnchors ? 'members' : 'some';
    return anchor || holdsOnlyAnchors ? 'unused' : undefined;
  };
}

/** Converts nodes in document order, so an alias finds the latest anchor of its name. */
class Conversion {
  private readonly yaml = parsers.yaml();
  private readonly anchors = new Map<string, Anchor>();
  private repeated = 0;

  constructor(
    private readonly text: string,
    private readonly lineAt: (offset: number) => number,
  ) {}

  convert(node: ParsedNode | null, depth: number): Measured {
    if (node === null) return { tree: null, size: 1, height: 0 };
    if (this.yaml.isAlias(node)) return this.follow(node, depth);
    if (node.tag && !CORE_TAG.test(node.tag))
      throw this.refusal(node, 'tags (!) are not supported; quote the value');
    const anchor: Anchor | undefined = node.anchor ? { used: false } : undefined;
    if (node.anchor && anchor) this.anchors.set(node.anchor, anchor);
    const parts: Measured[] = [];
    const child = (item: ParsedNode | null): Measured => {
      const part = this.convert(item, deeper(depth));
      parts.push(part);
      return part;
    };
    let tree: Tree;
    if (this.yaml.isScalar(node)) tree = this.scalar(node);
    else if (this.yaml.isMap(node)) tree = { pairs: this.pairs(node, deeper(depth), child) };
    else {
      const lines = node.items.map(({ range }) => this.lineAt(range[0]));
      tree = { items: node.items.map((item) => child(item).tree), lines };
    }
    const height = this.yaml.isScalar(node)
      ? 0
      : parts.reduce((most, part) => Math.max(most, part.height), 0) + 1;
    if (depth + height > MAX_NESTING) throw tooDeep();
    const own = pairsOf(tree)?.reduce((sum, { key }) => sum + key.length + 1, 0) ?? textOf(tree)?.length ?? 0;
    const size = parts.reduce((sum, part) => sum + part.size, 1 + own);
    const measured = { tree, size, height, aliased: aliasedOf(anchor, parts) };
    if (anchor) anchor.value = measured;
    return measured;
  }

  private scalar(node: Scalar.Parsed): Tree {
    const { value, source, type, range } = node;
    if (type === 'PLAIN' && ODD_SPACE.test(source.charAt(0)) && startsLine(this.text, range[0])) {
      throw this.refusal(node, 'indent with plain spaces');
    }
    if (value === null) return null;
    return typeof value === 'number' || typeof value === 'boolean' ? { literal: source } : source;
  }

  private follow(alias: ParsedNode & { source: string }, depth: number): Measured {
    const anchor = this.anchors.get(alias.source);
    if (!anchor?.value) throw this.refusal(alias, 'an alias (*) has no finished anchor; quote the value');
    anchor.used = true;
    if (depth + anchor.value.height > MAX_NESTING) throw tooDeep();
    if ((this.repeated += anchor.value.size) <= MAX_REPEATED) return { ...anchor.value, aliased: undefined };
    throw new Refusal('its aliases repeat more than the limit of 5,000,000 entries and characters');
  }

  /** A map's own pairs, then those that `<<` brings in and that it does not override. */
  private pairs(map: YAMLMap.Parsed, depth: number, child: (node: ParsedNode | null) => Measured): Pair[] {
    const own: Pair[] = [];
    const merged: (readonly Pair[])[] = [];
    for (const item of map.items) {
      const name = this.convert(item.key, depth).tree;
      const key = name === null && this.yaml.isScalar(item.key) ? item.key.source : textOf(name);
      if (key === undefined) throw this.refusal(item.key, 'a key must be plain text');
      const isPlain = !this.yaml.isScalar(item.key) || item.key.type === 'PLAIN';
      // In `{a:b}`, all of `a:b` is the key.
      if (item.value === null && isPlain && key.includes(':')) throw this.refusal(item.key, NO_SPACE);
      const { tree: value, aliased } = child(item.value);
      const isBlank = value === null && (!item.value || item.value.range[0] === item.value.range[1]);
      if (key !== '<<' || !isPlain) {
        own.push({ key, line: this.lineAt(item.key.range[0]), value, aliased, isBlank });
        continue;
      }
      for (const part of listOf(value)?.items ?? [value]) {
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
  const { documents, lineAt } = parseYaml(text);
  const [first, second] = documents
    .map(({ contents, range }) => ({
      tree: new Conversion(text, lineAt).convert(contents, 0).tree,
      start: range[0],
      line: lineAt(contents?.range[0] ?? 0),
    }))
    .filter(({ tree }) => tree !== null);
  if (second) throw new Malformed('YAML', lineAt(second.start), 'a second document starts; keep one');
  if (typeof first?.tree === 'string') throw new Malformed('YAML', first.line, NO_SPACE);
  return first?.tree ?? null;
}
