import { shareIdentity } from '../shared.js';
import { exactProduct, withPoint } from './quantity.js';
import { Hint, scalar, attachType, type Scalar } from './scalar.js';

const SECOND = 1_000_000_000n;
const MINUTE = 60n * SECOND;
const HOUR = 60n * MINUTE;
const UNITS = new Map([
  ['ns', 1n],
  ['us', 1000n],
  ['\u00b5s', 1000n],
  ['\u03bcs', 1000n],
  ['ms', 1_000_000n],
  ['s', SECOND],
  ['m', MINUTE],
  ['h', HOUR],
  ['d', 24n * HOUR],
  ['w', 7n * 24n * HOUR],
]);
const ISO = /^P(?:([\d.,]+)W)?(?:([\d.,]+)D)?(?:T(?=.)(?:([\d.,]+)H)?(?:([\d.,]+)M)?(?:([\d.,]+)S)?)?$/i;
const EXPECTED = 'a duration such as 30s or 1h30m';

/** `PT1M30S` gives `1m30s`; other text is returned as it is. */
function fromIso(text: string): string {
  const amounts = ISO.exec(text)?.slice(1);
  return amounts?.map((amount, i) => (amount ? amount.replace(',', '.') + 'wdhms'[i] : '')).join('') ?? text;
}

/** `likelyUnit` is suggested for a number without one. */
function readNanoseconds(text: string, likelyUnit = 's'): bigint | Hint | undefined {
  const terms = fromIso(text.replace(/^[+-]/, ''));
  if (terms === '0') return 0n;
  if (/^\d{1,20}(\.\d{1,9})?$/.test(terms)) {
    const meant = text + likelyUnit;
    return EXPECTED.includes(` ${meant}`) ? undefined : new Hint(`add a unit, as in ${meant}`);
  }
  const term = /(\d+(?:\.\d*)?|\.\d+)([^\d.]+)/y;
  let total = 0n;
  do {
    const [, amount = '', name = ''] = term.exec(terms) ?? [];
    const unit = UNITS.get(name);
    if (unit === undefined) return undefined;
    const part = exactProduct(amount, unit);
    if (part === undefined) return new Hint('it is finer than a nanosecond');
    total += part;
  } while (term.lastIndex < terms.length);
  if (text.startsWith('-')) total = -total;
  return BigInt.asIntN(64, total) === total ? total : new Hint('the limit is about 292 years');
}

function formatNanoseconds(total: bigint): string {
  if (total < 0n) return `-${formatNanoseconds(-total)}`;
  if (total === 0n) return '0s';
  if (total < 1000n) return `${total}ns`;
  if (total < 1_000_000n) return `${withPoint(total, 3)}\u00b5s`;
  if (total < SECOND) return `${withPoint(total, 6)}ms`;
  const hours = total >= HOUR ? `${total / HOUR}h` : '';
  const minutes = total >= MINUTE ? `${(total % HOUR) / MINUTE}m` : '';
  return `${hours}${minutes}${withPoint(total % MINUTE, 9)}s`;
}

/** Divides `total` by ten to the power of `places`, and rounds only once. */
function inUnits(total: bigint, places: number): number {
  return Number(`${total}e-${places}`);
}

/** An immutable span of time, exact to the nanosecond and written as in Go. */
export class Duration {
  /** The exact length. */
  readonly nanoseconds: bigint;

  private constructor(nanoseconds: bigint) {
    this.nanoseconds = nanoseconds;
    Object.freeze(this);
  }

  /** Reads `300ms`, `1h30m`, `2d`, `1w` or `PT5S`, and throws on anything else. */
  static parse(text: string): Duration {
    return new Duration(nanoseconds.parse(text));
  }

  /** The length in milliseconds, as `setTimeout` takes it. It may have a fraction. */
  get milliseconds(): number {
    return inUnits(this.nanoseconds, 6);
  }

  /** The length in seconds. It may have a fraction. */
  get seconds(): number {
    return inUnits(this.nanoseconds, 9);
  }

  /** Ten minutes give `10m0s`. */
  toString(): string {
    return formatNanoseconds(this.nanoseconds);
  }

  /** The same text as `toString()`. */
  toJSON(): string {
    return this.toString();
  }

  /**
   * Makes `<` and `>` compare lengths, not texts. The nanoseconds stay a bigint only where a number would round them.
   */
  [Symbol.toPrimitive](hint: string): number | bigint | string {
    if (hint !== 'number') return this.toString();
    const rounded = Number(this.nanoseconds);
    return BigInt(rounded) === this.nanoseconds ? rounded : this.nanoseconds;
  }
}

const TRAITS = {
  name: 'duration',
  expected: EXPECTED,
  shorten: (text: string): string => text.replace(/(?<=\dh)0m(?!s)|(?<=\d[hm])0s/g, ''),
};
const nanoseconds = scalar({
  ...TRAITS,
  read: (text) => readNanoseconds(text),
  holds: (value) => typeof value === 'bigint',
});

shareIdentity(Duration, 'Duration');
// console.log shows `5s` in place of a count of nanoseconds.
Object.defineProperty(Duration.prototype, Symbol.for('nodejs.util.inspect.custom'), {
  value(this: Duration): string {
    return this.toString();
  },
});
attachType(
  Duration,
  scalar({ ...TRAITS, read: (text) => Duration.parse(text), holds: (value) => value instanceof Duration }),
);

function formatMilliseconds(value: number): string {
  if (!(Math.abs(value) < 1e21)) return String(value);
  // The shortest decimal comes first: toFixed() would show the binary noise of a large value.
  const decimal = String(Math.abs(value));
  const exact = decimal.includes('e') ? undefined : exactProduct(decimal, 1_000_000n);
  const total = exact ?? BigInt(Math.round(Math.abs(value) * 1e6));
  return formatNanoseconds(value < 0 ? -total : total);
}

export const milliseconds: Scalar<number> = scalar({
  ...TRAITS,
  read(text) {
    const total = readNanoseconds(text, 'ms');
    if (typeof total !== 'bigint') return total;
    const value = inUnits(total, 6);
    const exact = formatMilliseconds(value) === formatNanoseconds(total);
    return exact ? value : new Hint('it has more digits than a number can hold');
  },
  format: formatMilliseconds,
  holds: Number.isFinite,
});
