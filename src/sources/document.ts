import { DefinitionError, Refusal, type Origin } from '../errors.js';
import { excerpt } from '../text/echo.js';
import type { Expander } from './expander.js';
import type { Reporter } from './source.js';

/** A file that is not a config file at all has a problem on every line. */
export const MAX_PROBLEMS = 50;

export type UnknownKeys = 'error' | 'warn' | 'ignore';

export function checkUnknownKeys(given: UnknownKeys | undefined): void {
  if (![undefined, 'error', 'warn', 'ignore'].includes(given)) {
    throw new DefinitionError("unknownKeys must be 'error', 'warn' or 'ignore'");
  }
}

interface DocumentOptions {
  readonly unknownKeys?: UnknownKeys | undefined;
  readonly expander?: Expander | undefined;
  /** For JSON that was typed as a value: how to name it. Its lines mean nothing to the user. */
  readonly label?: string;
}

/** A file or data that is being read: how to speak of it, and how to treat its keys and values. */
export class Document {
  private readonly name: string;
  private readonly counts = { report: 0, warn: 0 };

  constructor(
    readonly origin: Origin,
    private readonly reporter: Reporter,
    readonly options: DocumentOptions = {},
  ) {
    this.name = options.label ?? excerpt(origin.name, 300);
  }

  /** `app.yaml:3` */
  at(line?: number): string {
    return line === undefined || this.options.label ? this.name : `${this.name}:${line}`;
  }

  report(message: string, line?: number, path = ''): void {
    this.send('report', () => message, line, path);
  }

  /** `word` is called only if the message is wanted, as a suggestion takes a search. It may find that all is well. */
  reportUnknownKey(word: () => string | undefined, line: number | undefined, path: string): void {
    const { unknownKeys = 'error' } = this.options;
    if (unknownKeys !== 'ignore') this.send(unknownKeys === 'warn' ? 'warn' : 'report', word, line, path);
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

  private send(
    kind: 'report' | 'warn',
    word: () => string | undefined,
    line: number | undefined,
    path: string,
  ): void {
    const text = this.counts[kind] > MAX_PROBLEMS ? undefined : word();
    if (text === undefined) return;
    const isLast = ++this.counts[kind] > MAX_PROBLEMS;
    const message = isLast
      ? `${this.at()}: stopped after ${MAX_PROBLEMS} problems`
      : `${this.at(line)}: ${text}`;
    this.reporter[kind]({ path: isLast ? '' : path, source: this.origin, message });
  }
}
