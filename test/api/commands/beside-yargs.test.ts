// Under `parse` and `run`, the options that `configure` adds must come out as they do in plain yargs.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { Command, ConfigError, decorate, Flag, Positional, types } from 'flagfill';
import { hostApp, messagesOf, outputOf, rejectionOf, viaRun, words } from '../../support/programs.js';

/** A tool with each kind of flag. It resolves to yargs' `argv` and to the values of its fields. */
async function ours(line, configure, options = {}) {
  const seen = {};
  class Go {
    rest = [];
    run({ argv, get }) {
      Object.assign(seen, { ran: 'go', argv, ...get(Tool), rest: this.rest });
    }
  }
  decorate(Go, { rest: Positional() }, Command({ name: 'go' }));
  class Tool {
    mode = '';
    tags = [];
    verbose = 0;
    quiet = false;
    here = '';
    limits = {};
    rest = [];
    run({ argv }) {
      Object.assign(seen, { ran: 'root', argv, ...this });
    }
  }
  const fields = {
    mode: Flag({ alias: 'm', shortcuts: { fast: 'fast' } }),
    tags: Flag({ greedy: true, split: false }),
    verbose: Flag({ type: types.count, alias: 'v' }),
    quiet: Flag({ alias: 'q' }),
    here: Flag({ local: true }),
    limits: Flag(),
    rest: Positional(),
  };
  decorate(Tool, fields, Command({ subcommands: [Go] }));
  await viaRun(Tool, line, { configure: (app) => configure(app.locale('en')), ...options });
  return seen;
}

/** The same tool in plain yargs. */
function plain(line, configure) {
  const app = hostApp(line)
    .version(false)
    .parserConfiguration({ 'parse-positional-numbers': false })
    .options({
      mode: { type: 'string', nargs: 1, alias: 'm' },
      fast: { type: 'boolean', nargs: 0 },
      tags: { type: 'string', array: true },
      verbose: { type: 'count', nargs: 0, alias: 'v' },
      quiet: { type: 'boolean', alias: 'q' },
      here: { type: 'string', nargs: 1 },
    });
  return configure(app).parseSync();
}

const withoutWords = (argv) =>
  Object.fromEntries(Object.entries(argv).filter(([key]) => !['_', '--', '$0', 'limits'].includes(key)));

describe('random options among random flags of ours', () => {
  const NAMES = { color: 'c', 'dry-run': 'd', files: 'f', point: 'p' };
  const VALUES = ['a', 'b.txt', '', '1.10', '-5', '-.5', "'a' = 'b'", '"x"', 'true', 'false', 'k=v', 'a b'];
  const anOption = fc
    .record(
      {
        type: fc.constantFrom('string', 'number', 'boolean', 'count', undefined),
        array: fc.boolean(),
        nargs: fc.constantFrom(1, 2, 3),
        requiresArg: fc.boolean(),
        default: fc.constantFrom('usual', true),
      },
      { requiredKeys: ['type'] },
    )
    // yargs itself throws a TypeError on a counter that is an array.
    .filter(({ type, array }) => !(type === 'count' && array));
  const aValue = fc.constantFrom(...VALUES);
  const aForeignFlag = fc
    .tuple(fc.constantFrom(...Object.entries(NAMES)), aValue)
    .chain(([[name, letter], value]) =>
      fc.constantFrom(
        `--${name}`,
        `--${name}`,
        `-${letter}`,
        `-q${letter}`,
        `--no-${name}`,
        `--${name}=${value}`,
        `-${letter}=${value || 'x'}`,
      ),
    );
  const ofOurs = fc.constantFrom(
    ['--fast'],
    ['--tags', 'x'],
    ['--tags'],
    ['-v'],
    ['-vq'],
    ['-m', 'y'],
    ['--limits.a=1'],
  );
  const aPiece = fc.oneof(
    {
      weight: 3,
      arbitrary: fc.tuple(aForeignFlag, fc.array(aValue, { maxLength: 3 })).map((piece) => piece.flat()),
    },
    { weight: 2, arbitrary: ofOurs },
    aValue.map((value) => [value]),
  );
  const aRule = fc.tuple(
    fc.constantFrom('conflicts', 'implies', 'demandOption'),
    fc.shuffledSubarray([...Object.keys(NAMES), 'tags', 'fast', 'mode'], { minLength: 2, maxLength: 2 }),
  );
  const aCase = fc.record({
    options: fc.record(Object.fromEntries(Object.keys(NAMES).map((name) => [name, anOption]))),
    rule: fc.option(aRule, { freq: 2 }),
    settings: fc.subarray([
      { 'greedy-arrays': false },
      { 'parse-numbers': false },
      { 'strip-aliased': true },
      { 'camel-case-expansion': false },
      { 'flatten-duplicate-arrays': false },
    ]),
    hasCommand: fc.boolean(),
    pieces: fc.array(aPiece, { maxLength: 5 }),
    after: fc.constantFrom([], ['-q', '--', '--color', 'help']),
  });

  test('give the same argv, the same positionals and the same refusals', async () => {
    const outcomes = { accepted: 0, refused: 0 };
    const property = fc.asyncProperty(
      aCase,
      async ({ options, rule, settings, hasCommand, pieces, after }) => {
        const line = [...(hasCommand ? ['--here', 'x', 'go'] : []), ...pieces.flat(), ...after];
        const configure = (app) => {
          app.parserConfiguration(Object.assign({ 'parse-positional-numbers': false }, ...settings));
          for (const [name, option] of Object.entries(options))
            app.option(name, { ...option, alias: NAMES[name] });
          if (rule) app[rule[0]](...(rule[0] === 'demandOption' ? rule[1].slice(0, 1) : rule[1]));
          return app;
        };
        let expected = 'refused';
        try {
          const argv = plain(line, configure);
          expected = {
            ran: hasCommand ? 'go' : 'root',
            argv: withoutWords(argv),
            rest: argv._.slice(Number(hasCommand)),
          };
        } catch (error) {
          if (error instanceof TypeError) throw error;
        }
        const actual = await ours(line, configure, { onWarning() {}, updateArgv: false }).then(
          ({ ran, argv, rest }) => ({ ran, argv: withoutWords(argv), rest }),
          (error) => (error instanceof ConfigError ? 'refused' : error),
        );
        expect({ line, result: actual }).toEqual({ line, result: expected });
        outcomes[expected === 'refused' ? 'refused' : 'accepted']++;
      },
    );
    await fc.assert(property, { seed: 20261225, numRuns: 700 });
    expect(Math.min(outcomes.accepted, outcomes.refused)).toBeGreaterThan(100);
  });
});

