import { scalar, type Scalar } from './scalar.js';

export const string: Scalar<string> = scalar({
  name: 'string',
  expected: 'a string',
  kind: 'text',
  verbatim: true,
  read: (text) => text,
  holds: (value) => typeof value === 'string',
});

/** Parses any accepted spelling of true or false. Returns `undefined` for anything else. */
export function readBoolean(text: string): boolean | undefined {
  const word = text.trim().toLowerCase();
  if (['true', 't', '1', 'yes', 'on'].includes(word)) return true;
  return ['false', 'f', '0', 'no', 'off'].includes(word) ? false : undefined;
}

export const boolean: Scalar<boolean> = scalar({
  name: 'boolean',
  expected: 'true or false (or yes/no, on/off, 1/0)',
  kind: 'boolean',
  schema: { type: 'boolean' },
  read: readBoolean,
  holds: (value) => typeof value === 'boolean',
});
