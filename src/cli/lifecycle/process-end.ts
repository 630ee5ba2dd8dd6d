// How the process of `run` ends: a closed pipe, a full disk, output that is still on its way, and work that never finishes.
import type { ExitCode } from './exit-code.js';
import { Interruption } from './interruption.js';
import { exitForOutput, print } from './exit.js';

const NEVER_FINISHED = 'the command did not finish: it waits for something that can no longer happen';

/** A command may call `run` again, so there may be several. */
const ourListeners = new WeakSet<object>();

/** Resolves once all that has been written has left the process, or has failed to. */
export async function outputFlushed(): Promise<void> {
  for (const stream of [process.stdout, process.stderr]) {
    if (stream.writableLength > 0) await new Promise((resolve) => stream.write('', resolve));
  }
}

/** Does the work of `run`, and listens to the process for just as long. */
export async function watchProcess(
  work: () => Promise<ExitCode>,
  interruption: Interruption,
): Promise<ExitCode> {
  let outputError: unknown;
  const listeners = [process.stdout, process.stderr].map((stream) => {
    const listener = (error: unknown): void => {
      outputError = error;
      // The program's own listener comes first. With stderr broken in another way, nothing can be said.
      const matters = stream === process.stdout || (error as NodeJS.ErrnoException).code === 'EPIPE';
      if (matters && stream.listeners('error').every((each) => ourListeners.has(each))) exitForOutput(error);
    };
    ourListeners.add(listener);
    stream.prependListener('error', listener);
    return { stream, listener };
  });

  let onIdle = (): void => undefined;
  const stuck = new Promise<ExitCode>((resolve) => {
    let wasIdle = false;
    onIdle = () => {
      // The program's own listener for this event may yet finish the work, so it gets one more round.
      if (!wasIdle) setImmediate(() => (wasIdle = true));
      if (!wasIdle) return;
      if (interruption.exitCode === undefined) print(process.stderr, NEVER_FINISHED);
      resolve(interruption.exitCode ?? 1);
    };
  });
  process.on('beforeExit', onIdle);

  try {
    return await Promise.race([work(), stuck]);
  } catch (error) {
    // `pipeline` listens for the error too, and rejects with it.
    if (outputError !== undefined && error === outputError) exitForOutput(error);
    throw error;
  } finally {
    await outputFlushed();
    // A write that has failed says so in the next tick.
    await new Promise((resolve) => process.nextTick(resolve));
    for (const { stream, listener } of listeners) stream.off('error', listener);
    process.off('beforeExit', onIdle);
    interruption.end();
  }
}
