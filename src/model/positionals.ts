import { isListed } from '../values/collections.js';
import type { Field } from './model.js';
import { mistake } from './name-checks.js';

/** Settles which positionals are required and which takes the rest. `declared` has each one's `required`. */
export function settlePositionals(fields: Field[], declared: Map<Field, boolean | undefined>): Field[] {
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
    return { ...field, required: !firstOptional, variadic: field === last && isListed(field.type) };
  });
}
