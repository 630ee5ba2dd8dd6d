import { extname } from 'node:path';
import { DefinitionError, Refusal } from '../../errors.js';
import type { Layer, OpenRequest, Provider, Source } from '../source.js';
import { configLayer } from './config-layer.js';
import { readJson } from './json.js';
import { KeyIndex } from './key-index.js';
import { readToml } from './toml.js';
import { Malformed, type Tree } from './tree.js';
import { UserFile } from './user-file.js';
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
    // Text copied from a web page may hold one, and the line then looks right.
    if (!(error instanceof Malformed) || !text.split('\n')[error.line - 1]?.includes('\u00a0')) throw error;
    throw new Refusal(`${error.message}; the line has a no-break space (U+00A0)`);
  }
}

function open(paths: readonly string[], { named, readers, otherCommands, report }: OpenRequest): Layer {
  let layer: Layer = { candidatesFor: () => [] };
  for (const path of named ? [named.path] : paths) {
    const file = new UserFile(path, report);
    let exists = true;
    file.attempt(() => {
      const text = file.read();
      exists = text !== undefined;
      if (text !== undefined)
        layer = configLayer(readTree(path, text), new KeyIndex(readers, otherCommands), file);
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
    open: (request) => open(paths, request),
  };
  return { '~source': provider };
}
