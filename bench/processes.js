import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { alternate, median } from './measure.js';

const ROUNDS = 61;

/** The last statement of a program. */
export const report = (result) =>
  `process.stdout.write(JSON.stringify({ result: ${result}, kib: process.resourceUsage().maxRSS }));`;

/** A program as tsc compiles it, by default with standard decorators. */
export const compiled = (source, options) =>
  ts.transpile(source, { target: 'es2022', module: 'esnext', ...options });

/**
 * Runs programs, given as text by name, in turn with an empty one. Returns `{ name, ms, mib }` for each. They inherit
 * no environment, because a variable such as NODE_EXTRA_CA_CERTS adds the same cost to all.
 */
export async function compareProcesses(programs, { env, args, cwd, check }, folder) {
  const all = Object.entries({ ...programs, 'empty Node': report('null') });
  const memory = all.map(() => []);
  const contenders = all.map(([name, source], i) => {
    const path = join(folder, `${i}`, 'main.js');
    mkdirSync(join(path, '..'), { recursive: true });
    writeFileSync(path, source);
    // oclif reads the nearest package.json. The others must stay inside ours, where `flagfill` names the build.
    const manifest = { name: 'bench', version: '1.0.0', type: 'module', oclif: {} };
    if (name === 'oclif') writeFileSync(join(path, '../package.json'), JSON.stringify(manifest));
    return () => {
      const output = execFileSync(process.execPath, [path, ...args], { env, cwd, stdio: 'pipe' });
      return () => {
        const { result, kib } = JSON.parse(output);
        if (name in programs) check(result);
        else assert.equal(result, null);
        memory[i].push(kib / 1024);
      };
    };
  });
  const times = await alternate(contenders, ROUNDS, 2);
  return all.map(([name], i) => ({ name, ms: times[i], mib: median(memory[i]) }));
}

/** Times programs that end by printing. Each is `{ source, args, env? }`, and `check` gets its output and exit code. */
export async function compareOutputs(programs, check, folder) {
  mkdirSync(folder, { recursive: true });
  const contenders = programs.map(({ source, args, env = {} }, i) => {
    const path = join(folder, `${i}.js`);
    writeFileSync(path, source);
    return () => {
      const { stdout, stderr, status } = spawnSync(process.execPath, [path, ...args], {
        env,
        cwd: folder,
        encoding: 'utf8',
      });
      return () => check(stdout + stderr, status);
    };
  });
  return alternate(contenders, ROUNDS, 2);
}
