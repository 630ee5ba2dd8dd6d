// Empty variables, and other values as people and their launchers give them.
import { resolve } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { Command, Flag, Group, types } from 'flagfill';
import { toEnvExample } from 'flagfill/docs';
import { oneField } from '../../support/one-field.js';
import {
  everyWay,
  problemsOf,
  viaFill,
  viaLoad,
  viaParse,
  viaRun,
  warningsOf,
  withProcessEnv,
  withWarnings,
} from '../../support/programs.js';
import { dotenv, inFile, short, yaml } from '../../support/sources.js';

class Rules {
  @Flag({ conflicts: 'b' }) a = '';
  @Flag() b = '';
  @Flag({ requires: 'd' }) c = '';
  @Flag() d = '';
}
const variables = (env, more = {}) => ({ envPrefix: 'App', env, ...more });

describe.each([...everyWay, ['load', viaLoad]])('under %s', (_, via) => {
  const warned = (target, options) => withWarnings((more) => via(target, '', { ...options, ...more }));

  test('an empty variable is not given, to any rule', () => {
    expect(warned(Rules, variables({ APP_A: 'x', APP_B: '', APP_C: '' }))).toMatchObject({
      result: { a: 'x' },
      warnings: [],
    });
    expect(warned(Rules, variables({ APP_A: '', APP_B: 'x' })).result.b).toBe('x');
    expect(problemsOf(() => via(Rules, '', variables({ APP_A: 'x', APP_B: 'y' })))).toHaveLength(1);
  });

  test('one that is required by another is an error', () => {
    const env = { APP_C: 'x', APP_D: '' };
    expect(problemsOf(() => via(Rules, '', variables(env, { emptyAsUnset: false })))).toEqual([
      expect.stringMatching(/^APP_C requires .*, and APP_D is empty$/),
    ]);
    expect(problemsOf(() => via(Rules, '', variables(env)))).toEqual([
      expect.stringMatching(/^APP_C requires/),
    ]);
  });

  test('an empty variable leaves every type as it is, with no warning', () => {
    class Item {
      @Flag() host = 'usual';
    }
    class Config {
      @Flag() name = 'usual';
      @Flag({ deprecated: true }) tags = ['usual'];
      @Flag() labels = { a: 'b' };
      @Flag({ type: types.list(Item) }) items = [new Item()];
      @Flag() from = '';
    }
    const names = ['NAME', 'TAGS', 'LABELS', 'ITEMS', 'ITEMS_0_HOST', 'NAEM'].map((name) => `APP_${name}`);
    const sources = [dotenv(`${names.join('=\n')}=\nAPP_FROM=file`)];
    const env = Object.fromEntries([...names, 'APP_FROM'].map((name) => [name, '']));
    const { result, warnings } = warned(Config, variables(env, { sources }));
    expect([{ ...result }, warnings]).toEqual([{ ...new Config(), from: 'file' }, []]);
    expect(warned(Config, variables(env, { sources, emptyAsUnset: false })).result).toMatchObject({
      name: '',
      tags: [],
      from: '',
    });
  });

  test('a variable for the --no- form is read', () => {
    expect(warned(oneField({}, true), variables({ APP_NO_X: '1' }))).toMatchObject({
      result: { x: false },
      warnings: [],
    });
  });

  test.each([
    ['"a,b",c', ['a,b', 'c']],
    [' "a" , "say ""b"", c" ', ['a', 'say "b", c']],
    ['["a,b"]', ['a,b']],
    ['say "a",b', ['say "a"', 'b']],
    ['5",7"', ['5"', '7"']],
    ["it's,5'", ["it's", "5'"]],
    ["'self','none'", ["'self'", "'none'"]],
    ['"pg://u:a,b@h/d"', ['pg://u:a,b@h/d']],
  ])('the list %s is %j', (text, x) => {
    expect(warned(oneField({}, []), variables({ APP_X: text }))).toMatchObject({
      result: { x },
      warnings: [],
    });
  });

  test('quotes keep an entry of a map together, and single quotes that try are rejected', () => {
    expect(via(oneField({}, {}), '', variables({ APP_X: '"a=1,2",b="c=3,d=4",etag="e"' })).x).toEqual({
      a: '1,2',
      b: 'c=3,d=4',
      etag: '"e"',
    });
    expect(problemsOf(() => via(oneField({}, []), '', variables({ APP_X: "'a,b',c" })))).toEqual([
      'APP_X: single quotes do not keep an item together; use double quotes',
    ]);
  });
});

