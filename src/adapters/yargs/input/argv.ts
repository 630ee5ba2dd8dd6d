import { switchKind } from '../../../model/model.js';
import { isPlainObject } from '../../../values/resolve.js';
import type { FieldOption } from '../options/field-options.js';

function own(object: unknown, key: string): unknown {
  return isPlainObject(object) && Object.hasOwn(object, key) ? object[key] : undefined;
}

/** An option's value in `argv` or a config object, under whichever name the parser settings have left. */
export function valueIn(object: unknown, names: readonly string[], dots: boolean): unknown {
  for (const name of names) {
    const value =
      own(object, name) ?? (dots && name.includes('.') ? name.split('.').reduce(own, object) : undefined);
    if (value !== undefined) return value;
  }
  return undefined;
}

/** Whether yargs found nothing for an option. A counter is 0 then. */
export function isAbsent({ field }: FieldOption, value: unknown): boolean {
  return value === undefined || value === null || (value === 0 && switchKind(field) === 'count');
}
