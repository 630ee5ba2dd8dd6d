import { expect, test } from '@jest/globals';
import { DefinitionError, registerType, types } from 'flagfill';
import * as v from 'valibot';
import { z } from 'zod';
import { oneField, read } from '../../support/one-field.js';
import { helpOf, problemsOf, viaParse } from '../../support/programs.js';
import { yaml } from '../../support/sources.js';

class Version {
  constructor(readonly parts: number[]) {}

  static parse(text) {
    if (!/^\d+(\.\d+)*$/.test(text)) throw new Error('use digits and dots');
    return new Version(text.split('.').map(Number));
  }

  toString() {
    return this.parts.join('.');
  }
}

test('a class with static parse is found from the initial value, in a list too', () => {
  const settings = { least: new Version([1, 2]), all: [new Version([1])] };
  expect(helpOf(settings)).toContain('--least <version> [default: 1.2]');
  expect(viaParse(settings, '--least 3.4 --all 5,6')).toEqual({
    least: new Version([3, 4]),
    all: [new Version([5]), new Version([6])],
  });
});

test('what a parser throws becomes a problem that names the source', () => {
  expect(
    problemsOf(() => viaParse(oneField({ type: Version }), '', { envPrefix: 'App', env: { APP_X: 'v1' } })),
  ).toEqual(['APP_X: expected a valid version, got "v1"; use digits and dots']);
});

test('a parser that gives nothing has refused', () => {
  class Picky {
    static parse = () => null;
  }
  expect(problemsOf(() => read(Picky, 'a'))).toEqual(['-x: expected a valid picky, got "a"']);
});

test('a { name, parse, format } object', () => {
  const hex = { name: 'hex', parse: (text) => parseInt(text, 16), format: (value) => value.toString(16) };
  expect(read(types.list(hex), 'ff,10')).toEqual([255, 16]);
  expect(helpOf(oneField({ type: hex }, 255))).toContain('<hex> [default: ff]');
});

test('a type of your own may give a whole array', () => {
  const letters = { name: 'letters', parse: (text) => [...text] };
  expect(viaParse(oneField({ type: letters }, ['z']), '--x a,b').x).toEqual(['a', ',', 'b']);
});

test('registerType makes a class inferred, and wins over static parse', () => {
  class Code {
    constructor(readonly by: string) {}
    static parse = () => new Code('static parse');
  }
  registerType(Code, { name: 'code', parse: () => new Code('registered') });
  expect(viaParse({ code: new Code('initial') }, '--code a').code.by).toBe('registered');
});

test('registerType sets the layout of every Date', () => {
  registerType(Date, types.time('DD.MM.YYYY'));
  expect(viaParse({ day: new Date(0) }, '--day 02.03.2024').day).toEqual(new Date('2024-03-02'));
  expect(problemsOf(() => read(Date, '2024-03-02'))).toHaveLength(1);
});

test.each([
  ['zod', z.coerce.number().max(9, 'one digit only')],
  ['valibot', v.pipe(v.string(), v.transform(Number), v.maxValue(9, 'one digit only'))],
])('a %s schema gives its output or its issues', (_, schema) => {
  expect(read(types.list(schema), '1,2')).toEqual([1, 2]);
  expect(problemsOf(() => read(schema, '10'))).toEqual([
    '-x: expected a valid value, got "10"; one digit only',
  ]);
});

test.each([
  ['schema', { type: z.string().refine(async () => true) }],
  ['parser', { type: { name: 'slow', parse: () => Promise.reject(new Error('late')) } }],
  ['validate', { type: String, validate: async () => 'no' }],
])("an asynchronous %s is the author's mistake", (_, options) => {
  expect(() => viaParse(oneField(options), '--x a')).toThrow(DefinitionError);
});

test.each([
  ['zod', z.string().transform((text) => JSON.parse(text))],
  ['valibot', v.pipe(v.string(), v.transform(JSON.parse))],
])('what a %s schema throws is a problem', (_, schema) => {
  expect(read(schema, '{"a":1}')).toEqual({ a: 1 });
  expect(problemsOf(() => read(schema, '{bad'))).toEqual([
    expect.stringMatching(/^-x: expected a valid value, got "{bad"; .*JSON/),
  ]);
});

test.each([
  [
    'zod',
    z
      .string()
      .transform(() => ({ db: {} }))
      .pipe(z.object({ a: z.string(), db: z.object({ b: z.string() }) })),
  ],
  [
    'valibot',
    v.pipe(
      v.string(),
      v.transform(() => ({ db: {} })),
      v.object({ a: v.string(), db: v.object({ b: v.string() }) }),
    ),
  ],
])('each issue of a %s schema has its path', (_, schema) => {
  expect(problemsOf(() => read(schema, 'x'))).toEqual([expect.stringMatching(/"; a: .*; db\.b: /)]);
});

test('a type is not taken for a built-in one of the same name', () => {
  const size = { name: 'size', parse: (text) => text };
  expect(viaParse(oneField({ type: size }), '', { sources: [yaml('%YAML 1.1\n---\nx: N')] }).x).toBe('N');
  const duration = { name: 'duration', parse: (text) => text };
  expect(helpOf(oneField({ type: duration }, '1h0m0s'))).toContain('[default: 1h0m0s]');
});
