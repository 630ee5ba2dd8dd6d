// Bundles a package that is ESM only into one CommonJS file.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';

/** What the source requires, by the name of its bundle. */
export const BUNDLED = { bytes: '@exodus/bytes/encoding-lite.js', 'string-width': 'string-width' };

const USED = { bytes: 'legacyHookDecode', 'string-width': 'default' };

function licenceOf(folder) {
  const name = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
  return `${folder.replace(/.*node_modules\//, '')}\n\n${readFileSync(join(folder, name), 'utf8')}`;
}

/** Writes the bundle, and beside it the licence of each package in it. */
export async function bundlePackage(name, entry, folder) {
  const { metafile } = await build({
    stdin: { contents: `export { ${USED[name]} } from '${entry}';`, resolveDir: '.' },
    bundle: true,
    platform: 'neutral',
    format: 'cjs',
    target: 'node20',
    outfile: join(folder, `${name}.cjs`),
    metafile: true,
  });
  const packages = Object.keys(metafile.inputs).flatMap(
    (path) => /.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? [],
  );
  writeFileSync(join(folder, `${name}.LICENSE`), [...new Set(packages)].map(licenceOf).join('\n\n'));
}
