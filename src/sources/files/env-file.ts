import { DefinitionError } from '../../errors.js';
import { MAX_PROBLEMS } from '../../limits.js';
import { checkOptionNames } from '../../model/checks/option-checks.js';
import { CURLY_QUOTES, isInCurlyQuotes } from '../../text/curly-quotes.js';
import { excerpt } from '../../text/echo.js';
import { locationOfFile, type Entry, type Location } from '../entry.js';
import { isLoneReference, NOT_EXPANDED, referencedNames, type Scope } from '../env/expander.js';
import { invalidValue, isRead, readVariables, type Variable } from '../env/variables.js';
import type { Statement } from '../formats/dotenv.js';
import { asProjectSource, isInWorkingDirectory } from '../project-files.js';
import type { Reader, Request, Source } from '../source.js';
import { withoutBunEnvFiles } from './bun-env-files.js';
import { loadEnvFiles, type EnvFile } from './env-scope.js';
import { reportIfUnreachable, reportNoFile } from './missing.js';

/**
 * Reports the lines that mention one of our variables but are not assignments, such as `APP_PORT 80` or `set
 * APP_PORT=80`.
 */
function reportNonAssignments(
  { statements, assignments }: EnvFile,
  location: Location,
  request: Request,
): void {
  const isOtherFormat = assignments.size === 0 && statements.length > MAX_PROBLEMS;
  for (const { name, text, line } of statements) {
    if (name !== undefined || !request.reporter.problems.hasRoomFor(location.origin)) continue;
    const words: readonly string[] = text.replace(/(=|:\s|#)[^]*/, '').match(/\w[\w.-]*/g) ?? [];
    const ours = words.slice(0, 3).filter((word) => isRead(word, request.fields));
    const onlyExports = /^\s*export[\w\s]*$/.test(text) && ours.every((word) => assignments.has(word));
    if (isOtherFormat || (ours.length > 0 && !onlyExports)) {
      request.reporter.report({ ...location, line }, '', ': expected NAME=value');
    }
  }
}

/** A value, or a function that rejects it if it is read and was plainly not meant as it stands. */
function checkedValue(
  { expand }: EnvFile,
  { quote }: Statement,
  text: string,
  scope: Scope,
): Variable['value'] {
  if (quote === '' && isInCurlyQuotes(text)) return invalidValue(CURLY_QUOTES);
  if (expand !== undefined || quote === "'" || !text.includes('${')) return text;
  if (referencedNames(text).some((name) => scope.find(name) !== undefined)) return invalidValue(NOT_EXPANDED);
  if (!isLoneReference(text)) return text;
  return ({ secret }) => (secret ? invalidValue(NOT_EXPANDED)() : { texts: [text] });
}

/** The lines are expanded from the top, so that a long chain of them needs no deep recursion. */
function* variablesIn(file: EnvFile, { origin, where }: Location, request: Request): Generator<Variable> {
  const files = loadEnvFiles(request);
  for (const [name, assignments] of file.assignments) {
    const [first] = assignments;
    const last = assignments.at(-1);
    if (!first || !last) continue;
    const { text, invalidReason } = files.valueOf(first);
    const reason =
      first === last
        ? invalidReason
        : `duplicate variable, also set on line ${first.statement.line}; keep one`;
    yield {
      origin,
      where: `${where}:${last.statement.line}: ${excerpt(name, 200)}`,
      name,
      value:
        reason === undefined
          ? checkedValue(file, first.statement, text, files.scope(first))
          : invalidValue(reason),
      references: () => files.referencesOf(last),
    };
  }
}

function readFile(reader: Reader, path: string, required: boolean, request: Request): Entry[] {
  const { reporter, fields } = request;
  const location = locationOfFile(path);
  const file = loadEnvFiles(request).fileOf(reader);
  if (!file) {
    reportIfUnreachable(location, reporter);
    if (required) reportNoFile('env file', [path], undefined, reporter);
    return [];
  }
  const reason =
    file.inputError?.message ??
    file.damaged.find(({ name }) => name !== undefined && isRead(name, fields))?.invalidReason;
  if (reason !== undefined) {
    reporter.report(location, '', `: ${reason}`);
    return [];
  }
  reportNonAssignments(file, location, request);
  return readVariables(variablesIn(file, location, request), request);
}

/** The options of `envFile`. */
export interface EnvFileOptions {
  /**
   * Replaces `${NAME}` in values, except in single quotes. With `false`, they stay as they are. Without the option, a
   * reference to a variable that is set is an error.
   */
  readonly expand?: boolean;
  /** Makes it an error if the file does not exist. */
  readonly required?: boolean;
}

/**
 * Creates a source that reads environment variables from a dotenv file, if it exists. It does not change `process.env`.
 *
 * @example parse(Config, { envPrefix: 'App', sources: [envFile('.env')] })
 */
export function envFile(path = '.env', options: EnvFileOptions = {}): Source {
  if (typeof path !== 'string' || path === '')
    throw new DefinitionError("envFile takes a path, as in envFile('.env')");
  checkOptionNames(options, ['expand', 'required'], 'envFile');
  const { expand, required = false } = options;
  const reader: Reader = {
    identity: JSON.stringify(['env', path, expand, required]),
    envFile: { path, expand },
    correctEnv: withoutBunEnvFiles,
    read: (request) => [readFile(reader, path, required, request)],
  };
  return { '~source': isInWorkingDirectory(path) ? asProjectSource(reader) : reader };
}
