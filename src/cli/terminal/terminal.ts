// The built-in prompt. It writes to standard error, so that the output of `tool > file` stays clean.
import type { Interface } from 'node:readline';
import { readline, streams, timers } from '../../node.js';
import { printable } from '../../text/echo.js';
import type { Interruption } from '../../lifecycle/interruption.js';
import type { PromptOptions, Question } from '../options.js';
import { takeStandardInput } from './raw-input.js';
import { isOff, terminalVariable } from './styles.js';

/** A paste may arrive in several chunks. It has ended when nothing more arrives for this long. */
const PASTE_MILLISECONDS = 100;

/** Whether someone can answer. A prompt must never block a script. */
export function hasTerminal(options: PromptOptions): boolean {
  const isCi = !isOff(terminalVariable(options, 'CI') || 'false');
  return options.exit !== false && !isCi && process.stderr.isTTY && process.stdin.isTTY;
}

/** Applies Backspace, Ctrl-W and Ctrl-U. Under `TERM=dumb`, readline leaves them in the line. */
function applyEdits(line: string): string {
  let kept: string[] = [];
  for (const char of line) {
    if (char === '\x7f' || char === '\b') kept.pop();
    else if (char === '\x17') kept = [...kept.join('').trimEnd().replace(/\S+$/, '')];
    else if (char === '\x15') kept = [];
    else kept.push(char);
  }
  return kept.join('');
}

/** The terminal during a series of prompts. It echoes only the answers that are not secret. */
export class Terminal {
  readonly #input = takeStandardInput();
  readonly #lines: Interface;
  /** The lines that were typed or pasted before their prompts appeared. */
  readonly #typed: string[] = [];
  #echoes = false;
  #isOpen = true;
  #wake = (): void => undefined;

  constructor(interruption: Interruption) {
    const write = (chunk: Buffer, _: unknown, done: () => void): void => {
      if (this.#echoes) process.stderr.write(this.#echoOf(chunk.toString()));
      done();
    };
    const output = Object.assign(new (streams().Writable)({ write }), { columns: process.stderr.columns });
    this.#lines = readline().createInterface({
      input: this.#input.stream,
      output,
      terminal: true,
      historySize: 0,
      signal: interruption.signal,
    });
    this.#lines.on('line', (line) => {
      this.#echoes = false;
      this.#typed.push(applyEdits(line));
      this.#wake();
    });
    this.#lines.on('close', () => {
      this.#isOpen = false;
      this.#wake();
    });
    // In raw mode, Ctrl-C arrives as a key.
    this.#lines.on('SIGINT', () => interruption.receive('SIGINT'));
    // After Ctrl-Z and `fg`, readline has paused the input.
    this.#lines.on('SIGCONT', () => this.#lines.prompt(true));
  }

  /**
   * Resolves to `undefined` at the end of the input. If several lines are pasted as a secret, it discards them, shows
   * `pasteError` and asks again.
   */
  async ask(question: Question, pasteError: string): Promise<string | undefined> {
    const { text, secret, choices, problem } = question;
    const listed = choices ? ` (${choices.join(', ')})` : '';
    const prompt = `${printable(text.replace(/\s+/g, ' ').trim() + listed).replace(/[^:?]$/, '$&:')} `;
    if (problem !== undefined) process.stderr.write(`${problem}\n`);
    const waits = this.#typed.length === 0 && this.#isOpen;
    const echoes = waits && !secret;
    this.#echoes = echoes;
    this.#lines.setPrompt(prompt);
    if (echoes) this.#lines.prompt(true);
    else process.stderr.write(prompt);
    if (waits) await new Promise<void>((resolve) => (this.#wake = resolve));

    const answer = this.#typed.shift();
    const hasMoreLines = secret && answer !== undefined && (await this.#takeRestOfPaste()).trim() !== '';
    if (!echoes || answer === undefined) process.stderr.write(`${secret ? '' : printable(answer ?? '')}\n`);
    return hasMoreLines ? this.ask({ ...question, problem: pasteError }, pasteError) : answer;
  }

  close(): Promise<void> {
    const unread = this.#isOpen ? this.#unread() : '';
    this.#lines.close();
    return this.#input.release(unread);
  }

  #unread(): string {
    return [...this.#typed, applyEdits(this.#lines.line)].join('\n');
  }

  async #takeRestOfPaste(): Promise<string> {
    let rest: string | undefined;
    while (rest !== this.#unread()) {
      rest = this.#unread();
      await timers().setTimeout(PASTE_MILLISECONDS);
    }
    // Enter moves the unfinished line to the others.

    if (this.#isOpen && this.#lines.line !== '') this.#lines.write(null, { name: 'return' });
    this.#typed.length = 0;
    return rest ?? '';
  }

  /** Under `TERM=dumb`, readline echoes an editing key itself. This erases what the key has removed instead. */
  #echoOf(text: string): string {
    if (text.length !== 1 || applyEdits(text) === text) return text;
    const { line } = this.#lines;
    return '\b \b'.repeat([...applyEdits(line.slice(0, -1))].length - [...applyEdits(line)].length);
  }
}
