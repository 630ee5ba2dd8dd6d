import { commandOf, declaredFields } from '../../decorators/declarations.js';
import { DefinitionError } from '../../errors.js';
import { ownerOf } from '../instances/place.js';
import { canHoldSettings } from '../mapping/groups.js';
import { className } from '../mapping/mapper.js';
import { modelsIn, type Model } from '../model.js';

/** Whether a value has flags of its own, and is neither a command nor an object that was filled separately. */
function looksLikeGroup(value: unknown): value is object {
  if (typeof value !== 'object' || value === null || commandOf(value.constructor) || ownerOf(value))
    return false;
  const hasFlags = [...declaredFields(value).values()].some(({ kind }) => kind !== 'ignore');
  return hasFlags && canHoldSettings(value) && typeof Reflect.get(value, 'run') !== 'function';
}

/** Rejects an undecorated field that looks like a group. `mapped` has the objects that are being filled. */
export function checkNoForgottenGroup(start: Model, mapped: ReadonlySet<object>): void {
  for (const { groups } of modelsIn(start)) {
    for (const { holder } of groups) {
      const declared = declaredFields(holder);
      for (const key of Object.keys(holder)) {
        if (declared.has(key) || key.startsWith('_')) continue;
        const value: unknown = Object.getOwnPropertyDescriptor(holder, key)?.value;
        if (!looksLikeGroup(value) || mapped.has(value)) continue;
        if (groups.some((group) => group.holder === value)) continue;
        throw new DefinitionError(
          `${className(holder)}.${key} holds a ${className(value)}, whose flags are not mapped; add @Group() to map them, or @Ignore()`,
        );
      }
    }
  }
}
