import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { describe, expect, jest, test } from '@jest/globals';
import {
  Command,
  dataSource,
  DefinitionError,
  Duration,
  explain,
  Flag,
  Group,
  redact,
  reveal,
  Secret,
  types,
} from 'flagfill';
import { secretsDir } from 'flagfill/files';
import { z } from 'zod';
import { oneField } from '../../support/one-field.js';
import { posixTest } from '../../support/posix.js';
import {
  everyWay,
  helpOf,
  outputOf,
  problemsOf,
  thrownBy,
  viaLoad,
  viaParse,
  viaRun,
} from '../../support/programs.js';
import { file, relative, scratch } from '../../support/scratch.js';

class Db {
  @Flag() host = 'localhost';
  @Flag({ secret: true }) password = new Secret('');
}
class Config {
  @Flag({ type: types.port }) port = 80;
  @Flag() wait = Duration.parse('1s');
  @Flag() tags: string[] = [];
  @Flag() labels = new Map<string, string>();
  @Group() db = new Db();
}
const ways = [...everyWay, ['load', viaLoad]];

describe.each(ways)('dataSource, through %s', (way, via) => {
  const load = (data, env = {}) =>
    via(Config, '', { envPrefix: 'App', env, sources: [dataSource('vault', data)] });

  test('takes keys and variable names, ranks below variables, and is named', () => {
    const keys = { port: 1, tags: ['a,b'], db: { host: 5 }, db_password: 'hunter2' };
    const config = load({ APP_WAIT: '1m', ...(way === 'command' ? { go: keys } : keys) }, { APP_PORT: '2' });
    expect(reveal(config)).toMatchObject({
      port: 2,
      wait: Duration.parse('1m'),
      tags: ['a,b'],
      db: { host: '5', password: 'hunter2' },
    });
    const vault = { kind: 'data', name: 'vault' };
    expect(explain(config).slice(0, 2)).toMatchObject([{ overrides: [vault] }, { source: vault }]);
    expect(inspect([config, explain(config), redact(config)], { depth: null })).not.toContain('hunter2');
  });

  test('a function is called once, and undefined is no data', () => {
    const read = jest.fn(() => undefined);
    expect({ ...load(read) }).toEqual({ ...new Config() });
    expect(read).toHaveBeenCalledTimes(1);
  });
});

