// The key `extends`, and the files that it names.
import { InputError } from '../../errors.js';
import { absolutePath, directoryOfFile, withHome } from '../../directories.js';
import { fs, modules, paths } from '../../node.js';
import { quote } from '../../text/echo.js';
import { listOf, pairNamed, pairsOf, textOf, type Tree } from '../../values/tree.js';
import { isDirectory, realPath } from '../bytes/read-bytes.js';
import type { Location } from '../entry.js';
import type { ParentEntry } from '../parts.js';

/** A file that another extends, and where that says so. */
export interface Base extends Location {
  readonly name: string;
}

/** Takes the key out of a file's tree. */
export function takeExtends(tree: Tree, whole: ParentEntry): { rest: Tree; bases: Base[] } {
  const pairs = pairsOf(tree);
  const pair = pairNamed(tree, 'extends');
  if (!pairs || !pair) return { rest: tree, bases: [] };
  const value = whole.file?.expander?.part(pair.value, pair.line) ?? pair.value;
  const { items, lines } = listOf(value) ?? { items: value === null ? [] : [value] };
  const bases = items.map((item, i) => ({
    origin: whole.origin,
    where: whole.where,
    line: lines?.[i] ?? pair.line,
    key: 'extends',
    name: textOf(item) ?? '',
  }));
  return { rest: { pairs: pairs.filter((each) => each !== pair) }, bases };
}

/**
 * The path of a base: a file, from the directory of the one that names it, or else a package. Throws an `InputError`.
 */
export function resolveBase({ name, origin }: Base): string {
  if (name === '' || name.includes('\0'))
    throw new InputError('expected the name of a file or package, or a list of them');
  const directory = directoryOfFile(origin.name);
  const isAbsolute = paths().isAbsolute(withHome(name));
  const path = isAbsolute ? name : paths().join(directory, name);
  const isThere = fs().existsSync(withHome(path)) && !isDirectory(path);
  if (isThere || isAbsolute || /^\.\.?([/\\]|$)/.test(name)) return path;
  // Its dependencies lie beside the real file, as under pnpm.
  const from = absolutePath(directory === paths().dirname(origin.name) ? realPath(origin.name) : 'pipe');
  try {
    const resolved = modules().createRequire(from).resolve(name);
    if (paths().isAbsolute(resolved)) return resolved;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_PACKAGE_PATH_NOT_EXPORTED')
      throw new InputError(`the package does not export ${quote(name)} for require`);
  }
  throw new InputError(`no such file or package: ${quote(name)}`);
}
