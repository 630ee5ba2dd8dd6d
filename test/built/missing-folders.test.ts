// A process whose home folder or working directory is missing, or is not its own.
import { chmodSync, mkdirSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect } from '@jest/globals';
import { posixTest, rootTest } from '../support/posix.js';
import { script, spawn } from '../support/process.js';
import { tree } from '../support/scratch.js';

const program = (before, call) => `
  import { decorate, Flag, load, parse, types } from 'flagfill';
  import { configFile, envFile, secretsDir } from 'flagfill/files';
  class Config { port = 0; out = ''; }
  decorate(Config, { port: Flag(), out: Flag({ type: types.path() }) });
  const sources = [configFile({ paths: ['~/.config/app.json', 'app.json'] }), envFile('.env'), secretsDir('~/secrets')];
  ${before};
  console.log(JSON.stringify(${call}));`;
const PARSE = "parse(Config, { name: 'app', version: '1.0', sources })";
const DEFAULTS = { stdout: '{"port":0,"out":""}\n', stderr: '', status: 0 };
const problem = (line) => ({ stdout: '', stderr: `${line}\nRun "app --help" for usage.\n`, status: 1 });
const STRANGER = 'process.setuid(54321)';

rootTest("default paths in another user's folder are passed over, and a named one is not", () => {
  const at = tree({ '.config/app.json': '{"port": 1}', '.env': 'A=1' });
  chmodSync(at(), 0o700);
  const source = program(`process.chdir(process.env.HOME); ${STRANGER}`, PARSE);
  const env = { HOME: at() };
  expect(script(source, [], { env })).toEqual(DEFAULTS);
  expect(script(source, ['--config', 'app.json'], { env })).toEqual(
    problem('app.json: cannot read the file: permission denied'),
  );
});

rootTest('a default file behind a directory without permission is a problem', () => {
  const at = tree({ 'app.json': '{}' });
  chmodSync(at(), 0o700);
  const { stderr } = script(program(`process.chdir('${at()}'); ${STRANGER}`, PARSE));
  expect(stderr.match(/^\S+(?=: cannot be read: permission denied)/gm).sort()).toEqual(['.env', 'app.json']);
});

rootTest('a default file that is there and unreadable is a problem', () => {
  const at = tree({ 'app.json': '{}' });
  chmodSync(at('app.json'), 0o600);
  expect(script(program(`process.chdir('${at()}'); ${STRANGER}`, PARSE))).toEqual(
    problem('app.json: cannot read the file: permission denied'),
  );
});

rootTest('with no home folder, default paths in it are passed over, and ~ in a value is a problem', () => {
  const source = program(`process.chdir('/'); delete process.env.HOME; ${STRANGER}`, PARSE);
  expect(script(source)).toEqual(DEFAULTS);
  expect(script(source, ['--out', '~/x'])).toEqual(
    problem('--out: ~ cannot be expanded, because there is no home directory'),
  );
});

posixTest("with HOME=, ~ is the system's home folder", () => {
  const call = `${PARSE}.out === process.getBuiltinModule('os').userInfo().homedir + '/x'`;
  expect(script(program('', call), ['--out', '~/x'], { env: { HOME: '' } }).stdout).toBe('true\n');
});

posixTest('with no working directory, what needs none works', () => {
  const inDeleted = (call, ...args) => {
    const gone = tree({})();
    mkdirSync('.scratch', { recursive: true });
    writeFileSync('.scratch/homeless.mjs', program('', call));
    const line = [
      '-c',
      'rmdir "$PWD" && exec "$@"',
      'sh',
      process.execPath,
      resolve('.scratch/homeless.mjs'),
      ...args,
    ];
    return spawn('sh', line, { cwd: gone });
  };
  expect(inDeleted(PARSE, '--version')).toEqual({ stdout: '1.0\n', stderr: '', status: 0 });
  expect(inDeleted(PARSE, '--help')).toMatchObject({ stdout: expect.stringContaining('--port'), status: 0 });
  expect(inDeleted('load(Config, { sources })')).toEqual(DEFAULTS);
  expect(inDeleted(PARSE, '--out', '/x').stdout).toBe('{"port":0,"out":"/x"}\n');
  expect(inDeleted(PARSE, '--out', 'x')).toEqual(
    problem('--out: the working directory does not exist any more'),
  );
});

posixTest("a pipe's relative paths start from the working directory", () => {
  const node = `"${process.execPath}" --input-type=module -e "$0" -- app`;
  for (const line of [`${node} --config <(echo 'out: gen')`, `echo 'out: gen' | ${node} --config /dev/stdin`])
    expect(spawn('bash', ['-c', line, program('', `${PARSE}.out`)]).stdout).toBe(`"${resolve('gen')}"\n`);
});
