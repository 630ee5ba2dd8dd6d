import { beforeEach, describe, expect, test } from '@jest/globals';
import { Command, command, DefinitionError, fill, Flag, Positional, types } from 'flagfill';
import {
  hostApp,
  messagesOf,
  outputOf,
  rejectionOf,
  unwrapped,
  viaCompletion,
  viaRun,
} from '../../support/programs.js';

let calls;
beforeEach(() => void (calls = []));

@Command({ usage: 'Add a remote', examples: [['$0 remote add up', 'Add one']] })
class AddCommand {
  @Positional({ type: String }) name!: string;
  @Positional({ choices: ['ssh', 'https'] }) scheme: 'ssh' | 'https' = 'ssh';
  @Flag({ choices: [22, 443], type: types.port }) port = 22;
  @Flag() force = false;

  async run(context) {
    await Promise.resolve();
    calls.push({ ...context.get(Tool), ...context.get(Remote), ...this });
  }
}

@Command({ usage: 'Manage remotes', alias: 'r', subcommands: [AddCommand] })
class Remote {
  @Flag() store = 'local';
}

@Command({ hidden: true, deprecated: 'use remote', envPrefix: 'Old' })
class OldWay {
  @Flag() level = 0;
  run() {
    calls.push({ ...this });
  }
}

@Command('Print a word')
class Echo {
  @Positional() word = '';
  run() {
    calls.push(this.word);
  }
}

const lazy = {
  name: 'lazy',
  usage: 'Load late',
  async load() {
    calls.push('loaded');
    return Echo;
  },
};

@Command({ usage: 'A tool', subcommands: [Remote, OldWay, lazy] })
class Tool {
  @Flag({ alias: 'd' }) debug = false;
  @Flag() profile = '';
}

async function viaHost(line, options = {}) {
  const shared = { env: {}, ...options };
  const modules = [Remote, OldWay, lazy].map((each) => command(each, shared));
  await fill(hostApp(line).strict(), new Tool(), shared).command(modules).parse();
}

describe.each([
  ['run', (line, options?) => viaRun(Tool, line, options)],
  ['a host app', viaHost],
])('in %s', (_, go) => {
  test.each([
    '-d --store s remote add up https',
    'remote --debug add up https --store s',
    'r --store s add --debug=yes up https',
    'remote add up -d --store=s -- https',
  ])("%s finds the parents' flags", async (line) => {
    // A flag of `remote` may stand before it, as yargs allows.
    await go(line);
    expect(calls).toEqual([
      { debug: true, profile: '', store: 's', name: 'up', scheme: 'https', port: 22, force: false },
    ]);
  });

  test("a flag's value may look like a command", async () => {
    await go('--profile remote remote add add');
    expect(calls).toMatchObject([{ profile: 'remote', name: 'add' }]);
  });

  test('problems of every level come at once, and nothing runs', async () => {
    const error = await rejectionOf(
      go('remote add up --port 1', { envPrefix: 'T', env: { T_DEBUG: 'maybe' } }),
    );
    expect(messagesOf(error)).toEqual([
      expect.stringMatching(/^T_DEBUG: expected true or false/),
      '--port: expected one of 22, 443, got "1"',
    ]);
    expect(calls).toEqual([]);
  });

  test.each([
    ['remote', 'a command is required: add', 'Not enough non-option arguments: got 0, need at least 1'],
    ['remote adr', 'unknown command "adr"; did you mean add?', 'Unknown argument: adr'],
    [
      'remote frobnicate',
      'unknown command "frobnicate"; expected one of add',
      'Unknown argument: frobnicate',
    ],
    ['remote add a ssh extra', 'unexpected argument "extra"', 'Unknown argument: extra'],
  ])('%s is a problem', async (line, ours, byYargs) => {
    expect((await rejectionOf(go(line))).message).toBe(go === viaHost ? byYargs : ours);
  });

  test('a variable has no command in its name, unless the command has a prefix', async () => {
    const env = { T_STORE: 'env', T_LEVEL: '1', OLD_LEVEL: '2' };
    const warnings = [];
    await go('remote add up', { envPrefix: 'T', env });
    await go('old-way', { envPrefix: 'T', env, onWarning: ({ message }) => warnings.push(message) });
    expect(calls).toMatchObject([{ store: 'env' }, { level: 2 }]);
    expect(warnings).toEqual(['the command old-way is deprecated: use remote']);
  });

  test('a lazy command is loaded only when chosen', async () => {
    await go('remote add up');
    expect(calls).toHaveLength(1);
    await go('lazy -d 1.10');
    expect(calls.slice(1)).toEqual(['loaded', '1.10']);
  });
});

