// Passwords that nobody has declared secret, and secrets that have strayed from their flag.
import { inspect } from 'node:util';
import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { explain, Flag, Group, Positional, redact, reveal, Secret, types } from 'flagfill';
import { toEnvExample, toJsonSchema, toManPage, toMarkdown } from 'flagfill/docs';
import { oneField } from '../../support/one-field.js';
import {
  everyWay,
  helpOf,
  problemsOf,
  thrownBy,
  viaFill,
  viaLoad,
  viaParse,
  withWarnings,
} from '../../support/programs.js';
import { file } from '../../support/scratch.js';
import { folder, short, shortProblemsOf, yaml } from '../../support/sources.js';

const shown = (text) => redact(viaLoad({ text })).text;

const URLS = [
  (password) => `postgres://app:${password}@db/x`,
  (password) => `postgres://first.last:${password}@db.example.com:5432/x?sslmode=require`,
  (password) => `https://app:${password}@example.com`,
  (password) => `redis://:${password}@localhost:6379/0`,
  (password) => `mongodb://app:${password}@a:27017,b:27017/x`,
  (password) => `amqp://app:${password}@[::1]:5672/`,
];
const doubled = (text, sign) => text.replaceAll(sign, sign + sign);
const CONNECTION_STRINGS = [
  (password) => `app:${password}@tcp(db:3306)/x?parseTime=true`,
  (password) => `app:${password}@unix(/run/mysql.sock)/x`,
  (password) => `app:${password}@/x`,
  (password) => `app:${password}@db:5432/x`,
  (password) => `jdbc:oracle:thin:app/${password}@db:1521:x`,
  (password) => `jdbc:mysql://db/x?user=app&password=${password}&ssl=true`,
  (password) => `jdbc:sqlserver://db:1433;user=app;password=${password};encrypt=true`,
  (password) => `Server=db;Pwd=${password}`,
  (password) => `Server=db; User Id=app; Password="${doubled(password, '"')}"; Encrypt=yes`,
  (password) => `Driver={SQL Server};PWD={${doubled(password, '}')}};UID=app`,
  (password) => `AccountName=a;AccountKey=${password};EndpointSuffix=core.windows.net`,
  (password) => `host=db password=${password} dbname=x`,
  (password) => `host=db password='${password.replace(/['\\]/g, '\\$&')} x' dbname=x`,
  (password) => `db:6379,password=${password},ssl=true`,
];

