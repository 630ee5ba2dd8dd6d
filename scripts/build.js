// Builds dist/esm and dist/cjs. Each has a file for each entry point, the chunks that those share, and declarations.
// A few files load several times faster than the many in src/.
import { execFileSync } from 'node:child_process';
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename } from 'node:path';
import { buildSync, transformSync } from 'esbuild';
import { buildYamlParser } from './build-yaml-parser.js';
import { compileEagerly } from './compile-eagerly.js';

const entryPoints = ['src/index.ts', 'src/core.ts', 'src/files.ts', 'src/docs.ts'];
const node = { platform: 'node', target: 'node20' };

rmSync('dist', { recursive: true, force: true });

// The declarations.
const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
const declarations = '--ignoreConfig --declaration --emitDeclarationOnly --outDir dist/esm --rootDir src';
const language = '--strict --skipLibCheck --module nodenext --target es2022 --lib es2023 --types node';
execFileSync(process.execPath, [tsc, ...`${declarations} ${language}`.split(' '), ...entryPoints], {
  stdio: 'inherit',
});

// What is loaded on demand stays a CommonJS file of its own, where `require` works and a user's bundler can follow it.
const onDemand = { ...node, format: 'cjs' };
buildSync({ ...onDemand, entryPoints: ['src/sources/files/parsers.cts'], outfile: 'dist/esm/parsers.cjs' });
await buildYamlParser('dist/esm/js-yaml/parser.cjs');
cpSync('dist/esm', 'dist/cjs', { recursive: true });
buildSync({ ...onDemand, entryPoints: ['src/adapters/yargs/on-demand.cts'], outfile: 'dist/cjs/yargs.cjs' });
writeFileSync('dist/cjs/package.json', '{ "type": "commonjs" }\n');

// The ES modules.
const { metafile } = buildSync({
  ...node,
  entryPoints,
  outdir: 'dist/esm',
  format: 'esm',
  bundle: true,
  splitting: true,
  packages: 'external',
  external: ['*/parsers.cjs'],
  // V8 scans every byte at start-up. Names stay, and short lines keep a stack trace readable.
  minifyWhitespace: true,
  minifySyntax: true,
  lineLimit: 100,
  // V8 parses a class a second time to set up its fields, unless the constructor assigns them.
  tsconfigRaw: { compilerOptions: { useDefineForClassFields: false } },
  metafile: true,
});

// What even the smallest programs call is compiled as it loads.
const [sharedChunk] = metafile.outputs['dist/esm/core.js'].imports;
await compileEagerly(sharedChunk.path, async () => {
  const { load } = await import('../dist/esm/core.js');
  const env = { HOST: 'a', PORT: '1', DEBUG: 'true', TAGS: 'a,b' };
  load({ host: '', port: 0, debug: false, tags: [''] }, { envPrefix: '', env });
});
await compileEagerly('dist/esm/index.js', async () => {
  const { parse } = await import('../dist/esm/index.js');
  parse({ port: 0, debug: false }, { args: ['--port', '1', '--debug'], env: {} });
});

// esbuild makes shared chunks only of ES modules, so the CommonJS files are translated from those.
for (const path of Object.keys(metafile.outputs)) {
  const text = readFileSync(path, 'utf8').replace(/from\s*"yargs"/, 'from"./yargs.cjs"');
  const { code } = transformSync(text, {
    ...node,
    format: 'cjs',
    define: { 'import.meta.url': '__filename' },
  });
  writeFileSync(`dist/cjs/${basename(path)}`, code);
}
