import { isRunnable, type CommandEntry } from './commands.js';
import { synopsisOf } from './labels.js';
import type { Model } from './model.js';

/** `tool copy <src> [options]`, for help and documents alike. `start` is the program and the commands that lead here. */
export function usageLine(
  start: string,
  model: Model | undefined,
  subcommands: readonly CommandEntry[],
  optionsAt: 'start' | 'end' = 'end',
): string {
  const isOptional = (model && isRunnable(model)) || subcommands.some((each) => each.default);
  const command = subcommands.length === 0 ? '' : isOptional ? ' [command]' : ' <command>';
  const words = command + (model ? synopsisOf(model) : '');
  // Flags after the words that are passed through would be passed through too.
  return optionsAt === 'start' || model?.fields.some(({ passthrough }) => passthrough)
    ? `${start} [options]${words}`
    : `${start}${words} [options]`;
}
