import { DefinitionError } from '../../errors.js';
import type { UnknownKeys } from '../entry.js';
import { checkFormat } from '../formats/formats.js';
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
  /** Replaces `${NAME}` in values. */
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
  /** The directory where the search starts. The default is the working directory. */
  readonly searchFrom?: string;
  /** Also reads files of JavaScript and TypeScript, by running them. */
  readonly scripts?: boolean;
  /** Lets the key `extends` name files or packages whose settings lie below those of the file. */
  readonly extends?: boolean;
}

export const DEFAULTS = {
  paths: [],
  flag: 'config',
  alias: undefined,
  merge: false,
  unknownKeys: 'error',
  expand: false,
  format: undefined,
  required: false,
  search: undefined,
  searchFrom: undefined,
  scripts: false,
  extends: false,
} satisfies Record<keyof ConfigFileOptions, unknown>;

export function checkOptions(options: ConfigFileOptions): void {
  const reject = (message: string): never => {
    throw new DefinitionError(`configFile${message}`);
  };
  const { paths = [], flag, alias, search, searchFrom } = options;
  if (typeof options !== 'object' || !Array.isArray(paths))
    reject(" takes options, as in configFile({ paths: ['app.yaml'] })");
  if ([...paths, searchFrom ?? ''].some((path) => typeof path !== 'string'))
    reject(': each path must be a string');
  if (flag === false && alias !== undefined) reject(' has no flag; remove the alias');
  if (search !== undefined && (typeof search !== 'string' || !/^[^\s./\\][^/\\]*$/.test(search)))
    reject(": search takes the tool's name, as in search: 'shipit'");
  if (searchFrom !== undefined && search === undefined) reject(': searchFrom needs search; add it');
  checkUnknownKeys(options.unknownKeys);
  checkFormat(options.format);
}
