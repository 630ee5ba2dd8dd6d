// `fromYargs` with the app's own function, and apps as people write them.
import { readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, normalize } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { describe, expect, jest, test } from '@jest/globals';
import fc from 'fast-check';
import { fill } from 'flagfill';
import { fromYargs } from 'flagfill/migrate';
import { migrated, outcomeOf } from '../../support/migrate.js';
import { helpOf, hostApp, problemsOf, withProcessEnv } from '../../support/programs.js';
import { file } from '../../support/scratch.js';

const UPDATE = { onWarning() {} };

describe('random apps', () => {
  const NAMES = { out: 'o', 'dry-run': 'd', maxSize: 'n', 'client-key': 'key' };
  const seldom = (...values) =>
    fc.oneof({ weight: 5, arbitrary: fc.constant(undefined) }, fc.constantFrom(...values));
  const VALUES = { string: 'usual', number: 7, boolean: true };
  const anOption = fc.record({
    type: fc.constantFrom('string', 'string', 'number', 'number', 'boolean', undefined),
    array: seldom(true),
    hasAlias: fc.boolean(),
    hasDefault: fc.boolean(),
    more: seldom(
      ['demandOption', true],
      ['nargs', 2],
      ['coerce', String],
      ['normalize', true],
      ['requiresArg', true],
    ),
    style: fc.constantFrom('once', 'twice', 'chained'),
    configured: seldom('fits', null, [1, 2], 'text'),
  });
  const WORDS = [
    'a',
    '7',
    '7',
    '-5',
    '"x"',
    "'a b'",
    '-',
    '-1e3',
    'Infinity',
    '9007199254740993',
    'a/../b',
    'x,y',
    '1.10',
  ];
  const aUse = fc.record({
    name: fc.constantFrom(...Object.keys(NAMES)),
    form: fc.constantFrom('name', 'name', 'name', 'equals', 'equals', 'alias', 'alias', 'dotted'),
    word: fc.constantFrom(...WORDS),
  });
  const anApp = fc.record({
    options: fc.record(Object.fromEntries(Object.keys(NAMES).map((name) => [name, anOption]))),
    settings: fc
      .subarray(
        [
          { 'camel-case-expansion': false },
          { 'strip-dashed': true },
          { 'strip-aliased': true },
          { 'greedy-arrays': false },
          { 'duplicate-arguments-array': false },
          { 'boolean-negation': false },
          { 'parse-numbers': false },
        ],
        { maxLength: 2 },
      )
      .map((each) => Object.assign({}, ...each)),
    rule: seldom(['implies', 'out', 'maxSize'], ['conflicts', 'out', 'client-key'], ['strict']),
    uses: fc.uniqueArray(aUse, { maxLength: 2, selector: ({ name }) => name }),
  });

  function declare(app, name, { type, array, hasAlias, hasDefault, more, style }) {
    const fallback = array ? [VALUES[type]] : VALUES[type];
    const keys = [
      array && ['array', true],
      hasAlias && ['alias', NAMES[name]],
      hasDefault && type && ['default', fallback],
      more,
    ].filter(Boolean);
    if (style === 'once') return app.option(name, { type, ...Object.fromEntries(keys) });
    if (style === 'twice') return app.option(name, Object.fromEntries(keys)).options({ [name]: { type } });
    app.describe(name, 'Some text');
    if (type) app[type](name);
    for (const [key, value] of keys) {
      if (key === 'alias') app.alias(value, name);
      else app[key](name, ...(value === true && key !== 'default' ? [] : [value]));
    }
    return app;
  }

  function wordsOf({ name, form, word }, { type, hasAlias }) {
    const alias = NAMES[name].length === 1 ? `-${NAMES[name]}` : `--${NAMES[name]}`;
    const flag = form === 'alias' && hasAlias ? alias : `--${name}${form === 'dotted' ? '.x' : ''}`;
    return type === 'boolean' && form !== 'dotted'
      ? [flag]
      : form === 'equals'
        ? [`${flag}=${word}`]
        : [flag, word];
  }

  /** The row of the manual's table that a use of a moved option falls under, if any. */
  function rowOfUse({ form, word }, { type, array }) {
    if (form === 'dotted') return 'A dot after a flag of one value';
    if (type === 'boolean') return undefined;
    if (form !== 'equals' && /^-(1e3)?$/.test(word))
      return array ? 'A list flag without values' : 'A value that starts with a dash';
    if (type === 'string')
      return form === 'equals' && !array && /^["']/.test(word) ? 'Quotes after `=`' : undefined;
    return /^(Inf|9007)/.test(word)
      ? 'A number that is not exact'
      : isNaN(word)
        ? 'A wrong value'
        : undefined;
  }

  function rowOfConfig({ type, array, configured }) {
    if (configured === null) return '`null` in a config file';
    if (Array.isArray(configured))
      return array
        ? type === 'string'
          ? 'A value of another type'
          : undefined
        : 'An array in a config file';
    if (configured !== 'text' || type === 'string') return undefined;
    return type === 'number' ? 'A wrong value' : 'A value for a boolean or counter';
  }

  test('give the same argv and the same refusals, but for the rows of the manual', () => {
    const produced = new Set();
    let same = 0;
    const property = fc.property(anApp, ({ options, settings, rule, uses }) => {
      // yargs refuses every line of an app that demands a name which it strips.
      const strips = settings['strip-dashed'] || settings['strip-aliased'];
      fc.pre(!strips || Object.values(options).every(({ more }) => more?.[0] !== 'demandOption'));
      const config = Object.fromEntries(
        Object.entries(options).map(([name, { configured, type }]) => [
          name,
          configured === 'fits' ? VALUES[type] : configured,
        ]),
      );
      const line = [
        ...uses.flatMap((use) => wordsOf(use, options[use.name])),
        '--settings',
        file('app.json', JSON.stringify(config)),
      ];
      const build = (app, isOnApp = () => true) => {
        app
          .parserConfiguration(settings)
          .config('settings', (path) => JSON.parse(readFileSync(path, 'utf8')));
        for (const [name, option] of Object.entries(options)) if (isOnApp(name)) declare(app, name, option);
        return rule ? app[rule[0]](...rule.slice(1)) : app;
      };
      const { Config, stays } = migrated(build);
      const isStaying = (name) => name in stays || NAMES[name] in stays;
      const before = outcomeOf(() => build(hostApp(line)).parseSync());
      const after = outcomeOf(() => fill(build(hostApp(line), isStaying), new Config(), UPDATE).parseSync());

      const moved = Object.keys(options).filter((name) => !isStaying(name));
      const rows = moved.flatMap((name) => {
        const use = uses.find((each) => each.name === name);
        return (use ? rowOfUse(use, options[name]) : rowOfConfig(options[name])) ?? [];
      });
      if (rows.length === 0) expect({ line, config, argv: after }).toEqual({ line, config, argv: before });
      if (rows.length === 0 && moved.length > 0 && before !== 'refused') same++;
      if (rows.length === 1 && !isDeepStrictEqual(before, after)) produced.add(rows[0]);
    });
    fc.assert(property, { seed: 20261225, numRuns: 600 });
    expect(same).toBeGreaterThan(100);
    expect(produced.size).toBe(10);
    const manual = readFileSync('docs/coming-from-yargs.md', 'utf8');
    expect([...produced].filter((row) => !manual.includes(`\n| ${row} |`))).toEqual([]);
  });
});

describe("the app's own function", () => {
  test('has its calls merged, and neither parses nor runs anything', () => {
    const handler = jest.fn();
    const { source, stays } = fromYargs(
      (app) =>
        app
          .option('port', { type: 'number' })
          .option('port', { describe: 'Port' })
          .alias('p', 'port')
          .default({ port: 8123 })
          .string('tags')
          .array('tags')
          .string(['point', 'dir', 'name', 'when'])
          .nargs('point', 2)
          .normalize('dir')
          .coerce('name', handler)
          .default('when', () => 'now')
          .positional('file', { type: 'string' })
          .alias('h', 'help')
          .command('$0', 'All', handler, handler)
          .middleware(handler).argv,
    );
    expect(source).toContain("@Flag({ describe: 'Port', alias: 'p' })\n  port = 8123;");
    expect(source).toContain('tags?: string[];');
    expect(Object.keys(stays).sort()).toEqual(['command $0', 'dir', 'file', 'name', 'point', 'when']);
    expect(handler).not.toHaveBeenCalled();
  });

  test('may be async, unless it is still waiting', () => {
    expect(fromYargs(async (app) => app.string('a')).source).toContain('a?: string');
    expect(() => fromYargs(async (app) => (await app).string('a'))).toThrow('still waiting');
  });

  test.each([{ 'camel-case-expansion': false }, { 'dot-notation': false }, { 'strip-dashed': true }])(
    'adds no key to argv under %j',
    (settings) => {
      const declare = (app) => app.parserConfiguration(settings).string(['client-key', 'db.max-conn']);
      const line = '--client-key a --db.max-conn b';
      const { Config, stays } = migrated(declare);
      const after = fill(hostApp(line).parserConfiguration(settings), new Config(), UPDATE).parseSync();
      expect([stays, after]).toEqual([{}, declare(hostApp(line)).parseSync()]);
    },
  );
});

test('this machine is not written into the class', () => {
  const token = 'Zq9xk-7Lm2';
  const defaults = [process.platform, process.cwd(), join(homedir(), '.cache'), token, `Bearer ${token}`];
  const table = {
    ...Object.fromEntries(defaults.map((value, i) => [`a${i}`, { type: 'string', default: value }])),
    list: { type: 'string', array: true, default: [token], coerce: String },
    described: { type: 'string', describe: `The default is ${process.cwd()}` },
    port: { type: 'number', default: 8123 },
    other: { type: 'number', default: 8123 },
  };
  const result = withProcessEnv({ MY_TOKEN: token, MY_PORT: '8123' }, () => fromYargs(table));
  expect(Object.keys(result.stays)).toEqual(Object.keys(table).slice(0, -1));
  expect(result.stays.a3).toContain('the environment variable MY_TOKEN');
  for (const value of defaults)
    expect(result.source + Object.values(result.stays).join()).not.toContain(value);
});

test("an option's inherited keys count", () => {
  class Upper {
    type = 'string';
    coerce(text) {
      return text.toUpperCase();
    }
  }
  const { source, stays } = fromYargs({
    a: new Upper(),
    b: Object.create({ type: 'number', default: 8123 }),
  });
  expect([Object.keys(stays), source]).toEqual([['a'], expect.stringContaining('b = 8123')]);
});

test.each([
  [
    { type: 'array', alias: 'm' },
    "make sure that each item is always a string, and write @Flag({ alias: 'm', type: types.list(String), greedy: true, split: false }) x?: string[]",
  ],
  [{ default: 8123 }, 'make sure that its value is always a number, and write @Flag() x = 8123'],
  [{ type: 'string', coerce: String }, "keep .coerce('x', ...) on the app if that returns the field's type"],
  [
    { normalize: true, implies: 'y' },
    "keep .normalize('x') on the app, keep .implies('x', ...) on the app, make sure that its value is always a string, and write",
  ],
  [{ type: 'string', nargs: 2 }, 'leave it on the app'],
])('the reason for %j says what to write', (x, advice) => {
  expect(fromYargs({ x }).stays.x).toContain(advice);
});

test.each([
  ['A header. Can be specified multiple times', true],
  ['Open the editor; with no value, on the last file', true],
  ['Max retries', false],
  ['Read the given file, or else the last one', true],
  ['Listen address', false],
  ['Number of times to repeat each test', false],
  ['Optional path of a report that spans multiple runs', false],
])('the description %p gets a comment: %p', (describe, hasComment) => {
  expect(/\/[/*]/.test(fromYargs({ x: { type: 'string', describe } }).source)).toBe(hasComment);
});

describe('what is left on the app', () => {
  const moved = (line, object = { name: '' }) => fill(hostApp(line), object, UPDATE);

  test('normalize gives the normalised value', () => {
    const object = { name: '' };
    expect([moved('--name a/../b/c', object).normalize('name').parseSync().name, object.name]).toEqual(
      Array(2).fill(normalize('b/c')),
    );
  });

  test.each([
    ['--name 1,2', (app) => app.coerce('name', (text) => text.split(','))],
    ['--name 1', (app) => app.coerce('name', (text) => text.split(','))],
    ['--name 1 2', (app) => app.nargs('name', 2)],
  ])('an array for one value is a problem: %s', (line, keep) => {
    expect(problemsOf(() => keep(moved(line)).parseSync())).toEqual([
      '--name: expected a single value, got a list',
    ]);
  });

  test('a cluster of lists gives empty lists', () => {
    const list = (alias) => ({ type: 'string', array: true, alias });
    const { Config } = migrated({ mac: list('m'), win: list('w'), linux: list('l') });
    expect(moved('-mwl', new Config()).strict().parseSync()).toMatchObject({
      mac: [],
      win: [],
      linux: [],
      m: [],
    });
    expect(moved('--mac dmg -mw zip', new Config()).parseSync()).toMatchObject({
      mac: ['dmg'],
      win: ['zip'],
    });
    expect(problemsOf(() => moved('-mdmg', new Config()).parseSync())).toEqual([
      expect.stringContaining('needs a space'),
    ]);
  });

  test('an option shares its heading with one that has moved', async () => {
    const { Config } = migrated({ one: { type: 'string', group: 'Plugins' } });
    const other = (app) => app.option('two', { group: 'Plugins' });
    for (const help of [await other(moved('', new Config())).getHelp(), helpOf(Config, { configure: other })])
      expect(help.match(/Plugins/g)).toHaveLength(1);
  });
});
