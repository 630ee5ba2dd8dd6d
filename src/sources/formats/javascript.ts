// Loads a JavaScript or TypeScript config file. By default Node's `require` does that, for CommonJS and ES modules
// alike.
import { absolutePath } from '../../directories.js';
import { InputError } from '../../errors.js';
import { fs, modules } from '../../node.js';
import { shared } from '../../shared.js';
import { excerpt } from '../../text/echo.js';
import { pairsOf } from '../../values/tree.js';
import { realPath } from '../bytes/read-bytes.js';
import { dataToTree, PromiseInData } from '../data/data.js';
import type { Document } from './formats.js';
import { explainLoadError } from './javascript-errors.js';

/** In the order in which the search tries them. */
export const JAVASCRIPT_EXTENSIONS = ['.js', '.cjs', '.mjs', '.ts', '.cts', '.mts'];

/** The files outside node_modules that config files have loaded. For an ES module, the time of its last change. */
const loaded = shared('configModules', () => new Map<string, number | undefined>());

/** An empty result is meant only if the file has such an export. `module.export` and `exports =` export nothing. */
const EXPORT = /\bmodule\s*(\.\s*|\[['"])exports\b|\bexports\s*[.[]|(?<![.\w])export\s*(default\b|[{=])/;
const COMMENT = /^\s*(\/\/.*|\/\*[^]*?\*\/)/gm;

function isEsModule(exported: unknown): boolean {
  return (Object(exported) as Record<symbol, unknown>)[Symbol.toStringTag] === 'Module';
}

/** Node never loads an ES module again, so an edit would be silently ignored. */
function checkUnchanged(file: string, path: string): void {
  const time = fs().statSync(file).mtimeMs;
  if ((loaded.get(file) ?? time) !== time) {
    const subject = file === path ? 'it' : `its module ${excerpt(file, 300)}`;
    throw new InputError(
      `${subject} has changed, and Node loads an ES module only once; start the program again`,
    );
  }
  loaded.set(file, time);
}

/** Loads a file so that an edit to it, or to a module that it loads, is seen by the next call. */
function requireFresh(path: string): unknown {
  const load = modules().createRequire(path);
  for (const file of [path, ...loaded.keys()]) delete load.cache[file];
  // The program's own modules must stay in the cache, or their classes would exist twice.
  const before = new Set(Object.keys(load.cache));
  const listAdded = (): string[] =>
    Object.keys(load.cache).filter((file) => !before.has(file) && !/[\\/]node_modules[\\/]/.test(file));
  try {
    const exported: unknown = load(path);
    if (isEsModule(exported)) checkUnchanged(path, path);
    for (const file of listAdded()) if (isEsModule(load.cache[file]?.exports)) checkUnchanged(file, path);
    return exported;
  } finally {
    for (const file of listAdded()) if (!loaded.has(file)) loaded.set(file, undefined);
  }
}

/** The default export of an ES module, even one that was compiled to CommonJS. Otherwise `module.exports`. */
function defaultExport(exported: unknown, hasLoader: boolean): unknown {
  const all = Object(exported) as Record<string, unknown>;
  const isModule =
    isEsModule(exported) || all.__esModule || (hasLoader && Object.keys(all).join() === 'default');
  if (!isModule) return exported;
  if (all.default === undefined)
    throw new InputError('it has no default export; write export default { ... }');
  return all.default;
}

/** Runs a config file whose source is `text`, and returns its settings. Throws an `InputError`. */
export function loadJavaScriptConfig(
  given: string,
  text: string,
  loader?: (path: string) => unknown,
): Document {
  const path = realPath(absolutePath(given));
  try {
    const data = defaultExport((loader ?? requireFresh)(path), loader !== undefined);
    if (typeof data === 'function')
      throw new InputError('it exports a function; export the settings themselves');
    const tree = dataToTree(data);
    if (tree === null || (pairsOf(tree)?.length === 0 && !EXPORT.test(text.replace(COMMENT, ''))))
      throw new InputError(
        'it exports nothing; assign the settings to module.exports, or write export default',
      );
    return { tree, isData: true };
  } catch (error) {
    if (error instanceof InputError) throw error;
    if (!(error instanceof PromiseInData)) throw explainLoadError(error, path, loader !== undefined);
    throw new InputError('it exports a promise, which cannot be waited for; export the settings themselves');
  }
}