/** Two marks that no output has otherwise, with any punctuation around them and between. */
const signs = fc.string({ unit: fc.constantFrom(...'!"#$%&\'()*+,-./:;<=>?@[\\]^_`{|}~'), maxLength: 3 });
const aPassword = fc
  .tuple(fc.constantFrom('', '', '2024', '80'), signs, signs, signs)
  .map(([digits, a, b, c]) => `${digits}${a}Zq7${b}Xj9${c}`)
  // In `;Xj9=`, nothing tells the rest of a password from the next key.
  .filter((password) => !/[;&,?#](Zq7[.-]*)?(Zq7|Xj9)[.-]*=/.test(password.replaceAll('_', '')));

function outputsFor(text, type) {
  const Config = oneField({ type, validate: (value) => (String(value).length > 999 ? 'long' : undefined) });
  const options = { envPrefix: 'App', env: { APP_X: text }, printConfig: true };
  const outputs = [];
  const onWarning = (warning) => outputs.push(warning);
  try {
    const config = viaParse(Config, '', { ...options, onWarning });
    outputs.push(explain(config), redact(config));
  } catch (error) {
    outputs.push(error.problems);
  }
  outputs.push(thrownBy(() => viaParse(Config, '--print-config', { ...options, onWarning })));
  outputs.push(problemsOf(() => viaParse({ port: 1 }, [`--port=${text}`, '--', text])));
  return outputs;
}

function documentsFor(text) {
  const Config = oneField({}, text);
  const writers = [toMarkdown, toJsonSchema, toEnvExample, toManPage, helpOf];
  return writers.map((write) => write(Config, { envPrefix: 'App' }));
}

describe('a password with any punctuation', () => {
  const isHidden = (outputs) =>
    expect(inspect(outputs, { depth: null, maxStringLength: null })).not.toMatch(/Zq7|Xj9/i);

  test('is in no output of a string', () => {
    const forms = fc.constantFrom(...URLS, ...CONNECTION_STRINGS);
    const property = fc.property(forms, aPassword, (form, password) =>
      isHidden([outputsFor(form(password), String), documentsFor(form(password))]),
    );
    fc.assert(property, { seed: 20261224, numRuns: 200 });
  });

  test('is in no output of a URL', () => {
    const property = fc.property(fc.constantFrom(...URLS), aPassword, (form, password) =>
      isHidden(outputsFor(form(password), URL)),
    );
    fc.assert(property, { seed: 20261224, numRuns: 150 });
  });
});

test('ordinary URLs, paths and addresses are shown unchanged', () => {
  const word = fc.constantFrom('a', 'my-app', 'v2', 'x_y', 'pkg');
  const host = fc.constantFrom('example.com', 'localhost', '10.0.0.1', '[::1]', 'api.eu.example.org');
  const port = fc.constantFrom('', ':80', ':8443', ':12345');
  const tail = fc.constantFrom(
    '',
    '/',
    '/@scope/pkg',
    '/users/me@example.com',
    '/pkg@1.2.3',
    '/?to=me@example.com&a=1',
  );
  const texts = fc.oneof(
    fc.tuple(fc.constantFrom('http://', 'https://', 'wss://'), host, port, tail),
    fc.tuple(
      fc.constantFrom('ssh://git@', 'postgres://app@', 'redis://'),
      host,
      port,
      fc.constant('/'),
      word,
    ),
    fc.tuple(fc.constantFrom('mailto:', 'sip:', 'user:', ''), word, fc.constant('@example.com')),
    fc.tuple(fc.constant('git@'), host, fc.constant(':org/'), word),
    fc.tuple(word, fc.constant('@'), host, port),
    fc.tuple(
      fc.constantFrom('registry:5000/', 'docker://registry:5000/', ''),
      word,
      fc.constant(':1.2@sha256:0123abcd'),
    ),
    fc.tuple(fc.constantFrom('npm:', 'npm:@scope/', '@scope/'), word, fc.constant('@17.1.0')),
    fc.tuple(fc.constantFrom('/home/', 'C:\\Users\\', 'PWD=/home/', './node_modules/@scope/'), word),
    fc.tuple(
      fc.constantFrom('Server=db;Uid=', 'usePassword=true;a=', 'password_file=/run/', '12:30 @ '),
      word,
    ),
  );
  const property = fc.property(texts, (parts) => expect(shown(parts.join(''))).toBe(parts.join('')));
  fc.assert(property, { seed: 20261224, numRuns: 600 });
});

test.each([
  ['postgres://app:2024#Blue77@db/x', 'postgres://app:[redacted]@db/x'],
  ['postgres://app:my secret@db/x', 'postgres://app:[redacted]@db/x'],
  ['postgres://app:pw@db/x?as=me@corp', 'postgres://app:[redacted]@db/x?as=me@corp'],
  ['git+https://me:pw@example.com/a.git@main', 'git+https://me:[redacted]@example.com/a.git@main'],
  ['mysql://app:pw@tcp(db:3306)/x', 'mysql://app:[redacted]@tcp(db:3306)/x'],
  ['app:Blue77@tcp(db:3306)/x', 'app:[redacted]@tcp(db:3306)/x'],
  ['app/Blue77@//db:1521/x', 'app/[redacted]@//db:1521/x'],
  ['Pwd=Blue 77;Server=db', 'Pwd=[redacted];Server=db'],
  [
    '{"a":"x://u:p@h","b":"s=1;pwd=p","c":"me@h"}',
    '{"a":"x://u:[redacted]@h","b":"s=1;pwd=[redacted]","c":"me@h"}',
  ],
  ['http://a:3000 is down, mail me@example.com', 'http://a:3000 is down, mail me@example.com'],
])('%s shows as %s', (text, expected) => {
  expect(shown(text)).toBe(expected);
});

test('a URL whose password cuts it short is rejected', () => {
  const parse = (text) => withWarnings((options) => viaParse(oneField({ type: URL }), ['-x', text], options));
  for (const text of ['postgres://app:2024#Blue77@db/x', 'https://app:/Blue77@db/x']) {
    expect(problemsOf(() => parse(text))).toEqual([
      expect.stringMatching(/^-x: .*:\[redacted]@db\/x"; its password .* percent-encode/),
    ]);
  }
  const { result, warnings } = parse('https://example.com:8443/@scope/pkg');
  expect([redact(result), warnings]).toEqual([{ x: 'https://example.com:8443/@scope/pkg' }, []]);
});

describe("what follows a secret's name", () => {
  class Db {
    @Flag({ secret: true }) key = new Secret('');
  }
  class Config {
    @Flag({ secret: true }) apiToken = new Secret('');
    @Flag({ type: types.record(Db) }) dbs: Record<string, Db> = {};
    @Flag() port = 1;
  }
  const LINES = [
    'api-token=Blue77',
    '\u2014api-token=Blue77',
    '\u2013api-token Blue77',
    'apiToken:Blue77',
    'APP_API_TOKEN=Blue77',
    '/api-token:Blue77',
    'api-token Blue77',
    'api-token = Blue77',
    'dbs.main.key=Blue77',
    '--port api-token=Blue77',
  ];

  test.each(everyWay)('is not repeated through %s', (_, via) => {
    const strict = (app) => app.strict().command('other', '');
    for (const line of LINES) {
      const { message } = thrownBy(() => via(Config, line, { envPrefix: 'App' }, strict));
      expect([line, message]).toEqual([line, expect.not.stringContaining('Blue77')]);
    }
  });

  test('is not shown where a positional has taken it', () => {
    class WithFiles extends Config {
      @Positional() files: string[] = [];
    }
    for (const via of [viaParse, viaFill]) {
      const config = via(WithFiles, 'a api-token=Blue77');
      expect([config.files, redact(config).files]).toEqual([['a', 'api-token=Blue77'], '[redacted]']);
    }
  });
});

describe('NAME_FILE', () => {
  test.each([{}, { env: 'APP_KEY_FILE' }])(
    'belongs to a field that is declared under it, with %j',
    (options) => {
      class Config {
        @Flag({ secret: true }) key = new Secret('');
        @Flag(options) keyFile = '';
      }
      const settings = { envPrefix: 'App', env: { APP_KEY_FILE: '/nowhere' } };
      expect(reveal(viaParse(Config, '', settings))).toEqual({ key: '', keyFile: '/nowhere' });
      expect(helpOf(Config, settings).match(/APP_KEY_FILE/g)).toHaveLength(1);
    },
  );

  const read = (bytes) =>
    viaLoad(oneField({ secret: true }, ''), '', { envPrefix: 'App', env: { APP_X_FILE: file('key', bytes) } })
      .x;

  test('refuses random bytes that have a zero among them', () => {
    const bytes = fc.uint8Array({ min: 1, minLength: 16, maxLength: 16 });
    const property = fc.property(fc.noBias(bytes), fc.integer({ min: 0, max: 15 }), (key, at) => {
      expect(problemsOf(() => read(key.with(at, 0)))).toEqual([expect.stringMatching(/not valid text/)]);
    });
    fc.assert(property, { seed: 20261224, numRuns: 300 });
  });

  test.each(['hunter2', 'aпароль', 'x密码很长很长', 'é'])('rejects %s in UTF-16 without a mark', (text) => {
    const bytes = Buffer.from(text, 'utf16le');
    for (const each of [bytes, Buffer.from(bytes).swap16()])
      expect(() => read(each)).toThrow('save the file as UTF-8');
  });
});

test('a YAML value that starts with & is an error that does not repeat it', () => {
  class Config {
    @Flag({ secret: true }) password = new Secret('default');
    @Flag() other = '';
  }
  const load = (text) => viaLoad(Config, '', { sources: [yaml(text)] });
  for (const text of ['password: &Blue77', 'other: &Blue77', 'password: &Blue 77'])
    expect(short(problemsOf(() => load(text)))).toEqual([
      expect.stringMatching(/^c\.yaml:1: (?!.*Blue).*quote the value$/),
    ]);
  expect(load('password: &p abc\nother: *p').other).toBe('abc');
});

describe('a folder in a folder of secrets', () => {
  class Db {
    @Flag({ secret: true }) password = new Secret('');
  }
  class Config {
    @Group() db = new Db();
    @Flag({ type: types.record(Db) }) dbs: Record<string, Db> = {};
    @Flag() labels: Record<string, string> = {};
    @Flag() name = 'default';
  }
  const load = (files) => viaLoad(Config, '', { sources: [folder(files)] });

  test('is the section of a group or map, and never a value', () => {
    const files = {
      'db/password': 'a',
      'dbs/_x/password': 'b',
      'labels/k': 'c',
      'name/password': 'd',
      'other/name': 'e',
    };
    expect(reveal(load(files))).toEqual({
      db: { password: 'a' },
      dbs: { _x: { password: 'b' } },
      labels: { k: 'c' },
      name: 'default',
    });
  });

  test('loses to a file beside it', () => {
    expect(load({ 'db/password': 'a', db_password: 'b' }).db.password.reveal()).toBe('b');
  });

  test("keeps the sign at the start of an item's key, as a file does", () => {
    expect(Object.keys(load({ 'dbs._x.password': 'a' }).dbs)).toEqual(['_x']);
    const { dbs } = viaLoad(Config, '', { sources: [yaml('dbs._x.password: a\ndbs.-y.password: b')] });
    expect(Object.keys(dbs)).toEqual(['_x', '-y']);
    expect(shortProblemsOf(() => viaLoad(Config, '', { sources: [yaml('dbs._x.pasword: a')] }))).toHaveLength(
      1,
    );
  });
});

test("a list that is split inside a URL's password is rejected", () => {
  const parse = (type, text) =>
    withWarnings((options) => viaParse(oneField({ type: types.list(type) }), ['-x', text], options));
  expect(problemsOf(() => parse(String, 'pg://u:Blue,77@h/x'))).toEqual([
    '-x: the password of a URL in it holds the separator; percent-encode that, as in %2C',
  ]);
  expect(problemsOf(() => parse(URL, 'pg://u:Blue,77@h/x')).join()).not.toMatch(/Blue|77/);
  for (const text of ['pg://u:a@h/x,pg://u:b@i/x', '["pg://u:Blue,77@h/x"]'])
    expect(parse(String, text).warnings).toEqual([]);
});
