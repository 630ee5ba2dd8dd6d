import { isRunnable, type CommandEntry } from '../commands.js';
import { endsFlags, type Model } from '../model.js';
import { synopsisOf } from './labels.js';

/**
 * Returns a usage line such as `tool copy <src> [options]`. `start` is the program's name and the names of the
 * commands.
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
  // Flags are not parsed after such a positional argument, so `[options]` must come first.
  return optionsAt === 'start' || model?.fields.some((field) => field.passthrough || endsFlags(field))
    ? `${start} [options]${words}`
    : `${start}${words} [options]`;
}
