import { timers, tty } from '../node.js';

/** The exit code that a shell reports for a process that each signal has ended. */
export const SIGNAL_CODES = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 } as const;

export type SignalName = keyof typeof SIGNAL_CODES;

/** Resolves after Node has delivered any signal that arrived while synchronous code was running. */
export async function waitForPendingSignals(): Promise<void> {
  // Signals are delivered when the event loop polls, and it always polls between two immediates.
  await timers().setImmediate();
  await timers().setImmediate();
}

/**
 * If the process later exits with the code of this signal, it dies by the signal instead. A shell stops a loop or a
 * script only then. Windows has no equivalent, so the exit code stays there.
 */
export function dieBySignalAtExit(name: SignalName): void {
  if (process.platform === 'win32') return;
  // An `exit` listener would not do, because the listeners that come after it must run too.
  const emit = process.emit.bind(process) as (event: string, ...args: unknown[]) => boolean;
  process.emit = ((event: string, ...args: unknown[]) => {
    const result = emit(event, ...args);
    if (event === 'exit' && Number(process.exitCode) === SIGNAL_CODES[name]) {
      // Node restores the terminal only at a normal exit.
      if (tty().isatty(0) && process.stdin.isRaw)
        process.stdin.on('error', () => undefined).setRawMode(false);
      process.removeAllListeners(name).kill(process.pid, name);
    }
    return result;
  }) as typeof process.emit;
}
