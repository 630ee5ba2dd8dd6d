import { inspect } from 'node:util';
import { describe, expect, test } from '@jest/globals';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { ConfigError, dataSource, DefinitionError, explain, Flag, redact, Secret, types } from 'flagfill';
import { toEnvExample, toJsonSchema, toManPage, toMarkdown } from 'flagfill/docs';
import { oneField } from '../../support/one-field.js';
import { helpOf, outputOf, thrownBy, viaFill, viaLoad, viaParse } from '../../support/programs.js';
import { dotenv, folder, inFile, shortProblemsOf, yaml } from '../../support/sources.js';
import { Build, Dependency, Deployment, Disk, made, Route, S3, store } from '../../support/trees.js';

const quiet = { envPrefix: 'App', onWarning: () => undefined };
const load = (sources, env = {}, options = {}) =>
  viaLoad(Deployment, '', { ...quiet, env, sources, ...options });
const deep = (sources, env = {}) => load(sources, env, { deepMerge: true });
const rowsOf = (config) =>
  Object.fromEntries(explain(config).map(({ path, value, source }) => [path, `${value} ${source.kind}`]));

describe('deepMerge', () => {
  const base = () =>
    yaml('tags: [a]\nlabels: {a: 1, b: 1}\nservices:\n  web: {build: {context: w, args: {x: 1}}}\n  db:');
  const overlay = () =>
    yaml('tags: [b]\nlabels: [b=2]\nservices:\n  web: {build: {target: t, args: {y: 2}}}');

  test('lays maps and objects over each other and over the default, and replaces lists', () => {
    expect(deep([overlay(), base()], { APP_SERVICES_DB_ENVIRONMENT: 'A=1' })).toMatchObject({
      tags: ['b'],
      labels: { base: '1', a: '1', b: '2' },
      services: {
        web: { build: { context: 'w', target: 't', args: { x: '1', y: '2' } } },
        db: { environment: { A: '1' } },
      },
    });
  });

  test('is on by default, and a field has the last word', () => {
    expect(load([overlay(), base()]).labels).toEqual({ base: '1', a: '1', b: '2' });
    const x = (deepMerge, options) => viaParse(oneField({ deepMerge }, { a: '1' }), '--x b=2', options).x;
    expect([x(true, {}), x(false, { deepMerge: true })]).toEqual([{ a: '1', b: '2' }, { b: '2' }]);
  });

  test('converts only what wins, and reaches into JSON data', () => {
    const from = (type, ...texts) =>
      viaLoad(oneField({ type, deepMerge: true }), '', { sources: texts.map((text) => yaml(text)) }).x;
    expect(from(types.record(Number), 'x: {a: 1}', 'x: {a: junk, b: 2}')).toEqual({ a: 1, b: 2 });
    for (const type of [types.json(), types.record(types.json())]) {
      expect(from(type, 'x: {a: {b: [1]}}', 'x: {a: {b: [2], c: 3}}')).toEqual({ a: { b: [1], c: 3 } });
    }
  });

  test('explain has the source of each field', () => {
    const rows = rowsOf(deep([dataSource('top', { services: { web: { build: { target: 't' } } } }), base()]));
    expect([rows['services.web.build.context'], rows['services.web.build.target']]).toEqual([
      'w file',
      't data',
    ]);
  });
});

describe('a class that holds itself', () => {
  const nested = (depth) => `${'routes.0.'.repeat(depth)}receiver`;

  test('has problems with their path and line', () => {
    expect(shortProblemsOf(() => load([yaml('routes:\n- routes:\n  - {}\n  - reciever: a')]))).toEqual([
      'c.yaml:4: unknown key "routes.0.routes.1.reciever"; did you mean receiver?',
    ]);
  });

  test.each([70, 200, 20_000])('an address %d deep is refused at once', (depth) => {
    const variable = `APP_${nested(depth).replaceAll('.', '_').toUpperCase()}`;
    for (const action of [
      () => viaParse(Deployment, `--${nested(depth)}=a`),
      () => viaFill(Deployment, `--${nested(Math.min(depth, 200))}=a`),
      () => load([], { [variable]: 'a' }),
    ]) {
      expect(shortProblemsOf(action)).toEqual([
        expect.stringContaining('nests deeper than the limit of 64 levels'),
      ]);
    }
  });

  test('a type that holds itself with no class between is a mistake', () => {
    const endless = types.list(() => endless);
    expect(() => viaLoad(oneField({ type: endless }))).toThrow(DefinitionError);
  });
});

