import { expect, test } from '@jest/globals';
import { spawn } from '../support/process.js';
import { file } from '../support/scratch.js';

const PROGRAM = `
  import { parse } from 'flagfill';
  import { configFile } from 'flagfill/files';
  console.log(parse({ tags: [] }, { sources: [configFile()] }).tags.length);`;

test.each([
  ['a.yaml', 249_000, (count) => `tags:\n${'- abc\n'.repeat(count)}`, '249000'],
  ['a.yaml', 800_000, (count) => `tags:\n${'- abc\n'.repeat(count)}`, 'the limit of 250,000 entries'],
  ['a.yaml', 5_000_000, (count) => '\n'.repeat(count), 'the limit of 500,000 lines'],
  ['a.json', 2_600_000, (count) => `{"tags":[${'1,'.repeat(count)}]}`, '2600000'],
  ['a.toml', 2_600_000, (count) => `tags=[${'1,'.repeat(count)}]`, '2600000'],
  ['a.toml', 1_700_000, (count) => `tags=[${'{},'.repeat(count)}]`, 'the limit of 250,000 tables and arrays'],
])('%s of %d parts is read or refused within a heap of 512 MB', (name, count, write, expected) => {
  const node = ['--max-old-space-size=512', '--input-type=module', '-e', PROGRAM];
  const { stdout, stderr } = spawn(process.execPath, [
    ...node,
    '--',
    'app',
    '--config',
    file(name, write(count)),
  ]);
  expect(stdout + stderr).toContain(expected);
});
