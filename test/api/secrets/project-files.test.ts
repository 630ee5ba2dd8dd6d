import { relative } from 'node:path';
import { afterEach, beforeEach, describe, expect, test } from '@jest/globals';
import {
  checkDefinitions,
  Command,
  DefinitionError,
  Flag,
  Group,
  reveal,
  Secret,
  sourceFrom,
  types,
} from 'flagfill';
import { configFile, envFile, secretsDir } from 'flagfill/files';
import {
  everyWayWithoutCommand,
  messagesOf,
  problemsOf,
  rejectionOf,
  viaLoad,
  viaParse,
  viaRun,
} from '../../support/programs.js';
import { inTree, scratch, tree } from '../../support/scratch.js';

// On Windows, there is no relative path from the repository to a directory on another drive.
const repository = process.cwd();
beforeEach(() => process.chdir(scratch));
afterEach(() => process.chdir(repository));

const USER = 'home/.config/tool/config.yaml';

/** The options of a tool in a repository with these files. */
function project(files, more = () => [], search = {}) {
  const path = tree({ 'repo/.git': '', ...files });
  const local = (name) => relative('.', path(`repo/${name}`));
  const found = configFile({ search: 'tool', searchFrom: path('repo'), extends: true, ...search });
  return {
    envPrefix: 'Tool',
    env: { XDG_CONFIG_HOME: path('home/.config') },
    sources: [found, ...more(local, path)],
  };
}

const errorsOf = (action) => inTree(problemsOf(action));
const FORBIDDEN = "a project's config file may not set this";

class Style {
  @Flag() indent = 2;
  @Flag({ projectFile: false }) formatter = '';
}
class Tool {
  @Flag() apiUrl = 'https://example.com';
  @Flag({ secret: true }) token?: Secret;
  @Flag({ projectFile: true }) team = '';
  @Group({ projectFile: true }) style = new Style();
}

describe.each(everyWayWithoutCommand)('through %s, in a program with a secret', (_, via) => {
  test('a project may set secrets and the fields that allow it', () => {
    const options = project({
      'repo/.toolrc': 'team: a\ntoken: t\nstyle: {indent: 4}',
      [USER]: 'apiUrl: mine',
    });
    expect(reveal(via(Tool, '', options))).toMatchObject({
      apiUrl: 'mine',
      token: 't',
      team: 'a',
      style: { indent: 4 },
    });
  });

  test('anything else is an error that says where to set it', () => {
    const options = project({ 'repo/.toolrc': 'apiUrl: evil\nstyle: {formatter: evil}' });
    expect(errorsOf(() => via(Tool, '', options))).toEqual([
      `repo/.toolrc:1: apiUrl: ${FORBIDDEN}; set it with --api-url or with TOOL_API_URL or in home/.config/tool/config.json`,
      expect.stringContaining(`style.formatter: ${FORBIDDEN}`),
    ]);
  });
});

test.each([
  ['what it extends', { 'repo/.toolrc': 'extends: ./a.yaml', 'repo/a.yaml': 'apiUrl: evil' }, () => []],
  ['a relative env file', { 'repo/.env': 'TOOL_API_URL=evil' }, (local) => [envFile(local('.env'))]],
  [
    'a relative path',
    { 'repo/a.yaml': 'apiUrl: evil' },
    (local) => [configFile({ paths: [local('a.yaml')], flag: false })],
  ],
  ['a relative secrets directory', { 'repo/s/api_url': 'evil' }, (local) => [secretsDir(local('s'))]],
  [
    'a file that its env file names',
    { 'repo/.env': 'TOOL_CONFIG=${TO}', 'repo/a.yaml': 'apiUrl: evil' },
    (local) => [envFile(local('.env'), { expand: true })],
  ],
  [
    'a file that its setting names',
    { 'repo/.toolrc': 'team: a', 'a.yaml': 'apiUrl: evil' },
    (_, path) => [sourceFrom(Tool, 'team', (team) => configFile({ paths: [path(`${team}.yaml`)] }))],
  ],
  [
    "a variable that the user's file expands",
    { 'repo/.env': 'URL=evil', 'a.yaml': 'apiUrl: ${URL}' },
    (local, path) => [
      envFile(local('.env')),
      configFile({ paths: [path('a.yaml')], flag: false, expand: true }),
    ],
  ],
])("a project's files include %s", (_, files, more) => {
  let to;
  const options = project(files, (local, path) => {
    to = path('repo/a.yaml');
    return more(local, path);
  });
  expect(problemsOf(() => viaParse(Tool, '', { ...options, env: { TO: to } }))).toEqual([
    expect.stringContaining(FORBIDDEN),
  ]);
});

