import { DefinitionError, InputError, messageOf } from '../errors.js';
import { isPlainObject } from '../plain-object.js';
import { excerpt } from '../text/echo.js';
import { maskPasswords } from '../text/mask.js';
import { readJsonText } from './json.js';
import { number } from './numbers.js';
import { scalar, type Scalar } from './scalar.js';
import { applySchema, type StandardSchema } from './schema.js';
import { checkUniqueKeys, isData, isOpaque, listOf, meaningOf, pairsOf, type Tree } from './tree.js';

function dataOf(tree: Tree): unknown {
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

function format(value: unknown): string {
  const shown = (_: string, part: unknown): unknown => {
    const described = describeValue(part);
    return typeof described === 'string' ? maskPasswords(described) : described;
  };
  return JSON.stringify(value, shown) ?? 'null';
}

/** The type for data of any shape, which is part of a config file or a JSON string. */
export function json(schema?: StandardSchema): Scalar {
  if (schema !== undefined && !schema['~standard'])
    throw new DefinitionError('types.json takes a Standard Schema, or nothing');
  const fromTree = (tree: Tree): unknown => {
    const data = dataOf(tree);
    try {
      return schema ? applySchema(schema, data) : data;
    } catch (error) {
      if (error instanceof DefinitionError) throw error;
      throw new InputError(
        excerpt(messageOf(error), 2000),
        undefined,
        'its schema rejects it (the value is secret)',
      );
    }
  };
  const read = (text: string): unknown => fromTree(readJsonText(text));
  return scalar({
    name: 'json',
    expected: 'JSON',
    kind: 'json',
    schema: {},
    read,
    fromTree,
    format,
    holds: () => true,
  });
}
