import { expect, test } from '@jest/globals';
import { Duration, fill, Flag, Group, LogLevel, Positional, types } from 'flagfill';
import { configFile } from 'flagfill/files';
import { oneField } from '../support/one-field.js';
import { helpOf, hostApp, outputOf, problemsOf, thrownBy, unwrapped, viaParse } from '../support/programs.js';
import { file } from '../support/scratch.js';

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
      'app <root> [options] Serves files',
      'Positionals: root What to serve [required] [string]',
      'Database: --db-url <url> The url of the [main database] (env APP_DB_URL) [string]',
      'Options: --help Show help [boolean] --version Show version number [boolean]',
      '-t, --timeout <duration> How long to wait (env APP_TIMEOUT) [string] [default: 5s]',
      '--port <port> Port (env APP_PORT) [required] [number]',
      '--mode (env APP_MODE) [string] [choices: "a", "b"] [default: a]',
      '--fast (env APP_FAST) [deprecated: use --mode] [boolean] [default: false]',
      'Environment: APP_KEY API key',
    ].join(' '),
  );
});

test.each([
  [{}, 0, '[number] [default: 0]'],
  [{}, ' padded\n', '[default: " padded\\n"]'],
  [{}, ['a', 'b'], '<string,...> [string] [default: a,b]'],
  [
    { split: ';' },
    new Map([
      ['a', 1],
      ['b', 2],
    ]),
    '<key=number;...> [string] [default: a=1;b=2]',
  ],
  [{ type: types.bytes }, 1536 * 1024, '[default: 1536KiB]'],
  [{ type: types.milliseconds }, 1500, '[default: 1.5s]'],
  [{ type: types.time('DD/MM/YYYY') }, new Date('2024-03-15'), '<DD/MM/YYYY> [string] [default: 15/03/2024]'],
  [{}, new Date('2024-03-15T01:02:03Z'), '[default: 2024-03-15T01:02:03Z]'],
  [{}, LogLevel.parse('WARN'), '[default: warn]'],
  [{ type: types.count }, 0, '[count]'],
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
  expect(await fill(hostApp(), settings).getHelp()).toContain('[default: declared]');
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
