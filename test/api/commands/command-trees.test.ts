// Which level of a tree each word belongs to: local, shadow, halt, getopt, and default commands.
import { describe, expect, test } from '@jest/globals';
import {
  Command,
  command,
  dataSource,
  decorate,
  DefinitionError,
  fill,
  Flag,
  Group,
  Positional,
  Secret,
  types,
} from 'flagfill';
import { toManPage, toMarkdown } from 'flagfill/docs';
import { oneField } from '../../support/one-field.js';
import {
  everyWay,
  hostApp,
  messagesOf,
  outputOf,
  problemsOf,
  rejectionOf,
  thrownBy,
  unwrapped,
  viaCommand,
  viaCompletion,
  viaParse,
  viaRun,
} from '../../support/programs.js';

let ran;
let warnings;
function record(context) {
  ran = { command: this.constructor.name, ...this, top: { ...context.get(Dock) } };
}

@Command('Run a container')
class Run {
  @Flag({ alias: 'd' }) detach = false;
  @Flag({ alias: 'l', type: types.list(String), split: false }) label: string[] = [];
  @Positional({ type: String, halt: true }) image!: string;
  @Positional() command: string[] = [];
}
@Command()
class Ps {
  @Flag({ alias: 'v', shadow: true }) volumes = false;
  @Flag({ name: 'context', shadow: true }) lines = 0;
  @Flag() archived = false;
  @Flag() noArchived = false;
}
class Tls {
  @Flag() cert = '';
}
@Command({ subcommands: [Run, Ps] })
class Dock {
  @Flag({ alias: 'l', local: true }) logLevel = 'info';
  @Flag({ alias: 'v', type: types.count }) verbose = 0;
  @Flag({ alias: 'c' }) context = '';
  @Group({ local: true }) tls = new Tls();
}
@Command({ default: true })
class Build {
  @Positional() targets: string[] = [];
  @Flag() out = '';
  @Flag({ alias: 'f' }) force = false;
  @Flag({ secret: true }) token = new Secret('');
}
@Command()
class Test {}
@Command({ subcommands: [Build, Test] })
class Make extends Dock {}
for (const each of [Run, Ps, Dock, Build, Test]) each.prototype.run = record;

async function resultOf(Root, line, options = {}) {
  ran = undefined;
  warnings = [];
  await viaRun(Root, line, { onWarning: ({ message }) => warnings.push(message), ...options });
  return ran;
}
const problemsFor = async (Root, line, options?) =>
  messagesOf(await rejectionOf(viaRun(Root, line, options)));
const outputFor = async (Root, line, options?) =>
  outputOf(await rejectionOf(viaRun(Root, line, { configure: (app) => app.locale('en'), ...options })));

