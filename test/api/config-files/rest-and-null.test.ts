import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from '@jest/globals';
import { Command, dataSource, explain, Flag, Group, redact, types } from 'flagfill';
import { toEnvExample, toJsonSchema, toMarkdown } from 'flagfill/docs';
import { oneField } from '../../support/one-field.js';
import {
  everyWayWithoutCommand,
  helpOf,
  problemsOf,
  viaLoad,
  viaParse,
  viaRun,
  withWarnings,
} from '../../support/programs.js';
import { inFile, short, shortProblemsOf, yaml } from '../../support/sources.js';

describe('rest', () => {
  class Db {
    @Flag() host = '';
  }
  class Config {
    @Flag() printWidth = 80;
    @Group() db = new Db();
    @Flag({ rest: true }) others: Record<string, unknown> = {};
  }

  test.each(everyWayWithoutCommand)(
    'under %s, keeps the spelling of unknown keys and merges sources key by key',
    (_, via) => {
      const sources = [
        yaml('print-width: 1\nPlugin_A: [1, x]\nothers: 2\nprint: { mode: a }'),
        yaml('Plugin_A: 0\nb: { c: true }'),
      ];
      expect(via(Config, '', { sources, envPrefix: '' })).toMatchObject({ printWidth: 1 });
      expect(via(Config, '', { sources }).others).toEqual({
        Plugin_A: [1, 'x'],
        others: 2,
        print: { mode: 'a' },
        b: { c: true },
      });
    },
  );

  test('keeps a misspelling with a warning, and does not take the keys of another class', () => {
    const { result, warnings } = withWarnings((quiet) =>
      viaLoad(Config, '', { ...quiet, sources: [yaml('printWidht: 1')] }),
    );
    expect([result.others, short(warnings)]).toEqual([
      { printWidht: 1 },
      ['c.yaml:1: "printWidht" is not a setting; did you mean printWidth?'],
    ]);
    expect(shortProblemsOf(() => viaLoad(Config, '', { sources: [yaml('db: { zzz: 1 }')] }))).toEqual([
      'c.yaml:1: unknown key "db.zzz"',
    ]);
  });

  test('works in a command and in an item', async () => {
    const seen = [];
    @Command()
    class Build extends Config {
      @Flag({ type: types.list(Config) }) jobs: Config[] = [];
      run = () => void seen.push(this.others, this.jobs[0].others);
    }
    @Command({ subcommands: [Build] })
    class Tool {}
    await viaRun(Tool, 'build', { sources: [yaml('build: { a: 1, jobs: [{ b: 2 }] }')] });
    expect(seen).toEqual([{ a: 1 }, { b: 2 }]);
  });

  test.each(['lint', 'build'])('keeps a key that starts like a subcommand, when %s runs', async (name) => {
    const seen = [];
    class Lint {
      @Flag() fix = false;
      run(context) {
        seen.push(context.get(Tool).others);
      }
    }
    class Build extends Lint {}
    @Command({ subcommands: [Lint, Build] })
    class Tool {
      @Flag({ rest: true }) others = {};
    }
    await viaRun(Tool, name, { sources: [yaml('lintStaged: 1\nlint: { fix: true }\nbuild.fix: true')] });
    expect(seen).toEqual([{ lintStaged: 1 }]);
  });

  test('never changes a prototype', () => {
    const source = inFile(
      'c.json',
      '{ "__proto__": { "polluted": 1 }, "a": { "__proto__": { "polluted": 1 } } }',
    );
    const { others } = viaLoad(Config, '', { sources: [source, source], deepMerge: true });
    expect([others.polluted, others.a.polluted, {}.polluted]).toEqual([undefined, undefined, undefined]);
    expect(Object.keys(others)).toEqual(['__proto__', 'a']);
  });

  test('has no flag or environment variable, and opens the JSON Schema', () => {
    const options = { envPrefix: 'App' };
    expect(helpOf(Config, options) + toEnvExample(Config, options)).not.toMatch(/others/i);
    expect(problemsOf(() => viaParse(Config, '--others a=1'))).toEqual(['unknown flag --others']);
    expect(toJsonSchema(Config)).toMatchObject({
      additionalProperties: true,
      properties: { db: { additionalProperties: false } },
    });
    expect(toMarkdown(Config)).toContain('Receives the config keys that no other setting takes');
  });

  test('may be a secret', () => {
    const config = viaLoad(oneField({ rest: true, secret: true }, {}), '', {
      sources: [yaml('key: hunter2')],
    });
    expect(config.x.reveal()).toEqual({ key: 'hunter2' });
    expect(JSON.stringify([explain(config), redact(config)])).not.toContain('hunter2');
  });

  test('rejects data that contains itself', () => {
    const data = { plugin: {} };
    data.plugin.self = data.plugin;
    expect(problemsOf(() => viaLoad(Config, '', { sources: [dataSource('d', data)] }))).toEqual([
      'd: the data contains itself; break the cycle',
    ]);
  });
});

