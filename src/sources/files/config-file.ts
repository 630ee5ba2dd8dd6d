import { dashed } from '../../model/descriptions/labels.js';
import { optionsKey, type FileEntries, type Reader, type Request, type Source } from '../source.js';
import { withoutBunEnvFiles } from './bun-env-files.js';
import { checkOptions, DEFAULTS, type ConfigFileOptions } from './file-options.js';
import { ConfigFiles } from './file-order.js';
import { reportNoFile } from './missing.js';
import { describeSearch } from './search-places.js';
import { userConfigPath } from './user-config-path.js';
import { userDirectory } from './user-config.js';

function flagUsage({ paths = [], merge, format, search, flag = DEFAULTS.flag }: ConfigFileOptions): string {
  const usual = search === undefined ? paths : [`those that are found; --no-${flag} reads none`];
  const others = merge ? `on top of ${usual.join(' and ')}` : `in place of ${usual.join(' or ')}`;
  return `A ${typeof format === 'function' ? '' : 'JSON, YAML or TOML '}[file] of settings${usual.length > 0 ? `, ${others}` : ''}`;
}

function readFiles(identity: unknown, options: ConfigFileOptions, request: Request): FileEntries[] {
  const { paths = [], required, search, searchPlaces = [`.${search}rc and similar files`] } = options;
  const files = new ConfigFiles(options, request).read();
  const flag = request.sources.find((source) => source.identity === identity)?.flag;
  const searched =
    search === undefined || searchPlaces.length === 0
      ? []
      : [`${searchPlaces.join(', ')} in this directory and its parents`];
  const tried = request.named ? [] : [...searched, ...paths];
  if (required && files.length === 0)
    reportNoFile('config file', tried, flag && dashed(flag.name), request.reporter);
  return files;
}

/** A reader whose search starts from the value of a field. Until that value is known, it reads no project file. */
function searchFromField(
  reader: Reader,
  options: ConfigFileOptions,
  [owner, key]: Exclude<ConfigFileOptions['searchFrom'], string | undefined>,
): Reader {
  const readWith = (changes: ConfigFileOptions): Reader => ({
    ...reader,
    read: (request) => readFiles(reader.identity, { ...options, ...changes }, request),
  });
  const make = (directory: string | null | undefined): Source => ({
    '~source': readWith({ searchFrom: String(directory || '.') }),
  });
  return {
    ...readWith({ searchFrom: '.', searchPlaces: [], required: false }),
    dependency: {
      owner,
      key,
      make,
      label: `configFile: searchFrom [${owner.name}, '${key}']`,
      isAlwaysMade: true,
    },
  };
}

/**
 * Creates a source that reads a JSON, YAML or TOML config file. It reads the file that `--config` or its environment
 * variable names, or else the first of `paths` that exists. With `search`, it finds a tool's files as cosmiconfig does.
 *
 * @example parse(Config, { sources: [configFile({ paths: ['app.yaml', '/etc/app.yaml'] })] })
 */
export function configFile(options: ConfigFileOptions = {}): Source {
  checkOptions(options);
  const { flag = DEFAULTS.flag, alias, merge, search, searchFrom, searchPlaces, userConfig = true } = options;
  const settings = Object.entries(DEFAULTS).map(
    ([key, usual]) => options[key as keyof ConfigFileOptions] ?? usual,
  );
  const reader: Reader = {
    identity: optionsKey(['config', ...settings]),
    flag:
      flag === false
        ? undefined
        : { name: flag, usage: flagUsage(options), alias, type: merge ? Array : String },
    places: describeSearch(options),
    searchesProject: search !== undefined && searchPlaces?.length !== 0,
    userFile: (env) =>
      search !== undefined && userConfig && userDirectory(search, env)
        ? userConfigPath(search, { env })
        : undefined,
    extends: Boolean(options.extends),
    correctEnv: search === undefined ? undefined : withoutBunEnvFiles,
    read: (request) => readFiles(reader.identity, options, request),
  };
  return {
    '~source': typeof searchFrom === 'object' ? searchFromField(reader, options, searchFrom) : reader,
  };
}
