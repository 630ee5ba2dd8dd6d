// Implements the option `search`, which finds the project's config files and the per-user file.

import { absolutePath } from '../../directories.js';
import { ignoreInvalid, InputError, isMissing } from '../../errors.js';
import { fs, paths } from '../../node.js';
import { excerpt } from '../../text/echo.js';
import { escapeRegExp } from '../../text/literals.js';
import { pairsOf } from '../../values/tree.js';
import { decodeSettings } from '../bytes/encodings.js';
import { isDirectory, isInaccessible, readBytes, realPath, statsOf } from '../bytes/read-bytes.js';
import { locationOfFile } from '../entry.js';
import { JAVASCRIPT_EXTENSIONS } from '../formats/javascript.js';
import { isManifest, NO_JAVASCRIPT, readDocumentOnce, type FileRequest } from './documents.js';
import { extensionOf, type ConfigFileOptions } from './file-options.js';
import { warnIfBrokenLink } from './missing.js';
import { projectNames, withExtensions } from './search-places.js';
import { cosmiconfigDirectories, homeIn, userDirectory } from './user-config.js';

/** Whether another user may have put a file, or the `.config` that contains it, into a directory such as `/tmp`. */
function isUntrusted(path: string, directory: string): boolean {
  const parent = paths().dirname(path);
  const isWorldWritable = (each: string): boolean => ((statsOf(each)?.mode ?? 0n) & 0o002n) !== 0n;
  if (!process.getuid || !(isWorldWritable(directory) || isWorldWritable(parent))) return false;
  let user = 0;
  try {
    user = process.getuid();
  } catch {
    // Deno needs --allow-sys for this. Without it, only root's files are trusted here.
  }
  const owners = [
    statsOf(path, 'lstatSync'),
    statsOf(path),
    parent === directory ? undefined : statsOf(parent, 'lstatSync'),
  ];
  return owners.some((stats) => stats && Number(stats.uid) !== user && stats.uid !== 0n);
}

/** Tells whether a directory may contain a name. One listing is much faster than asking for each name. */
type Listing = (name: string) => boolean;

export class Search {
  readonly #name: string;
  readonly #options: ConfigFileOptions;
  readonly #request: FileRequest;

  constructor(name: string, options: ConfigFileOptions, request: FileRequest) {
    this.#name = name;
    this.#options = options;
    this.#request = request;
  }

