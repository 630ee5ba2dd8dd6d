// Prints the tables of docs/performance.md.
import { mkdirSync, rmSync } from 'node:fs';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { withFlags, withoutFlags } from './start-up.js';

const folder = join(import.meta.dirname, '../.scratch/bench');
const row = (...cells) => console.log(`| ${cells.join(' | ')} |`);
const header = (...cells) => (console.log(), row(...cells), row(...cells.map(() => '---')));

rmSync(folder, { recursive: true, force: true });
mkdirSync(folder, { recursive: true });
console.log(`Node ${process.version}, ${cpus().length} cores, ${cpus()[0]?.model}`);

function printProcesses(title, programs, baseline) {
  header(title, 'ms', 'ratio', 'peak MiB', 'ratio');
  for (const { name, ms, mib } of programs) {
    row(name, ms.toFixed(1), (ms / baseline.ms).toFixed(2), mib.toFixed(1), (mib / baseline.mib).toFixed(2));
  }
}

// First, while this process is small and idle.
const parsers = await withFlags(join(folder, 'flags'));
printProcesses('whole process, 30 flags', parsers, parsers[1]);
const loaders = await withoutFlags(join(folder, 'variables'));
printProcesses(
  'whole process, 30 variables',
  loaders,
  loaders[1].ms < loaders[2].ms ? loaders[1] : loaders[2],
);

const { inProcessCases } = await import('./in-process.js');
header('in process', 'ms', 'against, ms', 'ratio');
for await (const [name, ms, against] of inProcessCases(folder))
  row(name, ms.toFixed(1), against.toFixed(1), (ms / against).toFixed(2));
rmSync(folder, { recursive: true });
