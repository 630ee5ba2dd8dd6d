// Programs as conda-forge builds them.
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { TIME_LIMIT } from './project.js';

function install(prefix, ...args) {
  if (!existsSync(prefix))
    micromamba(
      'create',
      '--yes',
      '--prefix',
      prefix,
      '--override-channels',
      '--channel',
      'conda-forge',
      ...args,
    );
  return prefix;
}

/** Installs a package in the scratch folder, once. Returns the folder of its programs. */
export const installProgram = (scratch, spec) =>
  join(install(join(scratch, `conda-${spec.replace('=', '')}`), spec), 'bin');

/** The same for the package's Windows build. */
export const installForWindows = (scratch, spec) =>
  install(join(scratch, `windows-${spec.replace('=', '')}`), '--platform', 'win-64', '--no-deps', spec);

export const installNode = (scratch, version) => installProgram(scratch, `nodejs=${version}`);

function micromamba(...args) {
  try {
    execFileSync('micromamba', args, { stdio: 'pipe', timeout: TIME_LIMIT });
  } catch (error) {
    if (error.code !== 'ENOENT') throw error;
    throw new Error('This row installs a program with micromamba, which is not on the PATH.', {
      cause: error,
    });
  }
}
