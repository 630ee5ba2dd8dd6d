import { describe, expect, test } from '@jest/globals';
import { Command, DefinitionError, explain, fill, Flag, Positional, types } from 'flagfill';
import { toManPage, toMarkdown } from 'flagfill/docs';
import yargs from 'yargs';
import { oneField } from '../../support/one-field.js';
import { everyWay, helpOf, problemsOf, viaFill, viaParse, viaRun } from '../../support/programs.js';

class Search {
  @Flag({
    choices: ['sensitive', 'ignore', 'smart'],
    shortcuts: { 'ignore-case,i': 'ignore', 'case-sensitive,s': 'sensitive', S: 'smart' },
  })
  case = 'sensitive';
  @Flag({ alias: 't', shortcuts: { js: 'js,mjs', r: 'rust' } }) type: string[] = [];
  @Flag({ shortcuts: { 'no-color': 'never' } }) color = 'auto';
  @Flag({ alias: 'n' }) lineNumber = false;
  @Positional() pattern = '';
}

describe.each(everyWay)('through %s', (_, via) => {
  test.each([
    ['-i', { case: 'ignore' }],
    ['--ignore-case word', { case: 'ignore', pattern: 'word' }],
    ['-i -S', { case: 'smart' }],
    ['-S -i -s', { case: 'sensitive' }],
    ['-i --case smart', { case: 'smart' }],
    ['--case smart -i', { case: 'ignore' }],
    ['-Sni true', { case: 'ignore', lineNumber: true, pattern: 'true' }],
    ['-r -t go --js', { type: ['rust', 'go', 'js', 'mjs'] }],
    ['-irt go', { case: 'ignore', type: ['rust', 'go'] }],
    ['--no-color', { color: 'never' }],
  ])('%s gives %j', (line, expected) => {
    expect(via(Search, line)).toMatchObject(expected);
  });

  test('a counter continues from its last shortcut', () => {
    class Log {
      @Flag({ type: 'count', alias: 'v', shortcuts: { q: '0' } }) verbose = 0;
    }
    expect(['-v -v -q', '-v -v -q -v', '-q -v -v'].map((line) => via(Log, line).verbose)).toEqual([0, 1, 2]);
  });

  test('a shortcut takes no value', () => {
    // In a host app, yargs says so first.
    expect(() => via(Search, '--ignore-case=smart')).toThrow(/takes no value|Argument unexpected/);
  });

  test("it beats the environment, and explain names the field's flag", () => {
    const search = via(Search, '-i', { envPrefix: 'Rg', env: { RG_CASE: 'smart' } });
    expect(explain(search)[0]).toMatchObject({ value: 'ignore', source: { kind: 'flag', name: '--case' } });
  });

  test("a problem names the field's flag", () => {
    class Job {
      @Flag({ shortcuts: { fast: '9' }, validate: (level) => (level < 5 ? undefined : 'too high') }) level =
        1;
    }
    expect(problemsOf(() => via(Job, '--fast'))).toEqual([expect.stringMatching(/^--level: .*too high/)]);
  });
});

test("a parent's shortcuts count before and after a command, in order", async () => {
  const seen = [];
  @Command()
  class Go {
    run = (context) => void seen.push(context.get(Root).level);
  }
  @Command({ subcommands: [Go] })
  class Root {
    @Flag({ shortcuts: { q: 'error', v: 'debug' } }) level = 'info';
  }
  for (const line of ['-q go', '-q go -v', '-v go -vq']) await viaRun(Root, line);
  expect(seen).toEqual(['error', 'debug', 'error']);
});

test('a shortcut gets no prefix from its group', () => {
  class Log {
    @Flag({ shortcuts: { quiet: 'error' } }) level = 'info';
  }
  expect(viaParse({ log: new Log() }, '--quiet').log.level).toBe('error');
});

test('help and the documents list them', () => {
  expect(helpOf(Search)).toContain('-i, --ignore-case Same as --case ignore');
  expect(toMarkdown(Search)).toContain('--ignore-case');
  expect(toManPage(Search, { name: 'rg' })).toContain('ignore\\-case');
});

test.each([
  [{ shortcuts: { x: 'a' } }, '', /-x is taken/],
  [{ shortcuts: { a: '1', 'b,a': '2' } }, '', /-a is taken/],
  [{ shortcuts: { 'dry-run,dryRun': '1' } }, '', /--dryRun is taken/],
  [{ shortcuts: { help: 'a' } }, '', /reserved/],
  [{ shortcuts: { big: '70000' }, type: types.port }, 1, /shortcut big/],
  [{ shortcuts: { one: 1 } }, 1, /put it in quotes/],
  [{ shortcuts: { a: 'a' }, envOnly: true }, '', /remove the shortcuts/],
])('%j is a mistake', (options, initial, message) => {
  const parse = () => viaParse(oneField(options, initial));
  expect(parse).toThrow(DefinitionError);
  expect(parse).toThrow(message);
});

test("a shortcut cannot take the name of the app's own option", () => {
  expect(() => viaFill(Search, '', {}, (app) => app.option('i', { type: 'boolean' }))).toThrow(
    DefinitionError,
  );
});

test("an app's own config can turn a shortcut on", () => {
  const caseWith = (config) => fill(yargs([]).config(config), new Search()).parseSync().case;
  expect([caseWith({ 'ignore-case': true }), caseWith({ 'ignore-case': false })]).toEqual([
    'ignore',
    'sensitive',
  ]);
});
