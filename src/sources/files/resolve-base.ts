// Finds the file that a name in `extends` refers to, as Node resolves a module.

import { absolutePath, directoryOfFile, withHome } from '../../directories.js';
import { InputError } from '../../errors.js';
import { fs, modules, paths } from '../../node.js';
import { quote } from '../../text/echo.js';
import { isDirectory, isInaccessible, readBytes, realPath } from '../bytes/read-bytes.js';
import parsers from '../parsers.cjs';
import { readableExtensions } from './file-options.js';

/** A file in a directory that cannot be entered counts too, so that reading it reports the real cause. */
function isFile(path: string): boolean {
  return (fs().existsSync(withHome(path)) && !isDirectory(path)) || isInaccessible(path);
}

/** What `require` finds from the file `from`. */
function resolveForRequire(name: string, from: string): string | undefined {
  try {
    const resolved = modules().createRequire(from).resolve(name);
    // The name of one of Node's own modules resolves to itself.
    return paths().isAbsolute(resolved) ? resolved : undefined;
  } catch {
    return undefined;
  }
}

/** The file with one of `extensions` added, or the `main` or `index` file of a directory. */
function completePath(path: string, extensions: readonly string[]): string | undefined {
  const withExtension = (stem: string): string | undefined =>
    extensions.map((extension) => stem + extension).find(isFile);
  const file = withExtension(path);
  if (file !== undefined || !isDirectory(path)) return file;
  const directory = absolutePath(path);
  const main = isFile(paths().join(path, 'package.json'))
    ? resolveForRequire(directory + paths().sep, directory)
    : undefined;
  return main ?? withExtension(paths().join(path, 'index')) ?? resolveForRequire(directory, directory);
}

/** A file in an installed package that `require` does not find, such as one that is exported only for `import`. */
function resolveInPackage(name: string, from: string, extensions: readonly string[]): string | undefined {
  const [, packageName = name, subpath = ''] = /^((?:@[^/]+\/)?[^/]+)(.*)/.exec(name) ?? [];
  const roots = modules().createRequire(from).resolve.paths(packageName) ?? [];
  const root = roots.map((each) => paths().join(each, packageName)).find(isDirectory);
  if (root === undefined) return undefined;
  let target: string | undefined;
  try {
    const manifest = JSON.parse(readBytes(paths().join(root, 'package.json'))?.toString() ?? '{}') as object;
    target = parsers.packageExports().exports(manifest, `.${subpath}`)?.[0];
  } catch (error) {
    const isBroken = (error as Error).name === 'SyntaxError' || error instanceof InputError;
    throw new InputError(
      isBroken
        ? `the package.json of ${quote(packageName)} cannot be read`
        : `the package does not export ${quote(name)}`,
    );
  }
  return target === undefined
    ? completePath(paths().join(root, subpath), extensions)
    : paths().join(root, target);
}

/** Returns the path for a name in the file `from`. The path may not exist. Throws an `InputError`. */
export function resolveBase(name: string, from: string, runsJavaScript: boolean): string {
  const extensions = readableExtensions(runsJavaScript);
  const directory = directoryOfFile(from);
  const isAbsolute = paths().isAbsolute(withHome(name));
  const path = isAbsolute ? name : paths().join(directory, name);
  if (isFile(path)) return path;

  // If the file is reached through a symbolic link, its neighbours and dependencies are beside the real file.
  const realFrom = absolutePath(directory === paths().dirname(from) ? realPath(from) : 'pipe');
  const mayBePackage = !isAbsolute && !/^\.\.?([/\\]|$)/.test(name);
  const besideRealFile = isAbsolute ? name : paths().join(paths().dirname(realFrom), name);
  const local =
    (mayBePackage ? resolveForRequire(name, realFrom) : undefined) ??
    [besideRealFile].find(isFile) ??
    completePath(path, extensions) ??
    completePath(besideRealFile, extensions);
  if (local !== undefined || !mayBePackage) return local ?? path;

  // A tool that is installed globally has its presets among its own dependencies.
  const program = realPath(process.argv[1] ?? realFrom);
  const inPackage =
    resolveInPackage(name, realFrom, extensions) ??
    resolveForRequire(name, program) ??
    resolveInPackage(name, program, extensions);
  if (inPackage !== undefined) return inPackage;
  throw new InputError(`no such file or package: ${quote(name)}`);
}
