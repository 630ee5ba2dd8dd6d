import { DefinitionError, Refusal } from '../errors.js';
import { copyOfItem, entriesOf, fromEntries, type FieldType, type Separator } from '../values/collections.js';
import { entriesIn } from '../values/entries.js';
import { shapeOf } from '../values/resolve.js';
import type { Scalar } from '../values/scalar.js';
import { textOf } from '../values/tree.js';
import { rankOf } from './constraints.js';

/** An item that the author gave as text or ready-made. */
function itemOf(given: unknown, item: Scalar): unknown {
  if (typeof given === 'string') return item.isRelative ? given : item.parse(given);
  if (item.holds(given)) return given;
  throw new Refusal(`expected ${item.expected}`);
}

/** The value of a `default` option. */
export function convertDefault(given: unknown, type: FieldType, split: Separator): unknown {
  if (given === null) return null;
  if (type.shape === 'scalar') return itemOf(given, type.item);
  const shape = shapeOf(given);
  if (typeof given !== 'string' && (shape === 'scalar' || (shape === 'list') !== (type.shape === 'list'))) {
    throw new Refusal(`expected text or a ${type.shape}`);
  }
  const entries =
    typeof given === 'string'
      ? [...entriesIn({ texts: [given] }, type, split)].map(([key, item]) => [key, textOf(item)] as const)
      : entriesOf(given, shape);
  return fromEntries(
    entries.map(([key, item]) => [key, itemOf(item, type.item)]),
    type.shape,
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

/** A default that one instance may change without harm to the next parse or instance. */
export function copyOf(value: unknown, type: FieldType): unknown {
  if (value === undefined || value === null) return value;
  if (type.shape === 'scalar') return copyOfItem(value);
  return fromEntries(
    entriesOf(value, type.shape).map(([key, item]) => [key, copyOfItem(item)]),
    type.shape,
  );
}
