// Questions, `context.signal`, `aroundRun` and colour, within one process.
import { setTimeout as sleep } from 'node:timers/promises';
import { stripVTControlCharacters } from 'node:util';
import { describe, expect, jest, test } from '@jest/globals';
import {
  Command,
  command,
  CommandError,
  dataSource,
  Duration,
  explain,
  Flag,
  Positional,
  reveal,
  Secret,
  types,
} from 'flagfill';
import { oneField } from '../../support/one-field.js';
import {
  everyWay,
  hostApp,
  messagesOf,
  outputOf,
  problemsOf,
  rejectionOf,
  viaParse,
  viaRun,
} from '../../support/programs.js';

describe('prompt', () => {
  const ran = [];
  @Command()
  class Login {
    @Positional({ type: String, prompt: 'Host', argsOnly: true }) host!: string;
    @Flag({ type: types.uint, required: true, secret: true, prompt: true, usage: 'Your PIN' })
    pin!: Secret<number>;
    run({ get }) {
      ran.push([get(Tool), this]);
    }
  }
  @Command({ subcommands: [Login] })
  class Tool {
    @Flag({ choices: ['eu', 'us'], required: true, prompt: 'Region' }) region!: 'eu' | 'us';
    @Flag({ deprecated: true }) old = '';
  }

  /** Runs the tool with some answers. Resolves to the questions, and to what `run` gave. */
  async function answering(line, answers, options = {}) {
    const questions = [];
    const ask = async (question) => answers[questions.push(question) - 1];
    const outcome = await viaRun(Tool, line, { ask, ...options }).catch((error) => error);
    return { questions, outcome };
  }

  test('asks for each field of each level, and converts the answer', async () => {
    const { questions } = await answering('login', ['EU', 'db', '007']);
    expect(questions).toEqual([
      { text: 'Region', secret: false, choices: ['eu', 'us'] },
      { text: 'Host', secret: false },
      { text: 'Your PIN', secret: true },
    ]);
    expect(reveal(ran.at(-1))).toMatchObject([{ region: 'eu' }, { host: 'db', pin: 7 }]);
    expect(explain(ran.at(-1)[1])[1]).toMatchObject({
      value: '[redacted]',
      source: { kind: 'data', name: 'prompt' },
    });
  });

  test('asks three times in all', async () => {
    const { questions, outcome } = await answering('login db --region eu', ['12ab', '', '34cd', '1']);
    const refusal = 'the answer for --pin: expected an integer of 0 or more (the value is secret)';
    expect(questions.map(({ problem }) => problem)).toEqual([undefined, refusal, '--pin is required']);
    expect(messagesOf(outcome)).toEqual([refusal]);
    expect(messagesOf((await answering('login db --region eu', ['', '', '', '1'])).outcome)).toEqual([
      '--pin is required',
    ]);
  });

  test('reads each source once, and gives each warning once', async () => {
    const [data, onWarning] = [jest.fn(() => ({ old: 'x' })), jest.fn()];
    const { outcome } = await answering('login', ['eu', 'db', '1'], {
      sources: [dataSource('d', data)],
      onWarning,
    });
    expect([outcome, data.mock.calls.length, onWarning.mock.calls.length]).toEqual([0, 1, 1]);
  });

  test.each([
    ['login --help', {}],
    ['login --print-config', { printConfig: true }],
    ['--get-yargs-completions=bash', { completion: true }],
    ['login --nope', {}],
    ['login', { configure: (app) => app.demandOption('x') }],
    ['login db --pin 1', { envPrefix: 'App', env: { APP_REGION: 'eu' } }],
  ])('does not ask for %p', async (line, options) => {
    expect((await answering(line, [], options)).questions).toEqual([]);
  });

  test('is just required with ask: false, under exit: false, and outside run', async () => {
    for (const ask of [false, undefined])
      expect(messagesOf((await answering('login db --pin 1', [], { ask })).outcome)).toEqual([
        '--region is required',
      ]);
    for (const [, via] of everyWay) expect(problemsOf(() => via(Login, 'db'))).toEqual(['--pin is required']);
  });

  test('is a mistake on a field that is not required, and inside an item', () => {
    expect(() => viaParse(oneField({ prompt: true }, ''))).toThrow('prompt is for a required field');
    const Item = oneField({ prompt: true, required: true }, '');
    expect(() => viaParse(oneField({ type: types.list(Item) }))).toThrow(
      'a field of an item cannot have prompt',
    );
  });
});

