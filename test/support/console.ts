// Runs a line of the manual in a folder that has the program `app`.
import { spawnSync } from 'node:child_process';
import { closeSync, openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { spawn, TIME_LIMIT } from './process.js';

export const needsPosixShell = (line) =>
  /[|&<>$"\\]/.test(line.split(' 2>&1 || ')[0].replace(/'[^']*'/g, ''));

/**
 * Windows has no POSIX shell, so the little of it that the manual uses is read here: variables, quotes and `|| echo
 * $?`.
 */
function withoutShell(cwd, line) {
  const [command, echo] = line.split(' 2>&1 || ');

  const words = command.match(/(?:[^\s']|'[^']*')+/g).map((word) => word.replaceAll("'", ''));
  const at = words.findIndex((word) => word === 'app' || word === 'node');
  const variables = Object.fromEntries(words.slice(0, at).map((word) => word.split(/=(.*)/s, 2)));
  const path = join(cwd, 'output.txt');
  const output = openSync(path, 'w');
  const env = { SystemRoot: process.env.SystemRoot, ...variables };
  const { status } = spawnSync(process.execPath, words.slice(words[at] === 'node' ? at + 1 : at), {
    cwd,
    env,
    stdio: ['pipe', output, output],
    timeout: TIME_LIMIT,
  });
  closeSync(output);
  return readFileSync(path, 'utf8') + (echo && status !== 0 ? `${status}\n` : '');
}

/** Both outputs, in the order in which a terminal shows them. The folder is also the home directory. */
export const typeInto = (cwd, line) =>
  process.platform === 'win32'
    ? withoutShell(cwd, line)
    : spawn('bash', ['-c', `export HOME="$PWD"; PATH="$PWD:$PATH"; ${line} 2>&1`], { cwd }).stdout;
