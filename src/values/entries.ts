import { Refusal } from '../errors.js';
import { quote } from '../text/echo.js';
import { isKeyed, splitEntries, type Entry, type FieldType, type Separator } from './collections.js';
import { readJson } from './json.js';
import { kindOf, listOf, pairsOf, textOf, type Tree } from './tree.js';

/** A value before conversion: the texts that were typed for it, or its part of a file. */
export type Raw = { readonly texts: readonly string[] } | { readonly tree: Tree };

function itemText(tree: Tree): string {
  const text = textOf(tree);
  if (text !== undefined) return text;
  throw new Refusal(`expected each item to be a single value, but one is ${kindOf(tree)}`);
}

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

function* entriesInTree(tree: Tree, type: FieldType): Generator<Entry, void, undefined> {
  const [list, pairs] = [listOf(tree), pairsOf(tree)];
  if (list && type.shape === 'list') {
    for (const item of list.items) yield ['', itemText(item)];
  } else if (pairs && isKeyed(type)) {
    const keys = new Set<string>();
    for (const { key, line, value } of pairs) {
      const where = `on line ${line}; keep one`;
      if (keys.has(key))
        throw new Refusal(`duplicate key ${quote(key)} ${where}`, undefined, `duplicate key ${where}`);
      keys.add(key);
      if (value !== null) yield [key, itemText(value)];
    }
  } else {
    const expected = type.shape === 'scalar' ? 'a single value' : isKeyed(type) ? 'a map' : 'a list';
    throw new Refusal(`expected ${expected}, got ${kindOf(tree)}`);
  }
}

/** The text of each item. Text is split, unless it is JSON; the items of a list or map are taken as they stand. */
export function* entriesIn(raw: Raw, type: FieldType, split: Separator): Generator<Entry, void, undefined> {
  if ('tree' in raw) {
    const text = textOf(raw.tree);
    yield* text === undefined ? entriesInTree(raw.tree, type) : entriesIn({ texts: [text] }, type, split);
  } else if (type.shape === 'scalar') {
    yield ['', raw.texts.at(-1) ?? ''];
  } else {
    for (const text of raw.texts) {
      const json = split === false ? undefined : jsonIn(text, type);
      yield* json ? entriesInTree(json, type) : splitEntries(text, type, split);
    }
  }
}
