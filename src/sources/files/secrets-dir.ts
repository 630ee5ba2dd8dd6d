import { DefinitionError, isMissing, InputError } from '../../errors.js';
import { withHome } from '../../directories.js';
import type { Field } from '../../model/model.js';
import { KEYS } from '../../model/names/addresses.js';
import { screamingSnakeRenamer } from '../../model/names/renamers.js';
import { fs, paths } from '../../node.js';
import { excerpt } from '../../text/echo.js';
import { addressInKey, withoutSecretKeys } from '../addresses.js';
import { isDirectory, isInaccessible, reasonFor } from '../bytes/read-bytes.js';
import { bothSet, locationOfFile, UNRANKED, type Entry, type Location } from '../entry.js';
import { KeyIndex, type FieldKeys } from '../keys/key-index.js';
import { asProjectSource, isInWorkingDirectory } from '../project-files.js';
import type { Reader, Request, Source } from '../source.js';
import { inSecretFile } from '../env/secret-file.js';
import { isRead, readVariables, type Variable } from '../env/variables.js';
import { reportIfUnreachable } from './missing.js';

/** Kubernetes keeps the real files under `..data`, and links to them. */
function listDirectory(directory: string): string[] {
  try {
    return fs()
      .readdirSync(withHome(directory))
      .filter((name) => !name.startsWith('.'))
      .sort();
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return [];
    throw new InputError(
      `cannot read the directory: ${isMissing(error) ? 'it is a file' : reasonFor(error)}`,
    );
  }
}

/** A directory that cannot be read may belong to another program, and does not count as empty. */
function isEmpty(directory: string): boolean {
  try {
    return fs().readdirSync(withHome(directory)).length === 0;
  } catch {
    return false;
  }
}

/**
 * Lists the files in a directory recursively. `above` has the real paths of its parents, to detect a symbolic link that
 * forms a cycle.
 */
function filesBelow(root: string, names: readonly string[], above: readonly string[] = []): string[][] {
  const path = paths().join(root, ...names);
  if (!isDirectory(path)) return [[...names]];
  const real = fs().realpathSync(withHome(path));
  if (above.includes(real)) return [];
  return listDirectory(path).flatMap((name) => filesBelow(root, [...names, name], [...above, real]));
}

/** Maps the files of a secrets directory to fields, by their names. */
class SecretsDirectory {
  readonly #location: Location;
  readonly #request: Request;
  readonly #variables = new Map<string, Variable>();
  readonly #byKey = new Map<Field, Entry>();
  readonly #addressed: Entry[] = [];
  readonly #indexes: readonly KeyIndex[];

  constructor(location: Location, request: Request) {
    this.#location = location;
    this.#request = request;
    // The command's name may be left out, as it is in the name of an environment variable.
    const withoutCommands = request.objects.map((object) => ({ ...object, commandPath: [] }));
    this.#indexes = [request.objects, withoutCommands].map((objects) => new KeyIndex(objects));
  }

  /** Whether a directory of this name holds settings: those of a group, a command, a map or a list of objects. */
  isSection(name: string): boolean {
    const hasParts = this.#routesTo(name).some(({ field }) => KEYS.reaches(field.type));
    return hasParts || this.#indexes.some((index) => index.isSection([name]));
  }

  /** Each file is given as the parts of its path. */
  read(files: readonly (readonly string[])[]): Entry[] {
    for (const names of files) this.#add(names);
    return [
      ...readVariables(this.#variables.values(), this.#request),
      ...this.#byKey.values(),
      ...this.#addressed,
    ].map((entry) => ({ ...entry, isSecret: true }));
  }

  #add(names: readonly string[]): void {
    const name = names.join('.');
    const path = paths().join(this.#location.origin.name, ...names);
    const file = locationOfFile(path);
    const content = inSecretFile(path);
    const routes = this.#routesTo(name);
    // Docker's secrets are usually named in lower case, and those of Kubernetes with dashes.
    const spellings = [
      name,
      name.toUpperCase(),
      ...(routes.length > 0 || name.includes('.') ? [] : [screamingSnakeRenamer()(name)]),
    ];
    const variable = spellings.find((each) => isRead(each, this.#request.fields));
    if (variable !== undefined) {
      this.#reportTwice(this.#variables.get(variable), file, '');
      this.#variables.set(variable, { ...file, name: variable, value: content });
      return;
    }
    const meanings = new Set(routes.map((route) => route.keys.join('.')));
    if (meanings.size > 1) {
      const text = `: the name "${excerpt(name)}" is ambiguous; use ${[...meanings].join(' or ')}`;
      return this.#request.reporter.report(this.#location, '', text);
    }
    for (const { field, renamedTo } of routes) {
      this.#reportTwice(this.#byKey.get(field), file, field.path);
      this.#byKey.set(field, { ...file, ...UNRANKED, field, content, renamedTo });
    }
    const find = (start: string): Field[] => this.#routesTo(start).map(({ field }) => field);
    const named = routes.length > 0 ? undefined : addressInKey(name, find);
    if (named)
      this.#addressed.push(
        withoutSecretKeys({ ...file, ...UNRANKED, ...named, content }, named.field, named.address),
      );
  }

  #routesTo(name: string): readonly FieldKeys[] {
    return this.#indexes.map((index) => index.find([name])).find((found) => found.length > 0) ?? [];
  }

  #reportTwice(earlier: Location | undefined, file: Location, path: string): void {
    if (earlier) this.#request.reporter.report(this.#location, path, `: ${bothSet(earlier, file)}`);
  }
}

/** Reads the directory's own files, and then its subdirectories, which have lower precedence. */
function readDirectory(location: Location, request: Request): Entry[][] {
  const root = location.origin.name;
  const names = isInaccessible(root) ? [] : listDirectory(root);
  if (names.length === 0) reportIfUnreachable(location, request.reporter);
  const top = new SecretsDirectory(location, request);
  // Docker mounts an empty directory when it cannot find a file. For a setting, that must still be an error.
  const isFolder = (name: string): boolean => {
    const path = paths().join(root, name);
    return isDirectory(path) && (top.isSection(name) || !isEmpty(path));
  };
  const folders = new Set(names.filter(isFolder));
  const own = top.read(names.filter((name) => !folders.has(name)).map((name) => [name]));
  const nested = [...folders]
    .filter((name) => top.isSection(name))
    .flatMap((name) => filesBelow(root, [name]));
  return nested.length > 0 ? [own, new SecretsDirectory(location, request).read(nested)] : [own];
}

/**
 * Creates a source that reads one file for each setting, as Docker, Kubernetes and systemd mount secrets. A file is
 * named after the setting's environment variable or key. Other files are ignored, and the directory does not have to
 * exist.
 *
 * @example load(Config, { envPrefix: 'App', sources: [secretsDir('/run/secrets')] })
 */
export function secretsDir(path: string): Source {
  if (typeof path !== 'string' || path === '') {
    throw new DefinitionError("secretsDir takes a path, as in secretsDir('/run/secrets')");
  }
  const location = locationOfFile(path);
  const reader: Reader = {
    identity: `secrets ${path}`,
    read: (request) => request.reporter.attempt(location, () => readDirectory(location, request)) ?? [],
  };
  return { '~source': isInWorkingDirectory(path) ? asProjectSource(reader) : reader };
}
