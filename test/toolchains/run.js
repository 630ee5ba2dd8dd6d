// Packs the library and tries it in scratch folders outside the checkout. With --installs, only the installs are tried.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { installCases } from './installs.js';
import { matrixCases } from './matrix.js';

const root = resolve(import.meta.dirname, '../..');
const scratch = mkdtempSync(join(tmpdir(), 'flagfill-toolchains-'));
const counts = { passed: 0, failed: 0 };

try {
  execFileSync('npm', ['pack', '--silent', '--pack-destination', scratch], { cwd: root });
  const setting = { root, scratch, tarball: join(scratch, readdirSync(scratch)[0]) };
  for (const cases of process.argv.includes('--installs') ? [installCases] : [installCases, matrixCases]) {
    for (const [name, check] of cases(setting)) {
      try {
        check();
        counts.passed++;
        console.log(`ok    ${name}`);
      } catch (error) {
        counts.failed++;
        console.log(`FAIL  ${name}\n${error.message}\n${error.stdout ?? ''}`);
      }
    }
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}

console.log(`${counts.passed} passed, ${counts.failed} failed`);
process.exitCode = counts.failed > 0 ? 1 : 0;
