import { describe, expect, test } from '@jest/globals';
import { dataSource, Duration, explain, redact, types } from 'flagfill';
import { configFile } from 'flagfill/files';
import { z } from 'zod';
import { oneField, read } from '../../support/one-field.js';
import { problemsOf, viaLoad, viaParse } from '../../support/programs.js';
import { file } from '../../support/scratch.js';

test('a set is a list without repeats', () => {
  const config = viaParse(
    oneField({ type: types.set(String), append: true }, new Set(['a'])),
    '--x b,a --x b',
  );
  expect([config.x, redact(config).x, explain(config)[0].value]).toEqual([
    new Set(['a', 'b']),
    ['a', 'b'],
    'a,b',
  ]);
  expect(read(types.set(Duration), '1m,60s,2s').size).toBe(2);
  expect(viaParse(oneField({ type: types.set(Number), default: [1, 1] })).x).toEqual(new Set([1]));
});

describe('types.json', () => {
  const DATA = { a: [1.5, true, '2'], b: { 'Key-As.Is': 16 } };
  const from = (source, options = {}) =>
    viaLoad(oneField({ type: types.json(), ...options }), '', { sources: [source] });
  const fromFile = (name, text, options?) => from(configFile({ paths: [file(name, text)] }), options);

  test.each([
    ['j.json', JSON.stringify({ x: DATA })],
    ['j.yaml', 'x:\n  a: [1.50, true, "2"]\n  b: {Key-As.Is: 0x10}'],
    ['j.toml', '[x]\na = [1.5, true, "2"]\nb."Key-As.Is" = 1_6'],
  ])('takes the subtree of %s with its own numbers and booleans', (name, text) => {
    expect(fromFile(name, text).x).toEqual(DATA);
  });

  test('takes JSON text, data, and a default that instances do not share', () => {
    const Defaulted = oneField({ type: types.json(), default: JSON.stringify(DATA) });
    viaParse(Defaulted).x.a.pop();
    expect([
      read(types.json(), JSON.stringify(DATA)),
      from(dataSource('d', { x: DATA })).x,
      viaParse(Defaulted).x,
    ]).toEqual([DATA, DATA, DATA]);
    expect([
      fromFile('s.yaml', 'x: "[1]"').x,
      read(types.json(), '[null]'),
      read(types.list(types.json()), '{"a":1}'),
    ]).toEqual(['[1]', [null], [{ a: 1 }]]);
    expect(Object.keys(read(types.json(), '{"__proto__":1}'))).toEqual(['__proto__']);
  });

  test('is shown as JSON, without passwords', () => {
    const config = from(dataSource('d', { x: { dsn: 'a://u:pw@h', mail: 'me@h' } }));
    expect([redact(config).x, explain(config)[0].value]).toEqual([
      { dsn: 'a://u:[redacted]@h', mail: 'me@h' },
      '{"dsn":"a://u:[redacted]@h","mail":"me@h"}',
    ]);
  });

  test.each([
    ['{"a": hunter2}', '-x: not valid JSON: a string needs double quotes'],
    ['{"a": "b"', '-x: not valid JSON: the text ends too early'],
    ['', '-x: expected JSON, got nothing'],
    ['{"a":1,"a":2}', '-x: duplicate key "a"; keep one'],
    ['9007199254740993', expect.stringContaining('too large to hold exactly')],
    ['['.repeat(100), '-x: the text nests deeper than the limit of 64 levels'],
  ])('refuses %s', (text, message) => {
    expect(problemsOf(() => read(types.json(), text))).toEqual([message]);
  });

  test("gives a schema's output, or each issue with its path", () => {
    const type = types.json(z.object({ a: z.number().default(1), b: z.array(z.string()) }));
    expect(read(type, '{"b":[]}')).toEqual({ a: 1, b: [] });
    expect(problemsOf(() => read(type, '{"a":"1","b":[2]}'))).toEqual([
      expect.stringMatching(/^-x: a: .*; b\.0: /),
    ]);
    expect(problemsOf(() => fromFile('s.json', '{"x":{}}', { type, secret: true }))[0]).toMatch(
      /x: Invalid input: .* \(the value is secret\)$/,
    );
  });
});
