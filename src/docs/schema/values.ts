// The parts of a JSON Schema that describe plain values.
import { ignoreInvalid } from '../../errors.js';
import { acceptsDefault } from '../../model/checks/constraints.js';
import { toConfigValue } from '../../model/descriptions/shown-values.js';
import type { Field } from '../../model/model.js';
import { escapeRegExp } from '../../text/literals.js';
import { itemsOf, toPlain, type FieldType } from '../../values/collections.js';
import type { JsonSchema } from '../../values/scalar.js';

/** In a file, `port:` with no value means "not set". */
export function orNull(schema: JsonSchema): JsonSchema {
  const { type, enum: members, anyOf } = schema as { type?: string; enum?: unknown[]; anyOf?: JsonSchema[] };
  if (typeof type === 'string') return { ...schema, type: [type, 'null'] };
  if (members) return { ...schema, enum: [...members, null] };
  return Object.keys(schema).length === 0 ? schema : { anyOf: [...(anyOf ?? [schema]), { type: 'null' }] };
}

export function itemSchema({ type: { item }, min, max }: Field): JsonSchema {
  const isLimit = (bound: unknown): boolean =>
    (typeof bound === 'number' || typeof bound === 'bigint') && Number.isFinite(Number(bound));
  const bounded = (schema: JsonSchema): JsonSchema => {
    if (schema.type !== 'integer' && schema.type !== 'number') return schema;
    return {
      ...schema,
      ...(isLimit(min) && { minimum: Number(min) }),
      ...(isLimit(max) && { maximum: Number(max) }),
    };
  };
  const { anyOf } = item.schema as { anyOf?: JsonSchema[] };
  // A copy, so that the caller may change the result.
  return structuredClone(anyOf ? { anyOf: anyOf.map(bounded) } : bounded(item.schema));
}

/** Whether an item is read back as it is printed. */
function roundTrips({ item }: FieldType, value: unknown): boolean {
  if (value === undefined || value === null || item.isRelative) return typeof value === 'string';
  const isStable = ignoreInvalid(() => {
    const text = item.format(value);
    return item.format(item.parse(text)) === text;
  });
  return isStable ?? false;
}

/** The `default` of a field's schema. A field that contains objects has none, because their fields have their own. */
export function defaultOf(field: Field): { default?: unknown } {
  const { secret, items, fallback = null, type, options } = field;
  if (secret || items || fallback === null || options.defaultDescription !== undefined) return {};
  const isValid = itemsOf(fallback, type).every((value) => roundTrips(type, value)) && acceptsDefault(field);
  return isValid ? { default: toPlain(fallback, type, (value) => toConfigValue(value, type.item)) } : {};
}

const VALUE_PATTERNS: Record<string, string> = {
  boolean: '(true|false)$',
  integer: '[+-]?[0-9]+$',
  number: '[+-]?([0-9]+[.]?[0-9]*|[.][0-9]+)([eE][+-]?[0-9]+)?$',
};

function oneOfPattern(texts: Iterable<string>): string {
  return `(${[...texts].map(escapeRegExp).join('|')})$`;
}

/**
 * The pattern for one entry of a map that is written as a list. That is `key=value`, or just a key in a map of objects.
 */
export function pairPattern({ item, inner }: FieldType): string {
  if (inner) return '^[^=]+=';
  if (item.variants) return `^[^=]+=(\\{|${oneOfPattern(item.variants.classes.keys())})`;
  if (item.owner) return item.parser ? '^[^=]+(=|$)' : '^[^=]+(=\\{|$)';
  return `^[^=]+=${item.choices && item.schema.type !== 'string' ? oneOfPattern(item.choices) : (VALUE_PATTERNS[String(item.schema.type)] ?? '')}`;
}
