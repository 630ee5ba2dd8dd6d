// Builds dist/: for ESM and for CommonJS, one bundle for each entry point, with declarations.
// A single file loads several times faster than the many in src/.
import { execFileSync } from 'node:child_process';
import { cpSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { build } from 'esbuild';

const require = createRequire(import.meta.url);
const common = { platform: 'node', target: 'node20', logLevel: 'warning' };

/** parsers.cts stays a file of its own beside the bundles, where `require` works and a user's bundler can follow it. */
const keepParsers = {
  name: 'keep-parsers',
  setup: (bundler) =>
    bundler.onResolve({ filter: /parsers\.cjs$/ }, () => ({ path: './parsers.cjs', external: true })),
};

/** An ES module could load it on demand only through a CommonJS file, and the first of those costs Node milliseconds. */
const inlineReflectMetadata = {
  name: 'inline-reflect-metadata',
  setup: (bundler) =>
    bundler.onResolve({ filter: /^reflect-metadata/ }, ({ path }) => ({ path: require.resolve(path) })),
};

/** yargs 18 is ESM only, and Jest's CommonJS mode cannot load it. So `require('flagfill')` waits until it is called. */
const lazyYargs = {
  name: 'lazy-yargs',
  setup(bundler) {
    bundler.onResolve({ filter: /^yargs(\/yargs)?$/ }, ({ path, namespace }) =>
      namespace === 'lazy' ? { path, external: true } : { path, namespace: 'lazy' },
    );
    bundler.onLoad({ filter: /./, namespace: 'lazy' }, () => ({
      contents: "export default (...args) => require('yargs/yargs')(...args);",
    }));
  },
};

/** An import of `node:fs` loads all that its getters lead to, such as streams, which takes longer than reading settings. */
const lazyBuiltIns = {
  name: 'lazy-built-ins',
  setup(bundler) {
    bundler.onResolve({ filter: /^node:/ }, ({ path }) => ({ path, namespace: 'built-in' }));
    bundler.onLoad({ filter: /./, namespace: 'built-in' }, ({ path }) => {
      const members = Object.entries(Object.getOwnPropertyDescriptors(process.getBuiltinModule(path)));
      const names = members.filter(([, { value }]) => typeof value === 'function').map(([name]) => name);
      const define = (name) =>
        `export const ${name} = (...args) => process.getBuiltinModule('${path}').${name}(...args);`;
      return { contents: names.map(define).join('\n') };
    });
  },
};

rmSync('dist', { recursive: true, force: true });

const entryPoints = ['src/index.ts', 'src/core.ts', 'src/files.ts', 'src/docs.ts'];
const tsc = require.resolve('typescript/bin/tsc');
const declarations = '--ignoreConfig --declaration --emitDeclarationOnly --outDir dist/esm --rootDir src';
const language = '--strict --skipLibCheck --module nodenext --target es2022 --lib es2023 --types node';
execFileSync(process.execPath, [tsc, ...`${declarations} ${language}`.split(' '), ...entryPoints], {
  stdio: 'inherit',
});
cpSync('dist/esm', 'dist/cjs', { recursive: true });
writeFileSync('dist/cjs/package.json', '{ "type": "commonjs" }\n');
cpSync(join(dirname(require.resolve('reflect-metadata')), 'LICENSE'), 'dist/esm/reflect-metadata.LICENSE');

for (const format of ['esm', 'cjs']) {
  const outdir = `dist/${format}`;
  await build({
    ...common,
    entryPoints,
    outdir,
    format,
    bundle: true,
    packages: 'external',
    // V8 scans all of it at start-up. Short lines keep a stack trace readable.
    minify: true,
    lineLimit: 100,
    plugins: format === 'cjs' ? [keepParsers, lazyYargs] : [keepParsers, lazyBuiltIns, inlineReflectMetadata],
  });
  await build({
    ...common,
    entryPoints: { parsers: 'src/sources/files/parsers.cts' },
    outdir,
    format: 'cjs',
    outExtension: { '.js': '.cjs' },
  });
}
