// A command's `aroundRun`, and the `next` that it is given.
import { exitCodeOf, type ExitCode } from './exit-code.js';

/** What `next()` returns. It notes whether anybody has awaited it, and so has seen its failure or will. */
class Rest extends Promise<number> {
  isAwaited = false;

  override then<A = number, B = never>(
    onValue?: ((code: number) => A | PromiseLike<A>) | null,
    onError?: ((error: unknown) => B | PromiseLike<B>) | null,
  ): Promise<A | B> {
    this.isAwaited = true;
    return super.then(onValue, onError);
  }
}

/** One call of `next()`. */
interface Call {
  readonly rest: Rest;
  /** The same work, for us to wait on. */
  readonly work: Promise<number>;
  isDone: boolean;
}

/** Calls one command's `aroundRun`. Its `next` calls `runRest`. `abandon` gets the work that is no longer waited for. */
export async function runAround(
  aroundRun: (next: () => Promise<number>) => unknown,
  runRest: () => ExitCode | Promise<ExitCode>,
  abandon: (unawaited: readonly Promise<unknown>[]) => void,
): Promise<ExitCode> {
  let code: ExitCode;
  const calls: Call[] = [];
  const start = async (): Promise<number> => {
    code = await runRest();
    return code ?? 0;
  };
  const next = (): Promise<number> => {
    const work = start().finally(() => (call.isDone = true));
    const call: Call = { work, rest: new Rest((resolve) => resolve(work)), isDone: false };
    // It may fail before the method gets round to awaiting it.
    call.rest.catch(() => undefined);
    call.rest.isAwaited = false;
    calls.push(call);
    return call.rest;
  };
  const own = exitCodeOf(await aroundRun(next));

  // A method that has not awaited `next()` must not lose its failure. But a number ends the wait, as after a time limit.
  const running = calls.filter(({ isDone }) => !isDone);
  const unawaited = calls.filter((call) => (call.isDone ? !call.rest.isAwaited : own === undefined));
  if (own !== undefined && running.length > 0)
    abandon(running.flatMap(({ rest, work }) => (rest.isAwaited ? [] : work)));
  const outcomes = await Promise.allSettled(unawaited.map(({ work }) => work));
  const errors = outcomes.flatMap((outcome): unknown[] =>
    outcome.status === 'rejected' ? [outcome.reason] : [],
  );
  if (errors.length > 0)
    throw errors.length === 1 ? errors[0] : new AggregateError(errors, 'several calls of next() failed');
  return own === undefined || own === (code ?? 0) ? code : own;
}
