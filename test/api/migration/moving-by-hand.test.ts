// Each row of the manual's table for moving an option by hand, held to yargs.
import { readFileSync } from 'node:fs';
import { normalize } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { fill, types } from 'flagfill';
import { toEnvExample, toManPage, toMarkdown } from 'flagfill/docs';
import { fromYargs } from 'flagfill/migrate';
import { oneField } from '../../support/one-field.js';
import { everyWay, helpOf, hostApp, problemsOf, viaParse } from '../../support/programs.js';

const TEXT = { type: 'string' };
const LIST = { type: types.list(String), greedy: true, split: false };
const upper = (text) => text.toUpperCase();

/** For each row: the option, its field with the initial value, what stays on the app, and lines to compare. */
const ROWS = {
  "The option's name": {
    name: 'log_file',
    option: TEXT,
    flag: { type: String, name: 'log_file' },
    lines: ['--log_file a'],
  },
  '`type`, `string`, `number`, `boolean`': {
    option: { number: true },
    flag: { type: Number },
    lines: ['-x 1.50', '-x -5'],
  },
  'No type': { option: {}, stays: true },
  '`count`': { option: { count: true }, flag: { type: types.count }, initial: 0, lines: ['-xx'] },
  '`array`': { option: { ...TEXT, array: true }, flag: LIST, lines: ['-x a,b c -x d', '-x'] },
  '`default`': { option: { ...TEXT, default: 'a' }, flag: {}, initial: 'a', lines: ['-x b'] },
  '`describe`, `description`, `desc`': {
    option: { ...TEXT, desc: 'Some text' },
    flag: { type: String, usage: 'Some text' },
    help: ['Some text'],
  },
  '`alias`, `choices`, `hidden`, `group`, `defaultDescription`': {
    option: { ...TEXT, alias: 'y', choices: ['a'], group: 'More:', defaultDescription: 'none' },
    flag: { alias: 'y', choices: ['a'], group: 'More:', defaultDescription: 'none' },
    lines: ['-y a', '-x b'],
    help: ['More:\n  -x, -y', '[default: none]'],
  },
  '`deprecated`, `deprecate`': {
    option: { ...TEXT, deprecate: 'old' },
    flag: { type: String, deprecated: 'old' },
    lines: ['-x a'],
    help: ['[deprecated: old]'],
  },
  '`demandOption`, `demand`, `required`, `require`': {
    option: { ...TEXT, demand: true },
    flag: { type: String, required: true },
    lines: ['-x a'],
  },
  '`demandOption` with a `default`': {
    option: { ...TEXT, demandOption: true, default: 'a' },
    flag: {},
    initial: 'a',
  },
  '`requiresArg` on an array': {
    option: { ...TEXT, array: true, requiresArg: true },
    flag: { ...LIST, requiresArg: true },
    lines: ['-x', '-x a b', '-x a -x'],
  },
  '`requiresArg` on a single value, `nargs: 1`': {
    option: { ...TEXT, requiresArg: true },
    flag: { type: String },
    lines: ['-x', '-x a b'],
  },
  'A string whose value may be left out': {
    option: TEXT,
    flag: { type: String, bare: '', greedy: true },
    both: (app) => app.option('v', { type: 'boolean' }),
    lines: ['-x', '-x a', '-xv', '-vx a', '-xv a'],
  },
  '`implies`, `conflicts`': {
    option: { ...TEXT, implies: 'y', conflicts: 'z' },
    flag: { type: String },
    keep: (app) => app.implies('x', 'y').conflicts('x', 'z'),
    lines: ['-x a', '-x a -y', '-x a -y -z'],
  },
  '`coerce`': {
    option: { ...TEXT, coerce: upper },
    flag: { type: String },
    keep: (app) => app.coerce('x', upper),
    lines: ['-x a'],
  },
  '`normalize`': {
    option: { ...TEXT, normalize: true },
    flag: { type: String },
    keep: (app) => app.coerce('x', normalize),
    lines: ['-x a/../b'],
  },
  '`global: false`': { option: { ...TEXT, global: false }, stays: true },
  '`nargs` of 2 or more, `config`, `configParser`, `skipValidation`': {
    option: { ...TEXT, nargs: 2 },
    stays: true,
  },
};

