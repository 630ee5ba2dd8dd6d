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

/** Returns the path of a bundle of a file of examples/. Bundling once is much faster than tsx for each run. */
export function bundleExample(path) {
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
  return outfile;
}

export const runExample = (path, args, options?) =>
  spawn(process.execPath, [bundleExample(path), ...args], options);
