// Builds the arguments that yargs parses. The command names come first, and then each flag with exactly its own values,
// so that no flag can take another argument. Positional arguments reach `argv` through the context of `.parse()`,
// because yargs would read one such as `-5s` as flags.
import type { Argv } from 'yargs';
import { isRunnable } from '../../../model/commands.js';
import { readBoolean } from '../../../values/primitives.js';
import { addObject } from '../commands/add-object.js';
import type { CommandRole } from '../app-state.js';
import { textsOfUse, type FlagUse, type KnownFlag, type Syntax } from '../../../arguments/flag-uses.js';
import type { ParsedArgv } from '../internals/members.js';
import { keepLocal } from '../internals/options.js';
import type { YargsOption } from '../../../model/yargs-options.js';
import type { CommandLine } from '../../../cli/routing/command-line.js';
import { avoidNegation } from '../../../arguments/flag-values.js';
import type { Level } from '../../../cli/routing/levels.js';

/**
 * Writes one of our flags in a form that yargs reads correctly. A misused flag is left out, because its error is
 * already recorded.
 */
function tokensForUse(use: FlagUse, { name, kind, field }: KnownFlag, syntax: Syntax): string[] {
  const { text, negated, misuse } = use;
  if (kind === 'boolean') return [`--${name}=${!negated && (readBoolean(text ?? 'true') ?? false)}`];
  if (negated && field?.negatedText !== undefined) return [`--${syntax.negation}${name}`];
  if (negated || misuse) return [];
  if (kind !== 'greedy') return [`--${name}=${kind === 'value' ? text : true}`];
  // After `=`, yargs would remove the quotes from a list item. As a separate argument, `-5s` would be read as flags.
  const tokens = textsOfUse(use).map((each) => (each.startsWith('-') ? `--${name}=${each}` : each));
  return tokens[0]?.startsWith('-') ? tokens : [`--${avoidNegation(name, syntax)}`, ...tokens];
}

export function buildYargsArgs(line: CommandLine): string[] {
  const flags = line.uses.flatMap((use) => {
    const { flag, token, following = [] } = use;
    if (token !== undefined) return [token, ...following];
    // yargs does not know addresses such as `--servers.0.host`.
    return flag?.option && !flag.isAddress && line.isInArgv(flag.option)
      ? tokensForUse(use, flag, line.syntax)
      : [];
  });
  return [...line.commandNames, ...(line.helpRequest ? ['--help'] : []), ...flags];
}

/** The arguments that are not flags, as they should appear in `argv`. */
export function contextForYargs(app: Argv, line: CommandLine): Pick<ParsedArgv, '_' | '--'> {
  const tokens = [...line.commandNames, ...line.positionals];
  // yargs treats a final `help` as a request for help, and removes it. Here it is a command or a positional argument.
  if (line.syntax.flags.get(tokens.at(-1) ?? '')?.name === 'help') {
    if (line.asksForHelp) tokens.push('help');
    else app.help(false);
  }
  return { _: tokens, ...(line.rest?.length && { '--': [...line.rest] }) };
}

/** Callbacks for yargs' progress through the commands. */
interface Listener {
  /** Called when yargs has entered a command that was named. */
  entered(level: Level): void;
  /** Called when yargs has finished the last command. */
  handled(): void;
}

function roleOf(
  { entry, object, subcommands }: Level,
  depth: number,
  alternatives: Level['subcommands'],
): CommandRole {
  return { entry, depth, subcommands, alternatives, runnable: isRunnable(object.model) };
}

/**
 * Allows a shortcut to be passed as `--no-color=true`. Without the value, yargs would read it as `false` for `--color`.
 */
function allowEquals(app: Argv, options: readonly YargsOption[]): void {
  for (const { name, shortcut } of options) if (shortcut) app.nargs(name, 1);
}

/**
 * Adds the subcommands of the route to the app. Each named command becomes a yargs command, which includes its default
 * subcommands.
 */
export function addRoute(app: Argv, line: CommandLine, listener: Listener): void {
  const add = (level: Level, role: CommandRole): void => {
    const flags = level.object.flags.filter((option) => line.isInArgv(option));
    if (flags.some(({ spellings }) => spellings.includes('version'))) app.version(false);
    addObject(app, level.object, role, flags);
    allowEquals(app, flags);
  };
  const addCommand = (depth: number): void => {
    const { named, defaults = [] } = line.route[depth] ?? {};
    if (named && depth > 0) {
      listener.entered(named);
      add(named, roleOf(named, depth, []));
    }
    for (const level of defaults) add(level, roleOf(level, depth, level.parent?.subcommands ?? []));
    const next = line.commandNames[depth];
    if (next !== undefined)
      app.command(
        next,
        false,
        () => addCommand(depth + 1),
        () => listener.handled(),
      );
  };
  // All top-level options are already registered. This makes yargs drop the shadowed ones when it enters the first
  // command.
  const top = line.route[0]?.named.object.flags ?? [];
  keepLocal(
    app,
    top.filter((option) => !line.isInArgv(option)).map(({ name }) => name),
  );
  allowEquals(
    app,
    top.filter((option) => line.isInArgv(option)),
  );
  addCommand(0);
}
