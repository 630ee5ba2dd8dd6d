import { describe, expect, jest, test } from '@jest/globals';
import { Command, command, DefinitionError, explain, fill, Flag, Positional, types } from 'flagfill';
import yargs from 'yargs';
import {
  helpOf,
  hostApp,
  problemsOf,
  thrownBy,
  unwrapped,
  viaFill,
  viaParse,
  withProcessEnv,
  words,
} from '../support/programs.js';
import { file } from '../support/scratch.js';

class Config {
  @Flag() host = 'localhost';
  @Flag({ type: types.port }) port = 80;
  @Flag({ alias: 'd' }) debug = false;
  @Flag({ alias: 'v', type: types.count }) verbose = 0;
  @Flag() apiVersion = '';
}
class Copy {
  @Positional('What to copy') src = '';
  @Flag({ required: true }) token = '';
}
const noop = () => undefined;
const sourceOf = (config, name) => explain(config).find(({ path }) => path === name).source;

describe.each(['', 'go'])('after bad input to "app %s"', (start) => {
  test("the app's middleware does not run, even if it was added first", () => {
    const connect = jest.fn();
    const app = hostApp(`${start} --host staging --port x`)
      .middleware(connect)
      .command('go', '', noop, connect);
    expect(problemsOf(() => fill(app, new Config()).parseSync())).toHaveLength(1);
    expect(connect).not.toHaveBeenCalled();
  });
});

test("with a parse callback, bad input keeps the app's own handler from running", () => {
  const [handler, callback] = [jest.fn(), jest.fn()];
  fill(yargs([]).command('go', '', noop, handler), new Config()).parseSync('go --port x', {}, callback);
  expect(callback.mock.calls[0][0].problems).toHaveLength(1);
  expect(handler).not.toHaveBeenCalled();
});

test.each(['build --unknown', 'build a b', 'build boom'])(
  'after "%s" has thrown, a parse does not pass for a success',
  (line) => {
    @Command()
    class Build {
      @Positional() what = '';
      run() {
        if (this.what === 'boom') throw new Error('boom');
      }
    }
    const app = hostApp().strict().command(command(Build));
    thrownBy(() => app.parseSync(line));
    expect(() => app.parseSync('build x')).toThrow('still inside the command of an earlier parse');
  },
);

describe('the object is filled', () => {
  test('after getHelp() on an app with a default command', async () => {
    const app = hostApp('--port 1').command('$0', '', noop, noop);
    await app.getHelp();
    const config = new Config();
    fill(app, config).parseSync();
    expect(config.port).toBe(1);
  });

  test("in a default command's builder, which help runs too", async () => {
    const config = new Config();
    const app = hostApp()
      .strict()
      .command('$0', '', (inner) => fill(inner, config), noop)
      .command('other', '');
    expect(await app.getHelp()).toContain('--port');
    app.parseSync('--port 1');
    expect(config.port).toBe(1);
    expect(() => app.parseSync('other --port 1')).toThrow('Unknown argument');
  });

  test('beside a skipValidation option, which excuses a missing value and no wrong one', () => {
    const seen = [];
    const [config, copy] = [new Config(), new Copy()];
    const build = (line) => {
      const app = hostApp(line).option('init', { type: 'boolean', skipValidation: true });
      return fill(
        fill(
          app.middleware(() => void seen.push(config.port)),
          config,
        ),
        copy,
      );
    };
    build('--init --port 1 1.10').parseSync();
    expect([seen, copy.src]).toEqual([[1], '1.10']);
    expect(problemsOf(() => build('--init --port x').parseSync())).toHaveLength(1);
  });
});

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
    expect(viaFill(Config, line, options, setUp)).toMatchObject({ port: 2, debug: true });
  });

  test.each([{}, { 'camel-case-expansion': false }, { 'strip-dashed': true }])(
    "the app's variable keeps its text under %j",
    (settings) => {
      const setUp = (app) => app.env('HX').parserConfiguration(settings);
      const config = withProcessEnv({ HX_API_VERSION: '1.10' }, () => viaFill(Config, '', {}, setUp));
      expect([config.apiVersion, sourceOf(config, 'apiVersion')]).toEqual([
        '1.10',
        { kind: 'env', name: 'HX_API_VERSION' },
      ]);
    },
  );

  test("what the app's early middleware makes of a value is kept", () => {
    const setUp = (app) =>
      app.config({ host: 'a' }).middleware((argv) => void (argv.host += '.internal'), true);
    expect(viaFill(Config, '', {}, setUp).host).toBe('a.internal');
  });

  test.each([
    [{ 'halt-at-non-option': true }, '--no-debug child --debug=yes', { debug: false }],
    [{ 'halt-at-non-option': true }, '-v child --verbose=5', { verbose: 1 }],
    [{ 'nargs-eats-options': true }, '--no-debug --host --debug=yes', { debug: false, host: '--debug=yes' }],
    [{}, '--no-debug -- --debug=yes', { debug: false }],
    [{}, '-xd', { debug: true }],
  ])('under %j, %s', (settings, line, expected) => {
    const config = viaFill(Config, line, {}, (app) => app.parserConfiguration(settings));
    expect(config).toMatchObject(expected);
    expect(sourceOf(config, Object.keys(expected)[0]).kind).toBe('flag');
  });

  test('the words are those of each parse, without the option args', () => {
    const config = new Config();
    const app = fill(hostApp(), config);
    app.parseSync('--debug=yes --verbose=3 --host "a b"');
    expect(config).toMatchObject({ debug: true, verbose: 3, host: 'a b' });
  });
});

