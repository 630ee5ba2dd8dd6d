// Builds a tree from js-yaml's events. Its `load` function would turn `1.10` into 1.1, and gives no line numbers.
import type { AliasEvent, DocumentEvent, Event, MappingEvent, ScalarEvent, SequenceEvent } from 'js-yaml';
import { InputError } from '../../errors.js';
import { MAX_NESTING, MAX_REPEATED, theLimit } from '../../limits.js';
import { isInCurlyQuotes } from '../../text/curly-quotes.js';
import { ODD_SPACE } from '../../text/odd-spaces.js';
import {
  increaseDepth,
  listOf,
  Malformed,
  pairsOf,
  textOf,
  nestingLimitError,
  type Pair,
  type Tree,
} from '../../values/tree.js';
import parsers from '../parsers.cjs';
import { NO_SPACE, parseYaml, type Parsed } from './yaml-events.js';
import { readPlainScalar, readTaggedScalar } from './yaml-scalars.js';

/** A warning about valid YAML that is probably a mistake. It does not repeat the text, which may be a secret. */
export interface LineWarning {
  readonly line?: number;
  readonly text: string;
}

type NodeEvent = ScalarEvent | SequenceEvent | MappingEvent;

const COMMENT_AS_VALUE = 'what starts with # is read as a comment, so the key has no value; quote the value';

const CORE_PREFIX = 'tag:yaml.org,2002:';
const CORE_TAG = /^tag:yaml\.org,2002:(str|int|float|bool|null|map|seq|timestamp|merge)$/;

/** A node, with its size after aliases are expanded. */
interface Node {
  readonly tree: Tree;
  readonly size: number;
  readonly height: number;
  /** Its own anchor, and all the anchors in it. */
  readonly anchor?: Anchor | undefined;
  readonly anchors?: readonly Anchor[] | undefined;
  readonly curlyQuotesAt?: number | undefined;
}

interface Anchor {
  node?: Node;
  isUsed: boolean;
}

/** Adds up the members of a map or list as they are read. */
class Members {
  size = 1;
  height = 1;
  anchors: Anchor[] | undefined;
  curlyQuotesAt: number | undefined;

  add(node: Node): void {
    this.size += node.size;
    this.height = Math.max(this.height, node.height + 1);
    this.curlyQuotesAt ??= node.curlyQuotesAt;
    if (node.anchors) for (const anchor of node.anchors) (this.anchors ??= []).push(anchor);
  }
}

/** The functions about anchors may be called only after the whole file has been read. */
function pairOf(
  key: string,
  line: number,
  { tree, anchor, anchors, curlyQuotesAt }: Node,
  isBlank: boolean,
): Pair {
  const pair = { key, line, value: tree, isBlank: isBlank && tree === null };
  if (!anchors && curlyQuotesAt === undefined) return pair;
  return {
    ...pair,
    curlyQuotesAt,
    hasUsedAnchor: anchors && (() => anchors.some(({ isUsed }) => isUsed)),
    hasStrayAnchor: anchor && (() => !anchor.isUsed),
  };
}

/** Reads the events in order, so an alias finds the latest anchor of its name. */
class TreeBuilder {
  readonly #parsed: Parsed;
  readonly #yaml = parsers.yaml();
  readonly #anchors = new Map<string, Anchor>();
  #directives: DocumentEvent['directives'] = [];
  #isOldVersion = false;
  #at = 0;
  #repeated = 0;
  /** The line of the latest node, and where that line ends. */
  #line = 0;
  #lineEnd = -1;
  readonly warnings: LineWarning[] = [];

  constructor(parsed: Parsed) {
    this.#parsed = parsed;
  }

