/** Replaces any amount that is too large for a duration or a size. */
const HUGE = 2n ** 128n;

function withoutTrailingZeros(digits: string): string {
  let end = digits.length;
  while (digits[end - 1] === '0') end--;
  return digits.slice(0, end);
}

/**
 * Multiplies a decimal by a unit exactly: `1.5` and 1000 give 1500. Returns `undefined` if the product is not a whole
 * number.
 */
export function exactProduct(decimal: string, unit: bigint): bigint | undefined {
  const [before = '', after = ''] = decimal.split('.');
  const whole = before.replace(/^0+/, '');
  const fraction = withoutTrailingZeros(after);
  if (whole.length > 30) return HUGE;
  if (fraction.length > 64) return undefined;
  const scaled = BigInt(whole + fraction) * unit;
  const divisor = 10n ** BigInt(fraction.length);
  return scaled % divisor === 0n ? scaled / divisor : undefined;
}

/** Formats an integer with a decimal point: 1500 with 3 places gives `1.5`. */
export function withPoint(amount: bigint, places: number): string {
  const digits = String(amount).padStart(places + 1, '0');
  const point = digits.length - places;
  const fraction = withoutTrailingZeros(digits.slice(point));
  return digits.slice(0, point) + (fraction && `.${fraction}`);
}
