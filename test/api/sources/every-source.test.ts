// Seeded property tests across all sources: one tree gives one object, and a secret shows nowhere.
import { inspect } from 'node:util';
import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { ConfigError, dataSource, explain, Flag, redact, Secret, types } from 'flagfill';
import { stringify as toToml } from 'smol-toml';
import { stringify as toYaml } from 'yaml';
import { read } from '../../support/one-field.js';
import { thrownBy, viaFill, viaLoad, viaParse } from '../../support/programs.js';
import { dotenv, folder, inFile, yaml } from '../../support/sources.js';
import { Deployment } from '../../support/trees.js';

const plain = { noNullPrototype: true };
const record = (model, requiredKeys = Object.keys(model)) => fc.record(model, { requiredKeys, ...plain });
// An empty file is no secret's value, a folder drops a last newline, and text in braces is JSON.
const text = fc.constantFrom(
  'a',
  'b c',
  '1.10',
  'null',
  'true',
  '-x',
  'a${B}',
  'é',
  'k=v',
  '0644',
  '"q"',
  '#x',
  'a,b',
);
const mapOf = (value) =>
  fc.dictionary(fc.stringMatching(/^k[a-z0-9]{0,2}$/), value, { minKeys: 1, maxKeys: 2, ...plain });

const store = fc.oneof(
  fc.constant('disk'),
  record({ type: fc.constant('disk'), path: text, retries: fc.integer() }, ['type']),
  record({ type: fc.constant('s3'), bucket: text, accessKey: text }, ['type', 'bucket']),
);
const build = fc.oneof(text, record({ context: text, target: text, args: mapOf(text) }, ['target']));
const route = (depth) =>
  record(
    {
      receiver: text,
      archive: store,
      ...(depth > 0 && { routes: fc.array(route(depth - 1), { minLength: 1, maxLength: 2 }) }),
    },
    ['receiver'],
  );
const service = record({ build, environment: mapOf(text), dependsOn: mapOf(record({ condition: text })) }, [
  'build',
]);
const tree = record(
  { store, build, services: mapOf(service), routes: fc.array(route(2), { minLength: 1, maxLength: 2 }) },
  [],
);

const PLAIN_MAPS = ['args', 'environment'];

/** Each value of a tree, with its keys. A map of plain values stays whole, as a variable cannot address its entries. */
function leavesOf(value, keys = []) {
  if (typeof value !== 'object') return [[keys, String(value)]];
  if (PLAIN_MAPS.includes(keys.at(-1))) return [[keys, JSON.stringify(value)]];
  return Object.entries(value).flatMap(([key, inner]) => leavesOf(inner, [...keys, key]));
}

/** The same tree, with its maps of plain values written as lists. */
const withLists = (content) =>
  JSON.parse(JSON.stringify(content), (key, value) =>
    PLAIN_MAPS.includes(key) ? Object.entries(value).map((pair) => pair.join('=')) : value,
  );

const kebab = (keys) => keys.join('.').replace(/[A-Z]/g, '-$&').toLowerCase();
const variable = (keys) => kebab(keys).replace(/[.-]/g, '_').toUpperCase();

test('a random tree gives the same object from every source', () => {
  const property = fc.property(tree, fc.boolean(), (content, deepMerge) => {
    const options = { envPrefix: '', deepMerge };
    const from = (...sources) => viaLoad(Deployment, '', { ...options, sources });
    const leaves = leavesOf(content);
    const named = (nameOf) => Object.fromEntries(leaves.map(([keys, value]) => [nameOf(keys), value]));
    const flags = leaves.map(([keys, value]) => `--${kebab(keys)}=${value}`);
    const wholes = Object.entries(content).map(([key, value]) => [
      variable([key]),
      typeof value === 'string' ? value : JSON.stringify(value),
    ]);
    const [first, ...others] = [
      from(inFile('t.json', JSON.stringify(content))),
      from(yaml(toYaml(content))),
      from(yaml(toYaml(withLists(content)))),
      from(inFile('t.toml', toToml(content))),
      from(dataSource('data', content)),
      from(dataSource('variables', named(variable))),
      from(folder(named((keys) => keys.join('.')))),
      from(folder(named(variable))),
      from(
        dotenv(leaves.map(([keys, value]) => `${variable(keys)}='${value}'`).join('\n'), { expand: false }),
      ),
      viaLoad(Deployment, '', { ...options, env: named(variable) }),
      viaLoad(Deployment, '', { ...options, env: Object.fromEntries(wholes) }),
      viaParse(Deployment, flags, options),
      viaFill(Deployment, flags, options),
    ];
    for (const other of others) expect(other).toStrictEqual(first);
    // Laid over itself, it stays the same.
    expect(from(yaml(toYaml(content)), dataSource('below', content))).toStrictEqual(first);
    expect(redact(first).routes).toHaveLength(content.routes?.length ?? 0);
  });
  fc.assert(property, { seed: 20261221, numRuns: 30 });
});