describe('dataSource', () => {
  const options = (data, more?) => ({ envPrefix: 'App', sources: [dataSource('vault', data, more)] });
  const nest = (depth) => (depth === 0 ? 'x' : [nest(depth - 1)]);
  const double = (depth) => (depth === 0 ? 'x' : new Array(2).fill(double(depth - 1)));
  const cycle = { db: {} };
  cycle.db = { inner: cycle };
  const throwing = (error) => () => {
    throw error;
  };

  class Size {
    constructor(readonly width: number) {}
    static parse = (text) => new Size(Number(text));
  }
  const hex = { name: 'hex', parse: (text) => parseInt(text, 16), format: (n) => n.toString(16) };

  test.each([
    [Duration, Duration.parse('1m')],
    [types.milliseconds, 1500],
    [BigInt, 2n ** 70n],
    [Date, new Date(5)],
    [URL, new URL('http://a/')],
    [Size, new Size(3)],
    [hex, 255],
    [z.object({ a: z.number() }), { a: 1 }],
    [types.list(Duration), [Duration.parse('1s')]],
    [types.map(Number), new Map([['a', 1]])],
  ])("takes a value of the field's own type, case %#", (type, x) => {
    expect(viaLoad(oneField({ type }), '', options({ x })).x).toEqual(x);
  });

  test('takes an instance of a group', () => {
    const db = Object.assign(new Db(), { host: 'h', client: {} });
    expect(viaLoad(Config, '', options({ db })).db.host).toBe('h');
  });

  test.each([
    [cycle, 'vault: the data contains itself; break the cycle'],
    [{ tags: nest(64) }, 'vault: the data nests deeper than the limit of 64 levels'],
    [{ tags: double(40) }, 'vault: the data has more than the limit of 5,000,000 entries'],
    [throwing(new Error('sealed')), 'vault: cannot be read: sealed'],
    [() => JSON.parse('{hunter2'), 'vault: cannot be read: its text has a syntax error'],
    ['port=1', 'vault: expected a map of settings, got a single value'],
    [{ prot: 1 }, 'vault: unknown key "prot"; did you mean port?'],
    [{ port: 1.5 }, 'vault: port: expected an integer from 0 to 65535, got "1.5"'],
    [{ wait: new Date(0) }, expect.stringContaining('vault: wait: expected a duration')],
    [{ db: { host: () => 'h' } }, 'vault: db.host: expected a single value, got a function'],
    [{ db: { host: 2 ** 60 } }, 'vault: db.host: the number is too large to be exact; put it in quotes'],
    [{ port: 1, APP_PORT: 2 }, 'vault: APP_PORT and vault: port are both set; keep one'],
  ])('bad data, case %#, is a problem that changes nothing', (data, message) => {
    const config = new Config();
    expect(problemsOf(() => viaLoad(config, '', { ...options(data), env: { APP_TAGS: 'a' } }))).toEqual([
      message,
    ]);
    expect(config).toEqual(new Config());
  });

  test.each([
    () => Promise.resolve({}),
    () => () => Promise.reject(new Error('late')),
    () => ({ port: Promise.resolve(1) }),
  ])("a promise is the author's mistake, case %#", (make) => {
    const error = thrownBy(() => viaLoad(Config, '', options(make())));
    expect(error).toBeInstanceOf(DefinitionError);
    expect(error.message).toMatch(/^dataSource\("vault"\): .*await it/);
  });

  test('unknownKeys makes a warning of an unknown key, or nothing', () => {
    const warnings = [];
    const onWarning = ({ message }) => warnings.push(message);
    for (const unknownKeys of ['warn', 'ignore']) {
      expect(
        viaLoad(Config, '', { ...options({ port: 1, other: 2 }, { unknownKeys }), onWarning }).port,
      ).toBe(1);
    }
    expect(warnings).toEqual(['vault: unknown key "other"']);
    expect(() => dataSource('a', {}, { unknownKeys: 'allow' })).toThrow(DefinitionError);
  });

  test('is not read for help, shows in --print-config, and has keys under a subcommand', async () => {
    const read = jest.fn(() => ({ port: 1, serve: { port: 2 } }));
    @Command()
    class Serve {
      @Flag({ name: 'inner' }) port = 0;
      run = () => this.port;
    }
    @Command({ subcommands: [Serve] })
    class Tool extends Config {}
    helpOf(Config, options(read));
    expect(read).not.toHaveBeenCalled();
    expect(await viaRun(Tool, 'serve', options(read))).toBe(2);
    expect(read).toHaveBeenCalledTimes(1);
    const table = outputOf(
      thrownBy(() => viaParse(Config, '--print-config', { ...options({ port: 1 }), printConfig: true })),
    );
    expect(table).toMatch(/port +1 +vault/);
  });
});

describe.each(ways)('secretsDir, through %s', (way, via) => {
  let folders = 0;
  function folderOf(files) {
    const name = `${way}-${folders++}`;
    for (const [key, content] of Object.entries(files)) file(`${name}/${key}`, content);
    return join(scratch, name);
  }
  const load = (path) => via(Config, '', { envPrefix: 'App', sources: [secretsDir(path)] });

  test.each(['APP_DB_PASSWORD', 'app_db_password', 'db_password', 'db.password'])('reads %s', (name) => {
    const folder = folderOf({
      [name]: 'hunter2\n',
      other: Buffer.from([0xff, 1]),
      '.port': 'x',
      'sub/port': 'x',
    });
    const config = load(folder);
    expect(config.db.password.reveal()).toBe('hunter2');
    expect(explain(config).at(-1)).toMatchObject({
      value: '[redacted]',
      source: { kind: 'file', name: join(folder, name) },
    });
  });

  posixTest("follows Kubernetes' links, and skips a missing directory", () => {
    const folder = folderOf({ '..2026_01_01/port': '1' });
    symlinkSync('..2026_01_01', join(folder, '..data'));
    symlinkSync('..data/port', join(folder, 'port'));
    expect([load(folder).port, load(join(folder, 'missing')).port]).toEqual([1, 80]);
  });

  posixTest('names each file that cannot be used', () => {
    const folder = folderOf({ port: '', tags: 'a', TAGS: 'b', labels: 'x'.repeat(2 ** 20 + 1) });
    symlinkSync('nowhere', join(folder, 'db_password'));
    mkdirSync(join(folder, 'wait'));
    expect(problemsOf(() => load(folder)).map((message) => message.replaceAll(folder, 'dir'))).toEqual([
      'dir: dir/TAGS and dir/tags are both set; keep one',
      'dir/port: the file is empty',
      'dir/wait: cannot read the file: it is a directory, not a file',
      'dir/labels: the file is larger than the limit of 1 MiB',
      'dir/db_password: no such file',
    ]);
    expect(relative(problemsOf(() => load(file('plain', ''))))).toEqual([
      'plain: cannot read the directory: it is a file',
    ]);
  });
});
