// A config file that is a script. Node's own `require` loads it, whether it is CommonJS or an ES module.
import { messageOf, InputError } from '../../errors.js';
import { absolutePath } from '../../directories.js';
import { fs, modules } from '../../node.js';
import { shared } from '../../shared.js';
import { realPath } from '../bytes/read-bytes.js';
import { resultToTree } from '../data/data-source.js';
import { PromiseInData } from '../data/data.js';
import type { Document } from './formats.js';

/** In the order in which the search tries them. */
export const JAVASCRIPT_EXTENSIONS = ['.js', '.cjs', '.mjs', '.ts', '.cts', '.mts'];

const NO_TYPESCRIPT =
  'if it has types, run the tool on a Node that strips them (22.18 or later) or under tsx, or write it in JavaScript';

/** Node never loads an ES module again, so the time at which each was last changed is kept. */
const moduleTimes = shared('scriptTimes', () => new Map<string, number>());

function toInputError(error: unknown, path: string): InputError {
  const { code = '', name, stack = '' } = Object(error) as NodeJS.ErrnoException;
  const message = messageOf(error);
  if (code === 'ERR_REQUIRE_ASYNC_MODULE' || /top-level await|await is only valid/i.test(message))
    return new InputError('a top-level await cannot be waited for; export the settings without it');
  if (/TYPESCRIPT_SYNTAX$/.test(code) && code.includes('UNSUPPORTED'))
    return new InputError(
      'it has TypeScript that Node cannot strip, such as an enum; remove that, or run the tool under tsx',
    );
  if (code === 'ERR_UNSUPPORTED_NODE_MODULES_TYPE_STRIPPING')
    return new InputError('Node strips no types under node_modules; the package must ship JavaScript');
  if (
    name !== 'SyntaxError' &&
    name !== 'TransformError' &&
    !/^ERR_(UNKNOWN_FILE_EXTENSION|REQUIRE_ESM)$/.test(code)
  )
    return Object.assign(new InputError('it throws: '), {
      thrown: message.replace(/\nRequire stack:[^]*/, ''),
    });
  // The message of a syntax error quotes the text, which may hold a secret.
  const line = stack.startsWith(`${path}:`) ? `line ${parseInt(stack.slice(path.length + 1))}` : 'it';
  const stripsTypes = Boolean(Reflect.get(process.features, 'typescript')) || name === 'TransformError';
  const advice = path.endsWith('ts') && !stripsTypes ? NO_TYPESCRIPT : 'run it with node to see where';
  return new InputError(`${line} has a syntax error; ${advice}`);
}

/** The default export of an ES module, also of one that a loader has made CommonJS. Else `module.exports`. */
function defaultExport(exported: unknown, path: string): unknown {
  const {
    __esModule,
    default: value,
    [Symbol.toStringTag]: tag,
  } = Object(exported) as Record<PropertyKey, unknown>;
  if (tag !== 'Module' && !__esModule) return exported;
  if (tag === 'Module') {
    const time = fs().statSync(path).mtimeMs;
    if ((moduleTimes.get(path) ?? time) !== time)
      throw new InputError('it has changed, and Node loads an ES module only once; start the program again');
    moduleTimes.set(path, time);
  }
  if (value === undefined) throw new InputError('it has no default export; write export default { ... }');
  return value;
}

/** Runs a script, and returns its settings. Throws an `InputError`. */
export function loadJavaScriptConfig(given: string): Document {
  const path = realPath(absolutePath(given));
  const load = modules().createRequire(path);
  // As with any other file, a second fill sees an edit.
  delete load.cache[path];
  try {
    const data = defaultExport(load(path), path);
    if (typeof data === 'function')
      throw new InputError('it exports a function; export the settings themselves');
    return { tree: resultToTree(data), isData: true };
  } catch (error) {
    if (error instanceof InputError) throw error;
    if (!(error instanceof PromiseInData)) throw toInputError(error, path);
    throw new InputError('it exports a promise, which cannot be waited for; export the settings themselves');
  }
}
