import { DefinitionError, InputError } from '../../errors.js';
import { isPlainObject } from '../../plain-object.js';
import {
  copyOfItem,
  entriesOf,
  fromEntries,
  isKeyed,
  mapItems,
  type FieldType,
  type Separator,
} from '../../values/collections.js';
import { json } from '../../values/json-type.js';
import { convertItem, isJsonObject, membersIn, singleIn, type Raw } from '../../values/members.js';
import { oneOf } from '../../values/one-of.js';
import { shapeOf } from '../../values/resolve.js';
import { hasFields, hasShortForm, type Scalar } from '../../values/scalar.js';
import { textOf, type Tree } from '../../values/tree.js';
import { magnitudeOf } from '../checks/constraints.js';

/** Converts an item of a default, which may be a string or a value of the item's type. */
function convertDefaultItem(given: unknown, item: Scalar): unknown {
  if (typeof given === 'string') return item.kind === 'json' ? item.parse(given) : convertTree(given, item);
  if (item.holds(given)) return given;
  throw new InputError(`expected ${item.expected}`);
}

/**
 * An object stays plain data, because items are created only during a parse. A string for `static parse` is parsed
 * immediately.
 */
function convertObject(tree: Tree, item: Scalar): unknown {
  const text = textOf(tree);
  if (text === undefined) return json().fromTree?.(tree);
  if (!hasShortForm(item) || isJsonObject(text)) return json().parse(text);
  if (!item.variants) return item.parse(text);
  return { [item.variants.key]: oneOf([...item.variants.classes.keys()]).parse(text) };
}

/** A relative path stays as it is written, until it is used. */
function convertTree(tree: Tree, item: Scalar): unknown {
  if (hasFields(item)) return convertObject(tree, item);
  return (item.isRelative ? textOf(tree) : undefined) ?? convertItem(tree, { shape: 'scalar', item });
}

function convertRaw(raw: Raw, type: FieldType, split: Separator): unknown {
  if (type.shape === 'scalar') return convertTree(singleIn(raw, type), type.item);
  const members = [...membersIn(raw, type, split)].map(({ key = '', tree }): [string, unknown] => [
    key,
    type.inner ? convertRaw({ tree }, type.inner, split) : convertTree(tree, type.item),
  ]);
  return fromEntries(members, type);
}

/** The value of a `default` option. */
export function convertDefault(given: unknown, type: FieldType, split: Separator): unknown {
  if (given === null) return null;
  if (typeof given === 'string') return convertRaw({ texts: [given] }, type, split);
  if (type.shape === 'scalar') return convertDefaultItem(given, type.item);
  const shape = shapeOf(given);
  if (shape === 'scalar' || isKeyed({ ...type, shape }) !== isKeyed(type))
    throw new InputError(`expected a string or a ${type.shape}`);
  const convert = (member: unknown): unknown =>
    type.inner ? convertDefault(member, type.inner, split) : convertDefaultItem(member, type.item);
  return fromEntries(
    entriesOf(given, shape).map(([key, member]) => [key, convert(member)]),
    type,
  );
}

/** The value of a `min` or `max` option. */
export function convertBound(given: unknown, item: Scalar): unknown {
  const isNumeric = item.kind === 'number' && (typeof given === 'number' || typeof given === 'bigint');
  const bound = isNumeric ? given : convertDefaultItem(given, item);
  if (magnitudeOf(bound) === undefined)
    throw new DefinitionError('min and max need an ordered type; use validate');
  return bound;
}

function copyData(data: unknown): unknown {
  if (Array.isArray(data)) return data.map(copyData);
  if (!isPlainObject(data)) return data;
  return Object.fromEntries(Object.entries(data).map(([key, value]) => [key, copyData(value)]));
}

/** Copies a default, so that changing it on one instance does not affect another instance or the next parse. */
export function copyDefault(value: unknown, type: FieldType): unknown {
  return mapItems(value, type, type.item.fromTree ? (item) => copyData(copyOfItem(item)) : copyOfItem);
}
