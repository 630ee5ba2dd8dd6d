// Reads and parses one config file.
import { InputError } from '../../errors.js';
import { paths } from '../../node.js';
import { pairNamed } from '../../values/tree.js';
import { decodeSettings, GARBLED_LINE, rejectLineWith, requireValidText } from '../bytes/encodings.js';
import { readBytes, readStandardInput } from '../bytes/read-bytes.js';
import { parseDocument, type Document } from '../formats/formats.js';
import { JAVASCRIPT_EXTENSIONS, loadJavaScriptConfig } from '../formats/javascript.js';
import { optionsKey, type Request } from '../source.js';
import { extensionOf, type ConfigFileOptions } from './file-options.js';

/** The part of a request that reading one file needs. */
export type FileRequest = Pick<Request, 'env' | 'named' | 'once' | 'reporter'>;

/** How messages and `explain` name what `--config -` reads. */
const STANDARD_INPUT = 'standard input';

export function isStandardInput(path: string, { named }: FileRequest): boolean {
  return path === '-' && named?.paths.includes(path) === true;
}

export function nameOfFile(path: string, request: FileRequest): string {
  return isStandardInput(path, request) ? STANDARD_INPUT : path;
}

export const NO_JAVASCRIPT =
  'this program does not run JavaScript or TypeScript config files; write the settings as .json, .yaml, .yml or .toml';

/** Whether the file describes a package, so that only the tool's key is read from it. */
export function isManifest(path: string, { search, searchPlaces }: ConfigFileOptions): boolean {
  const name = paths().basename(path);
  return (
    search !== undefined &&
    (name === 'package.json' ||
      (name === 'package.yaml' && searchPlaces?.some((place) => paths().basename(place) === name) === true))
  );
}

function keyOfManifest({ tree }: Document, name: string | undefined): Document | undefined {
  const pair = pairNamed(tree, name);
  return pair && pair.value !== null ? { tree: pair.value } : undefined;
}

function readDocument(path: string, options: ConfigFileOptions, request: FileRequest): Document | undefined {
  const { format, scripts, search } = options;
  const bytes = isStandardInput(path, request) ? readStandardInput() : readBytes(path);
  if (!bytes) return undefined;
  const extension = extensionOf(path, options);
  if (JAVASCRIPT_EXTENSIONS.includes(extension) && (scripts || format === undefined)) {
    if (!scripts) throw new InputError(NO_JAVASCRIPT);
    return loadJavaScriptConfig(path, bytes.toString(), scripts === true ? undefined : scripts);
  }
  const decoded = decodeSettings(bytes);
  const text = requireValidText(decoded);
  let document: Document | undefined;
  try {
    document = parseDocument(text, path, extension, { format, mayBeName: Boolean(options.extends) });
  } finally {
    // Such a line is the cause of a syntax error, and the program's own `format` may have skipped it.
    const isWellFormed = document && !document.isData && typeof document.tree !== 'string';
    if (!isWellFormed && !decoded.isUtf8) rejectLineWith(GARBLED_LINE, text);
  }
  return isManifest(path, options) ? keyOfManifest(document, search) : document;
}

/**
 * Returns `undefined` if there is no such file, or it is a `package.json` without the tool's key. Throws an
 * `InputError`.
 */
export function readDocumentOnce(
  path: string,
  options: ConfigFileOptions,
  request: FileRequest,
): Document | undefined {
  const { format, scripts, search } = options;
  const key = optionsKey([
    'config',
    path,
    format,
    scripts,
    Boolean(options.extends),
    isManifest(path, options) && search,
  ]);
  return request.once(key, () => readDocument(path, options, request));
}
