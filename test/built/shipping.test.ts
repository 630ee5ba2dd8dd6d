import { cpSync, existsSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect } from '@jest/globals';
import { posixTest } from '../support/posix.js';
import { spawn } from '../support/process.js';
import { inTree, scratch, tree } from '../support/scratch.js';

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