  /** The one document that is not empty. It may be a single string only if `mayBeName` is set. */
  read(mayBeName: boolean): Tree {
    let found: Tree = null;
    while (this.#at < this.#parsed.events.length) {
      this.#directives = (this.#next() as DocumentEvent).directives;
      this.#isOldVersion = this.#directives.some((each) => each.kind === 'yaml' && each.version === '1.1');
      this.#anchors.clear();
      const line = this.#lineOfNext();
      const { tree } = this.#readNode(0);
      this.#next();
      if (tree === null) continue;
      if (found !== null)
        throw new Malformed('YAML', this.#markerBefore(line), 'a second document starts; keep one');
      if (typeof tree === 'string' && !(mayBeName && /^[^\s:]+$/.test(tree)))
        throw new Malformed('YAML', line, NO_SPACE);
      found = tree;
    }
    return found;
  }

  /** Takes the next event and releases it, because a large file's events and tree do not both fit in memory. */
  #next(): Event | undefined {
    const { events } = this.#parsed;
    const event = events[this.#at];
    events[this.#at] = undefined;
    this.#at++;
    return event;
  }

  #isAtEnd(): boolean {
    return this.#parsed.events[this.#at]?.type === this.#yaml.EVENT_ID.POP;
  }

  /** The line of the next node. An empty node has no position, so it gets the line of the previous node. */
  #lineOfNext(): number {
    const { text, events } = this.#parsed;
    const event = events[this.#at] as Partial<ScalarEvent & Pick<MappingEvent, 'start'>>;
    const offset = Math.max(
      event.valueStart ?? event.start ?? -1,
      event.anchorStart ?? -1,
      event.tagStart ?? -1,
      0,
    );
    while (offset > this.#lineEnd) {
      const end = text.indexOf('\n', this.#lineEnd + 1);
      this.#lineEnd = end < 0 ? Infinity : end;
      this.#line++;
    }
    return this.#line;
  }

  #markerBefore(line: number): number {
    return (
      this.#parsed.text.split('\n', line).findLastIndex((each) => /^(---|\.\.\.)/.test(each)) + 1 || line
    );
  }

  #readNode(depth: number): Node {
    const { ALIAS, SCALAR, MAPPING } = this.#yaml.EVENT_ID;
    this.#lineOfNext();
    const event = this.#next() as NodeEvent | AliasEvent;
    if (event.type === ALIAS) return this.#followAlias(event, depth);
    const tag = this.#tagOf(event);
    const anchor: Anchor | undefined = event.anchorStart < 0 ? undefined : { isUsed: false };
    if (anchor) this.#anchors.set(this.#anchorName(event), anchor);
    let node: Node;
    if (event.type === SCALAR) {
      const tree = this.#readScalar(event, tag);
      const isCurly =
        event.style === this.#yaml.SCALAR_STYLE.PLAIN && typeof tree === 'string' && isInCurlyQuotes(tree);
      node = {
        tree,
        size: 1 + (textOf(tree)?.length ?? 0),
        height: 0,
        curlyQuotesAt: isCurly ? this.#line : undefined,
      };
    } else {
      const members = new Members();
      const tree =
        event.type === MAPPING
          ? this.#readMap(increaseDepth(depth), members)
          : this.#readList(increaseDepth(depth), members);
      this.#next();
      const { size, height, anchors, curlyQuotesAt } = members;
      node = { tree, size, height, anchors, curlyQuotesAt };
    }
    if (!anchor) return node;
    anchor.node = node;
    return { ...node, anchor, anchors: [anchor, ...(node.anchors ?? [])] };
  }

