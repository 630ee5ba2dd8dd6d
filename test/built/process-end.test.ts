// How the process of `run` ends, with real signals and pipes.
import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from '@jest/globals';
import { posixTest } from '../support/posix.js';
import { converse, inTerminal, script, spawn } from '../support/process.js';
import { file } from '../support/scratch.js';

const BUILT = pathToFileURL(resolve('dist/esm/index.js'));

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

  /** A shell reports 130, 143 or 129 for a process that has died by one of these signals. */
  const diedBy = (signal) => ({ status: null, signal });

  for (const [name, code] of [
    ['SIGINT', 130],
    ['SIGTERM', 143],
    ['SIGHUP', 129],
  ]) {
    posixTest(
      `${name} aborts context.signal, run resolves to ${code}, and the process dies by it`,
      async () => {
        const main = `console.log(await run(Tool)); process.on('exit', () => console.log('exit listener'))`;
        expect(await signalled(program(WAITS, main), ['ready', name])).toEqual({
          output: `ready\nclosed\n${code}\nexit listener\n`,
          ...diedBy(name),
        });
      },
    );
  }

  posixTest('does not override an exit code that the program chooses afterwards', async () => {
    const source = program(WAITS, 'await run(Tool); process.exit(7)');
    expect(await signalled(source, ['ready', 'SIGINT'])).toMatchObject({ status: 7 });
  });

  const INTERRUPT = "process.kill(process.pid, 'SIGINT')";
  const IN_APP = "(await import('yargs')).default(['tool']).command(command(Tool))";
  for (const members of [
    `run({ signal }) { process.getBuiltinModule('child_process').spawnSync('sh', ['-c', 'kill -INT $PPID; sleep 0.05']); }`,
    `run({ signal }) { ${INTERRUPT}; for (const end = Date.now() + 20; Date.now() < end; ); return 0; }`,
    `async run({ signal }) { await (await import('node:fs/promises')).stat('.'); ${INTERRUPT}; return 1; }`,
    `aroundRun(next) { return next(); } run({ signal }) { ${INTERRUPT}; return 0; }`,
    `async run({ signal }) { (await import('node:child_process')).execSync('kill -INT $PPID $$'); }`,
  ]) {
    posixTest(`is not lost during synchronous work: ${members}`, async () => {
      for (const main of ['await run(Tool)', `await ${IN_APP}.parse()`])
        expect(await signalled(program(members, main))).toEqual({ output: '', ...diedBy('SIGINT') });
    });
  }

  posixTest(
    'that is repeated at once does not cut the cleanup short, even after run has resolved',
    async () => {
      const members = `async run({ signal }) { signal.onabort = () => ${INTERRUPT}; ${INTERRUPT}; await sleep(20_000, null, { signal }); }`;
      const main = `await run(Tool); ${INTERRUPT}; await sleep(20); console.log('closed')`;
      expect(await signalled(program(members, main))).toEqual({ output: 'closed\n', ...diedBy('SIGINT') });
    },
  );

  posixTest("SIGHUP is left to the program's own listener", async () => {
    const main = "process.once('SIGHUP', () => setTimeout(() => console.log('reloaded'))); await run(Tool)";
    expect(await signalled(program(WAITS, main), ['ready', 'SIGHUP'], ['reloaded', 'SIGHUP'])).toEqual({
      output: 'ready\nreloaded\nclosed\n',
      ...diedBy('SIGHUP'),
    });
  });

  posixTest('stops a loop in the shell', async () => {
    const line = `bash -c 'for i in 1 2; do "$0" --input-type=module -e "$1" -- app; echo next; done' "$1" "$2"`;
    const { output } = await inTerminal(
      `exec ${line}`,
      [process.execPath, program(WAITS)],
      [['ready', '\x03']],
    );
    expect(output).toMatch(/^ready\s+\^Cclosed\s*$/);
  });

  for (const shell of ['sh', 'bash']) {
    posixTest(`one Ctrl-C under npm run with ${shell} lets the cleanup finish`, async () => {
      const scripts = { start: 'node --input-type=module -e "$SOURCE" -- app' };
      const directory = dirname(file('package.json', JSON.stringify({ scripts })));
      const source = program(WAITS.replace('sleep(20)', 'sleep(100)')).replace("'flagfill'", `'${BUILT}'`);
      // With sh, npm exits before the script does, so the terminal is kept open for a while.
      const line = `trap : INT; npm run --silent --script-shell ${shell} start; sleep 1`;
      const { output } = await inTerminal(line, [], [['ready', '\x03']], {
        cwd: directory,
        env: { SOURCE: source },
      });
      expect(output).toContain('closed');
    });
  }

  posixTest('does the same in an existing yargs app', async () => {
    const main = "await (await import('yargs')).default(['tool']).command(command(Tool)).parse()";
    expect(await signalled(program(WAITS, main), ['ready', 'SIGTERM'])).toMatchObject({
      output: 'ready\nclosed\n',
      ...diedBy('SIGTERM'),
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
        ...(status === 130 ? diedBy('SIGINT') : { status }),
      });
    });
  }

  posixTest('ends the process the second time', async () => {
    const source = program(
      `async run({ signal }) { signal.onabort = () => setTimeout(console.log, 400, 'busy'); console.log('ready'); await sleep(20_000); }`,
    );
    expect(await signalled(source, ['ready', 'SIGINT'], ['busy', 'SIGINT'])).toMatchObject(diedBy('SIGINT'));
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
  expect(script(source)).toEqual({ stdout: '6 0 0 0\n', stderr: '', status: 0 });
});

