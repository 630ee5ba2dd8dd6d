import { expect, test } from '@jest/globals';
import { spawn } from '../support/process.js';
import { file } from '../support/scratch.js';

const PROGRAM = `
  import { Flag, parse, types } from 'flagfill';
  import { configFile, envFile } from 'flagfill/files';
  class Item {}
  for (const key of 'abcdefghij') Flag({ type: String })(Item.prototype, key);
  class Job {}
  Flag({ type: String })(Job.prototype, 'name');
  const settings = { tags: [], items: [], labels: {}, jobs: {} };
  Flag({ type: types.record(Job) })(settings, 'jobs');
  Flag({ type: types.list(Item) })(settings, 'items');
  const path = process.argv[2];
  const source = path.endsWith('.env') ? envFile(path) : configFile({ paths: [path] });
  const { tags, items, labels } = parse(settings, { args: [], envPrefix: 'App', fields: 'all', sources: [source] });
  console.log(tags.length + items.length + Object.keys(labels).length);`;
const ITEM = `- ${[...'abcdefghij'].map((key) => `${key}: some text\n`).join('  ')}`;
const lines = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join('\n');

test.each([
  ['a.yaml', 249_000, (count) => `tags:\n${'- abc\n'.repeat(count)}`, '249000'],
  ['a.yaml', 800_000, (count) => `tags:\n${'- abc\n'.repeat(count)}`, '800000'],
  ['a.yaml', 5_000_000, (count) => `${'\n'.repeat(count)}tags: [a]`, '1\n'],
  ['a.yaml', 2_600_000, (count) => `tags: [${'1,'.repeat(count)}]`, '2600000'],
  ['a.yaml', 2_700_000, (count) => `labels: {${'a,'.repeat(count)}}`, 'the limit of 5 MiB'],
  ['a.yaml', 83_000, (count) => `items:\n${'- a: []\n'.repeat(count)}`, 'the limit of 250,000'],
  ['a.env', 80_000, (count) => lines(count, (i) => `APP_ITEMS_${i}_A=1`), '80000'],
  ['a.env', 150_000, (count) => lines(count, (i) => `APP_ITEMS_${i}_A=1`), 'the limit of 250,000'],
  ['a.env', 100_000, (count) => lines(count, (i) => `APP_JOBS_K${i}_NAME=a`), '0\n'],
  ['a.yaml', 100_000, (count) => lines(count, (i) => `jobs.k${i}.name: a`), '0\n'],
  ['a.toml', 126_000, (count) => lines(count, (i) => `[jobs.t${i}]`), 'more items and fields of items than'],
  ['a.toml', 280_000, (count) => lines(count, (i) => `labels.k${i}=1`), '280000'],
  ['a.yaml', 20_000, (count) => `items:\n${ITEM.repeat(count)}`, '20000'],
  ['a.json', 1_700_000, (count) => `{"items":[${'{},'.repeat(count)}]}`, 'the limit of 250,000'],
  ['a.json', 2_600_000, (count) => `{"tags":[${'1,'.repeat(count)}]}`, '2600000'],
  ['a.toml', 2_600_000, (count) => `tags=[${'1,'.repeat(count)}]`, '2600000'],
  ['a.toml', 1_700_000, (count) => `tags=[${'{},'.repeat(count)}]`, 'the limit of 250,000 tables and arrays'],
])('%s of %d parts is read or refused within a heap of 512 MB', (name, count, write, expected) => {
  const node = ['--max-old-space-size=512', '--input-type=module', '-e', PROGRAM];
  const { stdout, stderr, status } = spawn(process.execPath, [
    ...node,
    '--',
    'app',
    file(name, write(count)),
  ]);
  const isRead = /^\d/.test(expected);
  expect(status).toBe(isRead ? 0 : 1);
  expect(isRead ? stdout : stderr).toContain(expected);
});
