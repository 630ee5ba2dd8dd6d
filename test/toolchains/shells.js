// Completion in real shells. tmux types a line with a Tab in it, and the tool notes the words that it then gets.
import assert from 'node:assert/strict';
import { chmodSync, existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { installProgram } from './conda.js';
import { Project } from './project.js';

/** Each shell's package, how it starts without the user's settings, and the line that loads the script. */
const SHELLS = {
  bash: ['bash', 'bash --norc', 'eval "$(tool completion bash)"'],
  zsh: ['zsh', 'zsh -f', 'autoload compinit; compinit -u -D; eval "$(tool completion zsh)"'],
  fish: ['fish', 'fish --no-config', 'tool completion fish | source'],
  powershell: [
    'powershell',
    'pwsh -NoProfile',
    'tool completion powershell | Out-String | Invoke-Expression',
  ],
};

/** What is typed before the Tab, and the last word that must arrive. */
const CASES = [
  ['dep', 'deploy'],
  ['sh', 'ship'],
  ['help d', 'deploy'],
  ['--log', '--log-level'],
  ['deploy --log', '--log'],
  ['ship --verb', '--verbose'],
  ['deploy --city O', 'Oslo'],
  ['deploy --city=O', '--city=Oslo'],
  ['deploy --city "New Y', 'New York'],
  ["deploy --city 'New D", 'New Delhi'],
  ['deploy --city New\\ Y', 'New York', ['bash', 'zsh', 'fish']],
  ['deploy --out som', /^(\.\/)?some-file$/],
  ['deploy --out=som', '--out=some-file', ['bash', 'zsh', 'fish']],
  ['deploy --token hun', 'hun'],
  ['deploy --host me@x wo', 'world'],
  ['deploy --host a::b==c wo', 'world'],
  ['deploy --branch on', 'one two'],
  ['deploy --branch=on', '--branch=one two'],
  ['deploy --branch it', "it's"],
  ['deploy --branch sa', 'say "hi"'],
  ['deploy --branch k:v:', 'k:v::w'],
  ['deploy --branch pa', 'pay$HOME'],
  ['deploy --branch "pa', 'pay$HOME'],
  ['deploy --branch ru', 'run$(touch ran)`touch ran`;'],
  ['deploy --branch ba', 'back\\slash'],
  ['deploy --branch é', 'été!'],
];

const pause = (milliseconds) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);

class Terminal {
  constructor(project, tmux, command) {
    this.project = project;
    this.tmux = (...args) =>
      project.exec(tmux, ['-u', '-S', project.path('tmux.socket'), '-f', '/dev/null', ...args]);
    this.tmux('new-session', '-d', '-x', '200', command);
    this.waitFor(() => /[$#%>] *$/m.test(this.screen()));
  }

  screen() {
    return this.tmux('capture-pane', '-p');
  }

  waitFor(isDone) {
    for (let tries = 0; !isDone(); tries++) {
      assert.ok(tries < 300, `the shell did not answer:\n${this.screen()}`);
      pause(50);
    }
  }

  /** Types some keys and Enter, and returns the words that the tool was run with. */
  enter(text, ...keys) {
    const path = this.project.path('lines');
    rmSync(path, { force: true });
    this.tmux('send-keys', '-l', text);
    this.tmux('send-keys', ...keys, 'Enter');
    this.waitFor(() => existsSync(path) && readFileSync(path, 'utf8').endsWith('\n'));
    // Keys that come before the next prompt would bypass the line editor.
    this.waitFor(() => /[$#%>]$/.test(this.screen().trimEnd()));
    return JSON.parse(readFileSync(path, 'utf8'));
  }
}

function tryShell(project, scratch, shell) {
  const [spec, command, load] = SHELLS[shell];
  const tmux = join(installProgram(scratch, 'tmux'), 'tmux');
  const terminal = new Terminal(project, tmux, join(installProgram(scratch, spec), command));
  try {
    terminal.enter(`${load}; tool ready`);
    for (const [line, expected, shells = [shell]] of CASES) {
      if (!shells.includes(shell)) continue;
      const last = terminal.enter(`tool ${line}`, 'Tab').at(-1);
      assert.ok(expected.test?.(last) ?? last === expected, `${line} gave ${last}`);
    }
    assert.ok(!existsSync(project.path('ran')), 'a value was run, or a source was read');
  } finally {
    terminal.tmux('kill-server');
  }
}

export function* shellCases({ scratch, tarball }) {
  const folder = join(scratch, 'shells');
  const env = { PATH: `${join(folder, 'bin')}:${process.env.PATH}`, LANG: 'C.UTF-8', SHELL: '/bin/sh' };
  // Without these, PowerShell would call its makers.
  const quiet = { POWERSHELL_TELEMETRY_OPTOUT: '1', POWERSHELL_UPDATECHECK: 'Off' };
  const project = new Project(folder, { ...env, ...quiet }).install('module', tarball, 'yargs@18');
  project.write('bin/tool', readFileSync(join(import.meta.dirname, 'completed.js'), 'utf8'));
  chmodSync(project.path('bin/tool'), 0o755);
  project.write('some-file', '');
  for (const shell of Object.keys(SHELLS))
    yield [`completion in ${shell}`, () => tryShell(project, scratch, shell)];
}
