import { Refusal, type Origin, type Problem } from '../errors.js';
import { excerpt } from '../text/echo.js';

/** A file that is not a config file at all has a problem on every line. */
export const MAX_PROBLEMS = 50;

/** A file being read, and how to speak of it. */
export class Document {
  private readonly name: string;
  private problems = 0;

  constructor(
    readonly origin: Origin,
    private readonly onProblem: (problem: Problem) => void,
  ) {
    this.name = excerpt(origin.name, 300);
  }

  /** `app.yaml:3` */
  at(line?: number): string {
    return line === undefined ? this.name : `${this.name}:${line}`;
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

  /** Does some work on the document, and reports its refusal. */
  attempt<T>(work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      return void this.report(error.message);
    }
  }
}
