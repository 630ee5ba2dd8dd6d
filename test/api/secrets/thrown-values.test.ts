import { inspect } from 'node:util';
import { expect, test } from '@jest/globals';
import { command, CommandError, Flag, load, reveal, run, Secret } from 'flagfill';
import yargs from 'yargs';

const env = { APP_TOKEN: 'hunter2' };

function thrownBy(work) {
  return Promise.resolve()
    .then(work)
    .then(
      () => 'nothing',
      (error) => error,
    );
}

function failWith(makeError, options = {}) {
  class Tool {
    @Flag({ secret: true }) token = new Secret('');
    run() {
      throw makeError(this);
    }
  }
  return thrownBy(() => run(Tool, { args: [], env, envPrefix: 'App', exit: false, ...options }));
}

test("an object that an error refers to is hidden, and the program's data keeps its values", async () => {
  let tool;
  const error = await failWith((self) =>
    Object.assign(new Error('failed'), { config: (tool = reveal(self)), status: 401 }),
  );
  expect(Object.keys(error)).toEqual(['status']);
  expect(error.config).toBe(tool);
  expect(tool.token).toBe('hunter2');
});

const errorWith = (properties) => Object.assign(new Error('failed'), properties);

test.each([
  ['headers', (token) => errorWith({ headers: new Headers({ authorization: token }) })],
  ['a query', (token) => errorWith({ request: { query: new URLSearchParams({ token }) } })],
  ['a promise', (token) => errorWith({ pending: Promise.resolve(token) })],
  ['a key', (token) => errorWith({ sessions: { [token]: 1 } })],
  ['a property with a symbol as its key', (token) => errorWith({ [Symbol('key')]: token })],
  ['a frozen error', (token) => Object.freeze(errorWith({ headers: new Headers({ token }) }))],
  ['a cause that is not an error', (token) => new Error('failed', { cause: new Headers({ token }) })],
  ['a sealed error', (token) => Object.seal(errorWith({ token }))],
  [
    'a property that cannot be changed',
    (token) => Object.defineProperty(errorWith({}), 'a', { value: token, enumerable: true }),
  ],
  ["a property's name", (token) => errorWith({ [token]: 1 })],
  [
    'a cyclic Set',
    (token) => {
      const set = new Set(['failed', token]);
      return set.add(set);
    },
  ],
  [
    'a cyclic Map',
    (token) => {
      const map = new Map([['failed', token]]);
      return map.set('self', map);
    },
  ],
  ['a thrown RegExp', (token) => new RegExp(`failed|${token}`)],
  ['a thrown symbol', (token) => Symbol(`failed ${token}`)],
  ['a custom inspect function', (token) => ({ [inspect.custom]: () => `failed ${token}` })],
])('a secret in %s is not printed', async (_, makeError) => {
  const printed = inspect(await failWith(({ token }) => makeError(token.reveal())), { depth: 5 });
  expect(printed).toContain('failed');
  expect(printed).not.toContain('hunter2');
});

test('a thrown value without a secret is passed on as it is', async () => {
  const value = { status: 401, self: null };
  value.self = value;
  expect(await failWith(() => value)).toBe(value);
});

test.each([
  ['a property', (bytes) => errorWith({ body: bytes })],
  ['a cause', (bytes) => new Error('failed', { cause: bytes })],
  ['a thrown list', (bytes) => ['failed', { bytes }]],
])('a Buffer that holds a secret is not printed as %s', async (_, makeError) => {
  const printed = async (text) => inspect(await failWith(() => makeError(Buffer.from(text))));
  expect(await printed('hunter1')).toContain('68 75 6e');
  expect(await printed('hunter2')).toMatch(/^(?![^]*(68 75 6e|hunter2))[^]*failed/);
});

test('a large or cyclic value without a secret is passed on as it is', async () => {
  const set = new Set();
  for (const value of [set.add(set), errorWith({ rows: new Array(3_000_000).fill(1) })])
    expect((await failWith(() => value)) === value).toBe(true);
});

test('a circular value is masked', async () => {
  const error = await failWith(({ token }) => {
    const value = { token: token.reveal(), cause: null };
    return (value.cause = value);
  });
  expect(inspect(error)).not.toContain('hunter2');
});

test('secrets that overlap are masked together', async () => {
  class Tool {
    @Flag({ secret: true }) keys = new Secret(['abcdef', 'defghijk']);
    run() {
      throw 'got abcdefghijk and abcdef';
    }
  }
  expect(await thrownBy(() => run(Tool, { args: [], exit: false }))).toBe('got [redacted] and [redacted]');
});

test("a CommandError that repeats a field's URL does not show its password", async () => {
  class Tool {
    @Flag({ type: URL }) url!: URL;
    run() {
      throw new CommandError(`cannot reach ${this.url}`);
    }
  }
  const args = ['--url', 'postgres://me:hunter2@db/x'];
  for (const work of [
    () => run(Tool, { args, exit: false }),
    () =>
      yargs(['tool', ...args])
        .command(command(Tool))
        .fail(false)
        .parse(),
  ])
    expect((await thrownBy(work)).message).toBe('cannot reach postgres://me:[redacted]@db/x');
});

test('an error from a validate method or an ask function is masked', async () => {
  class Config {
    @Flag({ secret: true }) token = new Secret('');
    validate() {
      throw new TypeError(`bad ${this.token.reveal()}`);
    }
  }
  class Tool {
    @Flag({ secret: true }) token = new Secret('');
    @Flag({ type: String, required: true, prompt: true }) user!: string;
    run() {}
  }
  const ask = () => Promise.reject(new Error('bad hunter2'));
  for (const work of [
    () => load(Config, { env, envPrefix: 'App' }),
    () => run(Tool, { args: [], env, envPrefix: 'App', exit: false, ask }),
  ])
    expect(inspect(await thrownBy(work))).toMatch(/^(?![^]*hunter2)[^]*bad \[redacted\]/);
});

test('under exit: false, onError is called before the error is thrown', async () => {
  const seen = [];
  const error = await failWith(() => new CommandError('no'), { onError: (each) => seen.push(each) });
  expect(seen).toEqual([error]);
});
