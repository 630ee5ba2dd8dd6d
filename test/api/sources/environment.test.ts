import { describe, expect, test } from '@jest/globals';
import {
  DefinitionError,
  Duration,
  fill,
  Flag,
  Group,
  parse,
  redact,
  reveal,
  Secret,
  snakeRenamer,
  types,
} from 'flagfill';
import { configFile } from 'flagfill/files';
import { oneField } from '../../support/one-field.js';
import {
  everyWay,
  hasCase,
  helpOf,
  hostApp,
  problemsOf,
  viaParse,
  withoutCase,
  withProcessEnv,
  withWarnings,
} from '../../support/programs.js';
import { file, relative } from '../../support/scratch.js';
import { yaml } from '../../support/sources.js';

class Db {
  @Flag({ name: 'dsn' }) connectionString = '';
}
class Config {
  @Flag() host = 'localhost';
  @Flag({ type: types.port }) port = 80;
  @Flag() debug = false;
  @Flag() tags = ['default'];
  @Flag({ env: 'EDITOR' }) editor = 'vi';
  @Flag({ env: false }) local = 'default';
  @Group() db = new Db();
}

describe.each(everyWay)('through %s', (_, via) => {
  const load = (env, line = '') => via(Config, line, { envPrefix: 'App', env });

  test('a flag beats a variable, which beats the default', () => {
    expect(load({ APP_HOST: 'env', APP_PORT: '1' }, '--host flag')).toMatchObject({
      host: 'flag',
      port: 1,
      debug: false,
    });
  });

  test('only the winner is converted, and it replaces a list whole', () => {
    expect(load({ APP_PORT: 'junk', APP_TAGS: 'a' }, '--port 2 --tags b')).toMatchObject({
      port: 2,
      tags: ['b'],
    });
  });

  test.each([
    [{ APP_DEBUG: '1' }, { debug: true }],
    [{ APP_DEBUG: 'yes' }, { debug: true }],
    [{ APP_DEBUG: ' TRUE ' }, { debug: true }],
    [{ APP_TAGS: 'a,b' }, { tags: ['a', 'b'] }],
    [
      { APP_PORT: '', APP_DEBUG: '' },
      { port: 80, debug: false },
    ],
    [
      { APP_HOST: '', APP_TAGS: '' },
      { host: 'localhost', tags: ['default'] },
    ],
    [{ APP_HOME: '/somewhere', HOST: 'other' }, { host: 'localhost' }],
    [
      { EDITOR: 'nano', APP_EDITOR: 'no', APP_LOCAL: 'no' },
      { editor: 'nano', local: 'default' },
    ],
    [{ APP_DB_CONNECTION_STRING: 'x' }, { db: { connectionString: 'x' } }],
  ])('%p', (env, expected) => {
    expect(load(env)).toMatchObject(expected);
  });
});

test.each([
  [{ envPrefix: 'MyApp' }, 'MY_APP_DB_CONNECTION_STRING'],
  [{ envPrefix: 'MY_APP' }, 'MY_APP_DB_CONNECTION_STRING'],
  [{ envPrefix: 'MY_APP_' }, 'MY_APP_DB_CONNECTION_STRING'],
  [{ envPrefix: '' }, 'DB_CONNECTION_STRING'],
  [{ envPrefix: 'App', prefix: 'main' }, 'APP_MAIN_DB_CONNECTION_STRING'],
  [{ envPrefix: 'App', envFrom: 'flag' }, 'APP_DSN'],
  [{ envRenamer: snakeRenamer() }, 'db_connection_string'],
])('%p names the variable %s', (options, name) => {
  expect(viaParse(Config, '', { ...options, env: { [name]: 'x' } }).db.connectionString).toBe('x');
});

test('without a prefix, only named variables are read', () => {
  expect(viaParse(Config, '', { env: { HOST: 'x', EDITOR: 'nano' } })).toMatchObject({
    host: 'localhost',
    editor: 'nano',
  });
});

test('readEnv: false names variables and reads none', () => {
  const options = { envPrefix: 'App', readEnv: false, env: { APP_HOST: 'x', EDITOR: 'x' } };
  expect(viaParse(Config, '', options)).toMatchObject({ host: 'localhost', editor: 'vi' });
  expect(helpOf(Config, options)).toContain('(env APP_HOST)');
});

test('two fields may name one variable', () => {
  class Two {
    @Flag({ env: 'WAIT' }) text = '';
    @Flag({ env: 'WAIT' }) wait = Duration.parse('0');
  }
  expect(viaParse(Two, '', { env: { WAIT: '1m' } })).toMatchObject({
    text: '1m',
    wait: Duration.parse('1m'),
  });
});

test('an empty variable neither satisfies required nor counts as a choice', () => {
  const options = { envPrefix: '', env: { X: '' } };
  expect(problemsOf(() => viaParse(oneField({ required: true }, ''), '', options))).toEqual([
    '-x (env X) is required',
  ]);
  expect(viaParse(oneField({ choices: ['a'] }, 'a'), '', options).x).toBe('a');
});

