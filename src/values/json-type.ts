import { DefinitionError, messageOf, InputError } from '../errors.js';
import { excerpt } from '../text/echo.js';
import { maskPasswords } from '../text/mask.js';
import { readJsonText } from './json.js';
import { number } from './numbers.js';
import { scalar, type Scalar } from './scalar.js';
import { applySchema, type StandardSchema } from './schema.js';
import { checkUniqueKeys, isData, listOf, meaningOf, pairsOf, type Tree } from './tree.js';

function dataOf(tree: Tree): unknown {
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

function format(value: unknown): string {
  const shown = (_: string, part: unknown): unknown =>
    typeof part === 'bigint' ? String(part) : typeof part === 'string' ? maskPasswords(part) : part;
  return JSON.stringify(value, shown) ?? 'null';
}

/** Data of any shape: a file's subtree, or JSON text. */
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
