import { resolve } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import Ajv2020 from 'ajv/dist/2020.js';
import { dataSource, DefinitionError, fill, Flag, Positional, types } from 'flagfill';
import { toEnvExample, toJsonSchema, toManPage, toMarkdown } from 'flagfill/docs';
import { oneField } from '../../support/one-field.js';
import {
  everyWay,
  helpOf,
  hostApp,
  outputOf,
  problemsOf,
  thrownBy,
  viaLoad,
  viaParse,
} from '../../support/programs.js';
import { dotenv, folder, inFile, yaml } from '../../support/sources.js';

class Server {
  @Flag({ type: types.booleanOr(String) }) host: boolean | string = false;
}
class Config {
  @Flag({ usage: 'Open a page', alias: 'o', type: types.booleanOr(String) }) open: boolean | string = false;
  @Flag({ type: types.booleanOr(types.oneOf(['inline', 'hidden'])) }) sourcemap:
    boolean | 'inline' | 'hidden' = true;
  @Flag({ type: types.booleanOr(types.port), min: 1024, conflicts: 'quiet' }) inspect?: boolean | number;
  @Flag({ type: types.booleanOr(types.path()) }) cache: boolean | string = true;
  @Flag({ type: types.list(Server) }) servers: Server[] = [];
  @Flag() quiet = false;
  @Positional() root = '.';
}

describe.each(everyWay)('under %s', (_, via) => {
  test.each([
    ['', { open: false, sourcemap: true, cache: true }],
    ['--open', { open: true }],
    ['--open --quiet', { open: true, quiet: true }],
    ['--open /docs site', { open: '/docs', root: 'site' }],
    ['-o /docs', { open: '/docs' }],
    ['--open=/docs site', { open: '/docs', root: 'site' }],
    ['--open=', { open: '' }],
    ['--open FALSE', { open: false }],
    ['--open no', { open: 'no' }],
    ['--open -- site', { open: true, root: 'site' }],
    ['--no-sourcemap site', { sourcemap: false, root: 'site' }],
    ['--open a --no-open', { open: false }],
    ['--no-open --open a', { open: 'a' }],
    ['--inspect', { inspect: true }],
    ['--inspect 9229 --cache tmp', { inspect: 9229, cache: resolve('tmp') }],
    ['--no-inspect --quiet', { inspect: false, quiet: true }],
    [
      '--servers.0.host --servers.1.host a --no-servers.2.host site',
      { servers: [{ host: true }, { host: 'a' }, { host: false }], root: 'site' },
    ],
  ])('%p gives %j', (line, values) => {
    expect(via(Config, line)).toMatchObject(values);
  });

  test("a wrong value gets its type's problem", () => {
    expect(problemsOf(() => via(Config, '--sourcemap inlin --inspect 80'))).toEqual([
      '--sourcemap: expected true, false or one of inline, hidden, got "inlin"; did you mean inline?',
      '--inspect: expected at least 1024, got "80"',
    ]);
  });
});

test.each([
  [
    'variables',
    { envPrefix: 'App', env: { APP_OPEN: 'True', APP_INSPECT: '9229', APP_SERVERS_0_HOST: 'a' } },
  ],
  [
    'an env file',
    { envPrefix: 'App', sources: [dotenv('APP_OPEN=true\nAPP_INSPECT=9229\nAPP_SERVERS_0_HOST=a')] },
  ],
  ['YAML', { sources: [yaml('open: true\ninspect: 9229\nservers: [{host: a}]')] }],
  ['TOML', { sources: [inFile('c.toml', 'open = true\ninspect = 9229\n[[servers]]\nhost = "a"')] }],
  ['data', { sources: [dataSource('d', { open: true, inspect: 9229, servers: [{ host: 'a' }] })] }],
  ['a folder', { sources: [folder({ open: 'true\n', inspect: '9229', 'servers.0.host': 'a' })] }],
])('it is read from %s', (_, options) => {
  expect(viaLoad(Config, '', options)).toMatchObject({ open: true, inspect: 9229, servers: [{ host: 'a' }] });
});

test('its false overrules no conflicting field of a weaker source', () => {
  expect(viaParse(Config, '--no-inspect', { sources: [yaml('quiet: true')] }).quiet).toBe(true);
  expect(viaParse(Config, '--inspect', { sources: [yaml('quiet: true')] }).quiet).toBe(false);
});

test("it reaches a host app's argv, and comes from the app's config", () => {
  const app = hostApp('--no-sourcemap --inspect').config({ open: true }).strict();
  expect(fill(app, new Config()).parseSync()).toMatchObject({
    open: true,
    sourcemap: false,
    inspect: true,
  });
});

test('help, completion and the documents show both forms', () => {
  expect(helpOf(Config)).toContain('-o, --[no-]open [<string>] Open a page');
  const offered = (COMP_LINE) =>
    outputOf(
      thrownBy(() =>
        viaParse(Config, '--get-yargs-completions=bash', { completion: true, env: { COMP_LINE } }),
      ),
    ).split('\n');
  expect(offered('app --no-o')).toEqual(['--no-open']);
  expect(offered('app --sourcemap ')).toEqual(['true', 'false', 'inline', 'hidden']);
  expect(toMarkdown(Config)).toContain('--no-open turns it off');
  expect(toManPage(Config)).toContain('\\-\\-no\\-open turns it off');
  const template = toEnvExample(Config, { envPrefix: 'App' });
  expect(template).toContain('\nAPP_SOURCEMAP=true\n');
  expect(viaLoad(Config, '', { envPrefix: 'App', sources: [dotenv(template)] })).toEqual(new Config());
  const accepts = new Ajv2020({ strict: true }).compile(toJsonSchema(Config));
  expect(
    [{ open: true }, { open: 'a' }, { sourcemap: 'inline' }, { sourcemap: 'x' }, { inspect: 80 }].map(
      (each) => accepts(each),
    ),
  ).toEqual([true, true, true, false, false]);
});

test('it takes only the type of a single value', () => {
  for (const type of [Boolean, types.list(String), Server])
    expect(() => types.booleanOr(type)).toThrow(DefinitionError);
  expect(() => viaParse(oneField({ type: types.booleanOr(String), choices: ['a'] }))).toThrow('types.oneOf');
});
