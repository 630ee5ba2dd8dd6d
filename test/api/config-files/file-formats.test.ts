// Files of any name, files that must exist, and the encodings and slips of what people save.
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { DefinitionError, explain, Flag } from 'flagfill';
import { configFile, envFile, secretsDir } from 'flagfill/files';
import { junctionTest } from '../../support/posix.js';
import { everyWayWithoutCommand, problemsOf, viaLoad, viaParse } from '../../support/programs.js';
import { file, scratch } from '../../support/scratch.js';
import { dotenv, inFile, short, shortProblemsOf, yaml } from '../../support/sources.js';

class Config {
  @Flag() port = 1;
  @Flag() name = '';
  @Flag() tags: string[] = [];
  @Flag() labels: Record<string, string> = {};
}
const load = (source, options = {}) =>
  viaLoad(Config, '', { envPrefix: 'App', sources: [source], ...options });

const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');
const pairs = (text) => Object.fromEntries(text.split('\n').map((line) => line.split('=')));

describe.each(everyWayWithoutCommand)('through %s', (_, via) => {
  const read = (source) => via(Config, '', { envPrefix: 'App', sources: [source] });

  test.each([
    ['json', '{"port": 2,\n"name": "é"}'],
    ['yaml', 'port: 2\nname: é'],
    ['toml', 'port = 2\nname = "é"'],
    [pairs, 'port=2\nAPP_NAME=é'],
  ])('format %s reads a file of any name, however it is saved', (format, text) => {
    const windows = text.replace('\n', '\r\n');
    for (const [i, saved] of [text, `\ufeff${windows}`, utf16(windows), utf16(text).swap16()].entries())
      expect(read(inFile(i % 2 ? 'a.cfg' : 'rc', saved, { format }))).toMatchObject({ port: 2, name: 'é' });
  });

  test('required makes a problem of no file, and lists the paths', () => {
    expect(problemsOf(() => read(configFile({ paths: ['a.yaml', 'b.toml'], required: true })))).toEqual([
      'no config file was found; tried a.yaml, b.toml; name one with --config',
    ]);
    expect(problemsOf(() => read(envFile('no.env', { required: true })))).toEqual([
      'no env file was found; tried no.env',
    ]);
    expect(read(yaml('', { required: true })).port).toBe(1);
    expect(read(dotenv('', { required: true })).port).toBe(1);
  });
});

test('a known extension wins over format, and a named file satisfies required', () => {
  const sources = [configFile({ format: 'toml', required: true })];
  expect(viaParse(Config, ['--config', file('a.yaml', 'port: 2')], { sources }).port).toBe(2);
  expect(problemsOf(() => viaParse(Config, '--config no.cfg', { sources }))).toHaveLength(1);
});

test("a function's data may be ready-made, and its source is the file", () => {
  const path = file('a.ini', 'x');
  const config = load(
    configFile({ paths: [path], format: (text, name) => ({ port: 2, tags: [text, name] }) }),
  );
  expect([config.tags, explain(config)[0].source]).toEqual([['x', path], { kind: 'file', name: path }]);
});

test("a function's data is expanded, under keys and under the names of variables", () => {
  const source = inFile('a.ini', 'port=${N}\nAPP_NAME=a${N}', { format: pairs, expand: true });
  expect(load(source, { env: { N: '2' } })).toMatchObject({ port: 2, name: 'a2' });
});

test('what a function throws is a problem without its message', () => {
  const format = (text) => JSON.parse(text);
  expect(shortProblemsOf(() => load(inFile('a.ini', 'Blue77', { format })))).toEqual([
    expect.stringMatching(/^a\.ini: it is not valid(?!.*Blue77)/),
  ]);
  expect(() => load(inFile('a.ini', '', { format: async () => ({}) }))).toThrow(DefinitionError);
  expect(() => configFile({ format: 'ini' })).toThrow(DefinitionError);
});

describe('an env file', () => {
  const latin1 = (text) => dotenv(Buffer.from(text, 'latin1'));

  test('may have bytes that are no UTF-8 in what is not read', () => {
    expect(load(latin1('# café\nOTHER=é\nAPP_PORT=2 # é\n')).port).toBe(2);
    for (const text of ['APP_NAME=é', 'OTHER=é\nAPP_NAME=${OTHER}'])
      expect(problemsOf(() => load(latin1(text)))).toEqual([
        expect.stringContaining('line 1 is not valid text'),
      ]);
  });

  test('may have a line of Chinese without a comment sign, and the replacement character', () => {
    expect(load(dotenv('数据库设置\nAPP_NAME=\ufffd')).name).toBe('\ufffd');
  });
});

test.each(['["a","b"', '"a","b"]', '["a","b"];', `'["a","b"]'`, '[1,2', '["a'])(
  '%s is refused as a list',
  (text) => {
    expect(problemsOf(() => viaParse(Config, ['--tags', text]))).toEqual([
      expect.stringContaining('or JSON such as'),
    ]);
  },
);

test('a bad item of a map that is written as a list is blamed on its own line', () => {
  for (const item of ['c', 'c:'])
    expect(shortProblemsOf(() => load(yaml(`labels:\n  - a=1\n  - b=2\n  - ${item}`)))).toEqual([
      expect.stringMatching(/^c\.yaml:4: labels: /),
    ]);
});

junctionTest('a link whose target is gone is an error', () => {
  const link = join(scratch, 'link');
  symlinkSync(join(scratch, 'gone'), link, 'junction');
  const inside = configFile({ paths: [join(link, 'a.yaml'), join(scratch, 'none.yaml')] });
  for (const source of [configFile({ paths: [link] }), inside, envFile(link), secretsDir(link)])
    expect(short(problemsOf(() => load(source)))).toEqual([
      expect.stringMatching(/^link.* a broken symbolic link$/),
    ]);
});

describe.each([
  ['.env', dotenv, 'APP_NAME=密码\r\n', 'APP_PORT=80'],
  ['YAML', yaml, 'name: 密码\r\n', 'port: 80'],
  ['empty YAML', yaml, '', 'port: 80'],
  ['TOML', (bytes) => inFile('a.toml', bytes), 'name = "密码"\r\n', 'port = 80'],
  ['a custom format', (bytes) => inFile('a.ini', bytes, { format: () => ({}) }), 'name=密码\r\n', 'port=80'],
])('%s', (_, source, first, appended) => {
  const refusal = [expect.stringMatching(/save the file as UTF-8$/)];

  test.each(['\n', '0\n'])('in UTF-16 with appended UTF-8 is an error, whatever its length (%j)', (end) => {
    for (const start of [utf16(first), utf16(first).swap16()])
      expect(problemsOf(() => load(source(Buffer.concat([start, Buffer.from(appended + end)]))))).toEqual(
        refusal,
      );
  });

  test('in UTF-16 without a byte-order mark is an error', () => {
    expect(problemsOf(() => load(source(utf16(appended).subarray(2))))).toEqual(refusal);
  });
});
