// A test for each row of docs/coming-from-go.md, named by the row's first cell.
import { readFileSync } from 'node:fs';
import { Agent } from 'node:http';
import { expect, test } from '@jest/globals';
import {
  Cidr,
  Command,
  command,
  compositeRenamer,
  DefinitionError,
  dotRenamer,
  Duration,
  fill,
  Flag,
  Group,
  Ignore,
  kebabRenamer,
  LogLevel,
  Positional,
  prefixRenamer,
  registerType,
  screamingSnakeRenamer,
  toYargs,
  types,
} from 'flagfill';
import { oneField, read } from '../../support/one-field.js';
import { helpOf, hostApp, problemsOf, viaFill, viaParse, viaRun } from '../../support/programs.js';

const flagsOf = (target, options?) => Object.keys(toYargs(target, options).options);
const x = (options, initial, line = '', parseOptions = {}) =>
  viaParse(oneField(options, initial), line, parseOptions).x;

class Remote {
  @Flag() maxWait = 1;
  @Flag({ localName: 'h' }) host = '';
}

function grouped(options) {
  class Config {
    @Group(options) remote = new Remote();
  }
  return flagsOf(Config);
}

class Skipping {
  kept = 1;
  @Ignore() ignored = 1;
  _hidden = 1;
  #secret = 1;

  get secret() {
    return this.#secret;
  }
}

