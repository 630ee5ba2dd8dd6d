// How the process of `run` ends, with real signals and pipes.
import { existsSync } from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import { posixTest } from '../support/posix.js';
import { converse, script, spawn } from '../support/process.js';

const program = (members, main = 'await run(Tool, options)') => `
  import { setTimeout as sleep } from 'node:timers/promises';
  import { Command, CommandError, command, decorate, Flag, parse, run } from 'flagfill';
  class Tool { token = ''; ${members} }
  decorate(Tool, { token: Flag({ secret: true }) }, Command({ name: 'tool' }));
  const options = { printConfig: true };
  ${main};`;
const nodeArgs = (source, ...args) => ['--input-type=module', '-e', source, '--', 'app', ...args];
const inShell = (line, source) =>
  spawn('bash', [
    '-c',
    `set -o pipefail; app() { "${process.execPath}" --input-type=module -e "$0" -- app "$@"; }; ${line}`,
    source,
  ]);

describe('a signal', () => {
  const WAITS = `
    async aroundRun(next) { try { return await next(); } finally { await sleep(20); console.log('closed'); } }
    async run({ signal }) { console.log('ready'); await sleep(20_000, null, { signal }); }`;
  const signalled = (source, ...steps) =>
    converse(
      process.execPath,
      nodeArgs(source),
      steps.map(([text, name]) => [text, (child) => child.kill(name)]),
    );

  for (const [name, status] of [
    ['SIGINT', 130],
    ['SIGTERM', 143],
  ]) {
    posixTest(
      `${name} aborts context.signal, each finally runs, and the exit code is ${status}`,
      async () => {
        expect(await signalled(program(WAITS), ['ready', name])).toEqual({
          output: 'ready\nclosed\n',
          status,
          signal: null,
        });
      },
    );
  }

  posixTest('does the same in a host app', async () => {
    const main = "await (await import('yargs')).default(['tool']).command(command(Tool)).parse()";
    expect(await signalled(program(WAITS, main), ['ready', 'SIGTERM'])).toMatchObject({
      output: 'ready\nclosed\n',
      status: 143,
    });
  });

  for (const [ending, status, printed] of [
    ['', 130, ''],
    ['return 0', 0, ''],
    ['throw signal.reason', 130, ''],
    ["throw new CommandError('cut short', { cause: signal.reason })", 130, ''],
    ["throw new CommandError('cannot undo', { exitCode: 3 })", 3, 'cannot undo\n'],
    ['await new Promise(() => {})', 130, ''],
  ]) {
    posixTest(`and then "${ending}" gives ${status}`, async () => {
      const source = program(
        `async run({ signal }) { console.log('ready'); await sleep(20_000, null, { signal }).catch(() => {}); ${ending} }`,
      );
      expect(await signalled(source, ['ready', 'SIGINT'])).toMatchObject({
        output: `ready\n${printed}`,
        status,
      });
    });
  }

  posixTest('ends the process the second time', async () => {
    const source = program(
      `async run({ signal }) { signal.onabort = () => console.log('busy'); console.log('ready'); await sleep(20_000); }`,
    );
    expect(await signalled(source, ['ready', 'SIGINT'], ['busy', 'SIGINT'])).toMatchObject({ status: 130 });
  });

  posixTest('kills a program that never reads context.signal', async () => {
    const source = program("async run() { console.log('ready'); await sleep(20_000); }");
    expect(await signalled(source, ['ready', 'SIGINT'])).toMatchObject({ status: null, signal: 'SIGINT' });
  });
});

test.each(['await', 'void'])('with %s, a command that can never finish is a failure', (how) => {
  expect(script(program('run() { return new Promise(() => {}); }', `${how} run(Tool)`))).toEqual({
    stdout: '',
    stderr: 'the command did not finish: it waits for something that can no longer happen\n',
    status: 1,
  });
});

test("but the program's own beforeExit may finish it", () => {
  const members =
    "run() { return new Promise((done) => process.once('beforeExit', () => setTimeout(done, 20, 4))); }";
  expect(script(program(members))).toEqual({ stdout: '', stderr: '', status: 4 });
});

posixTest('output that cannot be written is a failure', () => {
  if (!existsSync('/dev/full')) return expect(process.platform).not.toBe('linux');
  for (const line of ['app --print-config', 'app --help', 'app'])
    expect(inShell(`${line} > /dev/full`, program("run() { console.log('a'); }"))).toMatchObject({
      stderr: 'the output cannot be written (ENOSPC)\n',
      status: 1,
    });
});

describe('a closed pipe', () => {
  const LOOP = "async run() { for (let i = 0; i < 5000; i++) { console.log('line'); await sleep(2); } }";
  const PIPELINE = `async run() {
    const { pipeline } = await import('node:stream/promises');
    await pipeline(async function* () { for (let i = 0; i < 5000; i++) yield sleep(2, 'line\\n'); }, process.stdout);
  }`;

  posixTest('ends the process quietly', () => {
    const nested = program(LOOP, 'await run(class Outer { run() { return run(Tool); } })');
    for (const source of [program(LOOP), program(PIPELINE), nested])
      expect(inShell('app | head -1', source)).toEqual({ stdout: 'line\n', stderr: '', status: 141 });
  });

  posixTest("is left to the program's own listener", () => {
    const main = "process.stdout.once('error', () => setTimeout(() => process.exit(7), 0)); await run(Tool)";
    expect(inShell('app | head -1', program(LOOP.replace('sleep(2)', 'sleep(50)'), main)).status).toBe(7);
  });
});

posixTest('all output reaches a slow pipe before an error ends the process', () => {
  const source = program("run() { console.log('x'.repeat(1e6)); throw new Error('late'); }");
  expect(inShell('app | (sleep 1; wc -c)', source)).toMatchObject({
    stdout: expect.stringContaining('1000001'),
    status: 1,
  });
});

posixTest('a problem arrives behind output that is still waiting', () => {
  for (const main of ['parse(Tool)', 'await run(Tool)']) {
    const source = program('run() {}', `process.stderr.write('x'.repeat(2e5)); ${main}`);
    expect(inShell('app --nope 2>&1 | (sleep 1; cat)', source).stdout).toMatch(
      /unknown flag --nope\nRun .*\n$/,
    );
  }
});

test('1,000 runs leave no listener behind, and exit: false adds none', () => {
  const main = `
    const { getEventListeners } = await import('node:events');
    const { signal } = new AbortController();
    globalThis.count = () => [process, process.stdout, process.stderr]
      .flatMap((each) => each.eventNames().flatMap((name) => each.listeners(name))).length;
    const before = count();
    for (let i = 0; i < 1000; i++) await run(Tool, { signal });
    const during = seen - before;
    await run(Tool, { exit: false });
    console.log(during, count() - before, seen - before, getEventListeners(signal, 'abort').length);`;
  const source = program('async run(context) { context.signal; globalThis.seen = count(); }', main);
  expect(script(source)).toEqual({ stdout: '5 0 0 0\n', stderr: '', status: 0 });
});

test('readline is loaded only for a question', () => {
  const main =
    'await run(Tool, { color: true }); console.log(process.moduleLoadList.filter((name) => /^NativeModule readline$/.test(name)))';
  expect(script(program('run() {}', main)).stdout).toBe('[]\n');
});
