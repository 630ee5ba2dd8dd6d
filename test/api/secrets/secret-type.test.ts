import { Console } from 'node:console';
import { Writable } from 'node:stream';
import { inspect } from 'node:util';
import { describe, expect, test } from '@jest/globals';
import {
  Command,
  command,
  dataSource,
  decorate,
  Duration,
  explain,
  fill,
  Flag,
  Group,
  Positional,
  redact,
  reveal,
  Secret,
  sourceFrom,
  types,
} from 'flagfill';
import pg from 'pg';
import pino from 'pino';
import winston from 'winston';
import { oneField } from '../../support/one-field.js';
import {
  everyWayWithoutCommand,
  hostApp,
  problemsOf,
  viaLoad,
  viaParse,
  viaRun,
} from '../../support/programs.js';
import { file } from '../../support/scratch.js';
import { dotenv, folder, inFile, short, yaml } from '../../support/sources.js';

class Db {
  @Flag() host = 'localhost';
  @Flag({ secret: true, required: true }) password!: Secret;
}
class Config {
  @Flag() timeout = Duration.parse('5s');
  @Flag({ secret: true, type: Number, min: 10 }) pin?: Secret<number>;
  @Flag() key = new Secret('dev');
  @Group() db = new Db();
}

const env = { APP_DB_PASSWORD: 'hunter2', APP_KEY: 'hunter3' };
const loadConfig = () => viaLoad(Config, '', { envPrefix: 'App', env });

/** What `use` writes to a stream. */
function written(use) {
  let text = '';
  use(new Writable({ write: (chunk, _, done) => done(void (text += chunk)) }));
  return text;
}

describe.each([
  ['the config', (config) => config],
  ['an object that holds it', (config) => ({ config })],
  ['a spread copy', (config) => ({ ...config, db: { ...config.db } })],
  ['a spread Secret', (config) => ({ ...config.db.password, host: config.db.host })],
])('%s shows no secret', (_, shape) => {
  const { format, transports } = winston;
  const viaWinston = (format) => (stream, value) =>
    winston.createLogger({ format, transports: new transports.Stream({ stream }) }).info('started', value);
  test.each([
    ['console.log', (stream, value) => new Console(stream).log(value)],
    [
      'console.dir',
      (stream, value) => new Console(stream).dir(value, { depth: null, showHidden: true, getters: true }),
    ],
    ['JSON.stringify', (stream, value) => stream.write(JSON.stringify(value))],
    ['redact', (stream, value) => stream.write(inspect(redact(value), { depth: null }))],
    ['pino', (stream, value) => pino(stream).info(value)],
    [
      'a child of pino',
      (stream, value) =>
        pino(stream)
          .child({ ...value })
          .info('started'),
    ],
    ['winston as JSON', viaWinston(format.json())],
    ['winston, pretty-printed', viaWinston(format.prettyPrint({ depth: 9 }))],
  ])('in %s', (_, log) => {
    const text = written((stream) => log(stream, shape(loadConfig())));
    expect(text).toContain('localhost');
    expect(text).not.toContain('hunter');
  });
});

test('a Secret is never sent as its mask', () => {
  const token = new Secret('hunter2');
  expect(JSON.stringify({ token })).toBe('{"token":"[redacted]"}');
  for (const convert of [
    () => `Bearer ${token}`,
    () => String(token),
    () => 'a' + token,
    () => ({ [token]: 1 }),
  ])
    expect(convert).toThrow('call reveal()');
  expect(() => structuredClone({ token })).toThrow('could not be cloned');
});

test('a deep comparison sees the values', () => {
  expect(loadConfig()).toEqual(loadConfig());
  expect(new Secret('a')).not.toEqual(new Secret('b'));
});

test('reveal gives pg the real settings, and leaves the config as it is', () => {
  const config = loadConfig();
  expect(new pg.Client(reveal(config.db))).toMatchObject({ host: 'localhost', password: 'hunter2' });
  expect(reveal(config.db)).toStrictEqual({ host: 'localhost', password: 'hunter2' });
  expect(reveal(config).timeout).toBe(config.timeout);
  expect(config.db.password).toBeInstanceOf(Secret);
});

test('reveal copies collections and cycles', () => {
  const value = {
    list: [new Secret([new Secret(1)])],
    map: new Map([['a', new Secret(2)]]),
    set: new Set([new Secret(3)]),
  };
  const copy = reveal(Object.assign(value, { self: value }));
  expect(copy).toEqual({ list: [[1]], map: new Map([['a', 2]]), set: new Set([3]), self: copy });
  expect(copy.self).toBe(copy);
});

