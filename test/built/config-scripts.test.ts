// Config files that are scripts, in real processes.
import { mkdirSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { minifiedBundle } from '../support/bundle.js';
import { spawn } from '../support/process.js';
import { file, inTree, tree } from '../support/scratch.js';

const TOOL = `
  import { decorate, Flag, parse, types } from 'flagfill';
  import { configFile } from 'flagfill/files';
  class Config { port = 0; out = ''; token = ''; }
  decorate(Config, { port: Flag({ projectFile: true }), out: Flag({ type: types.path(), projectFile: true }), token: Flag({ secret: true }) });
  const sources = [configFile({ search: 'ship', scripts: true, extends: true })];
  const read = () => parse(Config, { name: 'ship', envPrefix: 'Ship', sources });
  console.log(read().port, read().out);
  if (process.env.EDIT) {
    process.getBuiltinModule('fs').writeFileSync(process.env.EDIT, process.env.TEXT);
    console.log(read().port);
  }`;

const [bundle] = minifiedBundle(TOOL).outputFiles;
mkdirSync('.scratch', { recursive: true });
writeFileSync('.scratch/ship.mjs', TOOL);
const TOOLS = { installed: resolve('.scratch/ship.mjs'), bundled: file('ship.mjs', bundle.text) };

function ship(files, { tool = TOOLS.installed, node = [], env = {} } = {}) {
  const at = tree({ '.git': '', 'deep/.keep': '', ...files });
  const result = spawn(process.execPath, [...node, tool], { cwd: at('deep'), env: { HOME: at(), ...env } });
  const [stdout, stderr] = inTree([result.stdout, result.stderr]);
  return { ...result, stdout, stderr: stderr.replace(/Run "ship --help.*\n/, '') };
}
const SETTINGS = "{ port: 1, out: 'dist' }";
const READ = { stdout: '1 dist\n', stderr: '', status: 0 };
const TYPED = `const port: number = 1; export default { port, out: 'dist' };`;

describe.each(Object.entries(TOOLS))('a tool that is %s', (_, tool) => {
  test.each([
    { 'ship.config.js': `module.exports = ${SETTINGS}` },
    { '.shiprc.cjs': `module.exports = ${SETTINGS}` },
    { 'ship.config.mjs': `export default ${SETTINGS}` },
    { 'ship.config.js': `export default ${SETTINGS}`, 'package.json': '{"type": "module"}' },
    {
      '.shiprc.yaml': 'extends: preset\nout: dist',
      'node_modules/preset/index.js': "module.exports = { extends: './base.json' }",
      'node_modules/preset/base.json': '{"port": 1}',
    },
  ])('reads %j', (files) => {
    expect(ship(files, { tool })).toEqual(READ);
  });
});

test.each(['ts', 'mts', 'cts'])('.%s is read under tsx', (extension) => {
  const node = [resolve('node_modules/tsx/dist/cli.mjs')];
  expect(ship({ [`ship.config.${extension}`]: TYPED }, { node })).toEqual(READ);
});

test('TypeScript is read where Node strips types, and else the problem says what to do', () => {
  const refused = { stdout: '', stderr: expect.stringMatching(/^ship.config.ts: .*under tsx/), status: 1 };
  expect(ship({ 'ship.config.ts': TYPED })).toMatchObject(
    process.features.typescript ? { stdout: READ.stdout } : refused,
  );
});

test.each([
  ['js', "throw new Error('no ' + process.env.SHIP_TOKEN)", 'it throws: no [redacted]'],
  ['js', "require('gone')", "it throws: Cannot find module 'gone'"],
  [
    'js',
    "\nmodule.exports = { token: 'a' hunter2 }",
    'line 2 has a syntax error; run it with node to see where',
  ],
  [
    'js',
    'module.exports = Promise.reject(1)',
    'it exports a promise, which cannot be waited for; export the settings themselves',
  ],
  ['mjs', 'export default () => ({})', 'it exports a function; export the settings themselves'],
  [
    'mjs',
    'export default await {}',
    'a top-level await cannot be waited for; export the settings without it',
  ],
  ['mjs', 'export const port = 1', 'it has no default export; write export default { ... }'],
  ['mjs', 'export default { prot: 1 }', 'unknown key "prot"; did you mean port?'],
])('the .%s script %p is a problem', (extension, text, message) => {
  expect(ship({ [`ship.config.${extension}`]: text }, { env: { SHIP_TOKEN: 'hunter2' } })).toEqual({
    stdout: '',
    stderr: `ship.config.${extension}: ${message}\n`,
    status: 1,
  });
});

test('a second fill sees an edit to CommonJS, and refuses one to an ES module', () => {
  const edited = (name, start) =>
    ship({ [name]: `${start} ${SETTINGS}` }, { env: { EDIT: `../${name}`, TEXT: `${start} { port: 2 }` } });
  expect(edited('.shiprc.cjs', 'module.exports =').stdout).toBe('1 dist\n2\n');
  expect(edited('.shiprc.mjs', 'export default').stderr).toContain('Node loads an ES module only once');
});
