import { ignoreInvalid, InputError } from '../../errors.js';
import { MAX_FILE_MIB, MAX_NESTING } from '../../limits.js';
import { excerpt } from '../../text/echo.js';
import { isOpaque, listOf, pairsOf, type Tree } from '../../values/tree.js';

/** An environment variable that a value refers to. If the variable is secret, the value is secret too. */
export interface Reference {
  readonly name: string;
  readonly text: string | undefined;
  /** Whether its value comes from a project's env file. */
  readonly isFromProject: boolean;
}

/** The variables that `${NAME}` can find. */
export interface Scope {
  /** Returns a variable's value, or an error if it cannot be used. */
  find(name: string): string | InputError | undefined;
  /** These variables, and all the variables that they expand. */
  referencesFor(names: readonly string[]): Reference[];
}

const REFERENCE = /\$\$|\$\{(?:([A-Za-z_]\w*)(\}|:?[-?]))?/g;
const MALFORMED =
  'expected ${NAME}, ${NAME:-default}, ${NAME-default} or ${NAME:?message}; write $$ for a dollar sign';

export const NOT_EXPANDED =
  'it has a ${NAME} that is not expanded; the program must pass expand: true to replace it, or expand: false to keep it';

/** Whether a text is nothing but one `${NAME}`. */
export function isLoneReference(text: string): boolean {
  return /^\$\{[A-Za-z_]\w*(:?[-?][^}]*)?\}$/.test(text);
}

function findClosingSign(text: string, from: number, signs: RegExp): number | undefined {
  let open = 1;
  signs.lastIndex = from;
  for (let sign = signs.exec(text); sign && open <= MAX_NESTING; sign = signs.exec(text)) {
    if (sign[0] !== '$$') open += sign[0] === '}' ? -1 : 1;
    if (open === 0) return sign.index;
  }
  return undefined;
}

/**
 * Finds the end of the reference that is open at `from`. Braces in a default are matched in pairs where possible, as in
 * `/users/{id}`.
 */
function findClosingBrace(text: string, from: number): number {
  const end = findClosingSign(text, from, /\$\$|[{}]/g) ?? findClosingSign(text, from, /\$\$|\$\{|\}/g);
  if (end === undefined) throw new InputError(MALFORMED);
  return end;
}

/** The names of the variables that the values of a tree refer to. */
export function referencedNames(tree: Tree): string[] {
  if (typeof tree === 'string') return [...tree.matchAll(REFERENCE)].flatMap(([, name]) => name ?? []);
  return (listOf(tree)?.items ?? pairsOf(tree)?.map(({ value }) => value) ?? []).flatMap(referencedNames);
}

/** Replaces `${NAME}` in values. The substituted text is not expanded again. */
export class Expander {
  readonly #scope: Scope;
  /** How much text the variables have added so far. */
  #added = 0;

  constructor(scope: Scope) {
    this.#scope = scope;
  }

  expandText(text: string): string {
    const references = new RegExp(REFERENCE);
    let result = '';
    let done = 0;
    for (let match = references.exec(text); match; match = references.exec(text)) {
      const [start, name, sign = ''] = match;
      if (start !== '$$' && name === undefined) throw new InputError(MALFORMED);
      const from = references.lastIndex;
      const end = name === undefined || sign === '}' ? from - 1 : findClosingBrace(text, from);
      result += text.slice(done, match.index);
      result += name === undefined ? '$' : this.#valueOf(name, sign, text.slice(from, end));
      done = end + 1;
      references.lastIndex = done;
    }
    this.#checkSize(result.length + text.length - done);
    return result + text.slice(done);
  }

  /** Expands the values of a tree. Keys are never expanded. */
  expandTree(tree: Tree): Tree {
    if (typeof tree === 'string') return this.expandText(tree);
    const list = listOf(tree);
    if (list) return { ...list, items: list.items.map((item, i) => this.expandPart(item, list.lines?.[i])) };
    const pairs = pairsOf(tree)?.map((pair) => ({ ...pair, value: this.expandPart(pair.value, pair.line) }));
    return pairs ? { ...(isOpaque(tree) && tree), pairs } : tree;
  }

  /** Expands a part of a value, and adds the part's line to any error. */
  expandPart(tree: Tree, line: number | undefined): Tree {
    try {
      return this.expandTree(tree);
    } catch (error) {
      if (!(error instanceof InputError) || line === undefined || typeof tree !== 'string') throw error;
      throw new InputError(`line ${line}: ${error.message}`);
    }
  }

  referencesIn(tree: Tree): Reference[] {
    return this.#scope.referencesFor(referencedNames(tree));
  }

  /** Whether a value consists only of empty variables. Errors are ignored here, and reported if the value is used. */
  expandsToNothing(tree: Tree): boolean {
    return (
      typeof tree === 'string' &&
      tree.startsWith('${') &&
      ignoreInvalid(() => new Expander(this.#scope).expandText(tree)) === ''
    );
  }

  #valueOf(name: string, sign: string, argument: string): string {
    const value = this.#scope.find(name);
    if (value instanceof InputError) throw value;
    if (value !== undefined && !(value === '' && sign.startsWith(':'))) {
      this.#added += value.length;
      this.#checkSize(this.#added);
      return value;
    }
    if (sign.endsWith('-')) return this.expandText(argument);
    const message = sign.endsWith('?') && argument !== '' ? `: ${excerpt(argument, 200)}` : '';
    throw new InputError(`\${${excerpt(name)}} is ${value === '' ? 'empty' : 'not set'}${message}`);
  }

  #checkSize(length: number): void {
    if (length > MAX_FILE_MIB * 2 ** 20)
      throw new InputError(`it expands to more than the limit of ${MAX_FILE_MIB} MiB`);
  }
}
