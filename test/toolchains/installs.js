// The package as a user gets it: from the tarball and from git.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Project } from './project.js';
import { follow } from './recipes.js';

/** Compiles the README's first sample as ESM and as CommonJS, and runs both. */
function expectReadmeRuns(project, root) {
  const [, sample] = /```ts\n([^]*?)```/.exec(readFileSync(join(root, 'README.md'), 'utf8'));
  const tsc = join(root, 'node_modules/typescript/bin/tsc');
  for (const kind of ['m', 'c']) project.write(`readme.${kind}ts`, sample);
  project.exec('node', [
    tsc,
    '--strict',
    '--module',
    'nodenext',
    '--target',
    'es2022',
    'readme.mts',
    'readme.cts',
  ]);
  for (const kind of ['m', 'c']) {
    assert.match(
      project.exec('node', [`readme.${kind}js`, '--name', 'api', '-t', '10m'], {
        APP_DB_HOST: 'example.com',
      }),
      /10m0s[^]*example\.com/,
    );
  }
  project.expectRuns('node', 'plain.mjs');
}

export function* installCases({ root, scratch, tarball }) {
  const [introduction, install] = readFileSync(join(root, 'README.md'), 'utf8').split(/^## /m);
  yield [
    "the README's first program, from an empty directory",
    () => follow(introduction + install, new Project(join(scratch, 'first')), tarball),
  ];
  const tutorial = readFileSync(join(root, 'docs/tutorial.md'), 'utf8');
  yield [
    'the tutorial, from an empty directory',
    () => follow(tutorial, new Project(join(scratch, 'tutorial')), tarball),
  ];

  const sources = [
    ['the tarball, yargs 18', tarball, 'yargs@18'],
    ['the tarball, yargs 17.7.2', tarball, 'yargs@17.7.2'],
    ['a git URL (the last commit), yargs 18', `git+${pathToFileURL(root)}`, 'yargs@18'],
  ];
  for (const [i, [name, ...packages]] of sources.entries()) {
    const install = () => new Project(join(scratch, `install-${i}`)).install('module', ...packages);
    yield [`install from ${name}: import and require`, () => expectReadmeRuns(install(), root)];
  }
}
