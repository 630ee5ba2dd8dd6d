import { declaredFields } from '../../decorators/declarations.js';
import type { FlagOptions } from '../../decorators/options.js';
import { DefinitionError, ignoreInvalid, InputError } from '../../errors.js';
import { entriesOf, type FieldType } from '../../values/collections.js';
import { narrowType, oneOf } from '../../values/one-of.js';
import { string } from '../../values/primitives.js';
import { shapeOf, typeOfSpec, typeOfValue } from '../../values/resolve.js';
import { hasFields, type Scalar } from '../../values/scalar.js';

function inferType(
  { default: given, choices }: FlagOptions,
  initial: unknown,
  designType: unknown,
): FieldType | undefined {
  if (initial != null) return typeOfValue(initial);
  // A string default says nothing about the type, because it is parsed like user input.
  return typeOfSpec(designType) ?? (typeof given === 'string' || choices ? undefined : typeOfValue(given));
}

function declaredType(options: FlagOptions, initial: unknown, designType: unknown): FieldType | undefined {
  const { type } = options;
  if (type === undefined) {
    const isString = options.secret && initial == null && !options.choices;
    return inferType(options, initial, designType) ?? (isString ? typeOfSpec(String) : undefined);
  }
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

/**
 * A class with `static parse` may also be written as an object, if it has decorated fields and its constructor needs no
 * arguments.
 */
function withLongForm(type: FieldType): FieldType {
  const { parser } = type.item;
  const hasLongForm =
    parser && declaredFields(parser.prototype as object).size > 0 && isConstructible(parser);
  return hasLongForm ? withItem(type, { ...type.item, owner: parser }) : type;
}

/** The `type` to suggest for an initial value, in an error message. */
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
    readsMembers ? narrowType(base, choices) : oneOf(choices),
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

function cannotInferError(initial: unknown, sample: (type: string) => string): DefinitionError {
  const looksLikeGroup = typeof initial === 'object' && initial !== null && shapeOf(initial) !== 'list';
  return new DefinitionError(
    `cannot infer its type, because TypeScript types do not exist at run time; add one, as in ${sample(exampleFor(initial))}, ` +
      (looksLikeGroup ? 'or use @Group() for an object of settings' : 'or give it an initial value'),
  );
}

/**
 * A field's type comes from its `type`, its initial value, `design:type` or its `default`, in that order, and is
 * narrowed by `choices`. `sample` writes the field's declaration with a type added, for the error message.
 */
export function resolveFieldType(
  options: FlagOptions,
  initial: unknown,
  designType: unknown,
  sample: (type: string) => string,
): FieldType {
  const { choices } = options;
  if ('type' in options && options.type === undefined && initial === undefined && !choices) {
    throw new DefinitionError('its type is undefined; check the spelling, and look for an import cycle');
  }
  const declared = declaredType(options, initial, designType);
  const type = choices ? withChoices(declared, choices) : declared;
  if (!type) throw cannotInferError(initial, sample);
  return options.secret && type.item.choices ? withUnlistedChoices(type) : withLongForm(type);
}
