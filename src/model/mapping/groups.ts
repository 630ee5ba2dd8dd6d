import { commandOf } from '../../decorators/declarations.js';
import type { Class, GroupOptions } from '../../decorators/options.js';
import { DefinitionError } from '../../errors.js';
import { MAX_NESTING } from '../../limits.js';
import { shapeOf, typeOfSpec, typeOfValue } from '../../values/resolve.js';
import { Secret } from '../../values/secret.js';
import { checkKeys } from '../checks/option-checks.js';
import { initialOf, publicName, type Place } from '../instances/place.js';
import { enclosing, type Group } from '../model.js';

/** Whether a value can be a group: an object that is neither a collection nor a value of a known type. */
export function canHoldSettings(value: unknown): value is object {
  if (typeof value !== 'object' || value === null || value instanceof Secret) return false;
  const shape = shapeOf(value);
  return shape === 'record' || (shape === 'scalar' && !typeOfValue(value));
}

export function construct(owner: Class): object {
  try {
    return new owner();
  } catch (error) {
    if (!/call stack/.test(String(error))) throw error;
    throw new DefinitionError(`${owner.name}: constructing it never ends; break the cycle among its groups`);
  }
}

function createHolder(initial: unknown, parent: Group, options: GroupOptions, designType: unknown): object {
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

export function describeGroup(
  place: Place,
  parent: Group,
  options: GroupOptions,
  designType: unknown,
  index: number,
): Group {
  checkKeys('group', options);
  if (options.toggle && !options.optional)
    throw new DefinitionError('toggle is for an optional group; add optional: true');
  const initial = initialOf(place);
  const holder = createHolder(initial, parent, options, designType);
  const key = publicName(place.key);
  if (parent.keys.length >= MAX_NESTING) {
    throw new DefinitionError(`groups nest deeper than the limit of ${MAX_NESTING}; flatten them`);
  }
  return {
    index,
    holder,
    keys: [...parent.keys, key],
    prefix: [...parent.prefix, options.prefix ?? key].filter(Boolean),
    title: options.title ?? parent.title,
    optional: options.optional,
    toggle: options.toggle,
    local: options.local ?? parent.local,
    projectFile: options.projectFile ?? parent.projectFile,
    parent,
    place,
    initial,
  };
}

export function topGroup(holder: object, prefix?: string): Group {
  const projectFile = commandOf(holder.constructor)?.projectFile;
  return { index: 0, holder, keys: [], prefix: prefix ? [prefix] : [], initial: holder, projectFile };
}
