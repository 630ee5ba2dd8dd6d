import { DefinitionError, isMissing, Refusal } from '../../errors.js';
import type { Field } from '../../model/model.js';
import { fs, paths } from '../../node.js';
import { excerpt } from '../../text/echo.js';
import { withHome } from '../../text/home.js';
import { addressInKey, withoutSecretKeys } from '../addresses.js';
import { bothSet, UNRANKED, type Entry, type Location } from '../entry.js';
import { KeyIndex, type Route } from '../key-index.js';
import { reasonFor } from '../read-text.js';
import { inSecretFile } from '../secret-file.js';
import type { Reader, Request, Source } from '../source.js';
import { isRead, readVariables, type Variable } from '../variables.js';

/** Kubernetes keeps the real files under `..data`, and links to them. */
function namesIn(directory: string): string[] {
  try {
    return fs()
      .readdirSync(withHome(directory))
      .filter((name) => !name.startsWith('.'))
      .sort();
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return [];
    throw new Refusal(`cannot read the directory: ${isMissing(error) ? 'it is a file' : reasonFor(error)}`);
  }
}

/** Sorts the files of a folder by what their names mean. */
class Folder {
  private readonly variables = new Map<string, Variable>();
  private readonly byKey = new Map<Field, Entry>();
  private readonly addressed: Entry[] = [];
  private readonly indexes: readonly KeyIndex[];

  constructor(
    private readonly location: Location,
    private readonly request: Request,
  ) {
    // As in a variable, the command's name may be left out.
    const withoutCommands = request.objects.map((object) => ({ ...object, commandPath: [] }));
    this.indexes = [request.objects, withoutCommands].map((objects) => new KeyIndex(objects, []));
  }

  read(): Entry[] {
    for (const name of namesIn(this.location.origin.name)) this.add(name);
    return [
      ...readVariables(this.variables.values(), this.request),
      ...this.byKey.values(),
      ...this.addressed,
    ];
  }

  private add(name: string): void {
    const path = paths().join(this.location.origin.name, name);
    const file: Location = { origin: { kind: 'file', name: path }, where: excerpt(path, 300) };
    const content = inSecretFile(path);
    // Docker's secrets are usually named in lower case.
    const variable = [name, name.toUpperCase()].find((each) => isRead(each, this.request.fields));
    if (variable !== undefined) {
      this.reportTwice(this.variables.get(variable), file, '');
      this.variables.set(variable, { ...file, name: variable, value: content });
      return;
    }
    const routes = this.routesTo(name);
    const meanings = new Set(routes.map((route) => route.keys.join('.')));
    if (meanings.size > 1) {
      const text = `: the name "${excerpt(name)}" is ambiguous; use ${[...meanings].join(' or ')}`;
      return this.request.reporter.report(this.location, '', text);
    }
    for (const { field, renamedTo } of routes) {
      this.reportTwice(this.byKey.get(field), file, field.path);
      this.byKey.set(field, { ...file, ...UNRANKED, field, content, renamedTo });
    }
    const find = (start: string): Field[] => this.routesTo(start).map(({ field }) => field);
    const named = routes.length > 0 ? undefined : addressInKey(name, find);
    if (named)
      this.addressed.push(
        withoutSecretKeys({ ...file, ...UNRANKED, ...named, content }, named.field, named.address),
      );
  }

  private routesTo(name: string): readonly Route[] {
    return this.indexes.map((index) => index.find([name])).find((found) => found.length > 0) ?? [];
  }

  private reportTwice(earlier: Location | undefined, file: Location, path: string): void {
    if (earlier) this.request.reporter.report(this.location, path, `: ${bothSet(earlier, file)}`);
  }
}

/**
 * A source with one file for each setting, named by its variable or key, as Docker, Kubernetes and systemd mount them.
 * Other files are not read, and the directory need not exist.
 *
 * @example load(Config, { envPrefix: 'App', sources: [secretsDir('/run/secrets')] })
 */
export function secretsDir(path: string): Source {
  if (typeof path !== 'string' || path === '') {
    throw new DefinitionError("secretsDir takes a path, as in secretsDir('/run/secrets')");
  }
  const location: Location = { origin: { kind: 'file', name: path }, where: excerpt(path, 300) };
  const reader: Reader = {
    identity: `secrets ${path}`,
    read: (request) => [request.reporter.attempt(location, () => new Folder(location, request).read()) ?? []],
  };
  return { '~source': reader };
}
