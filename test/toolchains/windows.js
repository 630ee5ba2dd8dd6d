// The test suite and an installed tool, on Node for Windows under Wine.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { buildSync } from 'esbuild';
import { Project } from './project.js';
import { windowsPath, Wine, wineObstacle } from './wine.js';

function runSuite(wine, root, scratch) {
  const copy = new Project(join(scratch, 'checkout'));
  const isGenerated = (path) =>
    ['node_modules', 'dist', '.git', '.scratch', 'coverage'].includes(basename(path));
  cpSync(root, copy.folder, { recursive: true, filter: (path) => !isGenerated(path) });
  copy.exec('npm', ['ci', '--os=win32', '--cpu=x64', '--ignore-scripts']);
  const { status, output } = wine.run(['node', 'node_modules/jest/bin/jest.js', 'test/api', 'test/built'], {
    cwd: copy.folder,
    timeout: 3_600_000,
  });
  assert.equal(status, 0, output.slice(-20_000));
  console.log(`      ${/^Tests:.*/m.exec(output)}`);
}

/** Returns the folder that has the tool's `.cmd` file. */
function installTool(wine, scratch) {
  const project = new Project(join(scratch, 'windows-tool'));
  project.write('package.json', { name: 'ship', version: '1.0.0', bin: { ship: 'ship.mjs' } });
  buildSync({
    entryPoints: [join(import.meta.dirname, 'windows-tool.js')],
    tsconfigRaw: {},
    bundle: true,
    platform: 'node',
    format: 'esm',
    banner: { js: '#!/usr/bin/env node' },
    outfile: project.path('ship.mjs'),
  });
  project.exec('npm', ['pack']);
  const prefix = windowsPath(join(scratch, 'windows-prefix'));
  const { status, output } = wine.cmd(
    [`npm install --global --offline --prefix "${prefix}" ship-1.0.0.tgz`],
    project.folder,
  );
  assert.equal(status, 0, output);

  // This jump to nowhere spares users the question "Terminate batch job?". Wine's cmd ends the file at it.
  const shim = join(scratch, 'windows-prefix/ship.cmd');
  writeFileSync(
    shim,
    readFileSync(shim, 'utf8').replace('endLocal & goto #_undefined_# 2>NUL || title %COMSPEC% & ', ''),
  );
  return prefix;
}

/** Lines for cmd, with what they must print. */
const LINES = {
  'quotes, and a variable in lower case': [
    ['set ship_team=a b', 'ship --out "C:\\My Dir" --dirs C:\\a,D:\\b --debug'],
    /"out":"C:\\\\My Dir","dirs":\["C:\\\\a","D:\\\\b"\],"team":"a b",.*"debug":true/,
  ],
  'a backslash before the closing quote': [
    ['ship --out "C:\\My Dir\\" --debug'],
    /its last backslash has escaped the closing quote/,
  ],
  'quotes that set keeps': [['set SHIP_OUT="C:\\a b"', 'ship'], /SHIP_OUT: .*no path can hold quotes/],
  'paths with a semicolon': [['set SHIP_DIRS=C:\\a;D:\\b', 'ship'], /SHIP_DIRS: .*it holds several paths/],
  'a space before &&': [['set SHIP_OUT=x && ship'], /^SHIP_OUT: the path starts or ends with a space/m],
  "the project's file, a script that it extends, and the user's file": [
    ['ship'],
    /"out":"Z:[^"]*\\\\project\\\\build","dirs":\[\],"team":"1.10","region":"eu"/,
  ],
  'no prompt without a terminal': [['set SHIP_USER=', 'ship'], /--user \(env SHIP_USER\) is required/],
};

/** Runs the tool in a pseudo-terminal, of which Wine makes a console. `keys` are typed once it has printed `cue`. */
function inConsole(wine, cwd, args, cue, keys) {
  const driver = `
import os, pty, sys, time
cue, keys, *command = sys.argv[1:]
pid, terminal = pty.fork()
if pid == 0: os.execvp(command[0], command)
seen = b''
try:
    while chunk := os.read(terminal, 4096):
        seen += chunk
        if keys and cue.encode() in seen:
            time.sleep(1)
            os.write(terminal, keys.encode())
            keys = ''
except OSError: pass
print(seen.decode(errors='replace'), 'exit', os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1]))`;
  const options = { cwd, env: { ...wine.env, TERM: 'xterm' }, encoding: 'utf8', timeout: 60_000 };
  return spawnSync('python3', ['-c', driver, cue, keys, 'wine', 'node', ...args], options).stdout;
}

export function* windowsCases({ root, scratch }) {
  const obstacle = wineObstacle();
  if (obstacle) return yield ['Node for Windows, under Wine', obstacle];
  const wine = new Wine(scratch);
  const bin = installTool(wine, scratch);
  const work = new Project(join(scratch, 'windows-work'));
  work.write('project/.shiprc.yaml', 'extends: .\\team.cjs\r\nteam: 1.10\r\n');
  work.write('project/team.cjs', "module.exports = { out: 'build' };");
  work.write('project/src/.keep', '');
  work.write('roaming/ship/config.toml', 'region = "eu"');
  const cwd = work.path('project/src');

  const start = [
    `set PATH=${bin};%PATH%`,
    `set APPDATA=${windowsPath(work.path('roaming'))}`,
    'set XDG_CONFIG_HOME=',
    'set SHIP_USER=me',
  ];
  for (const [name, [lines, expected]] of Object.entries(LINES))
    yield [
      `Wine, cmd and npm's .cmd file: ${name}`,
      () => assert.match(wine.cmd([...start, ...lines], cwd).output, expected),
    ];

  const tool = `${bin}\\node_modules\\ship\\ship.mjs`;
  yield [
    'Wine, a console: a secret answer is not echoed',
    () => {
      const [screen, result] = inConsole(wine, cwd, [tool], 'User', 'hunter2\r').split('{');
      assert.doesNotMatch(screen, /hunter/);
      assert.match(result, /hunter2[^]*exit 0/);
    },
  ];
  yield [
    'Wine, a console: Ctrl-C at a prompt',
    () => assert.match(inConsole(wine, cwd, [tool], 'User', '\x03'), /exit 130/),
  ];
  yield [
    'Wine, a console: Ctrl-C aborts context.signal',
    () =>
      assert.match(
        inConsole(wine, cwd, [tool, '--user', 'me', '--wait'], 'waiting', '\x03'),
        /cleaned[^]*exit 130/,
      ),
  ];
  yield ['Wine: the test suite', () => runSuite(wine, root, scratch)];
}
