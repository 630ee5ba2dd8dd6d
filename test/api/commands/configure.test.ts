import { describe, expect, test } from '@jest/globals';
import { DefinitionError, fill } from 'flagfill';
import { oneField } from '../../support/one-field.js';
import { outputOf, problemsOf, thrownBy, viaParse } from '../../support/programs.js';

describe('parser settings in configure', () => {
  const load = (settings, line) =>
    viaParse({ noProxy: '', tags: [], db: { host: '' } }, line, {
      renamer: (name) => name.replace('-', '.').replace('P', '-p'),
      configure: (app) => app.parserConfiguration(settings),
      onWarning() {},
    });

  test('halt-at-non-option points to passthrough', () => {
    expect(thrownBy(() => load({ 'halt-at-non-option': true }, ''))).toBeInstanceOf(DefinitionError);
    expect(() => load({ 'halt-at-non-option': true }, '')).toThrow('passthrough');
  });

  test.each([
    { 'sort-commands': true },
    { 'strip-dashed': true },
    { 'duplicate-arguments-array': false },
    { 'boolean-negation': true },
  ])('%j does not undo ours', (settings) => {
    expect(load(settings, '--no-proxy a --tags b --tags c --db.host d')).toEqual({
      noProxy: 'a',
      tags: ['b', 'c'],
      db: { host: 'd' },
    });
  });
});

describe("yargs' own messages", () => {
  const configure = (app) => app.locale('en').option('mode', { choices: ['a', 'b'] });

  test('keep their line breaks', () => {
    expect(problemsOf(() => viaParse({ port: 1 }, '--mode c', { configure }))).toEqual([
      'Invalid values:\n  Argument: mode, Given: "c", Choices: "a", "b"',
    ]);
  });

  test("but not those in the user's text", () => {
    const checked = (app) => app.string('note').check(({ note }) => `bad:\n${note}`);
    expect(
      problemsOf(() => viaParse({ port: 1 }, ['--note', 'a\nb\x1b[2J'], { configure: checked })),
    ).toEqual(['bad:\na\\nb\\u001b[2J']);
  });
});

test.each([(app) => fill(app, { level: 1 }), (app) => app.command('go', 'Go'), (app) => app.completion()])(
  'configure cannot add an object or a command (%#)',
  (configure) => {
    expect(() => viaParse({ port: 1 }, '', { configure })).toThrow('configure cannot add commands');
  },
);

test('showHidden and hide-types reach our help', () => {
  const One = oneField({ hidden: true }, 5);
  const help = (line, configure) => outputOf(thrownBy(() => viaParse(One, line, { configure })));
  expect(help('--help', (app) => app.showHidden())).not.toContain('-x');
  expect(help('--help --show-hidden', (app) => app.showHidden().locale('en'))).toMatch(
    /-x <number> +\[default: 5]/,
  );
  const bare = (app) => app.showHidden().usageConfiguration({ 'hide-types': true });
  expect(help('--help --show-hidden', bare)).toContain('-x <number>\n');
});
