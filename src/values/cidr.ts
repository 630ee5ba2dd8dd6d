import { shareIdentity } from '../shared.js';
import { formatAddress, readAddress, unmapIpv4, type IpAddress } from './ip.js';
import { scalar, attachType } from './scalar.js';

function clearHostBits({ width, bits }: IpAddress, prefixLength: number): IpAddress {
  const hostBits = BigInt(width - prefixLength);
  return { width, bits: (bits >> hostBits) << hostBits };
}

/** An immutable IPv4 or IPv6 network. */
export class Cidr {
  /** The network's own address: `10.1.2.3/8` gives `10.0.0.0`. */
  readonly address: string;
  /** The number after the slash. */
  readonly prefixLength: number;

  private constructor(address: string, prefixLength: number) {
    this.address = address;
    this.prefixLength = prefixLength;
    Object.freeze(this);
  }

  /** Reads `10.0.0.0/8` or `2001:db8::/32`, and throws on anything else. */
  static parse(text: string): Cidr {
    return new Cidr(...parts.parse(text));
  }

  /** Whether the network contains `ip`. It returns `false` for a string that is not an IP address. */
  contains(ip: string): boolean {
    const written = readAddress(ip.trim());
    const address = written && unmapIpv4(written);
    if (address?.width !== (this.address.includes(':') ? 128 : 32)) return false;
    return formatAddress(clearHostBits(address, this.prefixLength)) === this.address;
  }

  /** As in `10.0.0.0/8`. */
  toString(): string {
    return `${this.address}/${this.prefixLength}`;
  }

  /** The same text as `toString()`. */
  toJSON(): string {
    return this.toString();
  }
}

const TRAITS = { name: 'cidr', expected: 'a network such as 10.0.0.0/8 or 2001:db8::/32' };

const parts = scalar({
  ...TRAITS,
  read(text): [string, number] | undefined {
    const [, host = '', digits] = /^([^/]+)\/(\d+)$/.exec(text) ?? [];
    const written = readAddress(host);
    const length = Number(digits);
    if (!written || length > written.width) return undefined;
    const network = unmapIpv4(clearHostBits(written, length));
    return [formatAddress(network), length - (written.width - network.width)];
  },
  holds: Array.isArray,
});

shareIdentity(Cidr, 'Cidr');
attachType(
  Cidr,
  scalar({ ...TRAITS, read: (text) => Cidr.parse(text), holds: (value) => value instanceof Cidr }),
);