describe('what differs on purpose', () => {
  const configure = (app) =>
    app.options({
      out: { type: 'string', alias: 'o' },
      debug: { type: 'boolean' },
      'db.host': { type: 'string' },
      'no-proxy': { type: 'string' },
    });
  const DIFFERENCES = {
    '--other': [{ other: true }, 'refused'],
    '-odir': [{ out: '', d: true, i: true, r: true }, { out: 'dir' }],
    '--debug=yes': [{ debug: false }, { debug: true }],
    // yargs 17 takes the `--` for the value, and 18 does not.
    '-o -- a': [{ _: ['a'] }, { out: '', rest: ['a'] }],
    '-o= a': [{ out: '' }, { out: '', rest: ['a'] }],
    '--db.host a': [{ db: { host: 'a' } }, { 'db.host': 'a' }],
    '--no-proxy a': [{ proxy: false }, { 'no-proxy': 'a' }],
    '--out -5s': [
      { out: '', 5: true, s: true },
      { out: '', rest: ['-5s'] },
    ],
  };

  test.each(Object.entries(DIFFERENCES))('%s', async (line, [inYargs, here]) => {
    expect(plain(line, configure)).toMatchObject(inYargs);
    const result = await ours(line, configure).then(
      ({ argv, rest }) => ({ ...argv, rest }),
      () => 'refused',
    );
    expect({ result }).toMatchObject({ result: here });
  });

  test('is what the manual lists', () => {
    const [, section] = readFileSync('docs/configure.md', 'utf8').split('## What differs from plain yargs');
    expect([...section.split('\n## ')[0].matchAll(/^\| `(.*?)` \|/gm)].map(([, line]) => line)).toEqual(
      Object.keys(DIFFERENCES),
    );
  });
});