const moved = (line, flag, initial?, onWarning = () => {}) =>
  fill(hostApp(line), new (oneField(flag, initial))(), { onWarning });

test.each(Object.entries(ROWS).filter(([, { stays }]) => !stays))('%s', async (_, row) => {
  const {
    name = 'x',
    option,
    flag,
    initial,
    keep = (app) => app,
    both = (app) => app,
    lines = [],
    help = [],
  } = row;
  const apps = (line) => [hostApp(line).option(name, option), keep(moved(line, flag, initial))].map(both);
  const outcomeOf = (app) => {
    try {
      const argv = app.parseSync();
      return [argv[name], argv.v, argv._];
    } catch {
      return 'refused';
    }
  };
  for (const line of ['', ...lines]) {
    const [before, after] = apps(line).map(outcomeOf);
    expect([line, after]).toEqual([line, before]);
  }
  for (const app of apps('')) for (const text of help) expect(await app.getHelp()).toContain(text);
});

test.each(Object.entries(ROWS).filter(([, { stays }]) => stays))('%s stays on the app', (_, { option }) => {
  expect(Object.keys(fromYargs({ x: option }).stays)).toEqual(['x']);
});

test("those are the rows of the manual's table", () => {
  const [, section] = readFileSync('docs/coming-from-yargs.md', 'utf8').split('## Move an option by hand');
  const rows = [...section.split('\n## ')[0].matchAll(/^\| (.+?) \|/gm)].map(([, name]) => name);
  expect(rows.slice(2)).toEqual(Object.keys(ROWS));
});

describe("what the app's own calls leave", () => {
  const toObject = (pairs) => Object.fromEntries(pairs.map((pair) => pair.split('=')));

  test("is the field's value if it can be", () => {
    const record = { type: types.record(String), greedy: true };
    expect(moved('-x a=1 b=2', record).coerce('x', toObject).parseSync().x).toEqual({ a: '1', b: '2' });
    expect(moved('-x a', { type: String, bare: '', greedy: true }).coerce('x', upper).parseSync().x).toBe(
      'A',
    );
  });

  test.each([
    [LIST, toObject],
    [LIST, (pairs) => [toObject(pairs)]],
    [{ type: String }, (text) => ({ text })],
    [{ type: String, bare: '', greedy: true }, (text) => ({ text })],
  ])('and else a problem (%#)', (flag, coerce) => {
    expect(problemsOf(() => moved('-x a=1', flag).coerce('x', coerce).parseSync())).toEqual([
      expect.stringMatching(/^-x: expected/),
    ]);
  });

  test('is no value, if it is an empty default for a list', () => {
    expect(moved('', LIST).default('x', undefined, 'public').parseSync().x).toBeUndefined();
    expect(moved('', LIST, ['a']).default('x', undefined, 'public').parseSync().x).toEqual(['a']);
  });
});

test('a repeated flag of one value is an error if the values differ', () => {
  expect(() => moved('-x a -x b', { type: String }).parseSync()).toThrow(
    '-x is given 2 times; give it only once',
  );
  expect(moved('-x a -x a', { type: String }).parseSync().x).toBe('a');
});

test.each(everyWay)('requiresArg refuses a greedy flag alone, through %s', (_, via) => {
  const Config = oneField({ ...LIST, requiresArg: true });
  expect(via(Config, '-x a b').x).toEqual(['a', 'b']);
  expect(() => via(Config, '-x')).toThrow(/needs a value|Not enough arguments/);
});

test('defaultDescription stands in the place of the default in help and documents', () => {
  const Config = oneField({ defaultDescription: 'one for each core' }, 4711);
  for (const write of [helpOf, toMarkdown, toManPage])
    expect(write(Config)).toEqual(expect.stringMatching(/^(?![^]*4711)[^]*one for each core/));
  expect(toEnvExample(Config, { envPrefix: 'App' })).toContain(
    '# The default is one for each core.\n# APP_X=\n',
  );
  expect(viaParse(Config).x).toBe(4711);
});
