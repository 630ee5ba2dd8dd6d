import { Refusal } from '../errors.js';
import { MAX_FILE_MIB, MAX_NESTING } from '../limits.js';
import { excerpt } from '../text/echo.js';
import { listOf, pairsOf, type Tree } from '../values/tree.js';

const REFERENCE = /\$\$|\$\{(?:([A-Za-z_]\w*)(\}|:?[-?]))?/g;
const MALFORMED =
  'expected ${NAME}, ${NAME:-default}, ${NAME-default} or ${NAME:?message}; write $$ for a dollar sign';

/** Where the reference that is open at `from` ends. */
function closingBrace(text: string, from: number): number {
  const signs = /\$\$|\$\{|\}/g;
  signs.lastIndex = from;
  for (let open = 1, sign; (sign = signs.exec(text));) {
    if (sign[0] === '${' && ++open > MAX_NESTING) break;
    if (sign[0] === '}' && --open === 0) return sign.index;
  }
  throw new Refusal(MALFORMED);
}

/** The variables that the values of a tree refer to. */
export function referencesIn(tree: Tree): string[] {
  if (typeof tree === 'string') return [...tree.matchAll(REFERENCE)].flatMap(([, name]) => name ?? []);
  return (listOf(tree)?.items ?? pairsOf(tree)?.map(({ value }) => value) ?? []).flatMap(referencesIn);
}

/** Replaces `${NAME}` in values. What a variable holds is never looked at again. */
export class Expander {
  /** How much text the variables have added so far. */
  private added = 0;

  /** `find` gives a variable's text, or why it has none that can be used. */
  constructor(private readonly find: (name: string) => string | Refusal | undefined) {}

  text(text: string): string {
    const references = new RegExp(REFERENCE);
    let [result, at] = ['', 0];
    for (let match; (match = references.exec(text));) {
      const [start, name, sign = ''] = match;
      if (start !== '$$' && name === undefined) throw new Refusal(MALFORMED);
      const from = references.lastIndex;
      const end = name === undefined || sign === '}' ? from - 1 : closingBrace(text, from);
      result +=
        text.slice(at, match.index) +
        (name === undefined ? '$' : this.valueOf(name, sign, text.slice(from, end)));
      references.lastIndex = at = end + 1;
    }
    this.checkSize(result.length + text.length - at);
    return result + text.slice(at);
  }

  /** A tree with its values expanded, and never its keys. */
  tree(tree: Tree): Tree {
    if (typeof tree === 'string') return this.text(tree);
    const [list, pairs] = [listOf(tree), pairsOf(tree)];
    if (list) return { ...list, items: list.items.map((item, i) => this.part(item, list.lines?.[i])) };
    return pairs
      ? { pairs: pairs.map((pair) => ({ ...pair, value: this.part(pair.value, pair.line) })) }
      : tree;
  }

  private part(tree: Tree, line: number | undefined): Tree {
    try {
      return this.tree(tree);
    } catch (error) {
      if (!(error instanceof Refusal) || line === undefined || typeof tree !== 'string') throw error;
      throw new Refusal(`line ${line}: ${error.message}`);
    }
  }

  private valueOf(name: string, sign: string, argument: string): string {
    const value = this.find(name);
    if (value instanceof Refusal) throw value;
    if (value !== undefined && !(value === '' && sign.startsWith(':'))) {
      this.checkSize((this.added += value.length));
      return value;
    }
    if (sign.endsWith('-')) return this.text(argument);
    const message = sign.endsWith('?') && argument !== '' ? `: ${excerpt(argument, 200)}` : '';
    throw new Refusal(`\${${excerpt(name)}} is ${value === '' ? 'empty' : 'not set'}${message}`);
  }

  private checkSize(length: number): void {
    if (length > MAX_FILE_MIB * 2 ** 20)
      throw new Refusal(`it expands to more than the limit of ${MAX_FILE_MIB} MiB`);
  }
}
