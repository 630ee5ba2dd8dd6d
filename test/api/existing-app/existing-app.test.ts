import { describe, expect, jest, test } from '@jest/globals';
import {
  Command,
  command,
  ConfigError,
  DefinitionError,
  Duration,
  explain,
  fill,
  Flag,
  Positional,
  types,
} from 'flagfill';
import yargs from 'yargs';
import { Client, Copy } from '../../support/client.js';
import {
  hostApp,
  problemsOf,
  rejectionOf,
  thrownBy,
  viaFill,
  viaParse,
  withProcessEnv,
  words,
} from '../../support/programs.js';
import { file } from '../../support/scratch.js';

class Config {
  @Flag({ alias: 'p', type: types.port }) listenPort = 80;
  @Flag({ alias: 'd' }) dryRun = false;
  @Flag({ alias: 'v', type: types.count }) verbose = 0;
  @Flag({ alias: 'o' }) out = '';
  @Flag() tags: string[] = [];
  @Flag() labels: Record<string, string> = {};
}

const noop = () => undefined;

/** A class command that records its runs. */
function recorder() {
  const runs = [];
  @Command()
  class Go {
    @Flag() size = 1;
    run() {
      runs.push(this);
    }
  }
  return { runs, go: command(Go) };
}

test("the app's own options behave as before, and fill returns the app", () => {
  const line = '--level 3 --items a b --no-color --db.user me';
  const build = () =>
    hostApp(line)
      .options({
        level: { type: 'number' },
        items: { array: true },
        color: { boolean: true },
        mode: { default: 'x' },
      })
      .option('db', {})
      .strict();
  const app = build();
  expect(fill(app, { host: '', wait: Duration.parse('1s') })).toBe(app);
  expect(app.parseSync()).toEqual({ ...build().parseSync(), host: '', wait: Duration.parse('1s') });
});

test('the object is filled before any middleware, check or handler of the app', () => {
  const config = new Config();
  const seen = [];
  const look = () => seen.push(config.listenPort) > 0;
  const app = hostApp('serve -p 1')
    .middleware(() => void look())
    .check(look)
    .command('serve', '', noop, look);
  fill(app, config).parseSync();
  expect(seen).toEqual([1, 1, 1]);
});

test('several objects share an app, and fail together', () => {
  const [first, second] = [{ a: 1 }, { a: 1 }];
  const build = (line) => fill(fill(hostApp(line).strict(), first), second, { prefix: 'other' });
  expect(problemsOf(() => build('--a x --other-a y').parseSync())).toHaveLength(2);
  expect(problemsOf(() => build('--a 2 --other-a y').parseSync())).toHaveLength(1);
  expect(first.a).toBe(1);
  build('--a 2 --other-a 3').parseSync();
  expect([first.a, second.a]).toEqual([2, 3]);
});

test('fill works in asynchronous builders, beside asynchronous middleware, and warns once', async () => {
  class Old {
    @Flag({ deprecated: true }) depth = 0;
  }
  const [outer, inner, onWarning, handler] = [new Old(), { size: 0 }, jest.fn(), jest.fn()];
  const app = hostApp('a b --depth 1 --size 2')
    .strict()
    .middleware(async () => undefined, true);
  const b = async (y) => fill(y, inner);
  fill(app, outer, { onWarning }).command('a', '', async (y) =>
    y.command('b', '', b, () => handler(outer.depth, inner.size)),
  );
  await app.parse();
  expect(handler.mock.calls).toEqual([[1, 2]]);
  expect(onWarning).toHaveBeenCalledTimes(1);
});

test("a builder's object counts only for its own command", () => {
  class Needy {
    @Flag({ required: true }) token = '';
  }
  const app = hostApp()
    .strict()
    .command('a', '', (y) => fill(y, new Needy()))
    .command('b', '');
  expect(app.parseSync('a --token t')._).toEqual(['a']);
  expect(app.parseSync('b')._).toEqual(['b']);
});

