import type { Options } from 'yargs';
import { switchKind, type Field } from '../../../model/model.js';
import type { YargsOption } from '../../../model/yargs-options.js';

/** A number is also registered as a string, which stops yargs from converting it. */
function typeTagOf({ type }: Field): { type: 'string' | 'number'; string?: true } {
  const isNumber = type.shape === 'scalar' && type.item.kind === 'number';
  return isNumber ? { type: 'number', string: true } : { type: 'string' };
}

/**
 * The yargs type of a flag that needs no value. A flag with `bare` is a boolean, so that it does not take the next
 * argument.
 */
export function switchTypeOf(field: Field): 'boolean' | 'count' | undefined {
  return field.bare === undefined || field.greedy ? switchKind(field) : 'boolean';
}

/** Defines an option so that yargs finds its value but does not convert it. */
export function defineRawOption({ field, shortcut }: Pick<YargsOption, 'field' | 'shortcut'>): Options {
  if (shortcut) return { type: 'boolean', nargs: 0 };
  const type = switchTypeOf(field);
  if (type) return { type };
  if (!field.greedy) return { ...typeTagOf(field), nargs: 1 };
  if (field.type.shape === 'scalar') return typeTagOf(field);
  return { type: 'string', array: true, ...(field.options.requiresArg && { requiresArg: true }) };
}
