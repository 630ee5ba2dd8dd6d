import { DefinitionError, InputError } from '../../errors.js';
import { mapData } from '../../plain-object.js';
import {
  copyOfItem,
  entriesOf,
  fromEntries,
  isKeyed,
  mapItems,
  memberTypeOf,
  type FieldType,
  type Separator,
} from '../../values/collections.js';
import { readJsonText } from '../../values/json.js';
import { convertItem, isJsonObject, membersIn, singleIn, type Raw } from '../../values/members.js';
import { oneOf } from '../../values/one-of.js';
import { dataOf } from '../../values/plain-data.js';
import { shapeOf } from '../../values/resolve.js';
import { hasFields, hasShortForm, type Scalar } from '../../values/scalar.js';
import { isData, textOf, type Tree } from '../../values/tree.js';
import { magnitudeOf } from '../checks/constraints.js';

/**
 * An object stays plain data, because items are created only during a parse. A string for `static parse` is parsed
 * immediately.
 */
function convertObject(tree: Tree, item: Scalar): unknown {
  const text = textOf(tree);
  if (text === undefined) return dataOf(tree);
  if (!hasShortForm(item) || isJsonObject(text)) return dataOf(readJsonText(text));
  if (!item.variants) return item.parse(text);
  return { [item.variants.key]: oneOf([...item.variants.classes.keys()]).parse(text) };
}

/** A string is parsed like user input. Any other value must already be of the field's type. */
function rawOf(given: unknown): Raw {
  return typeof given === 'string' ? { texts: [given] } : { tree: { data: given } };
}

function convertRaw(raw: Raw, type: FieldType, split: Separator): unknown {
  const { shape, item } = type;
  const own = 'tree' in raw && isData(raw.tree) ? raw.tree : undefined;
  if (shape === 'scalar') {
    if (own && !item.holds(own.data)) throw new InputError(`expected ${item.expected}`);
    if (own) return own.data;
    const tree = singleIn(raw, type);
    // A relative path stays as it is written, until it is used.
    return hasFields(item)
      ? convertObject(tree, item)
      : ((item.isRelative ? textOf(tree) : undefined) ?? convertItem(tree, type));
  }
  if (own?.data === null) return null;
  const given = { ...type, shape: own ? shapeOf(own.data) : shape };
  if (given.shape === 'scalar' || isKeyed(given) !== isKeyed(type))
    throw new InputError(`expected a string or a ${shape}`);
  const members = own
    ? entriesOf(own.data, given.shape).map(([key, member]) => [key, rawOf(member)] as const)
    : [...membersIn(raw, type, split)].map(({ key = '', tree }) => [key, { tree }] as const);
  return fromEntries(
    members.map(([key, member]) => [key, convertRaw(member, memberTypeOf(type), split)]),
    type,
  );
}

/** The value of a `default` option. */
export function convertDefault(given: unknown, type: FieldType, split: Separator): unknown {
  return given === null ? null : convertRaw(rawOf(given), type, split);
}

/** The value of a `min` or `max` option. */
export function convertBound(given: unknown, item: Scalar): unknown {
  const isNumeric = item.kind === 'number' && (typeof given === 'number' || typeof given === 'bigint');
  const bound = isNumeric ? given : convertRaw(rawOf(given), { shape: 'scalar', item }, false);
  if (magnitudeOf(bound) === undefined)
    throw new DefinitionError('min and max need an ordered type; use validate');
  return bound;
}

/** Copies a default, so that changing it on one instance does not affect another instance or the next parse. */
export function copyDefault(value: unknown, type: FieldType): unknown {
  return mapItems(value, type, type.item.fromTree ? (item) => mapData(copyOfItem(item)) : copyOfItem);
}
