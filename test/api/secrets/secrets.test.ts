import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { describe, expect, test } from '@jest/globals';
import {
  Command,
  ConfigError,
  EarlyExit,
  explain,
  Flag,
  Group,
  Positional,
  redact,
  Secret,
  toYargs,
  types,
} from 'flagfill';
import { toEnvExample, toJsonSchema, toManPage, toMarkdown } from 'flagfill/docs';
import { configFile, envFile } from 'flagfill/files';
import * as v from 'valibot';
import { oneField } from '../../support/one-field.js';
import {
  everyWay,
  helpOf,
  problemsOf,
  rejectionOf,
  thrownBy,
  viaFill,
  viaLoad,
  viaParse,
  viaRun,
} from '../../support/programs.js';
import { file, relative, scratch } from '../../support/scratch.js';
import { expanding, lastWarnings, parseService } from '../../support/service.js';
import { dotenv, folder, yaml } from '../../support/sources.js';

const MARKER = 'zq9marker';

describe('a secret appears in no output', () => {
  const secret = true;
  const shouting = { name: 'shout', parse: (text) => JSON.parse(text.toUpperCase()) };

  class Db {
    @Flag({ secret, default: `default-${MARKER}` }) password = new Secret('');
  }
  class Config {
    @Flag({ secret, alias: 'p', formerly: 'passphrase' }) password = new Secret(`initial-${MARKER}`);
    @Flag({ secret, type: types.int, max: 5, deprecated: true }) pin?: Secret<number>;
    @Flag({ secret, type: URL }) dsn?: Secret<URL>;
    @Flag({ secret, type: shouting }) custom?: Secret<unknown>;
    @Flag({ secret, type: v.picklist(['a']) }) schema?: Secret<'a'>;
    @Flag({ secret, choices: ['a'] }) choice?: Secret<'a'>;
    @Flag({ secret, type: String, validate: (text) => `${JSON.stringify(text)} is weak` }) checked?: Secret;
    @Flag({ secret }) keys = new Secret<Record<string, string>>({});
    @Flag({ secret, envOnly: true }) token = new Secret('');
    @Flag({ conflicts: 'password' }) anonymous = false;
    @Flag() refuse = false;
    @Group() db = new Db();

    validate() {
      return this.refuse ? `bad pair ${this.password.reveal()} ${this.db.password.reveal()}` : undefined;
    }
  }
  class WithPositional extends Config {
    @Positional({ secret, type: types.int, required: false }) code?: Secret<number>;
  }

  let files = 0;
  const config = (extension, text) => ({
    sources: [configFile({ paths: [file(`${files++}.${extension}`, text)] })],
  });
  const dotenv = (text) => ({ sources: [envFile(file(`${files++}.env`, text))] });
  const fields = [
    'password',
    'passphrase',
    'pin',
    'dsn',
    'custom',
    'schema',
    'choice',
    'checked',
    'keys',
    'token',
  ];

  const ROUTES = [
    ...fields.flatMap((name) => [
      [`--${name} ${MARKER}`],
      [`--${name}=${MARKER}`],
      ['', { env: { [`APP_${name.toUpperCase()}`]: MARKER } }],
      ['', { env: { [`APP_${name.toUpperCase()}_FILE`]: file('secret', MARKER) } }],
      ['', config('yaml', `${name}: ${MARKER}`)],
      ['', dotenv(`APP_${name.toUpperCase()}=${MARKER}`)],
    ]),
    ...[
      '',
      '--refuse',
      `--refuse -p ${MARKER}`,
      `--anonymous -p ${MARKER}`,
      `--keys ${MARKER}=${MARKER}`,
    ].map((line) => [line]),
    ...[`--pasword=${MARKER}`, `--pasword ${MARKER}`, `--unheard ${MARKER}`].map((line) => [line]),
    ['--password other', { env: { APP_PASSWORD: MARKER } }],
    ['', { env: { APP_PASWORD: MARKER } }],
    ['', { env: { APP_PASSWORD_FILE: MARKER } }],
    ['', { env: { APP_PASSWORD: MARKER, APP_PASSWORD_FILE: file('secret', MARKER) } }],
    ...[
      `password: "${MARKER}`,
      `password: *${MARKER}`,
      `password: !${MARKER} a`,
      `password: [${MARKER}]`,
      `password: {${MARKER}}`,
      `password: |${MARKER}`,
      `{password:${MARKER}}`,
      `pasword: ${MARKER}`,
      `password ${MARKER}`,
      `keys: {${MARKER}: a, ${MARKER}: b}`,
    ].map((text) => ['', config('yaml', text)]),
    ...[`{"password": ${MARKER}}`, `{"password": "${MARKER}`, `{"password" "${MARKER}"}`].map((text) => [
      '',
      config('json', text),
    ]),
    ...[`password = ${MARKER}`, `password = "${MARKER}"\n=`].map((text) => ['', config('toml', text)]),
    ...[`APP_PASSWORD ${MARKER}`, `APP_PASSWORD="${MARKER}`, `APP_PASSWORD=${MARKER}#1`].map((text) => [
      '',
      dotenv(text),
    ]),
  ];
  // A host app's own "unknown argument" message would come first for these.
  const STANDALONE = [
    `--password two ${MARKER}`,
    `--password -${MARKER}`,
    `--password --${MARKER}`,
    `--password${MARKER}`,
    `--password:${MARKER}`,
    `-p${MARKER}`,
    `-P${MARKER}`,
    `-pasword ${MARKER}`,
    `--refues ${MARKER}`,
  ];

  /** Everything that a run lets anybody see. */
  function outputsOf(via, target, line, options = {}) {
    const seen = [];
    try {
      const filled = via(target, line, {
        envPrefix: 'App',
        printConfig: true,
        onWarning: (w) => seen.push(w),
        ...options,
      });
      seen.push(filled, filled.db, explain(filled), redact(filled));
    } catch (error) {
      const isYargsRefusal = /^Unknown argument/.test(error.message);
      if (!(error instanceof ConfigError || error instanceof EarlyExit || isYargsRefusal)) throw error;
      seen.push(error, error.stack, JSON.stringify(error));
    }
    return inspect(seen, { depth: null, maxStringLength: null }).toLowerCase();
  }

  test('by any route', () => {
    for (const [line, options] of ROUTES) {
      for (const extra of ['', ' --help', ' --print-config']) {
        expect(outputsOf(viaParse, Config, line + extra, options)).not.toContain(MARKER);
      }
      expect(outputsOf(viaFill, Config, line, options)).not.toContain(MARKER);
    }
    for (const line of STANDALONE) expect(outputsOf(viaParse, Config, line)).not.toContain(MARKER);
    for (const line of [MARKER, `1 ${MARKER}`])
      expect(outputsOf(viaParse, WithPositional, line)).not.toContain(MARKER);
  });

  test('though the same search finds a value that is not secret', () => {
    expect(outputsOf(viaParse, { port: 1 }, `--port ${MARKER}`)).toContain(MARKER);
    expect(outputsOf(viaParse, { host: '' }, `--host ${MARKER}`)).toContain(MARKER);
  });

  test('nor in a document, a definition, or a mistake about its default', () => {
    const documents = [toMarkdown, toManPage, toJsonSchema, toEnvExample].map((write) =>
      write(Config, { envPrefix: 'App' }),
    );
    documents.push(toYargs(oneField({ secret, type: String, default: MARKER })));
    const mistake = thrownBy(() => viaParse(oneField({ secret, type: Number, default: MARKER })));
    expect(mistake.message).toContain('bad default');
    expect(inspect([documents, mistake], { depth: null, maxStringLength: null })).not.toContain(MARKER);
  });

  test('nor as an unknown command', async () => {
    @Command({ subcommands: [{ name: 'sub', load: () => Config }] })
    class Tool extends Config {}
    for (const line of [`--pasword ${MARKER}`, `-p two ${MARKER}`]) {
      expect((await rejectionOf(viaRun(Tool, line, { envPrefix: 'App' }))).message).not.toContain(MARKER);
    }
  });
});

