// Help under `fill` and `command` is compared, byte for byte, with that of hand-written yargs.
import { expect, test } from '@jest/globals';
import fc from 'fast-check';

import { Command, command, decorate, Duration, fill, Flag, Group, Positional, Secret, types } from 'flagfill';
import yargs from 'yargs';
import { migrated } from '../../support/migrate.js';
import { hostApp, unwrapped } from '../../support/programs.js';

const { constant, constantFrom, oneof, record, tuple, uniqueArray } = fc;
const TEXTS = [
  '',
  'Short',
  'One of [json] or [text]',
  'A long description that needs more than one line at most widths',
  '日本語の説明',
];
const maybe = (fields, required = {}) =>
  record({ ...fields, ...required }, { requiredKeys: Object.keys(required) });

const value = oneof(
  maybe({ default: constantFrom('', 'localhost', 'a "b"', null) }, { type: constant('string') }),
  maybe({ default: constantFrom(0, 80, 0.5) }, { type: constant('number') }),
  maybe({ default: constant('a'), type: constant('string') }, { choices: constant(['a', 'b']) }),
  maybe({ default: constant(2) }, { type: constant('number'), choices: constant([1, 2]) }),
);
const kind = oneof(
  value,
  maybe({ default: fc.boolean() }, { type: constant('boolean') }),
  maybe({ default: constantFrom(0, 2) }, { type: constant('count') }),
  maybe(
    { default: constantFrom([], ['x'], ['x', 'y']), choices: constant(['x', 'y']) },
    { type: constant('string'), array: constant(true) },
  ),
  maybe({ default: constantFrom([], [1, 2]) }, { type: constant('number'), array: constant(true) }),
);
const extras = maybe({
  describe: constantFrom(...TEXTS),
  demandOption: constant(true),
  group: constantFrom('TLS', 'Output:', 'Output'),
  deprecated: constantFrom(true, 'use --other'),
  defaultDescription: constant('the usual'),
  hidden: fc.boolean(),
  alias: constant(true),
});
const option = tuple(kind, extras)
  .map(([own, more]) => ({ ...own, ...more }))
  // yargs never finds a counter missing, so its field is not required.
  .filter((each) => !(each.demandOption && each.type === 'count' && each.default === undefined));

const tableOf = (names) =>
  uniqueArray(tuple(constantFrom(...names), option), {
    selector: ([name]) => name,
    maxLength: names.length,
  }).map((entries) =>
    Object.fromEntries(entries.map(([name, each]) => [name, { ...each, alias: each.alias && name[0] }])),
  );

const positionals = record({
  source: value,
  hasTarget: fc.boolean(),
  rest: constantFrom('', '[rest..]', '<rest..>'),
  text: constantFrom(...TEXTS),
});

const program = record({
  globals: tableOf(['name', 'dry-run', 'port']),
  own: tableOf(['force', 'out-dir', 'quiet']),
  positionals,
  about: maybe(
    { aliases: constant(['cp']), deprecated: constantFrom(true, 'use move') },
    { describe: constantFrom('Copy files', TEXTS[3]) },
  ),
  locale: constantFrom('en', 'de', 'fr', 'ja'),
  width: constantFrom(null, 40, 80, 120),
  line: constantFrom('--help', 'copy --help', 'copy a b c --unknown'),
});

/** The positional arguments of the command: its synopsis, yargs' definitions, and the same as field options. */
function describePositionals({ source, hasTarget, rest, text }) {
  const { default: initial, ...typed } = source;
  const isOptional = initial != null;
  const list = hasTarget || isOptional ? rest.replace('<rest..>', '[rest..]') : rest;
  const first = { ...typed, ...(isOptional && { default: initial }), describe: text };
  return {
    synopsis: [isOptional ? '[source]' : '<source>', hasTarget && '[target]', list].filter(Boolean).join(' '),
    definitions: {
      source: first,
      ...(hasTarget && { target: { type: 'number' } }),
      ...(list && { rest: { type: 'string' } }),
    },
    fields: {
      source: Positional(first),
      ...(hasTarget && { target: Positional({ type: 'number', required: false, describe: '' }) }),
      ...(list && {
        rest: Positional({ describe: '', type: types.list('string'), demandOption: list.startsWith('<') }),
      }),
    },
  };
}

const newApp = () => yargs([]).scriptName('app');

/** The help that a line prints, without the error after it. */
function helpFrom(app, { locale, width, line }) {
  let printed;
  app
    .locale(locale)
    .wrap(width)
    .strict()
    .fail((_, __, usage) => (printed ??= usage.help()));
  app.parse(line.split(' '), (_, __, output) => (printed ??= output));
  return printed;
}

