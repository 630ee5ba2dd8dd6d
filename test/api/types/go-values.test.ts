// What Go 1.19's standard library answers for generated inputs. GO_ANSWERS may name a larger table.
import { readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { Cidr, Duration, types } from 'flagfill';
import { read } from '../../support/one-field.js';
import { problemsOf } from '../../support/programs.js';

const rows = readFileSync(process.env.GO_ANSWERS ?? 'test/support/go-answers.jsonl', 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));

const typeOf = ({ kind, layout }) =>
  kind === 'time'
    ? types.time(layout)
    : { duration: Duration, ip: types.ip, cidr: Cidr, mac: types.mac }[kind];

test.each(rows.filter((row) => !row.error))('the $kind $input is read as in Go', (row) => {
  const value = read(typeOf(row), row.input);
  expect(row.kind === 'time' ? value.toISOString() : String(value)).toBe(row.iso ?? row.text);
  expect(value.nanoseconds?.toString()).toBe(row.nanoseconds);
});

test.each(rows.filter((row) => row.error))('the $kind $input is refused as in Go', (row) => {
  expect(problemsOf(() => read(typeOf(row), row.input))).toHaveLength(1);
});
