import { describe, expect, jest, test } from '@jest/globals';
import { command, Command, decorate, fill } from 'flagfill';
import { configFile } from 'flagfill/files';
import { Client, sourceOf } from '../../support/client.js';
import { hostApp, problemsOf, viaFill, withProcessEnv } from '../../support/programs.js';
import { file } from '../../support/scratch.js';

describe('what is not among the words is no flag', () => {
  const content = { port: 1, debug: 'yes', verbose: 2 };
  const json = file('c.json', JSON.stringify(content));
  const once = () => jest.fn().mockReturnValueOnce({ port: 1, debug: true, verbose: 1 }).mockReturnValue({});
  const options = { envPrefix: 'App', env: { APP_PORT: '2' } };

  test.each([
    [
      'strip-dashed',
      (app) => app.config('config-file').parserConfiguration({ 'strip-dashed': true }),
      `--config-file ${json}`,
    ],
    [
      'an alias',
      (app) => app.config().alias('c', 'config').parserConfiguration({ 'strip-aliased': true }),
      `-c ${json}`,
    ],
    ['a default path', (app) => app.config().default('config', json), ''],
    ['a parser that answers once', (app) => app.config('config', once()), '--config x'],
  ])("the app's config with %s ranks below variables", (_, setUp, line) => {
    expect(viaFill(Client, line, options, setUp)).toMatchObject({ port: 2, debug: true });
  });

  test.each([{}, { 'camel-case-expansion': false }, { 'strip-dashed': true }])(
    "the app's variable keeps its text under %j",
    (settings) => {
      const setUp = (app) => app.env('HX').parserConfiguration(settings);
      const config = withProcessEnv({ HX_API_VERSION: '1.10' }, () => viaFill(Client, '', {}, setUp));
      expect([config.apiVersion, sourceOf(config, 'apiVersion')]).toEqual([
        '1.10',
        { kind: 'env', name: 'HX_API_VERSION' },
      ]);
    },
  );

  test("what the app's early middleware makes of a value is kept", () => {
    const setUp = (app) =>
      app.config({ host: 'a' }).middleware((argv) => void (argv.host += '.internal'), true);
    expect(viaFill(Client, '', {}, setUp).host).toBe('a.internal');
  });

  test.each([
    [{ 'halt-at-non-option': true }, '--no-debug child --debug=yes', { debug: false }],
    [{ 'halt-at-non-option': true }, '-v child --verbose=5', { verbose: 1 }],
    [{ 'nargs-eats-options': true }, '--no-debug --host --debug=yes', { debug: false, host: '--debug=yes' }],
    [{}, '--no-debug -- --debug=yes', { debug: false }],
    [{}, '-xd', { debug: true }],
  ])('under %j, %s', (settings, line, expected) => {
    const config = viaFill(Client, line, {}, (app) => app.parserConfiguration(settings));
    expect(config).toMatchObject(expected);
    expect(sourceOf(config, Object.keys(expected)[0]).kind).toBe('flag');
  });

  test('the words are those of each parse, without the option args', () => {
    const config = new Client();
    const app = fill(hostApp(), config);
    app.parseSync('--debug=yes --verbose=3 --host "a b"');
    expect(config).toMatchObject({ debug: true, verbose: 3, host: 'a b' });
  });
});

describe('a section for a command that was not chosen', () => {
  const sources = () => [configFile({ paths: [file('siblings.yaml', 'deploy:\n  copies: 2')] })];
  const named = (name) =>
    command(
      decorate(
        class {
          copies = 1;
          run() {}
        },
        {},
        Command({ name }),
      ),
      { sources: sources() },
    );
  const unknown = [expect.stringContaining('unknown key "deploy"')];

  test('is accepted if the app has that command, also in a builder', () => {
    const both = (app) => app.command(named('status')).command(named('deploy'));
    expect(both(hostApp('status')).parseSync()._).toEqual(['status']);
    expect(hostApp('pod status').command('pod', '', both).parseSync()._).toEqual(['pod', 'status']);
  });

  test('is unknown if only another app has it, or none', () => {
    named('deploy');
    const inBuilder = hostApp('pod status').command('pod', '', (app) => app.command(named('status')));
    expect(problemsOf(() => inBuilder.parseSync())).toEqual(unknown);
    hostApp().command(named('deploy'));
    expect(problemsOf(() => hostApp('status').command(named('status')).parseSync())).toEqual(unknown);
    expect(problemsOf(() => fill(hostApp(), { a: 1 }, { sources: sources() }).parseSync())).toEqual(unknown);
  });
});

test.each(['before', 'after'])(
  'a config loader that is added %s fill runs once, and its text is kept',
  (when) => {
    const contents = [{ debug: 'yes' }];
    const config = { debug: false };
    // Like a pipe, it gives its content only once.
    const addConfig = (app) => app.config('config', () => contents.shift() ?? new Error('read again'));
    const app = hostApp('--config pipe');
    (when === 'before' ? fill(addConfig(app), config) : addConfig(fill(app, config))).parseSync();
    expect(config.debug).toBe(true);
  },
);
