import { extname, resolve } from 'node:path';
import { DefinitionError, Refusal } from '../../errors.js';
import { unknownOptions } from '../../model/option-checks.js';
import { withHome } from '../../text/home.js';
import { oddSpaceIn } from '../../text/odd-spaces.js';
import { readJson } from '../../values/json.js';
import { Malformed, type Tree } from '../../values/tree.js';
import { checkUnknownKeys, Document, type UnknownKeys } from '../document.js';
import { textIn } from '../environment.js';
import { Expander } from '../expander.js';
import { KeyIndex } from '../key-index.js';
import { readSettingsFile } from '../read-text.js';
import type { Layer, OpenRequest, Provider, Source } from '../source.js';
import { treeLayer } from '../tree-layer.js';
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
  const read = FORMATS[extname(path).toLowerCase() || guessExtension(text)];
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

interface ConfigFileOptions {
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

function open({ paths = [], merge, unknownKeys, expand }: ConfigFileOptions, request: OpenRequest): Layer[] {
  const { named, readers, otherCommands, env } = request;
  const given = [...(named?.paths ?? [])].reverse();
  const layers: Layer[] = [];
  // A file that is reached twice would add to an `append` list twice.
  const seen = new Set<string>();
  for (const path of merge ? [...given, ...paths] : named ? given.slice(0, 1) : paths) {
    const absolute = resolve(withHome(path));
    if (seen.has(absolute)) continue;
    seen.add(absolute);
    const expander = expand ? new Expander((name) => textIn(env, name)) : undefined;
    const file = new Document({ kind: 'file', name: path }, request, { unknownKeys, expander });
    const isAbsent = file.attempt(() => {
      const text = readSettingsFile(path);
      if (text !== undefined)
        layers.push(treeLayer(readTree(path, text), new KeyIndex(readers, otherCommands), file));
      else if (given.includes(path)) throw new Refusal(`no such file (named by ${named?.label})`);
      return text === undefined;
    });
    if (!merge && !isAbsent) break;
  }
  return layers;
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
  const provider: Provider = {
    identity: JSON.stringify(['config', flag, paths, alias, merge, unknownKeys, expand]),
    flag: flag === false ? undefined : { name: flag, usage, alias, type: merge ? Array : String },
    mistakes: unknownOptions(
      options,
      ['paths', 'flag', 'alias', 'merge', 'unknownKeys', 'expand'],
      'configFile',
    ),
    open: (request) => open(options, request),
  };
  return { '~source': provider };
}
