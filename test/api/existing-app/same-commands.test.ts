// Random trees of commands, each written by hand in yargs and as classes, must behave alike.
import fc from 'fast-check';
import { Command, command, decorate, Flag, Positional, types } from 'flagfill';
import yargs from 'yargs';

const { constantFrom, record } = fc;
const seldom = (value) => fc.oneof({ arbitrary: fc.constant(undefined), weight: 2 }, value);
const describe = constantFrom(undefined, 'Some text');

const OPTIONS = {
  force: { type: 'boolean', describe: 'Do it anyway' },
  t: { type: 'string', alias: 'to', describe: 'Where to' },
  'max-size': { type: 'number', default: 5 },
  verbose: { type: 'count', alias: 'v' },
  token: { type: 'string', demandOption: true },
};
const POSITIONALS = {
  '<file>': { type: 'string' },
  '[port]': { type: 'number', default: 80 },
  '[out-dir]': { type: 'string' },
  '[more..]': { type: 'string' },
};
const nameOf = (word) => word.replace(/[[\]<>.]/g, '');
const keyOf = (name) => name.replace(/-(.)/, (_, letter) => letter.toUpperCase());

const leaf = record({
  positionals: fc.subarray(Object.keys(POSITIONALS)),
  options: fc.subarray(Object.keys(OPTIONS), { maxLength: 3 }),
  describe: constantFrom('Does things', false),
  positionalText: describe,
  isDefault: seldom(fc.constant(true)),
  builder: seldom(constantFrom('coerce', 'early', 'late', 'epilogue', 'strict', 'implies')),
  isWrapped: fc.boolean(),
});
const program = record({
  top: leaf,
  inner: leaf,
  nameless: seldom(leaf),
  strictness: constantFrom(undefined, 'strict', 'strictOptions', 'strictCommands'),
  locale: constantFrom('en', 'de', 'ja'),
  settings: constantFrom(
    {},
    {},
    { 'populate--': true },
    { 'strip-aliased': true },
    { 'strip-dashed': true },
    { 'camel-case-expansion': false },
    { 'unknown-options-as-args': true },
    { 'greedy-arrays': false, 'duplicate-arguments-array': true },
    { 'sort-commands': true },
  ),
  start: constantFrom('serve', 's', 'remote add', 'remote', ''),
  positionals: constantFrom('', 'a.txt', 'a.txt 81', '81', '81 82 83 84 85'),
  flags: fc.shuffledSubarray(
    [
      '--force',
      '--no-force',
      '-t x',
      '--max-size=7',
      '-vv',
      '--token k',
      '--port 8080',
      '--out-dir d',
      '--unknown',
    ],
    { maxLength: 3 },
  ),
  end: constantFrom('', '', '', '-- --watch', '--help', 'complete'),
});

/** What a command does besides declaring its values. */
const BUILDERS = {
  coerce: (app, has) => has('file') && app.coerce('file', (file) => `./${file}`),
  early: (app, has) => has('port') && app.middleware((argv) => ({ port: argv.port + 1 }), true),
  late: (app, has) => has('port') && app.middleware((argv) => ({ port: argv.port * 2 })),
  epilogue: (app) => app.version(false).epilogue('The end'),
  strict: (app) => app.strict(),
  implies: (app, has) => has('force') && has('t') && app.implies('force', 't'),
};

function builderOf({ builder, positionals, options }) {
  return (app) => BUILDERS[builder]?.(app, (name) => [...positionals.map(nameOf), ...options].includes(name));
}

const wrap = (module, { isWrapped }) =>
  isWrapped ? { ...module, builder: (app) => module.builder(app).epilogue('Wrapped') } : module;

function byHand(name, aliases, given, see) {
  const { positionals, options, positionalText } = given;
  const builder = (app) => {
    builderOf(given)(app);
    for (const word of positionals)
      app.positional(nameOf(word), { ...POSITIONALS[word], describe: positionalText });
    // `.positional()` finds out these two by itself only in a command that was named.
    if (positionals.includes('[more..]')) app.array('more').default('more', []);
    if (positionals.includes('<file>')) app.demandOption('file');
    for (const option of options) app.option(option, OPTIONS[option]);
    return app;
  };
  const handler = (argv) => {
    const names = [...positionals.map(nameOf), ...options];
    see(argv, Object.fromEntries(names.map((each) => [keyOf(each), argv[each] ?? argv[keyOf(each)]])));
  };
  return { command: [name, ...positionals].join(' '), aliases, describe: given.describe, builder, handler };
}

