import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { bool, cleanEnv, makeValidator, num, str } from 'envalid';
import { Command, command, dataSource, fill, Flag, load, parse, Positional, run, types } from 'flagfill';
import { toEnvExample, toJsonSchema, toManPage, toMarkdown } from 'flagfill/docs';
import { configFile } from 'flagfill/files';
import { fromYargs } from 'flagfill/migrate';
import { dump, load as loadYaml } from 'js-yaml';
import { parse as parseToml } from 'smol-toml';
import yargs from 'yargs';
import { Parser } from 'yargs/helpers';
import { z } from 'zod';
import { alternate } from './measure.js';
import { addByHand, classFor, inputFor, settings } from './settings.js';

const options = (args) => ({ args, envPrefix: 'Bench', exit: false });
const hostFor = (args) => yargs(args).env('BENCH').strict().fail(false);

function flags(count, given) {
  const list = settings(count);
  const { env, args, check } = inputFor(list, given);
  Object.assign(process.env, env);
  const hints = fill(yargs(), new (classFor(list, Flag))()).getOptions();
  const checking = (result) => () => check(result);
  return {
    flagfill: () => checking(parse(classFor(list, Flag), options(args))),
    byHand: () => checking(addByHand(hostFor(args), list).parseSync()),
    fill: () => checking(fill(hostFor(args), new (classFor(list, Flag))()).parseSync()),
    parser() {
      const argv = Parser(args, hints);
      return () => assert.equal(Object.keys(argv).length, 2 * given + 1);
    },
  };
}

function commands() {
  const list = settings(30);
  const input = inputFor(list, 10);
  const names = Array.from({ length: 50 }, (_, i) => `command${i}`);
  const args = [names[25], ...input.args];
  const check = (result) => {
    input.check(result);
    assert.equal(result.name, args[0]);
  };
  const withClasses = (start) => async () => {
    let result;
    const classes = names.map((name) => {
      const Class = classFor(list, Flag);
      Class.prototype.run = function () {
        result = { ...this, name };
      };
      Command({ name, describe: `Does ${name}` })(Class);
      return Class;
    });
    await start(classes);
    return () => check(result);
  };
  return {
    flagfill: withClasses((subcommands) => {
      class Root {}
      Command({ subcommands })(Root);
      return run(Root, options(args));
    }),
    inApp: withClasses((classes) =>
      hostFor(args)
        .demandCommand()
        .command(classes.map((each) => command(each)))
        .parse(),
    ),
    async byHand() {
      let result;
      const app = hostFor(args).demandCommand();
      for (const name of names) {
        app.command(
          name,
          `Does ${name}`,
          (inner) => addByHand(inner, list),
          (argv) => void (result = { ...argv, name }),
        );
      }
      await app.parse();
      return () => check(result);
    },
  };
}

function repeatedLoads(count) {
  const list = settings(count);
  const env = Object.fromEntries(list.map(({ variable, text }) => [variable, text]));
  const Settings = classFor(list, Flag);
  const validators = {
    string: str,
    number: num,
    boolean: bool,
    array: makeValidator((text) => text.split(',')),
  };
  const spec = Object.fromEntries(
    list.map(({ variable, yargs, initial }) => [variable, validators[yargs]({ default: initial })]),
  );
  const repeating = (read) => () => {
    const results = Array.from({ length: 100 }, read);
    return () =>
      assert.deepEqual(
        Object.values(results.at(-1)),
        list.map(({ typed }) => typed),
      );
  };
  return {
    flagfill: repeating(() => load(Settings, { envPrefix: 'Bench', env })),
    byHand: repeating(() => cleanEnv(env, spec)),
  };
}

function positionals(count) {
  const args = Array.from({ length: count }, (_, i) => `file${i}`);
  class Files {
    files = [];
  }
  Positional()(Files.prototype, 'files');
  return () => {
    const { files } = parse(Files, options(args));
    return () => assert.deepEqual(files, args);
  };
}

const WRITERS = {
  json: (labels) => JSON.stringify({ labels }, undefined, 2),
  yaml: (labels) =>
    `labels:\n${Object.entries(labels)
      .map(([key, value]) => `  ${key}: ${value}\n`)
      .join('')}`,
  toml: (labels) =>
    `[labels]\n${Object.entries(labels)
      .map(([key, value]) => `${key} = "${value}"\n`)
      .join('')}`,
};

const READERS = { json: JSON.parse, yaml: loadYaml, toml: parseToml };

function entries(count, format, folder) {
  const labels = Object.fromEntries(Array.from({ length: count }, (_, i) => [`key${i}`, `value${i}`]));
  const path = join(folder, `${count}.${format}`);
  writeFileSync(path, WRITERS[format](labels));
  const checking = (result) => () => assert.deepEqual(result.labels, labels);
  const schema = z.object({ labels: z.record(z.string(), z.string()) });
  return {
    flagfill: () => checking(load({ labels: {} }, { sources: [configFile({ paths: [path] })] })),
    byHand: () => checking(schema.parse(READERS[format](readFileSync(path, 'utf8')))),
  };
}

