import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { Command, command, DefinitionError, Duration, explain, fill, Flag, Group, types } from 'flagfill';
import { configFile, envFile } from 'flagfill/files';
import {
  hostApp,
  messagesOf,
  problemsOf,
  rejectionOf,
  viaFill,
  viaParse,
  viaRun,
} from '../../support/programs.js';
import { posixTest } from '../../support/posix.js';
import { file, relative, scratch } from '../../support/scratch.js';

class Db {
  @Flag() host = 'localhost';
  @Flag({ type: types.uint }) maxConn = 1;
}
class Config {
  @Flag() release = '';
  @Flag({ name: 'id' }) accountId = 0n;
  @Flag() debug = false;
  @Flag() wait = Duration.parse('1s');
  @Flag({ type: Date }) since?: Date;
  @Flag() tags = ['default'];
  @Flag() labels: Record<string, string> = {};
  @Group() db = new Db();
}

function load(name, content, line = '', options = {}) {
  const path = file(name, content);
  const source = name.endsWith('.env') ? envFile(path) : configFile({ paths: [path] });
  return viaParse(Config, line, { envPrefix: 'App', sources: [source], ...options });
}
const problemsIn = (name, content) => relative(problemsOf(() => load(name, content)));

const SAMPLES = {
  'a.json': `{ // settings
    "$schema": "schema.json", "release": 1.10, "accountId": 9223372036854775807, "debug": true, "wait": null,
    "since": "2024-03-15", "tags": ["é", 1.50], "labels": {"X-Key": "a"}, /* nested */ "db": {"maxConn": 5,},
  }`,
  'a.yaml': `---\n# settings\nrelease: 1.10\naccountId: 9223372036854775807\ndebug: yes\nwait: ~\nsince: 2024-03-15
tags: [é, 1.50]\nlabels:\n  X-Key: a\ndb:\n  host:\n  maxConn: 5\n`,
  'a.toml': `# it's "settings"\nrelease = 1.10 # = 2\naccountId = 9223372036854775807\ndebug = true\nsince = 2024-03-15 00:00:00Z
tags = [\n  """é""", # [\n  1.50,\n]\nlabels = { X-Key = 'a' }\n[db]\nmaxConn = 0x5\n`,
  'a.env': `# settings\nexport APP_RELEASE=1.10\n\n APP_ACCOUNT_ID = 9223372036854775807 # id\nAPP_DEBUG='true'\nAPP_WAIT=
APP_SINCE=2024-03-15\nAPP_TAGS="é\n1.50" # two\nAPP_LABELS=X-Key=a\nAPP_DB_MAX_CONN=5\nOTHER=a#b\nOTHER=c`,
};

const SAVED = {
  'as it is': (text) => text,
  'with a BOM': (text) => `\ufeff${text}`,
  'with CRLF': (text) => text.replaceAll('\n', '\r\n'),
  'in UTF-16LE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'in UTF-16BE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
};

describe.each(Object.entries(SAMPLES))('%s', (name, text) => {
  test.each(Object.entries(SAVED))('%s gives each value as written', (_, save) => {
    expect(load(name, save(text))).toEqual({
      ...new Config(),
      release: '1.10',
      accountId: 9223372036854775807n,
      debug: true,
      since: new Date('2024-03-15'),
      tags: ['é', '1.50'],
      labels: { 'X-Key': 'a' },
      db: { host: 'localhost', maxConn: 5 },
    });
  });

  test.each(['', '\n \n', name.endsWith('json') ? '// nothing' : '# nothing'])('%j sets nothing', (empty) => {
    expect(load(name, empty)).toEqual(new Config());
  });

  test('in another encoding it is refused', () => {
    expect(problemsIn(name, Buffer.from(text, 'latin1'))).toEqual([
      expect.stringMatching(/^a\.\w+: line \d is not valid text; save the file as UTF-8$/),
    ]);
  });

  test('past 5 MiB it is refused', () => {
    expect(problemsIn(name, ' '.repeat(5 * 2 ** 20 + 1))).toEqual([
      `${name}: the file is larger than the limit of 5 MiB`,
    ]);
  });
});

test.each(['a.json', 'a.yaml', 'a.toml'])('the format of %s is told without its extension', (name) => {
  expect(load('.apprc', SAMPLES[name]).release).toBe('1.10');
});

test.each([
  ['b.json', (value) => `{"release": "${value}"}`],
  ['b.yaml', (value) => `release: "${value}"`],
  ['b.toml', (value) => `release = "${value}"`],
  ['b.env', (value) => `APP_RELEASE="${value}"`],
])('%s may hold a value of 4 MB', (name, write) => {
  expect(load(name, write('x'.repeat(4e6))).release).toHaveLength(4e6);
});

