import { describe, expect, test } from '@jest/globals';
import { ConfigError, dotRenamer, Duration, Flag, Group, types } from 'flagfill';
import { oneField } from '../../support/one-field.js';
import { everyWay, problemsOf, thrownBy, viaFill, viaParse } from '../../support/programs.js';

class Config {
  @Flag() host = 'localhost';
  @Flag() enabled = true;
  @Flag({ alias: 'a' }) automatic = false;
  @Flag({ alias: 'r,t' }) retries = 0;
  @Flag() timeout = Duration.parse('5s');
}

class Traps {
  @Flag({ alias: 'p' }) port = 8080;
  @Flag({ alias: 's' }) text = 'none';
  @Flag({ alias: 'd' }) debug = false;
  @Flag({ alias: 'v', type: types.count }) verbose = 0;
  @Flag({ alias: 'w' }) wait = Duration.parse('1s');
  @Flag() tag = ['default'];
  @Flag() label: Record<string, string> = {};
  @Flag() noCache = false;
  @Flag({ name: 'db.host' }) dbHost = '';
}

describe.each(everyWay)('through %s', (_, via) => {
  test('flags and aliases fill the instance, and the rest keep their defaults', () => {
    const config = via(Config, '--host external.svc --timeout 10m -a -t 2');
    expect({ ...config, timeout: String(config.timeout) }).toEqual({
      host: 'external.svc',
      enabled: true,
      automatic: true,
      retries: 2,
      timeout: '10m0s',
    });
  });

  test.each([
    ['--port 80 --port 1', { port: 1 }],
    ['--port oops -p 2', { port: 2 }],
    ['-p80', { port: 80 }],
    ['-p=80', { port: 80 }],
    ['--port -5', { port: -5 }],
    ['--text="a"', { text: '"a"' }],
    ["--text 'a'", { text: "'a'" }],
    ['--text 1.10', { text: '1.10' }],
    ['--text 007', { text: '007' }],
    ['--text -', { text: '-' }],
    ['--text=', { text: '' }],
    ['--text=--port', { text: '--port', port: 8080 }],
    ['--text=a=b', { text: 'a=b' }],
    ['--text false', { text: 'false' }],
    ['--wait -5s', { wait: Duration.parse('-5s') }],
    ['--debug', { debug: true }],
    ['--debug=yes', { debug: true }],
    ['--debug=1', { debug: true }],
    ['--debug=TRUE', { debug: true }],
    ['-d=on', { debug: true }],
    ['--debug=false', { debug: false }],
    ['--debug false', { debug: false }],
    ['--debug=yes --no-debug', { debug: false }],
    ['--no-debug --debug=t', { debug: true }],
    ['-vvv', { verbose: 3 }],
    ['-dvv -v', { verbose: 3, debug: true }],
    ['--verbose=3', { verbose: 3 }],
    ['-v3', { verbose: 3 }],
    ['--verbose=3 -v', { verbose: 4 }],
    ['-dp 1', { debug: true, port: 1 }],
    ['--tag a --tag b,c', { tag: ['a', 'b', 'c'] }],
    ['--tag=', { tag: [] }],
    ['--label a=1 --label b=x=y,a=3', { label: { a: '3', b: 'x=y' } }],
    ['--no-cache', { noCache: true }],
    ['--no-cache=yes', { noCache: true }],
    ['--no-cache --no-cache=false', { noCache: false }],
    ['--no-cache=false --no-cache', { noCache: true }],
    ['--db.host db1', { dbHost: 'db1' }],
  ])('%s', (line, expected) => {
    expect(via(Traps, line, { duplicateFlags: 'last' })).toMatchObject(expected);
  });

  test.each([
    ['--port abc', '--port: expected a number such as 42 or 0.5, got "abc"'],
    ['--port=', '--port: expected a number such as 42 or 0.5, got ""'],
    [
      '--port 9007199254740993',
      '--port: expected a number such as 42 or 0.5, got "9007199254740993"; it is too large to hold exactly',
    ],
    ['--no-text', '--text: only a boolean has a --no- form'],
    ['--tag a --no-tag', '--tag: only a boolean has a --no- form'],
    ['--no-verbose', '--verbose: only a boolean has a --no- form'],
    ['--debug=banana', '--debug: expected true or false (or yes/no, on/off, 1/0), got "banana"'],
    ['--debug=', '--debug: expected true or false (or yes/no, on/off, 1/0), got ""'],
    ['--verbose=lots', '--verbose: expected a count of 0 or more, got "lots"'],
    ['--label a', '--label: expected key=value, got "a"'],
    ['--label =a', '--label: expected key=value, got "=a"'],
    ['--wait 30', '--wait: expected a duration such as 30s or 1h30m, got "30"'],
    ['--constructor x', 'unknown flag --constructor'],
    ['--db.hots x', expect.stringMatching(/^unknown flag --db\.hots/)],
    ['--text.k v', expect.stringMatching(/^(unknown flag )?--text/)],
  ])('%s is a problem', (line, message) => {
    expect(problemsOf(() => via(Traps, line))).toEqual([message]);
  });

  test.each(['--text', '--text --debug', '--__proto__.a 1', '--unheard-of'])('%s fails', (line) => {
    expect(() => via(Traps, line)).toThrow(/needs a value|Not enough arguments|unknown/i);
    expect(({} as { a?: unknown }).a).toBeUndefined();
  });

  test('a map key named __proto__ is only a key', () => {
    const { label } = via(Traps, '--label __proto__=x');
    expect(Object.entries(label)).toEqual([['__proto__', 'x']]);
  });

  test('more than 10,000 flags are refused by naming the limit', () => {
    const flags = (count) => new Array(count).fill('--tag=a');
    expect(via(Traps, flags(10_000)).tag).toHaveLength(10_000);
    expect(problemsOf(() => via(Traps, flags(10_001)))).toEqual([expect.stringContaining('limit of 10,000')]);
  });
});

