// The options that let a published tool keep its users' config files.
import { execFileSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import { Command, DefinitionError, explain, Flag, sourceFrom, types } from 'flagfill';
import { toManPage, toMarkdown } from 'flagfill/docs';
import { configFile } from 'flagfill/files';
import { posixTest } from '../../support/posix.js';
import { helpOf, problemsOf, viaLoad, viaParse, viaRun, withWarnings } from '../../support/programs.js';
import { inTree, tree } from '../../support/scratch.js';

class Tool {
  @Flag() port = 80;
  @Flag({ append: true }) tags: string[] = [];
  @Flag({ alias: 'C' }) cwd = '';
  @Flag({ type: String }) profile?: string;
  @Flag({ projectFile: false }) apiUrl = 'default';
}

const project = (files) => tree({ 'repo/.git': '', ...files });
const optionsFor = (at, more = {}) => ({
  env: { XDG_CONFIG_HOME: at('user') },
  sources: [configFile({ search: 'tool', searchFrom: at('repo'), extends: true, ...more })],
});
const loadFrom = (files, more?) =>
  withWarnings((quiet) => viaLoad(Tool, '', { ...optionsFor(project(files), more), ...quiet }));
const portFrom = (files, more?) => loadFrom(files, more).result.port;
const errorsFrom = (files, more?) => inTree(problemsOf(() => loadFrom(files, more)));

describe('searchPlaces and userConfig', () => {
  const files = {
    'repo/.toolrc': 'port: 1',
    'repo/.tool.json': '{"port": 2}',
    'user/tool/config.yaml': 'port: 3',
  };

  test.each([
    [{ searchPlaces: ['.tool.json'] }, 2],
    [{ searchPlaces: [] }, 3],
    [{ searchPlaces: [], userConfig: false }, 80],
  ])('%j', (options, port) => expect(portFrom(files, options)).toBe(port));

  test('help and the generated docs list the names', () => {
    const options = {
      sources: [
        configFile({ search: 'tool', searchPlaces: ['package.json', '.tool.json'], userConfig: false }),
      ],
    };
    expect(helpOf(Tool, options)).toMatch(/Settings are read from the nearest package.json or .tool.json$/);
    for (const text of [toMarkdown(Tool, options), toManPage(Tool, options)]) {
      expect(text).toContain('.tool.json');
      expect(text).not.toMatch(/toolrc|XDG/);
    }
  });

  test.each([['.toolrc'], [['']], [[1]], [['/etc/tool.json']], [['../tool.json']], [['tool.ini']]])(
    'searchPlaces: %j is a definition error',
    (searchPlaces) => {
      expect(() => configFile({ search: 'tool', searchPlaces })).toThrow(DefinitionError);
      expect(() => configFile({ search: 'tool', searchPlaces })).toThrow('searchPlaces');
    },
  );
});

describe('searchFrom with a field', () => {
  const at = project({
    'repo/.toolrc': 'port: 1',
    'repo/moves/.toolrc': 'cwd: elsewhere',
    'other.yaml': 'port: 2',
  });
  const sources = [configFile({ search: 'tool', searchFrom: [Tool, 'cwd'] })];
  const portFor = (...args) => viaParse(Tool, args, { sources }).port;

  test('keeps --config and --no-config', () => {
    expect(portFor('-C', at('repo'))).toBe(1);
    expect(portFor('-C', at('repo'), '--config', at('other.yaml'))).toBe(2);
    expect(portFor('-C', at('repo'), '--no-config')).toBe(80);
    expect(portFor()).toBe(80);
  });

  test('is read from an environment variable, and under a command', async () => {
    const ports = [];
    @Command()
    class Go {
      run = (context) => void ports.push(context.get(Root).port);
    }
    @Command({ subcommands: [Go] })
    class Root extends Tool {}
    await viaRun(Root, 'go', { sources, envPrefix: '', env: { CWD: at('repo') } });
    expect(ports).toEqual([1]);
  });

  test('reports a missing directory', () => {
    expect(inTree(problemsOf(() => portFor('-C', at('none'))))).toEqual([
      'none: no such directory to search for a config file',
    ]);
  });
});

describe('extends', () => {
  const preset = (manifest, files) =>
    Object.fromEntries(
      Object.entries({ 'package.json': JSON.stringify(manifest), ...files }).map(([name, text]) => [
        `repo/node_modules/preset/${name}`,
        text,
      ]),
    );

  test.each([
    ['an extension', 'extends: ./base', { 'repo/base.yaml': 'port: 1' }],
    ['the exact name first', 'extends: base', { 'repo/base': 'port: 1', 'repo/base.json': '{"port": 2}' }],
    ['an index', 'extends: ./base', { 'repo/base/index.toml': 'port = 1' }],
    [
      'a main',
      'extends: ./base',
      { 'repo/base/package.json': '{"main": "a.yaml"}', 'repo/base/a.yaml': 'port: 1' },
    ],
    [
      'a package for import',
      'extends: preset',
      preset({ exports: { import: './a.yaml' } }, { 'a.yaml': 'port: 1' }),
    ],
    ['a file in a package', 'extends: preset/strict', preset({}, { 'strict.yaml': 'port: 1' })],
    ['a config that is a string', '"preset"', preset({ main: 'a.yaml' }, { 'a.yaml': 'port: 1' })],
    ['an object', 'extends: [{ port: 2 }, { extends: ./base.yaml }]', { 'repo/base.yaml': 'port: 1' }],
  ])('finds %s', (_, text, files) => expect(portFrom({ 'repo/.toolrc': text, ...files })).toBe(1));

  test('a string in package.json names a config', () => {
    expect(portFrom({ 'repo/package.json': '{"tool": "./base.yaml"}', 'repo/base.yaml': 'port: 1' })).toBe(1);
  });

  test('a function gets each name and the file that has it', () => {
    const calls = [];
    const rename = (name, from) => calls.push([name, ...inTree([from])]) && `./config-${name}`;
    expect(
      portFrom({ 'repo/.toolrc': 'extends: a', 'repo/config-a.yaml': 'port: 1' }, { extends: rename }),
    ).toBe(1);
    expect(calls).toEqual([['a', 'repo/.toolrc']]);
  });

  test.each([
    [() => JSON.parse(''), 'a', '"a" cannot be resolved: Unexpected end of JSON input'],
    [() => undefined, 'a', '"a" cannot be resolved: the program gave no name for it'],
    [true, './.toolrc', '"./.toolrc" extends this file again, which forms a cycle'],
    [true, './sub/package.json', 'repo/sub/package.json has no key "tool"'],
    [true, 'preset/hidden', 'the package does not export "preset/hidden"'],
  ])('an error has its file and line (%#)', (option, name, message) => {
    const files = {
      'repo/.toolrc': `port: 1\nextends: ${name}`,
      'repo/sub/package.json': '{}',
      ...preset({ exports: './a.yaml' }, {}),
    };
    expect(errorsFrom(files, { extends: option })).toEqual([`repo/.toolrc:2: extends: ${message}`]);
  });

  test('a base that two sources extend is used once, below both', () => {
    const at = project({
      'repo/.toolrc': 'extends: ./base.yaml\nport: 2\nprofile: prod',
      'repo/prod.yaml': 'extends: ./base.yaml\ntags: [prod]',
      'repo/base.yaml': 'port: 1\ntags: [base]',
    });
    const profile = sourceFrom(Tool, 'profile', (name) =>
      configFile({ paths: [at(`repo/${name}.yaml`)], extends: true }),
    );
    const { env, sources } = optionsFor(at);
    expect(viaLoad(Tool, '', { env, sources: [profile, ...sources] })).toMatchObject({
      port: 2,
      tags: ['base', 'prod'],
    });
  });

  posixTest('a name in a linked file is resolved from the real file', () => {
    const at = project({ 'shared/tool.yaml': 'extends: ./base.yaml', 'shared/base.yaml': 'port: 1' });
    symlinkSync(at('shared/tool.yaml'), at('repo/.toolrc.yaml'));
    expect(viaLoad(Tool, '', optionsFor(at)).port).toBe(1);
  });
});

describe('a loader function for scripts', () => {
  const files = { 'repo/tool.config.ts': 'export default { port: 1 as number }' };

  test.each([[{ port: 1 }], [{ default: { port: 1 } }], [{ __esModule: true, default: { port: 1 } }]])(
    'may return %j',
    (exported) => {
      expect(portFrom(files, { scripts: () => exported })).toBe(1);
    },
  );

  test.each([
    [new Error('no compiler'), 'it throws: no compiler'],
    [Object.create(null), 'it throws: an object without a message'],
  ])('what it throws is an error of the file (%#)', (thrown, message) => {
    const scripts = () => {
      throw thrown;
    };
    expect(errorsFrom(files, { scripts })).toEqual([`repo/tool.config.ts: ${message}`]);
  });
});

describe('projectFile: false', () => {
  const REJECTED =
    ": apiUrl: a project's config file may not set this; set it with --api-url or in user/tool/config.json";

  test.each([
    [{ 'repo/.toolrc': 'apiUrl: x' }, 'repo/.toolrc:1'],
    [{ 'repo/.toolrc': 'extends: ./a.yaml', 'repo/a.yaml': '\napiUrl: x' }, 'repo/a.yaml:2'],
    [{ 'repo/.toolrc': 'extends: [{ apiUrl: x }]' }, 'repo/.toolrc:1'],
  ])('rejects %j', (files, where) => expect(errorsFrom(files)).toEqual([where + REJECTED]));

  test("accepts the user's file and a file that the user names", () => {
    const at = project({ 'user/tool/config.yaml': 'apiUrl: mine', 'repo/named.yaml': 'apiUrl: named' });
    expect(explain(viaParse(Tool, [], optionsFor(at))).at(-1).value).toBe('mine');
    expect(viaParse(Tool, ['--config', at('repo/named.yaml')], optionsFor(at)).apiUrl).toBe('named');
  });

  test('holds for the field of an item, also inside a JSON string', () => {
    class Remote {
      @Flag({ projectFile: false }) apiUrl = '';
    }
    class Many {
      @Flag({ type: types.list(Remote) }) tools: Remote[] = [];
    }
    const at = project({ 'repo/.toolrc': `tools: '[{"apiUrl": "x"}]'` });
    expect(problemsOf(() => viaLoad(Many, '', optionsFor(at)))).toEqual([
      expect.stringContaining("a project's config file may not set this"),
    ]);
  });
});

describe('files that users really have', () => {
  test.each(['{ port: 1 }', "{ 'port': 1 }", '# A comment\n{ "port": 1 }'])(
    'an rc file with %j is read as YAML',
    (text) => {
      expect(portFrom({ 'repo/.toolrc': text })).toBe(1);
    },
  );

  test('a per-user file without an extension is read, or skipped if it cannot be parsed', () => {
    expect(portFrom({ 'user/tool/config': 'port: 1' })).toBe(1);
    const { result, warnings } = loadFrom({ 'user/tool/config': 'just some text' });
    expect([result.port, inTree(warnings)]).toEqual([
      80,
      ['user/tool/config is not read, because it cannot be parsed as a config file'],
    ]);
  });

  test('a broken package.json is skipped unless it has the key', () => {
    const { result, warnings } = loadFrom({ 'repo/package.json': '{ "name": ', 'repo/.toolrc': 'port: 1' });
    expect([result.port, inTree(warnings)]).toEqual([
      1,
      ['repo/package.json is not read, because it is not valid and has no key "tool"'],
    ]);
    expect(errorsFrom({ 'repo/package.json': '{ "tool": { "port": ' })).toEqual([
      expect.stringContaining('not valid JSON'),
    ]);
  });

  posixTest('a named pipe is skipped', () => {
    const at = project({ 'repo/.toolrc.yaml': 'port: 1' });
    execFileSync('mkfifo', [at('repo/.toolrc')]);
    expect(viaLoad(Tool, '', optionsFor(at)).port).toBe(1);
  });
});
