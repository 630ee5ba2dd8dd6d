// Whole processes: the same 30 settings in each library, as the files that a user would ship.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { alternate, median } from './measure.js';
import { inputFor, settings } from './settings.js';

const list = settings(30);
const each = (line) => list.map(line).join('\n');
const json = JSON.stringify;
const report = (result) =>
  `process.stdout.write(JSON.stringify({ result: ${result}, kib: process.resourceUsage().maxRSS }));`;

/** For the libraries that have no `coerce`: converts `flags`, which hold text or nothing. */
const CONVERTED = `{ ${each(({ key, initial, yargs }) => {
  const convert =
    { number: 'Number(given)', array: 'given.flatMap((item) => item.split(","))' }[yargs] ?? 'given';
  return `${key}: ((given) => given === undefined ? ${json(initial)} : ${convert})(flags.${key}),`;
})} }`;

const PROGRAMS = {
  flagfill: ts.transpile(
    `import { Flag, parse } from 'flagfill';
    class Settings { ${each(({ key, initial, usage }) => `@Flag(${json(usage)}) ${key} = ${json(initial)};`)} }
    ${report("parse(Settings, { envPrefix: 'Bench' })")}`,
    { target: 'es2022', module: 'esnext' },
  ),
  'hand-written yargs': `
    import yargs from 'yargs';
    import { hideBin } from 'yargs/helpers';
    const argv = yargs(hideBin(process.argv)).env('BENCH').strict()
    ${each(
      ({ flag, yargs, initial, usage, coerce }) =>
        `.option('${flag}', { type: '${yargs}', default: ${json(initial)}, describe: ${json(usage)}, coerce: ${yargs === 'array' ? coerce : coerce.name} })`,
    )}
    .parseSync();
    ${report('argv')}`,
  clipanion: `
    import { Command, Option, runExit } from 'clipanion';
    await runExit(class extends Command {
      ${each(
        ({ key, flag, yargs, usage, variable }) =>
          `${key} = Option.${{ boolean: 'Boolean', array: 'Array' }[yargs] ?? 'String'}('--${flag}', { description: ${json(usage)}, env: '${variable}' });`,
      )}
      async execute() { const flags = this; ${report(CONVERTED)} }
    });`,
  oclif: `
    import { Command, Flags } from '@oclif/core';
    class Main extends Command {
      static flags = { ${each(
        ({ flag, yargs, usage, variable }) =>
          `'${flag}': Flags.${yargs === 'boolean' ? 'boolean' : 'string'}({ description: ${json(usage)}, env: '${variable}', multiple: ${yargs === 'array'} }),`,
      )} };
      async run() {
        const parsed = (await this.parse(Main)).flags;
        const flags = { ${each(({ key, flag }) => `${key}: parsed['${flag}'],`)} };
        ${report(CONVERTED)}
      }
    }
    await Main.run(process.argv.slice(2), import.meta.url);`,
  'empty Node': report('null'),
};

/** Returns `{ name, ms, mib }` for each program. */
export async function startUp(folder) {
  const { env, args, check } = inputFor(list, 10);
  const names = Object.keys(PROGRAMS);
  const memory = names.map(() => []);
  const contenders = names.map((name, i) => {
    const path = join(folder, `start-${i}`, 'main.js');
    mkdirSync(join(path, '..'));
    writeFileSync(path, PROGRAMS[name]);
    // oclif reads the nearest package.json. The others must stay inside ours, where `flagfill` names the build.
    if (name === 'oclif')
      writeFileSync(
        join(path, '../package.json'),
        json({ name: 'bench', version: '1.0.0', type: 'module', oclif: {} }),
      );
    return () => {
      const output = execFileSync(process.execPath, [path, ...args], { env });
      return () => {
        const { result, kib } = JSON.parse(output);
        if (name === 'empty Node') assert.equal(result, null);
        else check(result);
        memory[i].push(kib / 1024);
      };
    };
  });
  const times = await alternate(contenders, 61, 2);
  return names.map((name, i) => ({ name, ms: times[i], mib: median(memory[i]) }));
}
