import { DefinitionError, InputError } from '../errors.js';
import { readBoolean } from './primitives.js';
import { typeOfSpec } from './resolve.js';
import { hasFields, scalar, type Scalar } from './scalar.js';

/**
 * Accepts `true` or `false` in any case, or else a value of another type. `1` and `no` are passed to that other type.
 */
export function booleanOr(spec: unknown): Scalar {
  const type = typeOfSpec(spec);
  if (
    type?.shape !== 'scalar' ||
    ['boolean', 'count', 'json'].includes(type.item.kind) ||
    hasFields(type.item)
  )
    throw new DefinitionError('types.booleanOr takes the type of a single value, such as String');
  const { item } = type;
  return scalar({
    ...item,
    kind: 'other',
    mayBeBoolean: true,
    takesNumbers: item.kind === 'number' || item.takesNumbers,
    parser: undefined,
    choices: item.choices && ['true', 'false', ...item.choices],
    schema: { anyOf: [{ type: 'boolean' }, item.schema] },
    verbatim: true,
    read(text, directory) {
      try {
        return /^\s*(true|false)\s*$/i.test(text) ? readBoolean(text) : item.parse(text, directory);
      } catch (error) {
        if (error instanceof InputError)
          error.message = error.message.replace('expected', '$& true, false or');
        throw error;
      }
    },
    format: (value) => (typeof value === 'boolean' ? String(value) : item.format(value)),
    holds: (value) => typeof value === 'boolean' || item.holds(value),
    take: item.take && ((value) => (typeof value === 'boolean' ? value : item.take?.(value))),
  });
}
