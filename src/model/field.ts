import type { FieldOptions } from '../decorators/options.js';
import { DefinitionError, Refusal } from '../errors.js';
import { DEFAULT_SEPARATOR, itemsOf } from '../values/collections.js';
import { shapeOf } from '../values/resolve.js';
import { hasFields, type Scalar } from '../values/scalar.js';
import { checkRange, objectionsOf, rankOf } from './constraints.js';
import { convertBound, convertDefault, copyOf } from './defaults.js';
import { fieldTypeOf } from './field-type.js';
import { fileVariable } from './labels.js';
import {
  switchKind,
  type Field,
  type Group,
  type ItemModel,
  type MappingOptions,
  type Shortcut,
} from './model.js';
import { derivedName, listOf, namesOf } from './naming.js';
import { checkFlagOptions, checkKeys } from './option-checks.js';
import { initialOf, publicName, type Place } from './place.js';

/** A field as the walk over the object finds it. */
interface Found {
  readonly kind: 'flag' | 'positional';
  readonly options: FieldOptions;
  readonly designType?: unknown;
  readonly declaredAs: string;
  readonly place: Place;
  readonly group: Group;
}

const PLACEHOLDER = /\[([^\s[\]]+)\]/;

/** Reports a value that the author wrote and its type refuses. */
function authored<T>(what: string, secret: boolean, convert: () => T): T {
  try {
    return convert();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    throw new DefinitionError(`bad ${what}: ${secret ? error.withoutInput : error.message}`);
  }
}

function checkDefault(field: Field): void {
  const { fallback, validate, secret } = field;
  if (fallback === null || field.items || field.type.item.isRelative) return;
  for (const item of itemsOf(fallback, field.type)) {
    authored('default', secret, () => checkRange(field, item));
  }
  const [objection] = validate ? objectionsOf(() => validate(fallback), field.declaredAs) : [];
  if (objection) throw new DefinitionError(`bad default: ${secret ? 'validate refuses it' : objection}`);
}

function checkBare(field: Field, bare: string): void {
  if (switchKind(field))
    throw new DefinitionError('a boolean or counter needs no value as it is; remove bare');
  if (field.role === 'envOnly') throw new DefinitionError('is envOnly, so it has no flag; remove bare');
  checkText(field, 'bare', bare);
}

/** Checks a text that the author has given in a user's place. */
function checkText(field: Field, what: string, text: unknown): void {
  if (typeof text !== 'string') {
    throw new DefinitionError(`${what} takes text, as a user would type it; put it in quotes`);
  }
  const value = authored(what, field.secret, () => convertDefault(text, field.type, field.split));
  for (const item of field.items ? [] : itemsOf(value, field.type)) {
    authored(what, field.secret, () => checkRange(field, item));
  }
}

function shortcutsIn({ shortcuts }: FieldOptions): Shortcut[] {
  return Object.entries(shortcuts ?? {}).map(([names, text]) => {
    const [name = '', ...aliases] = listOf(names);
    return { name, aliases, text };
  });
}

