// `fill` must read a command line as `parse` does, or reject it. It may never give another value.
import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { DefinitionError, Flag, Positional, types } from 'flagfill';
import { problemsOf, viaFill, viaParse } from '../../support/programs.js';

class Config {
  @Flag({ alias: 'n' }) name = 'none';
  @Flag({ alias: 'd' }) debug = false;
  @Flag({ alias: 'v', type: types.count }) verbose = 0;
  @Flag({ alias: 't' }) tags = ['default'];
  @Flag({ alias: 'f', greedy: true, split: false }) files = ['default'];
  @Flag({ alias: 'o', type: types.booleanOr(String) }) open: boolean | string = false;
  @Flag({ shortcuts: { fast: 'quick' } }) mode = 'slow';
  @Flag({ bare: 'always' }) color = 'auto';
  @Flag() labels: Record<string, string> = {};
  @Positional() rest: string[] = [];
}

const FLAGS =
  '--name -n --debug -d --no-debug -v --verbose --tags -t --files -f --open -o --no-open --mode --fast --color --labels --labels.k';
const VALUES = ['x', '', 'true', 'false', '"q"', 'a,b', 'k=v', '1.10', '-', '-5'];
const flag = fc.constantFrom(...FLAGS.split(' '));
const value = fc.constantFrom(...VALUES);
const part = fc.oneof(
  fc.tuple(flag),
  fc.tuple(flag, value),
  fc.tuple(flag, value).map((pair) => [pair.join('=')]),
  fc.tuple(fc.oneof(value, fc.constantFrom('--', '-dv', '-od', '-do', '-vv', '-nx', '-dn'))),
);

/** As in plain yargs, a greedy flag does not take a lone dash, and on yargs 17 it does not take an empty value after `=`. */
const LISTED_IN_MANUAL = /(--files|--open|-f|-d?o)\b.* -( |$)|(--files|-f)=( |$)/;

function outcome(via, args) {
  try {
    return { ...via(Config, args, { onWarning() {} }) };
  } catch (error) {
    if (error instanceof DefinitionError || error instanceof TypeError) throw error;
    return 'rejected';
  }
}

test('on random command lines, fill gives the same values as parse or an error', () => {
  let accepted = 0;
  const property = fc.property(fc.array(part, { minLength: 1, maxLength: 3 }), (parts) => {
    fc.pre(!LISTED_IN_MANUAL.test(parts.flat().join(' ')));
    const filled = outcome(viaFill, parts.flat());
    if (filled === 'rejected') return;
    accepted++;
    expect(filled).toEqual(outcome(viaParse, parts.flat()));
  });
  fc.assert(property, { seed: 3, numRuns: 700 });
  expect(accepted).toBeGreaterThan(250);
});

test.each([
  [['--files="q"', 'q'], { files: ['"q"', 'q'] }],
  [['--files', 'q', '-f="q"'], { files: ['q', '"q"'] }],

  [['--tags='], { tags: [] }],
])('%j has the same value under parse and fill', (args, expected) => {
  for (const via of [viaParse, viaFill]) expect(via(Config, args)).toMatchObject(expected);
});

test.each([
  ['-v false', /--verbose: the app has taken the next argument/],
  ['-od', /--open: needs a space between -o and its value/],
])('%s is an error under fill', (line, message) => {
  expect(problemsOf(() => viaFill(Config, line))).toEqual([expect.stringMatching(message)]);
});

test.each([
  ['--mode --fast', /--mode: needs a value/],
  ['--fast=x --fast', /--fast takes no value/],
  ['--no-mode --fast', /only a boolean has a --no- form/],
])('a later shortcut does not hide the error in %s', (line, message) => {
  expect(problemsOf(() => viaParse(Config, line))).toEqual([expect.stringMatching(message)]);
});