  /** The project's files, nearest first. */
  findProjectFiles(): string[] {
    const names = projectNames(this.#name, this.#options);
    const start = names.length > 0 ? this.#findStart() : undefined;
    if (start === undefined) return [];
    const homePath = homeIn(this.#request.env);
    const home = homePath === undefined ? undefined : statsOf(homePath);
    const found: string[] = [];
    for (let directory = start; ; directory = paths().dirname(directory)) {
      const mayHave = this.#list(directory);
      if (!mayHave) return found;
      found.push(...this.#firstIn(directory, names.filter(mayHave)));
      if (found.length > 0 && !this.#options.merge) return found;
      const isRepository = mayHave('.git') && statsOf(paths().join(directory, '.git'), 'lstatSync');
      const stats = home && statsOf(directory);
      const isHome =
        stats &&
        stats.dev === home.dev &&
        stats.ino === home.ino &&
        realPath(directory) === realPath(homePath ?? '');
      if (isRepository || isHome || paths().dirname(directory) === directory) return found;
    }
  }

  /** The per-user file, if there is one. */
  findUserFiles(): string[] {
    const directory = userDirectory(this.#name, this.#request.env);
    if (directory === undefined || this.#options.userConfig === false) return [];
    const mayHave = this.#list(directory);
    const usual = mayHave ? this.#firstIn(directory, withExtensions('config').filter(mayHave)) : [];
    if (usual.length > 0 || !mayHave) return usual;
    // These are cosmiconfig's other locations. Another program may own such a file, so an invalid one is only skipped.
    const names = ['config', ...withExtensions('config')];
    const others = cosmiconfigDirectories(this.#name, this.#request.env).flatMap((each) =>
      this.#firstIn(each, names),
    );
    return [...this.#firstIn(directory, ['config']), ...others]
      .filter((path) => this.#isReadable(path))
      .slice(0, 1);
  }

  /** Returns `undefined` if the working directory has been deleted, or after reporting a wrong `searchFrom`. */
  #findStart(): string | undefined {
    const { searchFrom = '.' } = this.#options as { searchFrom?: string };
    if (searchFrom === '.') return ignoreInvalid(() => absolutePath('.'));
    return this.#request.reporter.attempt(locationOfFile(searchFrom), () => {
      const directory = absolutePath(searchFrom);
      if (isDirectory(directory) || isInaccessible(directory)) return realPath(directory);
      throw new InputError('no such directory to search for a config file');
    });
  }

  /** Returns `undefined`, after a warning, if the runtime does not permit reading the directory. */
  #list(directory: string): Listing | undefined {
    try {
      // The file system may ignore case and Unicode form.
      const fold = (name: string): string => name.normalize().toLowerCase();
      const names = new Set(fs().readdirSync(directory).map(fold));
      return (name) => names.has(fold(name.replace(/[/\\].*/, '')));
    } catch (error) {
      const { name, code } = error as NodeJS.ErrnoException;
      // A directory that cannot be listed may still be entered.
      if (name !== 'NotCapable' && code !== 'ERR_ACCESS_DENIED') return () => !isMissing(error);
      this.#request.reporter.warn(
        locationOfFile(directory),
        '',
        ' is not searched for a config file, because the program has no permission to read it',
      );
      return undefined;
    }
  }

  /** The first of the files in a directory that can be read, if any. Each of the others gets a warning. */
  #firstIn(directory: string, names: readonly string[]): string[] {
    const [first, ...others] = names
      .map((name) => paths().join(directory, name))
      .filter((path) => this.#isCandidate(path, directory));
    for (const other of others)
      this.#skip(other, `${excerpt(first ?? '', 300)} is read in its place; keep one`);
    return first === undefined ? [] : [first];
  }

  #isCandidate(path: string, directory: string): boolean {
    const options = this.#options;
    const stats = statsOf(path);
    // Reading a named pipe would block.
    if (stats ? !stats.isFile() : !statsOf(path, 'lstatSync')) return false;
    if (isUntrusted(path, directory)) {
      const isUnrelated =
        isManifest(path, options) && !(stats && ignoreInvalid(() => this.#hasSettings(path)));
      return (
        !isUnrelated && this.#skip(path, 'another user owns it, in a directory that everyone may write to')
      );
    }
    if (!stats && warnIfBrokenLink(locationOfFile(path), this.#request.reporter)) return false;
    if (!options.scripts && JAVASCRIPT_EXTENSIONS.includes(extensionOf(path, options)))
      return this.#skip(path, NO_JAVASCRIPT);
    if (!isManifest(path, options)) return true;
    const hasSettings = ignoreInvalid(() => this.#hasSettings(path));
    if (hasSettings !== undefined) return hasSettings;
    // An invalid manifest is an error only if it may contain the tool's settings.
    const text = ignoreInvalid(() => decodeSettings(readBytes(path) ?? Buffer.alloc(0)).text) ?? '';
    const key = new RegExp(`(?<![\\w-])${escapeRegExp(this.#name)}["']?\\s*[:{]`);
    return key.test(text) || this.#skip(path, `it is not valid and has no key "${this.#name}"`);
  }

  #hasSettings(path: string): boolean {
    return readDocumentOnce(path, this.#options, this.#request) !== undefined;
  }

  #isReadable(path: string): boolean {
    const tree = ignoreInvalid(() => readDocumentOnce(path, this.#options, this.#request))?.tree;
    const isConfig = tree === null || (tree !== undefined && pairsOf(tree) !== undefined);
    return isConfig || this.#skip(path, 'it cannot be parsed as a config file');
  }

  #skip(path: string, reason: string): false {
    this.#request.reporter.warn(locationOfFile(path), '', ` is not read, because ${reason}`);
    return false;
  }
}
