// Prints the tables of docs/performance.md. With an argument, it runs only the cases that have that text in their name.
import { mkdirSync, rmSync } from 'node:fs';
import module from 'node:module';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { interfaceCases } from './interfaces.js';
import { fromFoundFile, fromYamlFile, withFlags, withoutFlags } from './start-up.js';
import { inLargeTree, withCompileCache } from './tree.js';
import { typeCheckingCases } from './type-checking.js';

const folder = join(import.meta.dirname, '../.scratch/bench');
const only = process.argv[2] ?? '';
const row = (...cells) => console.log(`| ${cells.join(' | ')} |`);

function header(...cells) {
  console.log();
  row(...cells);
  row(...cells.map(() => '---'));
}

rmSync(folder, { recursive: true, force: true });
mkdirSync(folder, { recursive: true });
console.log(`Node ${process.version}, ${cpus().length} cores, ${cpus()[0]?.model}`);

/** Each table of whole processes, with the programs that are its baseline. Of two, the faster is. */
const TABLES = [
  ['whole process, 30 flags', withFlags, ['hand-written yargs']],
  ['whole process, 30 environment variables', withoutFlags, ['envalid', 'convict']],
  ['whole process, 30 settings in YAML', fromYamlFile, ['convict with js-yaml']],
  ['whole process, a YAML file five directories up', fromFoundFile, ['hand-written yargs with cosmiconfig']],
  ['whole process, one command of 300', inLargeTree, ['hand-written yargs with builders']],
];

// These come first, while this process is small and idle.
for (const [i, [title, measure, baselines]] of TABLES.entries()) {
  if (!title.includes(only)) continue;
  const programs = await measure(join(folder, `table-${i}`));
  const [baseline] = programs.filter(({ name }) => baselines.includes(name)).sort((a, b) => a.ms - b.ms);
  header(title, 'ms', 'ratio', 'peak MiB', 'ratio');
  for (const { name, ms, mib } of programs) {
    row(name, ms.toFixed(1), (ms / baseline.ms).toFixed(2), mib.toFixed(1), (mib / baseline.mib).toFixed(2));
  }
}

/** Prints a table whose rows have two times, each with its ratio. */
async function printTwoRatios(title, columns, cases) {
  header(title, ...columns.flatMap((column) => [`${column}, ms`, 'ratio']));
  for await (const [name, ...pairs] of cases)
    row(name, ...pairs.flatMap(([ms, against]) => [ms.toFixed(1), (ms / against).toFixed(2)]));
}

if ('whole process, each interface'.includes(only))
  await printTwoRatios('whole process', ['30 settings', '300 settings'], interfaceCases(folder));

async function printPairs(title, cases) {
  header(title, 'ms', 'against, ms', 'ratio');
  for await (const [name, ms, against] of cases)
    row(name, ms.toFixed(1), against.toFixed(1), (ms / against).toFixed(2));
}

if ('compile cache'.includes(only) && module.enableCompileCache) {
  const [without, cached] = await withCompileCache(join(folder, 'compile-cache'));
  await printPairs('compile cache', [['one command of 300, standard decorators', cached, without]]);
}

const { inProcessCases } = await import('./in-process.js');
await printPairs('in process', inProcessCases(folder, only));
if ('type checking'.includes(only))
  await printTwoRatios('type checking', ['tsc', 'warm compiler'], typeCheckingCases(folder));
rmSync(folder, { recursive: true });