describe('a flag of ours', () => {
  const configure = (app) =>
    app.options({ color: { type: 'string' }, files: { array: true }, all: { boolean: true } });
  const problems = async (line, more) =>
    messagesOf(await rejectionOf(ours(line, (app) => more(configure(app)))));

  test.each(['--fast', '--here=x', '--limits.a=1', '--tags= -q'])(
    'keeps its neighbours apart: %s',
    async (flag) => {
      expect(await ours(`--color ${flag} go`, configure)).toMatchObject({ ran: 'go', argv: { color: '' } });
      expect(await ours(`--files a ${flag} b.txt`, configure)).toMatchObject({
        argv: { files: ['a'] },
        rest: ['b.txt'],
      });
    },
  );

  test('leaves no mark in a value or a word', async () => {
    expect((await ours('--files a -5 help', configure)).argv.files).toEqual(['a', -5, 'help']);
    const { argv, rest } = await ours('-5s help', (app) => app.demandCommand(0));
    expect([argv._, rest]).toEqual([
      ['-5s', 'help'],
      ['-5s', 'help'],
    ]);
  });

  test("is seen by yargs' rules", async () => {
    expect(await problems('--all --tags a', (app) => app.conflicts('all', 'tags'))).toEqual([
      'Arguments all and tags are mutually exclusive',
    ]);
    expect(await problems('--all --fast', (app) => app.conflicts('all', 'fast'))).toHaveLength(1);
    expect((await ours('--tags a', (app) => app.demandOption('tags'))).tags).toEqual(['a']);
  });

  test('comes through yargs whole, and through its coerce', async () => {
    const texts = ['"a"', '-5s', "'b'", '', '- c'];
    expect((await ours(['--tags', ...texts], configure)).tags).toEqual(texts);
    const upper = (app) => app.coerce('tags', (tags) => tags.map((tag) => tag.toUpperCase()));
    expect((await ours('--tags a b', upper)).tags).toEqual(['A', 'B']);
  });

  test('may be named like a negation', async () => {
    class Tool {
      color = 'auto';
      noHosts = [];
      run() {
        return Number(this.color === 'never' && this.noHosts.join() === 'a,b');
      }
    }
    decorate(Tool, { color: Flag({ shortcuts: { 'no-color': 'never' } }), noHosts: Flag({ greedy: true }) });
    expect(await viaRun(Tool, '--color always --no-color --no-hosts a b')).toBe(1);
  });
});

describe('a setting in configure', () => {
  const warningsUnder = async (configure) => {
    const warnings = [];
    await ours('', configure, { onWarning: ({ message }) => warnings.push(message) });
    return warnings;
  };

  test.each([
    ['dot-notation', true],
    ['duplicate-arguments-array', false],
    ['nargs-eats-options', true],
    ['parse-positional-numbers', true],
    ['populate--', false],
    ['unknown-options-as-args', true],
  ])('%s: %p gets a warning', async (name, value) => {
    expect(await warningsUnder((app) => app.parserConfiguration({ [name]: value }))).toEqual([
      expect.stringContaining(`configure: "${name}": ${value} does nothing under parse and run; `),
    ]);
    expect(await warningsUnder((app) => app.parserConfiguration({ [name]: !value }))).toEqual([]);
  });

  test('so does strict(false)', async () => {
    expect(await warningsUnder((app) => app.strict(false))).toEqual([
      expect.stringContaining('strict(false)'),
    ]);
    expect(await warningsUnder((app) => app.strict())).toEqual([]);
  });

  test.each([
    [{ 'boolean-negation': false }, '--no-quiet'],
    [{ 'negation-prefix': 'without-' }, '--no-quiet'],
    [{ 'camel-case-expansion': false }, '--dryRun'],
    [{ 'short-option-groups': false }, '-vq'],
  ])('%j refuses %s', async (settings, line) => {
    await ours(line, (app) => app.boolean('dry-run'));
    const refusal = await rejectionOf(
      ours(line, (app) => app.boolean('dry-run').parserConfiguration(settings)),
    );
    expect(messagesOf(refusal)).toEqual([expect.stringContaining(`unknown flag ${line}`)]);
  });
});

describe('clusters and hints', () => {
  const failure = (line) => rejectionOf(ours(line, (app) => app));

  test.each(['-vh', '-hv', '-vhq', 'go -qh'])('%s asks for help', async (line) => {
    expect(outputOf(await failure(line))).toContain('Show help');
  });

  test('but a longer word with an h does not', async () => {
    expect(messagesOf(await failure('-hots'))).toEqual([expect.stringContaining('unknown flag')]);
  });

  test('a --no- form takes no value', async () => {
    expect(messagesOf(await failure('--no-quiet=false'))).toEqual([
      '--no-quiet takes no value; give it alone, or write --quiet=VALUE',
    ]);
  });

  test('a command after -- gets a hint', async () => {
    const Build = decorate(
      class {
        run() {}
      },
      {},
      Command({ name: 'build' }),
    );
    const Tool = decorate(class {}, {}, Command({ subcommands: [Build] }));
    expect(messagesOf(await rejectionOf(viaRun(Tool, words('-- build a'))))).toEqual([
      'unexpected arguments "build", "a"; no command is read after --, so remove the --',
    ]);
  });
});
