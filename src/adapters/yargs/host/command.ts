import type { CommandModule } from 'yargs';
import { readersOf } from '../../../binding/target.js';
import type { Class, LazyCommand } from '../../../decorators/options.js';
import { checkSiblings, entryOf, positionalsSynopsis } from '../../../model/commands.js';
import type { Sibling } from '../commands/app-state.js';
import { moduleOf, type CommandOptions } from '../commands/modules.js';
import { unsupportedYargs } from '../internals.js';
import { commandsReading, hostHooks } from './hooks.js';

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
  const entry = entryOf(commandClass);
  checkSiblings([entry]);
  for (const { identity } of readersOf(options)) {
    const others = commandsReading.get(identity) ?? new Map<string, Sibling>();
    commandsReading.set(identity, others.set(entry.name, { entry, options }));
  }
  const position = { hooks: hostHooks, options, path: [] };
  const module = moduleOf(entry, position, [], positionalsSynopsis(entry, options));
  // Before version 17, yargs takes the first item of an array for a command's name, and calls this on it.
  Object.defineProperty(module, 'replace', {
    value() {
      throw unsupportedYargs('is older than 17');
    },
  });
  return Object.assign([module], module);
}
