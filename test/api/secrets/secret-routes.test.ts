// A known secret is given in each way, and repeated by each part of a program, alone and two at a time.
import { inspect } from 'node:util';
import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import {
  Command,
  CommandError,
  dataSource,
  DefinitionError,
  fill,
  Flag,
  Secret,
  sourceFrom,
  toYargs,
  types,
} from 'flagfill';
import { toEnvExample, toJsonSchema, toManPage, toMarkdown } from 'flagfill/docs';
import { configFile } from 'flagfill/files';
import { oneField } from '../../support/one-field.js';
import {
  helpOf,
  hostApp,
  messagesOf,
  problemsOf,
  rejectionOf,
  thrownBy,
  viaParse,
  viaRun,
} from '../../support/programs.js';
import { file } from '../../support/scratch.js';

const LEAKS = {
  'a CommandError': (secret) => ({ run: () => Promise.reject(new CommandError(`refused ${secret}`)) }),
  'an error and its cause': (secret) => ({
    run: () => Promise.reject(new Error(secret, { cause: new TypeError(secret) })),
  }),
  'a late next()': (secret) => ({
    run: () => Promise.reject(new CommandError(secret)),
    aroundRun: (next) => Promise.resolve([next()]).then(([rest]) => rest),
  }),
  validate: (secret) => ({ validate: () => `${'x'.repeat(490)} ${secret}` }),
  'a dataSource': (secret) => ({
    sources: [dataSource('vault', () => raise(`${'x'.repeat(190)} ${secret}`))],
  }),
  'a missing file': (secret) => ({
    sources: [sourceFrom(Base, 'note', () => configFile({ paths: [`${secret}.yaml`], required: true }))],
  }),
  'a file that is read': (secret) => ({
    sources: [sourceFrom(Base, 'note', () => configFile({ paths: [file(`${secret}.yaml`, 'level: 2')] }))],
    words: ['--print-config'],
  }),
  'a warning': (secret) => ({ sources: [dataSource('d', { [secret]: 1 }, { unknownKeys: 'warn' })] }),
  'another flag': (secret) => ({ words: ['--level', secret] }),
  check: (secret) => ({ configure: (app) => app.check(() => `bad ${secret}`) }),
  middleware: (secret) => ({ configure: (app) => app.middleware(() => raise(secret)) }),
};
const WAYS = {
  flag: (secret) => ({ words: [`--token=${secret}`] }),
  variable: (secret) => ({ env: { APP_TOKEN: secret } }),
  'a variable that loses': (secret) => ({ words: ['--token=other'], env: { APP_TOKEN: secret } }),
  'a file': (secret) => ({ env: { APP_TOKEN_FILE: file('token.txt', secret) } }),
  'an item': (secret) => ({ sources: [dataSource('items', { logins: [{ password: secret }] })] }),
};

function raise(message) {
  throw new Error(message);
}

class Login {
  @Flag({ secret: true }) password = new Secret('');
}
class Base {
  @Flag({ secret: true }) token = new Secret('');
  @Flag({ type: types.list(Login) }) logins: Login[] = [];
  @Flag() note = '';
  @Flag() level = 1;
}

/** All that a run prints or throws. */
async function outputsOf(parts) {
  const all = (key) => parts.flatMap((part) => part[key] ?? []);
  const { run = () => {}, aroundRun, validate, env } = Object.assign({}, ...parts);
  @Command()
  class Go {
    run = run;
  }
  @Command({ subcommands: [Go] })
  class Tool extends Base {
    aroundRun = aroundRun;
    validate = validate;
  }
  const seen = [];
  await viaRun(Tool, ['go', ...all('words')], {
    envPrefix: 'App',
    env: env ?? {},
    printConfig: true,
    sources: all('sources'),
    configure: (app) => all('configure').forEach((each) => each(app)),
    onWarning: (warning) => seen.push(warning),
  }).catch((error) => {
    if (error instanceof DefinitionError) throw error;
    seen.push({ ...error }, error.message, error.stack, error.cause?.message, error.cause?.stack);
  });
  return inspect(seen, { depth: null, maxStringLength: null });
}

const SECRET = 'Zq9xk-7Lm2-Wv81-Pd55';

test.each(Object.keys(LEAKS))('%s repeats a text that is no secret, and masks one that is', async (name) => {
  expect(await outputsOf([LEAKS[name](SECRET)])).toContain(SECRET.slice(0, 8));
  for (const way of Object.values(WAYS))
    expect(await outputsOf([way(SECRET), LEAKS[name](SECRET)])).not.toContain(SECRET.slice(0, 5));
});

test('no two routes together show a random secret', async () => {
  const aSecret = fc.stringMatching(/^Zq9xk[\w$&+.-]{3,90}$/, { size: 'large' });
  const twoLeaks = fc.shuffledSubarray(Object.keys(LEAKS), { minLength: 2, maxLength: 2 });
  const property = fc.asyncProperty(
    aSecret,
    fc.constantFrom(...Object.keys(WAYS)),
    twoLeaks,
    async (secret, way, leaks) => {
      expect(await outputsOf([WAYS[way](secret), ...leaks.map((name) => LEAKS[name](secret))])).not.toContain(
        'Zq9xk',
      );
    },
  );
  await fc.assert(property, { seed: 20261225, numRuns: 300 });
});

test.each([
  ['choices', (app) => app.choices('token', ['a'])],
  ['coerce', (app) => app.coerce('token', (token) => raise(`bad ${token}`))],
  ['check', (app) => app.check(({ token }) => raise(`bad ${token.reveal()}`))],
])("yargs' %s does not repeat a secret, under parse or in a host app", (_, configure) => {
  const host = () => configure(fill(hostApp(['--token', SECRET]), new Base())).parseSync();
  for (const action of [() => viaParse(Base, ['--token', SECRET], { configure }), host]) {
    const { message, stack } = thrownBy(action);
    expect(message + stack).not.toContain(SECRET);
  }
  expect(problemsOf(() => viaParse(Base, ['--token', SECRET], { configure }))).toEqual([
    expect.stringContaining('[redacted]'),
  ]);
});

test.each([false, true])(
  'a secret that stands apart from its flag before a command is not repeated, lazy %p',
  async (isLazy) => {
    @Command({ name: 'login' })
    class LoginCommand extends Base {
      run() {}
    }
    @Command({ subcommands: [isLazy ? { name: 'login', load: () => LoginCommand } : LoginCommand] })
    class Tool {}
    for (const start of isLazy ? ['--token='] : ['--token=', '--token two', '--token=two'])
      expect(messagesOf(await rejectionOf(viaRun(Tool, `${start} ${SECRET} login`))).join()).not.toContain(
        SECRET,
      );
  },
);

test("a secret's choices are listed nowhere", () => {
  const One = oneField({ secret: true, choices: [SECRET, 'other'] });
  const shown = [
    helpOf(One),
    problemsOf(() => viaParse(One, `-x ${SECRET.slice(1)}`)),
    ...[toMarkdown, toManPage, toJsonSchema, toEnvExample, toYargs].map((write) =>
      write(One, { envPrefix: 'App' }),
    ),
  ];
  fill(hostApp(), new One()).showHelp((help) => shown.push(help));
  expect(JSON.stringify(shown)).not.toContain(SECRET.slice(1));
  expect(viaParse(One, '-x OTHER').x.reveal()).toBe('other');
});