function asClass(name, aliases, given, see) {
  class Leaf {
    constructor() {
      if (given.options.includes('verbose')) this.verbose = 0;
    }

    run({ argv }) {
      see(argv, { ...this });
    }
  }
  const positionals = given.positionals.map((word) => {
    const more = word.includes('..')
      ? { type: types.list(String), default: [] }
      : { demandOption: word[0] === '<' };
    return [
      keyOf(nameOf(word)),
      Positional({ ...POSITIONALS[word], ...more, describe: given.positionalText ?? '' }),
    ];
  });
  const flags = given.options.map((option) => [keyOf(option), Flag(OPTIONS[option])]);
  const about = { name, aliases, describe: given.describe || undefined, hidden: !given.describe };
  return decorate(
    Leaf,
    Object.fromEntries([...positionals, ...flags]),
    Command({ ...about, builder: builderOf(given) }),
  );
}

function addByHand(app, { top, inner, nameless }, see) {
  const add = byHand('add', inner.isDefault ? ['$0'] : [], inner, see);
  app.command(wrap(byHand('serve', ['s'], top, see), top));
  app.command('remote', 'Remotes', (each) => each.demandCommand(1).command(add));
  if (nameless) app.command(wrap(byHand('$0', [], nameless, see), nameless));
}

function addClasses(app, { top, inner, nameless }, see) {
  const subcommands = [asClass('add', inner.isDefault ? ['$0'] : [], inner, see)];
  app.command(wrap(command(asClass('serve', ['s'], top, see)), top));
  app.command(command(decorate(class Remote {}, {}, Command({ describe: 'Remotes', subcommands }))));
  if (nameless) app.command(wrap(command(asClass('$0', [], nameless, see)), nameless));
}

/** Plain JSON, because a key with the value `undefined` may be missing. */
const plain = (value) => JSON.parse(JSON.stringify(value));

function outcomeOf(given, add) {
  const { strictness, locale, settings, start, positionals, flags, end } = given;
  const outcome = { runs: [], exitCodes: [] };
  const app = yargs([]).scriptName('app').locale(locale).wrap(80).parserConfiguration(settings).completion();
  if (strictness) app[strictness]();
  add(app, given, (argv, values) => {
    // Row "A field's own key" of the manual's table.
    const { maxSize, outDir, ...others } = argv;
    outcome.runs.push(
      plain([settings['camel-case-expansion'] === false ? others : { ...others, maxSize, outDir }, values]),
    );
  });
  const exit = app.exit.bind(app);
  app.exit = (code, error) => {
    outcome.exitCodes.push(code);
    exit(code, error);
  };
  const line = [start, positionals, ...flags].join(' ').split(' ').filter(Boolean);
  const args =
    end === 'complete'
      ? ['--get-yargs-completions', 'app', ...line, '--']
      : [...line, ...end.split(' ').filter(Boolean)];
  app.parse(args, (error, _, output) => Object.assign(outcome, { error: error?.message, output }));
  // Only the first error counts, because the process would end there.
  return { ...outcome, exitCodes: outcome.exitCodes.slice(0, 1) };
}

/**
 * Whether the manual lists the outcome as a difference: a wrong value, an unknown subcommand, or arguments after `--`.
 */
function differsOnPurpose(given, ours) {
  const keepsDashes = given.settings['populate--'] || !given.end.startsWith('-- ');
  // Under this setting, yargs takes a flag for a positional argument, and then loses it.
  const losesFlag =
    given.settings['unknown-options-as-args'] &&
    /"\.?\/?-/.test(JSON.stringify(ours.runs.map(([, values]) => values)));
  const isUnknownCommand = given.start === 'remote' && /unknown command|unexpected argument/.test(ours.error);
  return losesFlag || !keepsDashes || isUnknownCommand || /expected a number/.test(ours.error);
}

test('argv, values, help, completions, errors and exit codes are the same', () => {
  const kinds = new Set();
  const property = fc.property(program, (given) => {
    const ours = outcomeOf(given, addClasses);
    fc.pre(!differsOnPurpose(given, ours));
    expect(ours).toEqual(outcomeOf(given, addByHand));
    kinds.add(ours.runs.length > 0 ? 'ran' : ours.exitCodes[0] ? 'failed' : given.end);
  });
  fc.assert(property, { seed: 50, numRuns: Number(process.env.RUNS ?? 400) });
  expect([...kinds]).toEqual(expect.arrayContaining(['ran', 'failed', '--help', 'complete']));
});
