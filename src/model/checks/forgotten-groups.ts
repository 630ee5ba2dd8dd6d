import { commandOf, declaredFields } from '../../decorators/declarations.js';
import { wasFilled } from '../instances/place.js';
import { canHoldSettings } from '../mapping/groups.js';
import { className } from '../mapping/mapper.js';
import type { Model } from '../model.js';

/** Whether a value has flags of its own, and is neither a command nor an object that was filled separately. */
function looksLikeGroup(value: unknown): value is object {
  if (typeof value !== 'object' || value === null || commandOf(value.constructor) || wasFilled(value))
    return false;
  const hasFlags = [...declaredFields(value).values()].some(({ kind }) => kind !== 'ignore');
  return hasFlags && canHoldSettings(value) && typeof Reflect.get(value, 'run') !== 'function';
}

/**
 * Returns a warning for each undecorated field that looks like a group. `mapped` has the objects that are being filled.
 */
export function findForgottenGroups(start: Model, mapped: ReadonlySet<object>): string[] {
  const warnings: string[] = [];
  const models = new Set([start]);
  for (const { groups, fields } of models) {
    for (const { items } of fields)
      for (const model of items ? (items.variants?.values() ?? [items]) : []) models.add(model);
    for (const { holder } of groups) {
      const declared = declaredFields(holder);
      for (const key of Object.keys(holder)) {
        if (declared.has(key) || key.startsWith('_')) continue;
        const value: unknown = Object.getOwnPropertyDescriptor(holder, key)?.value;
        if (!looksLikeGroup(value) || mapped.has(value)) continue;
        if (groups.some((group) => group.holder === value)) continue;
        warnings.push(
          `${className(holder)}.${key} holds a ${className(value)}, whose flags are not mapped; add @Group() to map them, or @Ignore()`,
        );
      }
    }
  }
  return warnings;
}
