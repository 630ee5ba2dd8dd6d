// Builds js-yaml's parser alone. Loading all of js-yaml also sets up its schemas and its writer, which we never call.
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { buildSync, transformSync } from 'esbuild';
import { rollup } from 'rollup';
import { compileEagerly } from './compile-eagerly.js';

const require = createRequire(import.meta.url);

/** What js-yaml calls as it loads. Rollup drops such a call if nothing uses its result, which esbuild cannot do. */
const manualPureFunctions = [
  'defineMappingTag',
  'defineScalarTag',
  'defineSequenceTag',
  'Object.keys',
  'RegExp',
  'Schema',
  'String',
  'YAML11_SCHEMA',
];

/** A comment that bundlers keep. */
function licence() {
  const folder = dirname(require.resolve('js-yaml/package.json'));
  const { version } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  return `/*! The parser of js-yaml ${version}\n\n${readFileSync(join(folder, 'LICENSE'), 'utf8')}*/\n`;
}

export async function buildYamlParser(outfile) {
  buildSync({ entryPoints: ['src/sources/files/js-yaml/parser.cts'], bundle: true, format: 'esm', outfile });
  const bundle = await rollup({ input: outfile, treeshake: { preset: 'smallest', manualPureFunctions } });
  const { output } = await bundle.generate({ format: 'cjs', strict: false });
  // In a script, esbuild shortens only local names.
  const { code } = transformSync(output[0].code, { minify: true, lineLimit: 100, legalComments: 'none' });
  writeFileSync(outfile, code);
  await compileEagerly(outfile, () => require(resolve(outfile)).parseEvents('a: 1\nb:\n  - c\n', {}));
  writeFileSync(outfile, `${licence()}'use strict';\n${readFileSync(outfile, 'utf8')}`);
}