describe('in a standalone program', () => {
  test.each([
    ['-sfile', { text: 'file' }],
    ['-w5s', { wait: Duration.parse('5s') }],
    ['-dvsa=b', { debug: true, verbose: 1, text: 'a=b' }],
    ['--text help', { text: 'help' }],
    ['--noCache', { noCache: true }],
  ])('%s', (line, expected) => {
    expect(viaParse(Traps, line)).toMatchObject(expected);
  });

  test('a string field noProxy works beside a field proxy', () => {
    expect(viaParse({ proxy: '', noProxy: '' }, '--no-proxy a --proxy b')).toEqual({
      proxy: 'b',
      noProxy: 'a',
    });
  });

  test.each([
    ['--prot 1', 'unknown flag --prot; did you mean --port?'],
    ['-port 1', 'unknown flag -port; did you mean --port?'],
    ['-x', 'unknown flag -x'],
    ['--no-debgu', 'unknown flag --no-debgu; did you mean --no-debug?'],
    ['--version', 'unknown flag --version'],
    ['--get-yargs-completions', 'unknown flag --get-yargs-completions'],
    ['--text', '--text: needs a value; if it starts with a dash, write --text=VALUE'],
    ['stray', 'unexpected argument "stray"'],
    ['-- stray', 'unexpected argument "stray"'],
  ])('%s is a problem', (line, message) => {
    expect(problemsOf(() => viaParse(Traps, line))).toEqual([message]);
  });

  test('singleDash takes the spelling of Go', () => {
    class Ints {
      @Flag({ type: types.int }) anInt = 0;
    }
    class Go {
      @Group() ints = new Ints();
      @Flag() aBool = false;
      @Flag({ alias: 'n' }) name = '';
    }
    const options = { renamer: dotRenamer(), singleDash: true };
    expect(viaParse(Go, '-ints.an.int=3 -a.bool', options)).toMatchObject({
      ints: { anInt: 3 },
      aBool: true,
    });
    expect(viaParse(Go, '-name x --ints.an.int -4', options)).toMatchObject({
      name: 'x',
      ints: { anInt: -4 },
    });
    expect(problemsOf(() => viaParse(Go, '-nx', options))).toEqual(['unknown flag -nx']);
  });

  test('a digit may be a flag', () => {
    expect(viaParse(oneField({ alias: '4' }, false), '-4').x).toBe(true);
  });
});