const ROWS = {
  '`Parse(&c)`, `New().Fill(flagSet, &c)`': () =>
    expect([viaParse({ a: 1 }, '--a 2'), viaFill({ a: 1 }, '--a 2')]).toEqual([{ a: 2 }, { a: 2 }]),
  'a struct without tags, unexported fields': () => expect(flagsOf(Skipping)).toEqual(['kept']),
  'nested structs, `flatten`': () =>
    expect([grouped({})[0], grouped({ prefix: '' })[0]]).toEqual(['remote-max-wait', 'max-wait']),
  '`WithFieldRenamer` and its renamers': () => {
    const names = [kebabRenamer(), screamingSnakeRenamer()].map((last) =>
      flagsOf({ maxWait: 1 }, { renamer: compositeRenamer(prefixRenamer('App'), last) }),
    );
    expect(names).toEqual([['app-max-wait'], ['APP_MAX_WAIT']]);
  },
  '`usage`, `default`, `aliases`, `required`': () => {
    expect(helpOf(oneField({ usage: 'The [n] of it', default: '2', alias: 'n' }, 1))).toContain(
      '-x, -n <n> The n of it [default: 2]',
    );
    expect(problemsOf(() => x({ required: true }, 1))).toEqual(['-x is required']);
  },
  'a value that is preset on the struct satisfies `required`': () =>
    expect(problemsOf(() => x({ required: true }, 'preset'))).toEqual(['-x is required']),
  '`type:"duration"`, on a type that is defined from `time.Duration`': () =>
    expect(x({ type: Duration }, undefined, '-x 5s')).toEqual(Duration.parse('5s')),
  '`flag:"name"`, `flag:""`': () => {
    expect(x({ name: 'other' }, 1, '--other 2')).toBe(2);
    expect(flagsOf(Skipping)).not.toContain('ignored');
  },
  '`WithEnv`, `WithEnvRenamer`, `NoSetFromEnv`': () => {
    const env = { APP_X: '2', 'x!': '3' };
    const ways = [
      { envPrefix: 'App' },
      { envRenamer: (name) => `${name}!` },
      { envPrefix: 'App', readEnv: false },
    ];
    expect(ways.map((options) => x({}, 1, '', { ...options, env }))).toEqual([2, 3, 1]);
  },
  '`env:"NAME"`, `env:""`': () =>
    expect(
      ['NAME', false].map((env) => x({ env }, 1, '', { envPrefix: '', env: { NAME: '2', X: '3' } })),
    ).toEqual([2, 1]),
  '`[]string`, `map[string]string`, `WithValueSplitPattern`': () =>
    expect(viaParse({ a: [], b: {}, c: new Map() }, '-a 1;2 -b k=v -c k=v', { split: /;/ })).toEqual({
      a: ['1', '2'],
      b: { k: 'v' },
      c: new Map([['k', 'v']]),
    }),
  'a slice adds to its default, `override-value`': () =>
    expect([x({}, ['a'], '-x b'), x({ append: true }, ['a'], '-x b')]).toEqual([['b'], ['a', 'b']]),
  '`time.Duration`, `time.Time`, `layout`, `DefaultTimeLayout`': () => {
    const day = new Date('2024-03-15');
    expect([
      read(Duration, '1h').seconds,
      read(Date, '2024-03-15 00:00:00'),
      read(types.time('02/01/2006'), '15/03/2024'),
    ]).toEqual([3600, day, day]);
    registerType(Date, types.time('20060102'));
    expect(read(Date, '20240315')).toEqual(day);
  },
  '`net.IP`, `net.IPNet`, `net.HardwareAddr`, `slog.Level`': () =>
    expect(
      [
        read(types.ip, '::0:1'),
        read(Cidr, '10.0.0.1/8'),
        read(types.mac, '0000.5e00.5301'),
        read(LogLevel, 'warn'),
      ].map(String),
    ).toEqual(['::1', '10.0.0.0/8', '00:00:5e:00:53:01', 'WARN']),
  '`encoding.TextUnmarshaler`, `RegisterSimpleType`': () => {
    class Own {
      static parse = () => 'static';
    }
    expect(read(Own, 'a')).toBe('static');
    registerType(Own, { name: 'own', parse: () => 'registered' });
    expect(read(Own, 'a')).toBe('registered');
  },
  'google/subcommands or cobra, with global config': async () => {
    const seen = [];
    @Command()
    class Go {
      run = (context) => void seen.push(context.get(Remote).maxWait);
    }
    @Command({ subcommands: [Go] })
    class Root extends Remote {}
    await viaRun(Root, 'go --max-wait 2');
    await fill(hostApp('go --max-wait 3'), new Remote()).command(command(Go)).parse();
    expect(seen).toEqual([2, 3]);
  },

  'only fields with a `usage` tag': () => {
    class Config {
      @Flag('Usage') tagged = 1;
      untagged = 1;
    }
    expect(flagsOf(Config)).toEqual(['tagged']);
  },
  'names like `-ints.an.int64`, a global prefix': () => {
    const options = { renamer: dotRenamer(), singleDash: true, prefix: 'app' };
    expect(viaParse({ ints: { anInt64: 0n } }, '-app.ints.an.int64 5', options).ints.anInt64).toBe(5n);
  },
  '`value:`, `env:`': () => {
    const options = { default: '2', env: 'N' };
    expect([x(options, 1), x(options, 1, '', { env: { N: '3' } })]).toEqual([2, 3]);
    expect(helpOf(oneField(options, 1))).toContain('(env N)');
  },
  '`flag:"i,_"`': () =>
    expect(['-i 2', '-x 2'].map((line) => x({ name: 'i', alias: '_' }, 1, line))).toEqual([2, 2]),
  '`_positional`': () => {
    class Config {
      @Positional({ type: String }) first!: string;
      @Positional({ type: String, default: 'b' }) second!: string;
      @Positional({ type: String }) third?: string;
    }
    expect(helpOf(Config)).toContain('app [options] <first> [second] [third]');
  },
  'a duplicate flag is logged and skipped': () =>
    expect(() => toYargs({ aB: 1, a: { b: 1 } })).toThrow(DefinitionError),

  '`ReadConfig(&c)`': () => {
    const options = { envPrefix: '', envFrom: 'flag', env: { OTHER: '2' } };
    expect(['--other 3', ''].map((line) => x({ name: 'other' }, 1, line, options))).toEqual([3, 2]);
  },
  '`flag:"x"` on a nested field, or on its struct': () =>
    expect([{}, { prefix: 'r' }, { prefix: '' }].map((options) => grouped(options)[1])).toEqual([
      'remote-h',
      'r-h',
      'h',
    ]),
  '`flag:"-"`, `env:"-"`': () => {
    expect(flagsOf(Skipping)).not.toContain('ignored');
    expect(x({ env: false }, 1, '', { envPrefix: '', env: { X: '2' } })).toBe(1);
  },
  'descends into an `http.Client`': () => expect(flagsOf({ a: 1, client: new Agent() })).toEqual(['a']),
  '`flag.PrintDefaults()`': async () =>
    expect(await fill(hostApp(), { port: 80 }).getHelp()).toMatch(/--port .*\[default: 80\]/),

  '`Load(&c)`': () =>
    expect(viaFill({ maxWait: 1, Other: 5 }, '--maxWait 2', { renamer: (name) => name })).toEqual({
      maxWait: 2,
      Other: 5,
    }),
  '`bool`, `float64`, `int`, `uint`, `int64`, `uint64`': () =>
    expect(
      [Boolean, Number, types.int, types.uint, types.int64, types.uint64].map((type) => read(type, '1')),
    ).toEqual([true, 1, 1, 1, 1n, 1n]),
};

test.each(Object.entries(ROWS))('%s', async (_, check) => void (await check()));

test('the page has no other rows', () => {
  const cells = readFileSync('docs/coming-from-go.md', 'utf8').match(/(?<=^\| ).*?(?= \|)/gm);
  expect(cells.filter((cell) => !['In Go', '---'].includes(cell))).toEqual(Object.keys(ROWS));
});
