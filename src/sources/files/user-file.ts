import { Refusal, type Origin, type Problem } from '../../errors.js';
import { MAX_FILE_MIB } from '../../model/limits.js';
import { excerpt } from '../../text/echo.js';
import { readText } from '../read-text.js';

/** A file that is not a config file at all has a problem on every line. */
const MAX_PROBLEMS = 50;

/** A config or env file being read: its text, and how to speak of it. */
export class UserFile {
  readonly origin: Origin;
  private problems = 0;

  constructor(
    readonly path: string,
    private readonly onProblem: (problem: Problem) => void,
  ) {
    this.origin = { kind: 'file', name: path };
  }

  /** The text with plain newlines, or `undefined` if there is no such file. Throws a `Refusal`. */
  read(): string | undefined {
    return readText(this.path, MAX_FILE_MIB)?.replace(/\r\n?/g, '\n');
  }

  /** `app.yaml:3` */
  at(line?: number): string {
    return excerpt(this.path, 300) + (line === undefined ? '' : `:${line}`);
  }

  /** Whether further problems would go unreported, so that nobody need word them. */
  get exhausted(): boolean {
    return this.problems > MAX_PROBLEMS;
  }

  report(message: string, line?: number, path = ''): void {
    if (this.exhausted) return;
    const last = ++this.problems > MAX_PROBLEMS;
    const text = last
      ? `${this.at()}: stopped after ${MAX_PROBLEMS} problems`
      : `${this.at(line)}: ${message}`;
    this.onProblem({ path: last ? '' : path, source: this.origin, message: text });
  }

  /** Does some work on the file, and reports its refusal. */
  attempt(work: () => void): void {
    try {
      work();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.report(error.message);
    }
  }
}
