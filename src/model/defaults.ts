import { DefinitionError, Refusal } from '../errors.js';
import {
  copyOfItem,
  entriesOf,
  fromEntries,
  isKeyed,
  mapItems,
  type FieldType,
  type Separator,
} from '../values/collections.js';
import { membersIn, type Raw } from '../values/entries.js';
import { json } from '../values/json-type.js';
import { isPlainObject, shapeOf } from '../values/resolve.js';
import type { Scalar } from '../values/scalar.js';
import { kindOf, textOf } from '../values/tree.js';
import { rankOf } from './constraints.js';

/** An item that the author gave as text or ready-made. */
function itemOf(given: unknown, item: Scalar): unknown {
  if (typeof given === 'string') return item.isRelative ? given : item.parse(given);
  if (item.holds(given)) return given;
  throw new Refusal(`expected ${item.expected}`);
}

/** An object stays plain data, since only a parse makes items. */
function fromText(raw: Raw, type: FieldType, split: Separator): unknown {
  const members = [...membersIn(raw, type, split)].map(([key, tree]): [string, unknown] => {
    if (type.inner) return [key, fromText({ tree }, type.inner, split)];
    const fromTree = type.item.owner ? json().fromTree : type.item.fromTree;
    const text = textOf(tree);
    if (!fromTree && text === undefined) throw new Refusal(`expected a single value, got ${kindOf(tree)}`);
    return [key, fromTree ? fromTree(tree) : itemOf(text, type.item)];
  });
  return fromEntries(members, type);
}

/** The value of a `default` option. */
export function convertDefault(given: unknown, type: FieldType, split: Separator): unknown {
  if (given === null) return null;
  if (typeof given === 'string') return fromText({ texts: [given] }, type, split);
  if (type.shape === 'scalar') return itemOf(given, type.item);
  const shape = shapeOf(given);
  if (shape === 'scalar' || isKeyed({ ...type, shape }) !== isKeyed(type))
    throw new Refusal(`expected text or a ${type.shape}`);
  const convert = (member: unknown): unknown =>
    type.inner ? convertDefault(member, type.inner, split) : itemOf(member, type.item);
  return fromEntries(
    entriesOf(given, shape).map(([key, member]) => [key, convert(member)]),
    type,
  );
}

/** The value of a `min` or `max` option. */
export function convertBound(given: unknown, item: Scalar): unknown {
  if (given === undefined) return undefined;
  const isNumeric = item.kind === 'number' && (typeof given === 'number' || typeof given === 'bigint');
  const bound = isNumeric ? given : itemOf(given, item);
  if (rankOf(bound) === undefined)
    throw new DefinitionError('min and max need an ordered type; use validate');
  return bound;
}

function copyOfData(data: unknown): unknown {
  if (Array.isArray(data)) return data.map(copyOfData);
  if (!isPlainObject(data)) return data;
  return Object.fromEntries(Object.entries(data).map(([key, value]) => [key, copyOfData(value)]));
}

/** A default that one instance may change without harm to the next parse or instance. */
export function copyOf(value: unknown, type: FieldType): unknown {
  return mapItems(value, type, type.item.kind === 'json' ? copyOfData : copyOfItem);
}
