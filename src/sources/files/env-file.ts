import { DefinitionError } from '../../errors.js';
import { MAX_PROBLEMS } from '../../limits.js';
import { unknownOptions } from '../../model/option-checks.js';
import { excerpt } from '../../text/echo.js';
import type { Entry, Location } from '../entry.js';
import type { Reader, Request, Source } from '../source.js';
import { flawed, isRead, readVariables, type Variable } from '../variables.js';
import { envFilesOf, type EnvFile } from './env-scope.js';

/** Reports the lines that are no assignment and seem meant for us, as `APP_PORT 80` or `set APP_PORT=80` are. */
function reportOthers({ statements, assignments }: EnvFile, location: Location, request: Request): void {
  const isOtherFormat = assignments.size === 0 && statements.length > MAX_PROBLEMS;
  for (const { name, text, line } of statements) {
    if (name !== undefined || !request.reporter.problems.takes(location.origin)) continue;
    const words: readonly string[] = text.replace(/(=|:\s|#)[^]*/, '').match(/\w[\w.-]*/g) ?? [];
    const ours = words.slice(0, 3).filter((word) => isRead(word, request.fields));
    const onlyExports = /^\s*export[\w\s]*$/.test(text) && ours.every((word) => assignments.has(word));
    if (isOtherFormat || (ours.length > 0 && !onlyExports)) {
      request.reporter.report({ ...location, line }, '', ': expected NAME=value');
    }
  }
}

/** The lines are expanded from the top, so that a long chain of them needs no deep recursion. */
function* variablesIn(file: EnvFile, { origin, where }: Location, request: Request): Generator<Variable> {
  const files = envFilesOf(request);
  for (const [name, assignments] of file.assignments) {
    const [first] = assignments;
    const last = assignments.at(-1);
    if (!first || !last) continue;
    const { text, flaw } = files.valueOf(first);
    const reason =
      first === last ? flaw : `duplicate variable, also set on line ${first.statement.line}; keep one`;
    yield {
      origin,
      where: `${where}:${last.statement.line}: ${excerpt(name, 200)}`,
      name,
      value: reason === undefined ? text : flawed(reason),
      references: () => files.referencesOf(last),
    };
  }
}

function readFile(reader: Reader, path: string, request: Request): Entry[] {
  const location: Location = { origin: { kind: 'file', name: path }, where: excerpt(path, 300) };
  const file = envFilesOf(request).fileOf(reader);
  if (!file) return [];
  if (file.refusal) request.reporter.report(location, '', `: ${file.refusal.message}`);
  reportOthers(file, location, request);
  return readVariables(variablesIn(file, location, request), request);
}

/** The options of `envFile`. */
export interface EnvFileOptions {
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
  const reader: Reader = {
    identity: JSON.stringify(['env', path, expand]),
    envFile: { path, expand },
    mistakes: unknownOptions(options, ['expand'], 'envFile'),
    read: (request) => [readFile(reader, path, request)],
  };
  return { '~source': reader };
}
