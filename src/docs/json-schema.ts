import type { Class } from '../decorators/options.js';
import { deprecation } from '../model/labels.js';
import type { Field, ItemModel, Model } from '../model/model.js';
import { setOwn, spelled } from '../model/plain.js';
import { variantNameOf } from '../model/variants.js';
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

/** What lasts while one schema is written. */
interface Writer {
  readonly deepMerge: boolean;
  /** The classes whose schemas have been begun and not finished, and the names of those that hold themselves. */
  readonly open: Set<Model>;
  readonly names: Map<Model, string>;
  readonly $defs: Record<string, JsonSchema>;
}

/** A class that holds itself is written once, under `$defs`. */
function classSchema(model: Model, writer: Writer): JsonSchema {
  const { open, names, $defs } = writer;
  if (open.has(model) && !names.has(model)) names.set(model, `item${names.size + 1}`);
  if (!names.has(model)) {
    const schema = objectSchema();
    open.add(model);
    describeFields(schema, model, writer);
    open.delete(model);
    if (!names.has(model)) return schema;
    $defs[names.get(model) ?? ''] = schema;
  }
  return { $ref: `#/$defs/${names.get(model)}` };
}

/** A section needs the key, unless the initial value or, under `deepMerge`, a weaker file can pick its class. */
function variantSchemas(field: Field, items: ItemModel, isWholeField: boolean, writer: Writer): JsonSchema[] {
  const key = items.key?.path ?? '';
  const initial = isWholeField && field.fallback ? variantNameOf(items.modelOf(field.fallback)) : undefined;
  const needsKey = { type: 'object', required: [key], properties: { [key]: {} } };
  return [...(items.variants ?? [])].map(([name, model]) => {
    const schema = classSchema(model, writer);
    const isOptional = name === initial || (writer.deepMerge && (isWholeField || isKeyed(field.type)));
    return isOptional ? schema : { allOf: [schema, needsKey] };
  });
}

/** An object of settings, in each of its forms. */
function objectForms(field: Field, items: ItemModel, isWholeField: boolean, writer: Writer): JsonSchema {
  const { variants, parser, schema } = field.type.item;
  if (variants)
    return {
      anyOf: [{ enum: [...variants.classes.keys()] }, ...variantSchemas(field, items, isWholeField, writer)],
    };
  return parser
    ? { anyOf: [structuredClone(schema), classSchema(items, writer)] }
    : classSchema(items, writer);
}

const VALUE_PATTERNS: Record<string, string> = {
  boolean: '(true|false)$',
  integer: '[+-]?[0-9]+$',
  number: '[+-]?([0-9]+[.]?[0-9]*|[.][0-9]+)([eE][+-]?[0-9]+)?$',
};

function oneOfPattern(texts: Iterable<string>): string {
  return `(${[...texts].map((text) => text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&')).join('|')})$`;
}

/** One entry of a map that is written as a list: `key=value`, or for an object a lone key. */
function pairPattern({ item, inner }: FieldType): string {
  if (inner) return '^[^=]+=';
  if (item.variants) return `^[^=]+=(\\{|${oneOfPattern(item.variants.classes.keys())})`;
  if (item.owner) return item.parser ? '^[^=]+(=|$)' : '^[^=]+(=\\{|$)';
  return `^[^=]+=${item.choices ? oneOfPattern(item.choices) : (VALUE_PATTERNS[String(item.schema.type)] ?? '')}`;
}

function valueSchema(field: Field, writer: Writer, type: FieldType = field.type): JsonSchema {
  const { items } = field;
  if (type.shape === 'scalar')
    return items ? objectForms(field, items, type === field.type, writer) : itemSchema(field);
  const member = valueSchema(field, writer, memberTypeOf(type));
  if (!isKeyed(type))
    return { type: 'array', items: member, ...(type.shape === 'set' && { uniqueItems: true }) };
  // In YAML, a key with nothing after it is an item with its defaults.
  const isBlankAllowed = type.item.owner && !type.inner;
  return {
    anyOf: [
      {
        type: 'object',
        additionalProperties: isBlankAllowed ? { anyOf: [member, { type: 'null' }] } : member,
      },
      { type: 'array', items: { type: 'string', pattern: pairPattern(type) }, uniqueItems: true },
    ],
  };
}

function fieldSchema(field: Field, outer: Writer): JsonSchema {
  const { usage, deprecated, secret, fallback, type, items, isToggle } = field;
  const writer = { ...outer, deepMerge: field.deepMerge ?? outer.deepMerge };
  const description = [usage, deprecated && `(${deprecation(deprecated)})`].filter(Boolean).join(' ');
  // The fields of an item have their own defaults.
  const hasDefault = !secret && !items && fallback !== undefined && fallback !== null;
  return {
    ...(description && { description }),
    ...(isToggle ? { anyOf: [{ type: 'boolean' }, { type: 'null' }] } : valueSchema(field, writer)),
    ...(hasDefault && { default: toPlain(fallback, type, (item) => spelled(item, type.item)) }),
    ...(secret && { writeOnly: true }),
    ...(deprecated && { deprecated: true }),
  };
}

function describeFields(schema: ObjectSchema, model: Model, writer: Writer): void {
  const top = nested(schema, model.groups[0]?.prefix ?? []);
  for (const field of model.fields) {
    const { group } = field;
    const parent = nested(top, group.keys);
    if (group.title && group.title !== group.parent?.title) parent.title = group.title;
    const key = field.keys.at(-1) ?? '';
    for (const { keys } of field.former) {
      const former = { description: `Renamed to ${key}`, ...valueSchema(field, writer), deprecated: true };
      put(parent, keys.at(-1) ?? '', former);
    }
    put(parent, key, field === model.key ? { const: field.fallback } : fieldSchema(field, writer));
  }
}

function describe(schema: ObjectSchema, { model, children, usage }: Chapter, writer: Writer): void {
  if (usage) schema.description = usage;
  if (!model) return void (schema.additionalProperties = true);
  describeFields(schema, model, writer);
  for (const child of children) describe(nested(schema, child.words.slice(-1)), child, writer);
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
  const writer: Writer = {
    deepMerge: options.deepMerge ?? false,
    open: new Set(),
    names: new Map(),
    $defs: {},
  };
  describe(schema, root, writer);
  return writer.names.size > 0 ? { ...schema, $defs: writer.$defs } : schema;
}
