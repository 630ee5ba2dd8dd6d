/** Stands for any amount too large for the types that count units. */
const HUGE = 2n ** 128n;

function withoutTrailingZeros(digits: string): string {
  let end = digits.length;
  while (digits[end - 1] === '0') end--;
  return digits.slice(0, end);
}

/** `1.5` of a unit worth 1000 gives 1500; `undefined` when the product is not whole. */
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

/** 1500 with the point moved 3 places gives `1.5`. */
export function withPoint(amount: bigint, places: number): string {
  const digits = String(amount).padStart(places + 1, '0');
  const point = digits.length - places;
  const fraction = withoutTrailingZeros(digits.slice(point));
  return digits.slice(0, point) + (fraction && `.${fraction}`);
}