describe('keys', () => {
  test.each([
    'db-max-conn: 5',
    'DB_MAX_CONN: 5',
    'db.maxConn: 5',
    'DB: {max_conn: 5}',
    'db: {max: {conn: 5}}',
  ])('%s', (text) => {
    expect(load('k.yaml', text).db.maxConn).toBe(5);
  });

  test('follow the flag name too, and text is split as a flag is', () => {
    expect(load('k.yaml', 'id: 7\nrelease: 01234\ntags: a, b\nlabels: k=v')).toMatchObject({
      accountId: 7n,
      release: '01234',
      tags: ['a', 'b'],
      labels: { k: 'v' },
    });
  });

  test('YAML block text and quoted null are text', () => {
    expect(load('k.yaml', 'release: |\n  a\n  b\ndb: {host: "null"}')).toMatchObject({
      release: 'a\nb\n',
      db: { host: 'null' },
    });
  });

  test('stand under the prefix', () => {
    expect(load('k.yaml', 'main: {debug: on}', '', { prefix: 'main' }).debug).toBe(true);
  });

  test('that fold to one are told apart by their exact spelling', () => {
    const sourcesOf = (text) => ({ sources: [configFile({ paths: [file('k.yaml', text)] })] });
    const target = () => ({ username: '', userName: '' });
    expect(viaParse(target(), '', sourcesOf('username: a\nuserName: b'))).toEqual({
      username: 'a',
      userName: 'b',
    });
    expect(problemsOf(() => viaParse(target(), '', sourcesOf('USERNAME: a')))[0]).toContain('is ambiguous');
  });

  test('YAML anchors, aliases and merges work, and a key may exist only to hold an anchor', () => {
    const text = 'x-base: &base {host: &h a, maxConn: 2}\ndb:\n  <<: *base\n  maxConn: 3\ntags: [*h]';
    expect(load('k.yaml', text)).toMatchObject({ db: { host: 'a', maxConn: 3 }, tags: ['a'] });
  });

  test.each([
    ['p.json', '{"labels": {"__proto__": "x"}}', '{"__proto__": {"debug": true}}'],
    ['p.yaml', 'labels: {__proto__: x}', '__proto__: {debug: true}'],
    ['p.toml', 'labels.__proto__ = "x"', '[__proto__]\ndebug = true'],
  ])('__proto__ in %s pollutes nothing', (name, inMap, atTop) => {
    expect(Object.entries(load(name, inMap).labels)).toEqual([['__proto__', 'x']]);
    expect(problemsIn(name, atTop)).toEqual([expect.stringContaining('unknown key "__proto__"')]);
    expect('debug' in {}).toBe(false);
  });
});

test.each([
  ['c.yaml', 'db:\n  hots: a', 'c.yaml:2: unknown key "db.hots"; did you mean db.host?'],
  ['c.yaml', 'host: a', 'c.yaml:1: unknown key "host"; did you mean db.host?'],
  ['c.yaml', 'debgu: &a true\nrelease: *a', 'c.yaml:1: unknown key "debgu"; did you mean debug?'],
  ['c.yaml', 'wait: soon', 'c.yaml:1: wait: expected a duration such as 30s or 1h30m, got "soon"'],
  ['c.yaml', 'release: {a: 1}', 'c.yaml:1: release: expected a single value, got a map'],
  ['c.yaml', 'release: [a]', 'c.yaml:1: release: expected a single value, got a list'],
  ['c.yaml', 'tags: [a, ~]', 'c.yaml:1: tags: expected each item to be a single value, but one is null'],
  ['c.yaml', 'db: a', 'c.yaml:1: db: expected a map of settings, got a single value'],
  ['c.yaml', '- a', 'c.yaml: expected a map of settings, got a list'],
  ['c.yaml', 'debug: true\ndebug: false', 'c.yaml:2: duplicate key "debug", also on line 1; keep one'],
  ['c.yaml', 'labels:\n  a: 1\n  a: 2', 'c.yaml:1: labels: duplicate key "a" on line 3; keep one'],
  [
    'c.yaml',
    'db-host: a\ndb:\n  host: b',
    'c.yaml:3: db.host: duplicate setting, also given as db-host on line 1; keep one',
  ],
  [
    'c.yaml',
    'debug: true\n---\ndebug: false',
    'c.yaml: line 2 is not valid YAML: a second document starts; keep one',
  ],
  ['c.yaml', 'db:\n\thost: a', 'c.yaml: line 2 is not valid YAML: indented with a tab; use spaces'],
  [
    'c.yaml',
    'release: !vault a',
    'c.yaml: line 1 is not valid YAML: tags (!) are not supported; quote the value',
  ],
  [
    'c.yaml',
    'tags: &a [*a]',
    'c.yaml: line 1 is not valid YAML: an alias (*) has no finished anchor; quote the value',
  ],
  ['c.json', '{"debug": true,\n"debug": false}', 'c.json:2: duplicate key "debug", also on line 1; keep one'],
  ['c.json', '{\n"debug": tru}', expect.stringMatching(/^c\.json: line 2 is not valid JSON: /)],
  ['c.json', '{\n"debug":', 'c.json: line 2 is not valid JSON: the file ends too early'],
  ['c.toml', 'debug = true\ndebug = false', 'c.toml: line 2 is not valid TOML: duplicate key or table'],
  ['c.toml', 'since = 2023-02-30', expect.stringMatching(/no such day|invalid date/)],
  ['c.toml', '[[db]]\nhost = "a"', 'c.toml:1: db: expected a map of settings, got a list'],
  ['c.toml', 'debug =\u00a0true', expect.stringMatching(/^c\.toml: line 1 .* has a no-break space/)],
  ['c.ini', 'debug=true', 'c.ini: cannot infer the format; end the name in .json, .yaml, .yml or .toml'],
  ['c.env', '\nAPP_DEBUG true', 'c.env:2: expected NAME=value'],
  ['c.env', 'APP_WAIT=soon', 'c.env:1: APP_WAIT: expected a duration such as 30s or 1h30m, got "soon"'],
  [
    'c.env',
    'APP_DEBUG=1\nAPP_DEBUG=0',
    'c.env:2: APP_DEBUG: duplicate variable, also set on line 1; keep one',
  ],
  [
    'c.env',
    'APP_RELEASE="a\nAPP_DB_HOST="b"',
    'c.env:1: APP_RELEASE: the quote is not closed, or text follows it',
  ],
  ['c.env', 'APP_RELEASE=a#b', expect.stringContaining('c.env:1: APP_RELEASE: "#" may start a comment')],
  ['c.env', 'APP_RELEASE=#fff', expect.stringContaining('c.env:1: APP_RELEASE: "#" may start a comment')],
])('%s with %j is a problem', (name, content, message) => {
  expect(problemsIn(name, content)).toEqual([message]);
});

