// What is masked, and what must not be, in messages and in the keys that `rest` receives.
import { describe, expect, test } from '@jest/globals';
import { Command, dataSource, explain, Flag, Secret, toYargs, types } from 'flagfill';
import { toCommandTree, toEnvExample, toJsonSchema, toManPage, toMarkdown } from 'flagfill/docs';
import { configFile } from 'flagfill/files';
import { oneField } from '../../support/one-field.js';
import {
  everyWay,
  helpOf,
  outputOf,
  problemsOf,
  rejectionOf,
  thrownBy,
  viaFill,
  viaLoad,
  viaParse,
  viaRun,
} from '../../support/programs.js';
import { inTree, tree } from '../../support/scratch.js';
import { short, yaml } from '../../support/sources.js';

class Postgres {
  @Flag({ secret: true }) password?: Secret;
  @Flag() user = 'postgres';
  @Flag({ type: types.port }) port = 5432;
  @Flag() ssl = false;
  @Flag() s3Url = new URL('https://example.com');
}

describe.each(everyWay)('through %s, a mask does not reveal a secret', (_, via) => {
  const errors = (password, env) =>
    thrownBy(() => via(Postgres, '', { envPrefix: 'Postgres', env: { POSTGRES_PASSWORD: password, ...env } }))
      .message;

  test.each(['postgres', 'true', 'expected', '65535', 's3_url'])('that is %s', (password) => {
    const env = { POSTGRES_PORT: 'x', POSTGRES_SSL: 'y', POSTGRES_S3_URL: 'z' };
    expect(errors(password, env)).toBe(errors('Unrelated-77', env));
  });

  test('but input that repeats it is masked', () => {
    expect(errors('postgres', { POSTGRES_PORT: 'postgres' })).toBe(
      'POSTGRES_PORT: expected an integer from 0 to 65535, got "[redacted]"',
    );
  });
});

test('a user name that equals the password is shown', () => {
  expect(explain(viaParse(Postgres, '--password postgres'))[1].value).toBe('postgres');
});

test('a strict app does not repeat the rest of an unquoted secret', () => {
  const messageFor = (line) =>
    thrownBy(() => viaFill(Postgres, line, {}, (app) => app.strict().command('$0', ''))).message;
  expect(messageFor('--password correct horse')).toBe('Unknown argument: [redacted]');
  expect(messageFor('--user correct horse')).toBe('Unknown argument: horse');
});

test('the password in a choice is shown nowhere', async () => {
  const One = oneField({ choices: ['pg://u:Blue77@h/d'] });
  const writers = [toCommandTree, toMarkdown, toManPage, toJsonSchema, toEnvExample, toYargs];
  const shown = [
    helpOf(One),
    problemsOf(() => viaParse(One, '-x pg://u:Blue7@h/d')),
    ...(await Promise.all(writers.map((write) => write(One, { envPrefix: 'App' })))),
  ];
  expect(JSON.stringify(shown)).toMatch(/^(?![^]*Blue)[^]*pg:\/\/u:\[redacted]@h/);
  expect(viaParse(One, '-x pg://u:Blue77@h/d').x).toBe('pg://u:Blue77@h/d');
});

describe('extends', () => {
  const errors = (files, env = {}) => {
    const sources = [configFile({ paths: [tree(files)('c.yaml')], extends: true, expand: true })];
    return inTree(problemsOf(() => viaLoad(Postgres, '', { envPrefix: 'App', env, sources })));
  };

  test('does not repeat a file of one line', () => {
    const reason =
      'extends: the file is a single string, and that is not the name of a config that it can extend; write settings as key: value';
    expect(errors({ 'c.yaml': 'token=hunter2' })).toEqual([`c.yaml: ${reason}`]);
    expect(errors({ 'c.yaml': 'extends: ./token', token: 'hunter2\n' })).toEqual([`token: ${reason}`]);
  });

  test('does not show the start of a long secret', () => {
    const env = { APP_PASSWORD: 'ghp_' + 'Zq9x'.repeat(20) };
    expect(errors({ 'c.yaml': 'extends: https://${APP_PASSWORD}@host/p' }, env)).toEqual([
      'c.yaml:1: extends: no such file or package: "https://[redacted]..."',
    ]);
  });
});

describe('a rest field', () => {
  @Command()
  class Deploy {
    @Flag({ secret: true }) token?: Secret;
    run() {}
  }
  @Command()
  class Lint {
    run() {}
  }
  const rootWith = (deploy) => {
    @Command({ subcommands: [Lint, deploy] })
    class Tool {
      @Flag({ rest: true }) plugins = {};
    }
    return Tool;
  };
  const options = (source) => ({ envPrefix: 'App', printConfig: true, sources: [source] });
  const printed = async (root, source) =>
    outputOf(await rejectionOf(viaRun(root, 'lint --print-config', options(source))));

  test.each([
    [yaml('deploy-token: Blue77')],
    [yaml('deployTokn: Blue77')],
    [dataSource('vault', { APP_TOKEN: 'Blue77' })],
  ])("does not print another command's secret, case %#", async (source) => {
    for (const deploy of [Deploy, { name: 'deploy', load: () => Deploy }])
      expect(await printed(rootWith(deploy), source)).not.toContain('Blue77');
  });

  test("still gets a plug-in's key that starts with a command's name", async () => {
    expect(await printed(rootWith(Deploy), yaml('deployHooks: 1\ndeploy-token: a'))).toContain(
      '{"deployHooks":1}',
    );
  });

  test("is not needed for a data source with another command's variable", async () => {
    @Command({ subcommands: [Lint, Deploy] })
    class Tool {}
    expect(await viaRun(Tool, 'lint', options(dataSource('vault', { APP_TOKEN: 'a' })))).toBe(0);
  });

  test('does not take a misspelt secret', () => {
    class Config extends Deploy {
      @Flag({ rest: true }) plugins = {};
    }
    expect(short(problemsOf(() => viaLoad(Config, '', { sources: [yaml('tokne: Blue77')] })))).toEqual([
      'c.yaml:1: unknown key "tokne"; did you mean token?',
    ]);
    const config = viaLoad(Config, '', { sources: [yaml('tokne: Blue77', { unknownKeys: 'ignore' })] });
    expect(explain(config)[1].value).toBe('[redacted]');
  });
});