class Db {
  @Flag() host = '';
  @Flag() port = 1;
  @Flag({ secret: true }) password = new Secret('');
  @Flag() labels: Record<string, string> = {};
}
class Config {
  @Flag({ secret: true }) token = new Secret('');
  @Flag() note = '';
  @Flag() port = 1;
  @Flag() tags: string[] = [];
  @Flag({ type: types.json() }) extra?: unknown;
  @Flag({ type: types.list(Db) }) ups: Db[] = [];
  @Flag({ type: types.record(Db) }) dbs: Record<string, Db> = {};
  @Flag() refuse = false;

  validate() {
    return this.refuse ? `bad ${this.token} ${this.note} ${this.ups[0]?.password}` : undefined;
  }
}

/** The ways for `${S}` to be a secret: each gives variables and sources. */
const SECRETS = [
  (secret) => ({ name: 'APP_TOKEN', env: { APP_TOKEN: secret }, sources: [] }),
  (secret) => ({ name: 'APP_TOKEN', env: {}, sources: [dotenv(`APP_TOKEN='${secret}'`)] }),
  (secret) => ({ name: 'APP_DBS_K_PASSWORD', env: { APP_DBS_K_PASSWORD: secret }, sources: [] }),
  (secret) => ({ name: 'S', env: { S: secret }, sources: [dotenv('APP_TOKEN=${S}')] }),
  (secret) => ({
    name: 'T',
    env: { S: secret },
    sources: [dotenv('T=<${S}>'), yaml('token: ${S}', { expand: true })],
  }),
  (secret) => ({ name: 'S', env: { S: secret }, sources: [dotenv('APP_DBS_K={"password":"${S}"}')] }),
];
/** The places that it may then be put into. */
const USES = [
  ...[
    'note: "@"',
    'port: "@"',
    'tags: ["@"]',
    'tags: "a,@"',
    'extra: {a: ["@"]}',
    'ups: [{host: "@"}]',
    'ups: [{port: "@"}]',
  ],
  ...['ups: [{labels: ["a=@"]}]', 'ups: "@"', 'ups.0.host: "@"', `ups: '[{"host":"@"}]'`],
].map(
  (line) => (reference) =>
    yaml(
      line.replace('@', () => reference),
      { expand: true },
    ),
);
for (const line of [
  'NOTE=@',
  'PORT=@',
  'EXTRA={"@":1}',
  'UPS_0_HOST=@',
  'UPS=[{"port":"@"}]',
  'UPS_0={"labels":{"@":"a"}}',
]) {
  USES.push((reference) => dotenv(`APP_${line.replace('@', () => reference)}`));
}

test("a secret's text is in no output, wherever it is expanded", () => {
  const around = fc.constantFrom('', ' ', ',', '=', 'x', '/', ':');
  const secrets = fc.tuple(around, around).map(([before, after]) => `p${before}zq9marker${after}q`);
  let filled = 0;
  const property = fc.property(
    secrets,
    fc.constantFrom(...SECRETS),
    fc.constantFrom(...USES),
    fc.constantFrom('', '--refuse', '--print-config'),
    (secret, declare, use, line) => {
      const { name, env, sources } = declare(secret);
      const seen = [];
      const options = { envPrefix: 'App', env, sources: [use(`\${${name}}`), ...sources], printConfig: true };
      try {
        const config = viaParse(Config, line, { ...options, onWarning: (warning) => seen.push(warning) });
        seen.push(config, explain(config), redact(config));
        if (JSON.stringify(config).includes('zq9marker')) filled++;
      } catch (error) {
        seen.push(error);
      }
      expect(inspect(seen, { depth: null, maxStringLength: null })).not.toContain('zq9marker');
    },
  );
  fc.assert(property, { seed: 20261221, numRuns: 300 });
  expect(filled).toBeGreaterThan(30);
});

test('the JSON reader accepts and gives what JSON.parse does', () => {
  const values = fc
    .jsonValue({ maxDepth: 3, stringUnit: 'binary' })
    .filter((value) => !/\d{16}/.test(JSON.stringify(value)));
  const valid = fc
    .tuple(values, fc.constantFrom(0, 2, '\t'))
    .map(([value, indent]) => JSON.stringify(value, null, indent));
  fc.assert(
    fc.property(valid, (json) => expect(read(types.json(), json)).toEqual(JSON.parse(json))),
    { seed: 20261221, numRuns: 200 },
  );

  // Of these pieces no comment can be made, and no line break inside quotes, which stored files may have.
  const pieces = fc.constantFrom(...'{}[]:,"\\ -+.e0', '1', 'true', 'null', 'u00e9', '"a"', "'");
  const anyText = fc.array(pieces, { minLength: 1, maxLength: 7 }).map((parts) => parts.join(''));
  const property = fc.property(anyText, (json) => {
    fc.pre(!/,\s*[\]}]/.test(json));
    try {
      JSON.parse(json);
    } catch {
      return expect(thrownBy(() => read(types.json(), json))).toBeInstanceOf(ConfigError);
    }
    expect(read(types.json(), json)).toEqual(JSON.parse(json));
  });
  fc.assert(property, { seed: 20261221, numRuns: 500 });
});
