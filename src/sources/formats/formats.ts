// Chooses the parser for a config file.
import { DefinitionError, ignoreInvalid, InputError } from '../../errors.js';
import { oddSpaceIn } from '../../text/odd-spaces.js';
import { readJson } from '../../values/json.js';
import { Malformed, type Tree } from '../../values/tree.js';
import { dataToTree } from '../data/data.js';
import { readToml } from './toml.js';
import { readYaml, type LineWarning } from './yaml.js';

type FormatName = 'json' | 'yaml' | 'toml';

/** The option `format` of `configFile`. */
export type Format = FormatName | ((text: string, path: string) => unknown);

/** A parsed config file. */
export interface Document {
  readonly tree: Tree;
  readonly warnings?: readonly LineWarning[];
  /** Whether the tree was converted from JavaScript values, exported by a config file or returned by `format`. */
  readonly isData?: boolean;
}

const PARSERS: Record<FormatName, (text: string, mayBeName: boolean) => Document> = {
  json: (text) => ({ tree: readJson(text) }),
  toml: (text) => ({ tree: readToml(text) }),
  yaml: readYaml,
};

const EXTENSIONS: Record<string, FormatName | undefined> = {
  '.json': 'json',
  '.jsonc': 'json',
  '.yaml': 'yaml',
  '.yml': 'yaml',
  '.toml': 'toml',
};

/** In the order in which the search tries them. */
export const DATA_EXTENSIONS = Object.keys(EXTENSIONS);

export function checkFormat(format: Format | undefined): void {
  if (format !== undefined && typeof format !== 'function' && !Object.hasOwn(PARSERS, format))
    throw new DefinitionError("configFile: format must be 'json', 'yaml', 'toml' or a function");
}

/**
 * Infers the format of a file without an extension, such as `.toolrc` or a pipe, from its first line that is not a
 * comment.
 */
function guessFormat(text: string): FormatName {
  const first = text.split('\n').find((line) => !/^\s*(#|$)/.test(line)) ?? '';
  if (/^\s*(\{|\/[/*])/.test(first)) return 'json';
  return /^(\s*\[|[^:=]+=)/.test(first) ? 'toml' : 'yaml';
}

function parseAs(format: FormatName, text: string, mayBeName: boolean): Document {
  try {
    return PARSERS[format](text, mayBeName);
  } catch (error) {
    if (!(error instanceof Malformed)) throw error;
    // Mention an unusual space, because the line looks correct to the user.
    const odd = oddSpaceIn(text.split('\n', error.line).at(-1) ?? '');
    throw odd ? new InputError(`${error.message}; the line has ${odd}`) : error;
  }
}

function parseWith(parse: Exclude<Format, FormatName>, text: string, path: string): Document {
  let data: unknown;
  try {
    data = parse(text, path);
  } catch {
    throw new InputError(
      "it is not valid in its format (the parser's message is left out, because it may quote a secret)",
    );
  }
  try {
    return { tree: dataToTree(data), isData: true };
  } catch (error) {
    if (!(error instanceof DefinitionError)) throw error;
    throw new DefinitionError('configFile: format returned a promise; make it synchronous');
  }
}

/** Parses a file without an extension. If it only looks like JSON, as `{ port: 1 }` does, it is read as YAML. */
function parseByContent(text: string, mayBeName: boolean): Document {
  const format = guessFormat(text);
  try {
    return parseAs(format, text, mayBeName);
  } catch (error) {
    // YAML would read a comment of JSON as part of a key or value.
    const mayBeYaml = format === 'json' && error instanceof InputError && !/(^|[\s,{[])\/[/*]/.test(text);
    const document = mayBeYaml ? ignoreInvalid(() => parseAs('yaml', text, false)) : undefined;
    if (document) return document;
    throw error;
  }
}

/**
 * The format is chosen by a known extension, then by the option `format`, and for a file without an extension by its
 * content. With `mayBeName`, the whole file may be the name of a config to extend.
 */
export function parseDocument(
  text: string,
  path: string,
  extension: string,
  options: { readonly format: Format | undefined; readonly mayBeName: boolean },
): Document {
  const format = EXTENSIONS[extension] ?? options.format;
  if (typeof format === 'function') return parseWith(format, text, path);
  if (format) return parseAs(format, text, options.mayBeName);
  if (extension === '') return parseByContent(text, options.mayBeName);
  throw new InputError('cannot infer the format; end the name in .json, .yaml, .yml or .toml');
}
