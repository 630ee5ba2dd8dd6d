import { spawn as start, spawnSync } from 'node:child_process';

/** Jest cannot end a test that waits for a process, so each has a limit of its own. */
export const TIME_LIMIT = 100_000;

/** Runs a program in an environment that holds nothing of ours, and returns all that a user would see. */
export function spawn(program, args, { env = {}, cwd = '.', input = '' } = {}) {
  const { PATH, HOME, SystemRoot } = process.env;
  const { stdout, stderr, status, error } = spawnSync(program, args, {
    cwd,
    input,
    env: { PATH, HOME, SystemRoot, ...env },
    encoding: 'utf8',
    maxBuffer: 2 ** 26,
    timeout: TIME_LIMIT,
    killSignal: 'SIGKILL',
  });
  if (error) throw error;
  return { stdout, stderr, status };
}

/** Runs an ES module given as text, which may import the built package. */
export const script = (source, args = [], options?) =>
  spawn(process.execPath, ['--input-type=module', '-e', source, '--', 'app', ...args], options);

/**
 * Starts a program and talks to it. Each step is a text to wait for in its output, and what then to type, or a function of
 * the process. Resolves to all that it printed, and how it ended.
 */
export function converse(program, args, steps, { env = {}, cwd = '.' } = {}) {
  const { PATH, HOME, SystemRoot } = process.env;
  const options = {
    cwd,
    env: { PATH, HOME, SystemRoot, ...env },
    timeout: TIME_LIMIT / 4,
    killSignal: 'SIGKILL',
  };
  const child = start(program, args, options);
  const waiting = [...steps];
  let output = '';
  let seen = 0;
  const onData = (chunk) => {
    output += chunk;
    while (waiting.length > 0 && output.includes(waiting[0][0], seen)) {
      const [text, action] = waiting.shift();
      seen = output.indexOf(text, seen) + text.length;
      if (typeof action === 'function') action(child, output);
      else child.stdin.write(action);
    }
  };
  for (const stream of [child.stdout, child.stderr]) stream.setEncoding('utf8').on('data', onData);
  return new Promise((done, fail) =>
    child.on('error', fail).on('close', (status, signal) => done({ output, status, signal })),
  );
}

/** The same for a line of the shell in a pseudo-terminal, which Python provides. `$1` and so on are `args`. */
export const inTerminal = (line, args, steps, options?) =>
  converse(
    'python3',
    ['-c', 'import pty, sys; pty.spawn(sys.argv[1:])', 'sh', '-c', line, 'sh', ...args],
    steps,
    options,
  );
