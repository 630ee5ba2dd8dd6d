// `context.signal`. Until a command reads it we listen for nothing, so Ctrl-C ends the process as it does any other.
import { errorsIn } from '../../errors.js';

/** As a shell reports a process that the signal has ended. */
export const SIGNAL_CODES = { SIGINT: 130, SIGTERM: 143 } as const;

export interface InterruptionOptions {
  /** With `false`, the process is left alone. */
  readonly exit?: boolean | undefined;
  readonly signal?: AbortSignal | undefined;
}

export class Interruption {
  readonly #options: InterruptionOptions;
  /** Set once the command has been interrupted. */
  exitCode: number | undefined;
  #controller: AbortController | undefined;
  #hasHadSignal = false;
  #hasEnded = false;

  constructor(options: InterruptionOptions) {
    this.#options = options;
  }

  get signal(): AbortSignal {
    if (this.#controller) return this.#controller.signal;
    this.#controller = new AbortController();
    if (this.#options.signal?.aborted) this.#onAbort();
    if (!this.#hasEnded) this.#options.signal?.addEventListener('abort', this.#onAbort);
    if (!this.#hasEnded && this.#options.exit !== false)
      process.on('SIGINT', this.#onSignal).on('SIGTERM', this.#onSignal);
    return this.#controller.signal;
  }

  /** Whether an error is the signal's reason, or was caused by it. */
  isAbortError(error: unknown): boolean {
    return (
      this.#controller?.signal.aborted === true && errorsIn(error).includes(this.#controller.signal.reason)
    );
  }

  /** Tells a command to stop, as nobody waits for it any more. */
  abandon(): void {
    this.#controller?.abort();
  }

  end(): void {
    this.#hasEnded = true;
    if (!this.#controller) return;
    this.#options.signal?.removeEventListener('abort', this.#onAbort);
    if (this.#options.exit !== false) process.off('SIGINT', this.#onSignal).off('SIGTERM', this.#onSignal);
  }

  readonly #onAbort = (): void => {
    this.exitCode ??= SIGNAL_CODES.SIGINT;
    this.#controller?.abort(this.#options.signal?.reason);
  };

  readonly #onSignal = (name: keyof typeof SIGNAL_CODES): void => {
    if (this.#hasHadSignal) process.exit(SIGNAL_CODES[name]);
    this.#hasHadSignal = true;
    this.exitCode = SIGNAL_CODES[name];
    this.#controller?.abort(new DOMException(`the program got ${name}`, 'AbortError'));
  };
}
