import { DefinitionError, isMissing } from '../errors.js';
import { absolutePath } from '../folders.js';
import { fs } from '../node.js';
import { Hint, scalar, type Scalar } from './scalar.js';

/** The options of `types.path`. */
export interface PathOptions {
  /** What it must be, if it is there. */
  readonly kind?: 'file' | 'directory';
  /** Demands that it is there. */
  readonly exists?: boolean;
}

/** A pipe or device counts as a file. */
function objectionTo(path: string, { kind, exists }: PathOptions): string | undefined {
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
    read(text, directory) {
      if (text === '-') return text;
      if (text.trim() === '' || text.includes('\0')) return undefined;
      const absolute = absolutePath(directory, text);
      const objection = objectionTo(absolute, options);
      return objection ? new Hint(objection) : absolute;
    },
    holds: (value) => typeof value === 'string',
  });
}
