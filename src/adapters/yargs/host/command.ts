import type { CommandModule } from 'yargs';
import { providersOf } from '../../../binding/target.js';
import type { Class, LazyCommand } from '../../../decorators/options.js';
import { checkSiblings, entryOf } from '../../../model/commands.js';
import { moduleOf, withPositionals, type CommandOptions } from '../commands/modules.js';
import { commandsReading, hostHooks } from './hooks.js';

/**
 * Makes a class a command of an existing yargs app.
 *
 * @example app.command(command(Connect)).parse()
 */
export function command(commandClass: Class | LazyCommand, options: CommandOptions = {}): CommandModule[] {
  const entry = entryOf(commandClass);
  checkSiblings([entry]);
  for (const { identity } of providersOf(options)) {
    commandsReading.set(identity, (commandsReading.get(identity) ?? new Set<string>()).add(entry.name));
  }
  return withPositionals(moduleOf(entry, { hooks: hostHooks, options, path: [] }, []), entry, options);
}