test.each([
  ["'a#b $c \\n'", 'a#b $c \\n'],
  ['"a\\nb \\"c\\""', 'a\nb "c"'],
  ['"{"a":"b"}"', '{"a":"b"}'],
  ["'C:\\dir\\'", 'C:\\dir\\'],
  ["it's a=b", "it's a=b"],
  [' # only a comment', ''],
])('the env value %s', (written, value) => {
  expect(load('v.env', `APP_RELEASE=${written}\nAPP_DEBUG='1'`)).toMatchObject({
    release: value,
    debug: true,
  });
});

describe('limits', () => {
  test.each([
    ['d.json', (depth) => `{"tags":${'['.repeat(depth)}${']'.repeat(depth)}}`],
    ['d.yaml', (depth) => `tags: ${'['.repeat(depth)}${']'.repeat(depth)}`],
    ['d.yaml', (depth) => `tags:\n${'- '.repeat(depth)}a`],
    ['d.toml', (depth) => `tags = ${'['.repeat(depth)}${']'.repeat(depth)}`],
    ['d.toml', (depth) => `tags.${'a.'.repeat(depth - 1)}a = 1`],
  ])('%s may nest 64 deep', (name, nest) => {
    expect(problemsIn(name, nest(63))[0]).not.toContain('limit');
    for (const depth of [64, 100_000]) {
      expect(problemsIn(name, nest(depth))).toEqual([
        `${name}: the file nests deeper than the limit of 64 levels`,
      ]);
    }
  });

  test('an alias bomb is refused', () => {
    const levels = Array.from({ length: 30 }, (_, i) => `a${i + 1}: &a${i + 1} [${`*a${i},`.repeat(9)}]`);
    expect(problemsIn('bomb.yaml', ['a0: &a0 x', ...levels].join('\n'))).toEqual([
      expect.stringContaining('aliases repeat more than the limit'),
    ]);
  });

  posixTest('so is a device that never ends', () => {
    expect(problemsOf(() => viaParse(Config, '--config /dev/zero', { sources: [configFile()] }))).toEqual([
      '/dev/zero: the file is larger than the limit of 5 MiB',
    ]);
  });

  test('a file that is all wrong is not reported line by line', () => {
    const problems = problemsIn('junk.env', 'junk\n'.repeat(10_000));
    expect(problems).toHaveLength(51);
    expect(problems.at(-1)).toBe('junk.env: stopped after 50 errors');
  });
});

