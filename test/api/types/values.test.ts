import { describe, expect, test } from '@jest/globals';
import { Cidr, DefinitionError, Duration, explain, LogLevel, types } from 'flagfill';
import { oneField, read } from '../../support/one-field.js';
import { problemsOf, viaParse } from '../../support/programs.js';

enum Speed {
  Slow,
  Fast,
}
enum Colour {
  Red = 'red',
  Green = 'green',
}

const at = (iso) => new Date(iso);
const span = (text) => Duration.parse(text);

/** For each type: texts with their values, then texts that it refuses. */
// prettier-ignore
const TYPES = {
  Boolean: [Boolean, { T: true, ' Yes ': true, OFF: false, 0: false }, ['2', 'y', 'truthy']],
  Number: [Number, { '010': 10, '1_000': 1000, '0x1F': 31, '-0b11': -3, '0o17': 15, '1e3': 1000, '.5': 0.5, '+2.': 2, '9007199254740992': 2 ** 53 },
    ['NaN', 'Infinity', '1e999', '1e-999', '1__0', '_1', '1_', '0x', '1 2', '1,5', '9007199254740993.0', '١']],
  BigInt: [BigInt, { '010': 10n, '-0xff': -255n, '123456789012345678901234567890': 123456789012345678901234567890n }, ['1e3', '1.0', '1n']],
  int: [types.int, { '-5': -5, '9007199254740991': 2 ** 53 - 1, '1e+06': 1e6, '8080.0': 8080 }, ['1.5', '1e-3', '1.000', '1.00000000000000000001', '9007199254740992']],
  uint: [types.uint, { '0': 0, '-0': 0 }, ['-1']],
  port: [types.port, { '0': 0, '65535': 65535 }, ['65536', '-1', '80a']],
  int64: [types.int64, { '-9223372036854775808': -(2n ** 63n), '9223372036854775807': 2n ** 63n - 1n }, ['9223372036854775808']],
  uint64: [types.uint64, { '18446744073709551615': 2n ** 64n - 1n }, ['18446744073709551616', '-1']],
  count: [types.count, { '3': 3 }, ['-1', 'true']],
  Duration: [Duration, { '0': span('0s'), '2d': span('48h'), '1w': span('168h'), P2W: span('14d'), PT5S: span('5s'), 'P1DT1H0.5M': span('25h30s'), '-PT1M': span('-1m'), '1μs': span('1us') },
    ['5', '1.5', 's', '1S', '1 s', '1y', 'P1M', 'P', 'PT', '--1s', '0.5ns', '9223372036854775808ns', '106752d']],
  milliseconds: [types.milliseconds, { '1.5s': 1500, '500us': 0.5, '1d': 86_400_000 }, ['1500', '2562047h1ns']],
  bytes: [types.bytes, { '512': 512, '10MB': 1e7, '1.5GiB': 1.5 * 2 ** 30, '64Mi': 2 ** 26, '2 kb': 2000, '1_000B': 1000, '1.1KB': 1100 },
    ['-1', '1.5', '1.1KiB', '8PiB', '1iB', 'MB', '1XB']],
  Date: [Date, {
    '2024-02-29': at('2024-02-29T00:00:00Z'), '2006-01-02 15:04:05': at('2006-01-02T15:04:05Z'), '2024-03-15 14:30': at('2024-03-15T14:30:00Z'), '2024-03-15T14:30+01:00': at('2024-03-15T13:30:00Z'),
    '0099-01-01': at('0099-01-01T00:00:00Z'),
    '2024-01-01T00:00:00.120000+05:30': at('2023-12-31T18:30:00.120Z') },
    ['2023-02-29', '2024-02-30', '2024-13-01', '2024-00-10', '2024-01-01 24:00:00', '2024-01-01T00:00:60Z', '2024-01-01T00:00:00+25:00',
      '2024-01-01T00:00:00.0001Z', '01/02/2024', '1700000000']],
  tokens: [types.time('D MMM YYYY [at] h:mm A Z'), { '5 mar 2024 at 12:07 AM +01:00': at('2024-03-04T23:07:00Z') }, ['5 Mar 2024 at 13:07 PM Z', '2024-03-05']],
  zone: [types.time('2006-002 15:04 MST'), { '2024-366 10:00 UTC': at('2024-12-31T10:00:00Z') }, ['2023-366 10:00 UTC', '2024-001 10:00 EST']],
  URL: [URL, { 'https://Example.com': new URL('https://example.com/'), 'postgres://db:5432/app': new URL('postgres://db:5432/app') },
    ['example.com', '/path', 'localhost:8080', 'db:5432/app', 'me:pw@db:5432', 'http://']],
  ip: [types.ip, { '::FFFF:1.2.3.4': '1.2.3.4', '1:0:0:2:0:0:0:3': '1:0:0:2::3', '::': '::', '64:ff9b::1.2.3.4': '64:ff9b::102:304' },
    ['01.2.3.4', '1.2.3', 'fe80::1%eth0', '1:2:3:4:5:6:7::8', '1::2::3', '1.2.3.4::', ':::', '10000::']],
  Cidr: [Cidr, { '10.1.2.3/8': Cidr.parse('10.0.0.0/8'), '::ffff:1.2.3.4/120': Cidr.parse('1.2.3.0/24') }, ['10.0.0.0', '10.0.0.0/33', '::/129', '10.0.0.0/-1']],
  mac: [types.mac, { '00-00-5E-00-53-01': '00:00:5e:00:53:01' }, ['00:00-5e:00:53:01', '00005e005301']],
  LogLevel: [LogLevel, { ERROR: LogLevel.parse('warn+4'), 'error-8': LogLevel.parse('info') }, ['warning', '4', 'info+']],
  union: [types.oneOf(['json', 'text']), { JSON: 'json', ' text ': 'text' }, ['xml', 'constructor']],
  cased: [types.oneOf(['kb', 'KB']), { kb: 'kb', KB: 'KB' }, ['Kb']],
  numbers: [types.oneOf([1, 2]), { '2': 2 }, ['3']],
  numericEnum: [types.oneOf(Speed), { Fast: Speed.Fast, slow: Speed.Slow }, ['0', '1']],
  stringEnum: [types.oneOf(Colour), { red: Colour.Red, GREEN: Colour.Green }, ['blue']],
};

