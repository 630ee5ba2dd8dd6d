// Handles the ways in which the process of `run` can end: a closed pipe, a full disk, unwritten output, and work that
// never finishes.
import type { ExitCode } from '../../lifecycle/exit-code.js';
import type { Interruption } from '../../lifecycle/interruption.js';
import { hasOtherListeners, listen } from '../../lifecycle/listeners.js';
import { exitForOutput, print } from './exit.js';

const NEVER_FINISHED = 'the command did not finish: it waits for something that can no longer happen';

/** Resolves when all output has been written, or writing has failed. */
export async function waitForOutput(): Promise<void> {
  for (const stream of [process.stdout, process.stderr]) {
    if (stream.writableLength > 0) await new Promise((resolve) => stream.write('', resolve));
  }
}

/** Calls `work`, and listens for process events until it ends. */
export async function watchProcess(
  work: () => Promise<ExitCode>,
  interruption: Interruption,
): Promise<ExitCode> {
  let outputError: unknown;
  const removers = [process.stdout, process.stderr].map((stream) =>
    listen(stream, 'error', (error: NodeJS.ErrnoException) => {
      outputError = error;
      // If stderr fails for another reason, there is nowhere to report it.
      const matters = stream === process.stdout || error.code === 'EPIPE';
      // The signal may also have closed the terminal or the pipe, and the command must still finish its cleanup.
      const isInterrupted = interruption.exitCode !== undefined;
      if (matters && !isInterrupted && !hasOtherListeners(stream, 'error')) exitForOutput(error);
    }),
  );

  let onIdle = (): void => undefined;
  const stuck = new Promise<ExitCode>((resolve) => {
    let wasIdle = false;
    onIdle = () => {
      // The program's own `beforeExit` listener may still finish the work, so wait for one more round.
      if (!wasIdle) setImmediate(() => (wasIdle = true));
      if (!wasIdle) return;
      if (interruption.exitCode === undefined) print(process.stderr, NEVER_FINISHED);
      resolve(interruption.exitCode ?? 1);
    };
  });
  removers.push(listen(process, 'beforeExit', onIdle));

  try {
    return await Promise.race([work(), stuck]);
  } catch (error) {
    // `pipeline` listens for the error too, and rejects with it.
    if (outputError !== undefined && error === outputError) exitForOutput(error);
    throw error;
  } finally {
    await waitForOutput();
    // A failed write emits its error in the next tick.
    await new Promise((resolve) => process.nextTick(resolve));
    for (const remove of removers) remove();
    interruption.end();
  }
}
