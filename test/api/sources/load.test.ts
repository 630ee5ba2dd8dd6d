import { describe, expect, test } from '@jest/globals';
import { Secret } from 'flagfill';
import { ConfigError, Duration, explain, Flag, Group, load, Positional, types } from 'flagfill/core';
import { toEnvExample, toMarkdown } from 'flagfill/docs';
import { configFile } from 'flagfill/files';
import { everyWay, helpOf, problemsOf, thrownBy, viaLoad, withProcessEnv } from '../../support/programs.js';
import { file } from '../../support/scratch.js';

class Db {
  @Flag({ type: String, required: true }) host!: string;
  @Flag({ type: String, requires: 'password' }) user?: string;
  @Flag({ type: String, env: false }) password?: string;
}
class Config {
  @Flag({ type: types.port }) port = 80;
  @Flag() wait = Duration.parse('1s');
  @Positional() files: string[] = [];
  @Group() db = new Db();
}

test('load fills from variables and defaults, and never from process.argv', () => {
  const original = process.argv;
  process.argv = ['node', 'app', '--port', '1', '--help', 'file'];
  const config = withProcessEnv({ LOADED_DB_HOST: 'h' }, () => load(Config, { envPrefix: 'Loaded' }));
  process.argv = original;
  expect(config).toEqual({ ...new Config(), db: { host: 'h' } });
  expect(explain(config).find(({ path }) => path === 'db.host').source).toEqual({
    kind: 'env',
    name: 'LOADED_DB_HOST',
  });
});

test('it throws every problem, names variables and keys, and leaves the object unchanged', () => {
  const config = new Config();
  const error = thrownBy(() =>
    load(config, { envPrefix: 'App', env: { APP_PORT: 'x', APP_WAIT: '1m', APP_DB_USER: 'u' } }),
  );
  expect(error).toBeInstanceOf(ConfigError);
  expect(error.message.split('\n')).toEqual([
    'APP_PORT: expected an integer from 0 to 65535, got "x"',
    'APP_DB_HOST is required',
    'APP_DB_USER requires db.password',
  ]);
  expect(config).toEqual(new Config());
  expect(problemsOf(() => load(Config, { envPrefix: 'App', env: {}, sources: [configFile()] }))).toEqual([
    'db.host or APP_DB_HOST is required',
  ]);
});

test('APP_CONFIG names a config file', () => {
  const env = { APP_CONFIG: file('a.yaml', 'db: {host: h}\nfiles: [a]') };
  expect(load(Config, { envPrefix: 'App', env, sources: [configFile()] })).toMatchObject({
    db: { host: 'h' },
    files: ['a'],
  });
});

describe.each([...everyWay, ['load', viaLoad]])('several variables, through %s', (_, via) => {
  class Several {
    @Flag({ env: ['APP_TOKEN', 'GH_TOKEN'], secret: true, required: true }) token = new Secret('');
    @Flag({ env: 'A_TAGS, B_TAGS', append: true }) tags = ['default'];
  }

  test.each([
    [{ APP_TOKEN: 'a', GH_TOKEN: 'b' }, 'a'],
    [{ APP_TOKEN: '', GH_TOKEN: 'b' }, 'b'],
    [{ GH_TOKEN_FILE: file('token', 'c\n') }, 'c'],
  ])('the first that is set wins in %p', (env, token) => {
    expect(via(Several, '', { env: { ...env, A_TAGS: 'a', B_TAGS: 'b' } })).toEqual({
      token: new Secret(token),
      tags: ['default', 'a'],
    });
  });

  test('all are named', () => {
    expect(problemsOf(() => via(Several))[0]).toContain('APP_TOKEN or GH_TOKEN');
    expect(helpOf(Several)).toContain('(env A_TAGS) (or B_TAGS)');
    expect(toMarkdown(Several)).toContain('`A_TAGS`, `B_TAGS`');
    expect(toEnvExample(Several)).toContain('# A_TAGS=default\n# B_TAGS=\n');
  });
});
