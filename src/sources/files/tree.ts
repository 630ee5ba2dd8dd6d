import { Refusal } from '../../errors.js';
import { MAX_NESTING } from '../../model/limits.js';

/** A key of a map in a config file. */
export interface Pair {
  readonly key: string;
  readonly line?: number | undefined;
  readonly value: Tree;
  /** Whether a YAML alias uses its value, which may be the only reason it is there. */
  readonly anchored?: () => boolean;
}

/** A config file in any format. Every scalar is the text that was written, and `null` means "not set". */
export type Tree = null | string | { readonly items: readonly Tree[] } | { readonly pairs: readonly Pair[] };

export function pairsOf(tree: Tree): readonly Pair[] | undefined {
  return typeof tree === 'object' && tree !== null && 'pairs' in tree ? tree.pairs : undefined;
}

export function tooDeep(): Refusal {
  return new Refusal(`the file nests deeper than the limit of ${MAX_NESTING} levels`);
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
    cause: string,
  ) {
    super(`line ${line} is not valid ${format}: ${cause}`);
  }
}