describe('the option signal', () => {
  class Wait {
    run({ signal }) {
      return sleep(10_000, 0, { signal });
    }
  }

  test('aborts context.signal, before or while the command runs', async () => {
    expect(await viaRun(Wait, '', { signal: AbortSignal.abort() })).toBe(130);
    expect(await viaRun(Wait, '', { signal: AbortSignal.timeout(5) })).toBe(130);
  });
});

test('a host app has no listener of ours until context.signal is read', () => {
  const counts = [];
  class Go {
    run(context) {
      counts.push(process.listenerCount('SIGINT'), context.signal.aborted, process.listenerCount('SIGINT'));
    }
  }
  const before = process.listenerCount('SIGINT');
  // The listeners stay a moment longer after a command that has blocked, so the clock is stopped.
  const clock = jest.spyOn(performance, 'now').mockReturnValue(0);
  hostApp('go').command(command(Go)).parseSync();
  clock.mockRestore();
  expect([...counts, process.listenerCount('SIGINT')]).toEqual([before, false, before + 1, before]);
});

describe('aroundRun', () => {
  const around = (aroundRun, run) =>
    viaRun(
      class Tool {
        aroundRun = aroundRun;
        run = run;
      },
    );
  const failing = () => Promise.reject(new CommandError('refused'));

  test('may await next() late, and handle its failure', async () => {
    const late = async (next) => {
      const rest = next();
      await sleep(5);
      return rest;
    };
    await expect(around(late, failing)).rejects.toThrow('refused');
    expect(await around((next) => late(next).catch(() => 4), failing)).toBe(4);
  });

  test('loses no failure of a next() that it does not await', async () => {
    const forgetful = async (next) => {
      void next();
      await sleep(5);
      return 0;
    };
    await expect(around(forgetful, failing)).rejects.toThrow('refused');
    let calls = 0;
    const twice = (next) => void [next(), next()];
    await expect(around(twice, () => (calls++ === 0 ? sleep(5).then(failing) : 0))).rejects.toThrow(
      'refused',
    );
    expect((await rejectionOf(around(twice, failing))).errors).toHaveLength(2);
  });

  test('ends the wait with a number, which aborts context.signal', async () => {
    let seen;
    const slow = ({ signal }) => sleep(10_000, 0, { signal: (seen = signal) });
    expect(await around((next) => Promise.race([next(), sleep(5, 124)]), slow)).toBe(124);
    expect(seen.aborted).toBe(true);
  });
});

test.each([20, 40, 80, null])(
  'coloured help at width %p is the plain help without the escapes',
  async (width) => {
    @Command({
      usage: 'Ship a service to every region that has one',
      examples: [['$0 deploy --tags a,b', 'Tagged']],
    })
    class Deploy {
      @Positional('What to ship') service = 'web';
      @Flag({ usage: 'How long to wait for it', alias: 't,wait-for-at-most' }) timeout = Duration.parse('1h');
      run() {}
    }
    @Command({ subcommands: [Deploy] })
    class Tool {}
    for (const line of ['--help', 'deploy --help']) {
      const help = async (color) =>
        outputOf(
          await rejectionOf(
            viaRun(Tool, line, { color, env: { FORCE_COLOR: '1' }, configure: (app) => app.wrap(width) }),
          ),
        );
      expect(await help(true)).toContain('\x1b[35m');
      expect(stripVTControlCharacters(await help(true))).toBe(await help(false));
    }
  },
);
