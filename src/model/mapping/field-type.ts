import { declaredFields } from '../../decorators/declarations.js';
import type { FlagOptions } from '../../decorators/options.js';
import { DefinitionError, ignoreInvalid, InputError } from '../../errors.js';
import { entriesOf, type FieldType } from '../../values/collections.js';
import { narrowed, oneOf } from '../../values/one-of.js';
import { string } from '../../values/primitives.js';
import { shapeOf, typeOfSpec, typeOfValue } from '../../values/resolve.js';
import { hasFields, type Scalar } from '../../values/scalar.js';

function declaredType({ type }: FlagOptions, initial: unknown, designType: unknown): FieldType | undefined {
  if (type === undefined)
    return typeOfValue(initial) ?? (initial == null ? typeOfSpec(designType) : undefined);
  const known = typeOfSpec(type);
  if (known) return known;
  throw new DefinitionError(
    'unknown type; use a built-in one, a class with static parse(text), a { name, parse } object or a Standard Schema',
  );
}

function withItem({ shape, inner }: FieldType, item: Scalar): FieldType {
  return { shape, item, inner: inner && withItem(inner, item) };
}

function isConstructible(owner: new () => object): boolean {
  try {
    return !Object.isFrozen(new owner());
  } catch {
    return false;
  }
}

/** A class with `static parse` may also be written as a section, if it has decorated fields and needs no arguments. */
function withLongForm(type: FieldType): FieldType {
  const { parser } = type.item;
  const hasLongForm =
    parser && declaredFields(parser.prototype as object).size > 0 && isConstructible(parser);
  return hasLongForm ? withItem(type, { ...type.item, owner: parser }) : type;
}

/** The type that an initial value most likely needs. */
function exampleFor(initial: unknown): string {
  const shape = shapeOf(initial);
  if (shape === 'scalar') return 'String';
  const { name } = entriesOf(initial, shape)[0]?.[1]?.constructor ?? Number;
  return `types.${shape}(${name === 'Object' ? 'TheClass' : name})`;
}

function withChoices(type: FieldType | undefined, choices: NonNullable<FlagOptions['choices']>): FieldType {
  const base = type?.item ?? string;
  const readsMembers = base.kind !== 'text' && Array.isArray(choices);
  if (base.mayBeBoolean)
    throw new DefinitionError('write the choices as types.booleanOr(types.oneOf([...]))');
  if (hasFields(base) || base.kind === 'json')
    throw new DefinitionError('choices are for single values; use validate');
  return withItem(
    type ?? { shape: 'scalar', item: base },
    readsMembers ? narrowed(base, choices) : oneOf(choices),
  );
}

/** Hides the choices of a secret, because one of them is the secret. */
function withUnlistedChoices(type: FieldType): FieldType {
  const { item } = type;
  const parse = (text: string): unknown => {
    const value = ignoreInvalid(() => item.parse(text));
    if (value === undefined) throw new InputError('expected one of its choices (the value is secret)');
    return value;
  };
  return withItem(type, { ...item, parse, choices: undefined, expected: 'one of its choices', schema: {} });
}

function untyped(initial: unknown): DefinitionError {
  const looksLikeGroup = typeof initial === 'object' && initial !== null && shapeOf(initial) !== 'list';
  return new DefinitionError(
    `cannot infer its type; add one, as in { type: ${exampleFor(initial)} }, ` +
      (looksLikeGroup ? 'or use @Group() for an object of settings' : 'or give it an initial value'),
  );
}

/** A field's type: its `type`, else that of its initial value, else `design:type`; narrowed by its `choices`. */
export function resolveFieldType(options: FlagOptions, initial: unknown, designType: unknown): FieldType {
  const { choices } = options;
  if ('type' in options && options.type === undefined && initial === undefined && !choices) {
    throw new DefinitionError('its type is undefined; check the spelling, and look for an import cycle');
  }
  const declared = declaredType(options, initial, designType);
  const type = choices ? withChoices(declared, choices) : declared;
  if (!type) throw untyped(initial);
  return options.secret && type.item.choices ? withUnlistedChoices(type) : withLongForm(type);
}