describe('a second parse leaves nothing over from the first', () => {
  test.each([
    ['at the top', (app, config) => fill(app, config).command('go', '')],
    ['in a builder', (app, config) => app.command('go', '', (y) => fill(y, config))],
  ])('%s', (_, setUp) => {
    const config = new Config();
    const app = setUp(hostApp().strict(), config);
    app.parseSync('go -p 1 -d -vv --tags a');
    config.tags.push('pushed');
    app.parseSync('go -o x');
    expect(config).toEqual({ ...new Config(), out: 'x' });
  });

  test('a command gets a fresh instance', () => {
    const { runs, go } = recorder();
    const app = hostApp().command(go);
    app.parseSync('go --size 2');
    app.parseSync('go');
    expect(runs.map(({ size }) => size)).toEqual([2, 1]);
  });

  test('nor does getHelp get in the way', async () => {
    const config = new Config();
    const app = fill(hostApp(), config);
    await app.getHelp();
    app.parseSync('-p 1');
    expect(config.listenPort).toBe(1);
  });
});

describe("failures go through the app's own handling", () => {
  test.each(['go --size x', 'go --unknown', 'go --size', 'go --checked'])(
    '%s never runs the command',
    (line) => {
      const build = () => {
        const { runs, go } = recorder();
        const app = yargs(words(line))
          .exitProcess(false)
          .strict()
          .boolean('checked')
          .check((argv) => !argv.checked);
        return { runs, app: app.command(go) };
      };
      const [returning, throwing, off, calling] = [build(), build(), build(), build()];
      const [onFail, callback] = [jest.fn(), jest.fn()];

      returning.app.fail(onFail).parseSync();
      expect(onFail).toHaveBeenCalled();
      expect(() =>
        throwing.app
          .fail(() => {
            throw new Error('mine');
          })
          .parseSync(),
      ).toThrow('mine');
      expect(() => off.app.fail(false).parseSync()).toThrow();
      calling.app.parseSync(line, {}, callback);
      expect(callback).toHaveBeenCalledWith(
        expect.anything(),
        expect.anything(),
        expect.stringContaining('--size'),
      );
      expect([returning, throwing, off, calling].flatMap(({ runs }) => runs)).toEqual([]);
    },
  );

  test('.fail gets the message and the ConfigError, once', () => {
    const onFail = jest.fn();
    fill(fill(yargs(['--a', 'x']).fail(onFail), { a: 1 }), { b: 1 }).parseSync();
    expect(onFail.mock.calls).toEqual([
      ['-a: expected a number such as 42 or 0.5, got "x"', expect.any(ConfigError), expect.anything()],
    ]);
  });

  test('a flag without its value leaves the object unchanged, inside a command too', () => {
    const config = new Config();
    expect(() => fill(hostApp('go -p 1 --out'), config).command('go', '').parseSync()).toThrow('out');
    expect(config).toEqual(new Config());
  });

  test('a command runs again after a failure', () => {
    const { runs, go } = recorder();
    const app = yargs([]).strict().fail(noop).command(go);
    app.parseSync('go --unknown');
    app.parseSync('go');
    expect(runs).toHaveLength(1);
  });

  test('what an asynchronous run throws reaches the app without help', async () => {
    const boom = new Error('boom');
    class Go {
      run = () => Promise.reject(boom);
    }
    const printed = jest.spyOn(console, 'error').mockImplementation(noop);
    expect(await rejectionOf(yargs(['go']).exitProcess(false).command(command(Go)).parseAsync())).toBe(boom);
    expect(printed.mock.calls.flat()).toEqual([boom]);
    printed.mockRestore();
  });

  test.each(['--help', '--version', 'go --help', 'completion', '--get-yargs-completions app go'])(
    '%s reads nothing and reports nothing',
    (line) => {
      const { runs, go } = recorder();
      const [onFail, callback] = [jest.fn(), jest.fn()];
      const app = yargs([]).version('1').completion().fail(onFail).command(go);
      fill(app, new Config(), { envPrefix: '', env: { LISTEN_PORT: 'junk' } }).parseSync(
        words(line),
        {},
        callback,
      );
      expect(callback).toHaveBeenCalled();
      expect([...onFail.mock.calls, ...runs]).toEqual([]);
    },
  );
});

