import { readFileSync } from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { DefinitionError } from 'flagfill';
import { fromYargs } from 'flagfill/migrate';
import { beforeAndAfter, migrated } from '../../support/migrate.js';

test('the source has typed fields, initial values, and no option that is not needed', () => {
  const { source, stays } = fromYargs({
    'dry-run': { type: 'boolean', default: false, describe: "Don't write" },
    port: { type: 'number', alias: 'p', default: 80, demandOption: true },
    mode: { choices: ['fast', 'safe'], demandOption: true },
    tags: { type: 'string', array: true, default: [] },
    header: { type: 'string', description: 'May be repeated' },
    'db.host': { type: 'string', default: 'localhost' },
    color: {},
  });
  expect(source).toBe(`import { Flag, Group } from 'flagfill';

class ConfigDb {
  @Flag({ name: 'db.host' })
  host = 'localhost';
}

export class Config {
  @Flag({ describe: "Don't write" })
  dryRun = false;

  @Flag({ alias: 'p', default: 80, demandOption: true })
  port = 80;

  @Flag({ choices: ['fast', 'safe'], demandOption: true })
  mode!: 'fast' | 'safe';

  @Flag({ greedy: true, split: false })
  tags: string[] = [];

  // If this flag may be repeated, make it a list. yargs gave an array, and now different values are an error.
  @Flag({ describe: 'May be repeated', type: String })
  header?: string;

  @Group()
  db = new ConfigDb();
}
`);
  expect(stays).toEqual({
    color:
      'it has no type, so yargs guesses one for each value; to move it, make sure that its value is always a string, and write @Flag({ type: String }) color?: string',
  });
});

test("every key that yargs' option() reads is known", () => {
  const source = readFileSync('node_modules/yargs/build/lib/yargs-factory.js', 'utf8');
  const body = source.slice(
    source.indexOf('\n    option(key, opt)'),
    source.indexOf('\n    options(key, opt)'),
  );
  const keys = new Set([...body.matchAll(/\bopt\.(\w+)/g)].map(([, key]) => key));
  const isUnknown = (key) => /which yargs does not know/.test(fromYargs({ x: { [key]: true } }).stays.x);
  // yargs warns that `true` is the wrong type for most keys.
  jest.spyOn(console, 'warn').mockImplementation(() => undefined);
  expect(keys.size).toBeGreaterThan(25);
  expect([...keys, 'coerse'].filter(isUnknown)).toEqual(['coerse']);
  jest.restoreAllMocks();
});

test('descriptions and defaults stay text', () => {
  const property = fc.property(
    fc.string({ unit: fc.constantFrom(...'\'"`\\${}*/\n\u2028\ud800a') }),
    (text) => {
      const { Config } = migrated({
        x: { type: 'string', default: text, describe: text, demandOption: text },
      });
      expect(new Config().x).toBe(text);
    },
  );
  fc.assert(property, { seed: 20261224 });
});

test.each(['run', 'validate', 'aroundRun', '2fa', 'class', 'a:b', 'snake_case', 'é', 'URL', 'a.b-c.d'])(
  'an option may be called %s',
  (name) => {
    const table = { [name]: { type: 'string', default: 'a' } };
    const [before, after] = beforeAndAfter(table, [`--${name}`, 'b']);
    expect([migrated(table).stays, after]).toEqual([{}, before]);
  },
);

test.each([
  [{ constructor: { type: 'string' } }, 'reserves the name constructor'],
  [JSON.parse('{ "__proto__": { "type": "string" } }'), 'reserves the name __proto__'],
  [{ 'no-color': { type: 'boolean' } }, 'yargs reads --no-color as false for --color'],
  [{ a: { type: 'string', alias: 'x' }, b: { type: 'string', alias: 'x' } }, 'joins one of its names'],
  [{ db: { type: 'string' }, 'db.host': { type: 'string' } }, 'joins one of its names'],
  [{ x: { type: 'array' } }, 'no type for its items'],
  [{ x: { type: 'string', default: 5 } }, 'its default is not of the type string'],
  [{ x: { type: 'string', default: () => 'a' } }, 'its default is a function'],
  [{ x: { type: 'string', nargs: 2 } }, 'nargs'],
  [{ x: { type: 'string', global: false } }, 'not global'],
])('%j stays', (table, reason) => {
  const { stays } = fromYargs(table);
  expect(Object.entries(stays)).toEqual(
    Object.keys(table).map((name) => [name, expect.stringContaining(reason)]),
  );
});

test.each([[[]], [{}, { name: 'a b' }], [{}, { name: 'Flag' }], [{}, { syntax: 'ts' }]])(
  '%j %j is refused',
  (table, options = undefined) => {
    expect(() => fromYargs(table, options)).toThrow(DefinitionError);
  },
);

