// Packs the library and tries it in scratch folders outside the checkout.
// Its arguments, such as --installs, pick some of the suites.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { installCases } from './installs.js';
import { matrixCases } from './matrix.js';
import { TIME_LIMIT } from './project.js';
import { recipeCases, toolCases } from './recipes.js';
import { shellCases } from './shells.js';
import { windowsCases } from './windows.js';

const root = resolve(import.meta.dirname, '../..');
const scratch = mkdtempSync(join(tmpdir(), 'flagfill-toolchains-'));
const counts = { passed: 0, failed: 0, skipped: 0 };
const SUITES = {
  '--installs': installCases,
  '--recipes': recipeCases,
  '--tools': toolCases,
  '--matrix': matrixCases,
  '--shells': shellCases,
  '--windows': windowsCases,
};
const chosen = (process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SUITES)).map(
  (name) => SUITES[name],
);

try {
  execFileSync('npm', ['pack', '--silent', '--pack-destination', scratch], {
    cwd: root,
    timeout: TIME_LIMIT,
  });
  const setting = { root, scratch, tarball: join(scratch, readdirSync(scratch)[0]) };
  for (const cases of chosen) {
    for (const [name, check] of cases(setting)) {
      // In place of a check, a case may have the reason why it cannot be run here.
      if (typeof check === 'string') {
        counts.skipped++;
        console.log(`skip  ${name}: ${check}`);
        continue;
      }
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

console.log(`${counts.passed} passed, ${counts.failed} failed, ${counts.skipped} skipped`);
process.exitCode = counts.failed > 0 ? 1 : 0;
