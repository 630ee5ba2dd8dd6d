import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Command, Flag, parse, Positional, run } from 'flagfill';
import { configFile } from 'flagfill/files';
import yargs from 'yargs';
import { alternate } from './measure.js';
import { addByHand, classFor, inputFor, settings } from './settings.js';

const options = (args) => ({ args, envPrefix: 'Bench', exit: false });
const hostFor = (args) => yargs(args).env('BENCH').strict().fail(false);

function flags(count, given) {
  const list = settings(count);
  const { env, args, check } = inputFor(list, given);
  Object.assign(process.env, env);
  const checking = (result) => () => check(result);
  return {
    flagfill: () => checking(parse(classFor(list, Flag), options(args))),
    byHand: () => checking(addByHand(hostFor(args), list).parseSync()),
  };
}

function commands() {
  const list = settings(30);
  const input = inputFor(list, 10);
  const names = Array.from({ length: 50 }, (_, i) => `command${i}`);
  const args = [names[25], ...input.args];
  return {
    async flagfill() {
      let result;
      const subcommands = names.map((name) => {
        const Class = classFor(list, Flag);
        Class.prototype.run = function () {
          result = { ...this, name };
        };
        Command({ name, usage: `Does ${name}` })(Class);
        return Class;
      });
      class Root {}
      Command({ subcommands })(Root);
      await run(Root, options(args));
      return () => (input.check(result), assert.equal(result.name, args[0]));
    },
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
      return () => (input.check(result), assert.equal(result.name, args[0]));
    },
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

function entries(count, format, folder) {
  const labels = Object.fromEntries(Array.from({ length: count }, (_, i) => [`key${i}`, `value${i}`]));
  const path = join(folder, `${count}.${format}`);
  writeFileSync(path, WRITERS[format](labels));
  return () => {
    const result = parse({ labels: {} }, { ...options([]), sources: [configFile({ paths: [path] })] });
    return () => assert.deepEqual(result.labels, labels);
  };
}

/** Yields `[case, time, time to compare with, most that their ratio may be]`. */
export async function* inProcessCases(folder) {
  const pair = ({ flagfill, byHand }) => [flagfill, byHand];
  const cases = [
    ['map and parse 300 flags, against hand-written', pair(flags(300, 10)), 0.6],
    ['the same with every flag given', pair(flags(300, 299)), 0.6],
    ['run one command among 50, against hand-written', pair(commands()), 0.5],
    ['1,000 flags against 100', [flags(1000, 10).flagfill, flags(100, 10).flagfill], 15],
    ['the same with every flag given', [flags(1000, 999).flagfill, flags(100, 99).flagfill], 15],
    ['the same, hand-written', [flags(1000, 999).byHand, flags(100, 99).byHand]],
    ['100,000 positionals against 10,000', [positionals(100_000), positionals(10_000)], 15],
    ...Object.keys(WRITERS).map((format) => [
      `${format} file of 10,000 entries against 1,000`,
      [entries(10_000, format, folder), entries(1000, format, folder)],
      15,
    ]),
  ];
  for (const [name, contenders, target] of cases) yield [name, ...(await alternate(contenders, 21)), target];
}