test('process.env is read when the app parses', () => {
  const settings = { host: '' };
  const app = fill(hostApp(), settings, { envPrefix: 'Late' });
  withProcessEnv({ LATE_HOST: 'late' }, () => app.parseSync());
  expect(settings.host).toBe('late');
  expect(
    withProcessEnv({ LATE_HOST: 'x' }, () => parse({ host: '' }, { envPrefix: 'Late', args: [] })).host,
  ).toBe('x');
});

describe('a variable near a known one', () => {
  const warningsFor = (env, envPrefix = 'App') => {
    const warnings = [];
    viaParse(Config, '', { envPrefix, env, onWarning: (warning) => warnings.push(warning) });
    return warnings;
  };

  test.each([
    'APP_PROT',
    'APP_POR',
    'APP_PORTS',
    'APP_PART',
    'AP_PORT',
    'APPPORT',
    ...(hasCase ? ['app_port'] : []),
  ])('%s is a warning', (name) => {
    expect(warningsFor({ [name]: '1' })).toEqual([
      {
        path: 'port',
        source: { kind: 'env', name },
        message: `${name} is not a setting; did you mean APP_PORT?`,
      },
    ]);
  });

  test('others are ignored, as are all without a prefix', () => {
    expect(warningsFor({ APP_HOME: '1', APP_SUPPORT: '1', EDITORS: '1', APP_PORT: '1' })).toEqual([]);
    expect(warningsFor({ PROT: '1' }, '')).toEqual([]);
  });
});

test('a Kubernetes service link gets a hint', () => {
  const [message] = problemsOf(() =>
    viaParse(Config, '', { envPrefix: 'App', env: { APP_PORT: 'tcp://10.0.0.1:80' } }),
  );
  expect(message).toMatch(/^APP_PORT: expected an integer .*; Kubernetes sets this variable for a service/);
});

describe('variables that are not text', () => {
  const load = (env) => viaParse(Config, '', { envPrefix: 'App', env });

  test('a number or boolean is read as its text, and null is unset', () => {
    expect(load({ APP_PORT: 5432, APP_DEBUG: true, APP_TAGS: 7, APP_HOST: null, OTHER: {} })).toMatchObject({
      port: 5432,
      debug: true,
      tags: ['7'],
      host: 'localhost',
    });
  });

  test.each([
    [{}, 'expected a single value, got an object'],
    [['a'], 'expected a single value, got a list'],
    [2 ** 60, 'the number is too large to be exact; put it in quotes'],
  ])('%p is a problem', (value, message) => {
    expect(problemsOf(() => load({ APP_HOST: value }))).toEqual([`APP_HOST: ${message}`]);
  });
});

test('under emptyAsUnset: false, an empty variable that hides a value from a file is a warning', () => {
  const warnings = [];
  const sources = [configFile({ paths: [file('app.yaml', 'host: h')] })];
  const onWarning = ({ message }) => warnings.push(message);
  const config = viaParse(Config, '', {
    envPrefix: 'App',
    env: { APP_HOST: '', APP_TAGS: '' },
    sources,
    onWarning,
    emptyAsUnset: false,
  });
  expect(config).toMatchObject({ host: '', tags: [] });
  expect(relative(warnings)).toEqual([
    'APP_HOST is empty and overrides app.yaml:1: host; unset it to use that',
  ]);
});

test.each(everyWay)('a misspelt option of %s is a definition error', (_, via) => {
  expect(() => via(Config, '', { envprefix: 'App' })).toThrow(
    new DefinitionError('flagfill has no option "envprefix"; did you mean envPrefix?'),
  );
  expect(() => configFile({ path: 'a' })).toThrow('configFile has no option "path"; did you mean paths?');
});

describe('an environment without case', () => {
  class Route {
    @Flag() path = '';
  }
  class Service {
    @Flag({ secret: true }) token = new Secret('');
    @Flag({ secret: true, env: 'gh_key' }) key = new Secret('');
    @Flag() note = '';
    @Flag({ type: types.record(Route) }) routes: Record<string, Route> = {};
  }
  const read = (env, ...sources) =>
    withWarnings((options) =>
      viaParse(Service, '', { ...options, envPrefix: 'App', env: withoutCase(env), sources }),
    );

  test('has each variable read in any spelling, and once', () => {
    const { result, warnings } = read({ app_routes_web_path: '/', App_Note: 'a', GH_KEY: 'b' });
    expect([reveal(result), warnings]).toEqual([
      { token: '', key: 'b', note: 'a', routes: { web: { path: '/' } } },
      [],
    ]);
  });

  test.each([
    [{ APP_TOKEN: 'a' }, 'note: ${app_token}'],
    [{ app_token: 'a' }, 'note: ${App_Token}'],
    [{ GH_KEY: 'a' }, 'note: ${Gh_Key}'],
    [{ PW: 'a' }, 'token: ${PW}\nnote: ${pw}'],
  ])('hides the secret in %j that %j expands', (env, text) => {
    const { result } = read(env, yaml(text, { expand: true }));
    expect([result.note, redact(result).note]).toEqual(['a', '[redacted]']);
  });
});