describe('local and shadow', () => {
  test.each([
    ['-l debug run -dl a=b redis', { detach: true, label: ['a=b'], top: { logLevel: 'debug' } }],
    ['-l debug --tls-cert a', { command: 'Dock', logLevel: 'debug', tls: { cert: 'a' } }],
    ['-vv ps -v --verbose', { volumes: true, top: { verbose: 3 } }],
    ['--context a ps --context 2', { lines: 2, top: { context: 'a' } }],
    ['ps -c a', { lines: 0, top: { context: 'a' } }],
    ['ps --no-archived', { archived: false, noArchived: true }],
  ])('%s', async (line, expected) => {
    expect(await resultOf(Dock, line)).toMatchObject(expected);
  });

  test.each([
    ['ps --log-level debug', '--log-level belongs before the command ps'],
    ['ps -l debug', '-l belongs before the command ps'],
    ['run --tls-cert=a redis', '--tls-cert belongs before the command run'],
  ])('%s is a problem', async (line, message) => {
    expect(await problemsFor(Dock, line)).toEqual([message]);
  });

  test('variables and file keys work as ever, and --print-config tells the two flags apart', async () => {
    const options = { envPrefix: 'D', env: { D_LOG_LEVEL: 'warn' }, printConfig: true };
    const sources = [dataSource('data', { tls: { cert: 'b' } })];
    const table = await outputFor(Dock, '--context a ps --context 2 --print-config', { ...options, sources });
    expect(unwrapped(table)).toContain(
      'logLevel warn D_LOG_LEVEL verbose 0 default context a --context tls.cert b data ps.volumes false default ps.lines 2 --context',
    );
  });

  test('help lists a flag only where it can be given, under the names that it has there', async () => {
    expect(await outputFor(Dock, '--help')).toContain('-l, --log-level <string>');
    expect(unwrapped(await outputFor(Dock, 'ps --help'))).toContain(
      'Global options: --verbose (may be repeated) -c <string> -h, --help',
    );
    expect(await outputFor(Dock, 'run --help')).toMatch(/image +\(no flag is read after it\)/);
  });

  test.each([
    ['--log', '--log-level'],
    ['ps --log', ''],
    ['ps -v --v', '--verbose'],
    ['run redis --', ''],
  ])('Tab after %j offers %j', async (line, expected) => {
    expect(outputOf(await rejectionOf(viaCompletion(Dock, [line])))).toBe(expected);
  });

  test.each([toMarkdown, toManPage])('%p notes them', (write) => {
    const text = unwrapped(write(Dock));
    for (const note of ['Not inherited', 'it shadows an inherited flag', 'No flag is read after it'])
      expect(text).toContain(note);
  });

  test("configure's global: false is local too", async () => {
    @Command({ subcommands: [Run] })
    class Root extends Dock {
      @Flag({ alias: 'l' }) logLevel = 'info';
    }
    const configure = (app) => app.global('log-level', false);
    expect(await resultOf(Root, '-l debug run -l a x', { configure })).toMatchObject({
      label: ['a'],
      top: { logLevel: 'debug' },
    });
  });

  test.each([
    [
      'verbose',
      {},
      /the app already has --verbose, from Root.verbose; add shadow: true here or local: true there/,
    ],
    ['verbose', { shadow: true }, /the environment variable D_VERBOSE is taken by Root.verbose/],
    ['logLevel', {}, /the environment variable D_LOG_LEVEL is taken by Root.logLevel/],
    ['printConfig', { shadow: true }, /the app already has --print-config; change a name/],
  ])('a child with the field %s and %j is a mistake', async (key, options, message) => {
    const Child = decorate(class Child extends Test {}, { [key]: Flag({ type: String, ...options }) });
    @Command({ subcommands: [Child] })
    class Root extends Dock {}
    await expect(viaRun(Root, 'child', { envPrefix: 'D', printConfig: true })).rejects.toThrow(message);
  });

  test.each([
    ['local', () => hostApp('dock').command(command(Dock))],
    ['local', () => fill(hostApp(), new Dock())],
    ['shadow', () => fill(hostApp().boolean('x'), new (oneField({ shadow: true }, 0))())],
    ['halt', () => hostApp('run x').command(command(Run))],
  ])('in a host app, %s says why it cannot work', (option, build) => {
    const error = thrownBy(() => build().parseSync());
    expect(error).toBeInstanceOf(DefinitionError);
    expect(error.message).toContain(`${option} cannot work in an existing yargs app`);
  });

  test('in a host app, a command without subcommands may have local flags', () => {
    expect(viaCommand(oneField({ local: true }, 0), '-x 1').x).toBe(1);
  });
});

describe('halt', () => {
  test.each([
    ['run -d redis -d --help -- x', 'redis', ['-d', '--help', '--', 'x']],
    ['run redis -- x', 'redis', ['--', 'x']],
    ['run -- -redis -- help', '-redis', ['--', 'help']],
    ['run help', 'help', []],
  ])('%s', async (line, image, command) => {
    expect(await resultOf(Dock, line)).toMatchObject({ image, command });
  });

  test.each([
    [{ a: { halt: true }, b: { passthrough: true } }, 'remove passthrough'],
    [{ b: { variadic: true }, a: { halt: true } }, 'it is ambiguous where the list "b" ends'],
  ])('%j is a mistake', (fields, message) => {
    class Wrapper {
      a = '';
      b = [];
    }
    decorate(
      Wrapper,
      Object.fromEntries(Object.entries(fields).map(([key, each]) => [key, Positional(each)])),
    );
    expect(() => viaParse(Wrapper)).toThrow(message);
  });
});

describe('getopt', () => {
  test.each([
    [['--out', '-name'], { out: '-name' }],
    [['--out', '--force'], { out: '--force', force: false }],
    [['--out', '--', 'a'], { out: '--', targets: ['a'] }],
    [['--out', '--help'], { out: '--help' }],
    [['-f', 'true'], { force: true, targets: ['true'] }],
    [['-context'], { top: { context: 'ontext' } }],
    [['-c='], { top: { context: '=' } }],
    [['run', '-l', '', 'x'], { label: [''] }],
  ])('%j', async (line, expected) => {
    expect(await resultOf(line[0] === 'run' ? Dock : Make, line, { getopt: true })).toMatchObject(expected);
    expect(warnings).toEqual([]);
  });

  test.each(['- fixed it', '-> x', '--- notes', '--see the notes', '-x marks it'])(
    'without it, %j cannot be a flag',
    async (text) => {
      expect(await resultOf(Make, ['--out', text, text])).toMatchObject({ out: text, targets: [text] });
    },
  );

  test('without it, a flag in quotes with its value is still a flag', async () => {
    expect(await problemsFor(Make, ['--tokn hunter2'])).toEqual([
      expect.stringMatching(/^unknown flag --tokn\.\.\./),
    ]);
  });
});