test('readline is loaded only for a question', () => {
  const main =
    'await run(Tool, { color: true }); console.log(process.moduleLoadList.filter((name) => /^NativeModule readline$/.test(name)))';
  expect(script(program('run() {}', main)).stdout).toBe('[]\n');
});

test('many runs at once give no warning about listeners', () => {
  const main = `const { signal } = new AbortController();
    await Promise.all(Array.from({ length: 30 }, () => run(Tool, { signal })));`;
  const source = program('async run(context) { context.signal; await sleep(20); }', main);
  expect(script(source)).toEqual({ stdout: '', stderr: '', status: 0 });
});

test('context.signal is aborted if it is first read after the time limit of aroundRun', () => {
  const members = `aroundRun(next) { return Promise.race([next(), sleep(1, 124)]); }
    async run(context) { await sleep(50); console.log(context.signal.aborted); }`;
  expect(script(program(members))).toEqual({ stdout: 'true\n', stderr: '', status: 124 });
});

describe('onError', () => {
  const FAILS = "run() { throw new CommandError('bad ' + this.token.reveal(), { exitCode: 3 }); }";
  const withHandler = (handler, args, call = 'await run') =>
    script(program(FAILS, `${call}(Tool, { usageExitCode: 2, onError: ${handler} })`), [
      '--token',
      'hunter2',
      ...args,
    ]);
  const AS_JSON = '(error) => console.log(JSON.stringify([error.name, error.message]))';

  test('replaces the message, and keeps the exit code', () => {
    expect(withHandler(AS_JSON, [])).toEqual({
      stdout: '["CommandError","bad [redacted]"]\n',
      stderr: '',
      status: 3,
    });
    for (const call of ['await run', 'parse'])
      expect(withHandler(AS_JSON, ['--nope'], call)).toEqual({
        stdout: '["ConfigError","unknown flag --nope"]\n',
        stderr: '',
        status: 2,
      });
  });

  test('is awaited by run', () => {
    const handler = 'async ({ name }) => { await sleep(20); console.log(name); }';
    expect(withHandler(handler, ['--nope'])).toEqual({ stdout: 'ConfigError\n', stderr: '', status: 2 });
  });

  test.each([
    [[], 'await run', 3],
    [['--nope'], 'await run', 2],
    [['--nope'], 'parse', 2],
  ])('that throws has its error passed on with secrets masked (%j, %s)', (args, call, status) => {
    const main = `try { ${call}(Tool, { usageExitCode: 2, onError() { throw new Error(process.argv.at(-1)); } }); }
      catch (error) { console.log(error.message); }`;
    expect(script(program(FAILS, main), [...args, '--token', 'hunter2'])).toEqual({
      stdout: '[redacted]\n',
      stderr: '',
      status,
    });
  });
});

describe('an uncaught value shows no secret', () => {
  test.each([
    "'bad ' + token",
    "new Error('failed', { cause: 'bad ' + token })",
    "new Error('failed', { cause: { headers: { token } } })",
    "new AggregateError(['bad ' + token, new Error(token)])",
    "Object.assign(new Error('failed'), { cmd: 'login ' + token, request: { headers: new Map([['a', token]]) } })",
    "Object.freeze(new Error('bad ' + token))",
    '({ status: 401, token })',
    '[token]',
    'this',
    "new CommandError('cannot reach postgres://me:' + token.toUpperCase() + 'X@db.example.com/x')",
  ])('%s', (thrown) => {
    const members = `run() { const token = this.token.reveal(); throw ${thrown}; }`;
    const { stderr, status } = script(program(members), ['--token', 'hunter2']);
    expect(stderr).not.toMatch(/hunter2/i);
    expect(stderr).toMatch(/redacted|failed|Secret \{/);
    expect(status).toBe(1);
  });
});
