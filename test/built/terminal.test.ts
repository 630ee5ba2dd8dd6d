// Prompts and colour in a real pseudo-terminal.
import { stripVTControlCharacters } from 'node:util';
import { expect } from '@jest/globals';
import { posixTest } from '../support/posix.js';
import { inTerminal } from '../support/process.js';

const LOGIN = `
  import { decorate, Flag, run, types } from 'flagfill';
  class Login { user; port; password; run() { console.log('got', this.user, this.port, this.password.reveal().length); } }
  decorate(Login, {
    user: Flag({ choices: ['admin', 'guest'], required: true, prompt: 'User' }),
    port: Flag({ type: types.port, required: true, prompt: true, usage: 'The [port] to use' }),
    password: Flag({ type: String, secret: true, required: true, prompt: 'Password' }),
  });
  console.error('pid', process.pid, '.');
  await run(Login, { name: 'app', color: true });`;

/** What the screen shows. The terminal's modes must be the same before and after. */
async function typeInto(words, steps, env = {}, source = LOGIN) {
  const line = `stty -g; "$1" --input-type=module -e "$2" -- app ${words}; echo "exit $?"; stty -g`;
  const { output } = await inTerminal(line, [process.execPath, source], steps, {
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

posixTest('several lines at a secret prompt are discarded without being shown', async () => {
  const source = LOGIN.replace("name: 'app'", "name: 'app', envPrefix: 'App'");
  for (const paste of ['BEGIN\rsecond\rEND\r', 'BEGIN\nsecond']) {
    const { lines } = await typeInto(
      GIVEN,
      [
        ['Password', paste],
        ['Password: ', 'hunter2\r\n'],
      ],
      {},
      source,
    );
    expect(lines).toEqual([
      'Password: ',
      "the answer for --password: expected one line, got several; put it in a file, and set APP_PASSWORD_FILE to the file's path",
      'Password: ',
      'got admin 1 7',
      'exit 0',
    ]);
  }
});

posixTest('Backspace and Ctrl-U edit the line under TERM=dumb', async () => {
  const steps = [
    ['to use', '9\x1581\x7f0\r'],
    ['Password', 'wrong\x15hunterX\x7f2\r'],
  ];
  const { lines } = await typeInto('--user admin', steps, { TERM: 'dumb' });
  expect(lines.slice(1)).toEqual(['Password: ', 'got admin 80 7', 'exit 0']);
});

for (const reads of [
  "process.stdin.once('data', (data) => { console.log('read', String(data).trim()); process.stdin.pause(); })",
  "for await (const data of process.stdin) return console.log('read', String(data).trim())",
]) {
  posixTest(`the command can read standard input after a prompt: ${reads}`, async () => {
    const source = LOGIN.replace(/run\(\) \{.*\} \}/, `async run() { console.log('ready'); ${reads}; } }`);
    const { lines } = await typeInto(
      GIVEN,
      [
        ['Password', 'hunter2\r'],
        ['ready', 'more\r'],
      ],
      {},
      source,
    );
    expect(lines).toEqual(['Password: ', 'ready', 'more', 'read more', 'exit 0']);
  });
}

posixTest('asks under CI=false', async () => {
  expect((await typeInto(GIVEN, [['Password', 'x\r']], { CI: 'false' })).lines).toContain('got admin 1 1');
});

for (const [name, code] of [
  ['SIGTERM', 143],
  ['SIGHUP', 129],
])
  posixTest(`${name} at a prompt leaves the terminal as it was`, async () => {
    let pid;
    const remember = (_, output) =>
      (pid = Number(/pid \S*?(\d{2,})/.exec(stripVTControlCharacters(output))[1]));
    const { lines } = await typeInto(GIVEN, [
      [' .', remember],
      ['Password', () => process.kill(pid, name)],
    ]);
    expect(lines.at(-1)).toBe(`exit ${code}`);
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
      for (const env of [
        { NO_COLOR: '1' },
        { TERM: 'dumb' },
        { FORCE_COLOR: '0' },
        { FORCE_COLOR: 'false' },
        { NODE_DISABLE_COLORS: '1' },
      ])
        expect((await typeInto(words, [], env)).raw).toBe(lines.join('\n'));
    }
    expect((await typeInto('--help | cat', [])).raw).not.toContain('\x1b');
    expect((await typeInto('--help | cat', [], { FORCE_COLOR: '1' })).raw).toContain('\x1b[1m');
  },
);
