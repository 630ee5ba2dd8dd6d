import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { expect, test } from '@jest/globals';
import { buildSync } from 'esbuild';
import { minifiedBundle } from '../support/bundle.js';
import { script, spawn } from '../support/process.js';
import { file, scratch } from '../support/scratch.js';

const PRELUDE = `
  import { createRequire } from 'node:module';
  const require = createRequire(process.cwd() + '/');
  const print = (value) => console.log(JSON.stringify(value));
`;

function printedBy(source, args = []) {
  const { stdout, stderr } = script(PRELUDE + source, args);
  expect(stderr).toBe('');
  return JSON.parse(stdout);
}

test.each([
  [
    'flagfill',
    'Cidr Command CommandError ConfigError DefinitionError Duration EarlyExit Flag Group Ignore LogLevel Positional Secret checkDefinitions command ' +
      'compositeRenamer dataSource decorate dotRenamer explain fill kebabRenamer load parse prefixRenamer redact registerType reveal run ' +
      'screamingSnakeRenamer snakeRenamer sourceFrom toYargs types',
  ],
  [
    'flagfill/core',
    'Cidr Command CommandError ConfigError DefinitionError Duration EarlyExit Flag Group Ignore LogLevel Positional Secret ' +
      'compositeRenamer dataSource decorate dotRenamer explain kebabRenamer load prefixRenamer redact registerType reveal ' +
      'screamingSnakeRenamer snakeRenamer sourceFrom types',
  ],
  ['flagfill/files', 'configFile envFile secretsDir userConfigPath'],
  ['flagfill/migrate', 'fromYargs'],
  ['flagfill/docs', 'toCommandTree toEnvExample toJsonSchema toManPage toMarkdown'],
])('%s exports the same by import and by require', (entry, names) => {
  const source = `print([await import('${entry}'), require('${entry}')].map((all) => Object.keys(all).sort().join(' ')))`;
  expect(printedBy(source)).toEqual([names, names]);
});

test('the ESM and CommonJS builds know each other', () => {
  const source = `
    import * as esm from 'flagfill';
    import { toMarkdown } from 'flagfill/docs';
    const cjs = require('flagfill');
    class Config { wait = cjs.Duration.parse('1s'); state = 1; }
    cjs.Flag({ alias: 'w', max: esm.Duration.parse('1h') })(Config.prototype, 'wait');
    const config = esm.parse(Config, { args: ['-w', '1m'] });
    let error;
    try { esm.parse(Config, { args: ['-w', '2h'], exit: false }); } catch (thrown) { error = thrown; }
    print([
      config.wait instanceof esm.Duration, error instanceof cjs.ConfigError, error instanceof cjs.EarlyExit,
      cjs.explain(config).map(({ value }) => value), toMarkdown(Config).includes('| duration |'),
    ]);`;
  expect(printedBy(source)).toEqual([true, true, false, ['1m0s'], true]);
});

test.each([
  ['not at all', '', ''],
  ['first', "require('reflect-metadata');", ''],
  ['afterwards', '', "require('reflect-metadata');"],
])('design:type is read when the program loads reflect-metadata %s', (_, before, after) => {
  const source = `
    ${before} const { Flag, parse } = await import('flagfill'); ${after}
    class Config {}
    Reflect.metadata('design:type', Number)(Config.prototype, 'port');
    Flag()(Config.prototype, 'port');
    print(parse(Config));`;
  expect(printedBy(source, ['--port', '010'])).toEqual({ port: 10 });
});

test('a parser is loaded only when a file of its format is read', () => {
  const source = `
    const loaded = () => ['js-yaml', 'smol-toml'].filter((name) =>
      Object.keys(require.cache).some((path) => path.split(/[\\\\/]/).includes(name)));
    const { parse } = await import('flagfill');
    const { configFile } = await import('flagfill/files');
    const before = loaded();
    parse({ a: 1 }, { sources: [configFile()] });
    print([before, loaded()]);`;
  expect(printedBy(source, ['--config', file('a.toml', 'a = 2')])).toEqual([[], ['smol-toml']]);
  expect(printedBy(source, ['--config', file('a.yaml', 'a: 2')])).toEqual([[], ['js-yaml']]);
});