describe("an alias that joins our flag to one of the app's", () => {
  describe.each([
    ['v', 'version'],
    ['version', 'v'],
    ['d', 'help'],
    ['d', 'verbose'],
  ])('.alias(%p, %p)', (name, alias) => {
    test.each(['--verbose --debug', ''])('is a mistake with %p', (line) => {
      const app = fill(hostApp().version('1'), new Config()).alias(name, alias);
      expect(() => app.parseSync(words(line), {}, noop)).toThrow(DefinitionError);
      expect(() =>
        viaParse(Config, line, { version: '1', configure: (own) => own.alias(name, alias) }),
      ).toThrow(DefinitionError);
    });
  });
});

describe('parser settings in configure', () => {
  const load = (settings, line) =>
    viaParse({ noProxy: '', tags: [], db: { host: '' } }, line, {
      renamer: (name) => name.replace('-', '.').replace('P', '-p'),
      configure: (app) => app.parserConfiguration(settings),
    });

  test('halt-at-non-option points to passthrough', () => {
    expect(thrownBy(() => load({ 'halt-at-non-option': true }, ''))).toBeInstanceOf(DefinitionError);
    expect(() => load({ 'halt-at-non-option': true }, '')).toThrow('passthrough');
  });

  test.each([
    { 'sort-commands': true },
    { 'strip-dashed': true },
    { 'duplicate-arguments-array': false },
    { 'boolean-negation': true },
  ])('%j does not undo ours', (settings) => {
    expect(load(settings, '--no-proxy a --tags b --tags c --db.host d')).toEqual({
      noProxy: 'a',
      tags: ['b', 'c'],
      db: { host: 'd' },
    });
  });
});

test('positionals stand under the translated heading', async () => {
  const french = /Arguments positionnels ?: src What to copy/;
  expect(helpOf(Copy, { configure: (app) => app.locale('fr') })).toMatch(french);
  expect(withProcessEnv({ LC_ALL: 'fr_FR' }, () => helpOf(Copy, { configure: undefined }))).toMatch(french);
  expect(unwrapped(await fill(hostApp(), new Copy()).locale('fr').getHelp())).toMatch(french);
  // yargs keeps one locale for all its apps.
  hostApp();
});

test.each(['getInternalMethods', 'getOptions', 'getContext', 'getUsageInstance'])(
  'a yargs without %s is named as unsupported',
  (name) => {
    const app = hostApp();
    const methods = app.getInternalMethods();
    Object.assign(
      app,
      { getInternalMethods: () => ({ ...methods, [name]: undefined }) },
      { [name]: undefined },
    );
    expect(() => fill(app, new Config())).toThrow(
      `this yargs has no ${name}; flagfill supports yargs 17 from 17.7.2 on, and 18`,
    );
  },
);

test("an alias of ours that later becomes the app's version flag is a mistake", () => {
  expect(() => fill(hostApp(), new Config()).version('v', '', '1').parseSync('--verbose', {}, noop)).toThrow(
    DefinitionError,
  );
});

test.each(['-5s', '-1.5h'])('a positional %s that the app reads as flags is not lost silently', (word) => {
  const load = (line) => viaFill(Copy, `--token t ${line}`, {}, (app) => app);
  expect(problemsOf(() => load(word))).toEqual([
    'the app reads a word such as -5s as flags; put -- before it',
  ]);
  expect([load(`-- ${word}`).src, load('-5').src]).toEqual([word, '-5']);
});
