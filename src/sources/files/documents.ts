// Reads and parses one config file.
import { InputError } from '../../errors.js';
import { paths } from '../../node.js';
import { pairNamed } from '../../values/tree.js';
import { decodeSettings, intactText } from '../bytes/encodings.js';
import { readBytes, readStandardInput } from '../bytes/read-bytes.js';
import { parseDocument, type Document } from '../formats/formats.js';
import { loadJavaScriptConfig, JAVASCRIPT_EXTENSIONS } from '../formats/javascript.js';
import { ensureIdentity, type Request } from '../source.js';
import type { ConfigFileOptions } from './file-options.js';

/** How messages and `explain` name what `--config -` reads. */
const STANDARD_INPUT = 'standard input';

export function isStandardInput(path: string, { named }: Request): boolean {
  return path === '-' && named?.paths.includes(path) === true;
}

export function nameOfFile(path: string, request: Request): string {
  return isStandardInput(path, request) ? STANDARD_INPUT : path;
}

/** Whether the file is a `package.json`, of which only the tool's key is read. */
export function isManifest(path: string, { search }: ConfigFileOptions): boolean {
  return search !== undefined && paths().basename(path) === 'package.json';
}

function keyOfManifest({ tree }: Document, name: string | undefined): Document | undefined {
  const pair = pairNamed(tree, name);
  return pair && pair.value !== null ? { tree: pair.value } : undefined;
}

function readDocument(path: string, options: ConfigFileOptions, request: Request): Document | undefined {
  const { format, scripts, search } = options;
  const bytes = isStandardInput(path, request) ? readStandardInput() : readBytes(path);
  if (!bytes) return undefined;
  // The name of a tool may have a dot, and `.my.toolrc` still has no extension.
  const extension = search && path.endsWith(`${search}rc`) ? '' : paths().extname(path).toLowerCase();
  if (JAVASCRIPT_EXTENSIONS.includes(extension) && (scripts || format === undefined)) {
    if (scripts) return loadJavaScriptConfig(path);
    throw new InputError(
      'this program does not run JavaScript or TypeScript config files; write the settings as .json, .yaml, .yml or .toml',
    );
  }
  const document = parseDocument(intactText(decodeSettings(bytes)), path, extension, format);
  return isManifest(path, options) ? keyOfManifest(document, search) : document;
}

/**
 * Returns `undefined` if there is no such file, or it is a `package.json` without the tool's key. Throws an
 * `InputError`.
 */
export function readDocumentOnce(
  path: string,
  options: ConfigFileOptions,
  request: Request,
): Document | undefined {
  const { format, scripts, search } = options;
  const key = ensureIdentity(
    format,
    JSON.stringify(['config', path, format, scripts, isManifest(path, options) && search]),
  );
  return request.once(key, () => readDocument(path, options, request));
}