describe.each(everyWayWithoutCommand)('through %s', (_, via) => {
  test.each([
    ['a variable', { env: { APP_DB_PASSWORD: 'pw' } }],
    ['NAME_FILE', { env: { APP_DB_PASSWORD_FILE: file('pw', 'pw\n') } }],
    ['YAML', { sources: [yaml('db: {password: pw}')] }],
    ['TOML', { sources: [inFile('c.toml', 'db.password = "pw"')] }],
    ['an env file', { sources: [dotenv('APP_DB_PASSWORD=pw')] }],
    ['secretsDir', { sources: [folder({ db_password: 'pw' })] }],
    ['data', { sources: [dataSource('d', { db: { password: 'pw' } })] }],
    ['a Secret in data', { sources: [dataSource('d', { APP_DB_PASSWORD: new Secret('pw') })] }],
  ])('%s gives a Secret', (_, options) => {
    const { db, pin, key } = via(Config, '', { envPrefix: 'App', ...options });
    expect([db.password.reveal(), pin, key.reveal()]).toEqual(['pw', undefined, 'dev']);
  });

  test.each([
    [yaml('db: {password: ""}'), 'c.yaml:1: db.password: the secret is empty, and it is required'],
    [
      dataSource('log', JSON.parse(JSON.stringify(loadConfig().db)), { unknownKeys: 'ignore' }),
      expect.stringContaining('required'),
    ],
    [
      yaml('db: {password: "[redacted]"}'),
      'c.yaml:1: db.password: [redacted] is what logs show in place of a secret; give the real value',
    ],
    [
      yaml('db: {password: a, host: "pg://u:[redacted]@h"}'),
      expect.stringContaining('db.host: [redacted] is what logs show'),
    ],
    [yaml('db: {password: a}\npin: 9'), 'c.yaml:2: pin: expected at least 10 (the value is secret)'],
  ])('what is not a value is rejected, case %#', (source, message) => {
    expect(short(problemsOf(() => via(Config, '', { sources: [source] })))).toEqual([message]);
  });
});

test('an empty flag does not satisfy a required secret', () => {
  expect(problemsOf(() => viaParse(Config, ['--db-password', '']))).toEqual([
    '--db-password: the secret is empty, and it is required',
  ]);
});

test('default, validate and choices deal with the plain value', () => {
  const seen = [];
  const One = oneField({
    secret: true,
    default: 'a',
    choices: ['a', 'b'],
    validate: (text) => void seen.push(text),
  });
  expect([viaParse(One).x.reveal(), viaParse(One, '-x B').x.reveal()]).toEqual(['a', 'b']);
  expect(new Set(seen)).toEqual(new Set(['a', 'b']));
});

test('a Secret as the initial value implies secret, in a plain object too, and a second parse starts afresh', () => {
  const config = { pin: new Secret(1), db: { key: new Secret('dev') } };
  expect(reveal(viaParse(config, '--pin 2 --db-key k'))).toEqual({ pin: 2, db: { key: 'k' } });
  expect(reveal(viaParse(config))).toEqual({ pin: 1, db: { key: 'dev' } });
  expect(problemsOf(() => viaParse(config, '--pin Blue77')).join()).not.toContain('Blue77');
});

test('a plain initial value is wrapped, also under decorate', () => {
  const Login = decorate(
    class {
      token = 'dev';
    },
    { token: Flag({ secret: true }) },
  );
  expect(viaParse(Login).token.reveal()).toBe('dev');
});

test('a subclass that decorates a secret again keeps it secret, and of its type', () => {
  class Sub extends Config {
    @Flag('Your PIN') pin = undefined;
  }
  expect(viaParse(Sub, '--pin 12 --db-password a').pin.reveal()).toBe(12);
});

test('items, variants and positional arguments hold a Secret', () => {
  class Cluster {
    @Flag({ type: types.list(Db) }) dbs = [Object.assign(new Db(), { password: new Secret('first') })];
    @Flag({ type: types.variant('type', { db: Db }) }) store?: Db;
    @Positional({ secret: true }) code!: Secret;
  }
  const { dbs, store, code } = viaParse(Cluster, 'c --dbs.1.password b --store.type db --store.password s');
  expect([...dbs, store].map(({ password }) => password.reveal())).toEqual(['first', 'b', 's']);
  expect(code.reveal()).toBe('c');
});

