import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { parse as dotenv } from 'dotenv';
import fc from 'fast-check';
import { ConfigError } from 'flagfill';
import { envFile } from 'flagfill/files';
import { problemsOf, viaParse } from '../../support/programs.js';
import { file, relative, scratch } from '../../support/scratch.js';

const load = (text) =>
  viaParse({ x: 'unset', y: 'unset' }, '', { envPrefix: 'App', sources: [envFile(file('.env', text))] });
const problemsIn = (text) => relative(problemsOf(() => load(text)));

test.each([
  ['"{"color":"#fff"}"', '{"color":"#fff"}'],
  ['"{"a":" #b","c":""}" # note', '{"a":" #b","c":""}'],
  ['"["a","b"]"', '["a","b"]'],
  ['"say "hi" now"', 'say "hi" now'],
  ["'it's'", "it's"],
  ['"a\\"#b"', 'a"#b'],
  ['"a" # or "b"', 'a'],
  ["'a' # don't", 'a'],
  ['"a\\\\b"', 'a\\\\b'],
  ['"one\\ntwo"', 'one\ntwo'],
  ['"C:\\temp"', 'C:\\temp'],
  ["'C:\\new'", 'C:\\new'],
  ['C:\\new\\', 'C:\\new\\'],
  ['"a\n\n# b\nAPP_Y=c"', 'a\n\n# b\nAPP_Y=c'],
])('%s is read whole', (written, x) => {
  expect(load(`APP_X=${written}\nAPP_Y="y"`)).toEqual({ x, y: 'y' });
});

const QUOTES = 'quotes inside quotes';
const BACKSLASH = 'use single quotes';

describe.each([
  ['"a","b"', QUOTES],
  ["'a' 'b'", QUOTES],
  ["'it'\\''s'", QUOTES],
  ['"say "hi" #1"', QUOTES],
  ['"a"#b"', QUOTES],
  ['"C:\\\\new\\\\reports"', BACKSLASH],
  ['"C:\\new"', BACKSLASH],
  ['"data\\sub\\reports"', BACKSLASH],
  ['".\\reports"', BACKSLASH],
  ['"pa\\$word"', BACKSLASH],
  ['"{"a":"b\\nc"}"', BACKSLASH],
  ['"open', 'not closed'],
  ['one\\\ntwo', 'seems to continue on line 2'],
  ['-----BEGIN KEY-----\nabc\n-----END KEY-----', 'seems to continue on line 2'],
  ['{\n"a": 1\n}', 'seems to continue on line 2'],
])('%s', (written, cause) => {
  test('is refused with the fix', () => {
    expect(problemsIn(`APP_X=${written}`)).toEqual([
      expect.stringMatching(new RegExp(`^\\.env:1: APP_X: .*${cause}`)),
    ]);
  });

  test('is no obstacle in a variable that is not ours', () => {
    expect(load(`OTHER=${written}\nAPP_Y="y"`).y).toBe('y');
  });
});

test.each([
  'OTHER',
  'OTHER: x',
  'OTHER: "a\nAPP_X=1\n"',
  'export OTHER',
  'set -a',
  'source "b.env"',
  '[section]',
  'export APP_Y',
])("another program's line %j is passed over", (line) => {
  expect(load(`APP_Y="y"\n${line}\n`)).toEqual({ x: 'unset', y: 'y' });
});

test.each(['APP_X', 'APP_X: 1', 'APP_X 1', 'set APP_X=1', '$env:APP_X = 1', 'APP_X+=1'])(
  'the line %j is a problem',
  (line) => {
    expect(problemsIn(line)).toEqual(['.env:1: expected NAME=value']);
  },
);

test('a directory named .env is no env file', () => {
  file('venv/.env/bin/python', '');
  expect(viaParse({ x: 1 }, '', { envPrefix: '', sources: [envFile(join(scratch, 'venv/.env'))] })).toEqual({
    x: 1,
  });
});

describe('any value comes back exactly or is refused', () => {
  const pieces = [...'abnr"\'`#\\ ,=${}:\n', 'C:', 'é', '\\n', '{"a":"', '"}'];
  const values = fc.array(fc.constantFrom(...pieces), { maxLength: 8 }).map((parts) => parts.join(''));
  const check = (property) => fc.assert(property, { seed: 20261220, numRuns: 400 });
  const readBack = (written) => {
    try {
      return viaParse({ x: '' }, '', {
        envPrefix: 'App',
        sources: [envFile(file('any.env', `APP_X=${written}\n`), { expand: false })],
      }).x;
    } catch (error) {
      if (error instanceof ConfigError) return undefined;
      throw error;
    }
  };
  // A writer leaves these out, as they spell something else: a comment, a second line, or an escape.
  const spellsMore = {
    bare: /^[\s"'`]|\s$|\s#|\n/,
    quoted: (quote) => new RegExp(`${quote}\\s*(#[^]*)?\\n`),
  };

  test.each([
    ['bare', (value) => !spellsMore.bare.test(value) && value],
    ['in single quotes', (value) => !spellsMore.quoted("'").test(value) && `'${value}'`],
    ['in backticks', (value) => !spellsMore.quoted('`').test(value) && `\`${value}\``],
    [
      'in double quotes',
      (value) => !spellsMore.quoted('"').test(value) && !/\\([nr"]|$)/.test(value) && `"${value}"`,
    ],
    [
      'escaped',
      (value) => !/\\([nr"\n]|$)/.test(value) && `"${value.replaceAll('"', '\\"').replaceAll('\n', '\\n')}"`,
    ],
  ])('%s', (_, write) => {
    let accepted = 0;
    check(
      fc.property(values, (value) => {
        fc.pre(write(value) !== false);
        const text = readBack(write(value));
        expect([value, undefined]).toContain(text);
        if (text === value) accepted++;
      }),
    );
    expect(accepted).toBeGreaterThan(250);
  });

  test('and without quotes inside quotes, it is what dotenv reads', () => {
    let accepted = 0;
    check(
      fc.property(values, fc.constantFrom('', '"', "'", '`'), (value, quote) => {
        fc.pre(quote === '' ? !/\n|^\s*["'`]/.test(value) : !value.includes(quote) && !value.endsWith('\\'));
        const written = quote + value + quote;
        const text = readBack(written);
        expect([dotenv(`APP_X=${written}`).APP_X, undefined]).toContain(text);
        if (text !== undefined) accepted++;
      }),
    );
    expect(accepted).toBeGreaterThan(300);
  });
});
