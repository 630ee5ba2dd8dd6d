// Records which values come from a project's files, which may be those of a stranger's repository.
import type { Origin } from '../errors.js';
import { shared } from '../shared.js';
import type { Entry } from './entry.js';
import type { Reader } from './source.js';

/** An origin is passed on to every part of a value, so it identifies the file at any depth. */
const projectFiles = shared('projectFiles', () => new WeakSet<Origin>());

export function markProjectFile(origin: Origin): void {
  projectFiles.add(origin);
}

/** Whether an entry is in a project's file, or expands a variable from one. */
export function isFromProject({ origin, references }: Entry): boolean {
  return projectFiles.has(origin) || references?.some((each) => each.isFromProject) === true;
}

/** Whether a path that the program lists is relative to the working directory. */
export function isInWorkingDirectory(path: string): boolean {
  return !/^(~($|[/\\])|[/\\]|[a-z]:[/\\])/i.test(path);
}

/** Treats every file that a source reads as a project's file. */
export function asProjectSource(reader: Reader): Reader {
  return {
    ...reader,
    read(request) {
      const files = reader.read(request);
      for (const { origin } of files.flat()) if (origin.kind === 'file') markProjectFile(origin);
      return files;
    },
  };
}
