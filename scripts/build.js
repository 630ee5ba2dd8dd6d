// Builds three forms of the library. dist/esm and dist/cjs are for Node. Each has a file for each entry point, the
// chunks that those share, source maps and declarations. They are bundled because Node loads a few files several times
// faster than the many in src/. dist/modules has one file for each source file, so that bundlers can drop the unused
// ones.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, relative, resolve, sep } from 'node:path';
import { build, transform } from 'esbuild';
import { minify } from 'terser';
import { BUNDLED, bundlePackage } from './vendor.js';

const entryPoints = ['index', 'core', 'files', 'docs', 'migrate'].map((name) => `src/${name}.ts`);
const common = {
  platform: 'node',
  target: 'node20',
  bundle: true,
  packages: 'external',
  // The maps refer to src/, which is part of the package.
  sourcemap: true,
  sourcesContent: false,
  // Node scans less text at start-up.
  minifyWhitespace: true,
  minifySyntax: true,
  // Node prints the whole line of an uncaught error.
  lineLimit: 120,
  // "sideEffects": false would otherwise remove the imports of core.js, which keep the shared code in one chunk.
  ignoreAnnotations: true,
};

rmSync('dist', { recursive: true, force: true });

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
execFileSync(process.execPath, [tsc, '--project', 'scripts/tsconfig.declarations.json'], {
  stdio: 'inherit',
});
cpSync('dist/esm', 'dist/cjs', { recursive: true });
writeFileSync('dist/cjs/package.json', '{ "type": "commonjs" }\n');

// These two packages are ESM only, and Jest's CommonJS mode cannot load them. They are bundled, with their licences.
for (const [name, entry] of Object.entries(BUNDLED)) await bundlePackage(name, entry, 'dist/vendor');

// Loading a package on demand needs `require`, so each file that does it is CommonJS.
for (const loader of ['sources/parsers', 'sources/bytes/decoder', 'text/string-width']) {
  const out = `dist/modules/${loader}.cjs`;
  const vendor = relative(dirname(out), 'dist/vendor').replaceAll(sep, '/');
  const { code } = await transform(readFileSync(`src/${loader}.cts`, 'utf8'), { loader: 'ts' });
  const withBundles = Object.entries(BUNDLED).reduce(
    (text, [name, entry]) => text.replace(`"${entry}"`, `"${vendor}/${name}.cjs"`),
    code,
  );
  mkdirSync(dirname(out), { recursive: true });
  writeFileSync(out, withBundles);
}
for (const form of ['esm', 'cjs']) cpSync('dist/modules/sources/parsers.cjs', `dist/${form}/parsers.cjs`);
await build({
  ...common,
  entryPoints: ['src/adapters/yargs/on-demand.cts'],
  format: 'cjs',
  outfile: 'dist/cjs/yargs.cjs',
});
// The first import of a CommonJS file costs Node 2 ms, so the bundled packages become part of the chunks. Their code
// still runs only on first use. The parsers are dependencies, and must stay outside.
const importLoaders = {
  name: 'import loaders',
  setup({ onResolve }) {
    onResolve({ filter: /\/parsers\.cjs$/ }, () => ({ path: './parsers.cjs', external: true }));
    onResolve({ filter: /\/(decoder|string-width)\.cjs$/ }, ({ path, resolveDir }) => ({
      path: resolve(resolveDir, path).replace(resolve('src'), resolve('dist/modules')),
    }));
  },
};

await build({ entryPoints: ['src/**/*.ts'], format: 'esm', target: common.target, outdir: 'dist/modules' });

// If every entry point imports all of core, the shared code forms one chunk. Each further chunk would slow start-up.
const importCore = {
  name: 'import core',
  setup: ({ onLoad }) =>
    onLoad({ filter: /src[/\\](files|docs|migrate)\.ts$/ }, ({ path }) => ({
      contents: `import './core.js';${readFileSync(path, 'utf8')}`,
      loader: 'ts',
    })),
};

// package.json chooses between yargs itself and lazy-yargs.js.
const chooseYargs = {
  name: 'choose yargs',
  setup: ({ onResolve }) => onResolve({ filter: /^yargs$/ }, () => ({ path: '#yargs', external: true })),
};
await build({
  ...common,
  entryPoints: ['src/adapters/yargs/internals/lazy-yargs.ts'],
  format: 'esm',
  outdir: 'dist/esm',
});

const { metafile } = await build({
  ...common,
  entryPoints,
  format: 'esm',
  splitting: true,
  plugins: [importLoaders, importCore, chooseYargs],
  outdir: 'dist/esm',
  metafile: true,
});

const chunks = Object.keys(metafile.outputs).filter((path) => path.endsWith('.js'));

// Short names for variables save 2 ms at start-up. esbuild would also rename the functions, which stack traces show.
for (const path of chunks) {
  const { code, map } = await minify(readFileSync(path, 'utf8'), {
    module: true,
    compress: false,
    keep_fnames: true,
    keep_classnames: true,
    format: { ascii_only: true, max_line_len: common.lineLimit },
    sourceMap: { content: readFileSync(`${path}.map`, 'utf8'), url: `${basename(path)}.map` },
  });
  writeFileSync(path, code);
  writeFileSync(`${path}.map`, map);
}

// esbuild shares chunks only between ES modules, so the CommonJS files are translated from those, one for one.
const keepImports = {
  name: 'keep imports',
  setup: ({ onResolve }) =>
    onResolve({ filter: /./ }, ({ kind, path }) =>
      kind === 'entry-point' ? undefined : { path: path === '#yargs' ? './yargs.cjs' : path, external: true },
    ),
};
await build({
  ...common,
  entryPoints: chunks,
  format: 'cjs',
  define: { 'import.meta.url': '__filename' },
  plugins: [keepImports],
  outdir: 'dist/cjs',
});
