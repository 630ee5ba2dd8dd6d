import { DefinitionError, Refusal } from '../../errors.js';
import { unknownOptions } from '../../model/checks/option-checks.js';
import { dashed } from '../../model/descriptions/labels.js';
import { paths as nodePath } from '../../node.js';
import { excerpt } from '../../text/echo.js';
import { withHome } from '../../text/home.js';
import { decodeSettings, intactText } from '../bytes/encodings.js';
import { readBytes, readStandardInput } from '../bytes/read-bytes.js';
import { readData } from '../data/data-source.js';
import { UNRANKED, type Entry, type UnknownKeys } from '../entry.js';
import { checkFormat, parseDocument, type Document, type Format } from '../formats/formats.js';
import { KeyIndex } from '../keys/key-index.js';
import { readKeys } from '../keys/keys.js';
import { checkUnknownKeys } from '../keys/unknown-keys.js';
import type { ParentEntry } from '../parts.js';
import { identityOf, type Reader, type Request, type Source } from '../source.js';
import { Expander } from '../variables/expander.js';
import { envFilesOf } from './env-scope.js';
import { reportNoFile, warnIfBrokenLink } from './missing.js';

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
}

/** How messages and `explain` name what `--config -` reads. */
const STANDARD_INPUT = 'standard input';

function isStandardInput(path: string, { named }: Request): boolean {
  return path === '-' && named?.paths.includes(path) === true;
}

function documentAt(path: string, format: Format | undefined, request: Request): Document | undefined {
  return request.once(
    identityOf(format, `${typeof format === 'string' ? format : ''} config ${path}`),
    () => {
      const bytes = isStandardInput(path, request) ? readStandardInput() : readBytes(path);
      return bytes && parseDocument(intactText(decodeSettings(bytes)), path, format);
    },
  );
}

/** The entries of one file, or `undefined` if there is none. */
function readFile(
  path: string,
  { unknownKeys, expand, format }: ConfigFileOptions,
  request: Request,
): Entry[] | undefined {
  const { named, objects, otherCommands, reporter } = request;
  const name = isStandardInput(path, request) ? STANDARD_INPUT : path;
  const file = { unknownKeys, expander: expand ? new Expander(envFilesOf(request).scope()) : undefined };
  const whole: ParentEntry = { ...UNRANKED, origin: { kind: 'file', name }, where: excerpt(name, 300), file };
  let exists = true;
  const entries = reporter.attempt(whole, () => {
    const document = documentAt(path, format, request);
    if (!document && named?.paths.includes(path)) throw new Refusal(`no such file (named by ${named.label})`);
    exists = document !== undefined;
    if (!document) return [];
    const { tree, warnings = [], isData } = document;
    for (const { line, text } of warnings) reporter.warn({ ...whole, line }, '', `: ${text}`);
    if (isData) return readData(tree, whole, request);
    return readKeys(tree, whole, { index: new KeyIndex(objects, otherCommands), reporter });
  });
  if (!exists) warnIfBrokenLink(whole, reporter);
  return exists ? (entries ?? []) : undefined;
}

function readFiles(source: Reader, options: ConfigFileOptions, request: Request): Entry[][] {
  const { paths = [], merge, required } = options;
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
  const flag = request.sources.find(({ identity }) => identity === source.identity)?.flag;
  if (required && files.length === 0)
    reportNoFile('config file', paths, flag && dashed(flag.name), request.reporter);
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
    format,
    required = false,
  } = options;
  if (typeof options !== 'object' || typeof paths !== 'object') {
    throw new DefinitionError("configFile takes options, as in configFile({ paths: ['app.yaml'] })");
  }
  if (flag === false && alias !== undefined)
    throw new DefinitionError('configFile has no flag; remove the alias');
  checkUnknownKeys(unknownKeys);
  checkFormat(format);
  const others = merge ? `on top of ${paths.join(' and ')}` : `in place of ${paths.join(' or ')}`;
  const usage = `A ${typeof format === 'function' ? '' : 'JSON, YAML or TOML '}[file] of settings${paths.length > 0 ? `, ${others}` : ''}`;
  const reader: Reader = {
    identity: identityOf(
      format,
      JSON.stringify(['config', flag, paths, alias, merge, unknownKeys, expand, format, required]),
    ),
    flag: flag === false ? undefined : { name: flag, usage, alias, type: merge ? Array : String },
    mistakes: unknownOptions(
      options,
      ['paths', 'flag', 'alias', 'merge', 'unknownKeys', 'expand', 'format', 'required'],
      'configFile',
    ),
    read: (request) => readFiles(reader, options, request),
  };
  return { '~source': reader };
}