describe('a clash with a flag of the app', () => {
  const OPTIONS = [
    ['out', { type: 'string' }],
    ['listenPort', { type: 'number' }],
    ['other', { alias: 'p' }],
    ['d', { type: 'boolean' }],
    ['tags', { array: true }],
    ['out', { default: 'x' }],
  ];

  test.each(OPTIONS)('%s %j, defined before', (name, definition) => {
    expect(() => fill(hostApp().option(name, definition), new Config())).toThrow(
      /^Config\.\w+: the app already has -/,
    );
  });

  test.each(OPTIONS)('%s %j, defined after', (name, definition) => {
    const app = fill(hostApp('go'), new Config()).command('go', '', (y) => y.option(name, definition));
    expect(() => app.parseSync()).toThrow(DefinitionError);
  });

  test.each([
    [
      'the same object twice',
      () => fill(fill(hostApp(), new Config()), new Config()),
      /already has --listen-port/,
    ],
    ['version', () => fill(hostApp(), { version: '' }), /already has --version/],
    ['a negated form', () => fill(hostApp().boolean('cache'), { noCache: false }), /boolean-negation/],
    ['a value flag that starts with no', () => fill(hostApp(), { noProxy: '' }), /boolean-negation/],
    [
      'a dotted name',
      () => fill(hostApp().string('db'), { db: { host: '' } }, { renamer: (n) => n.replace('-', '.') }),
      /dot-notation/,
    ],
  ])('%s', (_, action, message) => {
    expect(thrownBy(action)).toBeInstanceOf(DefinitionError);
    expect(action).toThrow(message);
  });

  test('the app may add an alias to our flag', () => {
    const settings = { host: '' };
    fill(hostApp('-H x'), settings).alias('H', 'host').parseSync();
    expect(settings.host).toBe('x');
  });
});

describe('parser settings', () => {
  class Full extends Config {
    @Flag({ name: 'my-db.max-conn' }) conn = 1;
    @Flag() noCache = false;
    @Positional() files: string[] = [];
  }
  const LINE =
    '--listen-port 010 --dry-run=yes -v -v -o 1.10 --tags a --tags b --my-db.max-conn 2 --no-cache 1.10 -- -x';
  const load = (settings, line = LINE, target: object = new Full()) =>
    viaFill(target, line, {}, (app) => app.strict().parserConfiguration(settings));

  test.each([
    ...[
      'boolean-negation',
      'camel-case-expansion',
      'dot-notation',
      'flatten-duplicate-arrays',
      'greedy-arrays',
      'parse-numbers',
      'parse-positional-numbers',
      'short-option-groups',
    ].map((name) => ({ [name]: false })),
    ...[
      'combine-arrays',
      'halt-at-non-option',
      'nargs-eats-options',
      'populate--',
      'set-placeholder-key',
      'sort-commands',
      'strip-aliased',
      'strip-dashed',
      'unknown-options-as-args',
    ].map((name) => ({ [name]: true })),
    { 'negation-prefix': 'not-' },
    { 'strip-aliased': true, 'strip-dashed': true },
  ])('%j works', (settings) => {
    expect({ ...load(settings) }).toEqual({
      listenPort: 10,
      dryRun: true,
      verbose: 2,
      out: '1.10',
      tags: ['a', 'b'],
      labels: {},
      conn: 2,
      noCache: true,
      files: settings['halt-at-non-option'] ? ['1.10', '--', '-x'] : ['1.10', '-x'],
    });
    expect(load(settings, '')).toEqual(new Full());
  });

  test.each([
    ['duplicate-arguments-array', false],
    ['parse-positional-numbers', true],
  ])('%s: %p would lose input, and is named, even if set later', (name, value) => {
    expect(() => load({ [name]: value })).toThrow(new RegExp(`"${name}" setting`));
    expect(() =>
      fill(hostApp(LINE), new Full())
        .parserConfiguration({ [name]: value })
        .parseSync(),
    ).toThrow(DefinitionError);
  });

  test('they are no obstacle to fields that they do not harm', () => {
    expect(load({ 'duplicate-arguments-array': false }, '--a 1 --a 2', { a: 0 })).toEqual({ a: 2 });
    expect(load({ 'boolean-negation': false }, '--no-proxy x', { noProxy: '' })).toEqual({ noProxy: 'x' });
    expect(load({ 'negation-prefix': 'not-' }, '--not-on', { on: true })).toEqual({ on: false });
  });
});

