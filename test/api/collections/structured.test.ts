import { inspect } from 'node:util';
import { describe, expect, test } from '@jest/globals';
import {
  dataSource,
  DefinitionError,
  explain,
  fill,
  Flag,
  Group,
  Positional,
  redact,
  reveal,
  Secret,
  types,
} from 'flagfill';
import { configFile, envFile, secretsDir } from 'flagfill/files';
import { oneField } from '../../support/one-field.js';
import {
  everyWay,
  hostApp,
  outputOf,
  problemsOf,
  thrownBy,
  viaFill,
  viaLoad,
  viaParse,
} from '../../support/programs.js';
import { file, relative, scratch } from '../../support/scratch.js';

class Tls {
  @Flag({ type: String, required: true }) cert!: string;
}
class Upstream {
  @Flag({ type: String, required: true }) url!: string;
  @Flag({ type: String, secret: true }) token?: Secret;
  @Flag({ type: types.uint, max: 9, formerly: 'share' }) maxWeight = 1;
  @Flag() backup = false;
  @Flag() tags: string[] = [];
  @Group({ type: Tls, optional: true }) tls?: Tls;

  validate() {
    return this.url === 'loop' ? `${this.token.reveal()} goes round` : undefined;
  }
}
class Route {
  @Flag() path = '/';
  @Flag() tlsPath = '';
  @Flag({ type: types.list(Upstream) }) to: Upstream[] = [];
}
class Config {
  @Flag({ type: types.list(Upstream), formerly: 'servers' }) upstreams: Upstream[] = [];
  @Flag() upstreamsLimit = 0;
  @Flag({ type: types.record(Route) }) namedRoutes: Record<string, Route> = {};
  @Flag() labels: Record<string, string> = { base: '1' };
  @Positional() files: string[] = [];
}

