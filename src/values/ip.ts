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

/** The canonical form of an IPv6 address, if it is valid. As in Go, a group may have any number of leading zeros. */
function canonicalV6(text: string): string | undefined {
  const url = `http://[${text.replace(/\b0+(?=[\da-f]{4}\b(?!\.))/gi, '')}]`;
  return /^[\da-f:.]+$/i.test(text) && URL.canParse(url) ? new URL(url).hostname.slice(1, -1) : undefined;
}

function readV6(text: string): bigint | undefined {
  const [head, tail = []] =
    canonicalV6(text)
      ?.split('::')
      .map((side) => side.match(/\w+/g) ?? []) ?? [];
  if (!head) return undefined;
  const groups = [...head, ...new Array<string>(8 - head.length - tail.length).fill('0'), ...tail];
  return join(
    groups.map((group) => parseInt(group, 16)),
    16n,
  );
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

/** Formats an address in canonical form. */
export function formatAddress({ width, bits }: IpAddress): string {
  if (width === 32) return split(bits, 4, 8).join('.');
  const groups = split(bits, 8, 16).map((group) => group.toString(16));
  return canonicalV6(groups.join(':')) ?? '';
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
