// Our own way to ask a question. It is on standard error, so that the output of `tool > file` stays clean.
import type { Interface } from 'node:readline';
import { readline, streams } from '../../node.js';
import { printable } from '../../text/echo.js';
import type { Question, PromptOptions } from '../options.js';
import { terminalVariable } from './styles.js';

/** Thrown when the user presses Ctrl-C at a question. */
export class Interrupted extends Error {}

/** A question must never hang a script. */
export function hasTerminal(options: PromptOptions): boolean {
  return (
    options.exit !== false && !terminalVariable(options, 'CI') && process.stderr.isTTY && process.stdin.isTTY
  );
}

/**
 * The terminal, for some questions in a row. Until it is closed, it echoes only the answer to one that is no secret.
 */
export class Terminal {
  readonly #signal: AbortSignal | undefined;
  readonly #lines: Interface;
  /** Lines that were typed or pasted ahead of their questions. */
  readonly #typed: string[] = [];
  #echoes = false;
  #state: 'open' | 'ended' | 'interrupted' = 'open';
  #wake = (): void => undefined;

  constructor(signal: AbortSignal | undefined) {
    this.#signal = signal;
    const write = (chunk: Buffer, _: unknown, done: () => void): void => {
      if (this.#echoes) process.stderr.write(chunk);
      done();
    };
    const output = Object.assign(new (streams().Writable)({ write }), { columns: process.stderr.columns });
    this.#lines = readline().createInterface({
      input: process.stdin,
      output,
      terminal: true,
      historySize: 0,
      signal,
    });
    this.#lines.on('line', (line) => {
      this.#echoes = false;
      this.#typed.push(line);
      this.#wake();
    });
    // Ctrl-C comes as a key, and on some consoles as a signal.
    process.on('SIGINT', this.#interrupt);
    this.#lines.on('SIGINT', this.#interrupt).on('close', () => this.#stop('ended'));
    // After Ctrl-Z and `fg`, readline has paused the input.
    this.#lines.on('SIGCONT', () => this.#lines.prompt(true));
  }

  /** Resolves to `undefined` at the end of the input. */
  async ask({ text, secret, choices, problem }: Question): Promise<string | undefined> {
    const listed = choices ? ` (${choices.join(', ')})` : '';
    const prompt = `${printable(text.replace(/\s+/g, ' ').trim() + listed).replace(/[^:?]$/, '$&:')} `;
    if (problem !== undefined) process.stderr.write(`${problem}\n`);
    const waits = this.#typed.length === 0 && this.#state === 'open';
    const echoes = waits && !secret;
    this.#echoes = echoes;
    this.#lines.setPrompt(prompt);
    if (echoes) this.#lines.prompt(true);
    else process.stderr.write(prompt);
    if (waits) await new Promise<void>((resolve) => (this.#wake = resolve));

    const answer = this.#typed.shift();
    if (!echoes || answer === undefined) process.stderr.write(`${secret ? '' : printable(answer ?? '')}\n`);
    if (this.#state === 'interrupted' || this.#signal?.aborted) throw new Interrupted();
    return answer;
  }

  close(): void {
    process.off('SIGINT', this.#interrupt);
    this.#lines.close();
  }

  readonly #interrupt = (): void => this.#stop('interrupted');

  #stop(state: 'ended' | 'interrupted'): void {
    if (this.#state === 'open') this.#state = state;
    this.#wake();
  }
}
