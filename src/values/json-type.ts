import { DefinitionError } from '../errors.js';
import { readJsonText } from './json.js';
import { dataOf, formatData } from './plain-data.js';
import { scalar, type Scalar } from './scalar.js';
import { applySchema, defaultOfSchema, type StandardSchema } from './schema.js';
import { type Tree } from './tree.js';

/** The type for data of any shape, which is part of a config file or a JSON string. */
export function json(schema?: StandardSchema): Scalar {
  if (schema !== undefined && !schema['~standard'])
    throw new DefinitionError('types.json takes a Standard Schema, or nothing');
  const fromTree = (tree: Tree): unknown => (schema ? applySchema(schema, [dataOf(tree)]) : dataOf(tree));
  const read = (text: string): unknown => fromTree(readJsonText(text));
  return scalar({
    name: 'json',
    expected: 'JSON',
    kind: 'json',
    schema: {},
    read,
    fromTree,
    format: formatData,
    ownDefault: schema && (() => defaultOfSchema(schema)),
    holds: () => true,
  });
}
