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

/** What an alias repeats, with its size after the aliases in it are expanded. */
interface Repeated {
  readonly tree: Tree;
  readonly size: number;
  readonly height: number;
  readonly curlyQuotesAt: number | undefined;
}

interface Anchor {
  /** Missing until the whole node has been read. */
  node?: Repeated;
  isUsed: boolean;
}

/** `anchors` are those in the pair's value. The functions may be called only after the whole file has been read. */
function withAnchors(pair: Pair, anchors: readonly Anchor[], isFirstOwn: boolean): Pair {
  const [first] = anchors;
  if (!first) return pair;
  const hasUsedAnchor = (): boolean => anchors.some(({ isUsed }) => isUsed);
  return { ...pair, hasUsedAnchor, hasStrayAnchor: isFirstOwn ? () => !first.isUsed : undefined };
}

/** Reads the events in order, so an alias finds the latest anchor of its name. */
class TreeBuilder {
  readonly #parsed: Parsed;
  readonly #types = parsers.yaml().EVENT_ID;
  readonly #plain = parsers.yaml().SCALAR_STYLE.PLAIN;
  readonly #anchors = new Map<string, Anchor>();
  #directives: DocumentEvent['directives'] = [];
  #isOldVersion = false;
  #at = 0;
  /** The size of all that has been read, and the part of it that aliases have repeated. */
  #size = 0;
  #repeated = 0;
  /** The greatest depth that has been reached since the start of the innermost node with an anchor. */
  #deepest = 0;
  /** The anchors, and the lines of the values in curly quotes, in the order in which they were read. */
  readonly #defined: Anchor[] = [];
  readonly #curlyQuotes: number[] = [];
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
      const tree = this.#readNode(0);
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
    return this.#parsed.events[this.#at]?.type === this.#types.POP;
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

