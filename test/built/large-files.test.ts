import { expect, test } from '@jest/globals';
import { spawn } from '../support/process.js';
import { file } from '../support/scratch.js';

const PROGRAM = `
  import { Flag, parse, types } from 'flagfill';
  import { configFile } from 'flagfill/files';
  class Item {}
  for (const key of 'abcdefghij') Flag({ type: String })(Item.prototype, key);
  const settings = { tags: [], items: [] };
  Flag({ type: types.list(Item) })(settings, 'items');
  const { tags, items } = parse(settings, { fields: 'all', sources: [configFile()] });
  console.log(tags.length + items.length);`;
const ITEM = `- ${[...'abcdefghij'].map((key) => `${key}: some text\n`).join('  ')}`;

test.each([
  ['a.yaml', 249_000, (count) => `tags:\n${'- abc\n'.repeat(count)}`, '249000'],
  ['a.yaml', 800_000, (count) => `tags:\n${'- abc\n'.repeat(count)}`, 'the limit of 250,000 entries'],
  ['a.yaml', 5_000_000, (count) => '\n'.repeat(count), 'the limit of 500,000 lines'],
  ['a.yaml', 20_000, (count) => `items:\n${ITEM.repeat(count)}`, '20000'],
  ['a.json', 1_700_000, (count) => `{"items":[${'{},'.repeat(count)}]}`, 'the limit of 250,000'],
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
