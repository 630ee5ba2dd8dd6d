import { join } from 'node:path';
import { describe, expect, jest, test } from '@jest/globals';
import { Command, command, dataSource, DefinitionError, explain, Flag, Group, sourceFrom } from 'flagfill';
import { configFile, envFile } from 'flagfill/files';
import {
  everyWayWithoutCommand,
  helpOf,
  hostApp,
  problemsOf,
  viaLoad,
  viaParse,
  viaRun,
  warningsOf,
} from '../../support/programs.js';
import { file, relative, scratch } from '../../support/scratch.js';

class Config {
  @Flag({ validate: (name) => name !== 'bad' || 'it is bad' }) profile = 'dev';
  @Flag({ type: String }) envFile?: string;
  @Flag() port = 1;
  @Flag() host = 'default';
}
file('app.dev.yaml', 'port: 2');
const PROD = file('app.prod.yaml', 'port: 3');
file('app.loop.yaml', 'profile: prod');
file('app.broken.yaml', 'port: x');
const base = (text) => configFile({ paths: [file('app.yaml', text)], flag: false, expand: true });
const fileOf = (profile) => configFile({ paths: [join(scratch, `app.${profile}.yaml`)], required: true });
const byProfile = (make = fileOf) => sourceFrom(Config, 'profile', make);
const shown = (action) => relative(problemsOf(action));

describe.each(everyWayWithoutCommand)('through %s', (_, via) => {
  const read = (env, ...sources) => via(Config, '', { envPrefix: 'App', env, sources });

  test('the default, a variable or a weaker file chooses a file, which ranks at its place', () => {
    expect(read({}, byProfile(), base('port: 9\nhost: base'))).toMatchObject({ port: 2, host: 'base' });
    expect(read({}, base('port: 9'), byProfile()).port).toBe(9);
    expect(read({ APP_PROFILE: 'prod' }, byProfile(), base('profile: dev')).port).toBe(3);
    expect(explain(read({}, byProfile(), base('profile: prod')))[2].source.name).toBe(PROD);
  });

  test('each function is called once, and each warning given once', () => {
    const [make, data] = [jest.fn(fileOf), jest.fn(() => ({ host: 'vault' }))];
    const sources = [byProfile(make), dataSource('vault', data)];
    const warnings = warningsOf((options) =>
      via(Config, '', { ...options, envPrefix: 'App', env: { APP_PROT: '1' }, sources }),
    );
    expect([make.mock.calls, data.mock.calls.length, warnings.length]).toEqual([[['dev']], 1, 1]);
  });

  test('all problems come together, and once', () => {
    expect(shown(() => read({ APP_PROFILE: 'broken' }, byProfile(), base('hots: a')))).toEqual([
      'app.yaml:1: unknown key "hots"; did you mean host?',
      'app.broken.yaml:1: port: expected a number such as 42 or 0.5, got "x"',
    ]);
    expect(shown(() => read({ APP_PROFILE: 'none' }, byProfile()))).toEqual([
      'no config file was found; tried app.none.yaml',
    ]);
  });

  test('make is not called when its field has a problem', () => {
    const make = jest.fn(fileOf);
    expect(shown(() => read({ APP_PROFILE: 'bad' }, byProfile(make)))).toEqual(['APP_PROFILE: it is bad']);
    expect(make).not.toHaveBeenCalled();
  });

  test('what make throws is a problem, and so is a source that would change the field', () => {
    const refuse = (profile) => {
      throw new Error(`no profile ${profile}`);
    };
    expect(shown(() => read({ APP_PROFILE: 'x' }, byProfile(refuse)))).toEqual(['APP_PROFILE: no profile x']);
    expect(shown(() => read({}, byProfile(), base('profile: loop')))).toEqual([
      'app.loop.yaml:1: profile: it would change profile, which has already been used to choose the sources; remove it here',
    ]);
    expect(read({ APP_PROFILE: 'loop' }, byProfile()).profile).toBe('loop');
  });
});

test('an env file that a flag names serves expansion, --config and a later sourceFrom', () => {
  const named = sourceFrom(Config, 'envFile', (path) =>
    path ? envFile(path, { required: true }) : undefined,
  );
  const path = file('ci.env', `APP_PROFILE=prod\nHOST=ci\nAPP_CONFIG=${file('other.yaml', 'host: ${HOST}')}`);
  const options = { envPrefix: 'App', sources: [named, byProfile(), configFile({ expand: true })] };
  expect(viaParse(Config, ['--env-file', path], options)).toMatchObject({ port: 3, host: 'ci' });
  expect(viaParse(Config, '', options).port).toBe(2);
  expect(problemsOf(() => viaParse(Config, '--env-file no.env', options))).toEqual([
    'no env file was found; tried no.env',
  ]);
});

test('it adds no flag, and is not called for help', () => {
  const make = jest.fn(fileOf);
  expect(helpOf(Config, { sources: [byProfile(make)] })).not.toContain('--config');
  expect(make).not.toHaveBeenCalled();
});

test("it serves a group's field, and may give several sources", () => {
  class Outer {
    @Group({ prefix: '' }) inner = new Config();
  }
  const sources = [
    byProfile((profile) => [dataSource('a', { host: profile }), configFile({ paths: [PROD] })]),
  ];
  expect(viaParse(Outer, '--profile p', { sources }).inner).toMatchObject({ host: 'p', port: 3 });
});

test('under run and command it is not called for a command that was not chosen', async () => {
  const seen = [];
  @Command()
  class Serve {
    @Flag() site = 'a';
    @Flag() port = 1;
    run() {
      seen.push(this.port);
    }
  }
  @Command()
  class Stop {
    run() {}
  }
  @Command({ subcommands: [Serve, Stop] })
  class Root {}
  const make = jest.fn((site) => dataSource(site, { serve: { port: site.length } }));
  const options = { sources: [sourceFrom(Serve, 'site', make)] };
  await viaRun(Root, 'serve --site abc', options);
  await viaRun(Root, 'stop', options);
  for (const line of ['serve --site de', 'stop'])
    hostApp(line).command(command(Serve, options)).command(command(Stop, options)).parseSync();
  expect([seen, make.mock.calls]).toEqual([
    [3, 2],
    [['abc'], ['de']],
  ]);
});

test.each([
  ['a field that is no setting', sourceFrom(Config, 'nope', fileOf)],
  ['a class that is not filled', sourceFrom(Date, 'getTime', fileOf)],
  ['a promise', byProfile(async () => undefined)],
  ['a path in place of a source', byProfile(() => 'app.yaml')],
])('%s is a DefinitionError', (_, source) => {
  expect(() => viaLoad(Config, '', { sources: [source] })).toThrow(DefinitionError);
});
