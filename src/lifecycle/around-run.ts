// Calls a command's `aroundRun` method, and implements its `next` argument.
import { exitCodeOf, type ExitCode } from './exit-code.js';

/**
 * The promise that `next()` returns. It records whether it was awaited, which means that its failure will be handled.
 */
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
  /** The same work as a separate promise, which we can await without setting `isAwaited`. */
  readonly work: Promise<number>;
  isDone: boolean;
}

/**
 * Calls one command's `aroundRun`. Its `next` calls `runRest`. `abandon` gets the work that is no longer waited for.
 */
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
    // It may reject before the method awaits it.
    call.rest.catch(() => undefined);
    call.rest.isAwaited = false;
    calls.push(call);
    return call.rest;
  };
  const own = exitCodeOf(await aroundRun(next));

  // A failure of `next()` must be reported even if the method did not await it. But if the method returns an exit code,
  // as after a time limit, we stop waiting.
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
