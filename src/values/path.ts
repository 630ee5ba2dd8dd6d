import { absolutePath } from '../directories.js';
import { DefinitionError, isMissing } from '../errors.js';
import { fs, urls } from '../node.js';
import { passwordsOf } from '../text/passwords/urls.js';
import { Hint, scalar, type Scalar } from './scalar.js';

/** The options of `types.path`. */
export interface PathOptions {
  /** Requires the path to be a file or a directory, if it exists. */
  readonly kind?: 'file' | 'directory';
  /** Requires the path to exist. */
  readonly exists?: boolean;
}

/** A pipe or device counts as a file. */
function checkPath(path: string, { kind, exists }: PathOptions): string | undefined {
  if (!kind && !exists) return undefined;
  try {
    const isDirectory = fs().statSync(path).isDirectory();
    if (kind && isDirectory !== (kind === 'directory'))
      return `it is ${isDirectory ? '' : 'not '}a directory`;
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (exists) return isMissing(error) ? 'it does not exist' : `it cannot be reached (${code})`;
  }
  return undefined;
}

/* eslint-disable no-control-regex */
/** Matches a Windows path such as `"C:\temp\new"` after YAML, JSON or TOML has read its `\t` and `\n` as escapes. */
const ESCAPED = /^([a-z]:|\.\.?|~|%\w+%|[^\\]*\\.*)[\0-\x1f\x85\u2028\u2029]|^[a-z]:\xa0/i;
/* eslint-enable no-control-regex */

/** Returns the reason if a path is certainly a mistake. */
function describeBadPath(text: string): string | undefined {
  if (ESCAPED.test(text.trimEnd()))
    return 'its backslashes were read as escapes; double them, or use slashes';
  if (/^\s*[a-z][a-z\d+.:-]+:\/\//i.test(text) || passwordsOf(text).length > 0) return 'it is a URL';
  if (process.platform !== 'win32') return undefined;
  if (/^[^"]+"[^"]*$/.test(text))
    return 'its last backslash has escaped the closing quote; remove that backslash';
  if (/["<>|]/.test(text)) return 'no path can hold quotes or < > |; in cmd, write set "NAME=value"';
  return /[;\s][a-z]:[\\/]/i.test(text)
    ? 'it holds several paths; in a list, separate them with commas'
    : undefined;
}

function pathOfUrl(url: string): string | undefined {
  try {
    return urls().fileURLToPath(url);
  } catch {
    return undefined;
  }
}

/** An absolute path, or `-`. */
export function path(options: PathOptions = {}): Scalar<string> {
  const { kind, exists, ...others } = options;
  if (Object.keys(others).length > 0 || ![undefined, 'file', 'directory'].includes(kind)) {
    throw new DefinitionError("types.path takes { kind: 'file' or 'directory', exists: true }");
  }
  return scalar({
    name: kind ?? 'path',
    expected:
      kind || exists
        ? `the path of ${exists ? 'an existing' : 'a'} ${kind ?? 'file or directory'}`
        : 'a path',
    verbatim: true,
    isRelative: true,
    read(given, directory) {
      const text = given.startsWith('file://') ? pathOfUrl(given) : given;
      if (text === '-' || text === undefined) return text;
      const reason = describeBadPath(text);
      if (reason) return new Hint(reason);
      if (text.trim() === '' || text.includes('\0')) return undefined;
      const absolute = absolutePath(directory, text);
      const failure = checkPath(absolute, options);
      return failure ? new Hint(failure) : absolute;
    },

    holds: (value) => typeof value === 'string',
  });
}