test('a file that the user names, or that has an absolute path, may set anything', () => {
  const path = tree({ 'a.yaml': 'apiUrl: a', '.env': 'TOOL_API_URL=b' });
  expect(viaParse(Tool, ['--config', relative('.', path('a.yaml'))], project({})).apiUrl).toBe('a');
  expect(
    viaParse(
      Tool,
      '',
      project({}, () => [envFile(path('.env'))]),
    ).apiUrl,
  ).toBe('b');
});

test('without a secret, or without a search, only projectFile: false forbids a field', () => {
  expect(viaLoad({ apiUrl: '' }, '', project({ 'repo/.toolrc': 'apiUrl: a' })).apiUrl).toBe('a');
  const path = tree({ a: 'TOOL_API_URL=a', b: 'TOOL_STYLE_FORMATTER=b' });
  const load = (name) =>
    viaLoad(Tool, '', { envPrefix: 'Tool', sources: [envFile(relative('.', path(name)))] });
  expect(load('a').apiUrl).toBe('a');
  expect(() => load('b')).toThrow(FORBIDDEN);
});

describe('commands', () => {
  @Command()
  class Push {
    @Flag({ secret: true }) token?: Secret;
    @Flag() remote = '';
    run() {}
  }
  @Command()
  class Fix {
    @Flag() key = new Secret('');
    @Flag() all = false;
    run() {}
  }
  @Command({ projectFile: true, subcommands: [Fix] })
  class Lint {
    run() {}
  }
  @Command({ subcommands: [Push, Lint] })
  class Root {
    @Flag() apiUrl = '';
  }

  test("the rule applies if the chosen command has a secret, also to its parent's fields", async () => {
    const options = project({ 'repo/.toolrc': 'apiUrl: evil' });
    expect(await viaRun(Root, 'lint', options)).toBe(0);
    expect(messagesOf(await rejectionOf(viaRun(Root, 'push', options)))).toEqual([
      expect.stringContaining(FORBIDDEN),
    ]);
  });

  test('projectFile on a command reaches its subcommands', async () => {
    expect(await viaRun(Root, 'lint fix', project({ 'repo/.toolrc': 'lint: {fix: {all: true}}' }))).toBe(0);
  });

  test('a program that marks no field is a definition error, even without a file', async () => {
    @Command({ subcommands: [Push] })
    class Unmarked {}
    for (const work of [viaRun(Unmarked, 'push', project({})), checkDefinitions(Unmarked, project({}))]) {
      const error = await rejectionOf(work);
      expect([error instanceof DefinitionError, error.message]).toEqual([
        true,
        expect.stringContaining('projectFile: true'),
      ]);
    }
    await checkDefinitions(Root, project({}));
  });
});

describe("a project cannot discard the user's value", () => {
  class Server {
    @Flag({ projectFile: false }) url = 'default';
    @Flag() label = '';
  }
  class Config {
    @Flag({ type: types.record(Server), deepMerge: false, nullable: true }) servers = {};
    @Flag({ type: types.list(Server) }) mirrors = [];
    @Group({ type: Server, optional: true, toggle: true }) proxy?: Server;
    @Flag({ conflicts: 'url' }) offline = false;
    @Flag({ projectFile: false }) url = '';
  }
  const load = (own, user) => viaLoad(Config, '', project({ 'repo/.toolrc': own, [USER]: user }));

  test.each([
    ['servers: {main: {label: a}}', 'servers: {main: {url: mine}}'],
    ['servers: null', 'servers.main.url: mine'],
    ['mirrors: []', 'mirrors: [{url: mine}]'],
    ['proxy: false', 'proxy: {url: mine}'],
    ['offline: true', 'url: mine'],
  ])('with %s', (own, user) => {
    expect(errorsOf(() => load(own, user))).toEqual([
      expect.stringMatching(/^repo\/.toolrc:1: \w+: a project's config file may not discard home/),
    ]);
  });

  test('but may replace what has no such value', () => {
    expect(load('mirrors: [{label: a}]', 'mirrors: [{label: b}]').mirrors[0].label).toBe('a');
  });
});

test('a project may set the secret of an item, but not add an item by its key alone', () => {
  class Registry {
    @Flag({ secret: true }) token?: Secret;
    @Flag() host = '';
  }
  class Config extends Tool {
    @Flag({ type: types.record(Registry) }) registries = {};
  }
  const load = (text) => viaLoad(Config, '', project({ 'repo/.toolrc': `registries: ${text}` }));
  expect(load('{a: {token: t}}').registries.a.token.reveal()).toBe('t');
  for (const text of ['{a: {host: evil}}', '{"evil.example": {}}'])
    expect(problemsOf(() => load(text))).toEqual([expect.stringContaining(FORBIDDEN)]);
});
