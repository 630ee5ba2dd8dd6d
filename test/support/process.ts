import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';

/** Runs a program in an environment that holds nothing of ours, and returns all that a user would see. */
export function spawn(program, args, { env = {}, cwd = '.', input = '' } = {}) {
  const { PATH, HOME, SystemRoot } = process.env;
  const { stdout, stderr, status, error } = spawnSync(program, args, {
    cwd,
    input,
    env: { PATH, HOME, SystemRoot, ...env },
    encoding: 'utf8',
    maxBuffer: 2 ** 26,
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
