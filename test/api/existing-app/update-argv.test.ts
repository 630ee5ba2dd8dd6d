import { describe, expect, jest, test } from '@jest/globals';
import {
  Command,
  command,
  ConfigError,
  dotRenamer,
  Duration,
  explain,
  fill,
  Flag,
  Group,
  Positional,
  types,
} from 'flagfill';
import yargs from 'yargs';
import { hostApp, problemsOf, unwrapped, withProcessEnv, words } from '../../support/programs.js';

class Db {
  @Flag() host = 'localhost';
  @Flag() maxConn = 5;
}
class Config {
  @Flag({ name: 'listen-port', alias: 'p', type: types.port }) port = 80;
  @Flag() dryRun = false;
  @Flag() tags: string[] = [];
  @Flag({ type: String }) grep?: string;
  @Flag() wait = Duration.parse('1s');
  @Group() db = new Db();
}
const noop = () => undefined;
const updated = (line, config: object = new Config(), options = {}) =>
  fill(hostApp(line).strict(), config, { env: {}, ...options });

describe('updateArgv', () => {
  test('puts typed values and defaults under every name, and each top-level field under its key', () => {
    const config = new Config();
    const argv = updated('-p 1 --dry-run=yes --tags a --db-max-conn 6', config).parseSync();
    expect(argv).toStrictEqual({
      ...{ _: [], $0: 'app', 'listen-port': 1, listenPort: 1, p: 1, port: 1, 'dry-run': true, dryRun: true },
      ...{ tags: ['a'], wait: Duration.parse('1s'), db: config.db },
      ...{ 'db-host': 'localhost', dbHost: 'localhost', 'db-max-conn': 6, dbMaxConn: 6 },
    });
    expect(argv.db).toBe(config.db);
  });

  test('without it, argv keeps the text', () => {
    expect(updated('--tags a', new Config(), { updateArgv: false }).parseSync()).toEqual({
      _: [],
      $0: 'app',
      tags: 'a',
    });
  });

  test("a group with dotted flags shares its object with the app's own", () => {
    const app = updated('--db.user me --db.max.conn 2', { db: new Db() }, { renamer: dotRenamer() });
    expect(app.string('db.user').parseSync().db).toEqual({
      user: 'me',
      host: 'localhost',
      max: { conn: 2 },
      maxConn: 2,
    });
  });

  test('an optional group that is off leaves no key, and a prefix is the key of the whole object', () => {
    class Outer {
      @Group({ type: Db, optional: true }) db?: Db;
    }
    expect(updated('', new Outer()).parseSync()).toEqual({ _: [], $0: 'app' });
    expect(updated('--x-a 2', { a: 1 }, { prefix: 'x' }).parseSync()).toMatchObject({ x: { a: 2 }, xA: 2 });
  });

  test("a strict app still refuses a flag that only looks like a field's key", () => {
    expect(() => updated('--port 1').parseSync()).toThrow('Unknown argument: port');
  });

  test("a key that is the app's own option is left to that option", () => {
    expect(updated('--port 3').number('port').parseSync()).toMatchObject({ port: 3, 'listen-port': 80 });
  });

  test("the app's checks and rules see the values", () => {
    const build = (line, env = {}) =>
      updated(line, { low: 0, high: 0, name: '' }, { envPrefix: 'App', env }).check(
        ({ low, high }) => low <= high,
      );
    expect(() => build('--low 10 --high 9').parseSync()).toThrow('Argument check failed');
    expect(build('', { APP_NAME: 'n' }).demandOption('name').parseSync().name).toBe('n');
  });

  test('a wrong value is one ConfigError, and nothing else seems to be missing', () => {
    const [config, onFail] = [new Config(), jest.fn()];
    const app = yargs(words('-p x --tags a'))
      .strict()
      .demandOption('grep')
      .implies('tags', 'wait')
      .fail(onFail);
    fill(app, config, { envPrefix: '', env: { GREP: 'g' } }).parseSync();
    expect(onFail.mock.calls.map(([, error]) => error)).toEqual([expect.any(ConfigError)]);
    expect(config).toEqual(new Config());
  });

  test('works for a command, its positionals, and beside skipValidation', () => {
    let seen;
    @Command()
    class Copy {
      @Positional() sourceFile = '';
      @Flag() size = 1;
      run = ({ argv }) => void (seen = argv);
    }
    hostApp('copy 1.10').strict().command(command(Copy)).parseSync();
    expect(seen).toEqual({ _: ['copy'], $0: 'app', 'source-file': '1.10', sourceFile: '1.10', size: 1 });
    const app = updated('--init -p 1').option('init', { boolean: true, skipValidation: true });
    expect(app.parseSync()).toMatchObject({ p: 1, port: 1, tags: [] });
  });
});

describe('the order of calls', () => {
  test.each([false, true])(
    'early middleware and coerce come first, wherever they are added (updateArgv: %p)',
    async (updateArgv) => {
      const config = { port: 80, name: '' };
      const app = fill(hostApp('go --name n'), config, { updateArgv })
        .middleware(async (argv) => void (argv.port = 1), true)
        .command('go', '', (inner) => inner.coerce('name', (name) => name.toUpperCase()), noop);
      await app.parse();
      expect(config).toEqual({ port: 1, name: 'N' });
    },
  );

  test("a builder's default ranks as the app's config, and help shows it", async () => {
    const build = (line, config, env = {}) =>
      fill(hostApp(line), config, { envPrefix: '', env }).command(
        'go',
        '',
        (inner) => inner.default('port', 1),
        noop,
      );
    const [plain, beaten] = [{ port: 80 }, { port: 80 }];
    build('go', plain).parseSync();
    build('go', beaten, { PORT: '2' }).parseSync();
    expect([plain.port, beaten.port, explain(plain)[0].source.name]).toEqual([1, 2, "the app's config"]);
    expect(unwrapped(await build('go', { port: 80 }).getHelp())).toContain('[default: 1]');
  });
});

describe("the app's sources reach a positional", () => {
  class Serve {
    @Positional({ type: String }) dataFile!: string;
  }
  const load = (line, content, env = {}) => {
    const serve = new Serve();
    withProcessEnv(env, () => fill(hostApp(line).strict().env('HP').config(content), serve).parseSync());
    return serve.dataFile;
  };

  test.each([
    ['', { dataFile: '1.10' }, {}, '1.10'],
    ['', { 'data-file': 'config' }, { HP_DATA_FILE: '007' }, '007'],
    ['word', { dataFile: 'config' }, {}, 'word'],
  ])('%j with %j and %j', (line, content, env, expected) => {
    expect(load(line, content, env)).toBe(expected);
  });

  test('and without them it is still required', () => {
    expect(problemsOf(() => load('', {}))).toEqual(['<data-file> is required']);
  });
});
