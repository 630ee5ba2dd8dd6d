import { scalar, type Scalar } from './scalar.js';

const PAIRS = /^[\da-f]{2}([:-])[\da-f]{2}(?:\1[\da-f]{2}){0,18}$/i;
const QUADS = /^[\da-f]{4}(?:\.[\da-f]{4}){0,9}$/i;

export const mac: Scalar<string> = scalar({
  name: 'mac',
  expected: 'a MAC address such as 00:00:5e:00:53:01',
  read(text) {
    if (!PAIRS.test(text) && !QUADS.test(text)) return undefined;
    const octets = text.toLowerCase().match(/[\da-f]{2}/g) ?? [];
    return [6, 8, 20].includes(octets.length) ? octets.join(':') : undefined;
  },
  holds: (value) => typeof value === 'string',
});