test.each(['await import', 'require'])('YAML is read with only js-yaml installed, by %s', (how) => {
  const cwd = join(scratch, 'alone');
  for (const name of ['dist', 'package.json'])
    cpSync(name, join(cwd, 'node_modules/flagfill', name), { recursive: true });
  cpSync('node_modules/js-yaml', join(cwd, 'node_modules/js-yaml'), { recursive: true });
  file('alone/a.yaml', 'port: 2');
  const source = `
    const { load } = ${how}('flagfill/core');
    const { configFile } = ${how}('flagfill/files');
    print(load({ port: 1 }, { sources: [configFile({ paths: ['a.yaml'] })] }));`;
  expect(script(PRELUDE + source, [], { cwd })).toMatchObject({ stdout: '{"port":2}\n', stderr: '' });
});

test('long output reaches a pipe whole before the process exits', () => {
  const source = `import { parse } from 'flagfill'; parse({ a: 'x'.repeat(1e6) }, { printConfig: true })`;
  expect(script(source, ['--print-config'])).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/default\n$/),
  });
});

test('a number from a command in a host app is the exit code', () => {
  const source = `
    import { command } from 'flagfill';
    import yargs from 'yargs';
    await yargs(['go']).command(command(class Go { async run() { return 3; } })).parse();`;
  expect(script(source)).toEqual({ stdout: '', stderr: '', status: 3 });
});

test('console.log masks secrets, and no result depends on the time zone or locale', () => {
  const source = `
    import { Flag, parse } from 'flagfill';
    class Config { token = ''; at = new Date(0); }
    Flag({ secret: true })(Config.prototype, 'token');
    console.log(parse(Config, { fields: 'all' }));`;
  const env = { TZ: 'Pacific/Chatham', LANG: 'tr_TR.UTF-8' };
  expect(script(source, ['--token', 'abc', '--at', '2024-03-15 10:00:00'], { env }).stdout).toBe(
    'Config { token: [redacted], at: 2024-03-15T10:00:00.000Z }\n',
  );
});

test("a host app's CommonJS config file ranks below variables, and keeps its text", () => {
  const source = `
    import { fill } from 'flagfill';
    import yargs from 'yargs';
    const config = { port: 80, debug: false };
    fill(yargs(process.argv.slice(2)).config(), config, { envPrefix: 'App', env: { APP_PORT: '2' } }).parse();
    print(config);`;
  const path = file('c.cjs', "module.exports = { port: 1, debug: 'yes' };");
  expect(printedBy(source, ['x', '--config', path])).toEqual({ port: 2, debug: true });
});

test('core and files work with yargs not installed, and so does requiring flagfill', () => {
  const cwd = join(scratch, 'no-yargs');
  for (const name of ['dist', 'package.json'])
    cpSync(name, join(cwd, 'node_modules/flagfill', name), { recursive: true });
  file('no-yargs/a.json', '{"port": 2}');
  const source = `
    import * as core from 'flagfill/core';
    import { configFile } from 'flagfill/files';
    const whole = require('flagfill');
    class Config { port = 1; wait = whole.Duration.parse('1s'); }
    core.Flag()(Config.prototype, 'port');
    const sources = [configFile({ paths: ['a.json'] })];
    let error;
    try { whole.parse(Config); } catch (thrown) { error = thrown; }
    print([core.load(Config, { sources }).port, core.explain(whole.load(Config, { sources })).length, error.code]);`;
  expect(script(PRELUDE + source, [], { cwd })).toMatchObject({
    stdout: '[2,1,"MODULE_NOT_FOUND"]\n',
    stderr: '',
  });
});

/** The files that contribute code to a minified bundle. */
function bundledFiles(source) {
  const [{ inputs }] = Object.values(minifiedBundle(source).metafile.outputs);
  return Object.keys(inputs).filter((path) => inputs[path].bytesInOutput > 0);
}

