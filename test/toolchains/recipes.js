// Follows a page of the manual as a reader would. A block such as ```yaml app.yaml, or one after
// "Save this as `app.ts`:", is a file to save, and an ```sh block
// is run in that folder, with the packed library. Its lines that start with # must be printed.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { installNode } from './conda.js';
import { Project } from './project.js';

export function follow(text, project, tarball) {
  const blocks = text.matchAll(/(?:Save\s+this\s+as\s+`(.*)`:\s+)?^```(\w+) ?(.*)\n([^]*?)^```/gm);
  for (const [, savedAs, language, name, content] of blocks) {
    if (savedAs || name) project.write(savedAs || name, content);
    if (language !== 'sh') continue;
    const script = content.replace(/path\/to\/flagfill\S*/g, tarball);
    let output = project.exec('bash', ['-ec', `exec 2>&1\n${script}`]);
    for (const [, line] of content.matchAll(/^# (.*)/gm)) {
      assert.ok(output.includes(line), `expected "${line}" in:\n${output}`);
      output = output.slice(output.indexOf(line) + line.length);
    }
  }
}

export function* recipeCases({ root, scratch, tarball }) {
  const [start, ...recipes] = readFileSync(join(root, 'docs/recipes.md'), 'utf8').split(/^## /m);
  for (const [i, recipe] of recipes.entries()) {
    const project = () => new Project(join(scratch, `recipe-${i}`));
    yield [`recipe: ${recipe.split('\n')[0]}`, () => follow(start + recipe, project(), tarball)];
  }
  const shipping = readFileSync(join(root, 'docs/shipping.md'), 'utf8');
  yield ['shipping a tool', () => follow(shipping, new Project(join(scratch, 'shipping')), tarball)];
}

/** A port that nothing listens on. */
function freePort() {
  const ask =
    "const s = net.createServer().listen(0, '127.0.0.1', () => { console.log(`${s.address().port}`); s.close(); })";
  return execFileSync('node', ['-e', ask], { encoding: 'utf8', timeout: 10_000 }).trim();
}

/** The settings that docs/toolchains.md gives for each tool, on Node 24. */
export function* toolCases({ root, scratch, tarball }) {
  const env = () => ({
    PATH: installNode(scratch, '24') + delimiter + process.env.PATH,
    PORT: freePort(),
    NO_COLOR: '1',
    NEXT_TELEMETRY_DISABLED: '1',
  });
  const [start, ...sections] = readFileSync(join(root, 'docs/toolchains.md'), 'utf8').split(/^### /m);
  for (const [i, section] of sections.entries()) {
    const project = () => new Project(join(scratch, `tool-${i}`), env());
    yield [section.split('\n')[0], () => follow(start + section, project(), tarball)];
  }
}