  #anchorName({ anchorStart, anchorEnd }: NodeEvent | AliasEvent): string {
    return this.#parsed.text.slice(anchorStart, anchorEnd);
  }

  /** `int` for `!!int`. Any tag but YAML's own is rejected. */
  #tagOf({ tagStart, tagEnd }: NodeEvent): string | undefined {
    if (tagStart < 0) return undefined;
    const written = this.#parsed.text.slice(tagStart, tagEnd);
    if (written === '!') return 'str';
    const handle = /^![\w-]*!/.exec(written)?.[0] ?? '!';
    const declared = this.#directives.find((each) => each.kind === 'tag' && each.handle === handle);
    const prefix = declared?.kind === 'tag' ? declared.prefix : handle === '!!' ? CORE_PREFIX : handle;
    const name = CORE_TAG.exec(
      written.startsWith('!<') ? written.slice(2, -1) : prefix + written.slice(handle.length),
    );
    if (!name) throw this.#inputError('tags (!) are not supported; quote the value');
    return name[1];
  }

  #readScalar(event: ScalarEvent, tag: string | undefined): Tree {
    const text = this.#parsed.scalarText(event);
    if (tag !== undefined) return readTaggedScalar(text, tag, this.#isOldVersion);
    if (event.style !== this.#yaml.SCALAR_STYLE.PLAIN) return text;
    if (text.charCodeAt(0) > 0x7f && ODD_SPACE.test(text.charAt(0)) && this.#startsLine(event.valueStart)) {
      throw this.#inputError('indent with plain spaces');
    }
    return readPlainScalar(text, this.#isOldVersion);
  }

  #startsLine(offset: number): boolean {
    const { text } = this.#parsed;
    let start = offset;
    while (text[start - 1] === ' ') start--;
    return start === 0 || text[start - 1] === '\n';
  }

  #followAlias(alias: AliasEvent, depth: number): Node {
    const anchor = this.#anchors.get(this.#anchorName(alias));
    if (!anchor?.node) throw this.#inputError('an alias (*) has no finished anchor; quote the value');
    anchor.isUsed = true;
    this.#repeated += anchor.node.size;
    if (depth + anchor.node.height > MAX_NESTING) throw nestingLimitError();
    if (this.#repeated <= MAX_REPEATED) return { ...anchor.node, anchors: undefined };
    throw new InputError(`its aliases repeat more than ${theLimit(MAX_REPEATED)} entries and characters`);
  }

  #readList(depth: number, members: Members): Tree {
    const items: Tree[] = [];
    const lines: number[] = [];
    while (!this.#isAtEnd()) {
      lines.push(this.#lineOfNext());
      const item = this.#readNode(depth);
      members.add(item);
      items.push(item.tree);
    }
    // A copy of an array has no spare capacity, which saves memory in a large file.
    return { items: items.slice(), lines: lines.slice() };
  }

  /** Whether the next node is a scalar that is written as nothing at all. */
  #isBlankNext(): boolean {
    const event = this.#parsed.events[this.#at];
    return event?.type === this.#yaml.EVENT_ID.SCALAR && event.valueStart < 0;
  }

  #readKey(depth: number): { key: string; isPlain: boolean } {
    const event = this.#parsed.events[this.#at];
    const scalar = event?.type === this.#yaml.EVENT_ID.SCALAR ? event : undefined;
    const { tree } = this.#readNode(depth);
    const key = tree === null && scalar ? this.#parsed.scalarText(scalar) : textOf(tree);
    if (key === undefined) throw this.#inputError('a key must be plain text');
    const isPlain = !scalar || scalar.style === this.#yaml.SCALAR_STYLE.PLAIN;
    // In `{a:b}`, all of `a:b` is the key, and no colon follows it.
    const after =
      scalar && this.#isBlankNext()
        ? this.#parsed.text.slice(scalar.valueEnd, scalar.valueEnd + 80)
        : undefined;
    const lacksColon = after !== undefined && !/^\s*:/.test(after);
    if (/^["']?[ \t]*:[ \t]+#\S/.test(after ?? ''))
      this.warnings.push({ line: this.#line, text: COMMENT_AS_VALUE });
    if (isPlain && lacksColon && key.includes(':')) throw this.#inputError(NO_SPACE);
    return { key, isPlain };
  }

  /** A map's own pairs, then those that `<<` brings in and that it does not override. */
  #readMap(depth: number, members: Members): Tree {
    const own: Pair[] = [];
    const merged: (readonly Pair[])[] = [];
    while (!this.#isAtEnd()) {
      const line = this.#lineOfNext();
      const { key, isPlain } = this.#readKey(depth);
      const isBlank = this.#isBlankNext();
      const node = this.#readNode(depth);
      members.add(node);
      members.size += key.length + 1;
      if (key !== '<<' || !isPlain) {
        own.push(pairOf(key, line, node, isBlank));
        continue;
      }
      for (const part of listOf(node.tree)?.items ?? [node.tree]) {
        const pairs = pairsOf(part);
        if (!pairs) throw new Malformed('YAML', line, 'only maps can be merged with <<');
        merged.push(pairs);
      }
    }
    const keys = new Set(merged.length > 0 ? own.map(({ key }) => key) : []);
    for (const pairs of merged) {
      for (const pair of pairs) if (!keys.has(pair.key)) own.push(pair);
      for (const { key } of pairs) keys.add(key);
    }
    return { pairs: own.slice() };
  }

  #inputError(cause: string): InputError {
    return new Malformed('YAML', this.#line, cause);
  }
}

export function readYaml(text: string, mayBeName: boolean): { tree: Tree; warnings: LineWarning[] } {
  const builder = new TreeBuilder(parseYaml(text));
  return { tree: builder.read(mayBeName), warnings: builder.warnings };
}