describe("the app's own sources", () => {
  test('variables from .env() are converted like ours, and named', () => {
    const load = (env, line = '') =>
      withProcessEnv(env, () => viaFill(Config, line, {}, (app) => app.env('HOSTED')));
    const config = load({
      HOSTED_DRY_RUN: 'yes',
      HOSTED_VERBOSE: '3',
      HOSTED_TAGS: 'a,b',
      HOSTED_LISTEN_PORT: '',
    });
    expect(config).toMatchObject({ dryRun: true, verbose: 3, tags: ['a', 'b'], listenPort: 80 });
    expect(load({ HOSTED_DRY_RUN: 'yes' }, '--no-dry-run').dryRun).toBe(false);
    expect(problemsOf(() => load({ HOSTED_LISTEN_PORT: 'x' }))).toEqual([
      expect.stringMatching(/^HOSTED_LISTEN_PORT: /),
    ]);
  });

  const content = {
    listenPort: 1,
    'dry-run': 'yes',
    verbose: 2,
    out: 5,
    tags: ['a,b', 7],
    labels: { 'x-y': true },
  };

  test.each([
    ['an object', (app) => app.config(content), ''],
    ['a file', (app) => app.config('settings', () => content), `--settings ${file('host.json', '{}')}`],
  ])('values from .config() with %s are converted, and rank below variables', (_, setUp, line) => {
    const config = viaFill(Config, line, { envPrefix: 'App', env: { APP_LISTEN_PORT: '2' } }, setUp);
    expect({ ...config }).toEqual({
      listenPort: 2,
      dryRun: true,
      verbose: 2,
      out: '5',
      tags: ['a,b', '7'],
      labels: { 'x-y': 'true' },
    });
    expect(explain(config)[0].overrides).toMatchObject([{ kind: 'file' }]);
  });

  test.each([{ listenPort: 1.5 }, { out: { a: 1 } }, { out: 2 ** 60 }, { tags: [{}] }])(
    '%j is a problem',
    (bad) => {
      expect(problemsOf(() => viaFill(Config, '', {}, (app) => app.config(bad)))).toHaveLength(1);
    },
  );
});

describe('the words behind a switch', () => {
  test('come from the app, and not from process.argv or the option args', () => {
    jest.replaceProperty(process, 'argv', ['node', 'app', '--dry-run=yes']);
    expect(viaFill(Config, '--dry-run=no', { args: ['--dry-run=yes'] }).dryRun).toBe(false);
    expect(viaFill(Config, '--dry-run=yes').dryRun).toBe(true);
    jest.restoreAllMocks();
  });

  test('-ofile is refused, since the app reads it as five flags', () => {
    expect(problemsOf(() => viaFill(Config, '-ofile', {}, (app) => app))).toEqual([
      '--out: needs a space between -o and its value',
    ]);
  });
});

