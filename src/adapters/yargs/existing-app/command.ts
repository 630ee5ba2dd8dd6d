import type { CommandModule } from 'yargs';
import { readersOf } from '../../../binding/target.js';
import type { Class, LazyCommand } from '../../../decorators/options.js';
import { claimWords, describeCommand } from '../../../model/commands.js';
import { refuseOldYargs } from '../internals/commands.js';
import { moduleOf, type CommandOptions } from './modules.js';
import { noteCommand } from './siblings.js';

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
  // This refuses what is no source.
  readersOf(options);
  const module = moduleOf(entry, { options, path: [], subcommands: [] });
  refuseOldYargs(module);
  const both = Object.assign([module], module);
  noteCommand({ entry, options }, [module, both]);
  return both;
}
