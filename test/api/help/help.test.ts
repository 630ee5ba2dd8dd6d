import { describe, expect, test } from '@jest/globals';
import { Command, Duration, fill, Flag, Group, LogLevel, Positional, toYargs, types } from 'flagfill';
import { configFile } from 'flagfill/files';
import { Copy } from '../../support/client.js';
import { oneField } from '../../support/one-field.js';
import {
  helpOf,
  hostApp,
  outputOf,
  problemsOf,
  rejectionOf,
  thrownBy,
  unwrapped,
  viaParse,
  viaRun,
  withProcessEnv,
} from '../../support/programs.js';
import { file } from '../../support/scratch.js';

class Db {
  @Flag('The [url] of the [main database]') url = '';
}
class Config {
  @Positional({ usage: 'What to serve', type: String }) root!: string;
  @Flag({ usage: 'How long to wait', alias: 't' }) timeout = Duration.parse('5s');
  @Flag({ usage: 'Port', type: types.port, required: true }) port = 1;
  @Flag({ choices: ['a', 'b'] }) mode: 'a' | 'b' = 'a';
  @Flag({ deprecated: 'use --mode' }) fast = false;
  @Flag({ hidden: true }) internal = 1;
  @Flag({ usage: 'API key', envOnly: true }) key = '';
  @Group({ title: 'Database' }) db = new Db();
}

test('help is that of yargs, with what each flag needs', () => {
  const help = helpOf(Config, { envPrefix: 'App', usage: 'Serves files', version: '1.2.3' });
  expect(help).toBe(
    [
      'app [options] <root> Serves files',
      'Positionals: root What to serve [required]',
      'Options: -t, --timeout <duration> How long to wait (env APP_TIMEOUT) [default: 5s]',
      '--port <port> Port (env APP_PORT) [required]',
      '--mode <choice> (env APP_MODE) [choices: "a", "b"] [default: a]',
      '--fast (env APP_FAST) [deprecated: use --mode]',
      '--version Show version number -h, --help Show help',
      'Database: --db-url <url> The url of the [main database] (env APP_DB_URL)',
      'Environment: APP_KEY API key',
    ].join(' '),
  );
});

test.each([
  [{}, 0, '<number> [default: 0]'],
  [{}, ' padded\n', '[default: " padded\\n"]'],
  [{}, ['a', 'b'], '<string,...> [default: a,b]'],
  [
    { split: ';' },
    new Map([
      ['a', 1],
      ['b', 2],
    ]),
    '<key=number;...> [default: a=1;b=2]',
  ],
  [{ type: types.bytes }, 1536 * 1024, '[default: 1536KiB]'],
  [{ type: types.milliseconds }, 1500, '[default: 1.5s]'],
  [{ type: types.time('DD/MM/YYYY') }, new Date('2024-03-15'), '<DD/MM/YYYY> [default: 15/03/2024]'],
  [{}, new Date('2024-03-15T01:02:03Z'), '[default: 2024-03-15T01:02:03Z]'],
  [{}, LogLevel.parse('WARN'), '[default: warn]'],
  [{ type: types.count }, 0, '(may be repeated)'],
])('%p with %p shows %s', (options, initial, expected) => {
  expect(helpOf(oneField(options, initial))).toContain(expected);
});

test.each([[''], [[]], [{}]])('the empty default %p is not shown', (initial) => {
  expect(helpOf(oneField({}, initial))).not.toContain('default');
});

test('help works however broken the rest is, and shows nothing from it', () => {
  const options = {
    envPrefix: 'App',
    env: { APP_TIMEOUT: '77h', APP_PORT: 'junk' },
    sources: [configFile({ paths: [file('broken.json', '{')] })],
  };
  const help = unwrapped(outputOf(thrownBy(() => viaParse(Config, '--nope --timeout --help', options))));
  expect(help).toContain('[default: 5s]');
  expect(help).not.toMatch(/77h|junk/);
});

test('help after a parse still shows the declared default', async () => {
  const settings = viaParse({ host: 'declared' }, '', { envPrefix: '', env: { HOST: 'from-env' } });
  expect(await fill(hostApp(), settings).getHelp()).toContain('[default: "declared"]');
});

test('--version prints the version', () => {
  expect(outputOf(thrownBy(() => viaParse({ a: 1 }, '--version', { version: '1.2.3' })))).toBe('1.2.3');
});

test('configure has the last word on the app', () => {
  const configure = (app) =>
    app
      .alias('h', 'help')
      .epilogue('See the manual')
      .option('extra', { type: 'number', alias: 'e' })
      .check((argv) => argv.extra !== 13 || 'unlucky');
  expect(outputOf(thrownBy(() => viaParse({ a: 1 }, '-h', { configure })))).toContain('See the manual');
  expect(viaParse({ a: 1 }, '-e 5 --a 2', { configure })).toEqual({ a: 2 });
  expect(problemsOf(() => viaParse({ a: 1 }, '--extra 13', { configure }))).toEqual(['unlucky']);
});

