import { afterEach, describe, expect, test } from '@jest/globals';
import { Command, command, Duration, Flag, Group, Positional, types } from 'flagfill';
import { oneField } from '../../support/one-field.js';
import {
  helpOf,
  hostApp,
  outputOf,
  rejectionOf,
  thrownBy,
  viaParse,
  viaRun,
} from '../../support/programs.js';

@Command({ usage: 'Ship a service' })
class Deploy {
  @Positional({ usage: 'What to ship', type: String, env: false }) service!: string;
  @Flag({ usage: 'How long to wait', alias: 't', env: 'TOOL_TIMEOUT' }) timeout = Duration.parse('1h');
  @Flag({ usage: 'How many', min: 2, max: 17 }) copies = 3;
  @Flag('Use the build cache') cache = true;
  @Flag({ usage: 'Do not ask', alias: 'y' }) yes = false;
  run() {}
}
@Command({ subcommands: [Deploy] })
class Tool {
  @Flag('Log more') debug = false;
}

const english = (app) => app.locale('en');
const linesOf = async (Root, line, configure = english) =>
  outputOf(await rejectionOf(viaRun(Root, line, { name: 'tool', configure }))).split('\n');

test('a command has its own options first, and what it inherits last', async () => {
  expect(await linesOf(Tool, 'deploy --help')).toEqual([
    'tool deploy [options] <service>',
    '',
    'Ship a service',
    '',
    'Positionals:',
    '  service  What to ship                                               [required]',
    '',
    'Options:',
    '  -t, --timeout <duration>  How long to wait (env TOOL_TIMEOUT)    [default: 1h]',
    '      --copies <number>     How many, from 2 to 17                  [default: 3]',
    '      --[no-]cache          Use the build cache                  [default: true]',
    '  -y, --yes                 Do not ask',
    '',
    'Global options:',
    '      --debug  Log more',
    '  -h, --help   Show help',
  ]);
});

test('titled groups come before the fields of items, whatever the order of the class', () => {
  class Server {
    @Flag() url = '';
  }
  class Config {
    @Flag({ type: types.list(Server) }) servers: Server[] = [];
    @Group({ title: 'Main server' }) main = new Server();
    @Flag() name = '';
  }
  expect(helpOf(Config)).toMatch(/Options: --servers .*--name .*Main server: .*Each item of --servers:/);
});

test.each([
  ['1h0m0s', '1h'],
  ['1h30m0s', '1h30m'],
  ['1h0m5s', '1h5s'],
  ['10m0s', '10m'],
  ['0s', '0s'],
  ['10ms', '10ms'],
])('the duration %s is shown as %s', (whole, shortest) => {
  const duration = Duration.parse(whole);
  expect(helpOf(oneField({ max: whole }, duration))).toContain(`At most ${shortest} [default: ${shortest}]`);
  expect(String(duration)).toBe(whole);
});

describe('a usage text', () => {
  const usage = 'Ship it,\nfast.\n\nIt costs $0.10 to run $0:\n  - one   step\n    and more';
  @Command({ usage, examples: [['$0 ship', 'For $0.10']] })
  class Ship {
    run() {}
  }
  @Command({ subcommands: [Ship] })
  class Root {}

  test('keeps its lines, its indents and its prices', async () => {
    const help = (await linesOf(Root, 'ship --help')).join('\n');
    expect(help).toContain('Ship it,\nfast.\n\nIt costs $0.10 to run ');
    expect(help).toContain(':\n  - one   step\n    and more\n');
    expect(help).toContain('tool ship  For $0.10');
  });

  test('has only its first paragraph in a list of commands', async () => {
    const lines = await linesOf(Root, '--help');
    expect(lines).toContain('  tool ship  Ship it, fast.');
    expect(lines.join()).not.toContain('costs');
  });

  test('keeps its prices in a host app', async () => {
    expect(await hostApp('ship').command(command(Ship)).getHelp()).toContain('It costs $0.10');
  });
});

describe('the width', () => {
  const { isTTY, columns } = process.stdout;
  afterEach(() => void Object.assign(process.stdout, { isTTY, columns }));
  const widest = (lines) => Math.max(...lines.map((line) => line.length));

  test.each([
    [true, 50, 50],
    [true, 100, 100],
    [true, 200, 120],
    [false, 200, 80],
  ])('with isTTY %p and %d columns is %d', async (isTTY, columns, expected) => {
    Object.assign(process.stdout, { isTTY, columns });
    expect(widest(await linesOf(Tool, 'deploy --help'))).toBe(expected);
  });

  test('counts a wide character twice', () => {
    const configure = (app) => english(app).wrap(40);
    const help = outputOf(
      thrownBy(() => viaParse(oneField({ usage: '等待多久'.repeat(6) }, ''), '-h', { configure })),
    );
    const lines = help.split('\n').filter((line) => line.includes('等'));
    expect(lines.map((line) => line.replace(/[^ -~]/g, '..').length)).toEqual([39, 39]);
  });
});

test('the tags and headings of yargs follow its locale', async () => {
  const lines = await linesOf(Tool, 'deploy --help', (app) => app.locale('de'));
  expect(lines).toContain('Optionen:');
  expect(lines).toContain('      --copies <number>     How many, from 2 to 17                 [Standard: 3]');
});

test('configure may describe, group and hide our options', async () => {
  const configure = (app) =>
    english(app).describe('debug', 'Say more').group('debug', 'Trouble:').hide('help');
  expect((await linesOf(Tool, '--help', configure)).slice(-2)).toEqual(['Trouble:', '  --debug  Say more']);
});
