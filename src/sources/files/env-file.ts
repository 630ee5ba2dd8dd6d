import { DefinitionError } from '../../errors.js';
import { unknownOptions } from '../../model/option-checks.js';
import { excerpt } from '../../text/echo.js';
import { Document, MAX_PROBLEMS } from '../document.js';
import { isDirectory, readSettingsFile } from '../read-text.js';
import type { Environment, OpenRequest, Provider, Source, Variable } from '../source.js';
import { variableLayer } from '../variable-layer.js';
import { flawed } from '../variables.js';
import { readStatements, type Statement } from './dotenv.js';
import { EnvExpansion } from './env-expansion.js';

/** Reports the lines that are no assignment and seem meant for us, as `APP_PORT 80` or `set APP_PORT=80` are. */
function reportOthers(statements: readonly Statement[], file: Document, { variables }: OpenRequest): void {
  const assigned = new Set(statements.flatMap(({ name }) => name ?? []));
  const isOtherFormat = assigned.size === 0 && statements.length > MAX_PROBLEMS;
  for (const { name, text, line } of statements) {
    if (name !== undefined) continue;
    const words: readonly string[] = text.replace(/(=|:\s|#)[^]*/, '').match(/\w[\w.-]*/g) ?? [];
    const ours = words.slice(0, 3).filter((word) => variables.has(word));
    const onlyExports = /^\s*export[\w\s]*$/.test(text) && ours.every((word) => assigned.has(word));
    if (isOtherFormat || (ours.length > 0 && !onlyExports)) file.report('expected NAME=value', line);
  }
}

function readVariables(
  file: Document,
  request: OpenRequest,
  env: Environment | undefined,
): Map<string, Variable> {
  const path = file.origin.name;
  // A directory named .env is usually a Python environment.
  const statements = readStatements((isDirectory(path) ? undefined : readSettingsFile(path)) ?? '');
  reportOthers(statements, file, request);
  const variables = new Map<string, Variable>();
  const firstLines = new Map<string, number>();
  const expansion = env && new EnvExpansion(env);
  for (const statement of statements) {
    const { name, line } = statement;
    if (name === undefined) continue;
    const first = firstLines.get(name);
    if (first === undefined) firstLines.set(name, line);
    const { text, flaw } = expansion?.expand(name, statement) ?? statement;
    const reason = first === undefined ? flaw : `duplicate variable, also set on line ${first}; keep one`;
    variables.set(name, {
      origin: file.origin,
      label: `${file.at(line)}: ${excerpt(name)}`,
      value: reason === undefined ? text : flawed(reason),
      name,
      references: () => expansion?.namesBehind(name) ?? [],
    });
  }
  return variables;
}

interface EnvFileOptions {
  /** Replaces `${NAME}` in values, except in single quotes. */
  readonly expand?: boolean;
}

/**
 * A source that reads variables from a dotenv file, if it exists. `process.env` is left alone.
 *
 * @example parse(Config, { envPrefix: 'App', sources: [envFile('.env')] })
 */
export function envFile(path = '.env', options: EnvFileOptions = {}): Source {
  if (typeof path !== 'string' || path === '')
    throw new DefinitionError("envFile takes a path, as in envFile('.env')");
  const { expand = false } = options;
  const provider: Provider = {
    identity: JSON.stringify(['env', path, expand]),
    mistakes: unknownOptions(options, ['expand'], 'envFile'),
    open(request) {
      const file = new Document({ kind: 'file', name: path }, request);
      return (
        file.attempt(() => [
          variableLayer(
            readVariables(file, request, expand ? request.env : undefined),
            request.variables,
            request,
          ),
        ]) ?? []
      );
    },
  };
  return { '~source': provider };
}
