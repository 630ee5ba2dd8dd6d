// Implements `context.signal`. Nothing is listened for until a command reads it, so Ctrl-C ends the process as usual.
import { errorsIn } from '../errors.js';
import { timers } from '../node.js';
import type { ExitCode } from './exit-code.js';
import { hasOtherListeners, listen } from './listeners.js';
import { dieBySignalAtExit, waitForPendingSignals, SIGNAL_CODES, type SignalName } from './signals.js';

/** npm and pnpm forward a Ctrl-C that the process has also received itself. A repeat within this time is ignored. */
const REPEAT_MILLISECONDS = 250;

/** A command that returns within this time has not waited for a child process or for input. */
const INSTANT_MILLISECONDS = 2;

export interface InterruptionOptions {
  /** With `false`, the process's signals are not listened for. */
  readonly exit?: boolean | undefined;
  readonly signal?: AbortSignal | undefined;
}

export class Interruption {
  readonly #options: InterruptionOptions;
  /** Created on first use, because most commands never need it. */
  #lazyController: AbortController | undefined;
  /** The functions that remove our listeners, by event. */
  readonly #removers = new Map<string, () => void>();
  /** Set once the command has been interrupted. */
  exitCode: number | undefined;
  #received: SignalName | undefined;
  #ignoresRepeats = false;
  #firstReadAt: number | undefined;
  #hasEnded = false;

  constructor(options: InterruptionOptions) {
    this.#options = options;
  }

  get #controller(): AbortController {
    return (this.#lazyController ??= new AbortController());
  }

  get signal(): AbortSignal {
    if (this.#firstReadAt === undefined) this.#start();
    this.#firstReadAt ??= performance.now();
    return this.#controller.signal;
  }

  /** Whether the command has blocked since it read `signal`, so that a signal may be waiting to be delivered. */
  get mayHaveBlocked(): boolean {
    return this.#firstReadAt !== undefined && performance.now() - this.#firstReadAt > INSTANT_MILLISECONDS;
  }

  /** Whether the option `signal` has aborted, and the command has not read its own signal. */
  get wasAbortedUnnoticed(): boolean {
    return this.#firstReadAt === undefined && this.#options.signal?.aborted === true;
  }

  /** Whether an error was caused by the interruption. `execSync` throws one that names the signal. */
  isAbortError(error: unknown): boolean {
    const { aborted, reason } = this.#controller.signal as { aborted: boolean; reason: unknown };
    const namesSignal = (each: unknown): boolean =>
      this.#received !== undefined && (each as { signal?: unknown } | null)?.signal === this.#received;
    return aborted && errorsIn(error).some((each) => each === reason || namesSignal(each));
  }

  /**
   * The exit code of a command that has ended with `code`. A signal that arrived during synchronous work overrides that
   * code, because the command had no chance to see it.
   */
  async exitCodeAfter(code: ExitCode): Promise<ExitCode> {
    if (this.wasAbortedUnnoticed) return SIGNAL_CODES.SIGINT;
    const seen = this.#received;
    if (this.#removers.has('SIGINT')) await waitForPendingSignals();
    return this.#received === seen ? (code ?? this.exitCode) : this.exitCode;
  }

  /** Tells a command to stop, because nothing waits for it any more. */
  abandon(): void {
    this.#controller.abort();
  }

  end(): void {
    this.#hasEnded = true;
    // Without our listeners, a forwarded signal would end the process.
    if (this.#ignoresRepeats) return;
    for (const remove of this.#removers.values()) remove();
    this.#removers.clear();
  }

  /** The first signal aborts `signal`. A second one ends the process. */
  receive(name: SignalName): void {
    if (this.#ignoresRepeats) return;
    dieBySignalAtExit(name);
    if (this.#received) process.exit(SIGNAL_CODES[name]);
    this.#received = name;
    this.exitCode = SIGNAL_CODES[name];
    void this.#ignoreRepeats();
    this.#controller.abort(new DOMException(`the program got ${name}`, 'AbortError'));
  }

  #start(): void {
    const { signal, exit } = this.#options;
    const onAbort = (): void => {
      this.exitCode ??= SIGNAL_CODES.SIGINT;
      this.#controller.abort(signal?.reason);
    };
    if (signal?.aborted) onAbort();
    if (this.#hasEnded) return;
    if (signal) this.#removers.set('abort', listen(signal, 'abort', onAbort));
    if (exit !== false) for (const name of Object.keys(SIGNAL_CODES)) this.#listenFor(name as SignalName);
  }

  #listenFor(name: SignalName): void {
    const remove = listen(process, name, () => {
      if (name !== 'SIGHUP' || !hasOtherListeners(process, name)) return this.receive(name);
      // The program handles SIGHUP itself, for example to reload. Some libraries act only if no one else listens.
      remove();
      process.nextTick(() => this.#hasEnded || this.#listenFor(name));
    });
    this.#removers.set(name, remove);
  }

  async #ignoreRepeats(): Promise<void> {
    this.#ignoresRepeats = true;
    await timers().setTimeout(REPEAT_MILLISECONDS, undefined, { ref: false });
    // Synchronous cleanup may have delayed both the timer and the repeat.
    await waitForPendingSignals();
    this.#ignoresRepeats = false;
    if (this.#hasEnded) this.end();
  }
}