describe.each([viaParse, viaFill])('flags, through %p', (via) => {
  test.each([
    ['--build web', { build: made(Build, { context: 'web' }) }],
    ['--build web --build.target t', { build: made(Build, { context: 'web', target: 't' }) }],
    ['--build.args.A=1', { build: made(Build, { args: { A: '1' } }) }],
    ['--build {"target":"t"}', { build: made(Build, { target: 't' }) }],
    ['--store disk --store.retries 1', { store: made(Disk, { retries: 1 }) }],
    ['--store.path /x', { store: made(Disk, { path: '/x' }) }],
    ['--store.bucket b --store.type s3', { store: made(S3, { bucket: 'b' }) }],
    [
      '--routes.0.routes.0.archive disk',
      { routes: [made(Route, { routes: [made(Route, { archive: new Disk() })] })] },
    ],
    ['--labels ["a=1,2"]', { labels: { base: '1', a: '1,2' } }],
  ])('%s', (line, expected) => {
    expect(via(Deployment, line)).toStrictEqual(made(Deployment, expected));
  });

  test.each([
    ['--build a?', '--build: expected a valid build, got "a?"; write a folder'],
    ['--store s4', '--store: store.type: expected one of s3, disk, got "s4"'],
    ['--store s3', '--store: store.bucket is required'],
    ['--store.bucket b', '--store.bucket: it is a setting of s3 (S3), not of disk (Disk)'],
    [
      '--routes.0.archive.path p',
      '--routes.0.archive.path: routes.0.archive.type is required; it is one of s3, disk',
    ],
  ])('%s is a problem', (line, message) => {
    expect(shortProblemsOf(() => via(Deployment, line))).toEqual([message]);
  });
});

describe('a class with a short form', () => {
  test('takes addresses and overlays on top of text, and text replaces a section', () => {
    const expected = made(Build, { context: 'web', target: 't' });
    expect(load([yaml('build: web')], { APP_BUILD_TARGET: 't' }).build).toStrictEqual(expected);
    expect(deep([yaml('build: {target: t}'), yaml('build: web')]).build).toStrictEqual(expected);
    expect(deep([yaml('build: web'), yaml('build: {target: t}')]).build.target).toBe('');
    expect(load([dataSource('test', { build: expected })]).build).toStrictEqual(expected);
  });

  test('may be an item, and a default', () => {
    const { x } = viaLoad(oneField({ type: types.list(Build) }), '', {
      sources: [yaml('x: [a, {context: b}]')],
    });
    expect(x).toStrictEqual(viaParse(oneField({ type: types.list(Build) }), '--x a,b').x);
    expect(viaParse(oneField({ type: Build, default: 'd' }), '--x.target t').x).toEqual(
      made(Build, { context: 'd', target: 't' }),
    );
  });

  test('keeps a secret that its text holds', () => {
    class Dsn {
      @Flag() user = '';
      @Flag({ secret: true }) password = new Secret('');
      static parse(text) {
        const [user, password] = text.split(':');
        if (!password) throw new Error(`no colon in ${text}`);
        return made(Dsn, { user, password });
      }
      toString = () => `${this.user}:${this.password}`;
    }
    const config = viaParse(oneField({ type: Dsn }), '--x me:hunter2');
    const outputs = [
      config,
      explain(config),
      redact(config),
      helpOf(oneField({ type: Dsn, default: 'me:hunter2' })),
    ];
    outputs.push(shortProblemsOf(() => viaParse(oneField({ type: Dsn }), '--x hunter2')));
    expect(redact(config)).toEqual({ x: { user: 'me', password: '[redacted]' } });
    expect(inspect(outputs, { depth: null })).not.toContain('hunter2');
  });
});

describe('a map written as a list', () => {
  test('has key=value, and in a map of objects lone keys', () => {
    const { web } = load([
      yaml('services:\n  web:\n    environment: [A=1, "B=x=y, z"]\n    dependsOn: [db]'),
    ]).services;
    expect([web.environment, web.dependsOn]).toStrictEqual([
      { A: '1', B: 'x=y, z' },
      { db: new Dependency() },
    ]);
    expect(Object.keys(load([], { APP_SERVICES_WEB_DEPENDS_ON: 'db,cache' }).services.web.dependsOn)).toEqual(
      ['db', 'cache'],
    );
  });

  test.each([
    ['labels: [a]', 'c.yaml:1: labels: expected key=value, got "a"'],
    ['labels:\n- a=1\n- a=2', 'c.yaml:1: labels: duplicate key "a" on line 3; keep one'],
    ['labels: [{a: 1}]', 'c.yaml:1: labels: expected a map, or a list of key=value; an item is a map'],
  ])('%j is a problem', (text, message) => {
    expect(shortProblemsOf(() => load([yaml(text)]))).toEqual([message]);
  });
});

