// Collects errors and warnings, and enforces the limits on their number and on the number of items.
import { catchInvalid, InputError, UNSET, type Origin, type Problem } from '../errors.js';
import { MAX_ALL_PROBLEMS, MAX_ITEM_FIELDS, MAX_PROBLEMS, theLimit } from '../limits.js';
import { excerpt, printable } from '../text/echo.js';
import { problemAt, type Location } from './entry.js';

/** An error that has not been masked yet, with the `thrown` of its `InputError`. */
export type Reported = Problem & Partial<Pick<InputError, 'thrown'>>;

/**
 * The name of a whole source in a message. Missing values have no source and no limit, because each field has at most
 * one.
 */
function sourceName({ kind, name }: Origin): string | undefined {
  if (kind === 'file' || kind === 'data') return excerpt(name, 300);
  if (kind === 'env') return 'the environment';
  return kind === 'flag' || kind === 'positional' ? 'the command line' : undefined;
}

/** Passes on errors, or warnings, until there are too many. */
export class CappedList {
  readonly #receive: (problem: Problem) => void;
  readonly #counts = new Map<string, number>();
  readonly #noun: string;
  #total = 0;

  constructor(receive: (problem: Problem) => void, noun: 'errors' | 'warnings' = 'errors') {
    this.#receive = receive;
    this.#noun = noun;
  }

  /** Whether another message about this source would still be passed on. */
  hasRoomFor(source: Origin): boolean {
    const name = sourceName(source);
    return (
      name === undefined || (this.#total <= MAX_ALL_PROBLEMS && (this.#counts.get(name) ?? 0) <= MAX_PROBLEMS)
    );
  }

  add(problem: Reported): void {
    const { source } = problem;
    if (!this.hasRoomFor(source)) return;
    const name = sourceName(source);
    const count = name === undefined ? 0 : (this.#counts.get(name) ?? 0) + 1;
    if (name !== undefined) {
      this.#counts.set(name, count);
      this.#total++;
    }
    if (count > MAX_PROBLEMS) {
      this.#receive({ path: '', source, message: `${name}: stopped after ${MAX_PROBLEMS} ${this.#noun}` });
    } else if (name !== undefined && this.#total > MAX_ALL_PROBLEMS) {
      this.#receive({ path: '', source: UNSET, message: `stopped after ${MAX_ALL_PROBLEMS} ${this.#noun}` });
    } else {
      this.#receive({ ...problem, message: printable(problem.message) });
    }
  }
}

/** Collects the errors and warnings about one object and its sources. */
export class Reporter {
  #size = 0;

  constructor(
    readonly problems: CappedList,
    readonly warnings: CappedList,
  ) {}

  report(location: Location, path: string, text: string): void {
    this.problems.add(problemAt(location, path, text));
  }

  warn(location: Location, path: string, text: string): void {
    this.warnings.add(problemAt(location, path, text));
  }

  /** Calls `work`, and reports an `InputError` that it throws. */
  attempt<T>(location: Location, work: () => T): T | undefined {
    return catchInvalid(work, ({ message, thrown }) => {
      this.problems.add({ ...problemAt(location, '', `: ${message}`), thrown });
      return undefined;
    });
  }

  get hasTooManyItems(): boolean {
    return this.#size > MAX_ITEM_FIELDS;
  }

  /** Counts an item and its fields, and rejects it past the limit. */
  countItem(size: number): void {
    this.#size += size;
    if (this.#size <= MAX_ITEM_FIELDS) return;
    throw new InputError(`there are more items and fields of items than ${theLimit(MAX_ITEM_FIELDS)}`);
  }
}
