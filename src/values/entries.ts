import { Refusal } from '../errors.js';
import { quote } from '../text/echo.js';
import {
  copyOfItem,
  isKeyed,
  splitEntries,
  type Entry,
  type FieldType,
  type Separator,
} from './collections.js';
import { readJson } from './json.js';
import { isData, kindOf, listOf, pairsOf, textOf, type Tree } from './tree.js';

/** A value before conversion: the texts that were typed for it, or its part of a file. */
export type Raw = { readonly texts: readonly string[] } | { readonly tree: Tree };

/** The tree of a text that is a JSON list or map, whichever the type takes. */
function jsonIn(text: string, type: FieldType): Tree | undefined {
  if (!text.trimStart().startsWith(isKeyed(type) ? '{' : '[')) return undefined;
  try {
    JSON.parse(text);
  } catch {
    return undefined;
  }
  return readJson(text);
}

function* entriesInTree(tree: Tree, type: FieldType): Generator<Entry<Tree>, void, undefined> {
  const [list, pairs] = [listOf(tree), pairsOf(tree)];
  if (list && !isKeyed(type)) {
    for (const item of list.items) yield ['', item];
  } else if (pairs && isKeyed(type)) {
    const keys = new Set<string>();
    for (const { key, line, value } of pairs) {
      const where = `${line === undefined ? '' : ` on line ${line}`}; keep one`;
      if (keys.has(key))
        throw new Refusal(`duplicate key ${quote(key)}${where}`, undefined, `duplicate key${where}`);
      keys.add(key);
      if (value !== null) yield [key, value];
    }
  } else {
    throw new Refusal(`expected ${isKeyed(type) ? 'a map' : 'a list'}, got ${kindOf(tree)}`);
  }
}

/** The items of a value. Text is split, unless it is JSON; the items of a list or map are taken as they stand. */
export function* entriesIn(
  raw: Raw,
  type: FieldType,
  split: Separator,
): Generator<Entry<Tree>, void, undefined> {
  if (type.shape === 'scalar') return yield ['', 'tree' in raw ? raw.tree : (raw.texts.at(-1) ?? '')];
  if ('tree' in raw) {
    const text = textOf(raw.tree);
    if (text === undefined) yield* entriesInTree(raw.tree, type);
    else if (isData(raw.tree) && !isKeyed(type)) yield ['', raw.tree];
    else yield* entriesIn({ texts: [text] }, type, split);
    return;
  }
  for (const text of raw.texts) {
    const json = split === false ? undefined : jsonIn(text, type);
    yield* json ? entriesInTree(json, type) : splitEntries(text, type, split);
  }
}

/** One value of a type, from its text or ready-made. A relative path starts from `directory`. */
export function convertItem(tree: Tree, { item, shape }: FieldType, directory?: string): unknown {
  if (isData(tree)) {
    const own = item.take ? item.take(tree.data) : item.holds(tree.data) ? tree.data : undefined;
    if (own !== undefined) return copyOfItem(own);
    if (typeof tree.data === 'number' && Math.abs(tree.data) > Number.MAX_SAFE_INTEGER) {
      throw new Refusal('the number is too large to be exact; put it in quotes');
    }
  }
  const text = textOf(tree);
  if (text !== undefined) return item.parse(text, directory);
  if (shape === 'scalar') throw new Refusal(`expected a single value, got ${kindOf(tree)}`);
  throw new Refusal(`expected each item to be a single value, but one is ${kindOf(tree)}`);
}
