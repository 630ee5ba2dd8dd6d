import { resolve } from 'node:path';
import { buildSync } from 'esbuild';
import { spawn } from './process.js';

export function minifiedBundle(contents) {
  return buildSync({
    stdin: { contents, resolveDir: process.cwd() },
    tsconfigRaw: {},
    bundle: true,
    minify: true,
    platform: 'node',
    format: 'esm',
    write: false,
    metafile: true,
  });
}

const bundled = new Set();

/** Runs a file of examples/. It is bundled once, which is much faster than tsx for each run. */
export function runExample(path, args, options?) {
  const outfile = resolve('.scratch/examples', path.replace(/ts$/, 'js'));

  const entryPoints = [`examples/${path}`];
  const settings = {
    bundle: true,
    platform: 'node',
    format: 'esm',
    target: 'es2022',
    tsconfig: 'tsconfig.json',
  };
  if (!bundled.has(path)) buildSync({ entryPoints, outfile, ...settings });
  bundled.add(path);
  return spawn(process.execPath, [outfile, ...args], options);
}
