import type { Options } from 'yargs';
import { switchKind, type Field } from '../../../model/model.js';
import type { FieldOption } from '../../../model/field-options.js';

/** A number is registered as a string too, which keeps its text raw. */
export function typeTagOf({ type }: Field): { type: 'string' | 'number'; string?: true } {
  const isNumber = type.shape === 'scalar' && type.item.kind === 'number';
  return isNumber ? { type: 'number', string: true } : { type: 'string' };
}

/** The type that yargs is told for a flag that needs no value. Only as a boolean does one with `bare` leave the next word. */
export function switchTypeOf(field: Field): 'boolean' | 'count' | undefined {
  return field.bare === undefined || field.greedy ? switchKind(field) : 'boolean';
}

/** An option whose text yargs finds, and converts to nothing else. */
export function rawOptionOf({ field, shortcut }: Pick<FieldOption, 'field' | 'shortcut'>): Options {
  if (shortcut) return { type: 'boolean', nargs: 0 };
  const type = switchTypeOf(field);
  if (type) return { type };
  if (!field.greedy) return { ...typeTagOf(field), nargs: 1 };
  if (field.type.shape === 'scalar') return typeTagOf(field);
  return { type: 'string', array: true, ...(field.options.requiresArg && { requiresArg: true }) };
}
