import type { CommandModule } from 'yargs';
import { readersOf } from '../../../binding/target.js';
import type { Class, LazyCommand } from '../../../decorators/options.js';
import { claimWords, describeCommand } from '../../../model/commands.js';
import type { Sibling } from '../commands/app-state.js';
import { refuseOldYargs } from '../internals/commands.js';
import { commandsReading } from './hooks.js';
import { moduleOf, type CommandOptions } from './modules.js';

/**
 * Makes a class a command of an existing yargs app. The result is an array of command modules and also one module, so a
 * file for `commandDir` can export it.
 *
 * @example app.command(command(Connect)).parse()
 */
export function command(
  commandClass: Class | LazyCommand,
  options: CommandOptions = {},
): CommandModule[] & CommandModule {
  const entry = claimWords(describeCommand(commandClass));
  for (const { identity } of readersOf(options)) {
    const others = commandsReading.get(identity) ?? new Map<string, Sibling>();
    commandsReading.set(identity, others.set(entry.name, { entry, options }));
  }
  const module = moduleOf(entry, { options, path: [], subcommands: [] });
  refuseOldYargs(module);
  return Object.assign([module], module);
}
