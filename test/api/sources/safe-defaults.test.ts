// With no options set, a program gets the value that its user meant, or an error.
import { symlinkSync } from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import { Command, dataSource, DefinitionError, explain, fill, Flag, Group, Secret, types } from 'flagfill';
import { configFile, envFile, secretsDir } from 'flagfill/files';
import { oneField, read } from '../../support/one-field.js';
import { posixTest } from '../../support/posix.js';
import {
  everyWay,
  everyWayWithoutCommand,
  helpOf,
  hostApp,
  problemsOf,
  viaLoad,
  viaParse,
  viaRun,
  warningsOf,
  withWarnings,
} from '../../support/programs.js';
import { inTree, tree } from '../../support/scratch.js';
import { dotenv, folder, inFile, shortProblemsOf, yaml } from '../../support/sources.js';

class Db {
  @Flag() host = 'localhost';
  @Flag() tls = false;
  @Flag({ secret: true }) token?: Secret;
}
class Config {
  @Flag() user = '';
  @Flag({ env: 'PORT' }) port = 80;
  @Flag({ env: 'DATABASE_URL' }) url = '';
  @Flag({ secret: true }) token?: Secret;
  @Flag({ type: String }) proxy: string | null = null;
  @Flag() tags = ['usual'];
  @Flag() labels: Record<string, string> = { betaSearch: 'off' };
  @Flag({ type: types.record(Db) }) dbs: Record<string, Db> = {};
  @Flag({ type: types.list(Db) }) ups: Db[] = [];
  @Group() db = new Db();
}

