import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { inspect } from 'node:util';
import { describe, expect, test } from '@jest/globals';
import { DefinitionError, explain, Flag, redact, Secret, types } from 'flagfill';
import { configFile, envFile } from 'flagfill/files';
import { oneField, read } from '../../support/one-field.js';
import { everyWay, helpOf, problemsOf, viaLoad, viaParse } from '../../support/programs.js';
import { file, relative, scratch } from '../../support/scratch.js';
import { expanding, parseService } from '../../support/service.js';
import { dotenv } from '../../support/sources.js';

class Config {
  @Flag() a = '';
  @Flag() b = '';
  @Flag() port = 1;
  @Flag({ append: true }) tags: string[] = [];
  @Flag() labels: Record<string, string> = {};
  @Flag({ secret: true }) token = new Secret('');
}

describe.each(everyWay.slice(0, 2))('through %s', (_, via) => {
  const [user, system, one, two] = ['a: user', 'a: system\nb: system', 'port: 2', 'port: 3'].map((text, i) =>
    file(`${i}.yaml`, `${text}\ntags: [${i}]`),
  );

  test('merge reads all paths, and above them each --config', () => {
    const sources = [
      configFile({ paths: [user, join(scratch, 'no.yaml'), system], merge: true, alias: 'c' }),
    ];
    const config = via(Config, ['--config', one, '-c', two, '-c', user], { sources });
    expect(config).toMatchObject({ a: 'user', b: 'system', port: 3, tags: ['1', '2', '3', '0'] });
    expect(explain(config)[2].overrides).toEqual([{ kind: 'file', name: one }]);
    expect(via(Config, '', { sources, envPrefix: 'App', env: { APP_CONFIG: two } })).toMatchObject({
      a: 'user',
      port: 3,
    });
    expect(problemsOf(() => via(Config, ['--config=', '-c', one], { sources }))).toEqual([
      '--config: expected a path',
    ]);
  });

  test('without merge, the last --config is the only file', () => {
    const sources = [configFile({ paths: [user], alias: 'c' })];
    expect(via(Config, ['-c', system, '-c', two], { sources, duplicateFlags: 'last' })).toMatchObject({
      a: '',
      port: 3,
    });
  });
});

test('unknownKeys spares unknown keys, and no wrong value', () => {
  const warnings = [];
  const load = (unknownKeys, text) =>
    viaLoad(Config, '', {
      sources: [configFile({ paths: [file('u.yaml', text)], unknownKeys })],
      onWarning: (w) => warnings.push(w.message),
    });
  expect([load('warn', 'other: 1\na: x').a, load('ignore', 'more: 1\na: x').a]).toEqual(['x', 'x']);
  expect(relative(warnings)).toEqual(['u.yaml:1: unknown key "other"']);
  expect(problemsOf(() => load('ignore', 'port: x'))).toHaveLength(1);
});

const ENV = {
  SET: 'v',
  EMPTY: '',
  NESTED: '${SET}\nb: injected',
  BIG: 'x'.repeat(2 ** 20),
  APP_TOKEN: 'hunter2',
};
const expanded = (name, text, env = {}) => {
  const path = file(name, text);
  const source =
    name === '.env' ? envFile(path, { expand: true }) : configFile({ paths: [path], expand: true });
  return viaLoad(Config, '', { envPrefix: 'App', env: { ...ENV, ...env }, sources: [source] });
};

describe.each([
  ['e.yaml', (value) => `\na: "${value}"`, 'e.yaml:2: a'],
  ['e.json', (value) => `{\n"a": "${value}"}`, 'e.json:2: a'],
  ['e.toml', (value) => `\na = "${value}"`, 'e.toml:2: a'],
  ['.env', (value) => `\nAPP_A="${value}"`, '.env:2: APP_A'],
])('expand in %s', (name, write, place) => {
  test.each([
    ['<${SET}${SET}>', '<vv>'],
    ['${NO:-d} ${EMPTY:-d} ${SET:-d}', 'd d v'],
    ['${NO-d} [${EMPTY-d}] ${NO:-${SET}}', 'd [] v'],
    ['${SET:?why} $$ $${SET} $SET $ }', 'v $ ${SET} $SET $ }'],
    ['${NESTED}', '${SET}\nb: injected'],
  ])('%s', (value, a) => {
    expect(expanded(name, write(value))).toMatchObject({ a, b: '' });
  });

  test.each([
    ['${NO}', '${NO} is not set'],
    ['${constructor}', '${constructor} is not set'],
    ['${EMPTY:?ask the admin}', '${EMPTY} is empty: ask the admin'],
    ['${BIG}'.repeat(6), 'it expands to more than the limit of 5 MiB'],
    ...['${SET', '${SET:+x}', '${NO:-x'].map((text) => [text, 'expected ${NAME}, ']),
  ])('%s is a problem, if the value is used', (value, message) => {
    expect(relative(problemsOf(() => expanded(name, write(value))))).toEqual([
      expect.stringContaining(`${place}: ${message}`),
    ]);
    expect(expanded(name, write(value), { APP_A: 'won' }).a).toBe('won');
  });

  test("a secret's text stays masked", () => {
    const config = expanded(name, write('Bearer ${APP_TOKEN}'));
    expect(config.a).toBe('Bearer hunter2');
    expect(inspect([config, explain(config), redact(config)], { depth: null })).not.toContain('hunter2');
  });
});

