// Builds dist/esm and dist/cjs. Each has a file for each entry point, the chunks that those share, source maps and
// declarations. The code is bundled because Node loads a few files several times faster than the many in src/.
import { execFileSync } from 'node:child_process';
import { cpSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { build } from 'esbuild';

const entryPoints = ['index', 'core', 'files', 'docs', 'migrate'].map((name) => `src/${name}.ts`);
const common = { platform: 'node', target: 'node20', bundle: true, packages: 'external', sourcemap: true };

rmSync('dist', { recursive: true, force: true });

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
execFileSync(process.execPath, [tsc, '--project', 'scripts/tsconfig.declarations.json'], {
  stdio: 'inherit',
});
cpSync('dist/esm', 'dist/cjs', { recursive: true });
writeFileSync('dist/cjs/package.json', '{ "type": "commonjs" }\n');

// What loads a package on demand takes `require`, so it stays a CommonJS file of its own.
await build({
  ...common,
  entryPoints: {
    'esm/parsers': 'src/sources/formats/parsers.cts',
    'cjs/parsers': 'src/sources/formats/parsers.cts',
    'cjs/yargs': 'src/adapters/yargs/on-demand.cts',
  },
  format: 'cjs',
  outExtension: { '.js': '.cjs' },
  outdir: 'dist',
});

const { metafile } = await build({
  ...common,
  entryPoints,
  format: 'esm',
  splitting: true,
  external: ['*/parsers.cjs'],
  outdir: 'dist/esm',
  metafile: true,
});

// esbuild shares chunks only between ES modules, so the CommonJS files are translated from those, one for one.
const keepImports = {
  name: 'keep imports',
  setup: ({ onResolve }) =>
    onResolve({ filter: /./ }, ({ kind, path }) =>
      kind === 'entry-point' ? undefined : { path: path === 'yargs' ? './yargs.cjs' : path, external: true },
    ),
};
await build({
  ...common,
  entryPoints: Object.keys(metafile.outputs).filter((path) => path.endsWith('.js')),
  format: 'cjs',
  define: { 'import.meta.url': '__filename' },
  plugins: [keepImports],
  outdir: 'dist/cjs',
});