const upstream = (values) => Object.assign(new Upstream(), values);
const YAML = 'upstreams:\n  - url: a\n    max-weight: 2\n  - url: b\nnamedRoutes:\n  myWeb.v1: {path: /w}\n';
let files = 0;
const fromYaml = (text, options = {}) => configFile({ paths: [file(`${files++}/c.yaml`, text)], ...options });
const short = (messages) => relative(messages).map((message) => message.replace(/^\d+\//, ''));

describe.each(everyWay)('through %s', (way, via) => {
  const section = (text) => (way === 'command' ? `go:\n${text.replace(/^/gm, '  ')}` : text);
  const load = (line, env = {}, yaml = YAML, options = {}) =>
    via(Config, line, { envPrefix: 'App', env, sources: [fromYaml(section(yaml))], ...options });

  test('a file gives instances, and a flag or variable changes one field of one', () => {
    const env = {
      APP_UPSTREAMS_0_TOKEN_FILE: file('token', 't\n'),
      APP_UPSTREAMS_2_URL: 'c',
      APP_UPSTREAMS_LIMIT: '3',
    };
    const config = load(
      '--upstreams.1.url 1.10 --upstreams.1.tags x --upstreams.1.tags y --upstreams.1.backup --upstreams.3.url=d',
      env,
    );
    expect(config.upstreams).toStrictEqual([
      upstream({ url: 'a', maxWeight: 2, token: new Secret('t') }),
      upstream({ url: '1.10', tags: ['x', 'y'], backup: true }),
      upstream({ url: 'c' }),
      upstream({ url: 'd' }),
    ]);
    expect(config.upstreamsLimit).toBe(3);
  });

  test.each([
    [['--upstreams', '[{"url":"x"},{"url":"y"}]'], {}, ['x', 'y']],
    [['--upstreams', '{"url":"x"}', '--upstreams', '{"url":"y"}', '--upstreams.1.url', 'z'], {}, ['x', 'z']],
    [['--upstreams', '{"url":"x"}'], { APP_UPSTREAMS_0_URL: 'weaker' }, ['x']],
    [['--upstreams.0={"url":"x"}'], {}, ['x', 'b']],
    [[], { APP_UPSTREAMS: '[{"url":"x"}]', APP_UPSTREAMS_1_URL: 'y' }, ['x', 'y']],
    [[], { APP_UPSTREAMS: '[]' }, []],
    [[], { APP_UPSTREAMS_2_URL: '' }, ['a', 'b']],
  ])('%j with %j', (line, env, urls) => {
    expect(load(line, env).upstreams.map(({ url }) => url)).toEqual(urls);
  });

  test('a key is one that exists, else the shortest; flags keep it exactly', () => {
    const env = { APP_NAMED_ROUTES_MY_WEB_V1_TO_0_URL: 'u', APP_NAMED_ROUTES_NEW_ONE_TLS_PATH: 't' };
    const { namedRoutes, labels } = load(
      '--named-routes.A.b.path /a --named-routes.__proto__.path /p --labels.Team=x',
      env,
    );
    expect(Object.entries(namedRoutes)).toMatchObject([
      ['myWeb.v1', { path: '/w', to: [{ url: 'u' }] }],
      ['new_one', { tlsPath: 't' }],
      ['A.b', { path: '/a' }],
      ['__proto__', { path: '/p' }],
    ]);
    expect(labels).toEqual({ base: '1', Team: 'x' });
    expect(load('--labels.b=2 --labels a=1,b=1').labels).toEqual({ base: '1', a: '1', b: '1' });
  });

  test.each([
    ['--upstreams.0.backup=yes --no-upstreams.1.backup', [true, false]],
    ['--upstreams.0.backup false --upstreams.1.backup true', [false, true]],
  ])('%s', (line, expected) => {
    expect(load(line).upstreams.map(({ backup }) => backup)).toEqual(expected);
  });

  test.each([
    ['--upstreams.3.url x', '--upstreams.3.url: its index leaves a gap; the next free one is 2'],
    [`--upstreams.${'9'.repeat(30)}.url x`, expect.stringContaining('leaves a gap')],
    ['--upstreams.2.backup', '--upstreams.2.backup: upstreams.2.url is required'],
    ['--upstreams.0.ulr x', 'unknown flag --upstreams.0.ulr; did you mean --upstreams.<n>.url?'],
    ['--upstreams.0.tokenhunter2', expect.stringMatching(/^unknown flag --upstreams.0.token\.\.\.; /)],
    ['--upstreams.01.url x', expect.stringMatching(/^unknown flag --upstreams.01.url/)],
    ['--upstreams.0.url', expect.stringMatching(/^--upstreams.0.url: needs a value/)],
    ['--upstreams.0.max-weight 10', '--upstreams.0.max-weight: expected at most 9, got "10"'],
    ['--upstreams {"url":"a","token":hunter2}', '--upstreams: not valid JSON: a string needs double quotes'],
    ['--upstreams ["hunter2"]', '--upstreams: upstreams.0: expected a map of settings, got a single value'],
    ['--upstreams {"url":"a","x":1}', '--upstreams: unknown key "upstreams.0.x"'],
    [
      '--upstreams.0.url loop --upstreams.0.token hunter2',
      expect.stringMatching(/c.yaml:\d: upstreams.0: \[redacted] goes round$/),
    ],
  ])('%s is a problem', (line, message) => {
    expect(problemsOf(() => load(line))).toEqual([message]);
  });

  test('variables that fit no field are errors, and former names are warnings', () => {
    const warnings = [];
    const env = {
      APP_UPSTREAMS_0_TOKNE: 'x',
      APP_NAMED_ROUTES_PATH: 'x',
      APP_LABELS_TEAM: 'x',
    };
    expect(
      load('', { APP_SERVERS_0_SHARE: '5' }, YAML, { onWarning: ({ message }) => warnings.push(message) })
        .upstreams[0].maxWeight,
    ).toBe(5);
    expect(problemsOf(() => load('', env))).toEqual([
      'APP_UPSTREAMS_0_TOKNE is not a setting; did you mean APP_UPSTREAMS_<N>_TOKEN?',
      'APP_NAMED_ROUTES_PATH is not a setting; did you mean APP_NAMED_ROUTES_<KEY>_PATH?',
      expect.stringMatching(/^APP_LABELS_TEAM: .* as in APP_LABELS=team=/),
    ]);
    expect(warnings).toEqual([
      'APP_SERVERS_0_SHARE has been renamed to MAX_WEIGHT',
      'APP_SERVERS_0_SHARE has been renamed to APP_UPSTREAMS_0_SHARE',
    ]);
  });
});

test('all problems of all items come at once, each with its path and place', () => {
  const yaml =
    'upstreams:\n  - url: a\n    maxWeight: x\n  - tls: {}\n    colour: red\n  - oops\nnamedRoutes:\n  web:\n    to:\n      - {url: a, tls: {cert: []}}\n';
  const { problems } = thrownBy(() =>
    viaLoad(Config, '', {
      envPrefix: 'App',
      env: { APP_UPSTREAMS_0_BACKUP: '2' },
      sources: [fromYaml(yaml)],
    }),
  );
  expect(
    short(problems.map(({ message }) => message)).map((message, i) => [
      problems[i].path,
      message.replace(/: expected.*/, ''),
    ]),
  ).toEqual([
    ['upstreams.1', 'c.yaml:5: unknown key "upstreams.1.colour"'],
    ['upstreams.2', 'c.yaml:6: upstreams.2'],
    ['upstreams.0.maxWeight', 'c.yaml:3: upstreams.0.maxWeight'],
    ['upstreams.0.backup', 'APP_UPSTREAMS_0_BACKUP'],
    ['upstreams.1.url', 'c.yaml:4: upstreams.1.url is required'],
    ['namedRoutes.web.to.0.tls.cert', 'c.yaml:10: namedRoutes.web.to.0.tls.cert'],
  ]);
});

test('a variable that may mean two keys is a problem', () => {
  const sources = [fromYaml('namedRoutes: {a-b: {}, aB: {}}')];
  expect(
    problemsOf(() => viaLoad(Config, '', { envPrefix: '', env: { NAMED_ROUTES_A_B_PATH: '/' }, sources })),
  ).toEqual(['NAMED_ROUTES_A_B_PATH may mean the key "a-b" or "aB"; rename one']);
});

test('each field of an item has its own row and source, and its secrets are masked everywhere', () => {
  const options = {
    envPrefix: 'App',
    env: { APP_UPSTREAMS_1_TOKEN: 'hunter2' },
    sources: [fromYaml(YAML)],
    printConfig: true,
  };
  const config = viaParse(Config, '--upstreams.0.url z', options);
  const rows = Object.fromEntries(explain(config).map(({ path, ...row }) => [path, row]));
  expect(rows['upstreams.0.url']).toMatchObject({
    source: { kind: 'flag', name: '--upstreams.0.url' },
    overrides: [{ kind: 'file' }],
  });
  expect(rows['upstreams.1.token']).toEqual({
    value: '[redacted]',
    source: { kind: 'env', name: 'APP_UPSTREAMS_1_TOKEN' },
    overrides: [],
  });
  expect(rows['upstreams.1.maxWeight'].source.kind).toBe('default');
  expect(redact(config).upstreams[1]).toEqual({
    url: 'b',
    token: '[redacted]',
    maxWeight: 1,
    backup: false,
    tags: [],
  });
  const table = outputOf(thrownBy(() => viaParse(Config, '--print-config', options)));
  expect(table).toMatch(/upstreams\.1\.token +\[redacted] +APP_UPSTREAMS_1_TOKEN/);
  expect(inspect([config, table], { depth: null })).not.toContain('hunter2');
  expect(config.upstreams[1].token.reveal()).toBe('hunter2');
});

test('env files, data, a folder of secrets and expansion reach items too', () => {
  file('mounted/APP_UPSTREAMS_0_TOKEN', 'mounted');
  const sources = [
    envFile(file('items.env', 'APP_UPSTREAMS_0_BACKUP=1')),
    secretsDir(`${scratch}/mounted`),
    dataSource('test', {
      APP_UPSTREAMS_1_MAX_WEIGHT: 3,
      namedRoutes: { a: { to: [upstream({ url: 'u' })] } },
    }),
    fromYaml('upstreams:\n- {url: "${A}", token: "${UNSET}"}\n- {url: "x${B}", token: "${B}"}', {
      expand: true,
    }),
  ];
  const config = viaLoad(Config, '', { envPrefix: 'App', env: { A: 'a', B: 'b' }, sources });
  expect(reveal(config)).toMatchObject({
    upstreams: [
      { url: 'a', token: 'mounted', backup: true },
      { url: 'xb', maxWeight: 3 },
    ],
    namedRoutes: { a: { to: [{ url: 'u' }] } },
  });
  expect(redact(config).upstreams.map(({ url }) => url)).toEqual(['a', '[redacted]']);
});

describe("the class's initial items", () => {
  const declare = (options = {}) => {
    const first = upstream({
      url: 'first',
      tags: ['t'],
      tls: Object.assign(new Tls(), { cert: 'c' }),
      client: 'kept',
    });
    return [new (oneField({ type: types.list(Upstream), ...options }, [first]))(), first, inspect(first)];
  };

  test('are copied, and never changed', () => {
    const [config, first, before] = declare();
    viaParse(config, '--x.0.tls-cert d --x.0.backup --x.1.url second');
    expect(config.x).toMatchObject([
      { url: 'first', tags: ['t'], backup: true, tls: { cert: 'd' }, client: 'kept' },
      { url: 'second' },
    ]);
    expect(inspect(first)).toBe(before);
    expect(viaParse(config).x).toEqual([first]);
  });

  test('stay in place after a problem', () => {
    const [config, first, before] = declare();
    expect(problemsOf(() => viaParse(config, '--x.0.url loop'))).toHaveLength(1);
    expect([config.x[0] === first, inspect(first)]).toEqual([true, before]);
  });

  test('are kept by append, and may be a default', () => {
    const options = { envPrefix: '', env: { X: '[{"url":"env"}]' } };
    const { x } = viaParse(declare({ append: true })[0], '--x {"url":"flag"} --x.1.backup', options);
    expect(x).toMatchObject([{ url: 'first' }, { url: 'env', backup: true }, { url: 'flag' }]);
    const Defaulted = oneField({ type: types.list(Upstream), default: '[{"url":"d"}]' });
    expect(viaParse(Defaulted, '--x.0.backup').x).toStrictEqual([upstream({ url: 'd', backup: true })]);
  });
});

test('a class may hold itself, and an object that its instances share is not written to', () => {
  const common = { level: 1 };
  class Node {
    @Group() log = common;
    children: Node[] = [];
  }
  Flag({ type: types.list(Node) })(Node.prototype, 'children');
  const { x } = viaParse(oneField({ type: types.map(Node) }), '--x.a.children.0.children.0.log-level 2');
  expect([x.get('a').children[0].children[0].log.level, x.get('a').log.level, common.level]).toEqual([
    2, 1, 1,
  ]);
});

test.each([
  [types.list(types.list(Number)), '--x [[1],[2,3]] --x [4] --x 5,6 --x.0=7', [[7], [2, 3], [4], [5, 6]]],
  [
    types.record(types.list(String)),
    '--x a=1,2 --x {"b":["3"]} --x.c=4',
    { a: ['1', '2'], b: ['3'], c: ['4'] },
  ],
  [types.map(types.record(Number)), '--x.a.b=1', new Map([['a', { b: 1 }]])],
  [types.record(types.list(Tls)), '--x.a.0.cert c', { a: [{ cert: 'c' }] }],
])('collections nest, case %#', (type, line, expected) => {
  for (const [, via] of everyWay) expect(via(oneField({ type }), line).x).toEqual(expected);
});

describe('in an existing yargs app', () => {
  test.each([{ 'dot-notation': false }, { 'strip-dashed': true }, { 'camel-case-expansion': false }])(
    'addresses work under %j',
    (settings) => {
      const setUp = (app) => app.strict().parserConfiguration(settings);
      const config = viaFill(
        Config,
        '--named-routes.my-web.to.0.url 007 --no-named-routes.my-web.to.0.backup a',
        {},
        setUp,
      );
      expect(config).toMatchObject({ namedRoutes: { 'my-web': { to: [{ url: '007' }] } }, files: ['a'] });
    },
  );

  test("they go on top of the app's own config, and quotes are read as the app reads them", () => {
    const config = new Config();
    const app = fill(
      hostApp()
        .strict()
        .config({ upstreams: [{ url: 'a' }, { url: 'b' }] }),
      config,
    );
    app.parseSync('--upstreams.1.url "b c"');
    expect(config.upstreams).toMatchObject([{ url: 'a' }, { url: 'b c' }]);
    app.parseSync(['--upstreams.1.url', '"b"']);
    expect(config.upstreams[1].url).toBe('"b"');
  });

  test('a word that yargs has taken for the value of a boolean is not lost silently', () => {
    expect(problemsOf(() => viaFill(Config, '--upstreams.0.url a --upstreams.0.backup file'))).toEqual([
      expect.stringMatching(/^--upstreams.0.backup: the app has taken the next argument/),
    ]);
    expect(viaParse(Config, '--upstreams.0.url a --upstreams.0.backup file').files).toEqual(['file']);
  });
});

describe("the author's mistakes", () => {
  class WithPositional {
    @Positional() name = '';
  }
  class Undecorated {
    name = '';
  }

  test.each([
    [oneField({ alias: 'a' }, ''), 'cannot have an alias'],
    [oneField({ env: 'A' }, ''), 'cannot have an exact env'],
    [WithPositional, 'cannot have a positional'],
    [Undecorated, 'the item Undecorated is not a value type and has no decorated field'],
  ])('%p as an item', (Item, fix) => {
    const error = thrownBy(() => viaParse(oneField({ type: types.list(Item) })));
    expect(error).toBeInstanceOf(DefinitionError);
    expect(error.message).toContain(fix);
  });

  test('a list of objects without a type', () => {
    expect(() => viaParse(oneField({}, [new Tls()]))).toThrow('{ type: types.list(Tls) }');
  });
});
