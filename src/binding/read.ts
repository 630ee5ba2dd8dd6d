// Step 1, read: collects the entries of each source, and ranks them by the precedence of that source.
import { InputError } from '../errors.js';
import { ensureIn } from '../maps.js';
import type { Field } from '../model/model.js';
import { byField, locationText, writtenContent, type Entry } from '../sources/entry.js';
import { VariableNames } from '../sources/env/variable-names.js';
import { isFromProject } from '../sources/project-files.js';
import type { Reporter } from '../sources/report.js';
import type { Environment, FileEntries, Reader, Request } from '../sources/source.js';
import { listOf, textOf } from '../values/tree.js';
import { fieldsOf, type LoadOptions, type Target } from './target.js';

/** The entries of each source that has been read, by its identity: one list for each of its files. */
type Results = Map<unknown, ReturnType<Reader['read']>>;

/**
 * A file that several sources extend is used once, below all of them. One that a source reads directly keeps its
 * position.
 */
function withoutRepeatedBases(lists: readonly FileEntries[]): FileEntries[] {
  const isRepeated = ({ file }: FileEntries, i: number): boolean =>
    file?.isBase === true &&
    lists.some((other, j) => other.file?.path === file.path && (j > i || !other.file.isBase));
  return lists.filter((list, i) => !isRepeated(list, i));
}

/** A target's entries by field. If an existing app reads the same environment variable as we do, it is counted once. */
function collectEntries(target: Target, results: Results): Map<Field, Entry[]> {
  const own = new Set(fieldsOf(target));
  const lists = withoutRepeatedBases(target.sources.flatMap(({ identity }) => results.get(identity) ?? []));
  const names = new VariableNames(environmentOf(target.options));
  const isUnset = ({ isEmpty, file, replaces }: Entry): unknown =>
    isEmpty && !file && !replaces && target.options.emptyAsUnset !== false;
  const seen = new Set<string>();
  const found = new Map<Field, Entry[]>();
  for (const [rank, list] of lists.entries()) {
    const isNew = ({ origin }: Entry): boolean =>
      origin.kind !== 'env' || !seen.has(names.keyOf(origin.name));
    const entries = list
      .filter((entry) => own.has(entry.field) && isNew(entry) && !isUnset(entry))
      .map((entry) => ({ ...entry, rank }));
    for (const { origin } of entries) if (origin.kind === 'env') seen.add(names.keyOf(origin.name));
    byField(entries, found);
  }
  return found;
}

function pathsIn(entry: Entry): readonly string[] {
  const raw = writtenContent(entry);
  const given =
    'texts' in raw ? raw.texts : (listOf(raw.tree)?.items ?? [raw.tree]).map((item) => textOf(item) ?? '');
  const paths = entry.field.type.shape === 'scalar' ? given.slice(-1) : given;
  if (paths.includes('')) throw new InputError('expected a path');
  return paths;
}

/** The files that the user named for a source, through its flag or the flag's environment variable. */
function findNamedFiles(
  { identity }: Reader,
  targets: readonly Target[],
  results: Results,
  reporter: Reporter,
): Request['named'] {
  const owner = targets.find(({ fileFlags }) => fileFlags.has(identity));
  const field = owner?.fileFlags.get(identity);
  const effective = owner && field && collectEntries(owner, results).get(field)?.[0];
  if (!effective || effective.isEmpty) return undefined;
  const paths = reporter.attempt(effective, () => pathsIn(effective));
  return paths && { paths, label: locationText(effective), byProject: isFromProject(effective) };
}

export function environmentOf(options: LoadOptions): Environment {
  return options.env ?? (globalThis as { process?: NodeJS.Process }).process?.env ?? {};
}

/** Calls `work`, and returns a function that gives its result or throws its error again. */
function recordOutcome(work: () => unknown): () => unknown {
  try {
    const value = work();
    return () => value;
  } catch (error) {
    return () => {
      throw error;
    };
  }
}

/** Creates the cache that is shared by all requests of one fill. */
export function createOnce(): Request['once'] {
  const outcomes = new Map<unknown, () => unknown>();
  return <T>(key: unknown, work: () => T): T => ensureIn(outcomes, key, () => recordOutcome(work))() as T;
}

/** A target, with the reporter of its errors and warnings. */
export interface Run {
  readonly target: Target;
  readonly reporter: Reporter;
}

/** State shared during one fill. */
export type Fill = Pick<Request, 'otherCommands' | 'once'>;

/** Reads each source once, even if several targets share it. Returns a function that gives the entries of a target. */
export function readSources(runs: readonly Run[], common: Fill): (target: Target) => Map<Field, Entry[]> {
  const targets = runs.map(({ target }) => target);
  const fields = targets.flatMap(fieldsOf);
  const results: Results = new Map();
  const all = runs.flatMap((run) => run.target.sources.map((source) => ({ ...run, source })));
  // Sources without a flag are read first, because an env file may name the config file.
  const inOrder = [...all.filter(({ source }) => !source.flag), ...all.filter(({ source }) => source.flag)];
  for (const { source, target, reporter } of inOrder) {
    if (results.has(source.identity)) continue;
    const objects = targets.filter(({ sources }) =>
      sources.some(({ identity }) => identity === source.identity),
    );
    const named = source.flag && findNamedFiles(source, targets, results, reporter);
    const { sources } = target;
    const request = {
      ...common,
      objects,
      fields,
      named,
      env: sources.reduce((env, each) => each.correctEnv?.(env) ?? env, environmentOf(target.options)),
      sources,
      reporter,
    };
    results.set(source.identity, source.read(request));
  }
  return (target) => collectEntries(target, results);
}