describe.each(everyWayWithoutCommand)('through %s', (_, via) => {
  const load = (env, ...sources) => via(Config, '', { envPrefix: 'App', env, sources });

  test('maps are merged and lists replaced', () => {
    const config = load(
      {},
      yaml('dbs: {main: {host: prod}}\ntags: [b]'),
      yaml('dbs: {main: {tls: true}}\ntags: [a]'),
    );
    expect(config).toMatchObject({ dbs: { main: { host: 'prod', tls: true } }, tags: ['b'] });
  });

  test('[] and {} clear a value, and an empty variable does not', () => {
    const base = yaml('user: u\nlabels: {a: b}');
    const { tags, labels } = load({ APP_TAGS: '[]', APP_LABELS: '{}' }, base);
    expect([tags, labels, load({}, yaml('labels: {}'), base).labels]).toEqual([[], {}, {}]);
    expect(load({ APP_USER: '', U: '' }, yaml('user: ${U}', { expand: true }), base).user).toBe('u');
    expect(load({}, yaml('user: ${U:-}', { expand: true }), base).user).toBe('');
  });

  test('null is a value for a field that starts as null, and a blank key is not', () => {
    const base = yaml('proxy: base');
    expect([load({}, yaml('proxy: null'), base).proxy, load({}, yaml('proxy:'), base).proxy]).toEqual([
      null,
      'base',
    ]);
  });

  test('a variable that is plainly meant is read', () => {
    const env = {
      APP_DB__HOST: 'h',
      APP__DBS__MAIN__HOST: 'm',
      APP_LABELS_BETA_SEARCH: 'on',
      APP_LABELS_MY_TEAM: 'new',
    };
    expect(load(env, yaml('labels: {my-team: old}'))).toMatchObject({
      db: { host: 'h' },
      dbs: { main: { host: 'm' } },
      labels: { betaSearch: 'on', 'my-team': 'new' },
    });
  });

  test.each([
    ['APP_USER_FILE', 'only a secret is read from a file, so set APP_USER itself'],
    ['APP_UPS_0_TOKN', 'did you mean APP_UPS_<N>_TOKEN?'],
    ['APP_TAGS_0', 'write all items in APP_TAGS'],
    ['APP_LABELS_TEAM', 'as in APP_LABELS=team=...'],
  ])('%s is an error', (name, advice) => {
    expect(problemsOf(() => load({ [name]: 'x' }))).toEqual([expect.stringContaining(advice)]);
  });

  test('a guess is a warning, and what Kubernetes injects is ignored', () => {
    const links = [
      'LABELS_SERVICE_HOST',
      'DBS_SERVICE_PORT_HTTP',
      'UPS_PORT_80_TCP_ADDR',
      'LABELS_PORT_80_TCP',
    ];
    const env = {
      ...Object.fromEntries(links.map((name) => [`APP_${name}`, '10.0.0.1'])),
      APP_LABELS_PORT: 'tcp://10.0.0.1:80',
      APP_USERS: 'a',
      APP_PORT: '1',
    };
    const warnings = warningsOf((options) => via(Config, '', { envPrefix: 'App', env: env, ...options }));
    expect(warnings).toEqual([
      'APP_USERS is not a setting; did you mean APP_USER?',
      'APP_PORT is not a setting; port is read from PORT',
    ]);
  });

  test.each(['database-url', 'databaseUrl'])('the secret file %s is read', (name) => {
    expect(load({}, folder({ [name]: 'pg://h' })).url).toBe('pg://h');
  });

  test('a reference that is not expanded is an error where it plainly was meant', () => {
    const env = { PW: 'x' };
    for (const source of [
      dotenv('DATABASE_URL=pg://u:${PW}@h', {}),
      dotenv('A=1\nAPP_USER="${A}"', {}),
      dotenv('APP_TOKEN=${T}', {}),
      yaml('token: ${T}'),
      inFile('c.json', '{"ups":[{"token":"${T}"}]}'),
    ])
      expect(problemsOf(() => load(env, source))).toEqual([expect.stringContaining('pass expand: true')]);
    for (const source of [
      dotenv('APP_USER=v${PW}', { expand: false }),
      dotenv("APP_USER='v${PW}'\nOTHER=${PW}", {}),
      yaml('user: v${PW}'),
    ])
      expect(load(env, source).user).toBe('v${PW}');
    expect(load({}, dotenv('APP_USER=v${version}', {})).user).toBe('v${version}');
    expect(load({}, yaml('token: ${T}', { expand: false })).token.reveal()).toBe('${T}');
  });

  test('false is not a single string', () => {
    for (const source of [
      yaml('user: false'),
      inFile('c.toml', 'user = false'),
      dataSource('d', { user: false }),
    ])
      expect(problemsOf(() => load({}, source))).toEqual([
        expect.stringContaining('user: expected a string, got false'),
      ]);
    expect(load({}, yaml('user: "false"\ntags: [false]\nlabels: {DEBUG: false}'))).toMatchObject({
      user: 'false',
      tags: ['false'],
      labels: { DEBUG: 'false' },
    });
  });

  test('curly quotes are an error only for a key that is read', () => {
    for (const source of [
      yaml('user: “api”'),
      yaml('tags: [“a”]'),
      yaml('ups: [{host: “a”}]'),
      dotenv('APP_USER=“api”'),
    ])
      expect(problemsOf(() => load({}, source))).toEqual([expect.stringContaining('curly quotes')]);
    const sources = [
      yaml('user: "“api”"\nurl: “a” or “b”\nother: “x”', { unknownKeys: 'ignore' }),
      dotenv('OTHER=“x”'),
    ];
    expect(load({}, ...sources)).toMatchObject({ user: '“api”', url: '“a” or “b”' });
  });

  test('a misspelt key is an error even if its anchor is used', () => {
    expect(shortProblemsOf(() => load({}, yaml('lables: &l {a: b}\ndbs: {}\nx: *l')))[0]).toBe(
      'c.yaml:1: unknown key "lables"; did you mean labels?',
    );
  });
});

test('a program that asks for deepMerge merges an empty map too', () => {
  expect(viaLoad(Config, '', { deepMerge: true, sources: [yaml('labels: {}')] }).labels).toEqual({
    betaSearch: 'off',
  });
});

test.each(everyWay)(
  'through %s, a greedy list keeps its arguments whole, and still splits a variable',
  (_, via) => {
    const One = oneField({ greedy: true }, []);
    expect(via(One, ['-x', 'Smith, John.pdf', 'b']).x).toEqual(['Smith, John.pdf', 'b']);
    expect(via(One, '', { envPrefix: 'App', env: { APP_X: 'a,b' } }).x).toEqual(['a', 'b']);
    expect(via(oneField({ greedy: true, split: ',' }, []), '-x a,b').x).toEqual(['a', 'b']);
  },
);

test('an item with a comma is shown as it would be typed', () => {
  expect(explain(viaLoad({ x: ['a,b', 'c'] }))[0].value).toBe('"a,b",c');
});