describe.each(Object.entries(TYPES))('%s', (_, [type, accepted, refused]) => {
  test.each(Object.entries(accepted))(
    '%p works as flag, variable, default, item and map value',
    (text, value) => {
      expect(read(type, text)).toEqual(value);
      expect(viaParse(oneField({ type }), '', { envPrefix: '', env: { X: ` ${text}\n` } }).x).toEqual(value);
      expect(viaParse(oneField({ type, default: text })).x).toEqual(value);
      expect(read(types.list(type), `${text},${text}`)).toEqual([value, value]);
      expect(read(types.record(type), `k=${text}`)).toEqual({ k: value });
      expect(read(types.map(type), `k=${text}`)).toEqual(new Map([['k', value]]));
    },
  );

  test('refuses the rest, with what was expected', () => {
    for (const text of ['', ...refused]) {
      expect(problemsOf(() => read(type, text))).toEqual([expect.stringMatching(/^-x: expected .+, got "/)]);
    }
  });

  test('answers a megabyte of hostile text', () => {
    for (const unit of ['9', '1_', '0', ' a', '1:', '1.', 'a@']) {
      const text = `${unit.repeat(1e6 / unit.length)}!`;
      const [message] = problemsOf(() =>
        viaParse(oneField({ type }), '', { envPrefix: '', env: { X: text } }),
      );
      expect(message.length).toBeLessThan(300);
    }
  });
});

test('a string arrives unchanged', () => {
  expect(read(String, ' a,b\n')).toBe(' a,b\n');
});

test.each([
  [Duration, '45', 'add a unit, as in 45s'],
  [URL, 'localhost:8080', 'put a scheme such as http:// before the host'],
  [URL, `http://${'é'.repeat(5000)}`, 'its host name is too long'],
  [Date, '2024-02-30', 'there is no such day'],
  [types.oneOf(['json', 'text']), 'jsno', 'did you mean json?'],
])('a refusal can have a hint', (type, text, hint) => {
  expect(problemsOf(() => read(type, text))[0].split('"; ')[1]).toBe(hint);
});

test('Duration is immutable, exact over the range of Go, and prints as Go does', () => {
  const duration = span('1h2m3.5s');
  expect([duration.nanoseconds, duration.milliseconds, duration.seconds]).toEqual([
    3723500000000n,
    3723500,
    3723.5,
  ]);
  expect(JSON.stringify([span('10m'), span('0'), span('1500ns')])).toBe('["10m0s","0s","1.5µs"]');
  expect(String(span('-9223372036854775808ns'))).toBe('-2562047h47m16.854775808s');
  expect(Object.isFrozen(duration)).toBe(true);
  expect(() => span('soon')).toThrow('expected a duration');
});

test('durations and log levels compare by size, and still give text', () => {
  expect([span('10s') > span('9s'), span('1h') < span('59m'), span('1m') >= span('60s')]).toEqual([
    true,
    false,
    true,
  ]);
  expect(span('9000h1ns') > span('9000h')).toBe(true);
  expect(
    ['1w', '9s', '10s']
      .map(span)
      .sort((a, b) => a - b)
      .join(),
  ).toBe('9s,10s,168h0m0s');
  expect(LogLevel.parse('error') > LogLevel.parse('warn')).toBe(true);
  expect(['' + span('90s'), `${span('90s')}`, '' + LogLevel.parse('warn')]).toEqual([
    '1m30s',
    '1m30s',
    'WARN',
  ]);
});

test('Cidr knows its addresses', () => {
  const network = Cidr.parse('192.168.1.77/23');
  expect({ ...network }).toEqual({ address: '192.168.0.0', prefixLength: 23 });
  const ips = ['192.168.1.255', '::ffff:192.168.0.1', '192.168.2.0', '::1', 'junk'];
  expect(ips.map((ip) => network.contains(ip))).toEqual([true, true, false, false, false]);
  expect(
    ['2001:db8::1', '2001:db9::', '1.2.3.4'].map((ip) => Cidr.parse('2001:db8::/32').contains(ip)),
  ).toEqual([true, false, false]);
});

test.each([
  ['debug', -4, 'debug', 'DEBUG'],
  ['Error-8', 0, 'info', 'INFO'],
  ['warn+1', 5, 'warn', 'WARN+1'],
  ['debug-2', -6, 'debug', 'DEBUG-2'],
])('the log level %s', (text, value, name, printed) => {
  const level = LogLevel.parse(text);
  expect([level.value, level.name, String(level)]).toEqual([value, name, printed]);
});

test.each(['yyyy-MM-dd', 'whenever', ''])('the layout %p is a mistake', (layout) => {
  expect(() => types.time(layout)).toThrow(DefinitionError);
});

test('a list of no type is a mistake', () => {
  expect(() => types.list(undefined)).toThrow(DefinitionError);
});

describe('constraints', () => {
  test.each([
    [{ min: 1, max: 3 }, 2, '3', '4', 'expected a value from 1 to 3, got "4"'],
    [{ min: 0 }, [1], '0,1', '1,-1', 'expected at least 0, got "-1"'],
    [{ max: 5 }, 1n, '5', '6', 'expected at most 5, got "6"'],
    [{ max: '1m' }, span('1s'), '60s', '61s', 'expected at most 1m0s, got "1m1s"'],
    [{ type: types.bytes, max: '1KiB' }, 1, '1024', '2KiB', 'expected at most 1KiB, got "2KiB"'],
    [
      { min: '2020-01-01' },
      at('2024-01-01'),
      '2020-01-01',
      '2019-12-31',
      'expected at least 2020-01-01, got "2019-12-31"',
    ],
    [{ choices: ['a', 'b'] }, [], 'A,b', 'a,c', 'expected one of a, b, got "c"'],
    [{ choices: [80, 443] }, 80, '0x50', '81', 'expected one of 80, 443, got "81"'],
    [{ choices: ['1s', '1m'] }, span('1s'), '60s', '2s', 'expected one of 1s, 1m0s, got "2s"'],
    [{ validate: (list) => list.length < 2 || 'one is enough' }, [], 'a', 'a,b', 'one is enough'],
  ])('%p on %p', (options, initial, good, bad, message) => {
    const One = oneField(options, initial);
    expect(explain(viaParse(One, [`--x=${good}`]))[0].source.kind).toBe('flag');
    expect(problemsOf(() => viaParse(One, [`--x=${bad}`]))).toEqual([`-x: ${message}`]);
  });

  test('choices alone tell the type', () => {
    expect(viaParse(oneField({ choices: Speed }), '--x fast').x).toBe(Speed.Fast);
  });
});

describe('splitting', () => {
  test.each([
    [types.list(String), "['a','b']"],
    [types.list(String), '["a","b",]'],
    [types.list(String), '[a, b]'],
    [types.list(String), '{a=1,b=2}'],
    [types.record(String), '{a=1,b=2}'],
  ])('%# refuses %s', (type, text) => {
    expect(problemsOf(() => read(type, text))).toEqual([expect.stringContaining('or JSON such as')]);
  });

  test.each([
    ['[a]', ['[a]']],
    ['[::1]:80,[a]', ['[::1]:80', '[a]']],
    ['src/*.{ts,js},lib', ['src/*.{ts,js}', 'lib']],
    ['{a,{b,c}},d{,e', ['{a,{b,c}}', 'd{', 'e']],
  ])('%s', (text, items) => {
    expect(read(types.list(String), text)).toEqual(items);
  });
});
