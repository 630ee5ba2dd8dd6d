import { dataSource, Flag, load, types } from 'flagfill';
import { configFile } from 'flagfill/files';
import * as v from 'valibot';
import { z } from 'zod';
import { helpOf, problemsOf, viaFill, viaParse } from '../../support/programs.js';
import { file } from '../../support/scratch.js';

function withType(type, more = {}) {
  class Config {
    @Flag({ type, ...more }) x;
  }
  return Config;
}

/** The value that each kind of source gives for one text. */
const fromEverySource = (Config, text) => [
  viaParse(Config, ['--x', text]).x,
  viaFill(Config, ['--x', text]).x,
  load(Config, { envPrefix: 'App', env: { APP_X: text } }).x,
  load(Config, { sources: [configFile({ paths: [file('app.yaml', `x: ${text}`)] })] }).x,
  load(Config, { sources: [dataSource('data', { x: text })] }).x,
];

describe.each([
  [
    'zod',
    {
      number: z.number().max(9),
      boolean: z.boolean(),
      coerced: z.coerce.boolean(),
      string: z.string(),
      list: z.array(z.object({ n: z.number(), tag: z.string().default('t') })),
      ten: z.number().default(10),
      email: z.email('not an address'),
    },
  ],
  [
    'valibot',
    {
      number: v.pipe(v.number(), v.maxValue(9)),
      boolean: v.boolean(),
      coerced: v.pipe(v.unknown(), v.transform(Boolean)),
      string: v.string(),
      list: v.array(v.object({ n: v.number(), tag: v.optional(v.string(), 't') })),
      ten: v.optional(v.number(), 10),
      email: v.pipe(v.string(), v.email('not an address')),
    },
  ],
])('%s', (_, schemas) => {
  test.each([
    ['number', '5', 5],
    ['boolean', 'false', false],
    ['coerced', 'false', false],
    ['coerced', 'yes', true],
    ['string', '1.10', '1.10'],
    ['string', 'true', 'true'],
    ['list', '[{"n": 1}]', [{ n: 1, tag: 't' }]],
  ])('a %s schema reads %s from every source', (name, text, value) => {
    expect(fromEverySource(withType(schemas[name]), text)).toEqual(Array(5).fill(value));
  });

  test.each([
    ['number', '10', /<=9/],
    ['number', 'many', /expected number/i],
    ['coerced', 'banana', /expected true or false/],
    ['list', '[{"n": "1"}]', /0\.n: .*expected number/i],
  ])('a %s schema rejects %s', (name, text, message) => {
    expect(problemsOf(() => viaParse(withType(schemas[name]), ['--x', text]))).toEqual([
      expect.stringMatching(message),
    ]);
  });

  test("the schema's default is the field's, also inside types.json and an item", () => {
    for (const Config of [withType(schemas.ten), withType(types.json(schemas.ten))]) {
      expect(viaParse(Config).x).toBe(10);
      expect(helpOf(Config)).toContain('[default: 10]');
      expect(viaParse(withType(types.list(Config)), ['--x', '[{}]']).x[0].x).toBe(10);
    }
    expect(viaParse(withType(schemas.ten, { default: 3 })).x).toBe(3);
  });

  test("a secret gets the schema's message", () => {
    expect(problemsOf(() => viaParse(withType(schemas.email, { secret: true }), '--x hunter2'))).toEqual([
      '-x: not an address (the value is secret)',
    ]);
  });
});

test.each([
  v.pipe(v.string(), v.email()),
  v.pipe(v.string(), v.toUpperCase(), v.email()),
  v.pipe(
    v.string(),
    v.transform((text) => text.split('/')),
    v.array(v.pipe(v.string(), v.email())),
  ),
])('a message that repeats a secret is not shown (%#)', (schema) => {
  expect(problemsOf(() => viaParse(withType(schema, { secret: true }), '--x hunter2/more'))).toEqual([
    '-x: its schema rejects it (the value is secret)',
  ]);
});

test('coercion invents no value', () => {
  expect(viaParse(withType(z.coerce.string())).x).toBeUndefined();
  expect(problemsOf(() => viaParse(withType(z.coerce.number()), '--x='))).toEqual([
    expect.stringContaining('expected a number'),
  ]);
});

test('a schema in place of a class gets an error that shows how to use it', () => {
  expect(() => load(z.object({ port: z.number() }))).toThrow('@Flag({ type: z.number()');
});
