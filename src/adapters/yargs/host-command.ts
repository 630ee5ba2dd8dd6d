import type { CommandModule } from 'yargs';
import { providersOf } from '../../binding/target.js';
import type { Class, LazyCommand } from '../../decorators/options.js';
import { checkSiblings, entryOf } from '../../model/commands.js';
import { modulesOf, type CommandOptions, type Venue } from './commands.js';
import { execute } from './execute.js';
import { watchFailures } from './internals.js';
import { verdictOn } from './mount.js';
import { commandsReading } from './verdict.js';

function setExitCode(result: unknown): void {
  if (typeof result === 'number') process.exitCode = result;
}

/** In a host app the handler runs the command, unless anything has failed: yargs may call it all the same. */
function hostVenue(): Venue {
  let failuresBefore = 0;
  return {
    entered(app) {
      failuresBefore = watchFailures(app).count;
      return true;
    },
    handle(app, argv) {
      const failures = watchFailures(app);
      const verdict = verdictOn(argv);
      if (!verdict || verdict.problems.length > 0 || failures.count > failuresBefore) return undefined;
      const result = execute(verdict, argv);
      if (typeof (result as PromiseLike<unknown> | undefined)?.then !== 'function')
        return setExitCode(result);
      return Promise.resolve(result).then(setExitCode, (error: unknown) => {
        failures.thrown = { error };
        throw error;
      });
    },
  };
}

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
  return modulesOf(entry, { venue: hostVenue(), options, path: [] }, [], true);
}
