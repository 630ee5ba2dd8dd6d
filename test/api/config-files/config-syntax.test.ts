import { describe, expect, test } from '@jest/globals';
import { Flag, Group, types } from 'flagfill';
import { configFile, envFile } from 'flagfill/files';
import { z } from 'zod';
import { oneField, read } from '../../support/one-field.js';
import { problemsOf, viaLoad, viaParse, withProcessEnv } from '../../support/programs.js';
import { file, relative, scratch } from '../../support/scratch.js';
import { lastWarnings, parseService } from '../../support/service.js';
import { dotenv, inFile, shortProblemsOf, yaml } from '../../support/sources.js';

class Db {
  @Flag() host = 'localhost';
}
class Log {
  @Flag() level = 'info';
}
class Config {
  @Flag() name = '';
  @Flag() xFrame = '';
  @Flag({ type: Date }) since?: Date;
  @Flag() tags: string[] = [];
  @Flag() labels: Record<string, string> = {};
  @Group() db = new Db();
  @Group() log = new Log();
}

const load = (name, text) => viaParse(Config, '', { sources: [configFile({ paths: [file(name, text)] })] });
const problemsIn = (name, text) => relative(problemsOf(() => load(name, text)));

test("YAML's own tags are read, and a string field keeps the text", () => {
  const text = 'name: !!float 1.10\nxFrame: !!str null\ndb: {host: !!null ~}';
  expect(load('tags.yaml', text)).toMatchObject({ name: '1.10', xFrame: 'null', db: { host: 'localhost' } });
});

describe('YAML anchors', () => {
  test('an alias counts with all its levels, also through another alias', () => {
    const nested = (levels, inner) => '['.repeat(levels) + inner + ']'.repeat(levels);
    const text = (levels) =>
      `x-a: &a ${nested(30, 1)}\nx-b: &b [*a, &c 1]\nx-c: &d ${nested(levels, '*b')}\nx-e: &e [*d]\nname: *c`;
    expect(problemsIn('deep.yaml', text(32))).toEqual([
      expect.stringContaining('nests deeper than the limit'),
    ]);
    expect(problemsIn('deep.yaml', text(31))).toEqual([expect.stringContaining('unknown key "x-e"')]);
  });

  test('curly quotes are found through an alias, at the line of the anchor', () => {
    expect(problemsIn('curly.yaml', 'x-a: &a [ok, \u201cb\u201d]\ntags: *a')).toEqual([
      expect.stringContaining('curly.yaml:1: tags: the value is in curly quotes'),
    ]);
  });

  test.each(['x-log', '.log', '_log', 'defaults'])('%s may hold one, and sets nothing itself', (key) => {
    expect(load('a.yaml', `${key}: &l {level: debug}\nlog:\n  <<: *l`).log.level).toBe('debug');
    expect(load('a.yaml', `${key}: &l {level: debug}\nlabels: *l`).log.level).toBe('info');
  });

  test.each([
    'x-shared: {a: &h x, note: b}\nname: *h',
    'shared: {a: &h x, spare: &s y}\nname: *h',
    'shared: [&h x]\nname: *h',
    'shared: {host: &h x}\nname: *h\ndb: {host: *h}',
    'x-frame: &h x\nname: *h',
  ])('%j is accepted', (text) => {
    expect(load('a.yaml', text)).toMatchObject({ name: 'x', xFrame: text.startsWith('x-frame') ? 'x' : '' });
  });

  test.each([
    'database:\n  host: &h x\nname: *h',
    'database:\n  user: &h x\n  port: 1\nname: *h',
    'database: &d {host: x}',
  ])('do not excuse the section in %j', (text) => {
    expect(problemsIn('a.yaml', text)).toEqual(['a.yaml:1: unknown key "database"']);
  });
});

test.each([
  ['a.yaml', 'db:\n\u00a0\u00a0host: h', /^a.yaml: line 2 .* a no-break space \(U\+00A0\)$/],
  ['a.yaml', 'labels:\n  a: b\n  \u3000c: d', /^a.yaml: line 3 .*U\+3000/],
  ['a.yaml', 'tags:\n\u2003- a', /^a.yaml: line 2 .*U\+2003/],
  ['a.yaml', 'name:\u00a0a\nxFrame: b', /^a.yaml: line 1 .* a no-break space \(U\+00A0\)$/],
  ['a.yaml', '# top\nname:hunter2', /^a.yaml: line 2 .* a space after the colon$/],
  ['a.yaml', 'name:hunter2\nxFrame: a', /^a.yaml: line 1 .* a space after the colon$/],
  ['a.yaml', 'db:\n  host:hunter2', /^a.yaml:1: db: .* a space after the colon$/],
  ['a.yaml', 'labels: {a:hunter2}', /^a.yaml: line 1 .* a space after the colon$/],
  ['a.json', '{"name": "hunter2"\n"tags": []}', /^a.json: line 2 .* a comma or "}" is missing$/],
  ['a.json', '{\n"name": \'hunter2\'}', /^a.json: line 2 .* double quotes, not single/],
  ['a.json', '{\n"name": "C:\\Users\\hunter2"}', /^a.json: line 2 .* backslash .* write it twice$/],
  ['a.json', '{\nname: "hunter2"}', /^a.json: line 2 .* a key in double quotes$/],
  ['a.json', '{"name":\nhunter2}', /^a.json: line 2 .* a string needs double quotes$/],
  ['a.json', '{"name": "a"}\n}', /^a.json: line 2 .* more text follows/],
  ['a.json', '{\n/* hunter2', /^a.json: line 2 .* a comment is not closed$/],
  ['a.toml', '\nname = hunter2', /^a.toml: line 2 .* needs quotes$/],
  ['a.toml', 'name = "C:\\Users\\hunter2"', /^a.toml: line 1 .* use single quotes$/],
  ['a.toml', 'name = """\na\n"""\n[db]\n# c\nhots = "hunter2"', /^a.toml:6: unknown key "db.hots"/],
  ['a.toml', 'tags = [\n"a",\n]\n\n[nope] # c\n', /^a.toml:5: unknown key "nope"$/],
  ['a.toml', '\nlog = { level = [] }', /^a.toml:2: log.level: expected a single value/],
  ['a.toml', '\n\nsince = 1', /^a.toml:3: since: expected a time/],
])('%s with %j tells the line and the cause', (name, text, pattern) => {
  expect(problemsIn(name, text)).toEqual([expect.stringMatching(pattern)]);
  expect(problemsIn(name, text)[0]).not.toContain('hunter2');
});

