import { expect, test } from '@jest/globals';
import { buildSync } from 'esbuild';
import { spawn } from '../support/process.js';
import { file } from '../support/scratch.js';

const PROGRAM = `
  import { decorate, Flag, parse } from 'flagfill';
  class Tool { a = ''; }
  decorate(Tool, { a: Flag({ describe: Array(60).fill(process.env.TEXT).join(' ') }) });
  parse(Tool, { name: 'app', args: ['--help'] });`;

/** Each of these is two columns wide. */
const TEXTS = ['\x1b]8;;https://example.com\x1b\\ab\x1b]8;;\x1b\\', '👩‍👩‍👧', '￥', '한'.normalize('NFD')];

function bundle() {
  const stdin = { contents: PROGRAM, resolveDir: '.' };
  const options = { stdin, bundle: true, write: false, platform: 'node', format: 'esm', tsconfigRaw: {} };
  return [file('bundle.mjs', buildSync(options).outputFiles[0].text)];
}

test.each([
  ['in the package', () => ['--input-type=module', '-e', PROGRAM]],
  ['in a bundle', bundle],
])('help lines up with links, joined emoji, fullwidth signs and decomposed Korean, %s', (_, prepare) => {
  const args = prepare();
  const helpFor = (TEXT) => spawn(process.execPath, args, { env: { TEXT } }).stdout.replaceAll(TEXT, 'XX');
  const expected = helpFor('XX');
  expect(expected).toContain('XX XX\n');
  for (const text of TEXTS) expect(helpFor(text)).toBe(expected);
});
