import { chmodSync, lchownSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { cosmiconfigSync } from 'cosmiconfig';
import fc from 'fast-check';
import {
  Command,
  command,
  dataSource,
  DefinitionError,
  explain,
  fill,
  Flag,
  load,
  Positional,
  sourceFrom,
  types,
} from 'flagfill';
import { toJsonSchema, toManPage, toMarkdown } from 'flagfill/docs';
import { configFile, userConfigPath } from 'flagfill/files';
import { oneField } from '../../support/one-field.js';
import { posixTest, rootTest } from '../../support/posix.js';
import {
  everyWay,
  everyWayWithoutCommand,
  helpOf,
  hostApp,
  messagesOf,
  problemsOf,
  rejectionOf,
  viaCommand,
  viaFill,
  viaParse,
  viaRun,
  withProcessEnv,
  withWarnings,
} from '../../support/programs.js';
import { inTree, scratch, tree } from '../../support/scratch.js';
import { folder, shortProblemsOf, yaml } from '../../support/sources.js';

class Config {
  @Flag() team = '';
  @Flag() region = '';
  @Flag() port = 0;
  @Flag({ type: types.path() }) out = '';
  @Flag({ append: true }) tags: string[] = [];
}

/** The options for a search from `repo/a/b`, with a home folder of its own. */
function searching(at, more = {}, env = {}) {
  mkdirSync(at('repo/a/b'), { recursive: true });
  const home = { HOME: at('home'), USERPROFILE: at('home'), APPDATA: at('home/.config') };
  return {
    env: { ...home, ...env },
    sources: [configFile({ search: 'ship', searchFrom: at('repo/a/b'), ...more })],
  };
}
const repo = (files) => tree({ 'repo/.git/HEAD': '', ...files });

describe.each(everyWayWithoutCommand)('under %s', (_, via) => {
  test("the project's file lies over the user's and over paths, and each value keeps its text and file", () => {
    const at = repo({
      'repo/.shiprc.yaml': 'team: 1.10\nout: build',
      'home/.config/ship/config.toml': 'team = "mine"\nregion = "eu"',
      'etc.json': '{"region": "us", "port": 1}',
    });
    const config = via(Config, '', searching(at, { paths: [at('none.json'), at('etc.json')] }));
    expect(config).toMatchObject({ team: '1.10', region: 'eu', port: 1, out: at('repo/build') });
    expect(explain(config)[0]).toMatchObject({
      source: { kind: 'file', name: at('repo/.shiprc.yaml') },
      overrides: [{ name: at('home/.config/ship/config.toml') }],
    });
  });

  test('a problem has its line, also in package.json', () => {
    const at = repo({ 'repo/package.json': '{\n"name": "x",\n"ship": {\n"port": "a"}}' });
    expect(inTree(problemsOf(() => via(Config, '', searching(at))))).toEqual([
      'repo/package.json:4: port: expected a number such as 42 or 0.5, got "a"',
    ]);
  });
});

test('a command has its section, under run and in a host app', async () => {
  const at = repo({ 'repo/.shiprc': 'go:\n  port: 7' });
  expect(viaCommand(Config, '', searching(at)).port).toBe(7);
  @Command()
  class Go extends Config {
    run = () => this.port;
  }
  @Command({ subcommands: [Go] })
  class Tool {}
  expect(await viaRun(Tool, 'go', searching(at))).toBe(7);
});

describe.each([
  ['parse', viaParse],
  ['fill', viaFill],
])('the flag, under %s', (_, via) => {
  const at = repo({
    'repo/.shiprc': 'tags: [root]\nport: 1',
    'repo/a/package.json': '{"ship": {"tags": ["a"], "port": 2}}',
    'repo/a/b/package.json': '{}',
    'home/.config/ship/config.yml': 'tags: [user]',
    'own.yaml': 'tags: [own]',
  });
  const tags = (line, more = {}) => via(Config, line, searching(at, more)).tags;
  const own = ['--config', at('own.yaml')];

  test('takes the place of all that is found', () => {
    expect([tags([]), tags(own)]).toEqual([['user', 'a'], ['own']]);
  });

  test('stands above every folder under merge', () => {
    expect(tags(own, { merge: true })).toEqual(['user', 'root', 'a', 'own']);
  });

  test.each([false, true])('has a --no- form, with merge %p', (merge) => {
    const more = { merge, paths: [at('own.yaml')] };
    expect([tags(['--no-config'], more), tags([...own, '--no-config'], more)]).toEqual([[], []]);
    expect(tags(['--no-config', ...own], more)).toEqual(['own']);
    expect(tags(['--no-rc'], { ...more, flag: 'rc' })).toEqual([]);
    const options = { ...searching(at, more, { APP_CONFIG: at('own.yaml') }), envPrefix: 'App' };
    expect(via(Config, '--no-config', options).tags).toEqual([]);
  });

  test('reads the key of a package.json', () => {
    expect(tags(['--config', at('repo/a/package.json')])).toEqual(['a']);
    expect(inTree(problemsOf(() => tags(['--config', at('repo/a/b/package.json')])))).toEqual([
      'repo/a/b/package.json: it has no key "ship" (named by --config)',
    ]);
  });
});

describe('the search', () => {
  const outcome = (at, more = {}, env = {}) => {
    const { result, warnings } = withWarnings((options) =>
      load(Config, { ...searching(at, more, env), ...options }),
    );
    return [result.port, ...inTree(warnings)];
  };

  test('ends at a repository, and at the home folder', () => {
    expect(outcome(repo({ '.shiprc': 'port: 1' }))).toEqual([0]);
    expect(outcome(tree({ '.shiprc': 'port: 1', 'repo/.git': 'gitdir: elsewhere' }))).toEqual([0]);
    const at = tree({ '.shiprc': 'port: 1' });
    expect(outcome(at)).toEqual([1]);
    expect(outcome(at, {}, { HOME: at('repo'), USERPROFILE: at('repo') })).toEqual([0]);
  });

  test('warns of a second file, and of a script', () => {
    const at = repo({
      'repo/.shiprc.json': '{"port": 1}',
      'repo/ship.config.yml': '',
      'repo/a/ship.config.js': 'throw 1',
    });
    expect(outcome(at)).toEqual([
      1,
      'repo/a/ship.config.js is not read, because this program does not run JavaScript or TypeScript config files; write the settings as .json, .yaml, .yml or .toml',
      'repo/ship.config.yml is not read, because repo/.shiprc.json is read in its place; keep one',
    ]);
    expect(
      problemsOf(() => viaParse(Config, ['--config', at('repo/a/ship.config.js')], searching(at))),
    ).toEqual([expect.stringContaining('this program does not run JavaScript or TypeScript config files')]);
  });

  test('heeds XDG_CONFIG_HOME only if it is absolute', () => {
    const at = repo({
      'xdg/ship/config.json': '{"port": 1}',
      'home/.config/ship/config.json': '{"port": 2}',
    });
    expect([
      outcome(at, {}, { XDG_CONFIG_HOME: at('xdg') }),
      outcome(at, {}, { XDG_CONFIG_HOME: 'xdg' }),
    ]).toEqual([[1], [2]]);
  });

  test("does not read the author's own files under the option env", () => {
    const at = repo({ 'xdg/ship/config.json': '{"port": 1}' });
    const { sources } = searching(at);
    const ports = withProcessEnv({ XDG_CONFIG_HOME: at('xdg') }, () => [
      load(Config, { sources }).port,
      load(Config, { sources, env: {} }).port,
    ]);
    expect(ports).toEqual([1, 0]);
  });

  test('takes a name with a dot', () => {
    expect(outcome(repo({ 'repo/.my.shiprc': 'port: 1' }), { search: 'my.ship' })).toEqual([1]);
  });

  test('names a broken package.json, and a start that is not there', () => {
    const at = repo({ 'repo/package.json': '{\n"ship": {} 1}' });
    expect(inTree(problemsOf(() => outcome(at)))).toEqual([
      expect.stringMatching(/^repo.package.json: line 2 is not valid JSON/),
    ]);
    expect(inTree(problemsOf(() => outcome(at, { searchFrom: at('nope') })))).toEqual([
      'nope: no such directory to search for a config file',
    ]);
  });

  posixTest('names a link that loops, and warns of one that is broken', () => {
    const at = repo({});
    symlinkSync('gone', at('repo/.shiprc'));
    expect(outcome(at)).toEqual([
      0,
      'repo/.shiprc is not read, because its path contains a broken symbolic link',
    ]);
    symlinkSync('.shiprc', at('repo/gone'));
    expect(inTree(problemsOf(() => outcome(at)))).toEqual([
      'repo/.shiprc: cannot read the file: its symbolic links form a loop',
    ]);
  });

  rootTest("passes over another user's file in a directory that everyone may write to", () => {
    const at = repo({ 'repo/a/.shiprc': 'port: 1', 'repo/.shiprc': 'port: 2' });
    chmodSync(at('repo/a'), 0o1777);
    expect(outcome(at)).toEqual([1]);
    writeFileSync(at('repo/a/package.json'), '{');
    for (const name of ['.shiprc', 'package.json']) lchownSync(at(`repo/a/${name}`), 4321, 4321);
    expect(outcome(at)).toEqual([
      2,
      'repo/a/.shiprc is not read, because another user owns it, in a directory that everyone may write to',
    ]);
  });

  test('starts where a flag says, through sourceFrom', () => {
    class Tool extends Config {
      @Flag({ alias: 'C' }) dir = '.';
    }
    const at = repo({ 'repo/.shiprc': 'port: 3' });
    const sources = [sourceFrom(Tool, 'dir', (searchFrom) => configFile({ search: 'ship', searchFrom }))];
    expect(viaParse(Tool, ['-C', at('repo')], { sources }).port).toBe(3);
  });

  test('picks the file that cosmiconfig picks, in random folders', () => {
    const rcFiles = ['.shiprc', '.config/shiprc'].flatMap((stem) =>
      ['', '.json', '.yaml', '.yml'].map((end) => stem + end),
    );
    const aFile = fc.tuple(
      fc.constantFrom('repo', 'repo/a', 'repo/a/b', 'repo/other'),
      fc.constantFrom(...rcFiles, 'package.json', 'package.json', '.otherrc', 'shiprc'),
      fc.boolean(),
    );
    const picked = new Set();
    const property = fc.property(fc.array(aFile, { maxLength: 6 }), (files) => {
      const textOf = (name, hasKey) =>
        JSON.stringify(name === 'package.json' ? { [hasKey ? 'ship' : 'other']: { port: 1 } } : { port: 1 });
      const at = repo(
        Object.fromEntries(
          files.map(([folder, name, hasKey]) => [`${folder}/${name}`, textOf(name, hasKey)]),
        ),
      );
      const ours = explain(load(Config, { ...searching(at), onWarning() {} }))[2].source.name;
      const theirs = cosmiconfigSync('ship', { searchStrategy: 'global', stopDir: at('repo') }).search(
        at('repo/a/b'),
      );
      expect(ours).toBe(theirs?.filepath ?? '');
      picked.add(ours.replace(/.*[\\/]/, ''));
    });
    fc.assert(property, { seed: 20261225, numRuns: 200 });
    expect(picked.size).toBe(rcFiles.length + 2);
  });

  test('picks the file that cosmiconfig picks, with random searchPlaces', () => {
    const names = [
      'package.json',
      'package.yaml',
      '.ship.json',
      '.ship.yaml',
      '.shiprc',
      '.ship',
      'conf/ship.yml',
      '.shiprc.json',
    ];
    const aFile = fc.tuple(
      fc.constantFrom('repo', 'repo/a', 'repo/a/b'),
      fc.constantFrom(...names),
      fc.boolean(),
    );
    let found = 0;
    const property = fc.property(
      fc.shuffledSubarray(names),
      fc.array(aFile, { maxLength: 6 }),
      (searchPlaces, files) => {
        const textOf = (name, hasKey) =>
          JSON.stringify(
            name.startsWith('package') ? { [hasKey ? 'ship' : 'other']: { port: 1 } } : { port: 1 },
          );
        const at = repo(
          Object.fromEntries(
            files.map(([folder, name, hasKey]) => [`${folder}/${name}`, textOf(name, hasKey)]),
          ),
        );
        mkdirSync(at('repo/a/b'), { recursive: true });
        const sources = [configFile({ search: 'ship', searchPlaces, searchFrom: at('repo/a/b') })];
        const ours = explain(load(Config, { env: {}, sources, onWarning() {} }))[2].source.name;
        const theirs = cosmiconfigSync('ship', {
          searchPlaces,
          searchStrategy: 'global',
          stopDir: at('repo'),
        }).search(at('repo/a/b'));
        expect(ours).toBe(theirs?.filepath ?? '');
        if (ours) found++;
      },
    );
    fc.assert(property, { seed: 20261225, numRuns: 150 });
    expect(found).toBeGreaterThan(40);
  });

  test('is told in help and in the documents', () => {
    const options = { sources: [configFile({ search: 'ship', extends: true })] };
    const line = 'Settings are read from the nearest package.json, .shiprc or ship.config.*';
    expect(helpOf(Config, options)).toContain(line);
    let shown;
    fill(hostApp().wrap(null), new Config(), options).showHelp((text) => (shown = text));
    expect(shown).toContain(line);
    for (const write of [toMarkdown, toManPage])
      expect(write(Config, options)).toContain('.config/shiprc.EXT');
    expect(toJsonSchema(Config, options).properties).toHaveProperty('extends');
    expect(toJsonSchema(Config).properties).not.toHaveProperty('extends');
  });

  test.each([{ paths: [null] }, { search: '' }, { search: 'a/b' }, { search: true }, { searchFrom: '.' }])(
    'refuses %j',
    (options) => {
      expect(() => configFile(options)).toThrow(DefinitionError);
    },
  );
});

describe('extends', () => {
  const loaded = (at, more = {}, options = {}) =>
    load(Config, { sources: [configFile({ paths: [at('app.yaml')], extends: true, ...more })], ...options });

  test('lays files below, the last strongest, and one that is reached twice counts once', () => {
    const at = tree({
      'app.yaml': 'extends: [./shared/a.json, shared/b.toml]\ntags: [app]',
      'shared/a.json': '{"extends": "./base.yaml", "tags": ["a"], "port": 1, "team": "a"}',
      'shared/b.toml': 'extends = "base.yaml"\ntags = ["b"]\nport = 2',
      'shared/base.yaml': 'tags: [base]\nteam: base\nout: dist',
    });
    expect(loaded(at)).toMatchObject({
      tags: ['base', 'a', 'b', 'app'],
      port: 2,
      team: 'a',
      out: at('shared/dist'),
    });
  });

  test('finds a package, and expands a name', () => {
    const at = tree({
      'app.yaml': 'extends: ["@team/ship", "${EXTRA}"]',
      'node_modules/@team/ship/package.json': '{"exports": {".": "./main.json"}}',
      'node_modules/@team/ship/main.json': '{"port": 1}',
      'eu.yaml': 'region: eu',
    });
    expect(loaded(at, { expand: true }, { env: { EXTRA: './eu.yaml' } })).toMatchObject({
      port: 1,
      region: 'eu',
    });
  });

  test.each([
    [{ 'app.yaml': 'port: 1\nextends:\n- ./no.yaml' }, 'app.yaml:3: extends: no such file: no.yaml'],
    [{ 'app.yaml': 'extends: nothing' }, 'app.yaml:1: extends: no such file or package: "nothing"'],
    [
      { 'app.yaml': 'extends: [[a]]' },
      'app.yaml:1: extends: expected the name of a file or package, or a list of them',
    ],
    [
      { 'app.yaml': 'extends: b.yaml', 'b.yaml': '\nextends: app.yaml' },
      'b.yaml:2: extends: "app.yaml" extends this file again, which forms a cycle',
    ],
    [
      { 'app.yaml': 'extends: b.js', 'b.js': 'throw 1' },
      'b.js: this program does not run JavaScript or TypeScript config files; write the settings as .json, .yaml, .yml or .toml',
    ],
    [
      {
        'app.yaml': 'extends: 0.yaml',
        ...Object.fromEntries(Array.from({ length: 70 }, (_, i) => [`${i}.yaml`, `extends: ${i + 1}.yaml`])),
      },
      '62.yaml:1: extends: the chain of files nests deeper than the limit of 64 levels',
    ],
  ])('names the file and line of a mistake (%#)', (files, message) => {
    expect(inTree(problemsOf(() => loaded(tree(files))))).toEqual([message]);
  });

  test('is an unknown key without the option', () => {
    expect(problemsOf(() => loaded(tree({ 'app.yaml': 'extends: b.yaml' }), { extends: false }))).toEqual([
      expect.stringContaining('unknown key "extends"'),
    ]);
  });
});

test("data's relative paths start from its base, also in an item and under a variable's name", () => {
  class Job {
    @Flag({ type: types.path() }) dir = '';
  }
  class Jobs extends Config {
    @Flag({ type: types.list(Job) }) jobs: Job[] = [];
  }
  for (const data of [
    { out: 'a', jobs: [{ dir: 'b' }] },
    { APP_OUT: 'a', APP_JOBS: '[{"dir": "b"}]' },
  ]) {
    const sources = [dataSource('preset', data, { base: scratch })];
    expect(load(Jobs, { envPrefix: 'App', env: {}, sources })).toMatchObject({
      out: join(scratch, 'a'),
      jobs: [{ dir: join(scratch, 'b') }],
    });
  }
});

describe('argsOnly', () => {
  class Remove {
    @Flag({ argsOnly: true }) yes = false;
    @Positional({ argsOnly: true }) target = '';
  }

  test.each(everyWay)('under %s, is set by words and has no variable', (_, via) => {
    expect(via(Remove, 'a --yes')).toMatchObject({ yes: true, target: 'a' });
    expect(via(Remove, '', { envPrefix: 'App', env: { APP_YES: '1' } }).yes).toBe(false);
  });

  test('makes a problem of its key, even one that would lose', () => {
    const sources = [yaml('yes: true'), dataSource('preset', { target: '/' }), folder({ yes: '1' })];
    expect(shortProblemsOf(() => viaParse(Remove, '--no-yes', { sources }))).toEqual(
      ['c.yaml:1: yes', 'secrets/yes', 'preset: target'].map(
        (start) => `${start}: only the command line may set this; remove it here`,
      ),
    );
    expect(problemsOf(() => viaFill(Remove, '', {}, (app) => app.config({ yes: true })))).toHaveLength(1);
  });

  test('holds inside an item', () => {
    const One = oneField({ type: types.list(oneField({ argsOnly: true }, false)) });
    expect(viaParse(One, '--x.0.x').x).toEqual([{ x: true }]);
    expect(problemsOf(() => viaParse(One, '', { sources: [yaml('x: [{x: true}]')] }))).toEqual([
      expect.stringContaining('only the command line'),
    ]);
  });

  test('is left out of the schema, and cannot have a variable', () => {
    expect(Object.keys(toJsonSchema(Remove).properties)).toEqual(['$schema']);
    expect(() => viaParse(oneField({ argsOnly: true, env: 'X' }, ''))).toThrow('is argsOnly');
  });
});

test('a command with readSources: false runs though the file is broken, and still has its variables', async () => {
  const ports = [];
  @Command({ readSources: false })
  class Init {
    run = ({ get }) => void ports.push(get(Config).port);
  }
  @Command()
  class Build {
    run() {}
  }
  @Command({ subcommands: [Init, Build] })
  class Tool extends Config {}
  const options = { envPrefix: 'App', env: { APP_PORT: '5' }, sources: [yaml('port: [')] };
  await viaRun(Tool, 'init', options);
  fill(hostApp('init'), new Config(), options).command(command(Init, options)).parseSync();
  expect(ports).toEqual([5, 5]);
  expect(messagesOf(await rejectionOf(viaRun(Tool, 'build', options)))).toEqual([
    expect.stringContaining('not valid YAML'),
  ]);
});

test('userConfigPath gives the file that the search reads, or a place for a new one', () => {
  const path = tree({ 'old/config.toml': 'broken =', 'plain/config': 'port: 1' });
  const env = { XDG_CONFIG_HOME: path() };
  expect(['old', 'plain', 'new'].map((name) => userConfigPath(name, { env }))).toEqual(
    ['old/config.toml', 'plain/config', 'new/config.json'].map(path),
  );
  expect(() => userConfigPath('new', { env: {} })).toThrow('set HOME or XDG_CONFIG_HOME');
});
