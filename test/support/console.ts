// Runs a line of the manual in a folder that has the program `app`.
import { spawnSync } from 'node:child_process';
import { closeSync, openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { spawn, TIME_LIMIT } from './process.js';

/**
 * Windows has no POSIX shell, so the little of it that the manual uses is read here: variables, quotes and `|| echo
 * $?`.
 */
function withoutShell(cwd, line) {
  const [command, echo] = line.split(' 2>&1 || ');
  if (/[|&<>$"\\]/.test(command.replace(/'[^']*'/g, '')))
    throw new Error(`this line needs a POSIX shell: ${line}`);
  const words = command.match(/(?:[^\s']|'[^']*')+/g).map((word) => word.replaceAll("'", ''));
  const at = words.indexOf('app');
  const variables = Object.fromEntries(words.slice(0, at).map((word) => word.split(/=(.*)/s, 2)));
  const path = join(cwd, 'output.txt');
  const output = openSync(path, 'w');
  const env = { SystemRoot: process.env.SystemRoot, ...variables };
  const { status } = spawnSync(process.execPath, words.slice(at), {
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
