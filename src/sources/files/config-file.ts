import { DefinitionError, Refusal } from '../../errors.js';
import { unknownOptions } from '../../model/option-checks.js';
import { paths as nodePath } from '../../node.js';
import { excerpt } from '../../text/echo.js';
import { withHome } from '../../text/home.js';
import { oddSpaceIn } from '../../text/odd-spaces.js';
import { readJson } from '../../values/json.js';
import { Malformed, type Tree } from '../../values/tree.js';
import { UNRANKED, type Entry, type UnknownKeys } from '../entry.js';
import { Expander } from '../expander.js';
import { KeyIndex } from '../key-index.js';
import { readKeys } from '../keys.js';
import type { ParentEntry } from '../parts.js';
import { readSettingsFile } from '../read-text.js';
import type { Reader, Request, Source } from '../source.js';
import { checkUnknownKeys } from '../unknown-keys.js';
import { envFilesOf } from './env-scope.js';
import { readToml } from './toml.js';
import { readYaml } from './yaml.js';

const FORMATS: Record<string, (text: string) => Tree> = {
  '.json': readJson,
  '.jsonc': readJson,
  '.toml': readToml,
  '.yaml': readYaml,
  '.yml': readYaml,
};

/** A file without an extension, such as `.toolrc` or a pipe, is told by its first line that is no comment. */
function guessExtension(text: string): string {
  const first = text.split('\n').find((line) => !/^\s*(#|$)/.test(line)) ?? '';
  if (/^\s*(\{|\/[/*])/.test(first)) return '.json';
  return /^(\s*\[|[^:=]+=)/.test(first) ? '.toml' : '.yaml';
}

function readTree(path: string, text: string): Tree {
  const read = FORMATS[nodePath().extname(path).toLowerCase() || guessExtension(text)];
  if (!read) throw new Refusal('cannot tell the format; end the name in .json, .yaml, .yml or .toml');
  try {
    return read(text);
  } catch (error) {
    if (!(error instanceof Malformed)) throw error;
    // With such a character the line looks right.
    const odd = oddSpaceIn(text.split('\n', error.line).at(-1) ?? '');
    throw odd ? new Refusal(`${error.message}; the line has ${odd}`) : error;
  }
}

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
}

/** The entries of one file, or `undefined` if there is none. */
function readFile(
  path: string,
  { unknownKeys, expand }: ConfigFileOptions,
  request: Request,
): Entry[] | undefined {
  const { named, objects, otherCommands, reporter } = request;
  const file = { unknownKeys, expander: expand ? new Expander(envFilesOf(request).scope()) : undefined };
  const whole: ParentEntry = {
    ...UNRANKED,
    origin: { kind: 'file', name: path },
    where: excerpt(path, 300),
    file,
  };
  let exists = true;
  const entries = reporter.attempt(whole, () => {
    const text = readSettingsFile(path);
    if (text === undefined && named?.paths.includes(path))
      throw new Refusal(`no such file (named by ${named.label})`);
    exists = text !== undefined;
    if (text === undefined) return [];
    return readKeys(readTree(path, text), whole, { index: new KeyIndex(objects, otherCommands), reporter });
  });
  return exists ? (entries ?? []) : undefined;
}

function readFiles(options: ConfigFileOptions, request: Request): Entry[][] {
  const { paths = [], merge } = options;
  const given = request.named?.paths.toReversed();
  const files: Entry[][] = [];
  // A file that is reached twice would add to an `append` list twice.
  const seen = new Set<string>();
  for (const path of merge ? [...(given ?? []), ...paths] : (given ?? paths)) {
    const absolute = nodePath().resolve(withHome(path));
    const entries = seen.has(absolute) ? undefined : readFile(path, options, request);
    seen.add(absolute);
    if (entries) files.push(entries);
    if (entries && !merge) break;
  }
  return files;
}

/**
 * A source that reads a JSON, YAML or TOML file: the one that `--config` or its variable names, else the first of
 * `paths` that exists.
 *
 * @example parse(Config, { sources: [configFile({ paths: ['app.yaml', '/etc/app.yaml'] })] })
 */
export function configFile(options: ConfigFileOptions = {}): Source {
  const {
    paths = [],
    flag = 'config',
    alias,
    merge = false,
    unknownKeys = 'error',
    expand = false,
  } = options;
  if (typeof options !== 'object' || typeof paths !== 'object') {
    throw new DefinitionError("configFile takes options, as in configFile({ paths: ['app.yaml'] })");
  }
  if (flag === false && alias !== undefined)
    throw new DefinitionError('configFile has no flag; remove the alias');
  checkUnknownKeys(unknownKeys);
  const others = merge ? `on top of ${paths.join(' and ')}` : `in place of ${paths.join(' or ')}`;
  const usage = `A JSON, YAML or TOML [file] of settings${paths.length > 0 ? `, ${others}` : ''}`;
  const reader: Reader = {
    identity: JSON.stringify(['config', flag, paths, alias, merge, unknownKeys, expand]),
    flag: flag === false ? undefined : { name: flag, usage, alias, type: merge ? Array : String },
    mistakes: unknownOptions(
      options,
      ['paths', 'flag', 'alias', 'merge', 'unknownKeys', 'expand'],
      'configFile',
    ),
    read: (request) => readFiles(options, request),
  };
  return { '~source': reader };
}
