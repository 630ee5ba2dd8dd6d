// yargs 18 is ESM only, and Jest loads ES modules only under a flag of Node. So that Jest works however it is started,
// the tests get the installed yargs as CommonJS, and likewise the packages that the build bundles.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { buildSync } from 'esbuild';
import { BUNDLED, bundlePackage } from '../../scripts/vendor.js';

export default async function translateYargs() {
  const root = join(import.meta.dirname, '../..');
  // yargs finds its translations from the place of this file.
  const shim = pathToFileURL(join(root, 'node_modules/yargs/lib/platform-shims/esm.mjs'));
  buildSync({
    absWorkingDir: root,
    entryPoints: { index: 'yargs', helpers: 'yargs/helpers' },
    bundle: true,
    platform: 'node',
    format: 'cjs',
    define: { 'import.meta.url': JSON.stringify(shim) },
    outExtension: { '.js': '.cjs' },
    outdir: 'node_modules/.cache/yargs18',
  });
  for (const [name, entry] of Object.entries(BUNDLED))
    await bundlePackage(name, entry, join(root, 'node_modules/.cache/vendor'));
}