describe.each(everyWay)('NAME_FILE, through %s', (_, via) => {
  const load = (env, line = '') =>
    via(oneField({ secret: true, required: true }, ''), line, { envPrefix: 'App', env }).x.reveal();

  test.each([
    ['a\n', 'a'],
    ['a\r\n', 'a'],
    [' a\n\n', ' a\n'],
    ['\ufeffa\r\nb', 'a\r\nb'],
  ])('%j gives %j', (content, value) => {
    expect(load({ APP_X_FILE: file('token', content) })).toBe(value);
  });

  test('is not opened when a flag wins', () => {
    expect(load({ APP_X_FILE: join(scratch, 'missing') }, '--x flag')).toBe('flag');
  });

  test.each([
    [{ APP_X: 'a', APP_X_FILE: file('one', 'b') }, 'APP_X and APP_X_FILE are both set; keep one'],
    [{ APP_X_FILE: join(scratch, 'missing') }, 'APP_X_FILE: missing: no such file'],
    [{ APP_X_FILE: file('empty', '\n') }, 'APP_X_FILE: the file is empty'],
    [
      { APP_X_FILE: file('large', 'x'.repeat(2 ** 20 + 1)) },
      'APP_X_FILE: large: the file is larger than the limit of 1 MiB',
    ],
    ...(existsSync('/dev/zero')
      ? [[{ APP_X_FILE: '/dev/zero' }, expect.stringContaining('limit of 1 MiB')]]
      : []),
  ])('%p is a problem', (env, message) => {
    expect(relative(problemsOf(() => load(env)))).toEqual([message]);
  });
});