describe('validate', () => {
  const check = (result) => viaParse(oneField({ validate: () => result }, 1), '-x 2').x;

  test.each([[true], [undefined], [[]]])('%j accepts', (result) => {
    expect(check(result)).toBe(2);
  });

  test.each([
    [false, ['it is not valid']],
    [{ message: 'a' }, ['a']],
    [
      ['a', undefined, new Error('b')],
      ['a', 'b'],
    ],
  ])('%j rejects', (result, messages) => {
    expect(problemsOf(() => check(result))).toEqual(messages.map((text) => `-x: ${text}`));
  });

  test.each([[0], [{ success: false }], [[true, false]]])('%j is a definition error', (result) => {
    expect(() => check(result)).toThrow(DefinitionError);
  });

  test('a method that returns false leaves the object unchanged', () => {
    const config = { port: 1, validate: () => config.port > 0 };
    expect(problemsOf(() => viaParse(config, '--port=-5'))).toEqual(['the settings are not valid']);
    expect(config.port).toBe(1);
  });
});

test.each(['--help=json', '--version=short', '--print-config=yaml', '--help='])(
  '%s does not run the command',
  (line) => {
    expect(problemsOf(() => viaParse(Config, line, { version: '1', printConfig: true }))).toEqual([
      expect.stringMatching(/^--[\w-]+ takes no value/),
    ]);
  },
);

test("a group's object that another config has filled is a definition error, and that config stays as it is", () => {
  const defaults = { db: { host: 'usual' } };
  const shared = new Db();
  class Sharing {
    @Group() db = shared;
  }
  for (const make of [() => ({ ...defaults }), () => new Sharing()]) {
    const first = viaParse(make(), '--db-host a');
    expect(() => viaParse(make(), '--db-host b')).toThrow('belongs to a config that was filled before');
    expect(first.db.host).toBe('a');
    expect(viaParse(first, '--db-host c').db.host).toBe('c');
  }
});

test('a set is inferred, and a variable for a field of unknown type is an error', () => {
  const load = (env) => viaLoad({ hosts: new Set(['a']), proxy: null }, '', { envPrefix: 'App', env });
  expect(load({ APP_HOSTS: 'b' }).hosts).toEqual(new Set(['b']));
  expect(problemsOf(() => load({ APP_PROXY: 'p' }))).toEqual([
    expect.stringContaining('must declare the type of proxy'),
  ]);
});

test("another command's variable is not a mistake", async () => {
  @Command()
  class Tail {
    @Flag() logFile = '';
    run() {}
  }
  @Command({ subcommands: [Tail] })
  class Tool {
    @Flag() log = '';
    run() {}
  }
  expect(await viaRun(Tool, '', { envPrefix: 'App', env: { APP_LOG_FILE: 'a' } })).toBe(0);
});

test('a field cannot take the key extends, and a misspelling of it beside rest gets a warning', () => {
  expect(() => viaLoad({ extends: '' }, '', { sources: [yaml('', { extends: true })] })).toThrow(
    DefinitionError,
  );
  expect(
    warningsOf((options) =>
      viaLoad(oneField({ rest: true }, {}), '', {
        sources: [yaml('extend: a', { extends: true })],
        ...options,
      }),
    ),
  ).toEqual([expect.stringContaining('did you mean extends?')]);
});

test("nullable does not reach into the fields of an item's class", () => {
  class Item {
    @Flag({ type: String, required: true }) name!: string;
    @Flag({ validate: (port) => port.toFixed() !== '0' }) port = 1;
  }
  const load = (text) =>
    viaLoad(oneField({ type: types.list(Item), nullable: true }), '', { sources: [yaml(text)] });
  expect(load('x:\n- name: a\n  port:').x[0].port).toBe(1);
  expect(shortProblemsOf(() => load('x:\n- name:'))).toEqual(['c.yaml:2: x.0.name is required']);
});

posixTest('a source behind a broken link is an error', () => {
  const path = tree({});
  symlinkSync(path('gone'), path('link'));
  for (const source of [
    configFile({ paths: [path('link/a.yaml')] }),
    envFile(path('link')),
    secretsDir(path('link')),
  ])
    expect(problemsOf(() => viaLoad(Config, '', { sources: [source] }))).toEqual([
      expect.stringContaining('broken symbolic link'),
    ]);
});

