import { describe, expect, test } from '@jest/globals';
import { Flag, Positional, toYargs, types } from 'flagfill';
import { oneField } from '../../support/one-field.js';
import { everyWay, helpOf, problemsOf, viaFill, viaParse, withProcessEnv } from '../../support/programs.js';

class Config {
  @Flag({ greedy: true, alias: 'f' }) files = ['default'];
  @Flag({ greedy: true, split: false }) exact: string[] = [];
  @Flag({ greedy: true, type: types.record(Number) }) sizes: Record<string, number> = {};
  @Flag({ greedy: true, bare: 'MESSAGE', alias: 'e' }) edit = '';
  @Flag({ greedy: true, bare: 'all' }) only: string[] = [];
  @Flag() debug = false;
  @Positional() rest: string[] = [];
}

describe.each(everyWay)('through %s', (_, via) => {
  test.each([
    ['--files a b,c --debug d', { files: ['a', 'b,c'], rest: ['d'] }],
    ['--files=a b -f 1.10 -5 -- c', { files: ['a', 'b', '1.10', '-5'], rest: ['c'] }],
    ['--files', { files: [] }],
    ['--files --debug', { files: [], debug: true }],
    [['--exact', 'a,b', '', ' c'], { exact: ['a,b', '', ' c'] }],
    ['--sizes a=1 b=2 --sizes.c 3', { sizes: { a: 1, b: 2, c: 3 } }],
    ['--edit', { edit: 'MESSAGE' }],
    ['--edit --debug', { edit: 'MESSAGE', debug: true }],
    ['-e a b', { edit: 'a', rest: ['b'] }],
    ['--edit=a b', { edit: 'a', rest: ['b'] }],
    ['--edit= b', { edit: '', rest: ['b'] }],
    ['--edit -- b', { edit: 'MESSAGE', rest: ['b'] }],
    ['--only --only a b', { only: ['all', 'a', 'b'] }],
  ])('%j', (line, expected) => {
    expect(via(Config, line)).toMatchObject({ rest: [], ...expected });
  });

  test.each([
    ['--no-files', '--files: only a boolean has a --no- form'],
    ['--sizes a=1 b=x', '--sizes: expected a number such as 42 or 0.5, got "x"'],
  ])('%s is a problem', (line, message) => {
    expect(problemsOf(() => via(Config, line))).toEqual([message]);
  });
});

test('greedy-arrays: false holds', () => {
  const setUp = (app) => app.parserConfiguration({ 'greedy-arrays': false });
  const expected = { files: ['a'], rest: ['b'] };
  expect(viaFill(Config, '--files a b', {}, setUp)).toMatchObject(expected);
  expect(viaParse(Config, '--files a b', { configure: setUp })).toMatchObject(expected);
});

test('in a host app, its variable is split, and what yargs would lose is a problem', () => {
  const fromEnv = withProcessEnv({ HG_FILES: 'a,b' }, () => viaFill(Config, '', {}, (app) => app.env('HG')));
  expect(fromEnv.files).toEqual(['a', 'b']);
  for (const line of ['-fx', '-ex', '-e -- x']) {
    expect(problemsOf(() => viaFill(Config, line, {}, (app) => app))).toHaveLength(1);
  }
});

test('help and toYargs tell of it', () => {
  expect(helpOf(Config)).toContain('--files <string...>');
  expect(toYargs(Config).options.files).toMatchObject({ type: 'string', array: true });
});

test('a single value needs bare', () => {
  expect(() => viaParse(oneField({ greedy: true }, ''))).toThrow(
    'greedy is for a list or map, or a flag with bare',
  );
});
