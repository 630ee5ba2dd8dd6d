import { InputError } from '../errors.js';
import { MAX_NESTING } from '../limits.js';
import { isPlainObject } from '../plain-object.js';
import { quote } from '../text/echo.js';

/** A key of a map. */
export interface Pair {
  readonly key: string;
  readonly line?: number | undefined;
  readonly value: Tree;
  /** Whether nothing at all follows a YAML key. That is `null`, and may be meant as an empty section. */
  readonly isBlank?: boolean | undefined;
  /** Whether the JavaScript value was `undefined`, which means "not set" even where `null` is a value. */
  readonly isUndefined?: boolean | undefined;
  /** Whether the JavaScript value was a `Secret`. */
  readonly isSecret?: boolean | undefined;
  /** For a value with YAML anchors in it: whether an alias uses any of them. The key may be there just to hold them. */
  readonly hasUsedAnchor?: (() => boolean) | undefined;
  /** For a YAML value that has its own anchor: whether no alias uses it, as in `password: &Blue 77`. */
  readonly hasStrayAnchor?: (() => boolean) | undefined;
  /** The line of the first YAML value in curly quotes, at any depth. That is an error if the key is read. */
  readonly curlyQuotesAt?: number | undefined;
}

export interface List {
  readonly items: readonly Tree[];
  /** The line of each item, unless they share one. */
  readonly lines?: readonly (number | undefined)[] | undefined;
}

/** A number or boolean, as it was written. */
export interface Literal {
  readonly literal: string;
  /** The equivalent text in our syntax, if YAML 1.1 reads it differently: `0o644` for `0644`. */
  readonly meaning?: string | undefined;
}

/** A JavaScript value. A primitive, array or object is also a `Literal`, a `List` or a set of pairs. */
export interface Data {
  readonly data: unknown;
}

/** Structured input in any format. Every scalar keeps the text that was written, and `null` means "not set". */
export type Tree = null | string | Literal | Data | List | { readonly pairs: readonly Pair[] };

export function textOf(tree: Tree): string | undefined {
  if (typeof tree === 'string') return tree;
  return tree && 'literal' in tree ? tree.literal : undefined;
}

/** The text to convert, for a field that is a number or boolean. */
export function meaningOf(tree: Tree): string | undefined {
  return (typeof tree === 'object' && tree && 'meaning' in tree && tree.meaning) || textOf(tree);
}

export function listOf(tree: Tree): List | undefined {
  return typeof tree === 'object' && tree && 'items' in tree ? tree : undefined;
}

export function pairsOf(tree: Tree): readonly Pair[] | undefined {
  return typeof tree === 'object' && tree && 'pairs' in tree ? tree.pairs : undefined;
}

/** The pair of one key of a map, if it has that key. A second one is rejected. */
export function pairNamed(tree: Tree, name: string | undefined): Pair | undefined {
  const [pair, again] = pairsOf(tree)?.filter(({ key }) => key === name) ?? [];
  if (again) throw duplicateKeyError(again.key, again.line);
  return pair;
}

export function isData(tree: Tree): tree is Data {
  return typeof tree === 'object' && tree !== null && 'data' in tree;
}

/** Whether a JavaScript value is neither an array nor a plain object, as a `RegExp`, `Map` or class instance is. */
export function isOpaque(tree: Tree): tree is Data {
  return isData(tree) && !Array.isArray(tree.data) && !isPlainObject(tree.data);
}

/** The pairs of a map that may be merged with another. An opaque value is only ever replaced. */
export function mergeablePairs(tree: Tree): readonly Pair[] | undefined {
  return isOpaque(tree) ? undefined : pairsOf(tree);
}

/** Describes a tree for the text after "got" in an error. */
export function describeTree(tree: Tree): string {
  if (tree === null) return 'null';
  if (textOf(tree) !== undefined) return 'a single value';
  if (isData(tree) && typeof tree.data === 'function') return 'a function';
  return listOf(tree) ? 'a list' : pairsOf(tree) ? 'a map' : 'an object';
}

export function duplicateKeyError(key: string, line?: number): InputError {
  const where = `${line === undefined ? '' : ` on line ${line}`}; keep one`;
  return new InputError(`duplicate key ${quote(key)}${where}`, undefined, `duplicate key${where}`);
}

export function nestingLimitError(what = 'the file'): InputError {
  return new InputError(`${what} nests deeper than the limit of ${MAX_NESTING} levels`);
}

/** The texts of all the single values in a tree. */
export function textsIn(tree: Tree): string[] {
  const parts = listOf(tree)?.items ?? pairsOf(tree)?.flatMap(({ key, value }) => [key, value]);
  return parts ? parts.flatMap(textsIn) : [textOf(tree) ?? ''];
}

/** Merges two trees. Two maps are merged key by key at every depth. Otherwise `above` replaces `below`. */
export function mergeTrees(below: Tree, above: Tree): Tree {
  const lower = mergeablePairs(below);
  const upper = mergeablePairs(above);
  if (!lower || !upper) return above;
  checkUniqueKeys(lower);
  checkUniqueKeys(upper);
  const pairs = new Map(lower.map((pair) => [pair.key, pair]));
  for (const pair of upper) {
    pairs.set(pair.key, { ...pair, value: mergeTrees(pairs.get(pair.key)?.value ?? null, pair.value) });
  }
  return { pairs: [...pairs.values()] };
}

export function checkUniqueKeys(pairs: readonly Pair[]): void {
  const keys = new Set<string>();
  for (const { key } of pairs) {
    if (keys.has(key)) throw duplicateKeyError(key);
    keys.add(key);
  }
}

/** Returns `depth + 1`, or throws if that exceeds the limit. */
export function increaseDepth(depth: number): number {
  if (depth >= MAX_NESTING) throw nestingLimitError();
  return depth + 1;
}

/** A syntax error with our own message, because a parser's message quotes the line, which may contain a secret. */
export class Malformed extends InputError {
  constructor(
    format: string,
    readonly line: number,
    readonly reason: string,
  ) {
    super(`line ${line} is not valid ${format}: ${reason}`);
  }
}
