import { DefinitionError } from '../../errors.js';
import { excerpt } from '../../text/echo.js';
import { Document, MAX_PROBLEMS } from '../document.js';
import { isDirectory, readSettingsFile } from '../read-text.js';
import type { OpenRequest, Provider, Source, Variable } from '../source.js';
import { variableLayer } from '../variables.js';
import { readStatements, type Statement } from './dotenv.js';

/** Reports the lines that are no assignment and seem meant for us, as `APP_PORT 80` or `set APP_PORT=80` are. */
function reportOthers(statements: readonly Statement[], file: Document, { variables }: OpenRequest): void {
  const assigned = new Set(statements.flatMap(({ name }) => name ?? []));
  const isOtherFormat = assigned.size === 0 && statements.length > MAX_PROBLEMS;
  for (const { name, text, line } of statements) {
    if (name !== undefined || file.exhausted) continue;
    const words: readonly string[] = text.replace(/(=|:\s|#)[^]*/, '').match(/\w[\w.-]*/g) ?? [];
    const ours = words.slice(0, 3).filter((word) => variables.has(word));
    const onlyExports = /^\s*export[\w\s]*$/.test(text) && ours.every((word) => assigned.has(word));
    if (isOtherFormat || (ours.length > 0 && !onlyExports)) file.report('expected NAME=value', line);
  }
}

function readVariables(file: Document, request: OpenRequest): Map<string, Variable> {
  const path = file.origin.name;
  // A directory named .env is usually a Python environment.
  const statements = readStatements((isDirectory(path) ? undefined : readSettingsFile(path)) ?? '');
  reportOthers(statements, file, request);
  const variables = new Map<string, Variable>();
  const firstLines = new Map<string, number>();
  for (const { name, text, line, flaw } of statements) {
    if (name === undefined) continue;
    const first = firstLines.get(name);
    if (first === undefined) firstLines.set(name, line);
    variables.set(name, {
      origin: file.origin,
      label: `${file.at(line)}: ${excerpt(name)}`,
      text,
      flaw: first === undefined ? flaw : `duplicate variable, also set on line ${first}; keep one`,
    });
  }
  return variables;
}

/**
 * A source that reads variables from a dotenv file, if it exists. `process.env` is left alone.
 *
 * @example parse(Config, { envPrefix: 'App', sources: [envFile('.env')] })
 */
export function envFile(path = '.env'): Source {
  if (typeof path !== 'string' || path === '')
    throw new DefinitionError("envFile takes a path, as in envFile('.env')");
  const provider: Provider = {
    identity: `env ${path}`,
    open(request) {
      const file = new Document({ kind: 'file', name: path }, request.report);
      return variableLayer(file.attempt(() => readVariables(file, request)) ?? new Map(), request.report);
    },
  };
  return { '~source': provider };
}
