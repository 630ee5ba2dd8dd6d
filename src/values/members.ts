// Splits a value into members before it is converted. A string is split at its separator or parsed as JSON.
import { InputError } from '../errors.js';
import { quote } from '../text/echo.js';
import { copyOfItem, isKeyed, isListed, type FieldType, type Separator } from './collections.js';
import { isJsonCollection, readJson, readJsonText } from './json.js';
import { INEXACT, isInexact } from './numbers.js';
import { hasFields, hasShortForm } from './scalar.js';
import { checkNotBracketed, splitItems } from './splitting.js';
import {
  duplicateKeyError,
  isData,
  describeTree,
  listOf,
  meaningOf,
  pairsOf,
  textOf,
  type Tree,
} from './tree.js';

/** A value before conversion: the texts that were typed for it, or its part of a file. */
export type Raw = { readonly texts: readonly string[] } | { readonly tree: Tree };

/** A member of a collection. Only those of a map have a key. */
export interface Member {
  readonly key?: string;
  readonly tree: Tree;
  readonly line?: number | undefined;
}

const NO_SETTINGS: Tree = { pairs: [] };

function holdsObjects({ item, inner }: FieldType): boolean {
  return hasFields(item) && !inner;
}

/** `key=value`, split at the first `=`. In a map of objects, a lone key is an item with its defaults. */
function pairIn(text: string, type: FieldType, trims: boolean): Required<Omit<Member, 'line'>> {
  const equals = text.indexOf('=');
  const key = (equals < 0 ? text : text.slice(0, equals)).trim();
  if (key === '' || (equals < 0 && !holdsObjects(type)))
    throw new InputError('expected key=value', quote(text));
  const value = text.slice(equals + 1);
  return { key, tree: equals < 0 ? NO_SETTINGS : trims ? value.trim() : value };
}

function* itemsIn(tree: Tree, expected: string): Generator<Member, void> {
  const list = listOf(tree);
  if (!list) throw new InputError(`expected ${expected}, got ${describeTree(tree)}`);
  for (let i = 0; i < list.items.length; i++) yield { tree: list.items[i] ?? null, line: list.lines?.[i] };
}

function pairInItem(item: Tree, type: FieldType, line: number | undefined): ReturnType<typeof pairIn> {
  try {
    const text = textOf(item);
    if (text !== undefined) return pairIn(text, type, false);
    throw new InputError(`expected a map, or a list of key=value; an item is ${describeTree(item)}`);
  } catch (error) {
    if (error instanceof InputError) error.itemLine = line;
    throw error;
  }
}

/** A map may also be written as a list of `key=value`. */
function* pairsIn(tree: Tree, type: FieldType): Generator<Member & { key: string }, void> {
  const pairs = pairsOf(tree);
  for (const { key, line, value, isBlank, isUndefined } of pairs ?? []) {
    if (isUndefined) continue;
    yield { key, line, tree: isBlank && holdsObjects(type) ? NO_SETTINGS : value };
  }
  if (pairs) return;
  for (const { tree: item, line } of itemsIn(tree, 'a map')) {
    yield { ...pairInItem(item, type, line), line };
  }
}

function membersInTree(tree: Tree, type: FieldType, nullable: boolean): Iterable<Member, void> {
  return isKeyed(type) ? uniquePairsIn(tree, type, nullable) : itemsIn(tree, 'a list');
}

function* uniquePairsIn(tree: Tree, type: FieldType, nullable: boolean): Generator<Member, void> {
  const keys = new Set<string>();
  for (const pair of pairsIn(tree, type)) {
    if (keys.has(pair.key)) throw duplicateKeyError(pair.key, pair.line);
    keys.add(pair.key);
    if (pair.tree !== null || nullable) yield pair;
  }
}

/** Whether the first character that is not a space is one of these. */
function startsWithAny(text: string, signs: readonly string[]): boolean {
  return signs.includes(text.trimStart().charAt(0));
}

/** Whether a text is a JSON list, or for a map also a JSON object. */
function isJson(text: string, type: FieldType): boolean {
  return startsWithAny(text, isKeyed(type) ? ['[', '{'] : ['[']) && isJsonCollection(text);
}

