// The tests of the built package run on dist/, so it is built first. Jest calls this only if one of them is to run.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';

export default function build() {
  execFileSync(process.execPath, ['scripts/build.js'], {
    cwd: join(import.meta.dirname, '../..'),
    stdio: 'inherit',
    timeout: 300_000,
  });
}
