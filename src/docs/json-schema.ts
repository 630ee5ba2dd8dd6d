import { readersOf } from '../binding/target.js';
import type { Class } from '../decorators/options.js';
import { NAMELESS, pathBelow } from '../model/commands.js';
import { deprecationNote } from '../model/descriptions/labels.js';
import { variantNameOf } from '../model/mapping/variants.js';
import type { Field, ItemModel, Model } from '../model/model.js';
import { setOwn } from '../plain-object.js';
import { isKeyed, memberTypeOf, type FieldType } from '../values/collections.js';
import type { JsonSchema } from '../values/scalar.js';
import { createOutline, type Chapter, type DocumentOptions } from './outline.js';
import { Definitions } from './schema/definitions.js';
import { defaultOf, itemSchema, orNull, pairPattern } from './schema/values.js';

interface ObjectSchema extends Record<string, unknown> {
  readonly properties: Record<string, unknown>;
}

/** One item of `extends`. */
const BASE = { anyOf: [{ type: 'string' }, { type: 'object' }] };

function objectSchema(about: JsonSchema = {}): ObjectSchema {
  return { ...about, type: 'object', properties: {}, additionalProperties: false };
}

/** The schema of a file, group or command. Each of them may be empty. */
function sectionSchema(about: JsonSchema = {}): ObjectSchema {
  return { ...objectSchema(about), type: ['object', 'null'] };
}

function put<T>(parent: ObjectSchema, key: string, value: T): T {
  setOwn(parent.properties, key, value);
  return value;
}

/** Finds or creates the schema under a path of keys. */
function ensureNested(root: ObjectSchema, keys: readonly string[]): ObjectSchema {
  return keys.reduce((parent, key) => {
    const existing = Object.hasOwn(parent.properties, key)
      ? (parent.properties[key] as JsonSchema)
      : undefined;
    const known = [existing, ...((existing?.anyOf ?? []) as JsonSchema[])].find(
      (each) => each && 'properties' in each,
    );
    if (known) return known as ObjectSchema;
    const child = sectionSchema();
    // A toggle has the name of its group, and a flag may have the name of a command.
    put(parent, key, existing ? { anyOf: [existing, child] } : child);
    return child;
  }, root);
}

/** State shared while one schema is written. */
interface Writer {
  readonly deepMerge: boolean;
  readonly definitions: Definitions;
}

function classSchema(model: Model, writer: Writer): JsonSchema {
  return writer.definitions.use(model, `class ${writer.deepMerge}`, () => {
    const schema = objectSchema();
    describeFields(schema, model, writer);
    return schema;
  });
}

/**
 * A section must have the variant's key, unless the initial value or, under `deepMerge`, a lower file can choose the
 * class.
 */
function variantSchema(field: Field, items: ItemModel, isWholeField: boolean, writer: Writer): JsonSchema {
  const key = items.key?.path ?? '';
  const initial = isWholeField && field.fallback ? variantNameOf(items.modelOf(field.fallback)) : undefined;
  const isOverlay = writer.deepMerge && (isWholeField || isKeyed(field.type));
  const needsKey = (): JsonSchema => ({
    type: 'object',
    required: [key],
    properties: { [key]: { type: 'string' } },
  });
  return writer.definitions.use(items, JSON.stringify([initial, isOverlay, writer.deepMerge]), () => {
    const classes = [...(items.variants ?? [])];
    const sections = classes.map(([name, model]) => {
      const schema = classSchema(model, writer);
      return name === initial || isOverlay ? schema : { allOf: [schema, needsKey()] };
    });
    return { anyOf: [{ enum: classes.map(([name]) => name) }, ...sections] };
  });
}

/** The schema of an object of settings, which allows each way of writing it. */
function objectForms(field: Field, items: ItemModel, isWholeField: boolean, writer: Writer): JsonSchema {
  const { variants, parser, schema } = field.type.item;
  if (variants) return variantSchema(field, items, isWholeField, writer);
  return parser
    ? { anyOf: [structuredClone(schema), classSchema(items, writer)] }
    : classSchema(items, writer);
}

