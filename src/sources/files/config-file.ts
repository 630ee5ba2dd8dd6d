import { extname } from 'node:path';
import { DefinitionError, Refusal } from '../../errors.js';
import { unknownOptions } from '../../model/option-checks.js';
import { oddSpaceIn } from '../../text/odd-spaces.js';
import { readJson } from '../../values/json.js';
import { Malformed, type Tree } from '../../values/tree.js';
import { Document } from '../document.js';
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

function open(paths: readonly string[], { named, readers, otherCommands, report }: OpenRequest): Layer {
  let layer: Layer = { candidatesFor: () => [] };
  for (const path of named ? [named.path] : paths) {
    const file = new Document({ kind: 'file', name: path }, report);
    let exists = true;
    file.attempt(() => {
      const text = readSettingsFile(path);
      exists = text !== undefined;
      if (text !== undefined)
        layer = treeLayer(readTree(path, text), new KeyIndex(readers, otherCommands), file);
      else if (named) throw new Refusal(`no such file (named by ${named.label})`);
    });
    if (exists) break;
  }
  return layer;
}

interface ConfigFileOptions {
  /** Where to look when the user names no file. The first that exists is read. */
  readonly paths?: readonly string[];
  /** The flag that names the file, or `false` for none. The default is `config`. */
  readonly flag?: string | false;
}

/**
 * A source that reads a JSON, YAML or TOML file: the one that `--config` or its variable names, else the first of
 * `paths` that exists.
 *
 * @example parse(Config, { sources: [configFile({ paths: ['app.yaml', '/etc/app.yaml'] })] })
 */
export function configFile(options: ConfigFileOptions = {}): Source {
  const { paths = [], flag = 'config' } = options;
  if (typeof options !== 'object' || typeof paths !== 'object') {
    throw new DefinitionError("configFile takes options, as in configFile({ paths: ['app.yaml'] })");
  }
  const otherwise = paths.length > 0 ? `, in place of ${paths.join(' or ')}` : '';
  const provider: Provider = {
    identity: JSON.stringify(['config', flag, paths]),
    flag:
      flag === false
        ? undefined
        : { name: flag, usage: `A JSON, YAML or TOML [file] of settings${otherwise}` },
    mistakes: unknownOptions(options, ['paths', 'flag'], 'configFile'),
    open: (request) => open(paths, request),
  };
  return { '~source': provider };
}
