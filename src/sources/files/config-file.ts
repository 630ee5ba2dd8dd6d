import { DefinitionError } from '../../errors.js';
import { unknownOptions } from '../../model/checks/option-checks.js';
import { dashed } from '../../model/descriptions/labels.js';
import type { UnknownKeys } from '../entry.js';
import { checkFormat } from '../formats/formats.js';
import { checkUnknownKeys } from '../keys/unknown-keys.js';
import { identityOf, type Reader, type Request, type Source } from '../source.js';
import { ConfigFiles } from './file-order.js';
import { reportNoFile } from './missing.js';
import { describeSearch } from './search.js';

/** The options of `configFile`. */
export interface ConfigFileOptions {
  /** Where to look when the user names no file. The first that exists is read. */
  readonly paths?: readonly string[];
  /** The flag that names the file, or `false` for none. The default is `config`. */
  readonly flag?: string | false;
  /** More names for the flag, as an array or separated by commas. */
  readonly alias?: string | readonly string[];
  /** Reads all of `paths`, the first strongest, and above them every file that the user names, the last strongest. */
  readonly merge?: boolean;
  /** What a key that names no setting is. The default is `'error'`. */
  readonly unknownKeys?: UnknownKeys;
  /** Replaces `${NAME}` in values. */
  readonly expand?: boolean;
  /** How to read a file whose extension is none of the known ones. A function returns data, as for `dataSource`. */
  readonly format?: 'json' | 'yaml' | 'toml' | ((text: string, path: string) => unknown);
  /** It is a problem if no file is found. */
  readonly required?: boolean;
  /** The tool's name. Finds the project's file, such as `.toolrc.yaml`, in this folder or above, and below it the user's. */
  readonly search?: string;
  /** The folder where the search starts. The default is the working directory. */
  readonly searchFrom?: string;
  /** Also reads files of JavaScript and TypeScript, by running them. */
  readonly scripts?: boolean;
  /** Lets the key `extends` name files or packages whose settings lie below those of the file. */
  readonly extends?: boolean;
}

const DEFAULTS = {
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

function checkOptions(options: ConfigFileOptions): void {
  const refuse = (message: string): never => {
    throw new DefinitionError(`configFile${message}`);
  };
  const { paths = [], flag, alias, search, searchFrom } = options;
  if (typeof options !== 'object' || !Array.isArray(paths))
    refuse(" takes options, as in configFile({ paths: ['app.yaml'] })");
  if ([...paths, searchFrom ?? ''].some((path) => typeof path !== 'string'))
    refuse(': each path must be a string');
  if (flag === false && alias !== undefined) refuse(' has no flag; remove the alias');
  if (search !== undefined && (typeof search !== 'string' || !/^[^\s./\\][^/\\]*$/.test(search)))
    refuse(": search takes the tool's name, as in search: 'shipit'");
  if (searchFrom !== undefined && search === undefined) refuse(': searchFrom needs search; add it');
  checkUnknownKeys(options.unknownKeys);
  checkFormat(options.format);
}

function flagUsage({ paths = [], merge, format, search, flag = DEFAULTS.flag }: ConfigFileOptions): string {
  const usual = search === undefined ? paths : [`those that are found; --no-${flag} reads none`];
  const others = merge ? `on top of ${usual.join(' and ')}` : `in place of ${usual.join(' or ')}`;
  return `A ${typeof format === 'function' ? '' : 'JSON, YAML or TOML '}[file] of settings${usual.length > 0 ? `, ${others}` : ''}`;
}

function readFiles(source: Reader, options: ConfigFileOptions, request: Request): ReturnType<Reader['read']> {
  const { paths = [], required, search } = options;
  const files = new ConfigFiles(options, request).read();
  const flag = request.sources.find(({ identity }) => identity === source.identity)?.flag;
  const searched = search === undefined ? [] : [`.${search}rc and its like in this folder and above`];
  const tried = request.named ? [] : [...searched, ...paths];
  if (required && files.length === 0)
    reportNoFile('config file', tried, flag && dashed(flag.name), request.reporter);
  return files;
}

/**
 * A source that reads a JSON, YAML or TOML file: the one that `--config` or its variable names, else the first of
 * `paths` that exists. With `search`, it finds a tool's files as cosmiconfig does.
 *
 * @example parse(Config, { sources: [configFile({ paths: ['app.yaml', '/etc/app.yaml'] })] })
 */
export function configFile(options: ConfigFileOptions = {}): Source {
  checkOptions(options);
  const { flag = DEFAULTS.flag, alias, merge, format } = options;
  const settings = Object.entries(DEFAULTS).map(
    ([key, usual]) => options[key as keyof ConfigFileOptions] ?? usual,
  );
  const reader: Reader = {
    identity: identityOf(format, JSON.stringify(['config', ...settings])),
    flag:
      flag === false
        ? undefined
        : { name: flag, usage: flagUsage(options), alias, type: merge ? Array : String },
    places: describeSearch(options),
    extends: options.extends,
    mistakes: unknownOptions(options, Object.keys(DEFAULTS), 'configFile'),
    read: (request) => readFiles(reader, options, request),
  };
  return { '~source': reader };
}
