// What someone who knows yargs writes first.
import { describe, expect, test } from '@jest/globals';
import {
  Command,
  command,
  decorate,
  DefinitionError,
  fill,
  Flag,
  Group,
  Ignore,
  Positional,
  Secret,
  types,
} from 'flagfill';
import yargs from 'yargs';
import { oneField } from '../../support/one-field.js';
import {
  everyWay,
  helpOf,
  outputOf,
  problemsOf,
  rejectionOf,
  thrownBy,
  viaFill,
  viaLoad,
  viaParse,
  viaRun,
} from '../../support/programs.js';

test.each(['describe', 'description'])('%s is verbatim help text for a field and a command', async (key) => {
  @Command({ [key]: 'Convert [files]', aliases: ['c'] })
  class Convert {
    @Flag({ [key]: 'One of [json] or [text]' }) format = '';
    @Positional({ [key]: 'The [file]' }) input = '';
    run() {}
  }
  @Command({
    subcommands: [Convert, { name: 'later', [key]: 'Load later', aliases: 'l', load: () => Convert }],
  })
  class Tool {}
  expect(helpOf(Convert)).toMatch(
    /Convert \[files\].* The \[file\].*--format <string> One of \[json\] or \[text\]/,
  );
  expect(outputOf(await rejectionOf(viaRun(Tool, '--help')))).toMatch(
    /Convert \[files\] +\[aliases: c\]\n.*Load later +\[aliases: l\]/,
  );
  expect(await viaRun(Tool, 'c x')).toBe(0);
});

test.each(everyWay)("yargs' type names work under %s", (_, via) => {
  class Config {
    @Flag({ type: 'string' }) name?: string;
    @Flag({ type: 'number' }) port?: number;
    @Flag({ type: 'boolean' }) debug?: boolean;
    @Flag({ type: 'count', alias: 'v' }) verbose = 0;
    @Flag({ type: types.list('number') }) sizes: number[] = [];
  }
  expect({ ...via(Config, '--name 1.10 --port 80 --debug -vv --sizes 1,2') }).toEqual({
    name: '1.10',
    port: 80,
    debug: true,
    verbose: 2,
    sizes: [1, 2],
  });
});

test.each([
  [{ usage: 'a', describe: 'b' }, 'usage and describe are the same option'],
  [{ describe: 'a', description: 'b' }, 'describe and description are the same option'],
  [{ required: true, demandOption: true }, 'required and demandOption are the same option'],
  [{ array: true }, 'write type: types.list(String)'],
  [{ type: 'array' }, 'write type: types.list(String)'],
  [{ nargs: 2 }, 'greedy: true'],
  [{ coerce: String }, 'write type: { name, parse }'],
  [{ implies: 'y' }, 'write requires'],
  [{ normalize: true }, 'types.path()'],
  [{ global: false }, 'local: true'],
  [{ describe: false }, 'write hidden: true'],
])('%j is a definition error that says what to write', (options, message) => {
  const error = thrownBy(() => viaParse(oneField(options, '')));
  expect(error).toBeInstanceOf(DefinitionError);
  expect(error.message).toMatch(/^One\.x: /);
  expect(error.message).toContain(message);
});

test("yargs' describe: false for a command is a definition error that says what to write", () => {
  const Go = decorate(class Go {}, {}, Command({ describe: false }));
  expect(() => command(Go)).toThrow(
    'Go: describe must be a string; to hide it from help, write hidden: true',
  );
});

test('two spellings of one option of a command are a definition error', () => {
  const Go = decorate(class Go {}, {}, Command({ alias: 'a', aliases: 'b' }));
  expect(() => command(Go)).toThrow('Go: alias and aliases are the same option; keep one');
});