describe.each([viaParse, viaFill])('which file is read', (via) => {
  const [first, second, missing] = [
    file('1.yaml', 'release: one'),
    file('2.yaml', 'release: two\ndebug: true'),
    join(scratch, 'no.yaml'),
  ];
  const release = (line, sources, env = {}) => via(Config, line, { envPrefix: 'App', env, sources }).release;

  test('the named one, else the first that exists', () => {
    const sources = [configFile({ paths: [missing, first, second] })];
    expect(via(Config, '', { sources })).toMatchObject({ release: 'one', debug: false });
    expect(release(['--config', second], sources)).toBe('two');
    expect(release('', sources, { APP_CONFIG: second })).toBe('two');
    expect(release('', sources, { APP_CONFIG: '' })).toBe('one');
    expect(release('', [...sources, envFile(file('c.env', `APP_CONFIG='${second}'`))])).toBe('two');
  });

  test('a missing file is a problem only if the user named it', () => {
    const sources = [configFile({ paths: [missing] }), envFile(missing)];
    expect(release('', sources)).toBe('');
    expect(relative(problemsOf(() => release(['--config', missing], sources)))).toEqual([
      'no.yaml: no such file (named by --config)',
    ]);
    expect(problemsOf(() => release(['--config', scratch], sources))[0]).toContain('it is a directory');
  });

  test('the flag can be renamed or removed, and sources rank in the order given', () => {
    const sources = [configFile({ flag: 'settings' }), configFile({ flag: false, paths: [second] })];
    expect(via(Config, ['--settings', first], { sources })).toMatchObject({ release: 'one', debug: true });
    expect(() => release(['--config', first], sources)).toThrow(/unknown/i);
    expect(() => release('', [configFile(), configFile({ paths: [first] })])).toThrow(
      /^configFile\.flag: .*--config/,
    );
  });

  test('one run reports a bad flag, variable and file value, and a missing value', () => {
    class Service extends Config {
      @Flag({ required: true }) token = '';
    }
    const options = {
      envPrefix: 'App',
      env: { APP_DEBUG: 'x' },
      sources: [configFile({ paths: [file('bad.toml', 'db.maxConn = -1')] })],
    };
    const places = relative(problemsOf(() => via(Service, '--wait x', options))).map(
      (message) => message.split(/[: ]/)[0],
    );
    expect(places).toEqual(['APP_DEBUG', '--wait', 'bad.toml', '--token']);
  });
});

test('explain gives each value with its source and what it overrode', () => {
  const [dotenv, yaml] = [
    file('e.env', 'APP_RELEASE=dotenv\nAPP_WAIT=1m'),
    file('e.yaml', 'release: yaml\nwait: junk'),
  ];
  const sources = [envFile(dotenv), configFile({ paths: [yaml] })];
  const rows = explain(
    viaParse(Config, '--release flag', { envPrefix: 'App', env: { APP_RELEASE: 'env' }, sources }),
  );
  const inFile = (name) => ({ kind: 'file', name });
  expect(rows.filter(({ path }) => ['release', 'wait', 'since', 'db.host'].includes(path))).toEqual([
    {
      path: 'release',
      value: 'flag',
      source: { kind: 'flag', name: '--release' },
      overrides: [{ kind: 'env', name: 'APP_RELEASE' }, inFile(dotenv), inFile(yaml)],
    },
    { path: 'wait', value: '1m0s', source: inFile(dotenv), overrides: [inFile(yaml)] },
    { path: 'since', value: '', source: { kind: 'unset', name: '' }, overrides: [] },
    { path: 'db.host', value: 'localhost', source: { kind: 'default', name: '' }, overrides: [] },
  ]);
  expect(() => explain(new Config())).toThrow(DefinitionError);
});

describe("a subcommand's keys stand under its name", () => {
  const seen = [];
  @Command()
  class Serve {
    @Flag() port = 0;
    run(context) {
      seen.push([context.get(Tool).debug, this.port]);
    }
  }
  @Command()
  class Build {
    run() {}
  }
  @Command({ subcommands: [Serve, Build] })
  class Tool {
    @Flag() debug = false;
  }
  const path = file('tool.yaml', 'debug: true\nserve:\n  port: 1\nbuild:\n  anything: 2\nbuild-more: 3');

  test('in run', async () => {
    await viaRun(Tool, ['serve', '--config', path], { sources: [configFile()] });
    expect(seen.pop()).toEqual([true, 1]);
    const problems = messagesOf(
      await rejectionOf(viaRun(Tool, ['--config', path, 'build'], { sources: [configFile()] })),
    );
    expect(relative(problems)).toEqual([
      'tool.yaml:5: unknown key "build.anything"',
      'tool.yaml:6: unknown key "build-more"',
    ]);
  });

  test('in a host app, where they share the file and its flag', () => {
    const options = () => ({ sources: [configFile()] });
    fill(hostApp(['serve', '--config', path]).strict(), new Tool(), options())
      .command([command(Serve, options()), command(Build, options())])
      .parseSync();
    expect(seen.pop()).toEqual([true, 1]);
  });
});