test('sourceFrom gets the Secret', () => {
  const sources = [
    sourceFrom(Config, 'key', (key) => dataSource('vault', { db: { password: `${key.reveal()}!` } })),
  ];
  expect(viaLoad(Config, '', { sources }).db.password.reveal()).toBe('dev!');
});

describe('argv holds the Secret', () => {
  const seen = [];
  @Command()
  class Login {
    @Flag({ secret: true, alias: 't', prompt: true, required: true }) apiToken!: Secret;
    @Positional({ secret: true, required: false }) code?: Secret;
    run({ argv }) {
      seen.push(argv);
    }
  }
  @Command({ subcommands: [Login] })
  class Tool {}

  test.each([
    ['run', () => viaRun(Tool, 'login hunter1 -t hunter2')],
    ['a prompt', () => viaRun(Tool, 'login hunter1', { ask: () => 'hunter2' })],
    [
      'configure',
      () =>
        viaParse(Login, 'hunter1 -t hunter2', {
          configure: (app) => app.middleware((argv) => void seen.push(argv)),
        }),
    ],
    ['command', () => hostApp('login hunter1 -t hunter2').command(command(Login)).parse()],
    [
      'demandCommand',
      () => seen.push(fill(hostApp('hunter1 -t hunter2').demandCommand(1), new Login()).parseSync()),
    ],
    [
      'fill without updateArgv',
      () => seen.push(fill(hostApp('hunter1 -t hunter2'), new Login(), { updateArgv: false }).parseSync()),
    ],
  ])('under %s', async (_, parse) => {
    await parse();
    const argv = seen.pop();
    expect([argv.apiToken, argv['api-token'], argv.t].map((token) => token.reveal())).toEqual([
      'hunter2',
      'hunter2',
      'hunter2',
    ]);
    expect(inspect(argv) + JSON.stringify(argv)).not.toContain('hunter');
  });
});

describe('a field that is not declared secret', () => {
  const shown = (config) =>
    inspect([config, explain(config), redact(config), redact({ ...config, version: 1 })], { depth: null });

  test('is masked if it comes from secretsDir, and its neighbours are not', () => {
    class Service {
      @Flag() dsn = '';
      @Flag() port = 1;
      @Flag({ type: types.record(Db) }) dbs: Record<string, Db> = {};
    }
    const sources = [
      folder({ dsn: 'Blue77', 'dbs.main.host': 'Blue78' }),
      yaml('dbs: {main: {password: a}, spare: {host: visible, password: b}}'),
    ];
    const config = viaLoad(Service, '', { sources });
    expect([config.dsn, config.dbs.main.host]).toEqual(['Blue77', 'Blue78']);
    expect(shown(config)).toMatch(/^(?![^]*Blue)[^]*visible/);
    expect(redact(config).dbs.spare.host).toBe('visible');
    expect(
      problemsOf(() => viaLoad({ port: 1 }, '', { sources: [folder({ port: 'Blue79' })] })).join(),
    ).not.toContain('Blue');
  });

  test('is masked if a Secret in a data source sets it', () => {
    expect(
      shown(viaLoad({ note: '' }, '', { sources: [dataSource('d', { note: new Secret('blue') })] })),
    ).not.toContain('blue');
  });

  test('is masked if validate() computes it from a secret', () => {
    class Client {
      @Flag() token = new Secret('hunter2');
      @Flag() host = 'visible';
      @Flag() header = '';
      @Flag() headers: Record<string, string> = {};
      validate() {
        this.header = `Bearer ${this.token.reveal()}`;
        this.headers.basic = btoa(this.token.reveal());
      }
    }
    const config = viaLoad(Client);
    expect(config.header).toBe('Bearer hunter2');
    expect(shown(config)).not.toMatch(/hunter2|aHVudGVy/);
    expect(redact(config).host).toBe('visible');
  });

  test('has the secret masked if the program puts it there later', () => {
    const config = loadConfig();
    expect(
      redact({ ...config, auth: `Bearer ${config.key.reveal()}`, id: 1n, client: new pg.Client() }),
    ).toEqual({
      timeout: '5s',
      key: '[redacted]',
      db: { host: 'localhost', password: '[redacted]' },
      auth: 'Bearer [redacted]',
      id: '1',
    });
  });
});
