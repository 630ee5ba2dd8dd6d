// What happens around a command's run: aroundRun, CommandError and exit codes.
import { afterEach, beforeEach, describe, expect, test } from '@jest/globals';
import { Command, command, CommandError, Flag, run } from 'flagfill';
import { hostApp, outputOf, rejectionOf, viaParse, viaRun } from '../../support/programs.js';

let log;
let outcome;
let around;
beforeEach(() => {
  log = [];
  outcome = () => undefined;
  around = (next) => next();
});
afterEach(() => void (process.exitCode = undefined));

@Command()
class Go {
  async aroundRun(next) {
    log.push('inner');
    return around(next);
  }
  run() {
    log.push('run');
    return outcome();
  }
}
@Command({ subcommands: [Go] })
class Db {
  @Flag() port = 1;
  async aroundRun(next, context) {
    log.push(`open ${context.get(Db).port}`);
    try {
      return await next();
    } finally {
      log.push('close');
    }
  }
}

async function inHost(line) {
  await hostApp(`db ${line}`).command(command(Db)).parse();
  return process.exitCode ?? 0;
}

describe.each([
  ['run', (line) => viaRun(Db, line)],
  ['a host app', inHost],
])('in %s', (_, go) => {
  test('aroundRun goes around the rest, the outermost first', async () => {
    outcome = () => 3;
    expect([await go('go --port 2'), log]).toEqual([3, ['open 2', 'inner', 'run', 'close']]);
  });

  test.each([
    ['returns nothing', async (next) => void (await next()), 3],
    ['does not wait', (next) => void next(), 3],
    ['returns a code', async (next) => (await next()) + 1, 4],
    ['returns 0', (next) => next().then(() => 0), 0],
    ['does not go on', () => undefined, 0],
  ])('one that %s', async (_, method, code) => {
    around = method;
    outcome = async () => 3;
    expect(await go('go')).toBe(code);
  });

  test('an error passes through each of them as it is', async () => {
    const error = new CommandError('no', { exitCode: 5, cause: 'why' });
    outcome = () => Promise.reject(error);
    expect(await rejectionOf(go('go'))).toBe(error);
    expect([log.at(-1), error.name, error.exitCode, error.cause]).toEqual([
      'close',
      'CommandError',
      5,
      'why',
    ]);
  });

  test('none is called after a problem', async () => {
    await rejectionOf(go('go --port x'));
    expect(log).toEqual([]);
  });

  test.each([256, 1.5, NaN, Infinity, -512, 2 ** 40])('the result %p is the exit code 1', async (result) => {
    outcome = () => result;
    expect(await go('go')).toBe(1);
  });
});

test.each(['go --help', 'go --print-config', 'completion', '--get-yargs-completions=bash'])(
  'aroundRun is not called for %s',
  async (line) => {
    outputOf(await rejectionOf(viaRun(Db, line, { printConfig: true, completion: true })));
    expect(log).toEqual([]);
  },
);

test('an exit code that the command sets itself survives aroundRun', async () => {
  outcome = () => void (process.exitCode = 7);
  await run(Db, { args: ['go'] });
  expect(process.exitCode).toBe(7);
});

test.each([0, 256, 1.5, '2'])('usageExitCode %p is a mistake', (usageExitCode) => {
  expect(() => viaParse({ a: 1 }, '', { usageExitCode })).toThrow(
    'usageExitCode must be an integer from 1 to 255',
  );
});
