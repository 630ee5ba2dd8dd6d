import { Flag } from 'flagfill';
import { viaParse } from './programs.js';

/** A class whose only field, `x`, has these options. */
export function oneField(options, initial?) {
  class One {
    @Flag(options) x: unknown = initial;
  }
  return One;
}

/** What `--x=text` gives a field of some type. */
export const read = (type, text) => viaParse(oneField({ type }), [`--x=${text}`]).x;
