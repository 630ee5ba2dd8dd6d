// Converts values that yargs has parsed without any of our hooks.
import { bind, type BindResult, type Mode } from '../../../binding/bind.js';
import type { Target } from '../../../binding/target.js';
import { ConfigError, InputError } from '../../../errors.js';
import { labelOf } from '../../../model/descriptions/labels.js';
import type { Field } from '../../../model/model.js';
import { UNRANKED, type Entry } from '../../../sources/entry.js';
import type { Raw } from '../../../values/members.js';
import { locationOfArgument, rawOfData, rawOfUses } from './raw-values.js';

/** Strings are read as the values of a flag would be. */
function rawOfValue(field: Field, value: unknown): Raw {
  const texts = [value].flat();
  const isText = texts.length > 0 && texts.every((text) => typeof text === 'string');
  if (!isText) return rawOfData({ field }, value);
  if (field.type.shape === 'scalar' && new Set(texts).size > 1) throw new InputError('give it only once');
  const uses = texts.map((text) => ({
    typed: field.name,
    flag: undefined,
    text: text || (field.bare ?? ''),
  }));
  return rawOfUses(field, uses);
}

/** Fills a target from these values and then from its own sources, or throws a `ConfigError`. */
export function bindValues(
  target: Target,
  values: readonly (readonly [Field, unknown])[],
  mode: Mode,
): BindResult {
  const entries = values.flatMap(([field, value]): Entry | [] => {
    if (value === undefined || value === null) return [];
    return { ...UNRANKED, ...locationOfArgument(field), field, content: () => rawOfValue(field, value) };
  });
  const sources = [{ identity: entries, read: () => [entries] }, ...target.sources];
  const result = bind([{ ...target, sources }], { mode, fieldLabel: labelOf });
  if (result.problems.length > 0) throw new ConfigError(result.problems);
  return result;
}
