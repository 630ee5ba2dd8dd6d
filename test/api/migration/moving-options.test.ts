// Moving options from a hand-written app into a class changes nothing, but for the rows of one table in the manual.
import { readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { ConfigError, DefinitionError, fill, Flag, types } from 'flagfill';
import { hostApp, withProcessEnv } from '../../support/programs.js';

const text = fc.constantFrom('a', 'b c', '1.10', '007', 'x,y', 'é', 'k=v');
const number = fc.constantFrom(0, 1, 9, 10, -5, 0.5);
const some = (item) => fc.array(item, { minLength: 1, maxLength: 3 });
const LIST = { greedy: true, split: false };

/** Each kind of option as yargs and as flagfill declare it, with its valid values and a `coerce`. */
const KINDS = {
  string: { yargs: { type: 'string' }, flag: { type: String }, value: text, coerce: (s) => `<${s}>` },
  number: { yargs: { type: 'number' }, flag: { type: Number }, value: number, coerce: (n) => n + 1 },
  boolean: { yargs: { type: 'boolean' }, flag: { type: Boolean }, value: fc.boolean(), coerce: (b) => !b },
  count: { yargs: { type: 'count' }, flag: { type: types.count }, value: fc.integer({ min: 2, max: 3 }) },
  choice: {
    yargs: { type: 'string', choices: ['x', 'y'] },
    flag: { choices: ['x', 'y'] },
    value: fc.constantFrom('x', 'y'),
  },
  strings: {
    yargs: { type: 'string', array: true },
    flag: { type: types.list(String), ...LIST },
    value: some(text),
    coerce: (list) => [...list, 'more'],
  },
  numbers: {
    yargs: { type: 'number', array: true },
    flag: { type: types.list(Number), ...LIST },
    value: some(number),
    coerce: (list) => list.map((n) => n + 1),
  },
};
const NAMES = [
  ['low', 'l'],
  ['high', 'upper-bound'],
  ['dry-run', 'd'],
  ['maxSize', 'm'],
  ['out', 'o'],
  ['db.host', 'H'],
  ['db.max-conn', 'C'],
];
const SETTINGS = {
  'boolean-negation': false,
  'camel-case-expansion': false,
  'combine-arrays': true,
  'dot-notation': false,
  'flatten-duplicate-arrays': false,
  'greedy-arrays': false,
  'halt-at-non-option': true,
  'nargs-eats-options': true,
  'negation-prefix': 'not-',
  'parse-numbers': false,
  'parse-positional-numbers': false,
  'populate--': true,
  'set-placeholder-key': true,
  'short-option-groups': false,
  'sort-commands': true,
  'strip-aliased': true,
  'strip-dashed': true,
  'unknown-options-as-args': true,
};
const COMMANDS = ['one', 'two'];

const seldom = (arbitrary) =>
  fc.oneof({ weight: 3, arbitrary: fc.constant(undefined) }, { weight: 1, arbitrary });
const anOption = ([name, alias]) =>
  fc.constantFrom(...Object.keys(KINDS)).chain((kind) =>
    fc.record({
      name: fc.constant(name),
      kind: fc.constant(kind),
      alias: fc.constantFrom(undefined, alias),
      level: fc.constantFrom(0, 0, 1, 2),
      isMoved: fc.boolean(),
      isCoerced: seldom(fc.constant(true)),
      initial: kind === 'count' ? fc.constant(undefined) : fc.option(KINDS[kind].value, { nil: undefined }),
      typed: fc.option(KINDS[kind].value, { nil: undefined, freq: 2 }),
      form: fc.constantFrom('name', 'equals', 'alias'),
      // Row "A value for a boolean or counter": a counter's variable is left out.
      variable: kind === 'count' ? fc.constant(undefined) : seldom(KINDS[kind].value),
      configured: seldom(KINDS[kind].value),
    }),
  );
const aName = fc.constantFrom(...NAMES.map(([name]) => name));
const anyApp = fc.record({
  options: fc.tuple(...NAMES.map(anOption)),
  settings: fc.subarray(Object.entries(SETTINGS), { maxLength: 3 }).map(Object.fromEntries),
  depth: fc.constantFrom(0, 1, 2),
  isStrict: fc.boolean(),
  demanded: seldom(aName),
  implies: seldom(fc.tuple(aName, aName)),
  conflicts: seldom(fc.tuple(aName, aName)),
  fillsFirst: fc.boolean(),
  rest: fc.constantFrom([], [], ['--', 'a', '-x']),
});

/** Row "An option that is not given": under set-placeholder-key, counters and aliases are left out. */
const anApp = anyApp.map((app) => {
  if (!app.settings['set-placeholder-key']) return app;
  const options = app.options.filter(({ kind }) => kind !== 'count');
  return { ...app, options: options.map((option) => ({ ...option, alias: undefined })) };
});

const keyOf = (name) => name.replace(/[-.](.)/g, (_, letter) => letter.toUpperCase());
const variableOf = (name) =>
  `MOVED_${name.replace(/[A-Z]/, '_$&').replace('.', '__').replace('-', '_').toUpperCase()}`;
const snapshot = (argv) => structuredClone({ ...argv });

function wordsOf({ name, kind, alias, typed, form }, settings) {
  const spelling = (form === 'alias' && alias) || name;
  const flag = spelling.length === 1 ? `-${spelling}` : `--${spelling}`;
  if (typed === undefined) return [];
  if (kind === 'count') return Array(typed).fill(flag);
  if (kind === 'boolean') {
    const negated = `--${settings['negation-prefix'] ?? 'no-'}${name}`;
    return [typed ? flag : settings['boolean-negation'] === false ? `${flag}=false` : negated];
  }
  const values = [typed].flat().map(String);
  if (form !== 'equals') return [flag, ...values];
  // Row "A repeated flag".
  return (settings['flatten-duplicate-arrays'] === false ? values.slice(0, 1) : values).map(
    (each) => `${flag}=${each}`,
  );
}

function instanceWith(options) {
  class Moved {}
  const instance = new Moved();
  for (const { name, kind, alias, initial } of options) {
    Flag({ ...KINDS[kind].flag, name, alias })(Moved.prototype, keyOf(name));
    instance[keyOf(name)] = kind === 'count' ? 0 : structuredClone(initial);
  }
  return instance;
}

/** Runs the app with some of its options in classes. Returns what its middleware and handler saw, or that it failed. */
function outcomeOf(description, isInClass) {
  const { settings, depth, isStrict, demanded, implies, conflicts, fillsFirst, rest } = description;
  const options = description.options.filter(({ level }) => level <= depth);
  const seen = [];
  const look = (argv) => void seen.push(snapshot(argv));

  const build = (app, level) => {
    const own = options.filter((option) => option.level === level);
    const addClass = () => fill(app, instanceWith(own.filter(isInClass)));
    if (fillsFirst && own.some(isInClass)) addClass();
    for (const option of own) {
      const { name, kind, alias, initial } = option;
      const more = {
        ...(alias && { alias }),
        ...(initial !== undefined && { default: structuredClone(initial) }),
      };
      if (!isInClass(option)) app.option(name, { ...KINDS[kind].yargs, ...more });
    }
    for (const { name, kind, isCoerced } of own) {
      // Row "A change under one name": yargs coerces only some names of a dotted option, or under strip-aliased.
      const isUneven = name.includes('.') || (settings['strip-aliased'] && /[-A-Z]/.test(name));
      if (!isCoerced || !KINDS[kind].coerce || isUneven) continue;
      app.coerce(name, (value) => (value === undefined ? value : KINDS[kind].coerce(value)));
    }
    if (!fillsFirst && own.some(isInClass)) addClass();
    if (level < depth) return app.command(COMMANDS[level], '', (inner) => build(inner, level + 1), look);
    if (demanded) app.demandOption(demanded);
    if (implies) app.implies(...implies);
    if (conflicts) app.conflicts(...conflicts);
    return app.check(({ low, high }) => !(low > high)).middleware(look);
  };

  const given = (source) => options.filter((option) => option[source] !== undefined);
  const config = Object.fromEntries(given('configured').map(({ name, configured }) => [name, configured]));
  // Row "Spellings of a variable": without camel-case-expansion yargs finds only the names of one word.
  const readable = given('variable').filter(
    ({ name }) => settings['camel-case-expansion'] !== false || !/[-A-Z]/.test(name),
  );
  const env = Object.fromEntries(
    readable.map(({ name, variable }) => [variableOf(name), String([variable].flat()[0])]),
  );
  const line = [
    ...COMMANDS.slice(0, depth),
    ...options.flatMap((option) => wordsOf(option, settings)),
    ...rest,
  ];
  const app = hostApp(line)
    .parserConfiguration(settings)
    .strict(isStrict)
    .env('MOVED')
    .config(structuredClone(config));
  // A strict app knows a dotted option by its first part.
  if (settings['dot-notation'] !== false) app.option('db', { hidden: true });
  try {
    look(withProcessEnv(env, () => build(app, 0).parseSync()));
  } catch (error) {
    if (error instanceof DefinitionError || error instanceof TypeError) throw error;
    return 'failed';
  }
  return seen;
}

test('handlers see the same argv, and the same lines fail', () => {
  const outcomes = [];
  const property = fc.property(anApp, (description) => {
    const { settings, options, depth, rest } = description;
    // Under halt-at-non-option yargs enters no command.
    fc.pre(!settings['halt-at-non-option'] || depth === 0);
    // Row "A repeated flag".
    fc.pre(!settings['combine-arrays'] || !('flatten-duplicate-arrays' in settings));
    // Row "A wrong value": under this setting a list takes `--` too, and that is no number.
    fc.pre(
      !settings['unknown-options-as-args'] ||
        rest.length === 0 ||
        options.every(({ kind }) => kind !== 'numbers'),
    );
    const before = outcomeOf(description, () => false);
    const after = outcomeOf(description, ({ isMoved }) => isMoved);
    for (const [i, argv] of after === 'failed' ? [] : after.entries()) {
      // Row "A field's own key".
      for (const [name] of NAMES) if (!Object.hasOwn(before[i] ?? {}, keyOf(name))) delete argv[keyOf(name)];
    }
    expect(after).toStrictEqual(before);
    outcomes.push(before === 'failed');
  });
  fc.assert(property, { seed: 20261221, numRuns: 250 });
  expect(new Set(outcomes)).toEqual(new Set([true, false]));
});

/** For each row: an option, an input, and what `argv.x` is before and after the move. */
const DIFFERENCES = {
  'A wrong value': { kind: 'number', line: '--x 80a', before: NaN, after: 'refused' },
  'A flag without its value': { kind: 'string', line: '--x', before: '', after: 'failed' },
  'A value that starts with a dash': { kind: 'string', line: '--x -', before: '', after: '-' },
  'Quotes after `=`': { kind: 'string', line: '--x="a"', before: 'a', after: '"a"' },
  'A number that is not exact': { kind: 'number', line: '--x Infinity', before: Infinity, after: 'refused' },
  'A dot after a flag of one value': { kind: 'string', line: '--x.y 1', before: { y: 1 }, after: 'refused' },
  '`null` in a config file': {
    kind: 'string',
    initial: 'a',
    setUp: (app) => app.config({ x: null }),
    before: null,
    after: 'a',
  },
  'An array in a config file': {
    kind: 'string',
    setUp: (app) => app.config({ x: ['a'] }),
    before: ['a'],
    after: 'refused',
  },
  'A list flag without values': { kind: 'strings', initial: ['a'], line: '--x', before: ['a'], after: [] },
  'A repeated flag': { kind: 'string', line: '--x a --x b', before: ['a', 'b'], after: 'refused' },
  'A value for a boolean or counter': { kind: 'boolean', line: '--x=yes', before: false, after: true },
  '`--no-` before a flag that is not a boolean': {
    kind: 'string',
    line: '--no-x',
    before: false,
    after: 'refused',
  },
  'A choice in another case': { kind: 'choice', line: '--x Y', before: 'failed', after: 'y' },
  'A dotted name in a strict app': {
    kind: 'string',
    name: 'a.b',
    key: 'a',
    line: '--a.b c',
    setUp: (app) => app.strict(),
    before: 'failed',
    after: { b: 'c' },
  },
  'An empty variable': { kind: 'number', initial: 80, env: { MOVED_X: '' }, before: 0, after: 80 },
  'Spellings of a variable': {
    kind: 'string',
    name: 'log-file',
    env: { MOVED_LOG_FILE: 'a' },
    setUp: (app) => app.parserConfiguration({ 'camel-case-expansion': false }),
    before: undefined,
    after: 'a',
  },
  'A value of another type': { kind: 'string', setUp: (app) => app.config({ x: 5 }), before: 5, after: '5' },
  'A change under one name': {
    kind: 'string',
    name: 'log-file',
    setUp: (app) => app.middleware((argv) => void (argv.logFile = 'a'), true),
    before: undefined,
    after: 'a',
  },
  'An option that is not given': {
    kind: 'count',
    setUp: (app) => app.parserConfiguration({ 'set-placeholder-key': true }),
    before: undefined,
    after: 0,
  },
  "A field's own key": {
    kind: 'string',
    name: 'a.b',
    key: 'aB',
    line: '--a.b c',
    before: undefined,
    after: 'c',
  },
};

test.each(Object.entries(DIFFERENCES))('on purpose: %s', (_, row) => {
  const {
    kind,
    name = 'x',
    key = name,
    initial,
    line = '',
    env = {},
    setUp = (app) => app,
    before,
    after,
  } = row;
  const valueIn = (add) => {
    try {
      return withProcessEnv(env, () => add(setUp(hostApp(line).env('MOVED'))).parseSync()[key]);
    } catch (error) {
      return error instanceof ConfigError ? 'refused' : 'failed';
    }
  };
  expect([
    valueIn((app) => app.option(name, { ...KINDS[kind].yargs, ...(initial && { default: initial }) })),
    valueIn((app) => fill(app, instanceWith([{ name, kind, initial }]), { onWarning() {} })),
  ]).toEqual([before, after]);
});

test("those are the rows of the manual's table", () => {
  const [, section] = readFileSync('docs/coming-from-yargs.md', 'utf8').split('## What changes on purpose');
  const rows = [...section.split('\n## ')[0].matchAll(/^\| (.+?) \|/gm)].map(([, name]) => name);
  // That row is about positional fields, which have their own tests.
  expect(rows.slice(2).filter((row) => row !== 'Arguments after `--`')).toEqual(Object.keys(DIFFERENCES));
});
