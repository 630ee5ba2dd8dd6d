// Builds dist/: for ESM and for CommonJS, one bundle for each entry point, with declarations.
// A single file loads several times faster than the many in src/.
import { execFileSync } from 'node:child_process';
import { cpSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename } from 'node:path';
import { build } from 'esbuild';

const common = { platform: 'node', target: 'node20', logLevel: 'warning' };

/** The .cts files stay files of their own, beside the bundles. */
const keepCommonJs = {
  name: 'keep-commonjs',
  setup: (bundler) =>
    bundler.onResolve({ filter: /\.cjs$/ }, ({ path }) => ({ path: `./${basename(path)}`, external: true })),
};

/** yargs 18 is ESM only, and Jest's CommonJS mode cannot load it. So `require('flagfill')` waits until it is called. */
const LAZY = {
  yargs: "export default (...args) => require('yargs')(...args);",
  'yargs/helpers': `
    export const hideBin = (argv) => require('yargs/helpers').hideBin(argv);
    export const Parser = (...args) => require('yargs/helpers').Parser(...args);
    Parser.camelCase = (name) => require('yargs/helpers').Parser.camelCase(name);`,
};
const lazyYargs = {
  name: 'lazy-yargs',
  setup(bundler) {
    bundler.onResolve({ filter: /^yargs/ }, ({ path, namespace }) =>
      namespace === 'lazy' ? { path, external: true } : { path, namespace: 'lazy' },
    );
    bundler.onLoad({ filter: /./, namespace: 'lazy' }, ({ path }) => ({ contents: LAZY[path] }));
  },
};

rmSync('dist', { recursive: true, force: true });

const entryPoints = ['src/index.ts', 'src/core.ts', 'src/files.ts', 'src/docs.ts'];
const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
const declarations = '--ignoreConfig --declaration --emitDeclarationOnly --outDir dist/esm --rootDir src';
const language = '--strict --skipLibCheck --module nodenext --target es2022 --lib es2023 --types node';
execFileSync(process.execPath, [tsc, ...`${declarations} ${language}`.split(' '), ...entryPoints], {
  stdio: 'inherit',
});
cpSync('dist/esm', 'dist/cjs', { recursive: true });
writeFileSync('dist/cjs/package.json', '{ "type": "commonjs" }\n');

for (const format of ['esm', 'cjs']) {
  const outdir = `dist/${format}`;
  await build({
    ...common,
    entryPoints,
    outdir,
    format,
    bundle: true,
    packages: 'external',
    // Less text to scan at start-up. Names and short lines are kept for stack traces.
    minifyWhitespace: true,
    minifySyntax: true,
    lineLimit: 100,
    plugins: format === 'cjs' ? [keepCommonJs, lazyYargs] : [keepCommonJs],
  });
  await build({
    ...common,
    entryPoints: { reflect: 'src/decorators/reflect.cts', parsers: 'src/sources/files/parsers.cts' },
    outdir,
    format: 'cjs',
    outExtension: { '.js': '.cjs' },
  });
}