  #readNode(depth: number): Tree {
    this.#lineOfNext();
    const event = this.#next() as NodeEvent | AliasEvent;
    if (event.type === this.#types.ALIAS) return this.#followAlias(event, depth);
    if (event.anchorStart < 0) return this.#readContent(event, depth);
    const anchor: Anchor = { isUsed: false };
    this.#anchors.set(this.#anchorName(event), anchor);
    this.#defined.push(anchor);
    const [size, deepest, quotes] = [this.#size, this.#deepest, this.#curlyQuotes.length];
    this.#deepest = depth;
    const tree = this.#readContent(event, depth);
    anchor.node = {
      tree,
      size: this.#size - size,
      height: this.#deepest - depth,
      curlyQuotesAt: this.#curlyQuotes[quotes],
    };
    this.#deepest = Math.max(this.#deepest, deepest);
    return tree;
  }

  #readContent(event: NodeEvent, depth: number): Tree {
    const { SCALAR, MAPPING } = this.#types;
    const tag = this.#tagOf(event);
    this.#size++;
    if (event.type === SCALAR) {
      const scalar = this.#readScalar(event, tag);
      this.#size += textOf(scalar)?.length ?? 0;
      return scalar;
    }
    const inner = increaseDepth(depth);
    this.#deepest = Math.max(this.#deepest, inner);
    const tree = event.type === MAPPING ? this.#readMap(inner) : this.#readList(inner);
    this.#next();
    return tree;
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
    if (event.style !== this.#plain) return text;
    if (text.charCodeAt(0) > 0x7f && ODD_SPACE.test(text.charAt(0)) && this.#startsLine(event.valueStart)) {
      throw this.#inputError('indent with plain spaces');
    }
    if (isInCurlyQuotes(text)) this.#curlyQuotes.push(this.#line);
    return readPlainScalar(text, this.#isOldVersion);
  }

  #startsLine(offset: number): boolean {
    const { text } = this.#parsed;
    let start = offset;
    while (text[start - 1] === ' ') start--;
    return start === 0 || text[start - 1] === '\n';
  }

  #followAlias(alias: AliasEvent, depth: number): Tree {
    const anchor = this.#anchors.get(this.#anchorName(alias));
    if (!anchor?.node) throw this.#inputError('an alias (*) has no finished anchor; quote the value');
    anchor.isUsed = true;
    const { tree, size, height, curlyQuotesAt } = anchor.node;
    this.#size += size;
    this.#repeated += size;
    this.#deepest = Math.max(this.#deepest, depth + height);
    if (curlyQuotesAt !== undefined) this.#curlyQuotes.push(curlyQuotesAt);
    if (depth + height > MAX_NESTING) throw nestingLimitError();
    if (this.#repeated <= MAX_REPEATED) return tree;
    throw new InputError(`its aliases repeat more than ${theLimit(MAX_REPEATED)} entries and characters`);
  }

  #readList(depth: number): Tree {
    const items: Tree[] = [];
    const lines: number[] = [];
    while (!this.#isAtEnd()) {
      lines.push(this.#lineOfNext());
      items.push(this.#readNode(depth));
    }
    // A copy of an array has no spare capacity, which saves memory in a large file.
    return { items: items.slice(), lines: lines.slice() };
  }

  /** Whether the next node is a scalar that is written as nothing at all. */
  #isBlankNext(): boolean {
    const event = this.#parsed.events[this.#at];
    return event?.type === this.#types.SCALAR && event.valueStart < 0;
  }

  #readKey(depth: number): { key: string; isPlain: boolean } {
    const event = this.#parsed.events[this.#at];
    const scalar = event?.type === this.#types.SCALAR ? event : undefined;
    const tree = this.#readNode(depth);
    const key = tree === null && scalar ? this.#parsed.scalarText(scalar) : textOf(tree);
    if (key === undefined) throw this.#inputError('a key must be plain text');
    const isPlain = !scalar || scalar.style === this.#plain;
    // In `{a:b}`, all of `a:b` is the key, and no colon follows it.
    const after =
      scalar && this.#isBlankNext()
        ? this.#parsed.text.slice(scalar.valueEnd, scalar.valueEnd + 80)
        : undefined;
    const lacksColon = after !== undefined && !/^\s*:/.test(after);
    if (after && /^["']?[ \t]*:[ \t]+#\S/.test(after))
      this.warnings.push({ line: this.#line, text: COMMENT_AS_VALUE });
    if (isPlain && lacksColon && key.includes(':')) throw this.#inputError(NO_SPACE);
    return { key, isPlain };
  }

  #readValue(key: string, line: number, depth: number): Pair {
    const isBlank = this.#isBlankNext();
    const event = this.#parsed.events[this.#at] as NodeEvent | AliasEvent;
    const defined = this.#defined.length;
    const quotes = this.#curlyQuotes.length;
    const value = this.#readNode(depth);
    const pair = { key, line, value, isBlank: isBlank && value === null };
    if (this.#defined.length === defined && this.#curlyQuotes.length === quotes) return pair;
    return withAnchors(
      { ...pair, curlyQuotesAt: this.#curlyQuotes[quotes] },
      this.#defined.slice(defined),
      event.anchorStart >= 0,
    );
  }

  /** A map's own pairs, then those that `<<` brings in and that it does not override. */
  #readMap(depth: number): Tree {
    const own: Pair[] = [];
    const merged: (readonly Pair[])[] = [];
    while (!this.#isAtEnd()) {
      const line = this.#lineOfNext();
      const { key, isPlain } = this.#readKey(depth);
      const pair = this.#readValue(key, line, depth);
      if (key !== '<<' || !isPlain) {
        own.push(pair);
        continue;
      }
      for (const part of listOf(pair.value)?.items ?? [pair.value]) {
        const pairs = pairsOf(part);
        if (!pairs) throw new Malformed('YAML', line, 'only maps can be merged with <<');
        merged.push(pairs);
      }
    }
    if (merged.length === 0) return { pairs: own.slice() };
    const keys = new Set(own.map(({ key }) => key));
    for (const pairs of merged) {
      for (const pair of pairs) if (!keys.has(pair.key)) own.push(pair);
      for (const { key } of pairs) keys.add(key);
    }
    return { pairs: own };
  }

  #inputError(cause: string): InputError {
    return new Malformed('YAML', this.#line, cause);
  }
}

export function readYaml(text: string, mayBeName: boolean): { tree: Tree; warnings: LineWarning[] } {
  const builder = new TreeBuilder(parseYaml(text));
  return { tree: builder.read(mayBeName), warnings: builder.warnings };
}