describe("a flag's value is never a command", () => {
  test.each([
    ['--out test', { command: 'Build', out: 'test' }],
    ['--out test test2', { command: 'Build', out: 'test', targets: ['test2'] }],
    ['--out test build a', { command: 'Build', out: 'test', targets: ['a'] }],
    ['--force web help', { targets: ['web', 'help'] }],
    ['--force web test', { targets: ['web', 'test'] }],
    ['--out a help', { targets: ['help'] }],
    ['-c build test', { command: 'Test', top: { context: 'build' } }],
  ])('%s', async (line, expected) => {
    expect(await resultOf(Make, line)).toMatchObject(expected);
  });

  test('and a command is never a positional of the default one', async () => {
    expect(await problemsFor(Make, '--force test')).toEqual(['unknown flag --force']);
  });

  test('help for a command that does not exist is a problem, at any depth', async () => {
    @Command({ subcommands: [Dock] })
    class Outer {}
    expect(await problemsFor(Outer, 'help dock nope')).toEqual([
      'unknown command "nope"; expected one of run, ps',
    ]);
  });
});

describe.each(everyWay)('under %s, a word that is read as nobody meant it', (_, via) => {
  class Purge {
    @Flag({ alias: 'p' }) purge = false;
    @Flag({ alias: 'n' }) dryRun = false;
    @Flag({ secret: true }) token = new Secret('');
    @Positional() files: string[] = [];
  }

  test.each(['False', 'no', '0', 'off'])('--purge %s is an error, unless it follows --', (word) => {
    expect(problemsOf(() => via(Purge, ['--purge', word, 'a']))).toEqual([
      expect.stringContaining('write --purge=false'),
    ]);
    expect(via(Purge, ['--purge', '--', word])).toMatchObject({ purge: true, files: [word] });
  });

  test.each(['yes', 'ON', 'True', '1'])(
    '--purge %s is an error too, because a file may not be meant',
    (word) => {
      expect(problemsOf(() => via(Purge, ['--purge', word, 'a']))).toEqual([
        expect.stringContaining('write --purge=true to give it that value, or put -- before the argument'),
      ]);
      expect(via(Purge, ['--purge', '--', word])).toMatchObject({ purge: true, files: [word] });
    },
  );

  test.each([
    ['\u2014dry-run', '--dry-run'],
    ['\u2013-dry-run', '--dry-run'],
    ['\u2013n', '-n'],
    ['\u2212pn', '-pn'],
    ['\u2014no-purge', '--no-purge'],
    ['\u2014token=hunter2', '--token'],
  ])('%s is a problem, unless it follows --', (word, meant) => {
    expect(problemsOf(() => via(Purge, [word]))).toEqual([
      `an argument starts with a typographic dash; write ${meant}, or put -- before it`,
    ]);
    expect(via(Purge, ['\u2014said he', '--', word]).files).toEqual(['\u2014said he', word]);
  });
});

test('a lazy command has its alias, default, hidden and deprecated without being loaded', async () => {
  const loaded = [];
  const lazy = (name, owner, more) => ({
    name,
    usage: name,
    load: async () => loaded.push(name) && owner,
    ...more,
  });
  @Command({
    subcommands: [
      lazy('make', Build, { default: true, alias: 'm' }),
      lazy('old', Test, { deprecated: 'use make' }),
      lazy('inner', Test, { hidden: true }),
    ],
  })
  class Root extends Dock {}
  expect(unwrapped(await outputFor(Root, '--help'))).toContain(
    'Commands: app make make [default] [aliases: m] app old old [deprecated: use make] Options:',
  );
  expect(loaded).toEqual([]);
  expect(await resultOf(Root, '--out a')).toMatchObject({ command: 'Build', out: 'a' });
  expect(await resultOf(Root, 'm b')).toMatchObject({ targets: ['b'] });
  await resultOf(Root, 'old');
  expect([loaded, warnings]).toEqual([['make', 'make', 'old'], ['the command old is deprecated: use make']]);
});
