import { Refusal } from '../errors.js';
import { MAX_NESTING } from '../limits.js';
import { quote } from '../text/echo.js';

/** A key of a map. */
export interface Pair {
  readonly key: string;
  readonly line?: number | undefined;
  readonly value: Tree;
  /** Whether nothing at all follows a YAML key. That is `null`, and may be meant as an empty section. */
  readonly isBlank?: boolean | undefined;
  /**
   * For a value with YAML anchors, what aliases use: `itself`; its `members`, which all are anchors; only `some` parts
   * of it; or nothing. The key may be there just for that.
   */
  readonly aliased?: (() => 'itself' | 'members' | 'some' | 'unused' | undefined) | undefined;
}

export interface List {
  readonly items: readonly Tree[];
  /** The line of each item, unless they share one. */
  readonly lines?: readonly (number | undefined)[] | undefined;
}

/** A number or boolean, as it was written. */
export interface Literal {
  readonly literal: string;
}

/** What a program gave. A plain value, list or map is also a `Literal`, a `List` or a set of pairs. */
export interface Data {
  readonly data: unknown;
}

/** Structured input in any format. Every scalar keeps the text that was written, and `null` means "not set". */
export type Tree = null | string | Literal | Data | List | { readonly pairs: readonly Pair[] };

export function textOf(tree: Tree): string | undefined {
  if (typeof tree === 'string') return tree;
  return tree && 'literal' in tree ? tree.literal : undefined;
}

export function listOf(tree: Tree): List | undefined {
  return typeof tree === 'object' && tree && 'items' in tree ? tree : undefined;
}

export function pairsOf(tree: Tree): readonly Pair[] | undefined {
  return typeof tree === 'object' && tree && 'pairs' in tree ? tree.pairs : undefined;
}

export function isData(tree: Tree): tree is Data {
  return typeof tree === 'object' && tree !== null && 'data' in tree;
}

/** Completes "got ...". */
export function kindOf(tree: Tree): string {
  if (tree === null) return 'null';
  if (textOf(tree) !== undefined) return 'a single value';
  if (isData(tree) && typeof tree.data === 'function') return 'a function';
  return listOf(tree) ? 'a list' : pairsOf(tree) ? 'a map' : 'an object';
}

export function duplicateKey(key: string, line?: number): Refusal {
  const where = `${line === undefined ? '' : ` on line ${line}`}; keep one`;
  return new Refusal(`duplicate key ${quote(key)}${where}`, undefined, `duplicate key${where}`);
}

export function tooDeep(what = 'the file'): Refusal {
  return new Refusal(`${what} nests deeper than the limit of ${MAX_NESTING} levels`);
}

export function tooMany(limit: number, what: string): Refusal {
  return new Refusal(`the file has more than the limit of ${limit.toLocaleString('en')} ${what}`);
}

/** The depth inside one more map or list. */
export function deeper(depth: number): number {
  if (depth >= MAX_NESTING) throw tooDeep();
  return depth + 1;
}

/** A syntax error, in our words: a parser's own message quotes the line, and the line may hold a secret. */
export class Malformed extends Refusal {
  constructor(
    format: string,
    readonly line: number,
    readonly reason: string,
  ) {
    super(`line ${line} is not valid ${format}: ${reason}`);
  }
}