test('envOnly offers no flag, and says where to put the value', () => {
  class Config {
    @Flag({ envOnly: true, env: 'API_KEY', required: true }) key = '';
  }
  expect(viaParse(Config, '', { env: { API_KEY: 'k' } }).key).toBe('k');
  expect(problemsOf(() => viaParse(Config, '--key k'))).toEqual([
    'unknown flag --key; set API_KEY instead',
    'API_KEY is required',
  ]);
});

test('redact is a plain copy that JSON takes, and the instance keeps its values', () => {
  class Db {
    @Flag({ secret: true }) password = new Secret('');
    @Flag({ secret: true, type: String }) unset?: Secret;
  }
  class Config {
    @Flag() id = 1n;
    @Flag() limits = new Map([['a', 1]]);
    @Group() db = new Db();
    @Group({ type: Db, optional: true }) spare?: Db;
    client = { connected: true };
  }
  const config = viaParse(Config, '--db-password p');
  expect(redact(config)).toStrictEqual({
    id: '1',
    limits: { a: 1 },
    db: { password: '[redacted]', unset: undefined },
  });
  expect(redact(config.db).password).toBe('[redacted]');
  expect(config.db.password.reveal()).toBe('p');
  expect(inspect(config.db)).toMatch(/^Db \{ password: \[redacted\]/);
});

describe('a password in a URL', () => {
  const URL_TEXT = `postgres://u:${MARKER}@h/db`;
  class Config {
    @Flag() text = URL_TEXT;
    @Flag() url = new URL(URL_TEXT);
    @Flag() all = [URL_TEXT];
    @Flag() byName = { main: URL_TEXT } as Record<string, string>;
    @Flag({ validate: (text) => `${text} is down` }) checked = '';
    @Flag() port = 1;
  }

  test('is masked in every output, and the rest of the URL is not', () => {
    const options = { envPrefix: 'App', printConfig: true };
    const config = viaParse(Config, '', options);
    const outputs = [
      explain(config),
      redact(config),
      ...[toMarkdown, toJsonSchema, toEnvExample, toYargs].map((write) => write(Config, options)),
      ...['--print-config', `--port ${URL_TEXT}`, `--checked ${URL_TEXT}`, URL_TEXT].map((line) =>
        thrownBy(() => viaParse(Config, line, options)),
      ),
      helpOf(Config),
    ].map((output) => inspect(output, { depth: null, maxStringLength: null }));
    for (const output of outputs) expect(output).toContain('postgres://u:[redacted]@h/db');
    expect(outputs.join() + toManPage(Config)).not.toContain(MARKER);
    expect([config.text, config.url.password]).toEqual([URL_TEXT, MARKER]);
  });

  test.each([
    ['redis://:pw@h', 'redis://:[redacted]@h'],
    ['x://me@corp:p@ss@h/a', 'x://me@corp:[redacted]@h/a'],
    ['x://u:p/w@h/@scope', 'x://u:[redacted]@h/@scope'],
    ['a://u:1@h,b://v:2@i', 'a://u:[redacted]@h,b://v:[redacted]@i'],
    ['jdbc:mysql://h/db?user=u&password=pw&ssl=1', 'jdbc:mysql://h/db?user=u&password=[redacted]&ssl=1'],
    ['http://h:8080/@me', 'http://h:8080/@me'],
    ['ssh://git@h:22/a', 'ssh://git@h:22/a'],
    ['http://[::1]:80/a@b', 'http://[::1]:80/a@b'],
  ])('%s shows as %s', (text, shown) => {
    expect(redact(viaParse({ text }))).toEqual({ text: shown });
  });

  test.each([`me:${MARKER}@db:5432`, `http://u:a ${MARKER}@h:x`, `http://u:${MARKER.repeat(20)}@h:x`])(
    'is masked where %s is refused',
    (text) => {
      expect(problemsOf(() => viaParse(Config, ['--url', text]))).toEqual([
        expect.stringContaining(':[redacted]@'),
      ]);
    },
  );
});

describe('secrets in items, maps and other commands', () => {
  const shown = (config) => inspect([config, explain(config), redact(config), lastWarnings], { depth: null });

  test('travel through JSON, to the fields that they reach and no others', () => {
    const config = parseService([dotenv('APP_UPS_0={"host":"${APP_TOKEN}","port":2}')], {
      APP_TOKEN: 'hunter2',
    });
    expect([config.ups[0].host, redact(config).ups[0].port]).toEqual(['hunter2', 2]);
    expect(shown(config)).not.toContain('hunter2');
    const other = parseService(
      [dotenv('APP_UPS=[{"password":"${PW}","host":"${H}"}]\nAPP_NOTE=${PW}\nAPP_TAGS=${H}')],
      { PW: 'hunter2', H: 'db1' },
    );
    expect(redact(other)).toMatchObject({ note: '[redacted]', tags: ['db1'] });
  });

  test("include a sibling command's", async () => {
    let seen;
    @Command()
    class Login {
      @Flag({ secret: true }) token = new Secret('');
      run() {}
    }
    @Command()
    class Send {
      @Flag() note = '';
      run = () => void (seen = redact(this));
    }
    @Command({ subcommands: [Login, Send] })
    class Tool {}
    await viaRun(Tool, 'send', {
      envPrefix: 'App',
      env: { APP_TOKEN: 'x' },
      sources: [expanding('send: {note: "${APP_TOKEN}"}')],
    });
    expect(seen).toEqual({ note: '[redacted]' });
  });

  test('include the keys of a secret map', () => {
    for (const [sources, env, line] of [
      [(port) => [yaml(`tenants: {hunter2: {port: ${port}}}`)], () => ({}), () => ''],
      [(port) => [folder({ 'tenants.hunter2.port': port })], () => ({}), () => ''],
      [() => [], (port) => ({ APP_TENANTS_HUNTER2_PORT: port, APP_TENANTS_HUNTER2_NOPE: '1' }), () => ''],
      [() => [], () => ({}), (port) => `--tenants.hunter2.port ${port}`],
    ]) {
      const config = parseService(sources('2'), env('2'), line('2'));
      expect(config.tenants.reveal().hunter2.port).toBe(2);
      const problems = problemsOf(() => parseService(sources('x'), env('x'), line('x')));
      expect(shown(config) + problems).not.toMatch(/hunter2/i);
    }
  });

  test('a short one is not told by a mask inside a longer word', () => {
    class Pin {
      @Flag({ secret: true }) pin = new Secret(0);
      validate = () => `use 1024, not ${this.pin.reveal()}`;
    }
    expect(problemsOf(() => viaLoad(Pin))).toEqual(['use 1024, not [redacted]']);
  });

  test("an escape character in a variable's name does not reach the terminal", () => {
    expect(problemsOf(() => parseService([], { 'APP_DBS_A\x1b[2J_PORT': 'x' }))[0]).toMatch(
      /^APP_DBS_A\\u001b\[2J_PORT: /,
    );
  });
});
