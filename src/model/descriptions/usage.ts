import { isRunnable, type CommandEntry } from '../commands.js';
import { endsFlags, type Model } from '../model.js';
import { synopsisOf } from './labels.js';

/**
 * `tool copy <src> [options]`, for help and documents alike. `start` is the program and the commands that lead here.
 */
export function usageLine(
  start: string,
  model: Model | undefined,
  subcommands: readonly CommandEntry[],
  optionsAt: 'start' | 'end' = 'end',
): string {
  const isOptional = (model && isRunnable(model)) || subcommands.some((each) => each.default);
  const command = subcommands.length === 0 ? '' : isOptional ? ' [command]' : ' <command>';
  const words = command + (model ? synopsisOf(model) : '');
  // After such a positional, a flag would not be read as one.
  return optionsAt === 'start' || model?.fields.some((field) => field.passthrough || endsFlags(field))
    ? `${start} [options]${words}`
    : `${start}${words} [options]`;
}
