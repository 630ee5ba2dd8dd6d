import type { Class } from '../decorators/options.js';
import { deprecation } from '../model/labels.js';
import type { Field, Model } from '../model/model.js';
import { setOwn, spelled } from '../model/plain.js';
import { isKeyed, memberTypeOf, toPlain, type FieldType } from '../values/collections.js';
import type { JsonSchema } from '../values/scalar.js';
import { outlineOf, type Chapter, type DocumentOptions } from './outline.js';

interface ObjectSchema extends Record<string, unknown> {
  readonly properties: Record<string, unknown>;
}

function objectSchema(about: JsonSchema = {}): ObjectSchema {
  return { ...about, type: 'object', properties: {}, additionalProperties: false };
}

function put<T>(parent: ObjectSchema, key: string, value: T): T {
  setOwn(parent.properties, key, value);
  return value;
}

/** The schema under some keys, made as needed. */
function nested(root: ObjectSchema, keys: readonly string[]): ObjectSchema {
  return keys.reduce((parent, key) => {
    const existing = Object.hasOwn(parent.properties, key)
      ? (parent.properties[key] as JsonSchema)
      : undefined;
    const known = [existing, ...((existing?.anyOf ?? []) as JsonSchema[])].find(
      (each) => each && 'properties' in each,
    );
    if (known) return known as ObjectSchema;
    const child = objectSchema();
    // A toggle has the name of its group, and a flag may have that of a command.
    put(parent, key, existing ? { anyOf: [existing, child] } : child);
    return child;
  }, root);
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

/** The classes whose schemas are being written, and the definitions of those that hold themselves. */
interface Classes {
  readonly open: Set<Model>;
  readonly names: Map<Model, string>;
  readonly $defs: Record<string, JsonSchema>;
}

function classSchema(model: Model, classes: Classes): JsonSchema {
  const { open, names, $defs } = classes;
  if (open.has(model) && !names.has(model)) names.set(model, `item${names.size + 1}`);
  if (!names.has(model)) {
    const schema = objectSchema();
    open.add(model);
    describeFields(schema, model, classes);
    open.delete(model);
    if (!names.has(model)) return schema;
    $defs[names.get(model) ?? ''] = schema;
  }
  return { $ref: `#/$defs/${names.get(model)}` };
}

function valueSchema(field: Field, classes: Classes, type: FieldType = field.type): JsonSchema {
  if (type.shape === 'scalar') return field.items ? classSchema(field.items, classes) : itemSchema(field);
  const member = valueSchema(field, classes, memberTypeOf(type));
  if (isKeyed(type)) return { type: 'object', additionalProperties: member };
  return { type: 'array', items: member, ...(type.shape === 'set' && { uniqueItems: true }) };
}

function fieldSchema(field: Field, classes: Classes): JsonSchema {
  const { usage, deprecated, secret, fallback, type, items } = field;
  const description = [usage, deprecated && `(${deprecation(deprecated)})`].filter(Boolean).join(' ');
  // The fields of an item have their own defaults.
  const hasDefault = !secret && !items && fallback !== undefined && fallback !== null;
  return {
    ...(description && { description }),
    ...(field.isToggle ? { anyOf: [{ type: 'boolean' }, { type: 'null' }] } : valueSchema(field, classes)),
    ...(hasDefault && { default: toPlain(fallback, type, (item) => spelled(item, type.item)) }),
    ...(secret && { writeOnly: true }),
    ...(deprecated && { deprecated: true }),
  };
}

function describeFields(schema: ObjectSchema, model: Model, classes: Classes): void {
  const top = nested(schema, model.groups[0]?.prefix ?? []);
  for (const field of model.fields) {
    const { group } = field;
    const parent = nested(top, group.keys);
    if (group.title && group.title !== group.parent?.title) parent.title = group.title;
    const key = field.keys.at(-1) ?? '';
    for (const { keys } of field.former) {
      put(parent, keys.at(-1) ?? '', {
        description: `Renamed to ${key}`,
        ...valueSchema(field, classes),
        deprecated: true,
      });
    }
    put(parent, key, fieldSchema(field, classes));
  }
}

function describe(schema: ObjectSchema, { model, children, usage }: Chapter, classes: Classes): void {
  if (usage) schema.description = usage;
  if (!model) return void (schema.additionalProperties = true);
  describeFields(schema, model, classes);
  for (const child of children) describe(nested(schema, child.words.slice(-1)), child, classes);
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
  const classes: Classes = { open: new Set(), names: new Map(), $defs: {} };
  describe(schema, root, classes);
  return classes.names.size > 0 ? { ...schema, $defs: classes.$defs } : schema;
}
