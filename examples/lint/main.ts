// A small linter whose settings come from .lintrc, a preset package and a per-user file.
import { readFileSync } from 'node:fs';
import { parse } from 'flagfill';
import { Lint, sources } from './config.js';

const config = parse(Lint, { name: 'lint', envPrefix: 'Lint', sources, printConfig: true });

// In a real linter, this rule would come from a plug-in, which reads its options from `config.plugins`.
const maxLength = Number(config.plugins['max-line-length'] ?? 80);
const CHECKS: Record<string, (line: string) => boolean> = {
  'no-tabs': (line) => line.includes('\t'),
  'no-todo': (line) => line.includes('TODO'),
  'line-length': (line) => line.length > maxLength,
};

for (const file of config.files) {
  for (const [i, line] of readFileSync(file, 'utf8').split('\n').entries()) {
    for (const [rule, isBroken] of Object.entries(CHECKS)) {
      const severity = config.rules?.[rule];
      if (!severity || !isBroken(line)) continue;
      console.log(`${file}:${i + 1}: ${severity} ${rule}`);
      if (severity === 'error') process.exitCode = 1;
    }
  }
}
if (config.token) console.log(`the results would be uploaded to ${config.reportUrl}`);