describe('a program with 60 nested settings', () => {
  const leaves = () => ({
    interval: Duration.parse('10s'),
    enabled: true,
    retentionPolicyName: 'default',
    url: '',
  });
  const backends = () => ({
    influxdb: leaves(),
    prometheus: leaves(),
    statsd: leaves(),
    otlp: leaves(),
    s3: leaves(),
  });
  const settings = () => ({
    metrics: { backend: { config: backends() } },
    tracing: backends(),
    log: backends(),
  });
  const options = { envPrefix: 'App', usage: 'A long line of words about the program. '.repeat(4) };
  const definitions = Object.entries(toYargs(settings(), options).options);

  test.each([undefined, 60, 120])('at the width %p, no name is split and no word is lost', (width) => {
    const configure = width && ((app) => app.wrap(width));
    const help = outputOf(thrownBy(() => viaParse(settings(), '--help', { ...options, configure })));
    expect(definitions).toHaveLength(60);
    for (const [name, { describe }] of definitions) {
      expect(help).toMatch(new RegExp(`--(\\[no-])?${name}\\s`));
      expect(help).toContain(/\(env \S+/.exec(describe)[0]);
    }
    expect(unwrapped(help)).toBe(helpOf(settings(), options));
    const tooWide = help.split('\n').filter((line) => line.length > (width ?? 80));
    expect(tooWide.filter((line) => !/^ +(\(env )?\S+$/.test(line) || width !== 60)).toEqual([]);
  });
});

test('a long flag has its text below it, and the others keep their columns', () => {
  class Long {
    @Flag({ usage: 'How often\nor seldom', alias: 'i' }) metricsBackendConfigInfluxdbInterval =
      Duration.parse('1s');
    @Flag('Pack it') gzip = true;
  }
  expect(outputOf(thrownBy(() => viaParse(Long, '-h', { envPrefix: 'A' }))).split('\n')).toEqual([
    'app [options]',
    '',
    'Options:',
    '  -i, --metrics-backend-config-influxdb-interval <duration>',
    '                   How often',
    '                   or seldom (env A_METRICS_BACKEND_CONFIG_INFLUXDB_INTERVAL)',
    '                                                                   [default: 1s]',
    '      --[no-]gzip  Pack it (env A_GZIP)                          [default: true]',
    '  -h, --help       Show help',
  ]);
});

test("in a host app our flags say their type once, and the app's are left alone", async () => {
  const build = (settings = {}) =>
    hostApp().wrap(null).parserConfiguration(settings).option('own', { type: 'string', describe: '<x> Own' });
  const settings = { wait: Duration.parse('1s'), gzip: true };
  const app = fill(build(), settings);
  expect(unwrapped(await app.getHelp())).toContain(
    '--own <x> Own [string] --wait <duration> [default: 1s] --gzip [boolean] [default: true]',
  );
  const wrapped = await fill(hostApp(), settings, { envPrefix: 'App' }).getHelp();
  expect(wrapped).toContain('(env APP_WAIT)');
  expect(wrapped).not.toMatch(/\[string]|\u00a0/);
  expect(app.parseSync('--wait 0').wait).toEqual(Duration.parse('0'));
  expect(await fill(build({ 'boolean-negation': false }), settings).getHelp()).toContain(
    '[boolean] [default: true]',
  );
});

describe('asking for help', () => {
  const ran = [];
  @Command('Deploy it')
  class Deploy {
    @Flag() version = '';
    @Flag({ alias: 'h' }) host = '';
    run = () => void ran.push({ version: this.version, host: this.host });
  }
  @Command({ usage: 'Run it', subcommands: [Deploy] })
  class Release {}
  @Command({ subcommands: [Release] })
  class Tool {}
  const output = async (line, Root: unknown = Tool) =>
    outputOf(await rejectionOf(viaRun(Root, line, { version: '1.2.3' })));

  test.each([
    ['-h', '--help'],
    ['release -h', 'release --help'],
    ['-h release', 'release --help'],
    ['help release', 'release --help'],
    ['help release deploy', 'release deploy --help'],
    ['release help deploy', 'release deploy --help'],
  ])('%s is %s', async (line, same) => {
    expect(await output(line)).toBe(await output(same));
    expect(await output(line)).toMatch(new RegExp(`^app ${same.replace('--help', '')}[<[]`));
  });

  test('help for an unknown command is a problem, as is a word that only starts with -h', async () => {
    expect((await rejectionOf(viaRun(Tool, 'help relase'))).message).toBe(
      'unknown command "relase"; did you mean release?',
    );
    expect(problemsOf(() => viaParse({ port: 1 }, '-hots'))).toEqual(['unknown flag -h']);
  });

  test('a field may take -h, and a subcommand --version', async () => {
    @Command({ default: true })
    class Usual extends Deploy {}
    @Command({ subcommands: [Usual] })
    class Root {}
    await viaRun(Tool, 'release deploy --version 2 -h a', { version: '1.2.3' });
    await viaRun(Tool, '-h b release deploy');
    await viaRun(Root, '-h c');
    expect(ran).toEqual([
      { version: '2', host: 'a' },
      { version: '', host: 'b' },
      { version: '', host: 'c' },
    ]);
    expect([await output('--version'), await output('release --version deploy')]).toEqual(['1.2.3', '1.2.3']);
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

test("a group's text is its heading", () => {
  class Config {
    @Group('Database') db = { host: 'x' };
  }
  expect(helpOf(Config)).toContain('Database: --db-host');
});