function valueSchema(field: Field, writer: Writer, type: FieldType = field.type): JsonSchema {
  const { items } = field;
  if (type.shape === 'scalar')
    return items ? objectForms(field, items, type === field.type, writer) : itemSchema(field);
  const member = valueSchema(field, writer, memberTypeOf(type));
  if (!isKeyed(type))
    return {
      type: 'array',
      items: field.options.nullable ? orNull(member) : member,
      ...(type.shape === 'set' && { uniqueItems: true }),
    };
  return {
    anyOf: [
      {
        type: 'object',
        additionalProperties: orNull(member),
      },
      { type: 'array', items: { type: 'string', pattern: pairPattern(type) }, uniqueItems: true },
    ],
  };
}

function fieldSchema(field: Field, outer: Writer): JsonSchema {
  const { usage, deprecated, secret } = field;
  const writer = { ...outer, deepMerge: field.options.deepMerge ?? outer.deepMerge };
  const description = [usage, deprecated && `(${deprecationNote(deprecated)})`].filter(Boolean).join(' ');
  return {
    ...(description && { description }),
    ...orNull(valueSchema(field, writer)),
    ...defaultOf(field),
    ...(secret && { writeOnly: true }),
    ...(deprecated && { deprecated: true }),
  };
}

function describeFields(schema: ObjectSchema, model: Model, writer: Writer): void {
  const top = ensureNested(schema, model.groups[0]?.prefix ?? []);
  for (const field of model.fields.filter(({ options }) => !options.argsOnly)) {
    const { group } = field;
    const parent = ensureNested(top, group.keys);
    if (group.title && group.title !== group.parent?.title) parent.title = group.title;
    if (field.options.rest) {
      parent.additionalProperties = true;
      continue;
    }
    const key = field.keys.at(-1) ?? '';
    for (const { keys } of field.former) {
      const former = {
        description: `Renamed to ${key}`,
        ...orNull(valueSchema(field, writer)),
        deprecated: true,
      };
      put(parent, keys.at(-1) ?? '', former);
    }
    put(parent, key, field === model.key ? { enum: [field.fallback, null] } : fieldSchema(field, writer));
  }
}

function describeChapter(
  schema: ObjectSchema,
  { model, children, usage, entry }: Chapter,
  writer: Writer,
): void {
  if (usage && entry?.name !== NAMELESS) schema.description = usage;
  if (!model) return void (schema.additionalProperties = true);
  describeFields(schema, model, writer);
  for (const child of children)
    describeChapter(ensureNested(schema, child.entry ? pathBelow([], child.entry) : []), child, writer);
}

/**
 * Generates a JSON Schema (draft 2020-12) for a config file, with nested keys named after the fields. No key is
 * required, because a flag or environment variable may supply the value.
 */
export function toJsonSchema(
  classOrObject: Class | object,
  options: DocumentOptions = {},
): Record<string, unknown> {
  const root = createOutline(classOrObject, options);
  const definitions = new Definitions();
  const write = (): ObjectSchema => {
    const schema = sectionSchema({
      $schema: 'https://json-schema.org/draft/2020-12/schema',
      title: root.words[0],
    });
    put(schema, '$schema', { type: 'string' });
    describeChapter(schema, root, { deepMerge: options.deepMerge ?? false, definitions });
    if (readersOf(options).some((reader) => reader.extends)) {
      put(schema, 'extends', {
        description: 'The files or packages that this file overrides; later ones override earlier ones',
        anyOf: [...BASE.anyOf, { type: 'array', items: BASE }, { type: 'null' }].map((each) =>
          structuredClone(each),
        ),
      });
    }
    return schema;
  };
  write();
  definitions.stopCounting();
  const schema = write();
  const { $defs } = definitions;
  return Object.keys($defs).length > 0 ? { ...schema, $defs } : schema;
}
