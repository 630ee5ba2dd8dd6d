// Records which values come from a project's config file, for the field option `projectFile: false`.
import type { Origin } from '../errors.js';
import { shared } from '../shared.js';

/** An origin is passed on to every part of a value, so it identifies the file at any depth. */
const projectFiles = shared('projectFiles', () => new WeakMap<Origin, ProjectFile>());

export interface ProjectFile {
  /** The per-user config file, where such a setting can go instead. */
  readonly userFile: string | undefined;
}

export function markProjectFile(origin: Origin, file: ProjectFile): void {
  projectFiles.set(origin, file);
}

export function projectFileOf(origin: Origin): ProjectFile | undefined {
  return projectFiles.get(origin);
}
