// Inputs that go wrong where two features meet: spellings of a name, empty values, expansion, and the program's objects.
import { inspect } from 'node:util';
import { describe, expect, test } from '@jest/globals';
import { Command, dataSource, explain, fill, Flag, Group, load, redact, types } from 'flagfill';
import { z } from 'zod';
import { oneField, read } from '../support/one-field.js';
import {
  hostApp,
  problemsOf,
  viaFill,
  viaLoad,
  viaParse,
  viaRun,
  withProcessEnv,
} from '../support/programs.js';
import { dotenv, folder, inFile, short, shortProblemsOf, yaml } from '../support/sources.js';
import { made } from '../support/trees.js';

class Db {
  @Flag() host = '';
  @Flag() port = 1;
  @Flag({ secret: true }) password = '';
}
class Api {
  @Flag() root = '/';
  @Flag() insecure = true;
}
class Config {
  @Flag() note = '';
  @Flag({ secret: true }) token = '';
  @Flag({ type: types.record(Db) }) dbs: Record<string, Db> = {};
  @Flag({ type: types.list(Db) }) ups: Db[] = [];
  @Flag({ type: types.record(Db), secret: true }) tenants: Record<string, Db> = {};
  @Flag() labels: Record<string, string> = {};
  @Flag({ type: types.record(types.list(String)) }) header: Record<string, string[]> = {};
  @Flag({ append: true }) tags: string[] = [];
  @Flag({ conflicts: 'api' }) offline = false;
  @Group({ type: Api, optional: true }) api?: Api;
  @Group() db = new Db();
}

let warnings = [];
function parsed(sources = [], env = {}, line = '', via = viaParse) {
  warnings = [];
  return via(Config, line, {
    envPrefix: 'App',
    env,
    sources,
    onWarning: ({ message }) => warnings.push(...short([message])),
  });
}
const expanding = (text) => yaml(text, { expand: true });

describe('one setting, several spellings', () => {
  test.each(['dbs.main.password', 'dbs_main_password', 'dbs-main-password', 'app_dbs_main_password'])(
    'a secret file %s',
    (name) => {
      expect(parsed([folder({ [name]: 'pw', 'dbs.bak': 'x' })]).dbs).toEqual({
        main: made(Db, { password: 'pw' }),
      });
    },
  );

  test('a dotted key in a file, which must not be there twice', () => {
    expect(parsed([yaml('dbs.main.host: h\nlabels.A: b')])).toMatchObject({
      dbs: { main: { host: 'h' } },
      labels: { A: 'b' },
    });
    expect(shortProblemsOf(() => parsed([yaml('dbs.main.host: h\ndbs: {main: {host: i}}')]))).toEqual([
      'c.yaml:2: dbs.main.host and c.yaml:1: dbs.main.host are both set; keep one',
    ]);
  });

  test('a key of any source counts as existing', () => {
    const expected = { 'read-only': made(Db, { host: 'h', password: 'pw' }) };
    expect(parsed([], { APP_DBS_READ_ONLY_PASSWORD: 'pw' }, '--dbs.read-only.host h').dbs).toEqual(expected);
    expect(
      parsed([folder({ 'dbs.read-only.host': 'h' }), dotenv('APP_DBS_READ_ONLY_PASSWORD=pw')]).dbs,
    ).toEqual(expected);
  });

  test.each(['APP_DBS__MAIN__HOST', 'APP_DBS_MAIN__HOST'])('%s', (name) => {
    expect(Object.keys(parsed([], { [name]: 'h' }).dbs)).toEqual(['main']);
  });

  test.each([
    ['APP__DB__HOST', 'did you mean APP_DB_HOST?'],
    ['APP__DBS__MAIN__HOST', 'did you mean APP_DBS_MAIN_HOST?'],
    ['APP_DB', 'a group has a variable for each field, such as APP_DB_HOST'],
    ['APP_NOTE_FILE', 'only a secret is read from a file, so set APP_NOTE itself'],
  ])('%s is a warning', (name, advice) => {
    parsed([], { [name]: 'x' });
    expect(warnings).toEqual([`${name} is not a setting; ${advice}`]);
  });

  test("an item's declared field owns the name of a secret's file", () => {
    class Both extends Db {
      @Flag() passwordFile = '';
    }
    const { x } = viaLoad(oneField({ type: types.list(Both) }), '', {
      envPrefix: '',
      env: { X_0_PASSWORD_FILE: 'f' },
    });
    expect(x).toEqual([made(Both, { passwordFile: 'f' })]);
  });
});

