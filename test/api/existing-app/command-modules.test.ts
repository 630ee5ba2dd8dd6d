import {
  Command,
  command,
  ConfigError,
  Duration,
  fill,
  Flag,
  Group,
  Positional,
  reveal,
  toYargs,
  types,
} from 'flagfill';
import { dataSource } from 'flagfill/core';
import { toJsonSchema, toMarkdown } from 'flagfill/docs';
import { fromYargs } from 'flagfill/migrate';
import * as flagfill from 'flagfill';
import yargs from 'yargs';
import {
  hostApp,
  helpOf,
  outputOf,
  problemsOf,
  rejectionOf,
  thrownBy,
  unwrapped,
  viaParse,
  viaRun,
} from '../../support/programs.js';

const ran = [];
beforeEach(() => void (ran.length = 0));

class Pool {
  @Flag({ max: 9 }) size = 1;
}

@Command('Serve files')
class Serve {
  @Positional() port = 80;
  @Flag() wait = Duration.parse('5m');
  @Flag({ append: true }) tags = ['base'];
  @Flag({ type: String, secret: true }) token;
  @Group() pool = new Pool();
  run() {
    ran.push(reveal({ ...this }));
  }
}

describe('a value that middleware changes', () => {
  const withMiddleware = (change, line = 'serve') => {
    hostApp(line).middleware(change).command(command(Serve)).parseSync();
    return ran[0];
  };

  test('is converted and copied onto the instance', () => {
    const seen = withMiddleware(() => ({ port: '81', wait: '1h', token: 'abc' }));
    expect([seen.port, String(seen.wait), seen.token]).toEqual([81, '1h0m0s', 'abc']);
  });

  test('replaces a list as a whole, and may be inside a group', () => {
    const change = (argv) => {
      argv.tags.push('c');
      argv.pool.size = '3';
    };
    expect(withMiddleware(change, 'serve --tags b')).toMatchObject({
      tags: ['base', 'b', 'c'],
      pool: { size: 3 },
    });
  });

  test('is checked, and the command then does not run', () => {
    expect(problemsOf(() => withMiddleware(() => ({ poolSize: 10 })))).toEqual([
      expect.stringMatching(/^argv.pool.size: expected at most 9/),
    ]);
    expect(ran).toEqual([]);
  });

  test('goes back to its default if it is unset, but not if an alias is removed', () => {
    const change = (argv) => {
      argv.port = undefined;
      delete argv['pool-size'];
    };
    expect(withMiddleware(change, 'serve 1 --pool-size 2')).toMatchObject({ port: 80, pool: { size: 2 } });
  });

  test('is copied under parse too', () => {
    const configure = (app) => app.middleware(() => ({ port: 2 }));
    expect(viaParse({ port: 1 }, '', { configure }).port).toBe(2);
  });
});

describe('the module', () => {
  test('runs with the values of a builder that replaces its own', () => {
    const module = command(Serve);
    module.builder = (app) => app.positional('port', { type: 'number' }).option('wait', { default: '1s' });
    hostApp('serve 81').command(module).parseSync();
    expect([ran[0].port, String(ran[0].wait)]).toEqual([81, '1s']);
  });

  test('has a handler that can be called alone, or wrapped', () => {
    const module = command(Serve);
    module.handler({ port: 1 });
    expect(thrownBy(() => module.handler({ port: 'x' }))).toBeInstanceOf(ConfigError);
    hostApp('serve')
      .command({ ...module, handler: (argv) => module.handler({ ...argv, port: 2 }) })
      .parseSync();
    expect(ran).toMatchObject([{ port: 1 }, { port: 2 }]);
  });

  test('takes middlewares', () => {
    hostApp('serve')
      .command(Object.assign(command(Serve), { middlewares: [() => ({ port: 3 })] }))
      .parseSync();
    expect(ran).toMatchObject([{ port: 3 }]);
  });
});

describe('builder', () => {
  @Command({
    name: 'db',
    builder: async (app) => app.command('$0 <table>', '', {}, ({ table }) => ran.push(table)),
  })
  class Db {}

  test('may be asynchronous, and may add commands that stay in yargs', async () => {
    await hostApp('db users').command(command(Db)).parse();
    expect(ran).toEqual(['users']);
  });

  test('is a definition error under run, for the root and for a subcommand', async () => {
    @Command({ subcommands: [Db] })
    class Tool {}
    for (const root of [Db, Tool])
      expect((await rejectionOf(viaRun(root, 'db'))).message).toMatch(
        /^Db: builder .* use the option configure/,
      );
  });
});

