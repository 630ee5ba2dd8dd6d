import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { Cidr, ConfigError, Duration, explain, Flag, LogLevel, Positional, types } from 'flagfill';
import { oneField, read } from '../../support/one-field.js';
import { everyWay, viaParse } from '../../support/programs.js';

const check = (property, numRuns = 60) => fc.assert(property, { seed: 20261220, numRuns });

const int64 = fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n });
const dates = (step) =>
  fc
    .date({ min: new Date('0000-01-01'), max: new Date('9999-12-31'), noInvalidDate: true })
    .map((date) => new Date(Math.floor(+date / step) * step));
const ips = fc.oneof(fc.ipV4(), fc.ipV6()).map((text) => types.ip.parse(text));
const word = fc.stringMatching(/^[a-z][a-z0-9]{0,5}$/);
const isA = (name) => (value) => typeof value === name;
const isDate = (value) => value instanceof Date && !Number.isNaN(+value);

/** For each type: its values, and how to tell one. */
const TYPES = {
  String: [String, fc.string({ unit: 'binary' }), isA('string')],
  Boolean: [Boolean, fc.boolean(), isA('boolean')],
  Number: [Number, fc.double({ noNaN: true, noDefaultInfinity: true }), Number.isFinite],
  BigInt: [BigInt, fc.bigInt(), isA('bigint')],
  int: [types.int, fc.maxSafeInteger(), Number.isSafeInteger],
  uint: [types.uint, fc.maxSafeNat(), (n) => Number.isSafeInteger(n) && n >= 0],
  count: [types.count, fc.nat(), (n) => Number.isSafeInteger(n) && n >= 0],
  port: [types.port, fc.nat(65535), (n) => Number.isInteger(n) && n >= 0 && n < 65536],
  int64: [types.int64, int64, (n) => BigInt.asIntN(64, n) === n],
  uint64: [types.uint64, int64.map((n) => BigInt.asUintN(64, n)), (n) => BigInt.asUintN(64, n) === n],
  Duration: [Duration, int64.map((n) => Duration.parse(`${n}ns`)), (value) => value instanceof Duration],
  milliseconds: [
    types.milliseconds,
    fc.integer({ min: -9e14, max: 9e14 }).map((n) => n / 1000),
    Number.isFinite,
  ],
  bytes: [
    types.bytes,
    fc.oneof(
      fc.maxSafeNat(),
      fc.nat().map((n) => n * 1024),
    ),
    Number.isSafeInteger,
  ],
  Date: [Date, dates(1), isDate],
  goLayout: [types.time('Mon Jan _2 3:04:05.999PM -0700 2006'), dates(1), isDate],
  tokenLayout: [types.time('YYYYMMDD-HHmmss'), dates(1000), isDate],
  URL: [URL, fc.webUrl().map((text) => new URL(text)), (value) => value instanceof URL],
  ip: [types.ip, ips, isA('string')],
  Cidr: [
    Cidr,
    fc.tuple(ips, fc.nat(32)).map(([ip, bits]) => Cidr.parse(`${ip}/${bits}`)),
    (value) => value instanceof Cidr,
  ],
  mac: [types.mac, fc.stringMatching(/^[0-9a-f]{2}(:[0-9a-f]{2}){5}$/), isA('string')],
  LogLevel: [
    LogLevel,
    fc.nat(40).map((n) => LogLevel.parse(`error-${n}`)),
    (value) => value instanceof LogLevel,
  ],
  oneOf: [types.oneOf(['a', 'A', 7]), fc.constantFrom('a', 'A', 7), (value) => ['a', 'A', 7].includes(value)],
  list: [types.list(types.int), fc.array(fc.integer()), (value) => value.every(Number.isSafeInteger)],
  record: [
    types.record(Boolean),
    fc.dictionary(word, fc.boolean()),
    (value) => Object.values(value).every(isA('boolean')),
  ],
  map: [
    types.map(String),
    fc.array(fc.tuple(word, word)).map((pairs) => new Map(pairs)),
    (value) => value instanceof Map,
  ],
};

const textOf = (type, value) => explain(viaParse(oneField({ type }, value)))[0].value;

describe.each(Object.entries(TYPES))('%s', (_, [type, values, isValue]) => {
  test('formatting and then parsing gives the value back', () => {
    check(fc.property(values, (value) => void expect(read(type, textOf(type, value))).toEqual(value)));
  });

  test('any text gives a value of the type, or a ConfigError', () => {
    const damaged = fc.tuple(values, fc.nat(30), fc.string({ maxLength: 2 })).map(([value, at, noise]) => {
      const text = textOf(type, value);
      return text.slice(0, at) + noise + text.slice(at + 1);
    });
    const whole = values.map((value) => textOf(type, value));
    let accepted = 0;
    check(
      fc.property(fc.oneof(fc.string({ unit: 'binary' }), damaged, whole), (text) => {
        try {
          const value = read(type, text);
          accepted++;
          return isValue(value);
        } catch (error) {
          return error instanceof ConfigError;
        }
      }),
    );
    expect(accepted).toBeGreaterThan(0);
  });
});

test('random flags and positionals come back alike through parse, fill and a command', () => {
  const flag = fc
    .constantFrom(...Object.values(TYPES))
    .chain(([type, value]) =>
      fc.record({ type: fc.constant(type), value, apart: fc.boolean(), byAlias: fc.boolean() }),
    );
  const positional = fc.oneof(fc.string(), fc.constantFrom('-', '--', '1.10', '', '-5', 'help', '--f0-x'));
  check(
    fc.property(fc.array(flag, { maxLength: 8 }), fc.array(positional), (flags, rest) => {
      class Random {
        @Positional() rest: string[] = [];
      }
      const words = flags.flatMap(({ type, value, apart, byAlias }, i) => {
        // The legacy call works on a prototype under either dialect.
        Flag({ type, alias: 'abcdefgh'[i] })(Random.prototype, `f${i}X`);
        const name = byAlias ? `--${'abcdefgh'[i]}` : `--f${i}-x`;
        const text = textOf(type, value);
        const mayStandApart = type !== Boolean && type !== types.count && !text.startsWith('-');
        return apart && mayStandApart ? [name, text] : [`${name}=${text}`];
      });
      const expected = { rest, ...Object.fromEntries(flags.map(({ value }, i) => [`f${i}X`, value])) };
      for (const [, via] of everyWay) expect({ ...via(Random, [...words, '--', ...rest]) }).toEqual(expected);
    }),
  );
});
