import { scalar, type Scalar } from './scalar.js';

// node:net is not used: it accepts zones, rejects Go's zero-padded groups, and gives no bits to mask or print.

/** An address as a number of 32 or 128 bits. */
export interface IpAddress {
  readonly width: 32 | 128;
  readonly bits: bigint;
}

function join(parts: readonly number[], size: bigint): bigint {
  return parts.reduce((bits, part) => (bits << size) | BigInt(part), 0n);
}

function split(bits: bigint, count: number, size: number): number[] {
  return Array.from({ length: count }, (_, i) =>
    Number(BigInt.asUintN(size, bits >> BigInt((count - 1 - i) * size))),
  );
}

function readV4(text: string): bigint | undefined {
  const parts = text.split('.', 5);
  const valid = parts.length === 4 && parts.every((part) => /^(0|[1-9]\d{0,2})$/.test(part) && +part < 256);
  return valid ? join(parts.map(Number), 8n) : undefined;
}

/**
 * Parses the groups on one side of `::`. An invalid group gives NaN. Only the last group of the address may be an IPv4
 * address.
 */
function readGroups(text: string, last: boolean): number[] {
  if (text === '') return [];
  return text.split(':', 9).flatMap((part, i, parts) => {
    const v4 = last && i === parts.length - 1 ? readV4(part) : undefined;
    if (v4 !== undefined) return split(v4, 2, 16);
    return /^[\da-f]+$/i.test(part) ? parseInt(part, 16) : NaN;
  });
}

function readV6(text: string): bigint | undefined {
  const [before = '', after, more] = text.split('::', 3);
  const head = readGroups(before, after === undefined);
  const tail = readGroups(after ?? '', true);
  const missing = 8 - head.length - tail.length;
  if (more !== undefined || (after === undefined ? missing !== 0 : missing < 1)) return undefined;
  const groups = [...head, ...new Array<number>(missing).fill(0), ...tail];
  return groups.every((group) => group <= 0xffff) ? join(groups, 16n) : undefined;
}

/** Parses an IPv4 or IPv6 address, and keeps the family that it was written in. */
export function readAddress(text: string): IpAddress | undefined {
  const width = text.includes(':') ? 128 : 32;
  const bits = width === 32 ? readV4(text) : readV6(text);
  return bits === undefined ? undefined : { width, bits };
}

/** `::ffff:10.0.0.1` is the IPv4 address `10.0.0.1`. */
export function unmapIpv4(address: IpAddress): IpAddress {
  return address.bits >> 32n === 0xffffn ? { width: 32, bits: BigInt.asUintN(32, address.bits) } : address;
}

/** Formats an address in canonical form. For IPv6, the first of the longest runs of zero groups becomes `::`. */
export function formatAddress({ width, bits }: IpAddress): string {
  if (width === 32) return split(bits, 4, 8).join('.');
  const groups = split(bits, 8, 16).map((group) => group.toString(16));
  for (let length = 8; length > 1; length--) {
    for (let start = 0; start + length <= 8; start++) {
      if (groups.slice(start, start + length).some((group) => group !== '0')) continue;
      return `${groups.slice(0, start).join(':')}::${groups.slice(start + length).join(':')}`;
    }
  }
  return groups.join(':');
}

export const ip: Scalar<string> = scalar({
  name: 'ip',
  expected: 'an IP address such as 192.0.2.1 or 2001:db8::1',
  read(text) {
    const address = readAddress(text);
    return address && formatAddress(unmapIpv4(address));
  },
  holds: (value) => typeof value === 'string',
});
