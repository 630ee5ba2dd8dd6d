// Resolves `${NAME}`. It looks in the environment first, and then in the env files among the sources, highest
// precedence first.
import { InputError } from '../../errors.js';
import { appendTo, ensureIn } from '../../maps.js';
import { decodeSettings, describeBadLine, GARBLED_LINE, INVALID_BYTES } from '../bytes/encodings.js';
import { isDirectory, isInaccessible, readBytes } from '../bytes/read-bytes.js';
import { readStatements, type Statement } from '../formats/dotenv.js';
import { isInWorkingDirectory } from '../project-files.js';
import type { Environment, Reader, Request } from '../source.js';
import { textIn } from '../env/environment.js';
import { Expander, referencedNames, type Reference, type Scope } from '../env/expander.js';

/**
 * The value of a line, or the reason why it is invalid. If it expands another invalid line, `cause` is the error of
 * that line.
 */
interface Value {
  readonly text: string;
  readonly invalidReason?: string | undefined;
  readonly cause?: string | undefined;
}

/** One assignment in one env file. */
export interface Assignment {
  readonly file: EnvFile;
  readonly statement: Statement;
  value?: Value;
}

export interface EnvFile {
  readonly path: string;
  readonly expand: boolean | undefined;
  readonly statements: readonly Statement[];
  readonly assignments: Map<string, Assignment[]>;
  /** The statements that contain invalid bytes. They matter only if they are read. */
  readonly damaged: readonly Statement[];
  /** Why it cannot be read. */
  readonly inputError?: InputError;
}

/** The longest chain of variables that expand each other across files. */
const MAX_CHAIN = 200;

const BACKSLASH =
  'tools disagree on a backslash before a dollar sign; write $$ for the sign, or use single quotes';

/**
 * Some tools read `\${X}` as the literal text `${X}`. In `C:\data\${X}` and `${A}\${B}`, the backslash is clearly part
 * of a path.
 */
function escapesDollar(text: string): boolean {
  return /(?<![:}.~%\\])\\\$\{/.test(text) && !/\\[^$]/.test(text);
}

/** Returns `undefined` if there is no such file. */
function readEnvFile(
  { path, expand }: NonNullable<Reader['envFile']>,
  { once }: Request,
): EnvFile | undefined {
  const assignments = new Map<string, Assignment[]>();
  try {
    // A directory named .env is usually a Python environment.
    const bytes = once(`env ${path}`, () =>
      isDirectory(path) || isInaccessible(path) ? undefined : readBytes(path),
    );
    if (!bytes) return undefined;
    const { text, isUtf8 } = decodeSettings(bytes);
    const statements = readStatements(text);
    const suspects = isUtf8 ? [] : statements;
    const garbled = suspects.find((each) => each.name === undefined && GARBLED_LINE.test(each.text));
    if (garbled) throw new InputError(describeBadLine(garbled.line));
    const damaged = suspects.filter((each) => INVALID_BYTES.test(each.text));
    for (const statement of damaged) statement.invalidReason = describeBadLine(statement.line);
    const file = { path, expand, statements, assignments, damaged };
    for (const statement of statements)
      if (statement.name !== undefined) appendTo(assignments, statement.name, { file, statement });
    return file;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { path, expand, statements: [], assignments, damaged: [], inputError: error };
  }
}

function isExpanded({ file, statement }: Assignment): boolean {
  return file.expand === true && statement.invalidReason === undefined && statement.quote !== "'";
}

/** The env files of one parse. Each is read once, and each line is expanded once. */
class EnvFiles {
  readonly #files = new Map<unknown, EnvFile>();
  readonly #expanding = new Set<Assignment>();
  readonly #env: Environment;

  constructor(request: Request) {
    this.#env = request.env;
    for (const { identity, envFile } of request.sources) {
      const file = envFile && readEnvFile(envFile, request);
      if (file) this.#files.set(identity, file);
    }
  }

  fileOf({ identity }: Reader): EnvFile | undefined {
    return this.#files.get(identity);
  }

  /** The variables that can be expanded in a config file, or in the line `from` of an env file. */
  scope(from?: Assignment): Scope {
    return {
      find: (name) => this.#find(name, from),
      referencesFor: (names) => this.#referencesFor(names, from),
    };
  }

  valueOf(assignment: Assignment): Value {
    assignment.value ??= isExpanded(assignment) ? this.#expand(assignment) : assignment.statement;
    return assignment.value;
  }

  referencesOf(assignment: Assignment): Reference[] {
    return isExpanded(assignment)
      ? this.#referencesFor(referencedNames(assignment.statement.text), assignment)
      : [];
  }

  /** In its own file, a line sees only earlier lines. It never sees a line that is currently being expanded. */
  #assignmentOf(name: string, from: Assignment | undefined): Assignment | undefined {
    const isVisible = (each: Assignment): boolean =>
      !this.#expanding.has(each) && (each.file !== from?.file || each.statement.line < from.statement.line);
    for (const { assignments } of this.#files.values()) {
      const found = assignments.get(name)?.findLast(isVisible);
      if (found) return found;
    }
    return undefined;
  }

  #find(name: string, from: Assignment | undefined): string | InputError | undefined {
    const set = textIn(this.#env, name);
    const assignment = set === undefined ? this.#assignmentOf(name, from) : undefined;
    if (!assignment) return set;
    if (this.#expanding.size > MAX_CHAIN)
      return new InputError(`it is made of a chain of over ${MAX_CHAIN} variables`);
    const { text, invalidReason, cause } = this.valueOf(assignment);
    return invalidReason === undefined
      ? text
      : new InputError(cause ?? `line ${assignment.statement.line}: ${invalidReason}`);
  }

  #expand(assignment: Assignment): Value {
    const { text } = assignment.statement;
    if (escapesDollar(text)) return { text: '', invalidReason: BACKSLASH };
    this.#expanding.add(assignment);
    try {
      return { text: new Expander(this.scope(assignment)).expandText(text) };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const isPassedOn = error.message.startsWith('line ');
      return { text: '', invalidReason: error.message, cause: isPassedOn ? error.message : undefined };
    } finally {
      this.#expanding.delete(assignment);
    }
  }

  #referencesFor(names: readonly string[], from: Assignment | undefined): Reference[] {
    const waiting = new Map(names.map((name) => [name, from]));
    const references: Reference[] = [];
    for (const [name, user] of waiting) {
      const text = this.#find(name, user);
      const assignment = this.#assignmentOf(name, user);
      const isFromProject =
        !!assignment && textIn(this.#env, name) === undefined && isInWorkingDirectory(assignment.file.path);
      references.push({ name, text: typeof text === 'string' ? text : undefined, isFromProject });
      const parts = assignment && isExpanded(assignment) ? referencedNames(assignment.statement.text) : [];
      for (const part of parts) if (!waiting.has(part)) waiting.set(part, assignment);
    }
    return references;
  }
}

const bySources = new WeakMap<Request['sources'], EnvFiles>();

export function loadEnvFiles(request: Request): EnvFiles {
  return ensureIn(bySources, request.sources, () => new EnvFiles(request));
}
