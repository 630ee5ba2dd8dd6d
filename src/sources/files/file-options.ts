import { DefinitionError } from '../../errors.js';
import { checkOptionNames } from '../../model/checks/option-checks.js';
import { paths } from '../../node.js';
import { quote } from '../../text/echo.js';
import type { UnknownKeys } from '../entry.js';
import { checkFormat, DATA_EXTENSIONS } from '../formats/formats.js';
import { JAVASCRIPT_EXTENSIONS } from '../formats/javascript.js';
import { checkUnknownKeys } from '../keys/unknown-keys.js';

/** The options of `configFile`. */
export interface ConfigFileOptions {
  /** The files to try when the user names none. The first one that exists is read. */
  readonly paths?: readonly string[];
  /** The flag that names the file, or `false` for none. The default is `config`. */
  readonly flag?: string | false;
  /** Additional names for the flag, as an array or separated by commas. */
  readonly alias?: string | readonly string[];
  /**
   * Reads every file instead of only one. Earlier `paths` override later ones. Files that the user names override all
   * `paths`, and the last one named has the highest precedence.
   */
  readonly merge?: boolean;
  /** How to treat a key that matches no setting. The default is `'error'`. */
  readonly unknownKeys?: UnknownKeys;
  /** Replaces `${NAME}` in values. Without the option, a secret that is only such a reference is an error. */
  readonly expand?: boolean;
  /**
   * The format of files with an unknown extension. A function receives the text and returns data, as for `dataSource`.
   */
  readonly format?: 'json' | 'yaml' | 'toml' | ((text: string, path: string) => unknown);
  /** Makes it an error if no file is found. */
  readonly required?: boolean;
  /**
   * The tool's name. Searches this directory and its parents for the project's file, such as `.toolrc.yaml`, and also
   * reads the per-user file.
   */
  readonly search?: string;
  /** With `search`: the file names to look for in each directory, in order, instead of the default list. */
  readonly searchPlaces?: readonly string[];
  /** With `search`: `false` does not read the per-user config file. */
  readonly userConfig?: boolean;
  /**
   * With `search`: the directory where the search starts, or the class and name of a field that contains it, as in
   * `[Tool, 'cwd']`. The default is the working directory.
   */
  readonly searchFrom?: string | readonly [owner: abstract new (...args: never[]) => object, field: string];
  /**
   * Also reads JavaScript and TypeScript config files, by running them. A function loads such a file and returns its
   * module.
   */
  readonly scripts?: boolean | ((path: string) => unknown);
  /**
   * Lets the key `extends` name files or packages whose settings the file overrides. A function receives each name and
   * the path of the file that contains it, and returns the name to resolve.
   */
  readonly extends?: boolean | ((name: string, from: string) => string);
}

export const DEFAULTS = {
  paths: [],
  flag: 'config',
  alias: undefined,
  merge: false,
  unknownKeys: 'error',
  expand: undefined,
  format: undefined,
  required: false,
  search: undefined,
  searchPlaces: undefined,
  userConfig: true,
  searchFrom: undefined,
  scripts: false,
  extends: false,
} satisfies Record<keyof ConfigFileOptions, unknown>;

/** The extensions of the config files that a program can read, in the order in which they are tried. */
export function readableExtensions(runsJavaScript: boolean): string[] {
  return [...DATA_EXTENSIONS, ...(runsJavaScript ? JAVASCRIPT_EXTENSIONS : [])];
}

/** A file's extension in lower case. A tool's name may contain a dot, and `.my.toolrc` still has no extension. */
export function extensionOf(path: string, { search }: ConfigFileOptions): string {
  return search && path.endsWith(`${search}rc`) ? '' : paths().extname(path).toLowerCase();
}

/** Returns the reason if an item of `searchPlaces` could never be read. */
function checkPlace(place: unknown, options: ConfigFileOptions): string | undefined {
  if (
    typeof place !== 'string' ||
    /^$|^[/\\~]|^[a-z]:|\0|[/\\]$|(^|[/\\])\.\.?($|[/\\]\.\.)|\.\.[/\\]/i.test(place)
  )
    return 'must be the name of a file, or a relative path inside the directory';
  const isKnown = ['', ...readableExtensions(true)].includes(extensionOf(place, options));
  return isKnown || options.format
    ? undefined
    : `is ${quote(place)}, whose format is unknown; add the option format`;
}

export function checkOptions(options: ConfigFileOptions): void {
  const reject = (message: string): never => {
    throw new DefinitionError(`configFile${message}`);
  };
  const { paths = [], flag, alias, search, searchFrom = '', searchPlaces } = options;
  if (typeof options !== 'object' || !Array.isArray(paths))
    reject(" takes options, as in configFile({ paths: ['app.yaml'] })");
  checkOptionNames(options, Object.keys(DEFAULTS), 'configFile');
  const isField =
    Array.isArray(searchFrom) && typeof searchFrom[0] === 'function' && typeof searchFrom[1] === 'string';
  if (!isField && typeof searchFrom === 'object')
    reject(": searchFrom takes a path, or a class and a field as in [Tool, 'cwd']");
  if ([...paths, isField ? '' : searchFrom].some((path) => typeof path !== 'string'))
    reject(': each path must be a string');
  if (flag === false && alias !== undefined) reject(' has no flag; remove the alias');
  if (search !== undefined && (typeof search !== 'string' || !/^[^\s./\\][^/\\]*$/.test(search)))
    reject(": search takes the tool's name, as in search: 'shipit'");
  for (const key of ['searchFrom', 'searchPlaces', 'userConfig'] as const)
    if (options[key] !== undefined && search === undefined) reject(`: ${key} needs search; add it`);
  if (searchPlaces !== undefined && !Array.isArray(searchPlaces))
    reject(': searchPlaces takes an array of file names');
  for (const [i, place] of searchPlaces?.entries() ?? []) {
    const reason = checkPlace(place, options);
    if (reason) reject(`: searchPlaces[${i}] ${reason}`);
  }
  checkUnknownKeys(options.unknownKeys);
  checkFormat(options.format);
}