/** Whether text that may be an object's short form is meant as JSON. */
export function isJsonObject(text: string): boolean {
  return /^\s*\{\s*["}]/.test(text);
}

/**
 * Reads members that are objects or collections from JSON. For a list, the JSON may be the whole list or one member.
 */
function membersInJson(text: string, type: FieldType, nullable: boolean): Iterable<Member, void> {
  const tree = readJsonText(text);
  const [first] = listOf(tree)?.items ?? [];
  const isInnerList = type.inner && isListed(type.inner) && first !== undefined && !listOf(first);
  return isListed(type) && (isInnerList || !listOf(tree)) ? [{ tree }] : membersInTree(tree, type, nullable);
}

function needsJson(text: string, type: FieldType): boolean {
  const { item, inner } = type;
  const startsAsJson = startsWithAny(text, ['[', '{']);
  if (item.kind === 'json') return true;
  if (inner) return startsAsJson || (hasFields(item) && !hasShortForm(item));
  if (hasShortForm(item)) return isJsonObject(text.replace(/^\s*\[/, ''));
  // In a map of objects, a plain string is accepted only if it can be a list of keys.
  return hasFields(item) && (startsAsJson || isListed(type) || /["':]/.test(text.replace(/=[^]*/, '')));
}

function* membersInText(
  text: string,
  type: FieldType,
  split: Separator,
  nullable: boolean,
): Generator<Member, void> {
  if (needsJson(text, type)) {
    if (text.trim() !== '') yield* membersInJson(text, type, nullable);
    return;
  }
  // Separators belong to the innermost collection, so `a=1,2` is one member.
  const separator = type.inner ? false : split;
  if (separator !== false && isJson(text, type)) return yield* membersInTree(readJson(text), type, nullable);
  if (separator !== false) checkNotBracketed(text, isKeyed(type));
  if (type.inner && text.trim() === '') return;
  for (const item of splitItems(text, separator)) {
    yield isKeyed(type) ? pairIn(item, type, separator !== false) : { tree: item };
  }
}

function* membersInTexts(
  texts: readonly string[],
  type: FieldType,
  split: Separator,
  nullable: boolean,
): Generator<Member, void> {
  for (const text of texts) yield* membersInText(text, type, split, nullable);
}

/**
 * The members of a collection. A string is split unless it is JSON. The members of a list or map are not split further.
 */
export function membersIn(
  raw: Raw,
  type: FieldType,
  split: Separator,
  nullable = false,
): Iterable<Member, void> {
  if ('texts' in raw) return membersInTexts(raw.texts, type, split, nullable);
  const text = textOf(raw.tree);
  if (text === undefined) return membersInTree(raw.tree, type, nullable);
  return isData(raw.tree) && !isKeyed(type) ? [raw] : membersInText(text, type, split, nullable);
}

/** A single value. If a flag was repeated, the last value is used. */
export function singleIn(raw: Raw, { item }: FieldType): Tree {
  if ('tree' in raw) return raw.tree;
  const text = raw.texts.at(-1) ?? '';
  return item.kind === 'json' ? readJsonText(text) : text;
}

/** Converts one item from a string or a JavaScript value. A relative path starts from `directory`. */
export function convertItem(tree: Tree, { item, shape }: FieldType, directory?: string): unknown {
  if (item.fromTree) return item.fromTree(tree);
  if (isData(tree)) {
    const own = item.take ? item.take(tree.data) : item.holds(tree.data) ? tree.data : undefined;
    if (own !== undefined) return copyOfItem(own);
    if (tree.data === Infinity || tree.data === -Infinity)
      throw new InputError(
        'the number is not finite; write a finite limit instead, or leave the setting out',
      );
    if (isInexact(tree.data)) throw new InputError(INEXACT);
  }
  const isTyped =
    item.kind === 'number' || item.kind === 'count' || item.kind === 'boolean' || item.takesNumbers;
  const text = isTyped ? meaningOf(tree) : textOf(tree);
  if (text !== undefined) return item.parse(text, directory);
  if (shape === 'scalar') throw new InputError(`expected a single value, got ${describeTree(tree)}`);
  throw new InputError(`expected each item to be a single value, but one is ${describeTree(tree)}`);
}
