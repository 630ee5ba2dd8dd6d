import { inPlainDigits, removeDigitSeparators } from './numbers.js';
import { exactProduct } from './quantity.js';
import { Hint, scalar, type Scalar } from './scalar.js';

const PREFIXES = 'KMGTP';
const SIZE = /^(\d+(?:\.\d*)?|\.\d+) ?(?:([KMGTP])(i)?)?B?$/i;

function read(text: string): number | Hint | undefined {
  const [, amount, prefix, binary] = SIZE.exec(removeDigitSeparators(inPlainDigits(text))) ?? [];
  if (amount === undefined) return undefined;
  const power = prefix ? PREFIXES.indexOf(prefix.toUpperCase()) + 1 : 0;
  const total = exactProduct(amount, (binary ? 1024n : 1000n) ** BigInt(power));
  if (total === undefined) return new Hint('that is not a whole number of bytes');
  return total <= Number.MAX_SAFE_INTEGER ? Number(total) : new Hint('it must be less than 8PiB');
}

/** Uses the largest unit that divides the size. */
function format(size: number): string {
  for (let power = PREFIXES.length; power > 0 && size > 0; power--) {
    if (size % 1024 ** power === 0) return `${size / 1024 ** power}${PREFIXES[power - 1]}iB`;
    if (size % 1000 ** power === 0) return `${size / 1000 ** power}${PREFIXES[power - 1]}B`;
  }
  return String(size);
}

export const bytes: Scalar<number> = scalar({
  name: 'size',
  takesNumbers: true,
  expected: 'a size such as 512, 10MB or 1.5GiB',
  schema: { anyOf: [{ type: 'integer', minimum: 0 }, { type: 'string' }] },
  read,
  format,
  holds: (value) => Number.isSafeInteger(value) && (value as number) >= 0,
});
