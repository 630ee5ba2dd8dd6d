// Under Node, `parse` and `run` load only part of yargs 18. They must behave as they do with all of it.
import { cpSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { spawn } from '../support/process.js';

// Inside the repository, the copies of yargs find their own dependencies.
const scratch = resolve('.scratch/lazy-yargs');
const clean = () => rmSync(scratch, { recursive: true, force: true });
clean();
afterAll(clean);

/** A project with its own copies of flagfill and of one yargs. */
function createProject(name, yargs) {
  const modules = join(scratch, name, 'node_modules');
  for (const part of ['dist', 'package.json'])
    cpSync(part, join(modules, 'flagfill', part), { recursive: true });
  cpSync(`node_modules/${yargs}`, join(modules, 'yargs'), { recursive: true });
  const main = join(scratch, name, 'main.mjs');
  writeFileSync(
    main,
    `import { parse } from 'flagfill';
    const configure = (app) => app.boolean('all').conflicts('all', 'port').version().updateStrings({ 'Examples:': 'Try:' }).example('$0', 'Start');
    if (process.env.ALSO_IMPORT) await Promise.race([import('yargs'), new Promise(setImmediate)]);
    console.log(parse({ port: 1 }, { configure }));`,
  );
  writeFileSync(join(scratch, name, 'package.json'), '{ "version": "1.2.3" }');
  const run = (args, env = {}, node = []) =>
    spawn(process.execPath, [...node, main, ...args], { env, cwd: join(scratch, name) });
  return { yargs: join(modules, 'yargs'), run };
}

const usual = createProject('usual', 'yargs');
const WHOLE = ['--conditions=module'];

test.each([
  [['--port', '2'], {}],
  [['--version'], {}],
  [['--help'], { LANG: 'de_DE.UTF-8' }],
  [['--all', '--port', '2'], { LANG: 'fr_FR.UTF-8' }],
  [['--port', '2'], { ALSO_IMPORT: '1' }],
])('%j under %j gives what the plain import gives', (args, env) => {
  const result = usual.run(args, env);
  expect(result.stdout + result.stderr).toMatch(/port|1\.2\.3/);
  expect(result).toEqual(usual.run(args, env, WHOLE));
});

test("yargs' own platform shim is not loaded", () => {
  const broken = createProject('broken', 'yargs');
  writeFileSync(
    join(broken.yargs, 'lib/platform-shims/esm.mjs'),
    "throw new Error('loaded'); export default {};",
  );
  expect(broken.run(['--help']).stdout).toContain('--port');
  expect(broken.run(['--help'], {}, WHOLE).stderr).toContain('Error: loaded');
});

test('a yargs whose files have moved is imported whole', () => {
  const moved = createProject('moved', 'yargs');
  renameSync(join(moved.yargs, 'lib/platform-shims'), join(moved.yargs, 'lib/shims'));
  const index = join(moved.yargs, 'index.mjs');
  writeFileSync(index, readFileSync(index, 'utf8').replace('platform-shims', 'shims'));
  expect(moved.run(['--port', '2'])).toEqual({ stdout: '{ port: 2 }\n', stderr: '', status: 0 });
});

test('so is yargs 17', () => {
  expect(createProject('old', 'yargs17').run(['--port', '2'])).toEqual({
    stdout: '{ port: 2 }\n',
    stderr: '',
    status: 0,
  });
});