describe('a variant', () => {
  const disk = () => yaml('store: {type: disk, path: /d, retries: 9}');

  test.each([load, deep])(
    'is picked by the strongest source with the key, and drops what others gave (%p)',
    (via) => {
      const env = { APP_STORE_TYPE: 's3', APP_STORE_BUCKET: 'b' };
      expect(via([disk()], env).store).toStrictEqual(made(S3, { bucket: 'b' }));
      expect(via([dotenv('APP_STORE_PATH=/p')], env).store).toStrictEqual(made(S3, { bucket: 'b' }));
      expect(via([yaml('store: {bucket: b}'), yaml('store: s3')]).store).toStrictEqual(
        made(S3, { bucket: 'b' }),
      );
      expect(
        via([
          folder({ 'store.accessKey': 'k', store_bucket: 'b' }),
          yaml('store: s3'),
        ]).store.accessKey.reveal(),
      ).toBe('k');
      expect(via([dataSource('test', { store: made(S3, { bucket: 'b' }) })]).store).toBeInstanceOf(S3);
    },
  );

  test('names the class of a foreign field, with its line', () => {
    expect(shortProblemsOf(() => load([yaml('store:\n  type: disk\n  bucket: b')]))).toEqual([
      'c.yaml:3: store.bucket: it is a setting of s3 (S3), not of disk (Disk)',
    ]);
  });

  test('works in a recursive list under deepMerge, and may hold itself', () => {
    const sources = [yaml('routes: [{routes: [{archive: {type: s3, bucket: b}}]}]')];
    expect(
      deep(sources, { APP_ROUTES_0_ROUTES_0_ARCHIVE: '{"retries":1}' }).routes[0].routes[0].archive,
    ).toStrictEqual(made(S3, { bucket: 'b', retries: 1 }));
    class Mirror {
      @Flag({ type: types.list(types.variant('kind', { disk: Disk, mirror: () => Mirror })) }) of: unknown[] =
        [];
    }
    expect(redact(viaParse(Mirror, '--of mirror --of.0.of disk'))).toEqual({
      of: [{ kind: 'mirror', of: [{ kind: 'disk', path: '/var', retries: 0 }] }],
    });
    expect(helpOf(Mirror)).toContain('--of.<n>.kind');
  });

  test('shows its key and no secret', () => {
    const options = {
      ...quiet,
      printConfig: true,
      env: { APP_STORE: 's3', APP_STORE_BUCKET: 'b', APP_STORE_ACCESS_KEY: 'hunter2' },
    };
    const config = viaParse(Deployment, '', options);
    expect(redact(config).store).toEqual({ type: 's3', bucket: 'b', accessKey: '[redacted]', retries: 3 });
    expect([rowsOf(config)['store.type'], rowsOf(load([]))['store.type']]).toEqual([
      's3 env',
      'disk default',
    ]);
    const table = outputOf(thrownBy(() => viaParse(Deployment, '--print-config', options)));
    expect(table).toMatch(/store\.type +s3 +APP_STORE\n/);
    expect(inspect([config, table], { depth: null })).not.toContain('hunter2');
  });

  test('may have a name for its default, and must have one of its classes', () => {
    expect(viaParse(oneField({ type: store, default: 'disk' }), '--x.retries 1').x).toStrictEqual(
      made(Disk, { retries: 1 }),
    );
    expect(() => viaParse(oneField({ type: store, default: 'tape' }))).toThrow(DefinitionError);
    expect(() => viaParse(oneField({ type: store }, new Route()))).toThrow(
      "Route: it is not one of the variant's classes",
    );
  });
});

describe('the documents', () => {
  const options = { envPrefix: 'App' };

  test('show one level of each, and whose a field is', () => {
    const [help, markdown] = [helpOf(Deployment, options), toMarkdown(Deployment, options)];
    for (const text of [help, markdown, toManPage(Deployment, options).replaceAll('\\-', '-')]) {
      for (const flag of ['--store.type', '--store.bucket', '--build.target', '--routes.<n>.routes'])
        expect(text).toContain(flag);
      expect(text).toMatch(/for s3/i);
      expect(text).not.toContain('routes.<n>.routes.<n>');
    }
    const template = toEnvExample(Deployment, options);
    expect(template).toContain('# APP_STORE_BUCKET=');
    expect(load([dotenv(template)])).toStrictEqual(new Deployment());
  });

  const accepts = new Ajv2020({ strict: true }).compile(toJsonSchema(Deployment));
  const loads = (content) => {
    try {
      return Boolean(load([inFile('c.json', JSON.stringify(content))]));
    } catch (error) {
      if (error instanceof ConfigError) return false;
      throw error;
    }
  };

  test.each([
    [{ store: 'disk' }, true],
    [{ store: 'tape' }, false],
    [{ store: { path: '/' } }, true],
    [{ store: { bucket: 'b' } }, false],
    [{ store: { type: 's3', bucket: 'b' } }, true],
    [{ store: { type: 'disk', bucket: 'b' } }, false],
    [{ build: 'web' }, true],
    [{ build: { target: 't' } }, true],
    [{ build: ['web'] }, false],
    [{ labels: ['a=1'] }, true],
    [{ labels: ['a'] }, false],
    [{ services: { web: { dependsOn: ['db'] } } }, true],
    [{ services: { web: { dependsOn: ['db=x'] } } }, false],
    [{ routes: [{ routes: [{ routes: [{ archive: 'disk' }] }] }] }, true],
    [{ routes: [{ routes: [{ archive: { path: '/' } }] }] }, false],
    [{ routes: [{ routes: [{ other: 1 }] }] }, false],
  ])('the schema and the loader agree on %j', (content, isValid) => {
    expect([accepts(content), loads(content)]).toEqual([isValid, isValid]);
  });
});
