// The option `search`: finds the project's config files and the user's.
import type { Stats } from 'node:fs';
import { ignoreInvalid, InputError } from '../../errors.js';
import { absolutePath, homeDirectory } from '../../directories.js';
import { fs, paths } from '../../node.js';
import { excerpt } from '../../text/echo.js';
import { isDirectory, isInaccessible, realPath } from '../bytes/read-bytes.js';
import { locationOfFile } from '../entry.js';
import { DATA_EXTENSIONS } from '../formats/formats.js';
import { JAVASCRIPT_EXTENSIONS } from '../formats/javascript.js';
import type { Reader, Request } from '../source.js';
import { readDocumentOnce, isManifest } from './documents.js';
import type { ConfigFileOptions } from './file-options.js';
import { warnIfBrokenLink } from './missing.js';

const EXTENSIONS = [...DATA_EXTENSIONS, ...JAVASCRIPT_EXTENSIONS];

function withExtensions(stem: string): string[] {
  return EXTENSIONS.map((extension) => stem + extension);
}

/** The places in one directory, in order. */
function projectNames(name: string): string[] {
  const rcFiles = [`.${name}rc`, `.config/${name}rc`].flatMap((stem) => [stem, ...withExtensions(stem)]);
  return ['package.json', ...rcFiles, ...withExtensions(`${name}.config`)];
}

/** What help and the documents say of the search. */
export function describeSearch({ search: name, scripts, merge }: ConfigFileOptions): Reader['places'] {
  if (name === undefined) return undefined;
  const extensions = (scripts ? EXTENSIONS : DATA_EXTENSIONS).map((extension) => extension.slice(1));
  return {
    summary: `Settings are read from ${merge ? 'each' : 'the nearest'} package.json, .${name}rc or ${name}.config.*, and from ${process.platform === 'win32' ? '%APPDATA%' : '~/.config'}/${name}/config.*`,
    details: [
      `The project's settings are read from ${merge ? 'every' : 'the first'} folder that has one of these, from the working directory up to the root of the repository or the home folder:`,
      [
        `the key "${name}" of package.json`,
        `.${name}rc, .${name}rc.EXT`,
        `.config/${name}rc, .config/${name}rc.EXT`,
        `${name}.config.EXT`,
      ]
        .map((place) => `  ${place}`)
        .join('\n'),
      `Below them lie the user's, in ${name}/config.EXT under $XDG_CONFIG_HOME, else under ~/.config, or on Windows under %APPDATA%. EXT is one of ${extensions.join(', ')}.`,
    ],
  };
}

/** Returns `undefined` also in a directory that cannot be entered, and for a link that loops. */
function statsOf(path: string, how: 'statSync' | 'lstatSync'): Stats | undefined {
  try {
    return fs()[how](path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** Whether another user may have put a file, or the `.config` that holds it, into a directory such as `/tmp`. */
function isUntrusted(path: string, directory: string): boolean {
  const user = process.getuid?.();
  const parent = paths().dirname(path);
  const isOpen = (each: string): boolean => ((statsOf(each, 'statSync')?.mode ?? 0) & 0o002) !== 0;
  if (user === undefined || !(isOpen(directory) || isOpen(parent))) return false;
  const owners = [
    statsOf(path, 'lstatSync'),
    statsOf(path, 'statSync'),
    parent === directory ? undefined : statsOf(parent, 'lstatSync'),
  ];
  return owners.some((stats) => stats && stats.uid !== user && stats.uid !== 0);
}

export class Search {
  readonly #name: string;
  readonly #options: ConfigFileOptions;
  readonly #request: Request;

  constructor(name: string, options: ConfigFileOptions, request: Request) {
    this.#name = name;
    this.#options = options;
    this.#request = request;
  }

  /** The files that have been found, highest precedence first. */
  files(): string[] {
    const { searchFrom = '.' } = this.#options;
    const start = this.#request.reporter.attempt(locationOfFile(searchFrom), () => {
      const directory = absolutePath(searchFrom);
      if (isDirectory(directory) || isInaccessible(directory)) return directory;
      throw new InputError('no such directory to search for a config file');
    });
    const own = this.#userDirectory();
    const users =
      own === undefined ? [] : this.#firstIn(paths().join(own, this.#name), withExtensions('config'));
    return [...(start === undefined ? [] : this.#projectFiles(start)), ...users];
  }

  #projectFiles(start: string): string[] {
    const home = this.#home();
    const realHome = home && realPath(home);
    const names = projectNames(this.#name);
    const found: string[] = [];
    for (let directory = start; ; directory = paths().dirname(directory)) {
      found.push(...this.#firstIn(directory, names));
      if (found.length > 0 && !this.#options.merge) return found;
      const isTop =
        paths().dirname(directory) === directory || statsOf(paths().join(directory, '.git'), 'lstatSync');
      if (isTop || realPath(directory) === realHome) return found;
    }
  }

  /** The first of the files in a directory that can be read, if any. Each of the others gets a warning. */
  #firstIn(directory: string, names: readonly string[]): string[] {
    const [first, ...others] = names
      .map((name) => paths().join(directory, name))
      .filter((path) => this.#isCandidate(path, directory));
    for (const other of others)
      this.#warn(other, `${excerpt(first ?? '', 300)} is read in its place; keep one`);
    return first === undefined ? [] : [first];
  }

  #isCandidate(path: string, directory: string): boolean {
    if (!statsOf(path, 'lstatSync') || isDirectory(path)) return false;
    if (isUntrusted(path, directory)) {
      const isOthers =
        isManifest(path, this.#options) &&
        !(statsOf(path, 'statSync')?.isFile() && ignoreInvalid(() => this.#hasSettings(path)));
      return !isOthers && this.#warn(path, 'another user owns it, in a directory that everyone may write to');
    }
    if (warnIfBrokenLink(locationOfFile(path), this.#request.reporter)) return false;
    if (!this.#options.scripts && JAVASCRIPT_EXTENSIONS.includes(paths().extname(path)))
      return this.#warn(
        path,
        'this program does not run JavaScript or TypeScript config files; write the settings as .json, .yaml, .yml or .toml',
      );
    // One that is broken may have the key. It is reported when it is read.
    return !isManifest(path, this.#options) || (ignoreInvalid(() => this.#hasSettings(path)) ?? true);
  }

  #hasSettings(path: string): boolean {
    return readDocumentOnce(path, this.#options, this.#request) !== undefined;
  }

  #warn(path: string, reason: string): false {
    this.#request.reporter.warn(locationOfFile(path), '', ` is not read, as ${reason}`);
    return false;
  }

  /** A variable that holds an absolute path. */
  #directoryIn(variable: string): string | undefined {
    const value = this.#request.env[variable];
    return typeof value === 'string' && paths().isAbsolute(value) ? value : undefined;
  }

  /** Under the option `env` the system is not asked, so that a program's tests do not read their author's files. */
  #home(): string | undefined {
    const given =
      (process.platform === 'win32' && this.#directoryIn('USERPROFILE')) || this.#directoryIn('HOME');
    return given ?? (this.#request.env === process.env ? homeDirectory() : undefined);
  }

  #userDirectory(): string | undefined {
    const home = this.#home();
    const usual =
      process.platform === 'win32' ? this.#directoryIn('APPDATA') : home && paths().join(home, '.config');
    return this.#directoryIn('XDG_CONFIG_HOME') ?? usual;
  }
}