test('choices complete in a host app, and yargs does not check them', async () => {
  class Pick {
    @Flag({ choices: [1, 2] }) sizes: number[] = [1];
  }
  expect(await fill(hostApp(), new Pick()).getCompletion(['--sizes', ''])).toEqual(['1', '2']);
  expect(viaFill(Pick, '--sizes 2,1').sizes).toEqual([2, 1]);
});

describe('the object is filled', () => {
  test('after getHelp() on an app with a default command', async () => {
    const app = hostApp('--port 1').command('$0', '', noop, noop);
    await app.getHelp();
    const config = new Client();
    fill(app, config).parseSync();
    expect(config.port).toBe(1);
  });

  test("in a default command's builder, which help runs too", async () => {
    const config = new Client();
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
    const [config, copy] = [new Client(), new Copy()];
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

describe("an alias that joins our flag to one of the app's", () => {
  describe.each([
    ['v', 'version'],
    ['version', 'v'],
    ['d', 'help'],
    ['d', 'verbose'],
  ])('.alias(%p, %p)', (name, alias) => {
    test.each(['--verbose --debug', ''])('is a mistake with %p', (line) => {
      const app = fill(hostApp().version('1'), new Client()).alias(name, alias);
      expect(() => app.parseSync(words(line), {}, noop)).toThrow(DefinitionError);
      expect(() =>
        viaParse(Client, line, { version: '1', configure: (own) => own.alias(name, alias) }),
      ).toThrow(DefinitionError);
    });
  });
});

test("a key under a dotted flag's first part is rejected only in a strict app", () => {
  class Config {
    @Flag({ name: 'db.host' }) host = '';
  }
  expect(viaFill(Config, '--db.host a --db.other b', {}, (app) => app).host).toBe('a');
  for (const method of ['strict', 'strictOptions'])
    expect(problemsOf(() => viaFill(Config, '--db.other b', {}, (app) => app[method]()))).toEqual([
      'unknown flag --db.other',
    ]);
});

test('a positional field with demandOption gets the error of yargs, unless a source sets it', () => {
  class Config {
    @Positional({ demandOption: true, env: 'FILE' }) file = '';
  }
  expect(() => viaFill(Config)).toThrow('Not enough non-option arguments: got 0, need at least 1');
  expect(viaFill(Config, '', { env: { FILE: 'a' } }).file).toBe('a');
});

test("an alias of ours that later becomes the app's version flag is a mistake", () => {
  expect(() => fill(hostApp(), new Client()).version('v', '', '1').parseSync('--verbose', {}, noop)).toThrow(
    DefinitionError,
  );
});

test.each(['-5s', '-1.5h'])('a positional %s that the app reads as flags is not lost silently', (word) => {
  const load = (line) => viaFill(Copy, `--token t ${line}`, {}, (app) => app);
  expect(problemsOf(() => load(word))).toEqual([
    'the app reads an argument such as -5s as flags; put -- before it',
  ]);
  expect([load(`-- ${word}`).src, load('-5').src]).toEqual([word, '-5']);
});

test.each([
  ['at once', (inner, config) => fill(inner, config)],
  ['after an await', (inner, config) => Promise.resolve().then(() => fill(inner, config))],
])(
  "a default command's builder that fills %s keeps its flags to itself, however often help is shown",
  async (_, add) => {
    const config = new Client();
    const app = hostApp()
      .strict()
      .command('$0', '', (inner) => add(inner, config), noop)
      .command('other', '');
    expect([await app.getHelp(), await app.getHelp()]).toEqual(
      Array(2).fill(expect.stringContaining('--port')),
    );
    await app.parse('--port 1');
    expect(config.port).toBe(1);
    expect(() => app.parseSync('other --port 1')).toThrow('Unknown argument');
  },
);

test('an object that is added between two calls of getHelp is filled', async () => {
  const app = hostApp('--port 1').command('$0', '', noop, noop);
  await app.getHelp();
  const config = new Client();
  await fill(app, config).getHelp();
  app.parseSync();
  expect(config.port).toBe(1);
});