describe('random tables and lines', () => {
  const NAMES = [
    ['out', 'o'],
    ['dry-run', 'd'],
    ['maxSize', 'm'],
    ['log_level', 'L'],
    ['run', 'go-on'],
    ['db.max-conn', 'C'],
  ];
  const seldom = (...values) =>
    fc.oneof({ weight: 4, arbitrary: fc.constant(undefined) }, fc.constantFrom(...values));
  const TYPES = [
    { type: 'string' },
    { string: true },
    { type: 'number' },
    { type: 'boolean' },
    { count: true },
    { type: 'array', string: true },
    { type: 'number', array: true },
    { type: 'array' },
    {},
  ];
  const anOption = (alias) =>
    fc
      .record({
        type: fc.constantFrom(...TYPES),
        alias: fc.constantFrom(undefined, alias),
        default: seldom('a', '', 0, 7, true, false, null, [], ['a'], [7]),
        choices: seldom(['a', 'b'], [0, 7]),
        demandOption: seldom(true, false, false),
        requiresArg: seldom(true),
        more: seldom(
          { nargs: 1 },
          { deprecated: true },
          { hidden: true },
          { group: 'G' },
          { global: false },
          { conflicts: 'out' },
          { implies: 'run' },
          { coerce: String },
        ),
      })
      .map(({ type, more, ...rest }) => ({
        ...type,
        ...more,
        ...Object.fromEntries(Object.entries(rest).filter(([, value]) => value !== undefined)),
      }));
  const aTable = fc
    .subarray(NAMES, { minLength: 1, maxLength: 4 })
    .chain((names) => fc.record(Object.fromEntries(names.map(([name, alias]) => [name, anOption(alias)]))));
  const aUse = fc.record({
    option: fc.nat(3),
    form: fc.constantFrom('name', 'name', 'name', 'equals', 'alias', 'camel', 'negated'),
    words: fc.oneof(
      { weight: 3, arbitrary: fc.constantFrom([], ['a'], ['7'], ['0']) },
      fc.array(
        fc.constantFrom(
          'a',
          'B',
          '7',
          '-5',
          '1.50',
          '0x10',
          '1_0',
          '',
          ' 7',
          'x,y',
          '["a"]',
          'true',
          'yes',
          '-',
        ),
        { maxLength: 2 },
      ),
    ),
  });

  const nameOf = (table, { option }) => Object.keys(table)[option % Object.keys(table).length];

  function wordsOf(table, use) {
    const name = nameOf(table, use);
    const { form, words } = use;
    const spelling =
      { alias: table[name].alias, camel: name.replace(/-(.)/g, (_, letter) => letter.toUpperCase()) }[form] ??
      name;
    const flag =
      form === 'negated' ? `--no-${name}` : spelling.length === 1 ? `-${spelling}` : `--${spelling}`;
    return form === 'equals' && words.length > 0
      ? [`${flag}=${words[0]}`, ...words.slice(1)]
      : [flag, ...words];
  }

  /** The row of the manual's table of differences that a use of a moved option falls under, if any. */
  function rowOf(option, { form, words }, isRepeated) {
    const isList = option.array || option.type === 'array';
    const values = isList ? words : words.slice(0, 1);
    if (option.type === 'boolean' || option.count) {
      if (form === 'negated') return option.count && '`--no-` before a flag that is not a boolean';
      const hasText = form === 'equals' ? words.length > 0 : words[0] === 'true';
      return hasText && (option.count || words[0] !== 'true') && 'A value for a boolean or counter';
    }
    if (form === 'negated') return '`--no-` before a flag that is not a boolean';
    if (isRepeated && !isList) return 'A repeated flag';
    const isDash = words[0] === '-' && form !== 'equals';
    if (words.length === 0 || isDash)
      return isList ? 'A list flag without values' : 'A flag without its value';
    if (option.type === 'number') return values.some((word) => word === '' || isNaN(word)) && 'A wrong value';
    return option.choices && values.includes('B') && 'A choice in another case';
  }

  test('give the same argv and the same refusals, but for the rows of the manual', () => {
    const manual = readFileSync('docs/coming-from-yargs.md', 'utf8');
    const seen = new Set();
    const property = fc.property(
      aTable,
      fc.array(aUse, { maxLength: 3 }),
      fc.boolean(),
      (table, uses, isStrict) => {
        const { stays } = fromYargs(table);
        const line = uses.flatMap((use) => wordsOf(table, use));
        const [before, after] = beforeAndAfter(table, line, (app) => app.strict(isStrict));
        const moved = uses.filter((use) => !stays[nameOf(table, use)]);
        const rows = moved.flatMap((use) => {
          const name = nameOf(table, use);
          return (
            rowOf(table[name], use, moved.filter((other) => nameOf(table, other) === name).length > 1) || []
          );
        });
        if (moved.filter((use) => nameOf(table, use).includes('.')).length > 1) rows.push('A repeated flag');
        if (isStrict && table['db.max-conn'] && !stays['db.max-conn'])
          rows.push('A dotted name in a strict app');
        for (const row of rows) expect(manual).toContain(`| ${row} |`);
        if (rows.length === 0) expect([line, after]).toEqual([line, before]);
        if (rows.length === 0 && moved.length > 0) seen.add(before === 'refused');
      },
    );
    fc.assert(property, { seed: 20261224, numRuns: 600 });
    expect(seen.size).toBe(2);
  });
});
