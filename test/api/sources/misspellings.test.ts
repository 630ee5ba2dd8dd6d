// An author's mistakes in the options of a call, and in help texts.
import { expect, test } from '@jest/globals';
import { Command } from 'flagfill';
import { oneField } from '../../support/one-field.js';
import { helpOf, viaCommand, viaFill, viaLoad, viaParse, warningsOf } from '../../support/programs.js';

test('parse on a command', () => {
  @Command('Does one thing')
  class Plain {}
  @Command({ subcommands: [Plain] })
  class Tree {}
  expect(helpOf(Plain)).toContain('Does one thing');
  expect(warningsOf((options) => viaParse(Plain, '', options))).toEqual([]);
  expect(() => viaParse(Tree)).toThrow('Tree has subcommands, which parse does not read; use run');
});

test.each([
  { printConfig: true },
  { completion: true },
  { getopt: true },
  { version: '1' },
  { usageExitCode: 2 },
  { exit: false },
])('%j in a host app', (given) => {
  for (const via of [viaFill, viaCommand])
    expect(warningsOf((options) => via(oneField({}, 1), '', { ...given, ...options }))).toEqual([
      `the option ${Object.keys(given)} does nothing in an existing yargs app; only parse and run have it`,
    ]);
});

test.each([
  ['[beta] Go fast', '', '-x <string> [beta] Go fast'],
  ['[beta] [linux] The [file] to read', '', '-x <file> [beta] [linux] The file to read'],
  ['[beta] go fast', false, '-x [beta] go fast'],
  ['[file] to read', '', '-x <file> file to read'],
])('the usage %j keeps its tag', (usage, initial, row) => {
  expect(helpOf(oneField({ usage }, initial))).toContain(row);
});

test.each([
  ['printConfig', viaLoad],
  ['version', viaFill],
])('%s for a function that does not act on it', (name, via) => {
  expect(warningsOf((options) => via({ a: 1 }, '', { [name]: true, ...options }))).toEqual([
    expect.stringContaining(`the option ${name} does nothing`),
  ]);
});