test.each([
  ['a.jsonc', `${'// c\n'.repeat(10_000)}{${'/**/'.repeat(10_000)}"name": "a\tb\\u0063"}`, { name: 'a\tbc' }],
  ['a.toml', 'since = 2024-03-15T14:30', { since: new Date('2024-03-15T14:30:00Z') }],
  ['a.toml', 'name = """\n\\\n  a"""\nxFrame = \'\'\ntags = [""]', { name: 'a', xFrame: '', tags: [''] }],
  ['a.yaml', 'name: a\u00a0b\nxFrame: "\u00a0"', { name: 'a\u00a0b', xFrame: '\u00a0' }],
])('%s, case %#, is read', (name, text, expected) => {
  expect(load(name, text)).toMatchObject(expected);
});

test('~ is the home folder', () => {
  file('home.yaml', 'name: yaml');
  file('home.env', 'NAME=env');
  const { HOME } = process.env;
  const nameFrom = (source, line = '') =>
    withProcessEnv(
      { HOME: scratch },
      () => viaParse(Config, line, { envPrefix: '', sources: [source] }).name,
    );
  const names = [
    nameFrom(configFile({ paths: ['~/home.yaml'] })),
    nameFrom(envFile('~/home.env')),
    nameFrom(configFile(), '--config=~/home.yaml'),
  ];
  if (HOME !== undefined) process.env.HOME = HOME;
  expect(names).toEqual(['yaml', 'env', 'yaml']);
});

describe('file syntax', () => {
  test.each([
    [() => dotenv('APP_NOTE=QUJD\nREVG/R0hJ+'), '.env:1: APP_NOTE: the value seems to continue on line 2'],
    [() => dotenv('APP_NOTE=QUJD\nREVGRw=='), '.env:1: APP_NOTE: the value seems to continue on line 2'],
    [() => inFile('c.json', '{"note": "a\\\nb"}'), 'c.json: line 1 is not valid JSON: a backslash'],
    [
      () => inFile('c.json', '{\n"note": "a,\n"tags": []}'),
      'c.json: line 2 is not valid JSON: a quote is not closed',
    ],
  ])('case %# is a problem', (source, start) => {
    expect(shortProblemsOf(() => parseService([source()]))).toEqual([expect.stringContaining(start)]);
  });

  test.each([
    [() => dotenv("APP_NOTE='x' # don't use 'y'"), { note: 'x' }],
    [() => yaml('%YAML 1.1\n---\nnote: 0644\ndb: {port: 0644}'), { note: '0644', db: { port: 420 } }],
    [
      () => yaml('tags: [\n  a,\n]\nnote: |\n  [\n  ]\ndb: {\n  port: 2\n}'),
      { tags: ['a'], note: '[\n]\n', db: { port: 2 } },
    ],
    [() => yaml('note: \x1b[1m'), { note: '\x1b[1m' }],
  ])('case %# is read', (source, expected) => {
    expect(parseService([source()])).toMatchObject(expected);
  });

  test('a time may have an offset without a colon', () => {
    expect(read(Date, '2024-03-15T14:30:00+0100')).toEqual(new Date('2024-03-15T13:30:00Z'));
  });

  test('a key that holds a section in use, and more, is ignored', () => {
    expect(parseService([yaml('defaults:\n  shared: &s {host: h}\n  other: 1\ndb: *s')]).db.host).toBe('h');
    expect(lastWarnings).toEqual([]);
  });

  test.each([
    [
      types.record(types.json(z.object({ n: z.number() }))),
      'x:\n  a: {n: 1}\n  b: {n: x}',
      'c.yaml:3: x.b: n: ',
    ],
    [types.record(Number), 'x:\n  a: 1\n  b: x', 'c.yaml:3: x.b: expected a number'],
    [types.list(Number), 'x:\n- 1\n- x', 'c.yaml:3: x: expected a number'],
  ])("a member's problem has its own line, case %#", (type, text, start) => {
    expect(shortProblemsOf(() => viaLoad(oneField({ type }), '', { sources: [yaml(text)] }))).toEqual([
      expect.stringContaining(start),
    ]);
  });
});

test('a YAML escape past the end of Unicode is a bad escape', () => {
  expect(problemsIn('c.yaml', 's: "\\U00110000"')).toEqual([
    'c.yaml: line 1 is not valid YAML: bad escape in double quotes; use single quotes',
  ]);
});
