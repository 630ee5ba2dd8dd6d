// Prints the tables of docs/performance.md.
import { mkdirSync, rmSync } from 'node:fs';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { startUp } from './start-up.js';

const folder = join(import.meta.dirname, '../.scratch/bench');
const row = (...cells) => console.log(`| ${cells.join(' | ')} |`);
const header = (...cells) => (console.log(), row(...cells), row(...cells.map(() => '---')));

rmSync(folder, { recursive: true, force: true });
mkdirSync(folder, { recursive: true });
console.log(`Node ${process.version}, ${cpus().length} cores, ${cpus()[0]?.model}`);

// First, while this process is small and idle.
const programs = await startUp(folder);
const byHand = programs.find(({ name }) => name === 'hand-written yargs');
header('whole process, 30 flags', 'ms', 'ratio', 'peak MiB', 'ratio');
for (const { name, ms, mib } of programs) {
  row(name, ms.toFixed(1), (ms / byHand.ms).toFixed(2), mib.toFixed(1), (mib / byHand.mib).toFixed(2));
}

const { inProcessCases } = await import('./in-process.js');
header('in process', 'ms', 'against, ms', 'ratio', 'target');
for await (const [name, ms, against, target] of inProcessCases(folder)) {
  const verdict = target === undefined ? '' : `${target}${ms / against > target ? ' (missed)' : ''}`;
  row(name, ms.toFixed(1), against.toFixed(1), (ms / against).toFixed(2), verdict);
}
rmSync(folder, { recursive: true });