describe('a command named $0', () => {
  @Command({ name: '$0', describe: 'Build it' })
  class Build {
    @Positional() target = 'all';
    @Flag() jobs = 1;
    run() {
      ran.push({ ...this });
    }
  }
  @Command({ subcommands: [Build, Serve] })
  class Tool {}
  const sources = [dataSource('test', { jobs: 4, serve: { port: 1 } })];

  test('runs by default, and has its keys at the top of a config file', async () => {
    await viaRun(Tool, 'docs', { sources });
    await viaRun(Tool, 'serve', { sources });
    hostApp('serve')
      .command([Build, Serve].map((each) => command(each, { sources })))
      .parseSync();
    expect(ran).toMatchObject([{ target: 'docs', jobs: 4 }, { port: 1 }, { port: 1 }]);
    expect(Object.keys(toJsonSchema(Tool).properties)).toEqual(expect.arrayContaining(['jobs', 'serve']));
  });

  test('shows no $0', async () => {
    const help = outputOf(await rejectionOf(viaRun(Tool, '--help')));
    expect(unwrapped(help)).toContain('app [target] Build it [default]');
    expect(help + toMarkdown(Tool)).not.toContain('$0');
  });
});

test('an unknown subcommand is an error in an app that is not strict, and comes without an error object', () => {
  @Command({ subcommands: [Serve] })
  class Web {}
  const failures = [];
  yargs(['web', 'sevre'])
    .fail((...given) => failures.push(given.slice(0, 2)))
    .command(command(Web))
    .parseSync();
  expect(failures).toEqual([['unknown command "sevre"; did you mean serve?', undefined]]);
});

test("a leftover argument that follows a secret is masked in yargs' message", () => {
  const parse = () => hostApp('serve 1 --token two parts').strict().command(command(Serve)).parseSync();
  expect(thrownBy(parse).message).toBe('Unknown argument: [redacted]');
});

test('an app that puts off the check of required options still rejects a missing one', () => {
  class Sign {
    @Flag({ demandOption: true }) apiKey = '';
    @Flag() retries = 1;
  }
  const sign = new Sign();
  const app = fill(hostApp('--retries 2'), sign);
  const validation = app.getInternalMethods().getValidationInstance();
  const { requiredArguments } = validation;
  let demanded;
  validation.requiredArguments = (_, given) => void (demanded = given);
  const argv = app.parseSync();
  expect(sign.retries).toBe(2);
  expect(() => requiredArguments(argv, demanded)).toThrow('Missing required argument: api-key');
});

test('a wrong value from a variable is not reported as a missing option', () => {
  class Config {
    @Flag({ demandOption: true, env: 'PORT' }) port = 0;
  }
  const parse = () => fill(hostApp(), new Config(), { env: { PORT: 'x' } }).parseSync();
  expect(problemsOf(parse)).toEqual([expect.stringMatching(/^PORT: expected a number/)]);
});

test('coerce in configure applies to a counter, a boolean with a value and a positional argument', () => {
  class Config {
    @Flag({ type: 'count' }) v = 0;
    @Flag() debug = false;
    @Positional() file = '';
  }
  const configure = (app) =>
    app.coerce({ v: (v) => v * 10, debug: (debug) => !debug, file: (file) => `./${file}` });
  expect({ ...viaParse(Config, '-vv --debug=true a', { configure }) }).toEqual({
    v: 20,
    debug: false,
    file: './a',
  });
});

test('a coerce that the builder gives with .positional() is called, and its error does not show a secret', () => {
  const parseWith = (coerce) => {
    @Command({ name: 'login', builder: (app) => app.positional('token', { describe: 'Token', coerce }) })
    class Login {
      @Positional({ secret: true }) token;
      run() {
        ran.push(this.token.reveal());
      }
    }
    hostApp('login hunter2').strict().command(command(Login)).parseSync();
  };
  parseWith((token) => token.toUpperCase());
  expect(ran).toEqual(['HUNTER2']);
  const error = thrownBy(() =>
    parseWith((token) => {
      throw new Error(`bad ${token}`);
    }),
  );
  expect(error.message).toBe('bad [redacted]');
});

test('a Duration default has one spelling', async () => {
  expect(unwrapped(await fill(hostApp(), new Serve()).getHelp())).toContain('[default: 5m]');
  expect(helpOf(Serve)).toContain('[default: 5m]');
});

test('a field named run gets an error that names the clash', () => {
  class Job {
    @Flag() run = false;
  }
  expect(() => hostApp('job').command(command(Job)).parseSync()).toThrow(/^Job.run: hides .* name: 'run'/);
});

