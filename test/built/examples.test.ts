import { chmodSync, cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { parse as parseYaml } from 'yaml';
import { posixTest } from '../support/posix.js';
import { bundleExample, runExample } from '../support/bundle.js';
import { spawn } from '../support/process.js';
import { file, scratch } from '../support/scratch.js';

const widest = (text) => Math.max(...text.split('\n').map((line) => line.length));

describe('the proxy', () => {
  const proxy = (args, env = {}) => runExample('proxy/main.ts', args, { env, cwd: 'examples/proxy' });

  test('layers flags, variables, an env file, a config file and a secret file', () => {
    const { stdout, stderr, status } = proxy(['--no-gzip', '--timeout-idle', '2m'], {
      PROXY_CACHE_SIZE: '1GB',
    });
    expect({ stderr, status }).toEqual({ stderr: '', status: 0 });
    expect(JSON.parse(stdout)).toMatchObject({
      gzip: false,
      listen: { port: 8001 },
      upstreams: [{ url: 'http://app-1:3000/', token: '[redacted]' }, { url: 'http://app-2:3000/' }],
      routes: { api: { headers: { 'X-Region': 'eu-west' } } },
      timeout: { read: '1m0s', idle: '2m0s' },
      cache: { size: 1e9 },
    });
  });

  test('reports all mistakes on stderr, without a stack, and exits with 1', () => {
    expect(proxy(['-p', '80a', '--gzpi'], { PROXY_CACHE_TTL: 'soon', PROXY_NAEM: 'x' })).toEqual({
      stdout: '',
      status: 1,
      stderr: [
        'warning: PROXY_NAEM is not a setting; did you mean PROXY_NAME?',
        'unknown flag --gzpi; did you mean --gzip?',
        '--listen-port: expected an integer from 0 to 65535, got "80a"',
        'PROXY_CACHE_TTL: expected a duration such as 30s or 1h30m, got "soon"',
        'Run "proxy --help" for usage.\n',
      ].join('\n'),
    });
  });

  test.each([
    [['--help'], 0, /^proxy \[options\]/],
    [
      ['--print-config', '-p', '1'],
      0,
      /listen\.port +1 +--listen-port\n +overrides \.env\n +overrides proxy\.yaml/,
    ],
    [['--print-config', '-p', 'x'], 1, /listen\.port +\[invalid\] +--listen-port/],
  ])('%j fits in 80 columns and exits with %d', (args, status, pattern) => {
    const result = proxy(args);
    expect(result).toMatchObject({ status, stdout: expect.stringMatching(pattern) });
    expect(widest(result.stdout)).toBeLessThanOrEqual(80);
  });

  test('its committed documents are current (if not: npm run example:docs)', () => {
    const contents = (folder) =>
      readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]);
    expect(runExample('proxy/generate.ts', [join(scratch, 'generated')]).status).toBe(0);
    expect(contents('examples/proxy/generated')).toEqual(contents(join(scratch, 'generated')));
  });

  test('its schema accepts its config file, and refuses a bad port or an unknown key', () => {
    const schema = JSON.parse(readFileSync('examples/proxy/generated/proxy.schema.json', 'utf8'));
    const accepts = new Ajv2020({ strict: true }).compile(schema);
    const files = [
      parseYaml(readFileSync('examples/proxy/proxy.yaml', 'utf8')),
      {},
      { listen: { port: 70000 } },
      { listen: { prot: 1 } },
    ];
    expect(files.map((content) => accepts(content))).toEqual([true, true, false, false]);
  });
});

describe('the notes tool', () => {
  const notes = (line) =>
    runExample('notes/main.ts', line.split(' ').filter(Boolean), {
      cwd: scratch,
      env: { NOTES_FILE: 'mine.txt' },
    });

  test('runs nested, default and lazy commands with global flags', () => {
    expect(notes('add buy 1.10 kg -t shop')).toEqual({ stdout: 'added note 1\n', stderr: '', status: 0 });
    expect(notes('-v tag add 1 urgent')).toEqual({ stdout: '', stderr: 'reading mine.txt\n', status: 0 });
    expect(notes('').stdout).toBe('1 buy 1.10 kg #shop #urgent\n');
    expect(notes('count').stdout).toBe('1\n');
    expect(notes('count -f other.txt').stdout).toBe('0\n');
  });

  test("exits with the command's number, or with 1 for bad input", () => {
    expect(notes('tag add 9 x')).toEqual({ stdout: '', stderr: 'there is no note 9\n', status: 2 });
    expect(notes('tag lsit')).toEqual({
      stdout: '',
      stderr: 'unknown command "lsit"; did you mean list?\nRun "notes tag --help" for usage.\n',
      status: 1,
    });
  });

  test('does not dress up what a command throws', () => {
    const { stderr, status } = notes('list -f .');
    expect({ status, stderr }).toEqual({ status: 1, stderr: expect.stringContaining('EISDIR') });
    expect(stderr).not.toContain('--help');
  });

  posixTest('completes in bash', () => {
    const command = `'${process.execPath}' '${bundleExample('notes/main.ts')}'`;
    chmodSync(file('bin/notes', `#!/bin/sh\nexec ${command} "$@"\n`), 0o755);
    const input = `PATH="${join(scratch, 'bin')}:$PATH"; eval "$(notes completion bash)"
      try() { COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _notes_yargs_completions; echo "\${COMPREPLY[*]}"; }
      try notes t; try notes tag ''; try notes list --or; try notes list --order n`;
    expect(spawn('bash', [], { input }).stdout).toBe('tag\nadd list\n--order\nnewest\n');
  });
});

