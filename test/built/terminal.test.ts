// Questions and colour in a real pseudo-terminal.
import { stripVTControlCharacters } from 'node:util';
import { expect } from '@jest/globals';
import { posixTest } from '../support/posix.js';
import { inTerminal } from '../support/process.js';

const LOGIN = `
  import { decorate, Flag, run, types } from 'flagfill';
  class Login { user; port; password; run() { console.log('got', this.user, this.port, this.password.length); } }
  decorate(Login, {
    user: Flag({ choices: ['admin', 'guest'], required: true, prompt: 'User' }),
    port: Flag({ type: types.port, required: true, prompt: true, usage: 'The [port] to use' }),
    password: Flag({ type: String, secret: true, required: true, prompt: 'Password' }),
  });
  console.error('pid', process.pid, '.');
  await run(Login, { name: 'app', color: true });`;

/** What the screen shows. The terminal's modes must be the same before and after. */
async function typeInto(words, steps, env = {}) {
  const line = `stty -g; "$1" --input-type=module -e "$2" -- app ${words}; echo "exit $?"; stty -g`;
  const { output } = await inTerminal(line, [process.execPath, LOGIN], steps, {
    env: { TERM: 'xterm', ...env },
  });
  const [before, , ...lines] = output.trim().split(/\r*\n/);
  expect(lines.pop()).toBe(before);
  return { raw: lines.join('\n'), lines: lines.map(stripVTControlCharacters) };
}
const GIVEN = '--user admin --port 1';
const REQUIRED = ['--password is required', 'Run "app --help" for usage.', 'exit 1'];

posixTest(
  'asks in turn, lists choices, asks again after a wrong answer, and never shows a secret',
  async () => {
    const { lines } = await typeInto('', [
      ['User', 'ADMIN\r'],
      ['to use', 'x\r'],
      ['to use', '80\r'],
      ['Password', 'hunterX\x7f2\r'],
    ]);
    expect(lines).toEqual([
      'User (admin, guest): ADMIN',
      'The port to use: x',
      'the answer for --port: expected an integer from 0 to 65535, got "x"',
      'The port to use: 80',
      'Password: ',
      'got admin 80 7',
      'exit 0',
    ]);
  },
);

posixTest('takes answers that are pasted at once', async () => {
  const { lines } = await typeInto('', [['User', 'guest\r80\rhunter2\r']]);
  expect(lines).toEqual([
    'User (admin, guest): guest',
    'The port to use: 80',
    'Password: ',
    'got guest 80 7',
    'exit 0',
  ]);
});

posixTest('Ctrl-C gives 130, and Ctrl-D the usual problem', async () => {
  expect((await typeInto(GIVEN, [['Password', 'hun\x03']])).lines).toEqual(['Password: ', 'exit 130']);
  expect((await typeInto(GIVEN, [['Password', '\x04']])).lines).toEqual(['Password: ', ...REQUIRED]);
});

posixTest('SIGTERM at a question leaves the terminal as it was', async () => {
  let pid;
  const remember = (_, output) =>
    (pid = Number(/pid \S*?(\d{2,})/.exec(stripVTControlCharacters(output))[1]));
  const { lines } = await typeInto(GIVEN, [
    [' .', remember],
    ['Password', () => process.kill(pid, 'SIGTERM')],
  ]);
  expect(lines.at(-1)).toBe('exit 143');
});

posixTest('does not ask in CI, without a terminal, or when something else is wrong', async () => {
  expect((await typeInto(GIVEN, [], { CI: 'true' })).lines).toEqual(REQUIRED);
  expect((await typeInto(`${GIVEN} < /dev/null`, [])).lines).toEqual(REQUIRED);
  expect((await typeInto(`${GIVEN} 2>&1 | cat`, [])).lines.slice(0, 2)).toEqual(REQUIRED.slice(0, 2));
  expect((await typeInto(`${GIVEN} --nope`, [])).lines).toEqual(['unknown flag --nope', ...REQUIRED]);
});

posixTest(
  'help and problems are styled on a terminal, and are the plain text without the escapes',
  async () => {
    for (const [words, styled] of [
      ['--help', '\x1b[1mOptions:\x1b[22m'],
      ['--port x', '\x1b[35m--port\x1b[39m: expected'],
    ]) {
      const { raw, lines } = await typeInto(words, []);
      expect(raw).toContain(styled);
      for (const env of [{ NO_COLOR: '1' }, { TERM: 'dumb' }, { FORCE_COLOR: '0' }])
        expect((await typeInto(words, [], env)).raw).toBe(lines.join('\n'));
    }
    expect((await typeInto('--help | cat', [])).raw).not.toContain('\x1b');
    expect((await typeInto('--help | cat', [], { FORCE_COLOR: '1' })).raw).toContain('\x1b[1m');
  },
);
