import { declaredFields } from '../../decorators/declarations.js';
import type { Class, FieldOptions } from '../../decorators/options.js';
import { DefinitionError } from '../../errors.js';
import { isPlainObject } from '../../plain-object.js';
import type { Scalar, Variants } from '../../values/scalar.js';
import { checkFlagNames, checkItemNames, checkNames, withFreeFileVariables } from '../checks/name-checks.js';
import { checkSeparator } from '../checks/option-checks.js';
import { isWritable } from '../instances/place.js';
import type { Field, Group, ItemModel, MappingOptions, Model } from '../model.js';
import { describeField, describeToggle } from './field.js';
import { canHoldSettings, construct, describeGroup, topGroup } from './groups.js';
import { unguarded } from './guard.js';
import { findMappedFields } from './mapped-fields.js';
import { resolvePositionals } from './positionals.js';
import { areSameVariants, variantModel } from './variants.js';

export function className(holder: object): string {
  return (holder.constructor as Class | undefined)?.name || 'Object';
}

/** Prefixes a `DefinitionError` with the class and field that caused it. */
export function withErrorPrefix<T>(declaredAs: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof DefinitionError) || error.message.startsWith(`${declaredAs}: `)) throw error;
    throw new DefinitionError(
      `${declaredAs}: ${error.message}`,
      'cause' in error ? { cause: error.cause } : {},
    );
  }
}

/** The object to fill: the one given, or a new instance of a class. */
export function toInstance(classOrObject: unknown): object {
  const isClass = typeof classOrObject === 'function' && classOrObject.prototype !== undefined;
  return isClass ? construct(classOrObject as Class) : (classOrObject as object);
}

/** A flag that belongs to no class, such as `--config`. */
export function describeStandaloneFlag(
  declaredAs: string,
  options: FieldOptions,
  mapping: MappingOptions,
): Field {
  const group = topGroup({});
  const place = { holder: group.holder, key: 'flag' };
  const field = withErrorPrefix(declaredAs, () =>
    describeField({ kind: 'flag', options }, { declaredAs, place, group }, mapping),
  );
  const model = { target: group.holder, groups: [group], fields: [field] };
  checkFlagNames(model);
  checkNames(model);
  return field;
}

/**
 * The classes and variants whose mapping has started. A class may contain itself, so its model may not have its fields
 * yet.
 */
type Known = Map<Class | Variants, ItemModel>;

/** Maps a class once for all its items. For a subclass, `sample` is an existing instance to map. */
function mapClass(owner: Class, options: MappingOptions, known: Known, sample?: object): ItemModel {
  const begun = known.get(owner);
  if (begun) return begun;
  const model: ItemModel = {
    target: sample ?? construct(owner),
    groups: [],
    fields: [],
    modelOf: (item) =>
      item instanceof owner ? mapClass(item.constructor as Class, options, known, item) : model,
  };
  known.set(owner, model);
  Object.assign(model, mapFields(model.target, options, known));
  checkItemNames(model);
  return model;
}

/** Each field calls `types.variant(...)` separately, so equal variants are detected here and share one model. */
function mapVariants(variants: Variants, options: MappingOptions, known: Known): ItemModel {
  const same = [...known].find(([other]) => typeof other === 'object' && areSameVariants(other, variants));
  if (same) return same[1];
  const model = variantModel(variants, options, (owner) => mapClass(owner, options, known));
  known.set(variants, model);
  // This comes last, because the classes may contain this same variant.
  for (const owner of variants.classes.values()) mapClass(owner, options, known);
  return model;
}

function mapItemClass({ owner, variants }: Scalar, outer: MappingOptions, known: Known): ItemModel {
  // The fields of an item get no prefix here. The collection's name is added when they are addressed.
  const options = { ...outer, prefix: undefined, envPrefix: '' };
  if (variants) return mapVariants(variants, options, known);
  if (owner?.prototype && declaredFields(owner.prototype as object).size > 0)
    return mapClass(owner, options, known);
  throw new DefinitionError(
    `the item ${owner?.name} is not a value type and has no decorated field; add @Flag() or static parse`,
  );
}

function mapFields(target: object, options: MappingOptions, known: Known, guard = unguarded): Model {
  const filledAs = isPlainObject(target) ? target : target.constructor;
  const groups = new Map<object, Group>();
  const fields: Field[] = [];
  const positionals = new Map<Field, FieldOptions>();

  const visit = (group: Group): void => {
    const { holder } = group;
    groups.set(holder, group);
    const owner = className(holder);
    const declaredIn = [owner, ...(owner === 'Object' ? group.keys : [])].join('.');
    for (const [key, member] of findMappedFields(holder, options.fields, filledAs)) {
      const place = { holder, key, access: member.access, filledAs };
      const declaredAs = `${declaredIn}.${key}`;
      const describe = (): Group | undefined => {
        if (member.kind === 'group')
          return describeGroup(place, group, member.options, member.designType, groups.size);
        if (!isWritable(place)) throw new DefinitionError('is read-only; unfreeze it, or give it a setter');
        const field = describeField(member, { declaredAs, place, group }, options, (item) =>
          mapItemClass(item, options, known),
        );
        if (member.kind === 'positional') positionals.set(field, field.options);
        fields.push(field);
        return undefined;
      };
      const child = guard(() => withErrorPrefix(declaredAs, describe));
      if (child && groups.has(child.holder)) {
        throw new DefinitionError(
          `${declaredAs}: this object is mapped already, in a cycle or as another group; use a copy, or @Ignore()`,
        );
      }
      if (child?.toggle) fields.push(describeToggle(child, group, declaredAs, options));
      if (child) visit(child);
    }
  };
  visit(topGroup(target, options.prefix));

  const settled = (positionals.size > 0 && guard(() => resolvePositionals(fields, positionals))) || fields;
  return { target, groups: [...groups.values()], fields: withFreeFileVariables(settled) };
}

/** Maps an object to its settings, or throws a `DefinitionError`. The object is left as it is. */
export function mapWithoutFlags(target: unknown, options: MappingOptions, guard = unguarded): Model {
  if (typeof target === 'object' && target !== null && '~standard' in target) {
    throw new DefinitionError(
      'a schema cannot be filled; declare a class, and use a schema as the type of a field, as in @Flag({ type: z.number().int() }) pool = 5',
    );
  }
  if (!canHoldSettings(target)) {
    const fix = typeof target === 'function' ? 'pass an instance' : 'pass a class or an object of settings';
    throw new DefinitionError(`the target is not an object that flagfill can fill; ${fix}`);
  }
  withErrorPrefix(className(target), () => checkSeparator(options.split));
  const model = mapFields(target, options, new Map(), guard);
  checkNames(model, guard);
  return model;
}

/** Maps an object that will have flags, and also checks the names of those flags. */
export function mapWithFlags(target: unknown, options: MappingOptions, guard = unguarded): Model {
  const model = mapWithoutFlags(target, options, guard);
  checkFlagNames(model, guard);
  return model;
}
