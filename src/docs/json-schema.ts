import type { Class } from '../decorators/options.js';
import { deprecation } from '../model/labels.js';
import type { Field } from '../model/model.js';
import { maskPasswords } from '../text/mask.js';
import { toPlain } from '../values/collections.js';
import type { JsonSchema, Scalar } from '../values/scalar.js';
import { outlineOf, type Chapter, type DocumentOptions } from './outline.js';

interface ObjectSchema extends Record<string, unknown> {
  readonly properties: Record<string, unknown>;
}

function objectSchema(about: JsonSchema = {}): ObjectSchema {
  return { ...about, type: 'object', properties: {}, additionalProperties: false };
}

function put<T>(parent: ObjectSchema, key: string, value: T): T {
  Object.defineProperty(parent.properties, key, {
    value,
    enumerable: true,
    writable: true,
    configurable: true,
  });
  return value;
}

/** The schema under some keys, made as needed. */
function nested(root: ObjectSchema, keys: readonly string[]): ObjectSchema {
  return keys.reduce((parent, key) => {
    const existing = Object.hasOwn(parent.properties, key)
      ? (parent.properties[key] as JsonSchema)
      : undefined;
    if (existing && 'properties' in existing) return existing as ObjectSchema;
    const child = objectSchema();
    // A flag and a command may share a name.
    put(parent, key, existing ? { anyOf: [existing, child] } : child);
    return child;
  }, root);
}

/** An item as a config file spells it: a JSON number or boolean where that is the type's own form, else text. */
function spelled(item: unknown, type: Scalar): unknown {
  const text = maskPasswords(type.format(item));
  const isNative = typeof item === 'boolean' || (typeof item === 'number' && Number.isFinite(item));
  return isNative && type.schema.type !== 'string' && text === String(item) ? item : text;
}

function itemSchema({ type: { item }, min, max }: Field): JsonSchema {
  const bounded = (schema: JsonSchema): JsonSchema => {
    if (schema.type !== 'integer' && schema.type !== 'number') return schema;
    const limit = (bound: unknown): boolean => typeof bound === 'number' || typeof bound === 'bigint';
    return {
      ...schema,
      ...(limit(min) && { minimum: Number(min) }),
      ...(limit(max) && { maximum: Number(max) }),
    };
  };
  const { anyOf } = item.schema as { anyOf?: JsonSchema[] };
  // A copy, so that the caller may change the result.
  return structuredClone(anyOf ? { anyOf: anyOf.map(bounded) } : bounded(item.schema));
}

function valueSchema(field: Field): JsonSchema {
  const { shape } = field.type;
  if (shape === 'scalar') return itemSchema(field);
  return shape === 'list'
    ? { type: 'array', items: itemSchema(field) }
    : { type: 'object', additionalProperties: itemSchema(field) };
}

function fieldSchema(field: Field): JsonSchema {
  const { usage, deprecated, secret, fallback, type } = field;
  const description = [usage, deprecated && `(${deprecation(deprecated)})`].filter(Boolean).join(' ');

  const hasDefault = !secret && fallback !== undefined && fallback !== null;
  return {
    ...(description && { description }),
    ...valueSchema(field),
    ...(hasDefault && { default: toPlain(fallback, type.shape, (item) => spelled(item, type.item)) }),
    ...(secret && { writeOnly: true }),
    ...(deprecated && { deprecated: true }),
  };
}

function describe(schema: ObjectSchema, { model, children, usage }: Chapter): void {
  if (usage) schema.description = usage;
  if (!model) return void (schema.additionalProperties = true);
  const top = nested(schema, model.groups[0]?.prefix ?? []);
  for (const field of model.fields) {
    const { group } = field;
    const parent = nested(top, group.keys);
    if (group.title && group.title !== group.parent?.title) parent.title = group.title;
    const key = field.keys.at(-1) ?? '';
    for (const { keys } of field.former) {
      put(parent, keys.at(-1) ?? '', {
        description: `Renamed to ${key}`,
        ...valueSchema(field),
        deprecated: true,
      });
    }
    put(parent, key, fieldSchema(field));
  }
  for (const child of children) describe(nested(schema, child.words.slice(-1)), child);
}

/**
 * A JSON Schema (draft 2020-12) of a config file in its canonical spelling: nested, with the fields' own names. It
 * demands no key, since a flag or variable may supply it.
 */
export function toJsonSchema(
  classOrObject: Class | object,
  options: DocumentOptions = {},
): Record<string, unknown> {
  const root = outlineOf(classOrObject, options);
  const schema = objectSchema({
    $schema: 'https://json-schema.org/draft/2020-12/schema',
    title: root.words[0],
  });
  put(schema, '$schema', { type: 'string' });
  describe(schema, root);
  return schema;
}
