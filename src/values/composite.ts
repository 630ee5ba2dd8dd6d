// The types that are made of others: collections and variants.
import { DefinitionError } from '../errors.js';
import type { FieldType, Shape } from './collections.js';
import { specOf, typeOfSpec } from './resolve.js';
import { scalar, type Scalar } from './scalar.js';

type Class = new () => object;

const UNDEFINED_CLASS = 'look for an import cycle, or write () => TheClass';

/**
 * Calls a function such as `() => Route`, and returns anything else unchanged. Unlike a class, an arrow function has no
 * prototype.
 */
function callIfArrow(spec: unknown): unknown {
  const isArrow = typeof spec === 'function' && spec.prototype === undefined && !('~standard' in spec);
  return isArrow && !('parse' in spec) ? (spec as () => unknown)() : spec;
}

/** The type for objects of settings. Their classes are checked later, when they are mapped. */
function objectType(traits: Pick<Scalar, 'name' | 'expected' | 'owner' | 'variants'>): Scalar {
  return scalar({
    ...traits,
    read: () => undefined,
    holds: (value) => typeof value === 'object' && value !== null,
  });
}

function collectionType(shape: Shape, spec: unknown): FieldType {
  const member = typeOfSpec(spec);
  if (member) return { shape, item: member.item, inner: member.shape === 'scalar' ? undefined : member };
  if (typeof spec !== 'function') throw missingItemTypeError(shape);
  return { shape, item: objectType({ name: 'json', expected: 'a map of settings', owner: spec as Class }) };
}

function missingItemTypeError(shape: Shape): DefinitionError {
  return new DefinitionError(
    `types.${shape} needs the type of an item, such as String, types.int or a decorated class; ${UNDEFINED_CLASS}`,
  );
}

/** The `type` option for a collection of `spec`. */
export function collectionOf(shape: Shape, spec: unknown): object {
  if (Object(spec) !== spec && !typeOfSpec(spec)) throw missingItemTypeError(shape);
  return specOf(() => collectionType(shape, callIfArrow(spec)));
}

function classOf(name: string, given: unknown): Class {
  const owner = callIfArrow(given);
  if (typeof owner === 'function') return owner as Class;
  throw new DefinitionError(`types.variant: "${name}" is not a class; ${UNDEFINED_CLASS}`);
}

/** The `type` option for one of several classes. */
export function variantOf(key: unknown, byName: unknown): object {
  const given = Object.entries(typeof byName === 'object' ? (byName ?? {}) : {});
  if (typeof key !== 'string' || key === '' || given.length === 0) {
    throw new DefinitionError(
      "types.variant takes a key and classes, as in types.variant('type', { s3: S3 })",
    );
  }
  return specOf(() => {
    const classes = new Map(given.map(([name, owner]) => [name, classOf(name, owner)]));
    const names = [...classes.keys()];
    const traits = {
      name: names.join('|'),
      expected: `one of ${names.join(', ')}`,
      variants: { key, classes },
    };
    return { shape: 'scalar', item: objectType(traits) };
  });
}
