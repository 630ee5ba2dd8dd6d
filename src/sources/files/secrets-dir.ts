import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { DefinitionError, isMissing, Refusal } from '../../errors.js';
import type { Field } from '../../model/model.js';
import { excerpt } from '../../text/echo.js';
import { withHome } from '../../text/home.js';
import { Document } from '../document.js';
import { KeyIndex } from '../key-index.js';
import { joinLayers, layerOf } from '../layers.js';
import { reasonFor } from '../read-text.js';
import { readSecretFile } from '../secret-file.js';
import type { Candidate, Layer, OpenRequest, Provider, Source, Variable } from '../source.js';
import { variableLayer } from '../variable-layer.js';
import { rawOfFile } from '../variables.js';

/** Kubernetes keeps the real files under `..data`, and links to them. */
function namesIn(directory: string): string[] {
  try {
    return readdirSync(withHome(directory))
      .filter((name) => !name.startsWith('.'))
      .sort();
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return [];
    throw new Refusal(`cannot read the directory: ${isMissing(error) ? 'it is a file' : reasonFor(error)}`);
  }
}

function open(directory: Document, request: OpenRequest): Layer {
  // As in a variable, the command's name may be left out.
  const withoutCommands = request.readers.map((reader) => ({ ...reader, commandPath: [] }));
  const indexes = [request.readers, withoutCommands].map((readers) => new KeyIndex(readers, []));
  const [variables, keys] = [new Map<string, Variable>(), new Map<Field, Candidate[]>()];
  const reportTwice = (first: { label: string }, label: string, path = ''): void =>
    directory.report(`${first.label} and ${label} are both set; keep one`, undefined, path);

  for (const name of namesIn(directory.origin.name)) {
    const path = join(directory.origin.name, name);
    const file = { origin: { kind: 'file', name: path }, label: excerpt(path, 300) } as const;
    // Docker's secrets are usually named in lower case.
    const variable = [name, name.toUpperCase()].find((each) => request.variables.has(each));
    if (variable !== undefined) {
      const earlier = variables.get(variable);
      if (earlier) reportTwice(earlier, file.label);
      variables.set(variable, {
        ...file,
        value: (field) => rawOfFile(readSecretFile(path), field),
        name: variable,
      });
      continue;
    }
    const routes = indexes.map((index) => index.find([name])).find((found) => found.length > 0) ?? [];
    const meanings = new Set(routes.map((route) => route.keys.join('.')));
    if (meanings.size > 1)
      directory.report(`the name "${excerpt(name)}" is ambiguous; use ${[...meanings].join(' or ')}`);
    for (const { field, renamedTo } of meanings.size > 1 ? [] : routes) {
      const [earlier] = keys.get(field) ?? [];
      if (earlier) reportTwice(earlier, file.label, field.path);
      keys.set(field, [{ ...file, renamedTo, read: () => rawOfFile(readSecretFile(path), field) }]);
    }
  }
  return joinLayers(variableLayer(variables, request.variables, request), layerOf(keys), request);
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
  const provider: Provider = {
    identity: `secrets ${path}`,
    open(request) {
      const directory = new Document({ kind: 'file', name: path }, request);
      return directory.attempt(() => [open(directory, request)]) ?? [];
    },
  };
  return { '~source': provider };
}
