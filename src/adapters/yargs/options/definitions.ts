import type { Options } from 'yargs';
import { switchKind, type Field } from '../../../model/model.js';

/** A number is registered as a string too, which keeps its text raw. */
export function typeTagOf({ type }: Field): { type: 'string' | 'number'; string?: true } {
  const isNumber = type.shape === 'scalar' && type.item.kind === 'number';
  return isNumber ? { type: 'number', string: true } : { type: 'string' };
}

/** An option whose text yargs finds, and converts to nothing else. Only as a boolean does one with `bare` leave the next word. */
export function rawOptionOf(field: Field): Options {
  const type = field.bare === undefined ? switchKind(field) : 'boolean';
  return type ? { type } : { ...typeTagOf(field), nargs: 1 };
}