test('asking for help inside configure is a definition error', () => {
  expect(() => viaParse({}, '', { configure: (app) => app.showHelp() })).toThrow(
    'configure: help exists only',
  );
});

describe('toYargs', () => {
  class Config {
    @Flag({ alias: 'p', type: types.port }) listenPort = 80;
    @Flag({ choices: ['fast', 'safe'] }) mode = 'safe';
    @Flag({ required: true }) user = '';
    @Flag() wait = Duration.parse('5m');
    @Flag() tags = ['a'];
    @Flag() color = true;
    @Flag({ type: 'count' }) verbose = 0;
    @Flag({ type: Number, secret: true }) pin;
    @Positional() version2 = '1.0';
    @Positional({ type: types.list(Number) }) rest = [];
  }
  function parse(line, env = {}) {
    const { options, positionals } = toYargs(Config, { envPrefix: 'App', env });
    const builder = (app) =>
      Object.entries(positionals).reduce((each, pair) => each.positional(...pair), app);
    return hostApp(line).strict().options(options).command('$0 [version2] [rest..]', '', builder).parseSync();
  }

  test('gives defaults', () => {
    expect(parse('--user me')).toMatchObject({
      listenPort: 80,
      p: 80,
      mode: 'safe',
      tags: ['a'],
      color: true,
      verbose: 0,
      version2: '1.0',
      rest: [],
    });
  });

  test('gives converted values from flags, arguments and variables', () => {
    const argv = parse('1.10 2 3 -p 81 --tags x,y --tags z --no-color --verbose --verbose', {
      APP_USER: 'me',
      APP_WAIT: '1s',
      APP_LISTEN_PORT: '1',
      APP_PIN: '7',
    });
    expect(argv).toMatchObject({
      'listen-port': 81,
      user: 'me',
      tags: ['x', 'y', 'z'],
      color: false,
      verbose: 2,
      version2: '1.10',
      rest: [2, 3],
    });
    expect([argv.wait, argv.pin.reveal()]).toEqual([Duration.parse('1s'), 7]);
  });

  test.each([
    ['', 'Missing required argument: user'],
    ['--user me -p 80a', '--listen-port: expected an integer'],
    ['--user me --mode slow', '--mode: expected one of fast, safe'],
    ['--user me --user you', '--user: give it only once'],
    ['--user me --pin hunter2', /^--pin: (?!.*hunter2)/],
  ])('rejects %p', (line, message) => {
    expect(() => parse(line)).toThrow(message);
  });

  test.each([
    [{}, { sources: [dataSource('test', {})] }],
    [
      new (class {
        validate() {}
      })(),
      {},
    ],
    [
      flagfill.decorate(
        class {
          a = '';
          b = '';
        },
        { a: Flag({ conflicts: 'b' }), b: Flag() },
      ),
      {},
    ],
  ])('names fill for what a definition cannot express (%#)', (target, options) => {
    expect(() => toYargs(target, options)).toThrow(/toYargs cannot express .*; use fill/);
  });
});

test('fromYargs writes a command that behaves as the module does', () => {
  const module = {
    command: 'copy <source> [count] [label] [more..]',
    aliases: ['cp'],
    describe: 'Copy files',
    builder: (app) =>
      app
        .positional('source', { type: 'string', describe: 'From' })
        .positional('count', { type: 'number', default: 1 })
        .option('force', { type: 'boolean' })
        .epilogue('The end'),
  };
  const { source, stays } = fromYargs(module, { syntax: 'decorate' });
  expect(Object.keys(stays)).toEqual(['label', 'more', '.epilogue()']);
  const code = source.replace(/^import (.*) from .*/, 'const $1 = flagfill;').replace('export ', '');
  const Copy = new Function('flagfill', `${code}; return CopyCommand;`)(flagfill);
  Copy.prototype.run = function () {
    ran.push({ ...this });
  };
  hostApp('cp a 2 x b --force').strict().command(command(Copy)).parseSync();
  expect(ran).toEqual([{ source: 'a', count: 2, label: 'x', more: ['b'], force: true }]);
  const helpFrom = (each) => {
    let help;
    hostApp()
      .command(each)
      .parse('copy --help', (_, __, output) => (help = output));
    return help;
  };
  expect(`${helpFrom(command(Copy))}\n\nThe end`).toBe(helpFrom(module));
  expect(fromYargs(module).source).toContain(
    "@Command({ name: 'copy', aliases: ['cp'], describe: 'Copy files' })",
  );
});
