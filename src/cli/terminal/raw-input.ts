import type { Readable } from 'node:stream';
import { streams } from '../../node.js';

export interface RawInput {
  /**
   * What the user types. readline gets this stream, because it would leave standard input paused and with listeners.
   */
  readonly stream: Readable;
  /** Leaves the terminal and standard input as they were found. `unread` is put back for the command to read. */
  readonly release: (unread: string) => Promise<void>;
}

/** Takes over standard input for some prompts. */
export function takeStandardInput(): RawInput {
  const { stdin } = process;
  const { readableFlowing, isRaw } = stdin;
  const stream = new (streams().PassThrough)();
  const forward = (chunk: unknown): void => void stream.write(chunk);
  // A terminal that has been closed gives an error.
  const end = (): void => void stream.end();
  stdin.on('data', forward).on('end', end).on('error', end).resume();
  return {
    stream: Object.assign(stream, { setRawMode: (isOn: boolean) => stdin.setRawMode(isOn) }),
    release: async (unread) => {
      stdin.setRawMode(isRaw);
      stdin.off('data', forward).off('end', end).off('error', end);
      if (!readableFlowing) stdin.pause();
      // Node stops reading the terminal in the next tick, and would then also stop a read that the command has begun.
      await new Promise((resolve) => process.nextTick(resolve));
      if (unread !== '' && stdin.readable) stdin.unshift(unread);
      // A stream that was paused explicitly would not start when the command adds a `data` listener.
      Reflect.set(stdin, 'readableFlowing', readableFlowing);
    },
  };
}