test('expansion is opt-in, reaches items, and leaves keys alone', () => {
  expect(
    viaLoad(Config, '', { env: ENV, sources: [configFile({ paths: [file('p.yaml', 'a: ${SET}')] })] }).a,
  ).toBe('${SET}');
  expect(expanded('e.yaml', 'tags:\n- ${SET}\nlabels:\n  ${SET}: ${SET}')).toMatchObject({
    tags: ['v'],
    labels: { '${SET}': 'v' },
  });
  expect(problemsOf(() => expanded('e.yaml', 'tags:\n- a\n- ${NO}'))[0]).toMatch(
    /line 3: \$\{NO\} is not set$/,
  );
});

test('an env file sees its earlier lines below the environment, and its single quotes expand nothing', () => {
  const text = "X=1\nSET=file\nY=${X}${SET}\nUNUSED=${NO}\nAPP_A=${Y}\nAPP_B='${Y}'";
  expect(expanded('.env', text)).toMatchObject({ a: '1v', b: '${Y}' });
  expect(relative(problemsOf(() => expanded('.env', 'X=${LATER}\nY=${X}\nAPP_A=${Y}\nLATER=1')))).toEqual([
    '.env:3: APP_A: line 1: ${LATER} is not set',
  ]);
  const doubling = Array.from({ length: 60 }, (_, i) => `V${i + 1}=\${V${i}}\${V${i}}\n`).join('');
  expect(problemsOf(() => expanded('.env', `V0=x\n${doubling}APP_A=\${V60}`))[0]).toContain('limit of 5 MiB');
});

test('what a secret is made of is masked too, in values and in problems', () => {
  const text = 'PW=swordfish\nMID=${PW}\nAPP_TOKEN=${PW}\nAPP_A=x${MID}\nAPP_B=${SET}';
  expect(redact(expanded('.env', text))).toMatchObject({ a: '[redacted]', b: 'v' });
  expect(relative(problemsOf(() => expanded('e.yaml', 'port: ${APP_TOKEN}')))).toEqual([
    'e.yaml:1: port: expected a number such as 42 or 0.5 (the value is secret)',
  ]);
});

describe('types.path', () => {
  test.each([
    ['a/../b', resolve('b')],
    ['~/a', join(process.env.HOME || homedir(), 'a')],
    ['~a', resolve('~a')],
    ['-', '-'],
  ])('%s', (text, path) => {
    expect(read(types.path(), text)).toBe(path);
  });

  test('starts from the file that gave it', () => {
    const sources = [configFile({ paths: [file('sub/p.yaml', 'x: [a, /b]')] })];
    expect(viaParse(oneField({ type: types.list(types.path()) }), '', { sources }).x).toEqual([
      join(scratch, 'sub/a'),
      resolve(scratch, '/b'),
    ]);
  });

  test.each([
    [{ exists: true }, 'missing', 'it does not exist'],
    [{ kind: 'file' }, '.', 'it is a directory'],
    [{ kind: 'directory' }, 'package.json', 'it is not a directory'],
  ])('%p refuses %s', (options, text, reason) => {
    expect(problemsOf(() => read(types.path(options), text))).toEqual([
      expect.stringContaining(`got "${text}"; ${reason}`),
    ]);
    expect(read(types.path(options), '-')).toBe('-');
  });

  test.each([(type) => oneField({ type, default: './data' }), (type) => oneField({ type }, './data')])(
    'a default is shown as declared, and is resolved and checked when it is used',
    (declare) => {
      const Checked = declare(types.path({ exists: true }));
      expect(viaParse(declare(types.path())).x).toBe(resolve('data'));
      expect(helpOf(Checked)).toContain('[default: ./data]');
      expect(problemsOf(() => viaParse(Checked))).toEqual([
        expect.stringMatching(/^the default of x: .*does not exist$/),
      ]);
      expect(viaParse(Checked, '-x .').x).toBe(resolve('.'));
    },
  );

  test('refuses a misspelt option', () => {
    expect(() => types.path({ exist: true })).toThrow(DefinitionError);
  });
});

describe('expansion, across sources', () => {
  test.each([
    [{ U: '/x' }, '/x'],
    [{}, '/users/{id}/posts'],
  ])('braces in a default pair up, with %j', (env, note) => {
    expect(parseService([expanding('note: ${U:-/users/{id}/posts}')], env).note).toBe(note);
  });

  test('finds a variable in any env file, ranked as the sources are', () => {
    const files = () => [dotenv('H=strong\nA=${B}'), dotenv('H=weak\nB=b${H}\nAPP_TAGS=${H}')];
    expect(parseService([expanding('note: ${H} ${A}'), ...files()])).toMatchObject({
      note: 'strong bstrong',
      tags: ['strong'],
    });
    expect(problemsOf(() => parseService([dotenv('APP_NOTE=${A}'), dotenv('A=${APP_NOTE}')]))).toHaveLength(
      1,
    );
  });

  test("a backslash before ${ is a problem, unless it is a path's", () => {
    expect(problemsOf(() => parseService([dotenv('APP_NOTE=\\${X}')], { X: 'x' }))[0]).toContain('write $$');
    expect(parseService([dotenv('APP_NOTE=C:\\data\\${X}')], { X: 'x' }).note).toBe('C:\\data\\x');
  });
});
