import type { Class, FlagOptions, GroupOptions } from '../decorators/options.js';
import { DefinitionError } from '../errors.js';
import { shapeOf, typeOfSpec, typeOfValue } from '../values/resolve.js';
import { describeField } from './field.js';
import { MAX_NESTING } from '../limits.js';
import { membersOf } from './members.js';
import { enclosing, type Field, type Group, type MappingOptions, type Model } from './model.js';
import { checkNames, mistake } from './name-checks.js';
import { checkKeys, checkSeparator } from './option-checks.js';
import { initialOf, isWritable, type Place } from './place.js';

/** Whether a value can hold settings: an object that is no collection and no value of a known type. */
function canHoldSettings(value: unknown): value is object {
  if (typeof value !== 'object' || value === null) return false;
  const shape = shapeOf(value);
  return shape === 'record' || (shape === 'scalar' && !typeOfValue(value));
}

function className(holder: object): string {
  return (holder.constructor as Class | undefined)?.name || 'Object';
}

function construct(owner: Class): object {
  try {
    return new owner();
  } catch (error) {
    if (!/call stack/.test(String(error))) throw error;
    throw new DefinitionError(`${owner.name}: constructing it never ends; break the cycle among its groups`);
  }
}

/** Says whose mistake it was. */
export function blaming<T>(declaredAs: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof DefinitionError) || error.message.startsWith(`${declaredAs}: `)) throw error;
    throw new DefinitionError(`${declaredAs}: ${error.message}`);
  }
}

function holderOf(initial: unknown, parent: Group, options: GroupOptions, designType: unknown): object {
  if (initial !== undefined && initial !== null) {
    if (canHoldSettings(initial)) return initial;
    throw new DefinitionError('a group must hold an object of settings; use @Flag for a value');
  }
  const owner = options.type ?? (designType === Object || typeOfSpec(designType) ? undefined : designType);
  if (typeof owner !== 'function') {
    throw new DefinitionError('the group has no object; give it an initial value, or add { type: TheClass }');
  }
  if (enclosing(parent).some(({ holder }) => holder.constructor === owner)) {
    throw new DefinitionError(`the group ${owner.name} contains itself; break the cycle`);
  }
  return construct(owner as Class);
}

function describeGroup(place: Place, parent: Group, options: GroupOptions, designType: unknown): Group {
  checkKeys('group', options);
  const initial = initialOf(place);
  const holder = holderOf(initial, parent, options, designType);
  const key = place.key.replace(/^#/, '');
  if (parent.keys.length >= MAX_NESTING) {
    throw new DefinitionError(`groups nest deeper than the limit of ${MAX_NESTING}; flatten them`);
  }
  return {
    holder,
    keys: [...parent.keys, key],
    prefix: [...parent.prefix, options.prefix ?? key].filter(Boolean),
    title: options.title ?? parent.title,
    optional: options.optional ?? false,
    parent,
    attachment: holder === initial ? undefined : { place, initial },
  };
}

/** Settles which positionals are required and which takes the rest. `declared` has each one's `required`. */
function settlePositionals(fields: Field[], declared: Map<Field, boolean | undefined>): Field[] {
  const last = [...declared.keys()].at(-1);
  let firstOptional: Field | undefined;
  return fields.map((field) => {
    if (!declared.has(field)) return field;
    if (field.required && firstOptional) {
      throw mistake(
        field,
        `a required positional follows the optional "${firstOptional.name}"; declare it first`,
      );
    }
    if (field.fallback !== undefined || declared.get(field) === false) firstOptional ??= field;
    return { ...field, required: !firstOptional, variadic: field === last && field.type.shape === 'list' };
  });
}

/** The object to fill: the one given, or a new instance of a class. */
export function instanceOf(classOrObject: unknown): object {
  const isClass = typeof classOrObject === 'function' && classOrObject.prototype !== undefined;
  return isClass ? construct(classOrObject as Class) : (classOrObject as object);
}

function topGroup(holder: object, prefix?: string): Group {
  const rest = { title: undefined, optional: false, parent: undefined, attachment: undefined };
  return { holder, keys: [], prefix: prefix ? [prefix] : [], ...rest };
}

/** A flag that belongs to no class, such as `--config`. */
export function loneFlag(declaredAs: string, options: FlagOptions<unknown>, mapping: MappingOptions): Field {
  const group = topGroup({});
  const place = { holder: group.holder, key: 'flag' };
  const field = blaming(declaredAs, () =>
    describeField({ kind: 'flag', options, declaredAs, place, group }, mapping),
  );
  checkNames({ target: group.holder, groups: [group], fields: [field] });
  return field;
}

/** Maps an object to its settings, or throws a `DefinitionError`. The object is left as it is. */
export function mapObject(target: unknown, options: MappingOptions): Model {
  if (!canHoldSettings(target)) {
    const cure = typeof target === 'function' ? 'pass an instance' : 'pass a class or an object of settings';
    throw new DefinitionError(`the target is no object that flagfill can fill; ${cure}`);
  }
  blaming(className(target), () => checkSeparator(options.split));
  const groups = new Map<object, Group>();
  const fields: Field[] = [];
  const positionals = new Map<Field, boolean | undefined>();

  const visit = (group: Group): void => {
    const { holder } = group;
    groups.set(holder, group);
    for (const [key, member] of membersOf(holder, options.fields)) {
      const place = { holder, key, access: member.access };
      const owner = className(holder);
      const declaredAs = [owner, ...(owner === 'Object' ? group.keys : []), key].join('.');
      const child = blaming(declaredAs, () => {
        if (member.kind === 'group') return describeGroup(place, group, member.options, member.designType);
        if (!isWritable(place)) throw new DefinitionError('is read-only; unfreeze it, or give it a setter');
        const field = describeField({ ...member, declaredAs, place, group }, options);
        if (member.kind === 'positional') positionals.set(field, member.options.required);
        fields.push(field);
        return undefined;
      });
      if (child && groups.has(child.holder)) {
        throw new DefinitionError(
          `${declaredAs}: this object is mapped already, in a cycle or as another group; use a copy, or @Ignore()`,
        );
      }
      if (child) visit(child);
    }
  };
  visit(topGroup(target, options.prefix));

  const model = { target, groups: [...groups.values()], fields: settlePositionals(fields, positionals) };
  checkNames(model);
  return model;
}