test.each([
  [
    "export { Flag } from 'flagfill'",
    'decorators/decorators',
    /node_modules|binding|model|values|cli|adapters/,
  ],
  [
    "export { load } from 'flagfill'",
    'binding/load',
    /node_modules|cli|adapters|time.layout|cidr|duration|log-level|data-source/,
  ],
  ["export * from 'flagfill/core'", 'values/cidr', /node_modules|cli|adapters|formats/],
  ["export { envFile } from 'flagfill/files'", 'formats/dotenv', /node_modules|yaml|toml|search/],
  [
    "export { fill } from 'flagfill'",
    'existing-app/fill',
    /node_modules|standalone|completion|terminal|lifecycle/,
  ],
  ["export { parse } from 'flagfill'", 'standalone/parse', /existing-app|check-definitions|run-command/],
])('a bundle of "%s" leaves out the unused features', (source, used, unused) => {
  const files = bundledFiles(source);
  expect(files).toContainEqual(expect.stringContaining(used));
  expect(files.filter((path) => unused.test(path))).toEqual([]);
});

test('the source maps do not repeat the source files', () => {
  const maps = readdirSync('dist', { recursive: true }).filter((name) => name.endsWith('.map'));
  expect(maps.length).toBeGreaterThan(0);
  for (const name of maps) expect(readFileSync(join('dist', name), 'utf8')).not.toContain('"sourcesContent"');
});

test("yargs 17's singleton is an app too", () => {
  const source = `
    import { command, fill } from 'flagfill';
    process.argv = ['node', 'app', 'go', '--port', '2'];
    const config = { port: 1 };
    class Go { run(context) { print(context.get(Object).port); } }
    fill(require('yargs17'), config).command(command(Go, { fields: 'decorated' })).parse();
    print(config);`;
  expect(script(PRELUDE + source)).toMatchObject({ stdout: '2\n{"port":2}\n', stderr: '' });
});

test.each(['await import', 'require'])('by %s, all entry points share one copy of each class', (load) => {
  const source = `
    const [whole, core, { configFile }] = [${load}('flagfill'), ${load}('flagfill/core'), ${load}('flagfill/files')];
    whole.registerType(core.Duration, { name: 'minutes', parse: (text) => core.Duration.parse(text + 'm') });
    const sources = [configFile({ paths: [process.argv[2]] })];
    const { wait } = core.load({ wait: whole.Duration.parse('1s') }, { sources });
    print([Object.keys(core).filter((name) => core[name] !== whole[name]), wait]);`;
  expect(printedBy(source, [file('minutes.json', '{"wait": "5"}')])).toEqual([[], '5m0s']);
});

test("the two builds recognise each other's Secret", () => {
  const source = `
    const [esm, cjs] = [await import('flagfill/core'), require('flagfill/core')];
    const config = esm.load({ key: new cjs.Secret('a') }, { envPrefix: '', env: { KEY: 'b' } });
    print([config, cjs.reveal(config), config.key instanceof cjs.Secret]);`;
  expect(printedBy(source)).toEqual([{ key: '[redacted]' }, { key: 'b' }, true]);
});

test('a stack trace has the names of the source', () => {
  const source = `
    import { load } from 'flagfill/core';
    try { load(1); } catch (error) { print(error.stack); }`;
  expect(printedBy(source)).toMatch(/at load /);
});

test.each(['await import', 'require'])('by %s, each exported function has its own name', (load) => {
  const source = `
    const all = { ...${load}('flagfill'), ...${load}('flagfill/files'), ...${load}('flagfill/docs') };
    print(Object.entries(all).filter(([key, value]) => typeof value === 'function' && value.name !== key));`;
  expect(printedBy(source)).toEqual([]);
});

test.each(['await import', 'require'])('by %s, source maps lead a stack trace to the TypeScript', (load) => {
  const source = `try { (${load}('flagfill')).load(1); } catch (error) { print(error.stack); }`;
  const { stdout } = script(PRELUDE + source, [], { env: { NODE_OPTIONS: '--enable-source-maps' } });
  const [, path, line] = /(src[\\/][\w\\/-]+\.ts):(\d+)/.exec(stdout);
  expect(readFileSync(path, 'utf8').split('\n')[line - 1]).toContain('new DefinitionError');
});