function items(count, folder, format = 'yaml') {
  const list = settings(10);
  const Item = classFor(list, Flag);
  const item = Object.fromEntries(list.map(({ key, typed }) => [key, typed]));
  const content = { items: Array.from({ length: count }, () => structuredClone(item)) };
  const path = join(folder, `${count}-items.${format}`);
  writeFileSync(path, format === 'yaml' ? dump(content) : JSON.stringify(content, null, 2));
  const SCHEMAS = {
    string: z.string(),
    number: z.number(),
    boolean: z.boolean(),
    array: z.array(z.string()),
  };
  const schema = z.object({
    items: z.array(z.object(Object.fromEntries(list.map(({ key, yargs }) => [key, SCHEMAS[yargs]])))),
  });
  class Config {}
  Flag({ type: types.list(Item) })(Config.prototype, 'items');
  const checking = (result) => () => assert.equal(JSON.stringify(result), JSON.stringify(content));
  return {
    flagfill: () => checking(load(Config, { sources: [configFile({ paths: [path] })] })),
    zod: () => checking(schema.parse(JSON.parse(readFileSync(path, 'utf8')))),
    yaml: () => checking(loadYaml(readFileSync(path, 'utf8'))),
  };
}

/**
 * Classes that each have a list of every one of them, so that ten times the classes have a hundred times the fields.
 */
function mutualClasses(count) {
  const classes = Array.from({ length: count }, () => class {});
  for (const Class of classes)
    for (const [i, Item] of classes.entries()) Flag({ type: types.list(Item) })(Class.prototype, `to${i}`);
  return () => {
    const config = parse(classes[0], options(['--to1.0.to2', '[{}]']));
    const outputs = [
      outputOf(classes[0], options(['--help'])),
      ...[toEnvExample, toJsonSchema, toManPage, toMarkdown].map((write) => write(classes[0], options([]))),
    ];
    return () =>
      assert.ok(config.to1[0].to2.length === 1 && outputs.every((each) => JSON.stringify(each).length > 500));
  };
}

function secrets(count) {
  class Account {
    token = '';
  }
  Flag({ secret: true })(Account.prototype, 'token');
  class Config {}
  Flag({ type: types.list(Account) })(Config.prototype, 'accounts');
  const accounts = Array.from({ length: count }, (_, i) => ({ token: `secret-token-${i}` }));
  const sources = [dataSource('accounts', { accounts })];
  return () => {
    const table = outputOf(Config, { ...options(['--print-config']), printConfig: true, sources });
    return () => assert.equal(table.split('[redacted]').length, count + 1);
  };
}

function migration(count) {
  const list = settings(count);
  return () => {
    const { source, stays } = fromYargs((app) => addByHand(app, list));
    return () => assert.equal(source.split('@Flag').length - 1 + Object.keys(stays).length, count);
  };
}

function outputOf(Class, parseOptions) {
  try {
    return parse(Class, parseOptions);
  } catch (error) {
    return error.output;
  }
}

/** Yields `[case, time, time to compare with]`. A case is set up only when its turn comes. */
export async function* inProcessCases(folder, only) {
  const pair = (contenders, first = 'flagfill', second = 'byHand') => [contenders[first], contenders[second]];
  const tenfold = (make, name = 'flagfill') => [make(10)[name], make(1)[name]];
  const allFlags = (n) => flags(100 * n, 100 * n - 1);
  const cases = {
    'map and parse 300 flags, against hand-written': () => pair(flags(300, 10)),
    'the same with every flag given': () => pair(flags(300, 299)),
    '`fill` with 300 flags, against hand-written': () => pair(flags(300, 10), 'fill'),
    'run one command among 50, against hand-written': () => pair(commands()),
    'the same with `command`, against hand-written': () => pair(commands(), 'inApp'),
    '100 repeated loads of 30 variables, against envalid': () => pair(repeatedLoads(30)),
    '100 repeated loads of 300 variables, against envalid': () => pair(repeatedLoads(300)),
    '1,000 flags against 100': () => tenfold((n) => flags(100 * n, 10)),
    '1,000 against 100 with every flag given': () => tenfold(allFlags),
    'the same, yargs-parser alone': () => tenfold(allFlags, 'parser'),
    'the same, hand-written': () => tenfold(allFlags, 'byHand'),
    'fromYargs with 1,500 options against 300': () => [migration(1500), migration(300)],
    '100,000 positionals against 10,000': () => [positionals(100_000), positionals(10_000)],
    ...Object.fromEntries(
      Object.keys(WRITERS).map((format) => [
        `${format} file of 10,000 entries, against its parser and zod`,
        () => pair(entries(10_000, format, folder)),
      ]),
    ),
    '50 classes that contain each other against 5: parse, help and docs': () => [
      mutualClasses(50),
      mutualClasses(5),
    ],
    '--print-config with 10,000 secrets against 1,000': () => [secrets(10_000), secrets(1000)],
    'yaml file of 10,000 items against 1,000': () => tenfold((n) => items(1000 * n, folder)),
    "the same 10,000 items, against js-yaml's load": () => pair(items(10_000, folder), 'flagfill', 'yaml'),
    'the same items in JSON, against JSON.parse and zod': () =>
      pair(items(10_000, folder, 'json'), 'flagfill', 'zod'),
  };
  for (const [name, setUp] of Object.entries(cases)) {
    if (!name.includes(only)) continue;
    const isSlow = /items|classes|secrets/.test(name);
    yield [name, ...(await (isSlow ? alternate(setUp(), 15, 2) : alternate(setUp(), 41)))];
  }
}
