// Every ```ts block of the manual is compiled under both dialects and run as `app`. A ```console block holds commands
// for the sample above it, each with its output, and a block such as ```yaml app.yaml is a file beside that sample.
import { chmodSync, cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from '@jest/globals';
import { compile, DIALECTS } from '../support/compiler.js';
import { needsPosixShell, typeInto } from '../support/console.js';
import { posixTest } from '../support/posix.js';

const FOLDER = resolve('.scratch/samples');
const PAGES = ['README.md', ...readdirSync('docs').map((name) => `docs/${name}`)];
const samples = [];

// These pages install packages, so `npm run toolchains` runs their samples.
for (const page of PAGES.filter(
  (name) => !['docs/tutorial.md', 'docs/recipes.md', 'docs/shipping.md', 'docs/toolchains.md'].includes(name),
)) {
  for (const [, language, name, text] of readFileSync(page, 'utf8').matchAll(
    /^```(\w+) ?(.*)\n([^]*?)^```/gm,
  )) {
    if (language === 'ts')
      samples.push({ page, source: text, folder: join(FOLDER, `${samples.length}`), files: [], runs: [] });
    else if (language === 'console') samples.at(-1).runs.push(...text.split(/^\$ /m).slice(1));
    else if (name) samples.at(-1).files.push([name, text]);
    // What is left may only be this project's own commands, or a diagram.
    else if (language !== 'sh' && language !== 'text')
      throw new Error(`${page}: nothing tests a ${language} block`);
  }
}

// Loading yargs' many files takes half of each run, so the samples get the built package and a one-file copy of yargs.
beforeAll(() => {
  for (const name of ['dist', 'package.json'])
    cpSync(name, join(FOLDER, 'node_modules/flagfill', name), { recursive: true });
  cpSync('node_modules/.cache/yargs18', join(FOLDER, 'node_modules/yargs'), { recursive: true });
  const write = (name, text) => writeFileSync(join(FOLDER, name), text);
  const load = (name) =>
    `import { createRequire } from 'node:module'; const all = createRequire(import.meta.url)('./${name}.cjs');`;
  write('package.json', '{ "type": "module" }');
  write(
    'node_modules/yargs/package.json',
    '{ "exports": { ".": "./index.mjs", "./helpers": "./helpers.mjs" } }',
  );
  write('node_modules/yargs/index.mjs', `${load('index')} export default all.default;`);
  write('node_modules/yargs/helpers.mjs', `${load('helpers')} export const { hideBin } = all;`);
});

const clean = () => rmSync(FOLDER, { recursive: true, force: true });
clean();
afterAll(clean);

describe.each(Object.keys(DIALECTS))('under %s decorators', (dialect) => {
  const sources = Object.fromEntries(samples.map(({ folder, source }) => [join(folder, 'app.ts'), source]));
  const { errors, output } = compile(sources, dialect);

  test('the samples compile', () => {
    expect(errors).toEqual([]);
  });

  for (const [i, { page, source, folder, files, runs }] of samples.entries()) {
    // A sample without decorators compiles to the same program in both dialects.
    if (dialect === 'legacy' && !/@[A-Z]/.test(source)) continue;
    const testHere = runs.some((run) => needsPosixShell(run.split('\n')[0])) ? posixTest : test;
    testHere(`sample ${i} in ${page} prints what the page says`, () => {
      rmSync(folder, { recursive: true, force: true });
      mkdirSync(folder, { recursive: true });
      const program = `#!/usr/bin/env node\n${output.get(join(folder, 'app.js'))}`;
      for (const [name, text] of [['app', program], ['app.js', program], ...files])
        writeFileSync(join(folder, name), text);
      chmodSync(join(folder, 'app'), 0o755);
      const shown = runs.map((run) => {
        const [line] = run.split('\n');
        return `${line}\n${typeInto(folder, line)}`;
      });
      expect(runs).not.toEqual([]);
      expect(shown).toEqual(runs);
    });
  }
});