describe('nullable', () => {
  class Server {
    @Flag() host = 'localhost';
  }
  const valueOf = (options, initial, ...texts) =>
    viaLoad(oneField({ nullable: true, ...options }, initial), '', {
      sources: texts.map((text) => yaml(text)),
    }).x;

  test.each([
    [{ validate: (value) => value.toFixed() && undefined, min: 1 }, 5, ['x: null', 'x: 2'], null],
    [{ nullable: false }, 5, ['x: null', 'x: 2'], 2],
    [
      { deepMerge: true },
      { a: '1' },
      ['x: { b: null }', 'x: { b: on, c: on }'],
      { a: '1', b: null, c: 'on' },
    ],
    [{ deepMerge: true }, { a: '1' }, ['x: null', 'x: { b: on }'], null],
    [{ deepMerge: true }, { a: '1' }, ['x: { c: on }', 'x: null', 'x: { b: on }'], { c: 'on' }],
    [{ type: types.list(Number) }, [], ['x: [1, null]'], [1, null]],
    [
      { type: types.record(types.json()), deepMerge: true },
      {},
      ['x: { a: null }', 'x: { a: { b: 1 } }'],
      { a: null },
    ],
    [
      { type: types.record(Server), deepMerge: true },
      {},
      ['x: { a: null, b: { host: null } }', 'x: { a: {} }'],
      { a: null, b: { host: 'localhost' } },
    ],
    [{}, { a: '1' }, ['x.a: null'], { a: null }],
  ])('%j from %j and %j', (options, initial, texts, expected) =>
    expect(valueOf(options, initial, ...texts)).toEqual(expected),
  );

  test('undefined in a data source is still not set', () => {
    const One = oneField({ nullable: true }, 5);
    const read = (data) => viaLoad(One, '', { envPrefix: 'App', sources: [dataSource('d', data)] }).x;
    expect([read({ x: undefined }), read({ x: null }), read({ APP_X: null })]).toEqual([5, null, null]);
  });

  test('explain and redact show it', () => {
    const config = viaLoad(oneField({ nullable: true, type: types.record(Date) }), '', {
      sources: [yaml('x: { a: null }')],
    });
    expect([explain(config)[0].value, redact(config)]).toEqual(['a=null', { x: { a: null } }]);
  });
});

describe('values from JavaScript', () => {
  class Plugin {
    token = 'hunter2';
    self = this;
  }
  const read = (options, ...all) =>
    viaLoad(oneField(options), '', { sources: all.map((x, i) => dataSource(`d${i}`, { x })) });

  test('types.json() keeps them, merges only plain objects, and shows them in a readable form', () => {
    const given = {
      pattern: /^a/,
      plugin: new Plugin(),
      map: new Map([['a', 1]]),
      limit: Infinity,
      hook() {},
    };
    const config = read({ type: types.json(), deepMerge: true }, given, {
      pattern: { a: 1 },
      map: { b: 2 },
      kept: 1,
    });
    for (const [key, value] of Object.entries(given)) expect(config.x[key]).toBe(value);
    const shown = {
      pattern: '/^a/',
      map: '[Map of 1]',
      kept: 1,
      plugin: '[Plugin]',
      limit: 'Infinity',
      hook: '[Function: hook]',
    };
    expect([redact(config).x, JSON.parse(explain(config)[0].value)]).toEqual([shown, shown]);
  });

  test('a file URL is a path', () => {
    const url = pathToFileURL('my dist');
    expect([read({ type: types.path() }, url).x, read({ type: types.path() }, url.href).x]).toEqual([
      resolve('my dist'),
      resolve('my dist'),
    ]);
  });

  test('Infinity gets advice that works, and false among strings an error', () => {
    expect(problemsOf(() => read({ type: Number }, Infinity))).toEqual([
      'd0: x: the number is not finite; write a finite limit instead, or leave the setting out',
    ]);
    expect(
      problemsOf(() => viaLoad({ tags: [] }, '', { sources: [dataSource('d', { tags: ['a', false] })] })),
    ).toEqual(['d: tags: expected a string, got false; leave it out, or put it in quotes']);
  });
});

test('an address reaches into JSON that a lower source has', () => {
  const One = oneField({ type: types.record(types.json()), deepMerge: true }, {});
  const sources = [yaml('x: { log: { strict: true, level: 1 }, a.b: 1 }')];
  expect(viaParse(One, '--x.log.strict=false --x.a.b=2 --x.new.key=3', { sources }).x).toEqual({
    log: { strict: false, level: 1 },
    'a.b': 2,
    'new.key': 3,
  });
});

test('a URL is not a path, and its password is masked', () => {
  expect(
    problemsOf(() => viaParse(oneField({ type: types.path() }), '--x postgres://u:hunter2@db/x')),
  ).toEqual(['-x: expected a path, got "postgres://u:[redacted]@db/x"; it is a URL']);
});