test('it works under --frozen-intrinsics', () => {
  const source = `
    import { decorate, Flag, parse, types } from 'flagfill';
    import { configFile } from 'flagfill/files';
    class Config { port = 1; name = ''; }
    decorate(Config, { port: Flag({ type: types.port, alias: 'p' }) });
    Flag()(Config.prototype, 'name');
    console.log(JSON.stringify(parse(Config, { sources: [configFile()] })));`;
  const args = ['-p', '2', '--config', file('frozen.yaml', 'name: a')];
  const env = { NODE_OPTIONS: '--frozen-intrinsics --no-warnings' };
  expect(script(source, args, { env })).toEqual({ stdout: '{"port":2,"name":"a"}\n', stderr: '', status: 0 });
});

test('a bundle of core runs with no process and no module of Node, design:type included', () => {
  const contents = `
    import { Flag, load, redact } from 'flagfill/core';
    class Config {}
    Reflect.metadata('design:type', Number)(Config.prototype, 'port');
    Flag({ deprecated: true })(Config.prototype, 'port');
    Flag({ type: URL, secret: true })(Config.prototype, 'db');
    const config = load(Config, { envPrefix: '', env: { PORT: '010', DB: 'pg://a/b' } });
    console.log(JSON.stringify(redact(config)));`;
  const stdin = { contents, resolveDir: process.cwd() };
  const options = { bundle: true, platform: 'browser', write: false, logLevel: 'error', tsconfigRaw: {} };
  const calls = [];
  const console = { log: (text) => calls.push(['log', text]), warn: (text) => calls.push(['warn', text]) };
  runInNewContext(buildSync({ stdin, ...options }).outputFiles[0].text, { console, URL });
  expect(calls).toEqual([
    ['warn', expect.stringContaining('PORT is deprecated')],
    ['log', '{"port":10,"db":"[redacted]"}'],
  ]);
});

test('reflect-metadata is loaded at the first call of Reflect.metadata, and not before', () => {
  const source = `
    await import('flagfill');
    const before = typeof Reflect.getMetadata;
    Reflect.metadata('design:type', Number);
    print([before, typeof Reflect.getMetadata]);`;
  expect(printedBy(source)).toEqual(['undefined', 'function']);
});

test.each([
  ['run', 'await run(decorate(class Tool {}, {}, Command({ subcommands: [Go] })))'],
  ['a host app', 'console.log(await yargs([]).command(command(Go)).getHelp())'],
])("in %s, help lists a default command's flags under --frozen-intrinsics and when minified", (_, main) => {
  const contents = `
    import { Command, command, decorate, Flag, run } from 'flagfill';
    import yargs from 'yargs';
    const Go = decorate(class { port = 1; run() {} }, { port: Flag() }, Command({ name: 'go', default: true }));
    ${main};`;
  const frozen = script(contents, ['--help'], { env: { NODE_OPTIONS: '--frozen-intrinsics --no-warnings' } });
  expect(frozen).toMatchObject({ stdout: expect.stringContaining('--port'), stderr: '', status: 0 });
  const [bundle] = minifiedBundle(contents).outputFiles;
  const minified = spawn(process.execPath, [file('bundle/app.mjs', bundle.text), '--help']);
  expect(minified).toMatchObject({ stdout: expect.stringContaining('--port'), stderr: '', status: 0 });
});

test('bundling every entry point gives no warning', () => {
  const entries = ['flagfill', 'flagfill/core', 'flagfill/files', 'flagfill/docs', 'flagfill/migrate'];
  const contents = entries.map((name, i) => `export * as entry${i} from '${name}';`).join('');
  const stdin = { contents, resolveDir: '.' };
  const options = { stdin, bundle: true, write: false, platform: 'node', format: 'esm', tsconfigRaw: {} };
  expect(buildSync(options).warnings).toEqual([]);
});
