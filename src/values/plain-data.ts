// Converts a tree to plain JavaScript data, and such data to text.
import { isPlainObject } from '../plain-object.js';
import { maskPasswords } from '../text/mask.js';
import { number } from './numbers.js';
import { checkUniqueKeys, isData, isOpaque, listOf, meaningOf, pairsOf, type Tree } from './tree.js';

export function dataOf(tree: Tree): unknown {
  if (isOpaque(tree)) return tree.data;
  const list = listOf(tree);
  if (list) return list.items.map(dataOf);
  const pairs = pairsOf(tree);
  if (pairs) {
    checkUniqueKeys(pairs);
    return Object.fromEntries(pairs.map(({ key, value }) => [key, dataOf(value)]));
  }
  if (tree === null || typeof tree === 'string') return tree;
  if (isData(tree)) return tree.data;
  const literal = meaningOf(tree) ?? '';
  return /^[tf]/i.test(literal) ? /^t/i.test(literal) : number.parse(literal);
}

/** A readable form of a value that JSON cannot hold. It never shows the inside of an object, which may have secrets. */
function describeValue(value: unknown): unknown {
  if (typeof value === 'function') return `[Function${value.name && `: ${value.name}`}]`;
  if (
    typeof value === 'bigint' ||
    typeof value === 'symbol' ||
    (typeof value === 'number' && !Number.isFinite(value))
  )
    return String(value);
  if (typeof value !== 'object' || value === null || Array.isArray(value) || isPlainObject(value))
    return value;
  const kind = Object.prototype.toString.call(value).slice(8, -1);
  if (kind === 'RegExp') return (value as RegExp).toString();
  return kind === 'Map' || kind === 'Set'
    ? `[${kind} of ${(value as Set<unknown>).size}]`
    : `[${value.constructor?.name || kind}]`;
}

export function formatData(value: unknown): string {
  const shown = (_: string, part: unknown): unknown => {
    const described = describeValue(part);
    return typeof described === 'string' ? maskPasswords(described) : described;
  };
  return JSON.stringify(value, shown) ?? 'null';
}