describe('the existing app', () => {
  const ops = (line, env = {}) => runExample('existing-app/main.ts', line.split(' '), { env });

  test('runs its own command and the class command', () => {
    expect(ops('status --json', { OPS_TIMEOUT: '60' })).toEqual({
      stdout: '{"cluster":"staging","timeout":60,"web":3,"worker":2}\n',
      stderr: '',
      status: 0,
    });
    expect(ops('scale web 3 --cluster PRODUCTION').stdout).toBe(
      'scaling web to 3 on production, within 30s\n',
    );
  });

  test('its old handlers, checks and rules read the moved options from argv', () => {
    const settings = file('ops.json', '{"max-copies": 10}');
    expect(ops(`deploy web --regions eu us --min-copies 9 --dry-run=yes -vv --settings ${settings}`)).toEqual(
      {
        stdout: 'would deploy web:latest to eu, 1 spare\nwould deploy web:latest to us, 1 spare\n',
        stderr: 'using staging/default as guest\ngiving up after 30000 ms\n',
        status: 0,
      },
    );
    expect(ops('logs web -n 1').stdout).toBe('web info GET /cart\n');
    expect(ops('deploy web --min-copies 10 --max-copies 9').stderr).toContain('must not be more than');
    expect(ops('deploy web --canary 5').stderr).toContain('canary -> watch');
  });

  test('fails in its own way: help, and then the problems', () => {
    expect(ops('scale web 51')).toEqual({
      stdout: '',
      stderr: expect.stringMatching(
        /^ops scale <service> \[copies\][^]*\n<copies>: expected at most 50, got "51"\n$/,
      ),
      status: 1,
    });
    expect(ops('scael')).toMatchObject({ stderr: expect.stringContaining('Did you mean scale?'), status: 1 });
  });
});

describe('the retry wrapper', () => {
  const child = file('child.cjs', 'console.log(JSON.stringify(process.argv.slice(2))); process.exit(7);');

  test('passes on its arguments and its exit code', () => {
    const words = ['-n', '9', '--help', '--', 'a b', ''];
    expect(runExample('retry/main.ts', ['-n', '2', '-w', '0', process.execPath, child, ...words])).toEqual({
      stdout: `${JSON.stringify(words)}\n`.repeat(2),
      stderr: '',
      status: 7,
    });
  });

  test('ends with 127 if there is no such program', () => {
    expect(runExample('retry/main.ts', [join(scratch, 'missing')]).status).toBe(127);
  });
});

describe('the linter', () => {
  const cwd = join(scratch, 'lint/project');
  cpSync('examples/lint/project', cwd, { recursive: true, filter: (path) => !path.includes('node_modules') });
  cpSync('examples/lint/lint-config-house', join(cwd, 'node_modules/lint-config-house'), { recursive: true });
  file('lint/user/lint/config.yaml', 'token: abcd\nreportUrl: https://mine.example.com');
  const lint = (...args) =>
    runExample('lint/main.ts', ['notes.txt', ...args], {
      cwd,
      env: { XDG_CONFIG_HOME: join(scratch, 'lint/user') },
    });
  const UPLOAD = 'the results would be uploaded to https://mine.example.com\n';

  test("merges the preset, turns a rule off with null, and passes on a plug-in's key", () => {
    expect(lint()).toEqual({ stdout: `notes.txt:1: warn line-length\n${UPLOAD}`, stderr: '', status: 0 });
  });

  test("--config replaces the project's file, and the user's file is still read", () => {
    expect(lint('--config', file('lint/other.yaml', 'rules: { no-todo: error }'))).toEqual({
      stdout: `notes.txt:1: error no-todo\n${UPLOAD}`,
      stderr: '',
      status: 1,
    });
  });

  test('a project cannot redirect the token', () => {
    file('lint/cloned/.lintrc', 'reportUrl: https://other.example.com');
    expect(lint('-C', '../cloned')).toMatchObject({
      stdout: '',
      stderr: expect.stringContaining(".lintrc:1: reportUrl: a project's config file may not set this"),
      status: 1,
    });
  });
});