describe('nothing is lost without a word', () => {
  test('a part that a stronger whole value wipes is a warning', () => {
    expect(
      parsed([yaml('dbs: {main: {host: h}}'), folder({ APP_DBS_MAIN_PASSWORD: 'pw' })]).dbs.main.password,
    ).toBe('');
    expect(warnings).toEqual([
      'secrets/APP_DBS_MAIN_PASSWORD is not used, as c.yaml:1: dbs replaces all of dbs; put its source earlier in the order of sources, or use deepMerge',
    ]);
  });

  describe.each([viaParse, viaFill])('%p', (via) => {
    test.each([
      ['--labels.a first --labels a=last', { labels: { a: 'last' } }],
      ['--labels a=1 --labels.a 2 --labels b=3', { labels: { a: '2', b: '3' } }],
      ['--header a=1 --header a=2 --header.a 3', { header: { a: ['1', '2', '3'] } }],
      ['--ups.0.host a --ups.0.port 2 --ups {"host":"b"}', { ups: [{ host: 'b', port: 2 }] }],
    ])('%s', (line, expected) => {
      expect(parsed([], {}, line, via)).toMatchObject(expected);
    });
  });

  test('two data sources of one name both append', () => {
    expect(parsed([dataSource('vault', { tags: ['a'] }), dataSource('vault', { tags: ['b'] })]).tags).toEqual(
      ['b', 'a'],
    );
  });

  test("a host app's variable wins over its config for one entry of a map", () => {
    const config = new Config();
    const app = hostApp()
      .env('HM')
      .config({ labels: { 'a-b': 'config', c: 'config' }, dbs: { main: { host: 'h' } } });
    withProcessEnv({ HM_LABELS__A_B: '1.10', HM_DBS__MAIN__PORT: '2' }, () => fill(app, config).parseSync());
    expect([config.labels, config.dbs]).toEqual([
      { 'a-b': '1.10', c: 'config' },
      { main: made(Db, { host: 'h', port: 2 }) },
    ]);
  });
});

describe('empty is not on', () => {
  test('it makes no group and no item, unless something else does', () => {
    expect(parsed([], { APP_API_ROOT: '', APP_UPS_0_HOST: '', APP_DBS_A_HOST: '' })).toEqual(new Config());
    expect(parsed([expanding('api: {root: "${R}"}')], { R: '' }).api).toBeUndefined();
    const env = { APP_API_ROOT: '', APP_UPS_0_HOST: '' };
    expect(parsed([yaml('ups: [{host: h}]\napi: {insecure: true}')], env)).toMatchObject({
      api: { root: '' },
      ups: [{ host: '' }],
    });
  });

  test('what expands to nothing does not satisfy required', () => {
    const action = () =>
      viaLoad(oneField({ required: true }, ''), '', { env: { T: '' }, sources: [expanding('x: ${T}')] });
    expect(problemsOf(action)).toEqual(['x is required']);
  });

  test.each(['root: /x, insecure: false', 'insecure: false'])(
    'a conflict turns off a group with %s',
    (text) => {
      expect(parsed([yaml(`api: {${text}}`)], {}, '--offline').api).toBeUndefined();
    },
  );
});