describe('run', () => {
  const helpFor = async (line, root: unknown = Tool) =>
    unwrapped(
      outputOf(await rejectionOf(viaRun(root, line, { configure: (app) => app.wrap(null).locale('en') }))),
    );

  test('help lists commands without loading them, and hides the hidden', async () => {
    expect(await helpFor('--help')).toMatch(
      /^app \[options\] <command> A tool Commands: app remote Manage remotes \[aliases: r\] app lazy Load late Options:/,
    );
    expect(calls).toEqual([]);
  });

  test.each(['remote --help', 'remote help', '--help r'])(
    '%s shows the positionals of its commands',
    async (line) => {
      expect(await helpFor(line)).toMatch(
        /^app remote \[options\] <command> .* add <name> \[scheme\] Add a remote/,
      );
    },
  );

  test("a command's help has its usage, its parents' flags and its examples", async () => {
    const help = await helpFor('remote add --help');
    expect(help).toMatch(/^app remote add \[options\] <name> \[scheme\] Add a remote Positionals: name /);
    expect(help).toMatch(/--force .*--debug .*--store .*Examples: app remote add up Add one$/);
  });

  test.each([
    ['', ['a command is required: remote, lazy']],
    ['remoet', ['unknown command "remoet"; did you mean remote?']],
    ['--debgu remote add up', ['unknown flag --debgu; did you mean --debug?']],
    ['-- remote', ['unexpected argument "remote"; no command is read after --, so remove the --']],
    ['--store remote add', expect.arrayContaining(['a flag before the command remote needs a value'])],
    ['remote --force up add', expect.arrayContaining([expect.stringContaining('after the command')])],
  ])('%p is a problem', async (line, messages) => {
    expect(messagesOf(await rejectionOf(viaRun(Tool, line)))).toEqual(messages);
  });

  test('help is a value for a command with positionals', async () => {
    await viaRun(Tool, 'remote add help');
    expect(calls).toMatchObject([{ name: 'help' }]);
  });

  test('create constructs the chosen commands, and only those', async () => {
    const created = [];
    const create = (Class) => created.push(Class) && new Class();
    await viaRun(Tool, 'remote add up', { create });
    expect(created).toEqual([Tool, Remote, AddCommand]);
  });

  test('a number from run is the result, and what it throws is passed on as it is', async () => {
    const boom = new Error('boom');
    class Root {
      @Flag({ type: Boolean }) fail?: boolean;
      run(context) {
        if (this.fail) throw boom;
        return context.argv.fail === false ? 3 : undefined;
      }
    }
    expect(await viaRun(Root, '--no-fail')).toBe(3);
    expect(await viaRun(Root)).toBe(0);
    expect(await rejectionOf(viaRun(Root, '--fail'))).toBe(boom);
  });

  test('a parent with run runs only when no subcommand is named', async () => {
    @Command({ subcommands: [Echo] })
    class Root {
      run() {
        calls.push('root');
      }
    }
    await viaRun(Root);
    await viaRun(Root, 'echo x');
    expect(calls).toEqual(['root', 'x']);
  });

  describe('with a default command', () => {
    @Command({ usage: 'Serve files', default: true })
    class Serve {
      @Flag() port = 80;
      run() {
        calls.push(this.port);
      }
    }
    @Command({ subcommands: [Serve, Echo] })
    class Root {}
    @Command({ subcommands: [Root] })
    class Outer {}

    test('it runs named or not, at any depth', async () => {
      for (const line of ['', '--port 1', 'serve --port 2', 'echo x']) await viaRun(Root, line);
      await viaRun(Outer, 'root --port 3');
      expect(calls).toEqual([80, 1, 2, 'x', 3]);
    });

    test('help shows its flags, and a slip still gets a suggestion', async () => {
      expect(await helpFor('--help', Root)).toMatch(/app serve Serve files \[default\] .*--port/);
      expect(messagesOf(await rejectionOf(viaRun(Root, 'ecko')))).toEqual([
        'unknown command "ecko"; did you mean echo?',
      ]);
    });

    test('the completion script is printed, and nothing runs', async () => {
      expect(outputOf(await rejectionOf(viaRun(Root, 'completion', { completion: true })))).toContain(
        '--get-yargs-completions',
      );
      expect(calls).toEqual([]);
    });

    test('it may have positionals', async () => {
      @Command({ default: true })
      class Say extends Echo {}
      @Command({ subcommands: [Say] })
      class Speaker {}
      await viaRun(Speaker, '1.10');
      await viaRun(Speaker, 'say say');
      hostApp('-').strict().command(command(Say)).parseSync();
      expect(calls).toEqual(['1.10', 'say', '-']);
    });

    test('a host app runs it after showing help, and its flags stay its own', async () => {
      const app = hostApp().strict().command(command(Serve)).command(command(Echo));
      expect(await app.getHelp()).toContain('--port');
      await app.getHelp();
      app.parseSync('--port 1', {}, () => undefined);
      expect(calls).toEqual([1]);
      expect(() => app.parseSync('echo --port 1')).toThrow('Unknown argument: port');
    });
  });

  test.each([
    [[''], ['remote', 'lazy']],
    [['remote', ''], ['add']],
    [['remote', 'add', '--'], expect.arrayContaining(['--debug', '--store', '--port'])],
    [
      ['remote', 'add', '--port', ''],
      ['22', '443'],
    ],
    [['remote', 'add', 'up', 'h'], ['https']],
    [['lazy', '--'], expect.arrayContaining(['--debug'])],
  ])('%j completes', async (typed, expected) => {
    const error = await rejectionOf(viaCompletion(Tool, typed));
    const offered = outputOf(error).split('\n');
    expect(offered.filter((word) => word !== 'completion')).toEqual(expected);
  });

  describe("the author's mistakes", () => {
    @Command()
    class Clash {
      @Flag({ alias: 'd' }) dry = false;
      run() {}
    }
    @Command()
    class Idle {}
    @Command()
    class Orphan {
      run(context) {
        context.get(Remote);
      }
    }
    @Command({ subcommands: [Echo] })
    class Needy {
      @Positional({ type: String }) file!: string;
    }

    test.each([
      [[Clash], 'clash', 'Clash.dry: the app already has -d'],
      [[Idle], 'idle', 'Idle: a command needs a run() method or subcommands'],
      [[Echo, Echo], '', 'Echo: another command is called "echo"'],
      [[Orphan], 'orphan', 'context.get(Remote): it is not a parent'],
      [[Needy], 'needy', 'Needy.file: a command with subcommands cannot require a positional'],
      [[undefined], '', 'Root: a command must be a class'],
      [[{ name: 'late', load: async () => ({}) }], 'late', 'late: load() did not return a class'],
    ])('%p', async (subcommands, line, message) => {
      @Command({ subcommands })
      class Root extends Tool {}
      const error = await rejectionOf(viaRun(Root, line));
      expect(error).toBeInstanceOf(DefinitionError);
      expect(error.message).toContain(message);
    });
  });
});

test('a subcommand named help runs in place of ours', async () => {
  const topics = [];
  @Command()
  class Help {
    @Positional() topic = 'all';
    run = () => void topics.push(this.topic);
  }
  @Command({ subcommands: [Help] })
  class Root {}
  for (const line of ['help', 'help colors', 'help help']) await viaRun(Root, line);
  expect(topics).toEqual(['all', 'colors', 'help']);
  expect(outputOf(await rejectionOf(viaRun(Root, '--help')))).toContain('app help [topic]');
});