test('random options, positional arguments and commands have the same help as in yargs', () => {
  const property = fc.property(program, (given) => {
    const { synopsis, definitions, fields } = describePositionals(given.positionals);
    const builder = (app) =>
      Object.entries(definitions)
        .reduce((each, [name, options]) => each.positional(name, options), app)
        .options(given.own);
    const byHand = newApp()
      .options(given.globals)
      .command({ command: `copy ${synopsis}`, ...given.about, builder, handler() {} });

    const [globals, own] = [given.globals, given.own].map(migrated);
    expect([globals.stays, own.stays]).toEqual([{}, {}]);
    class Copy {
      options = new own.Config();
      run() {}
    }
    decorate(Copy, { ...fields, options: Group({ prefix: '' }) }, Command(given.about));
    const options = { onWarning() {} };
    const moved = fill(newApp(), new globals.Config(), options).command(command(Copy, options));

    const expected = helpFrom(byHand, given);
    expect(expected).toContain('--help');
    expect(helpFrom(moved, given)).toBe(expected);
  });
  fc.assert(property, { seed: 7, numRuns: 150 });
});

test("a default command's examples and an infinite default have the same help as in yargs", () => {
  const builder = (app) =>
    app.option('depth', { type: 'number', default: Infinity }).example('$0 go', 'Start');
  const byHand = newApp().command({ command: 'go', aliases: ['$0'], describe: 'Go', builder, handler() {} });
  @Command({ describe: 'Go', default: true, examples: [['$0 go', 'Start']] })
  class Go {
    @Flag() depth = Infinity;
    run() {}
  }
  const given = { locale: 'en', width: 80, line: '--help' };
  const help = helpFrom(newApp().command(command(Go)), given);
  expect(help).toMatch(/\[default: Infinity\][^]*app go {2}Start/);
  expect(help).toBe(helpFrom(byHand, given));
});

test('only what yargs cannot express adds text', async () => {
  class Config {
    @Flag({ describe: 'Copies', min: 2, max: 17 }) copies = 3;
    @Flag({ describe: 'Wait', env: false }) wait = Duration.parse('5s');
    @Flag({ describe: 'Tags', env: false }) tags = ['x'];
    @Flag({ describe: 'Cache', env: false }) cache = true;
  }
  const help = unwrapped(await fill(hostApp().wrap(null), new Config(), { envPrefix: 'App' }).getHelp());
  expect(help).toContain('--copies Copies (from 2 to 17) (env APP_COPIES) [number] [default: 3]');
  expect(help).toContain('--wait <duration> Wait [default: 5s]');
  expect(help).toContain('--tags Tags [array] [default: ["x"]]');
  expect(help).toContain('--cache Cache [boolean] [default: true]');
});

test("a secret's default and choices stay hidden when the app describes it", async () => {
  class Config {
    @Flag({ secret: true }) token = new Secret('initial-secret');
  }
  const app = fill(hostApp(), new Config())
    .describe('token', 'The token')
    .default('token', 'app-secret')
    .choices('token', ['app-secret']);
  const help = await app.getHelp();
  expect(help).toContain('The token');
  expect(help).not.toContain('-secret');
});

test("a field that the app has grouped is listed once, and the app's headings are left alone", async () => {
  class Config {
    @Flag({ group: 'General' }) port = 80;
    @Flag({ group: 'General' }) host = '';
  }
  const app = fill(hostApp(), new Config()).option('a', { group: 'G' }).option('b', { group: 'G:' });
  const help = await app.group('port', 'General').group('host', 'G').getHelp();
  expect(help.match(/^\S+$|(?<= )--?\w+/gm)).toEqual([
    'General',
    '--port',
    'G',
    '-a',
    '--host',
    'G:',
    '-b',
    'Options:',
    '--help',
    '--version',
  ]);
});

test("the app's calls of group() decide the order of headings and flags", async () => {
  class Config {
    @Flag({ group: 'Two' }) a = 1;
    @Flag({ group: 'One', alias: 'bee' }) b = 1;
  }
  const app = fill(hostApp().option('c', {}), new Config()).group(['c', 'bee'], 'One').group('a', 'Two');
  expect((await app.getHelp()).match(/^One|^Two|(?<= )-\w/gm)).toEqual(['One', '-c', '-b', 'Two', '-a']);
});

test('a group named Options: keeps the order of moved and unmoved options', async () => {
  const app = fill(hostApp().option('b', {}), { a: 1, c: 1 });
  const help = await app.group(['help', 'version', 'a', 'b', 'c'], 'Options:').getHelp();
  expect(help.match(/(?<= )--?\w+/g)).toEqual(['--help', '--version', '-a', '-b', '-c']);
});