describe('expansion', () => {
  test.each([
    [{ U: '/x' }, '/x'],
    [{}, '/users/{id}/posts'],
  ])('braces in a default pair up, with %j', (env, note) => {
    expect(parsed([expanding('note: ${U:-/users/{id}/posts}')], env).note).toBe(note);
  });

  test('finds a variable in any env file, ranked as the sources are', () => {
    const files = () => [dotenv('H=strong\nA=${B}'), dotenv('H=weak\nB=b${H}\nAPP_TAGS=${H}')];
    expect(parsed([expanding('note: ${H} ${A}'), ...files()])).toMatchObject({
      note: 'strong bstrong',
      tags: ['strong'],
    });
    expect(problemsOf(() => parsed([dotenv('APP_NOTE=${A}'), dotenv('A=${APP_NOTE}')]))).toHaveLength(1);
  });

  test("a backslash before ${ is a problem, unless it is a path's", () => {
    expect(problemsOf(() => parsed([dotenv('APP_NOTE=\\${X}')], { X: 'x' }))[0]).toContain('write $$');
    expect(parsed([dotenv('APP_NOTE=C:\\data\\${X}')], { X: 'x' }).note).toBe('C:\\data\\x');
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

describe('file syntax', () => {
  test.each([
    [() => dotenv('APP_NOTE=QUJD\nREVG/R0hJ+'), '.env:1: APP_NOTE: the value seems to go on in line 2'],
    [() => dotenv('APP_NOTE=QUJD\nREVGRw=='), '.env:1: APP_NOTE: the value seems to go on in line 2'],
    [() => inFile('c.json', '{"note": "a\\\nb"}'), 'c.json: line 1 is not valid JSON: a backslash'],
    [
      () => inFile('c.json', '{\n"note": "a,\n"tags": []}'),
      'c.json: line 2 is not valid JSON: a quote is not closed',
    ],
  ])('case %# is a problem', (source, start) => {
    expect(shortProblemsOf(() => parsed([source()]))).toEqual([expect.stringContaining(start)]);
  });

  test.each([
    [() => dotenv("APP_NOTE='x' # don't use 'y'"), { note: 'x' }],
    [() => yaml('%YAML 1.1\n---\nnote: 0644\ndb: {port: 0644}'), { note: '0644', db: { port: 420 } }],
    [
      () => yaml('tags: [\n  a,\n]\nnote: |\n  [\n  ]\ndb: {\n  port: 2\n}'),
      { tags: ['a'], note: '[\n]\n', db: { port: 2 } },
    ],
    [() => yaml('note: \x1b[1m'), { note: '\x1b[1m' }],
  ])('case %# is read', (source, expected) => {
    expect(parsed([source()])).toMatchObject(expected);
  });

  test('a time may have an offset without a colon', () => {
    expect(read(Date, '2024-03-15T14:30:00+0100')).toEqual(new Date('2024-03-15T13:30:00Z'));
  });

  test('a key that holds a section in use, and more, is only a warning', () => {
    expect(parsed([yaml('defaults:\n  shared: &s {host: h}\n  other: 1\ndb: *s')]).db.host).toBe('h');
    expect(warnings).toEqual(['c.yaml:1: unknown key "defaults"']);
  });

  test.each([
    [
      types.record(types.json(z.object({ n: z.number() }))),
      'x:\n  a: {n: 1}\n  b: {n: x}',
      'c.yaml:3: x.b: n: ',
    ],
    [types.record(Number), 'x:\n  a: 1\n  b: x', 'c.yaml:3: x.b: expected a number'],
    [types.list(Number), 'x:\n- 1\n- x', 'c.yaml:3: x: expected a number'],
  ])("a member's problem has its own line, case %#", (type, text, start) => {
    expect(shortProblemsOf(() => viaLoad(oneField({ type }), '', { sources: [yaml(text)] }))).toEqual([
      expect.stringContaining(start),
    ]);
  });
});

describe("the program's own objects", () => {
  const withItem = (Item, item, line = '') => viaParse(oneField({ type: types.list(Item) }, [item]), line);

  test("an item's arrow function looks at the new item", () => {
    class Checked extends Db {
      validate = () => (this.port === 2 ? 'not 2' : undefined);
    }
    expect(problemsOf(() => withItem(Checked, new Checked(), '--x.0.port 2'))).toEqual([
      '--x.0.port: x.0: not 2',
    ]);
  });

  test('an item keeps its private members', () => {
    class Pooled extends Db {
      #pool = 'new';
      pool = (name = this.#pool) => (this.#pool = name);
    }
    const item = new Pooled();
    item.pool('open');
    expect([
      withItem(Db, item).x[0].pool(),
      withItem(Db, item, '--x.0.port 2').x[0].pool(),
      item.port,
    ]).toEqual(['open', 'new', 1]);
  });

  test("an item of a subclass keeps that class's secrets", () => {
    class Keyed extends Db {
      @Flag({ secret: true }) key = 'hunter2';
    }
    const config = withItem(Db, new Keyed(), '--x.0.port 2');
    expect(config.x).toStrictEqual([made(Keyed, { port: 2 })]);
    expect(redact(config).x[0].key).toBe('[redacted]');
    expect(inspect([config, explain(config)], { depth: null })).not.toContain('hunter2');
  });

  test.each([
    [new Error('bad'), ['bad']],
    [
      ['one', new Error('two')],
      ['one', 'two'],
    ],
  ])('validate may return %p', (result, messages) => {
    expect(problemsOf(() => viaLoad({ a: 1, validate: () => result }))).toEqual(messages);
    expect(problemsOf(() => viaParse(oneField({ validate: () => result }, 0), '-x 1'))).toEqual(
      messages.map((each) => `-x: ${each}`),
    );
  });

  test("an object that load has filled gives a group's defaults", () => {
    const db = load(Db, { envPrefix: '', env: { HOST: 'h' } });
    const outer = { db };
    viaParse(outer, '--db-host other');
    expect(viaParse(outer, '--db-port 2').db).toEqual(made(Db, { host: 'h', port: 2 }));
  });

  test('load reserves no name, as it has no flags', () => {
    expect(load({ help: '', cache: true, noCache: false }, { envPrefix: '', env: { HELP: 'h' } }).help).toBe(
      'h',
    );
  });
});

describe('secrets', () => {
  const shown = (config) => inspect([config, explain(config), redact(config), warnings], { depth: null });

  test('travel through JSON, to the fields that they reach and no others', () => {
    const config = parsed([dotenv('APP_UPS_0={"host":"${APP_TOKEN}","port":2}')], { APP_TOKEN: 'hunter2' });
    expect([config.ups[0].host, redact(config).ups[0].port]).toEqual(['hunter2', 2]);
    expect(shown(config)).not.toContain('hunter2');
    const other = parsed(
      [dotenv('APP_UPS=[{"password":"${PW}","host":"${H}"}]\nAPP_NOTE=${PW}\nAPP_TAGS=${H}')],
      { PW: 'hunter2', H: 'db1' },
    );
    expect(redact(other)).toMatchObject({ note: '[redacted]', tags: ['db1'] });
  });

  test("include a sibling command's", async () => {
    let seen;
    @Command()
    class Login {
      @Flag({ secret: true }) token = '';
      run() {}
    }
    @Command()
    class Send {
      @Flag() note = '';
      run = () => void (seen = redact(this));
    }
    @Command({ subcommands: [Login, Send] })
    class Tool {}
    await viaRun(Tool, 'send', {
      envPrefix: 'App',
      env: { APP_TOKEN: 'x' },
      sources: [expanding('send: {note: "${APP_TOKEN}"}')],
    });
    expect(seen).toEqual({ note: '[redacted]' });
  });

  test('include the keys of a secret map', () => {
    for (const [sources, env, line] of [
      [(port) => [yaml(`tenants: {hunter2: {port: ${port}}}`)], () => ({}), () => ''],
      [(port) => [folder({ 'tenants.hunter2.port': port })], () => ({}), () => ''],
      [() => [], (port) => ({ APP_TENANTS_HUNTER2_PORT: port, APP_TENANTS_HUNTER2_NOPE: '1' }), () => ''],
      [() => [], () => ({}), (port) => `--tenants.hunter2.port ${port}`],
    ]) {
      const config = parsed(sources('2'), env('2'), line('2'));
      expect(config.tenants.hunter2.port).toBe(2);
      const problems = problemsOf(() => parsed(sources('x'), env('x'), line('x')));
      expect(shown(config) + problems).not.toMatch(/hunter2/i);
    }
  });

  test('a short one is not told by a mask inside a longer word', () => {
    class Pin {
      @Flag({ secret: true }) pin = 0;
      validate = () => `use 1024, not ${this.pin}`;
    }
    expect(problemsOf(() => viaLoad(Pin))).toEqual(['use 1024, not [redacted]']);
  });

  test("an escape character in a variable's name does not reach the terminal", () => {
    expect(problemsOf(() => parsed([], { 'APP_DBS_A\x1b[2J_PORT': 'x' }))[0]).toMatch(
      /^APP_DBS_A\\u001b\[2J_PORT: /,
    );
  });
});

test.each([
  ['c.yaml', () => parsed([yaml(`ups:\n${'- port: x\n'.repeat(8000)}`)])],
  [
    'the environment',
    () => parsed([], Object.fromEntries(Array.from({ length: 200 }, (_, i) => [`APP_UPS_${i}_PORT`, 'x']))),
  ],
])('a report of wrong items in %s is capped', (name, action) => {
  const problems = shortProblemsOf(action);
  expect([problems.length, problems.at(-1)]).toEqual([51, `${name}: stopped after 50 problems`]);
});
