// What goes wrong when Node loads a JavaScript config file, and what is loaded again.
import { cpSync, writeFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { script, spawn } from '../support/process.js';
import { inTree, tree } from '../support/scratch.js';

const PRELUDE = `
  import { writeFileSync } from 'node:fs';
  import { Command, decorate, Flag, load, run } from 'flagfill';
  import { configFile } from 'flagfill/files';
  const sources = [configFile({ paths: [process.argv[2]], scripts: true, extends: true })];
  const show = () => { try { console.log(load({ port: 80 }, { sources }).port); } catch (error) { console.log(error.message); } };
`;

function outputFor(name, files, main = 'show()', env = {}) {
  const { stdout, stderr } = script(PRELUDE + main, [tree(files)(name)], { env });
  return inTree([stderr + stdout])[0].trim();
}

test.each([
  ['c.js', 'export default {}', /^c\.js: it uses import or export, .* rename it to \.mjs/m],
  [
    'c.mjs',
    "import { Settings } from 'node:fs'; export default {}",
    /^c\.mjs: it imports a name .* write import type$/,
  ],
  [
    'c.cjs',
    "\nmodule.exports = JSON.parse('{hunter2')",
    /^c\.cjs: line 2 reads JSON that is not valid; fix that JSON text or file$/,
  ],
  [
    'c.cjs',
    'module.exports = {\n port: ghp_abc123 }',
    /^c\.cjs: line 2 uses a name that is not defined; if that is a string, put it in quotes$/,
  ],
  ['c.mjs', 'export default {\n port: ghp_abc123 }', /^c\.mjs: line 2 uses a name that is not defined/],
  ['c.cjs', "module.exports = require('./broken.cjs')", /^c\.cjs: a module that it loads has a syntax error/],
  ...[
    'const settings = { port: 1 };',
    'module.export = { port: 1 };',
    '// module.exports\nexports = { port: 1 };',
  ].map((text) => ['c.cjs', text, /^c\.cjs: it exports nothing; /]),
  ['c.cjs', 'module.exports = {};', /^80$/],
])('%s with %j names the real cause', (name, text, expected) => {
  expect(
    outputFor(name, { 'package.json': '{ "type": "commonjs" }', 'broken.cjs': '{{', [name]: text }),
  ).toMatch(expected);
});

test('a second load sees an edit to a file that the config requires', () => {
  const files = { 'c.cjs': "module.exports = require('./v.json')", 'v.json': '{"port": 1}' };
  const main = `show(); writeFileSync(process.argv[2].replace('c.cjs', 'v.json'), '{"port": 2}'); show();`;
  expect(outputFor('c.cjs', files, main)).toBe('1\n2');
});

test("a sibling command's secret is masked in what a config throws", () => {
  const main = `
    const Login = decorate(class Login { token = ''; run() {} }, { token: Flag({ secret: true }) });
    await run(decorate(class {}, {}, Command({ subcommands: [Login, class Build { run() {} }] })), { args: ['build'], envPrefix: 'App', sources });`;
  const output = outputFor('c.cjs', { 'c.cjs': 'throw new Error(`bad ${process.env.APP_TOKEN}`)' }, main, {
    APP_TOKEN: 'hunter2',
  });
  expect(output).toContain('c.cjs: it throws: bad [redacted]');
});

test('a preset that is not installed in the project is found from the running program', () => {
  const at = tree({
    'tool/node_modules/preset/index.js': 'module.exports = { port: 1 }',
    'project/c.json': '{"extends": "preset"}',
  });
  for (const name of ['dist', 'package.json'])
    cpSync(name, at(`tool/node_modules/flagfill/${name}`), { recursive: true });
  const source = (PRELUDE + 'show();')
    .replace('Command, decorate, Flag, load, run', 'load')
    .replace("'flagfill'", "'flagfill/core'");
  writeFileSync(at('tool/main.mjs'), source);
  expect(spawn(process.execPath, [at('tool/main.mjs'), at('project/c.json')])).toMatchObject({
    stdout: '1\n',
    stderr: '',
  });
});
