import type { FieldOptions } from '../../decorators/options.js';
import { DefinitionError } from '../../errors.js';
import { isPlainObject } from '../../plain-object.js';
import { literalOf, type Item } from '../../text/literals.js';
import { maskPasswords } from '../../text/mask.js';
import { DEFAULT_SEPARATOR } from '../../values/collections.js';
import { json } from '../../values/json-type.js';
import { specOf } from '../../values/resolve.js';
import { hasFields, type Scalar } from '../../values/scalar.js';
import { Secret, unwrapSecret } from '../../values/secret.js';
import type { TypeSpec } from '../../values/types.js';
import { checkDeclaredValues, checkShape, convertDeclared } from '../checks/field-checks.js';
import { checkFlagOptions } from '../checks/option-checks.js';
import { capitalize, fileVariable } from '../descriptions/labels.js';
import { initialOf, publicName, type Place } from '../instances/place.js';
import {
  switchKind,
  type Field,
  type Group,
  type ItemModel,
  type MappingOptions,
  type Names,
  type Shortcut,
} from '../model.js';
import { aliasesOf, formerNamesOf, namesOf, splitNames } from '../names/naming.js';
import { NONE } from '../none.js';
import { convertBound, convertDefault, copyDefault } from './defaults.js';
import { resolveFieldType } from './field-type.js';
import { translateFieldOptions, type TranslatedOptions } from './yargs-spellings.js';

/** What a decorator recorded about a field. */
interface Declaration {
  readonly kind: 'flag' | 'positional';
  readonly options: FieldOptions;
  readonly designType?: unknown;
}

const REST_TYPE = specOf(() => ({ shape: 'record', item: json() })) as TypeSpec;

/** Matches a plain word such as `[file]` or `[log-file]`, and not a pattern such as `[a-z]`. */
const PLACEHOLDER = /\[([a-z\xc0-\uffff](?:[\w\xc0-\uffff]+(?:-[a-z][\w\xc0-\uffff]+)*)?)\]/i;
/** Matches the tags before a sentence, as in `[beta] Go fast`. */
const LEADING_TAGS = String.raw`^(?:\s*\[[^\s[\]]+\])+:?\s*(?=\p{Lu})`;

/**
 * The first `[name]` in a help text becomes the placeholder and loses its brackets. A boolean or counter has no
 * placeholder.
 */
function extractPlaceholder(usage: string, isVerbatim: boolean): { text: string; placeholder?: string } {
  if (isVerbatim || !usage.includes('[')) return { text: usage };
  const tags = new RegExp(LEADING_TAGS, 'u').exec(usage)?.[0] ?? '';
  const rest = usage.slice(tags.length);
  return { text: tags + rest.replace(PLACEHOLDER, '$1'), placeholder: PLACEHOLDER.exec(rest)?.[1] };
}

/**
 * A field's declaration with a `type` added, for an error message. It leaves out values that are long or may be secret.
 */
function sampleLine(kind: Declaration['kind'], key: string, options: FieldOptions, type: string): string {
  const shown = Object.entries(options).map(([name, value]: [string, unknown]) => {
    const isSimple = [value].flat().every((item) => ['string', 'number', 'boolean'].includes(typeof item));
    const isHidden = options.secret && ['default', 'bare'].includes(name);
    return `${name}: ${isSimple && !isHidden ? maskPasswords(literalOf(value as Item)) : '...'}`;
  });
  const mark = options.required || options.demandOption || options.default !== undefined ? '!' : '?';
  const annotation = type === 'String' ? `${mark}: string` : '';
  return `@${capitalize(kind)}({ ${[...shown, `type: ${type}`].join(', ')} }) ${key}${annotation}`;
}

/** A field with `rest` is a map of JSON values without a flag or environment variable, which all sources add to. */
function expandRest(options: TranslatedOptions, place: Place): TranslatedOptions {
  if (!options.rest) return options;
  const named = (
    ['type', 'choices', 'name', 'localName', 'env', 'formerly', 'argsOnly', 'required'] as const
  ).find((key) => options[key]);
  if (named)
    throw new DefinitionError(
      `a field with rest takes unknown config keys, and cannot have ${named}; remove it`,
    );
  if (!isPlainObject(initialOf(place) ?? {}))
    throw new DefinitionError('a field with rest must be a plain object; initialise it with {}');
  return { ...options, type: REST_TYPE, envOnly: true, env: false, append: true };
}

/** A `Secret` as the initial value, the default or the declared type makes a field secret. */
function withImpliedSecret(options: TranslatedOptions, place: Place, designType: unknown): TranslatedOptions {
  const samples = [
    initialOf(place),
    options.default,
    (designType as { prototype?: unknown } | undefined)?.prototype,
  ];
  if (!samples.some((sample) => sample instanceof Secret)) return options;
  return { ...options, secret: true, default: unwrapSecret(options.default) };
}

function asFunction(option: unknown): Field['computeDefault'] {
  return typeof option === 'function' ? (option as Field['computeDefault']) : undefined;
}

function shortcutsOf(shortcuts: Readonly<Record<string, string>>): Shortcut[] {
  return Object.entries(shortcuts).map(([names, text]) => {
    const [name = '', ...aliases] = splitNames(names);
    return { name, aliases, text };
  });
}

