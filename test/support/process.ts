import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';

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

/** Runs a TypeScript file as `npm run example` does. */
export const tsx = (script, args, options?) =>
  spawn(
    process.execPath,
    [
      resolve('node_modules/tsx/dist/cli.mjs'),
      '--tsconfig',
      resolve('tsconfig.json'),
      resolve(script),
      ...args,
    ],
    options,
  );

/** Runs an ES module given as text, which may import the built package. */
export const script = (source, args = [], options?) =>
  spawn(process.execPath, ['--input-type=module', '-e', source, '--', 'app', ...args], options);