/** Describes one field. Whether a positional is required or variadic is settled later, among its fellows. */
export function describeField(
  found: Found,
  mapping: MappingOptions,
  mapItems?: (item: Scalar) => ItemModel,
): Field {
  const { kind, options, declaredAs, place, group } = found;
  const { usage = '', secret = false, required = false, append = false, bare } = options;
  checkKeys(kind, options);
  checkFlagOptions(options);

  const key = publicName(place.key);
  const initial = initialOf(place);
  const type = authored('choices', false, () => fieldTypeOf(options, initial, found.designType));
  if (type.shape === 'scalar' && (append || options.split !== undefined)) {
    throw new DefinitionError(
      'split and append are for lists and maps; remove them, or add type: types.list(...)',
    );
  }
  if (options.deepMerge && type.shape === 'scalar' && !hasFields(type.item) && type.item.kind !== 'json') {
    throw new DefinitionError('deepMerge is for maps and objects; remove it');
  }
  // A user's own type may give a whole array or object.
  const isOwnValue = type.shape === 'scalar' && type.item.holds(initial);
  if (initial != null && type.shape !== shapeOf(initial) && !isOwnValue) {
    throw new DefinitionError(
      `its type is a ${type.shape} and its initial value a ${shapeOf(initial)}; make them agree`,
    );
  }

  const items = hasFields(type.item) ? mapItems?.(type.item) : undefined;
  const split = options.split ?? mapping.split ?? DEFAULT_SEPARATOR;
  const env = options.env ?? (kind === 'positional' ? false : undefined);
  const names = namesOf(group, key, { name: options.name, localName: options.localName, env }, mapping);
  const aliases = listOf(options.alias).map((alias) =>
    alias === '_' ? derivedName(group, key, options.localName, mapping) : alias,
  );
  const placeholder = usage.includes('[') ? PLACEHOLDER.exec(usage)?.[1] : undefined;
  const declaredDefault = options.default;
  const former = listOf(options.formerly).map((old) =>
    namesOf(group, old, env === false ? { env } : {}, mapping),
  );
  const field: Field = {
    keys: names.keys,
    name: names.name,
    variables: names.variables,
    path: names.keys.join('.'),
    declaredAs,
    place,
    group,
    role: options.envOnly ? 'envOnly' : kind,
    aliases: [...new Set(aliases)].filter((alias) => alias !== names.name),
    shortcuts: shortcutsIn(options),
    former,
    derivedVariable: env === undefined,
    fileVariables: secret ? [names, ...former].flatMap(({ variables }) => variables.map(fileVariable)) : [],
    type,
    items,
    isToggle: false,
    isStored: true,
    split,
    append,
    deepMerge: options.deepMerge,
    variadic: false,
    passthrough: options.passthrough ?? false,
    bare,
    greedy: options.greedy ?? false,
    required,
    requiredUnless: listOf(options.requiredUnless),
    fallback:
      declaredDefault === undefined
        ? copyOf(required ? undefined : initial, type)
        : authored('default', secret, () => convertDefault(declaredDefault, type, split)),
    hasDefault: declaredDefault !== undefined,
    min: authored('min', false, () => convertBound(options.min, type.item)),
    max: authored('max', false, () => convertBound(options.max, type.item)),
    validate: options.validate,
    conflicts: listOf(options.conflicts),
    requires: listOf(options.requires),
    title: group.title,
    usage: placeholder ? usage.replace(PLACEHOLDER, '$1') : usage,
    placeholder,
    hidden: options.hidden ?? false,
    secret,
    deprecated: options.deprecated ?? false,
  };
  if ((rankOf(field.min) ?? -Infinity) > (rankOf(field.max) ?? Infinity)) {
    throw new DefinitionError('min is greater than max; swap them');
  }
  if (declaredDefault !== undefined) checkDefault(field);
  if (bare !== undefined) checkBare(field, bare);
  for (const { name, text } of field.shortcuts) checkText(field, `shortcut ${name}`, text);
  if (field.greedy && type.shape === 'scalar' && bare === undefined) {
    throw new DefinitionError('greedy is for a list or map, or a flag with bare; remove it');
  }
  return field;
}

/** The boolean of a group with `toggle`. It is named as the group's fields start. */
export function describeToggle(
  group: Group,
  parent: Group,
  declaredAs: string,
  mapping: MappingOptions,
): Field {
  const own = group.keys.at(-1) ?? '';
  const key = group.prefix.length > parent.prefix.length ? (group.prefix.at(-1) ?? own) : own;
  const place = { holder: { [key]: group.initial === group.holder }, key };
  const options = { usage: `Turn ${own} on or off` };
  const field = describeField({ kind: 'flag', options, declaredAs, place, group: parent }, mapping);
  return {
    ...field,
    keys: group.keys,
    path: group.keys.join('.'),
    title: group.title,
    isToggle: true,
    isStored: false,
  };
}