function fileVariablesOf(all: readonly Names[]): string[] {
  return all.flatMap(({ variables }) => variables.map(fileVariable));
}

/**
 * Describes one field. Whether a positional argument is required or variadic is decided later, by `resolvePositionals`.
 */
export function describeField(
  { kind, options: declared, designType }: Declaration,
  { declaredAs, place, group }: Pick<Field, 'declaredAs' | 'place' | 'group'>,
  mapping: MappingOptions,
  mapItems?: (item: Scalar) => ItemModel,
): Field {
  const translated = expandRest(translateFieldOptions(kind, declared), place);
  const isRequiredIn = asFunction(translated.required);
  const computeDefault = asFunction(translated.default);
  checkFlagOptions(isRequiredIn ? { ...translated, required: false } : translated);
  const options = withImpliedSecret(
    isRequiredIn || computeDefault
      ? { ...translated, required: false, default: computeDefault ? undefined : translated.default }
      : translated,
    place,
    designType,
  );
  const { usage = '', secret = false, default: declaredDefault, min, max } = options;

  const key = publicName(place.key);
  const initial = unwrapSecret(initialOf(place));
  // As in yargs, a `default` satisfies `demandOption`.
  const required = Boolean(options.required) && !(options.demandOption && declaredDefault !== undefined);
  const type = convertDeclared('choices', false, () =>
    resolveFieldType(options, initial, designType, (example) =>
      sampleLine(kind, place.key, declared, example),
    ),
  );
  checkShape(type, options, initial);

  const items = hasFields(type.item) ? mapItems?.(type.item) : undefined;
  const isUnset = !required && !computeDefault && initial === undefined && declaredDefault === undefined;
  const ofSchema = isUnset && type.shape === 'scalar' ? type.item.ownDefault?.() : undefined;
  const split = options.split ?? mapping.split ?? DEFAULT_SEPARATOR;
  const env = options.env ?? (kind === 'positional' || options.argsOnly ? false : undefined);
  const names = namesOf(group, key, { name: options.name, localName: options.localName, env }, mapping);
  const former = options.formerly === undefined ? NONE : formerNamesOf(group, options.formerly, env, mapping);
  const { text, placeholder } = extractPlaceholder(
    usage,
    options.isUsageVerbatim || (switchKind({ type }) !== undefined && kind === 'flag'),
  );
  const isBooleanOr =
    kind === 'flag' && !options.envOnly && type.shape === 'scalar' && type.item.mayBeBoolean === true;
  const field: Field = {
    keys: names.keys,
    name: names.name,
    variables: names.variables,
    path: names.keys.join('.'),
    declaredAs,
    options,
    place,
    group,
    role: options.envOnly ? 'envOnly' : kind,
    aliases: options.alias === undefined ? NONE : aliasesOf(group, key, options, mapping),
    shortcuts: options.shortcuts ? shortcutsOf(options.shortcuts) : NONE,
    former,
    derivedVariable: env === undefined,
    fileVariables: secret ? fileVariablesOf([names, ...former]) : NONE,
    type,
    items,
    isToggle: false,
    isStored: true,
    split,

    takesNull: options.nullable ?? (!required && (initial === null || declaredDefault === null)),
    variadic: false,
    passthrough: options.passthrough ?? false,
    bare: options.bare ?? (isBooleanOr ? 'true' : undefined),
    negatedText: isBooleanOr ? 'false' : undefined,
    greedy: options.greedy ?? isBooleanOr,
    required,
    requiredUnless: splitNames(options.requiredUnless),
    isRequiredIn,
    computeDefault,
    fallback:
      declaredDefault === undefined
        ? copyDefault(required || computeDefault ? undefined : (ofSchema ?? initial), type)
        : convertDeclared('default', secret, () => convertDefault(declaredDefault, type, split)),
    hasDefault: (declaredDefault ?? computeDefault ?? ofSchema) !== undefined || declaredDefault === null,
    min: min === undefined ? undefined : convertDeclared('min', false, () => convertBound(min, type.item)),
    max: max === undefined ? undefined : convertDeclared('max', false, () => convertBound(max, type.item)),
    validate: options.validate,
    conflicts: splitNames(options.conflicts),
    requires: splitNames(options.requires),
    title: options.group ?? group.title,
    usage: text,
    placeholder,
    hidden: options.hidden ?? false,
    secret,
    projectFile: options.projectFile ?? group.projectFile,
    deprecated: options.deprecated ?? false,
  };
  checkDeclaredValues(field);
  return field;
}

/** Describes the boolean of a group with `toggle`. Its name is the prefix of the group's fields. */
export function describeToggle(
  group: Group,
  parent: Group,
  declaredAs: string,
  mapping: MappingOptions,
): Field {
  const own = group.keys.at(-1) ?? '';
  const key = group.prefix.length > parent.prefix.length ? (group.prefix.at(-1) ?? own) : own;
  const place = { holder: { [key]: group.initial === group.holder }, key };
  const options = { usage: `Turn ${own} on or off`, local: group.local, projectFile: group.projectFile };
  const field = describeField({ kind: 'flag', options }, { declaredAs, place, group: parent }, mapping);
  return {
    ...field,
    keys: group.keys,
    path: group.keys.join('.'),
    title: group.title,
    isToggle: true,
    isStored: false,
  };
}