describe('a failure', () => {
  class Service {
    @Flag({ type: types.port }) port = 80;
    @Flag() host = 'localhost';
    @Flag() wait = Duration.parse('1s');
    @Flag({ type: String, required: true }) token!: string;
  }

  test.each([viaParse, viaFill])('holds every problem and leaves the instance unchanged', (via) => {
    const service = new Service();
    const before = { ...service };
    const error = thrownBy(() =>
      via(service, '--host ok --wait soon', { envPrefix: 'App', env: { APP_PORT: '80a' } }),
    );
    expect(error).toBeInstanceOf(ConfigError);
    expect(error.problems).toEqual([
      {
        path: 'port',
        source: { kind: 'env', name: 'APP_PORT' },
        message: 'APP_PORT: expected an integer from 0 to 65535, got "80a"',
      },
      {
        path: 'wait',
        source: { kind: 'flag', name: '--wait' },
        message: '--wait: expected a duration such as 30s or 1h30m, got "soon"',
      },
      { path: 'token', source: { kind: 'unset', name: '' }, message: '--token (env APP_TOKEN) is required' },
    ]);
    expect(error.message).toBe(error.problems.map(({ message }) => message).join('\n'));
    expect({ ...service }).toStrictEqual(before);
  });

  test('escapes control characters and cuts long input', () => {
    const [escaped, cut, flag] = problemsOf(() =>
      viaParse({ a: 1, b: 1 }, ['--a', '\x1b[2J\n\u202e', '--b', 'x'.repeat(1e6), '--\x07']),
    ).sort();
    expect(escaped).toContain('"\\u001b[2J\\n\\u202e"');
    expect(cut).toMatch(/"x{60}\.\.\."$/);
    expect(flag).toBe('unknown flag --\\u0007');
  });

  test('names each bad item of a list', () => {
    expect(problemsOf(() => viaParse({ n: [1] }, '--n 1,a --n b'))).toEqual([
      '-n: expected a number such as 42 or 0.5, got "a"',
      '-n: expected a number such as 42 or 0.5, got "b"',
    ]);
  });
});

describe('lists and maps', () => {
  test.each([
    [{}, ' a, b\n\nc ,', ['a', 'b', 'c']],
    [{ split: ';' }, 'a,b;c', ['a,b', 'c']],
    [{ split: /(;)|\s/g }, 'a;b c', ['a', 'b', 'c']],
    [{ split: false }, ' a,b', [' a,b']],
    [{ append: true }, 'b', ['first', 'b']],
    [{}, ' ["a", "b,c", 1.10]', ['a', 'b,c', '1.10']],
    [{}, '[]', []],
    [{}, '[a],[::1]', ['[a]', '[::1]']],
    [{ split: false }, '["a"]', ['["a"]']],
  ])('%p reads %p', (options, text, expected) => {
    expect(viaParse(oneField(options, ['first']), ['--x', text]).x).toEqual(expected);
  });

  test('JSON gives a map, keeps every digit, and may not nest or repeat a key', () => {
    const load = (env) => viaParse({ labels: {}, ids: [1n] }, '', { envPrefix: '', env });
    expect(load({ LABELS: '{"a":"b,c=d"}', IDS: '[9223372036854775807]' })).toEqual({
      labels: { a: 'b,c=d' },
      ids: [9223372036854775807n],
    });
    expect(problemsOf(() => load({ LABELS: '{"a":1,"a":2}', IDS: '[[1]]' }))).toEqual([
      'LABELS: duplicate key "a" on line 1; keep one',
      'IDS: expected each item to be a single value, but one is a list',
    ]);
  });

  test('the option split applies to every field without its own', () => {
    expect(viaParse({ a: [], m: {} }, '--a 1,2:3 --m k=1,2:j=3', { split: ':' })).toEqual({
      a: ['1,2', '3'],
      m: { k: '1,2', j: '3' },
    });
  });

  test('append keeps the default and every lower source, in order', () => {
    const options = { envPrefix: '', env: { X: 'b=env,c=env' } };
    const initial = new Map([
      ['a', 'default'],
      ['b', 'default'],
    ]);
    const { x } = viaParse(oneField({ append: true }, initial), '--x c=flag', options);
    expect(Object.fromEntries(x)).toEqual({ a: 'default', b: 'env', c: 'flag' });
    expect(initial.size).toBe(2);
  });

  test('instances do not share a default', () => {
    const One = oneField({ type: types.list(String), default: ['a'] });
    viaParse(One).x.push('b');
    expect(viaParse(One).x).toEqual(['a']);
  });
});

test.each(everyWay)(
  'under %s, an empty word among others is an item of a list that is not split',
  (_, via) => {
    const One = oneField({ split: false }, ['usual']);
    expect(via(One, ['--x', 'a', '--x', '', '--x', 'b']).x).toEqual(['a', '', 'b']);
    expect(via(One, ['--x', '']).x).toEqual([]);
  },
);
