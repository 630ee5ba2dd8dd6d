import { cpSync, existsSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { buildSync } from 'esbuild';
import { posixTest } from '../support/posix.js';
import { spawn } from '../support/process.js';
import { file, inTree, scratch, tree } from '../support/scratch.js';

posixTest('examples/notes passes its test, is packed and installed elsewhere, and runs by its name', () => {
  const [cwd, prefix] = [join(scratch, 'notes'), join(scratch, 'installed')];
  cpSync('examples/notes', cwd, { recursive: true, filter: (path) => !/node_modules|dist/.test(path) });
  // These stand in for `npm install`, so that the test needs no registry.
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(resolve('.'), join(cwd, 'node_modules/flagfill'));
  symlinkSync(resolve('node_modules/.bin'), join(cwd, 'node_modules/.bin'));
  for (const args of [
    ['test'],
    ['pack'],
    ['install', '--global', '--offline', '--prefix', prefix, 'notes-1.2.0.tgz'],
  ])
    expect(spawn('npm', args, { cwd })).toMatchObject({ status: 0 });

  const env = { PATH: `${join(prefix, 'bin')}:${process.env.PATH}` };
  const notes = (line) => spawn('notes', line.split(' '), { cwd: prefix, env });
  expect(notes('--version').stdout).toBe('1.2.0\n');
  expect(notes('add buy milk -t home')).toEqual({ stdout: 'added note 1\n', stderr: '', status: 0 });
  expect([notes('ls').stdout, notes('count').stdout]).toEqual(['1 buy milk #home\n', '1\n']);
  expect(notes('tag add 2 x')).toEqual({ stdout: '', stderr: 'there is no note 2\n', status: 2 });
  expect(notes('completion fish').stdout).toContain('complete --command notes');
  const at = tree({
    'project/.git': '',
    'project/.notesrc.yaml': 'extends: ./team.json\nfile: plans.txt',
    'project/team.json': '{"list": {"order": "newest"}}',
    'project/src/deep/.keep': '',
    'home/.config/notes/config.toml': 'verbose = 1',
  });
  const found = spawn('notes', ['--print-config'], {
    cwd: at('project/src/deep'),
    env: { ...env, HOME: at('home') },
  });
  expect(inTree([found.stdout])[0].trim().split(/\s+/).slice(3)).toEqual([
    ...['file', 'plans.txt', 'project/.notesrc.yaml'],
    ...['verbose', '1', 'home/.config/notes/config.toml'],
    ...['list.order', 'newest', 'project/team.json'],
  ]);
  const linksPages = parseInt(spawn('npm', ['--version']).stdout) < 12;
  expect(existsSync(join(prefix, 'share/man/man1/notes.1'))).toBe(linksPages);
  expect(readFileSync(join(prefix, 'lib/node_modules/notes/dist/notes.1'), 'utf8')).toContain(
    'COMMAND tag add',
  );
});

describe('a class that a bundler renames', () => {
  // A name such as `$s` can be no command's, so there the same words come as a DefinitionError.
  const WARNING =
    /^(warning|DefinitionError: \S+): the command "[^"]+" is named after a class that a bundler seems to have renamed/m;
  const program = (name, main = 'await run(Tool)') => `
    import { checkDefinitions, Command, command, run } from 'flagfill';
    import yargs from 'yargs';
    import './other.js';
    @Command(${name}) class List { run() { console.log('ran'); } }
    @Command({ subcommands: [List] }) class Tool {}
    ${main};`;
  file('renamed/other.js', 'class List {}\nglobalThis.other = List;');

  function bundled(contents, options, experimentalDecorators = true) {
    const [bundle] = buildSync({
      stdin: { contents, resolveDir: join(scratch, 'renamed'), loader: 'ts' },
      alias: { flagfill: resolve('dist/esm/index.js') },
      nodePaths: [resolve('node_modules')],
      tsconfigRaw: { compilerOptions: { experimentalDecorators } },
      bundle: true,
      platform: 'node',
      format: 'esm',
      target: 'es2022',
      write: false,
      ...options,
    }).outputFiles;
    return spawn(process.execPath, [file('renamed/app.mjs', bundle.text), 'list']);
  }

  test.each([{ minify: true }, {}])('gets a warning under %j', (options) => {
    expect(bundled(program(''), options).stderr).toMatch(WARNING);
  });

  test('is a mistake to checkDefinitions', () => {
    expect(bundled(program('', 'await checkDefinitions(Tool)'), { minify: true }).stderr).toMatch(
      /Error: \S+ the command .* give @Command a name/,
    );
  });

  test('gets none where the name has been given or kept', () => {
    const RAN = { stdout: 'ran\n', stderr: '', status: 0 };
    expect(bundled(program("{ name: 'list' }"), { minify: true })).toEqual(RAN);
    expect(bundled(program(''), { minify: true, keepNames: true })).toEqual(RAN);
    expect(bundled(program(''), { minify: true }, false)).toEqual(RAN);
  });
});
