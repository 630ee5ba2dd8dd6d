import { Refusal } from '../errors.js';
import {
  copyOfItem,
  isKeyed,
  isListed,
  splitEntries,
  type FieldType,
  type Separator,
} from './collections.js';
import { readJson, readJsonText } from './json.js';
import { INEXACT, isInexact } from './numbers.js';
import { duplicateKey, isData, kindOf, listOf, pairsOf, textOf, type Tree } from './tree.js';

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

/** A member of a collection: its key in a map, its value, and its line in a file. */
export type Member = readonly [key: string, value: Tree, line?: number | undefined];

function* membersInTree(tree: Tree, type: FieldType): Generator<Member, void, undefined> {
  const [list, pairs] = [listOf(tree), pairsOf(tree)];
  if (list && !isKeyed(type)) {
    for (let i = 0; i < list.items.length; i++) yield ['', list.items[i] ?? null, list.lines?.[i]];
  } else if (pairs && isKeyed(type)) {
    const keys = new Set<string>();
    for (const { key, line, value, isBlank } of pairs) {
      if (keys.size === keys.add(key).size) throw duplicateKey(key, line);
      if (isBlank && type.item.owner && !type.inner) yield [key, { pairs: [] }, line];
      else if (value !== null) yield [key, value, line];
    }
  } else {
    throw new Refusal(`expected ${isKeyed(type) ? 'a map' : 'a list'}, got ${kindOf(tree)}`);
  }
}

/** Members that are more than a single value are written as JSON: all of them, or one of a list. */
function membersInJson(text: string, type: FieldType): Iterable<Member> {
  const tree = readJsonText(text);
  const [first] = listOf(tree)?.items ?? [];
  const isInnerList = type.inner && isListed(type.inner) && first !== undefined && !listOf(first);
  return isListed(type) && (isInnerList || !listOf(tree)) ? [['', tree]] : membersInTree(tree, type);
}

function membersInText(text: string, type: FieldType, split: Separator): Iterable<Member> {
  const needsJson = type.item.owner !== undefined || type.item.kind === 'json';
  if (!needsJson && !type.inner) {
    const json = split === false ? undefined : jsonIn(text, type);
    return json ? membersInTree(json, type) : splitEntries(text, type, split);
  }
  if (text.trim() === '') return [];
  // Separators belong to the innermost collection, so `a=1,2` is one member.
  return needsJson || /^\s*[[{]/.test(text) ? membersInJson(text, type) : splitEntries(text, type, false);
}

/** The members of a value. Text is split, unless it is JSON; those of a list or map are taken as they stand. */
export function* membersIn(raw: Raw, type: FieldType, split: Separator): Generator<Member, void, undefined> {
  if (type.shape === 'scalar') {
    const read = type.item.kind === 'json' ? readJsonText : String;
    yield ['', 'tree' in raw ? raw.tree : read(raw.texts.at(-1) ?? '')];
  } else if ('texts' in raw) {
    for (const text of raw.texts) yield* membersInText(text, type, split);
  } else {
    const text = textOf(raw.tree);
    if (text === undefined) yield* membersInTree(raw.tree, type);
    else if (isData(raw.tree) && !isKeyed(type)) yield ['', raw.tree];
    else yield* membersInText(text, type, split);
  }
}

/** One value of a type, from its text or ready-made. A relative path starts from `directory`. */
export function convertItem(tree: Tree, { item, shape }: FieldType, directory?: string): unknown {
  if (item.fromTree) return item.fromTree(tree);
  if (isData(tree)) {
    const own = item.take ? item.take(tree.data) : item.holds(tree.data) ? tree.data : undefined;
    if (own !== undefined) return copyOfItem(own);
    if (isInexact(tree.data)) throw new Refusal(INEXACT);
  }
  const text = textOf(tree);
  if (text !== undefined) return item.parse(text, directory);
  if (shape === 'scalar') throw new Refusal(`expected a single value, got ${kindOf(tree)}`);
  throw new Refusal(`expected each item to be a single value, but one is ${kindOf(tree)}`);
}
