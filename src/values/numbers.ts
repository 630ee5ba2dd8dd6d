import { Hint, scalar, type Scalar } from './scalar.js';

const INTEGER = /^([+-]?)(\d+|0x[\da-f]+|0o[0-7]+|0b[01]+)$/i;
const DECIMAL = /^[+-]?(\d+(?:\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const MAX_SAFE = Number.MAX_SAFE_INTEGER;

export const INEXACT = 'the number is too large to be exact; put it in quotes';

/** Whether a JavaScript number is so large that it may already have been rounded. */
export function isInexact(value: unknown): boolean {
  return Number.isFinite(value) && Math.abs(value as number) > MAX_SAFE;
}

/** Removes underscores between digits. Any other underscore stays, and makes the number invalid. */
export function removeDigitSeparators(text: string): string {
  if (!text.includes('_')) return text;
  return text.replace(/^[+-]?0x/i.test(text) ? /(?<=[\da-f])_(?=[\da-f])/gi : /(?<=\d)_(?=\d)/g, '');
}

/** The most digits of an integer. Parsing and printing a longer bigint would no longer take linear time. */
const MAX_DIGITS = 10_000;

function readInteger(text: string): bigint | undefined {
  const [, sign, digits] = INTEGER.exec(removeDigitSeparators(text)) ?? [];
  if (digits === undefined || digits.length > MAX_DIGITS) return undefined;
  return sign === '-' ? -BigInt(digits) : BigInt(digits);
}

/**
 * Writes `1e+06` or `8080.0`, as Helm and other tools print whole numbers, in plain digits. Other text is returned as
 * it is. That includes `1.000`, which may mean a thousand, and a number so large that the tool may have rounded it.
 */
export function inPlainDigits(text: string): string {
  const [, whole, fraction = '', exponent] = /^[+-]?(\d+)(?:\.(\d+))?(?:e([+-]?\d{1,2}))?$/i.exec(text) ?? [];
  if (whole === undefined || /^[+-]?(\d+|[1-9]\d{0,2}\.000)$/.test(text)) return text;
  const isWhole = !/[1-9]/.test((whole + fraction).slice(Math.max(0, whole.length + Number(exponent ?? 0))));
  return isWhole && Number.isSafeInteger(Number(text)) ? String(Number(text)) : text;
}

/** Most numbers are written exactly as JavaScript prints them. That proves that the conversion lost nothing. */
function readNumber(text: string): number | Hint | undefined {
  const value = Number(text);
  return String(value) === text && Math.abs(value) <= MAX_SAFE ? value : readOtherNumber(text);
}

function readOtherNumber(text: string): number | Hint | undefined {
  const integer = readInteger((text.includes('.') && /^([+-]?[\d_]+)\.0*$/.exec(text)?.[1]) || text);
  if (integer !== undefined) {
    const value = Number(integer);
    if (!Number.isFinite(value)) return undefined;
    if (BigInt(value) !== integer) return new Hint('it is too large to hold exactly');
    return value === 0 && text.startsWith('-') ? -0 : value;
  }
  const [decimal, mantissa = ''] = DECIMAL.exec(removeDigitSeparators(text)) ?? [];
  const value = Number(decimal);
  if (value === 0 && /[1-9]/.test(mantissa)) return new Hint('it is too small to distinguish from 0');
  return Number.isFinite(value) ? value : undefined;
}

export const number: Scalar<number> = scalar({
  name: 'number',
  expected: 'a number such as 42 or 0.5',
  kind: 'number',
  schema: { type: 'number' },
  read: readNumber,
  format(value) {
    if (Object.is(value, -0)) return '-0';
    // String() pads a large integer with zeros, which makes it another integer.
    return Math.abs(value) > MAX_SAFE ? value.toExponential() : String(value);
  },
  holds: Number.isFinite,
});

function safeInteger(name: string, expected: string, minimum: number, maximum: number): Scalar<number> {
  const holds = (value: unknown): boolean =>
    Number.isInteger(value) && (value as number) >= minimum && (value as number) <= maximum;
  return scalar({
    name,
    expected,
    kind: name === 'count' ? 'count' : 'number',
    schema: { type: 'integer', minimum, maximum },
    holds,
    read(text) {
      const value = Number(readInteger(text) ?? readInteger(inPlainDigits(text)));
      if (holds(value)) return value;
      return maximum === MAX_SAFE && Math.abs(value) > MAX_SAFE
        ? new Hint(`it is too large to hold exactly (the limit is ${MAX_SAFE})`)
        : undefined;
    },
  });
}

export const int = safeInteger('int', 'an integer such as 42', -MAX_SAFE, MAX_SAFE);
export const uint = safeInteger('uint', 'an integer of 0 or more', 0, MAX_SAFE);
export const count = safeInteger('count', 'a count of 0 or more', 0, MAX_SAFE);
export const port = safeInteger('port', 'an integer from 0 to 65535', 0, 65535);

function bigInteger(name: string, range?: readonly [bigint, bigint]): Scalar<bigint> {
  const holds = (value: unknown): boolean =>
    typeof value === 'bigint' && (!range || (value >= range[0] && value <= range[1]));
  const signed = range?.[0] !== 0n;
  return scalar({
    name,
    expected: range ? `an integer from ${range[0]} to ${range[1]}` : 'an integer such as 42',
    kind: 'number',
    schema: {
      anyOf: [
        { type: 'integer', ...(range && { minimum: Number(range[0]), maximum: Number(range[1]) }) },
        { type: 'string', pattern: signed ? '^-?[0-9]+$' : '^[0-9]+$' },
      ],
    },
    holds,
    read(text) {
      if (!range && text.length > MAX_DIGITS) return new Hint(`the limit is ${MAX_DIGITS} digits`);
      const value = readInteger(range ? inPlainDigits(text) : text);
      return holds(value) ? value : undefined;
    },
  });
}

export const bigint = bigInteger('int');
export const int64 = bigInteger('int64', [-(2n ** 63n), 2n ** 63n - 1n]);
export const uint64 = bigInteger('uint64', [0n, 2n ** 64n - 1n]);