describe('demandOption', () => {
  class Config {
    @Flag({ type: 'string', demandOption: true }) name!: string;
    @Flag({ type: 'string', demandOption: 'Say where.' }) to!: string;
  }
  const failuresOf = (app) => {
    const failures = [];
    app.fail((message, error) => failures.push([message, error])).parseSync();
    return failures;
  };

  test('is the same as required under parse', () => {
    expect(problemsOf(() => viaParse(Config, '--to a'))).toEqual(['--name is required']);
  });

  test.each(['en', 'de'])("gives yargs' own failure in an existing app, in the locale %s", (locale) => {
    const app = () => yargs([]).locale(locale).option('first', { demandOption: true });
    const byHand = app().options({ name: { demandOption: true }, to: { demandOption: 'Say where.' } });
    expect(failuresOf(fill(app(), new Config()))).toEqual(failuresOf(byHand));
  });

  test('does not hide the error of a required field with the same path in another object', () => {
    class Other {
      @Flag({ type: 'string', required: true, name: 'other-name' }) name!: string;
    }
    const app = fill(fill(yargs(['--to', 'a']).locale('en'), new Config()), new Other());
    expect(failuresOf(app).map(([message]) => message)).toEqual([
      'Missing required argument: name',
      '--other-name is required',
    ]);
  });

  test('is met by an environment variable, and by a default', () => {
    expect(viaFill(Config, '--to a', { envPrefix: '', env: { NAME: 'b' } })).toMatchObject({ name: 'b' });
    expect(viaFill(oneField({ demandOption: true, default: 3 })).x).toBe(3);
  });

  test("gives yargs' own failure for a positional argument, and the command does not run", () => {
    class Copy {
      @Positional({ type: 'string', demandOption: true }) from!: string;
      @Positional({ type: 'string', demandOption: true }) to!: string;
      run() {
        throw new Error('it ran');
      }
    }
    expect(failuresOf(yargs(['copy', 'a']).command(command(Copy)))).toEqual(
      failuresOf(yargs(['copy', 'a']).command('copy <from> <to>', '')),
    );
  });
});

test('a default that is not a string gives the type', () => {
  expect(viaParse(oneField({ default: 3 }), '--x 4').x).toBe(4);
  expect(viaParse(oneField({ default: [1] }), '--x 4,5').x).toEqual([4, 5]);
  expect(() => viaParse(oneField({ default: '3' }))).toThrow('cannot infer its type');
});

test('a field without a type gets the line to write, without a secret', () => {
  const messageFor = (options) =>
    thrownBy(() => viaParse(decorate(class Config {}, { out: Flag(options) }))).message;
  expect(messageFor({ alias: 'o' })).toBe(
    "Config.out: cannot infer its type, because TypeScript types do not exist at run time; add one, as in @Flag({ alias: 'o', type: String }) out?: string, or give it an initial value",
  );
  expect(messageFor({ default: 'pg://u:hunter2@h/d' })).toContain(
    "@Flag({ default: 'pg://u:[redacted]@h/d', type: String }) out!: string",
  );
});

test('a forgotten @Group is a definition error, but other objects are not', () => {
  class Db {
    @Flag() host = 'localhost';
  }
  @Command()
  class Other extends Db {}
  class Config {
    @Flag() port = 80;
    db = new Db();
    _cache = new Db();
    other = new Other();
    loaded = viaLoad(Db);
    @Ignore() ignored = new Db();
    @Group() replica = new Db();
  }
  expect(() => viaParse(Config)).toThrow(
    'Config.db holds a Db, whose flags are not mapped; add @Group() to map them, or @Ignore()',
  );
  expect(viaParse(Object.assign(new Config(), { db: undefined })).port).toBe(80);
  expect(viaParse(Config, '', { fields: 'decorated' }).port).toBe(80);
});

test('load says how a required field could be set', () => {
  expect(problemsOf(() => viaLoad(oneField({ required: true }, '')))).toEqual([
    'x is required, but nothing can set it; pass the option envPrefix or sources',
  ]);
});

test('a command whose constructor needs arguments points to create', async () => {
  class Deploy {
    constructor(client) {
      client.connect();
    }
    run() {}
  }
  const error = await rejectionOf(viaRun(Deploy));
  expect(error).toBeInstanceOf(DefinitionError);
  expect(error.message).toMatch(/^Deploy: .*the option create/);
  expect(error.cause).toBeInstanceOf(TypeError);
});

test.each(everyWay)("under %s, duplicateFlags: 'error' rejects only a repeated single value", (_, via) => {
  class Config {
    @Flag({ alias: 'n', secret: true }) name = new Secret('');
    @Flag() tags: string[] = [];
    @Flag() labels: Record<string, string> = {};
    @Flag() debug = false;
    @Flag({ type: 'count' }) verbose = 0;
  }
  const options = { duplicateFlags: 'error' };
  expect(problemsOf(() => via(Config, '--name a -n b --labels.k 1 --labels.k 2', options))).toEqual([
    '--name is given 2 times; give it only once',
    '--labels.k is given 2 times; give it only once',
  ]);
  const line = '--name a --tags a --tags b --debug --no-debug --verbose --verbose';
  expect(via(Config, line, options)).toMatchObject({ tags: ['a', 'b'], debug: false, verbose: 2 });
  expect(via(Config, '--name a -n b', { duplicateFlags: 'last' }).name.reveal()).toBe('b');
});
