// Reads which command yargs is in during a parse.
import type { Argv } from 'yargs';
import { internalsOf } from './access.js';
import { type ParsedArgv } from './members.js';

/** The names of the commands that yargs has entered, as typed. It leaves out a default command that was not named. */
export function enteredCommands(app: Argv): readonly string[] {
  return internalsOf(app).methods.getContext().commands;
}

export function isParsing(app: Argv): boolean {
  return internalsOf(app).commands.frozens.length > 0;
}

/** Whether this parse has entered a command, which may be the default one. */
export function isInCommand(app: Argv): boolean {
  const { handlers, frozens } = internalsOf(app).commands;
  return handlers !== frozens.at(-1)?.handlers;
}

/** Whether this parse began inside a command, because an earlier parse threw there. */
export function beganInCommand(app: Argv): boolean {
  const { handlers, frozens } = internalsOf(app).commands;
  const hasCommands = Object.keys(frozens[0]?.handlers ?? {}).length > 0;
  return hasCommands && !isInCommand(app) && handlers !== frozens[0]?.handlers;
}

/** The builders and handlers of the app's top-level commands, and of the current command's subcommands. */
export function knownFunctions(app: Argv): object[] {
  const { commands } = internalsOf(app);
  return [...commands.frozens, commands].flatMap(({ handlers }) =>
    Object.values(handlers).flatMap(({ builder, handler }) => [builder, handler]),
  );
}

/** Whether help, the version or a failure has been printed, or `getHelp()` called. */
export function hasOutput(app: Argv): boolean {
  return internalsOf(app).methods.getHasOutput();
}

export function hasDefaultCommand(app: Argv): boolean {
  return internalsOf(app).commands.hasDefaultCommand();
}

/**
 * Whether yargs called a builder in order to enter its command. To render help, yargs calls it on the parent instead.
 */
export function isFreshLevel(app: Argv): boolean {
  return app.parsed === false;
}

/** Whether this parse requests help, the version or completion. yargs may still run middleware in these cases. */
export function isEarlyExit(app: Argv, argv: ParsedArgv): boolean {
  if ('get-yargs-completions' in argv) return true;
  if (!hasOutput(app)) return false;
  // Outside a command, the output may be that of an earlier getHelp().
  return isInCommand(app) || internalsOf(app).commands.getCommands().includes(String(argv._[0]));
}

/** An object that yargs replaces whenever it enters a command. */
export function currentLevel(app: Argv): object {
  return internalsOf(app).commands.handlers;
}

/** Stops yargs from assigning positional arguments while `isOurs` returns true. They are declared only for help. */
export function skipPositionals(app: Argv, isOurs: () => boolean): void {
  const { commands } = internalsOf(app);
  const populate = commands.populatePositionals.bind(commands);
  const none = { demanded: [], optional: [], original: '$0' };
  commands.populatePositionals = (command, ...rest) =>
    populate(isOurs() ? { ...command, ...none } : command, ...rest);
}

/**
 * Calls `listener` when a module is added to any app. The only sign of this is that yargs reads the module's
 * `middlewares`.
 */
export function onAdded(module: object, listener: () => void): void {
  let middlewares: unknown;
  Object.defineProperty(module, 'middlewares', {
    enumerable: true,
    get() {
      listener();
      return middlewares;
    },
    set: (given: unknown) => void (middlewares = given),
  });
}

/** The names of the current level's commands, without aliases. */
export function commandNames(app: Argv): string[] {
  return Object.keys(internalsOf(app).commands.handlers);
}
