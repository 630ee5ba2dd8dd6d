import { describe, expect, test } from '@jest/globals';
import { explain, fill, Flag, Group } from 'flagfill';
import { configFile } from 'flagfill/files';
import {
  everyWay,
  helpOf,
  hostApp,
  outputOf,
  problemsOf,
  thrownBy,
  viaParse,
} from '../../support/programs.js';
import { file, relative } from '../../support/scratch.js';

class Tls {
  @Flag({ type: String, required: true }) cert!: string;
  @Flag() strict = true;
}

class Range {
  @Flag() low = 1;
  @Flag() high = 9;
  #limit = 100;

  validate() {
    if (this.high > this.#limit) return 'too high';
    return this.low > this.high ? 'low exceeds high' : undefined;
  }
}

class Config {
  @Flag({ conflicts: 'quiet' }) verbose = false;
  @Flag({ conflicts: ['verbose', 'level'] }) quiet = false;
  @Flag() level = 1;
  @Flag({ requires: 'password' }) user = 'guest';
  @Flag() password = 'default';
  @Group({ type: Tls, optional: true }) tls?: Tls;
  @Group() range = new Range();

  validate() {
    return this.level > this.range.high ? 'level is out of range' : undefined;
  }
}

describe.each(everyWay)('through %s', (_, via) => {
  const load = (line, env = {}) => via(Config, line, { envPrefix: 'App', env });

  test('defaults and false do not count for a rule', () => {
    expect(load('--quiet --no-verbose')).toMatchObject({ quiet: true, user: 'guest' });
    expect(load('--user me', { APP_PASSWORD: 'p' }).user).toBe('me');
  });

  test.each([
    ['--verbose --quiet', {}, ['--verbose conflicts with --quiet; give only one']],
    ['', { APP_QUIET: '1', APP_LEVEL: '1' }, ['APP_QUIET conflicts with APP_LEVEL; give only one']],
    ['--user me', {}, ['--user requires --password (env APP_PASSWORD)']],
    ['--no-tls-strict', {}, ['--tls-cert (env APP_TLS_CERT) is required']],
    ['--range-high 101', {}, ['range: too high']],
    ['--range-low 5 --range-high 2 --level 3', {}, ['level is out of range', 'range: low exceeds high']],
    ['--range-low 10 --level x', {}, [expect.stringMatching(/^--level: /), 'range: low exceeds high']],
    ['--range-low 10 --range-high x', {}, [expect.stringMatching(/^--range-high: /)]],
  ])('%s with %p', (line, env, messages) => {
    expect(problemsOf(() => load(line, env))).toEqual(messages);
  });

  test('an optional group exists only once a field of it is given', () => {
    expect(load('').tls).toBeUndefined();
    expect(load('', { APP_TLS_CERT: 'c' }).tls).toStrictEqual(Object.assign(new Tls(), { cert: 'c' }));
  });
});

describe('a conflict across sources', () => {
  class Install {
    @Flag({ conflicts: ['index', 'tls'] }) offline = false;
    @Flag() index = 'default';
    @Flag({ conflicts: 'index' }) mirror = 1;
    @Group({ type: Tls, optional: true }) tls?: Tls;
  }
  const load = (line, env, yaml = '') =>
    viaParse(Install, line, {
      envPrefix: 'App',
      env,
      sources: [configFile({ paths: [file('c.yaml', yaml)] })],
    });

  test('goes to the stronger one, and explain shows what lost', () => {
    const config = load('--offline', { APP_INDEX: 'x', APP_TLS_STRICT: 'junk' });
    expect(config).toEqual({ ...new Install(), offline: true });
    expect(explain(config)[1]).toEqual({
      path: 'index',
      value: 'default',
      source: { kind: 'default', name: '' },
      overrides: [{ kind: 'env', name: 'APP_INDEX' }],
    });
    expect(load('--index x', { APP_OFFLINE: '1' })).toMatchObject({ offline: false, index: 'x' });
  });

  test('a field that has lost beats no other', () => {
    expect(load('--offline', { APP_INDEX: 'x' }, 'mirror: 2')).toMatchObject({ index: 'default', mirror: 2 });
  });

  test('an empty variable takes no part in it', () => {
    expect(load('', { APP_INDEX: '' }, 'offline: true')).toMatchObject({ offline: true, index: 'default' });
  });
});

describe('a value that validate() derives', () => {
  class Server {
    @Flag() tls = true;
    @Flag({ type: Number }) port?: number;
    validate() {
      this.port ??= this.tls ? 443 : 80;
    }
  }

  test('shows as the default, and is derived anew on each parse', () => {
    const server = new Server();
    expect(explain(viaParse(server))[1]).toMatchObject({ value: '443', source: { kind: 'default' } });
    expect(viaParse(server, '--no-tls').port).toBe(80);
  });

  test('is in --print-config, which takes it back', () => {
    const server = new Server();
    const table = outputOf(thrownBy(() => viaParse(server, '--print-config', { printConfig: true })));
    expect(table).toMatch(/port +443 +default/);
    expect(server.port).toBeUndefined();
  });
});

test('a refusal by validate() leaves the instance unchanged', () => {
  const config = new Config();
  expect(problemsOf(() => viaParse(config, '--tls-cert c --range-low 10 --verbose'))).toHaveLength(1);
  expect(config).toStrictEqual(new Config());
});

test('an optional group goes away again on a second parse', () => {
  const config = new Config();
  const app = fill(hostApp(), config);
  app.parseSync('--tls-cert c');
  app.parseSync([]);
  expect(config.tls).toBeUndefined();
});

describe.each(everyWay.slice(0, 2))('renaming, through %s', (_, via) => {
  class Db {
    @Flag({ formerly: 'serverName' }) host = '';
    @Flag({ formerly: 'label' }) tags: string[] = [];
    @Flag({ deprecated: 'it has no effect' }) pool = 1;
  }
  class Renamed {
    @Group() db = new Db();
  }
  const load = (line, options = {}) => {
    const warnings = [];
    const { db } = via(Renamed, line, {
      envPrefix: 'App',
      onWarning: ({ message }) => warnings.push(message),
      ...options,
    });
    return [db, relative(warnings)];
  };

  test.each([
    ['--db-server-name a', {}, '--db-server-name has been renamed to --db-host'],
    ['', { env: { APP_DB_SERVER_NAME: 'a' } }, 'APP_DB_SERVER_NAME has been renamed to APP_DB_HOST'],
    [
      '',
      { env: { APP_DB_SERVER_NAME: 'b', APP_DB_HOST: 'a' } },
      'APP_DB_SERVER_NAME has been renamed to APP_DB_HOST',
    ],
    [
      '',
      { sources: [configFile({ paths: [file('old.yaml', 'db: {serverName: a}')] })] },
      'old.yaml:1: db.serverName has been renamed to db.host',
    ],
    ['--db-host a --db-pool 2', {}, '--db-pool is deprecated: it has no effect'],
  ])('%p %p works, with a warning', (line, options, warning) => {
    expect(load(line, options)).toMatchObject([{ host: 'a' }, [warning]]);
  });

  test('old and new flags mix like a repeated flag', () => {
    expect(
      load('--db-host a --db-server-name b --db-label x --db-tags y', { duplicateFlags: 'last' })[0],
    ).toMatchObject({
      host: 'b',
      tags: ['x', 'y'],
    });
  });

  test('the new names are silent, and the old stay out of help', () => {
    expect(load('--db-host a')[1]).toEqual([]);
    expect(helpOf(Renamed)).not.toContain('server-name');
  });
});

test('--print-config shows a table and fills nothing', () => {
  const settings = { host: 'localhost', note: '', long: 'x'.repeat(30), port: 80 };
  const options = { printConfig: true, envPrefix: 'App', env: { APP_PORT: '1', APP_NOTE: 'a\nb' } };
  expect(
    outputOf(thrownBy(() => viaParse(settings, '--port 2 --print-config', options))).split('\n'),
  ).toEqual([
    'SETTING  VALUE      SOURCE',
    'host     localhost  default',
    'note     a\\nb       APP_NOTE',
    'long     xxxxxxxxxxxxxxxxxxxxxxxxxxxxxx',
    '                    default',
    'port     2          --port',
    '                      overrides APP_PORT',
  ]);
  expect(settings.port).toBe(80);
  expect(problemsOf(() => viaParse(settings, '--port x --print-config', options))).toHaveLength(1);
});