test("emptyAsUnset may be a command's own, and covers a host app's variables but not a flag or a file", async () => {
  @Command({ emptyAsUnset: true })
  class Go {
    @Flag() name = 'usual';
    run = () => this.name.length;
  }
  @Command({ subcommands: [Go] })
  class Tool {}
  expect(await viaRun(Tool, 'go', variables({ APP_NAME: '' }, { emptyAsUnset: false }))).toBe(5);
  expect(await viaRun(Tool, 'go --name=', variables({}))).toBe(0);
  expect(await viaRun(Tool, 'go', { sources: [yaml('go: {name: ""}')] })).toBe(0);
  const filled = withProcessEnv({ HOST_NAME: '' }, () =>
    viaFill({ name: 'usual' }, '', {}, (app) => app.env('HOST')),
  );
  expect(filled.name).toBe('usual');
});

describe('a path', () => {
  const One = oneField({ type: types.path() }, '');

  test.each([
    ['c.yaml', String.raw`x: "C:\temp\new"`],
    ['c.yaml', String.raw`x: "C:\Program Files"`],
    ['c.json', String.raw`{"x": ".\build"}`],
    ['c.toml', String.raw`x = "C:\\logs\new"`],
  ])('in %s, %s is a problem', (name, text) => {
    expect(problemsOf(() => viaLoad(One, '', { sources: [inFile(name, text)] }))).toEqual([
      expect.stringContaining('its backslashes were read as escapes'),
    ]);
  });

  test.each(['x ', ' x', 'dist\new'])('%j is an error in a variable, and is kept in an argument', (text) => {
    expect(problemsOf(() => viaLoad(One, '', variables({ APP_X: text })))).toEqual([
      expect.stringMatching(/^APP_X: the path /),
    ]);
    expect(viaParse(One, ['-x', text]).x).toBe(resolve(text));
  });

  test.each([
    ['C:\\My Dir" --debug', 'its last backslash has escaped the closing quote'],
    ['"C:\\a b"\\c', 'no path can hold quotes'],
    ['C:\\a;D:\\b', 'it holds several paths'],
  ])('%s is a problem on Windows, and only there', (text, cause) => {
    const read = () =>
      viaLoad(
        oneField({ type: types.list(types.path()) }),
        '',
        variables({ APP_X: text }, { onWarning() {} }),
      );
    if (process.platform === 'win32') expect(problemsOf(read)).toEqual([expect.stringContaining(cause)]);
    else expect(read().x).toEqual([resolve(text)]);
  });
});

test('a YAML value that is a comment gets a warning that does not repeat it', () => {
  const warningsFor = (text) =>
    short(warningsOf((more) => viaLoad(Rules, '', { sources: [yaml(text)], ...more })));
  for (const key of ['b', '"b"'])
    expect(warningsFor(`a:\n${key}: #Zq9xk`)).toEqual([
      'c.yaml:2: what starts with # is read as a comment, so the key has no value; quote the value',
    ]);
  expect(warningsFor('a: # note: #1\nb: x #note')).toEqual([]);
});

test('a name that is both key and variable is said once', () => {
  class Config {
    @Flag({ type: String, required: true }) URL!: string;
  }
  expect(problemsOf(() => viaLoad(Config, '', { envPrefix: '', sources: [dotenv('')] }))).toEqual([
    'URL is required',
  ]);
});

test('the env template names the variable of a rule', () => {
  expect(toEnvExample(Rules, { envPrefix: 'App' })).toMatch(/Conflicts with APP_B\.[^]*Requires APP_D\./);
});

test('a type or decorator that is not called says so', () => {
  for (const type of [types.path, types.list(types.path), types.json])
    expect(() => viaParse(oneField({ type }))).toThrow(/One\.x: call it, as in types\.(path|json)\(/);
  const declare = [
    () => {
      class A {
        @Flag a = 1;
      }
      return A;
    },
    () => {
      class A {
        @Group a = {};
      }
      return A;
    },
    () => {
      @Command
      class A {}
      return A;
    },
  ];
  for (const each of declare) expect(each).toThrow(/^@(\w+) must be called; write @\1\(\)$/);
});