posixTest('the search starts from where a link leads, as it does after cd', () => {
  const path = tree({
    '.git': '',
    'real/.toolrc': 'user: real',
    'real/sub/a': '',
    'other/.toolrc': 'user: other',
  });
  symlinkSync(path('real/sub'), path('other/link'));
  expect(
    viaLoad({ user: '' }, '', { sources: [configFile({ search: 'tool', searchFrom: path('other/link') })] })
      .user,
  ).toBe('real');
});

test("./package.yaml is read for the tool's key", () => {
  const path = tree({ '.git': '', 'package.yaml': 'name: p\ntool: {user: u}' });
  expect(
    viaLoad({ user: '' }, '', {
      sources: [configFile({ search: 'tool', searchFrom: path(), searchPlaces: ['./package.yaml'] })],
    }).user,
  ).toBe('u');
});

test('an aborted signal stops a command from starting, and one that it ignores ends the run as interrupted', async () => {
  const controller = new AbortController();
  let runs = 0;
  class Tool {
    run() {
      runs++;
      controller.abort();
    }
  }
  const start = () => viaRun(Tool, '', { signal: controller.signal });
  expect([await start(), await start(), runs]).toEqual([130, 130, 1]);
});

test("an app's config gives null and the keys for rest, as a config file does", () => {
  class Tool {
    @Flag({ type: Number, nullable: true }) max: number | null = 1;
    @Flag({ rest: true }) plugins = {};
  }
  const content = { max: null, own: 'a', 'sort-imports': { order: [1] } };
  const path = tree({ 'c.json': JSON.stringify(content) })('c.json');
  for (const app of [
    hostApp().config(content),
    hostApp(['--config', path]).config('config', () => content),
  ]) {
    const tool = new Tool();
    fill(app.string('own').strict(), tool).parseSync();
    expect({ ...tool }).toEqual({ max: null, plugins: { 'sort-imports': { order: [1] } } });
  }
});

describe('advice and needless errors', () => {
  test('a number of milliseconds is told to add ms', () => {
    expect(() => read(types.milliseconds, '5000')).toThrow('as in 5000ms');
  });

  test('a whole number may have an exponent or a point', () => {
    expect([
      read(types.bytes, '1.048576e+06'),
      read(types.port, '8080.0'),
      read(types.int64, '1e+06'),
    ]).toEqual([1048576, 8080, 1000000n]);
  });

  test('a name after a token does not continue it', () => {
    const sources = [dotenv(`APP_USER=${'0a1b'.repeat(8)}\ntimeout=`)];
    expect(viaLoad(Config, '', { envPrefix: 'App', sources }).user).toHaveLength(32);
  });

  test('only a plain word in brackets is a placeholder', () => {
    expect(helpOf(oneField('Match [a-z] only', ''))).toContain('Match [a-z] only');
    expect(helpOf(oneField('A [log-file]', ''))).toContain('<log-file> A log-file');
  });

  test("a short key for a group's rest field is not a misspelling of the group", () => {
    const Formatter = oneField({ rest: true }, {});
    const { result, warnings } = withWarnings((options) =>
      viaLoad({ formatter: new Formatter() }, '', { sources: [yaml('formatter: {js: 1}')], ...options }),
    );
    expect([result.formatter.x, warnings]).toEqual([{ js: 1 }, []]);
  });

  test('too many warnings are called warnings', () => {
    const data = Object.fromEntries(Array.from({ length: 60 }, (_, i) => [`k${i}`, 1]));
    const sources = [dataSource('d', data, { unknownKeys: 'warn' })];
    expect(warningsOf((options) => viaLoad(Config, '', { sources, ...options })).at(-1)).toBe(
      'd: stopped after 50 warnings',
    );
  });

  test('input past a limit gets the error for that limit', () => {
    expect(
      problemsOf(() => viaLoad(Config, '', { sources: [dataSource('d', { tags: new Array(6e6).fill(1) })] })),
    ).toEqual(['d: the data has more than the limit of 5,000,000 entries']);
    const nested = (i) => `${'{"extends":'.repeat(30)}"./${i + 1}.json"${'}'.repeat(30)}`;
    const path = tree({
      ...Object.fromEntries(Array.from({ length: 45 }, (_, i) => [`${i}.json`, nested(i)])),
      '45.json': '{}',
    });
    expect(
      inTree(
        problemsOf(() =>
          viaLoad(Config, '', { sources: [configFile({ paths: [path('0.json')], extends: true })] }),
        ),
      ),
    ).toEqual([expect.stringContaining('deeper than the limit of 256')]);
  });
});
