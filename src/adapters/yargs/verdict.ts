import type { Argv } from 'yargs';
import { hideBin } from 'yargs/helpers';
import { load, type Loaded } from '../../binding/load.js';
import { providersOf } from '../../binding/target.js';
import { warn } from '../../binding/warnings.js';
import { UNSET, type Problem } from '../../errors.js';
import { deprecation } from '../../model/labels.js';
import { MAX_FLAGS } from '../../model/limits.js';
import { positionalsOf } from '../../model/model.js';
import { shared } from '../../shared.js';
import { checkSettings, checkStillOurs } from './clashes.js';
import { readFlags, type Offers } from './flag-input.js';
import { guestsOf, type Guest } from './guest.js';
import { enteredCommands, negationPrefix, parserSettings, type ParsedArgv } from './internals.js';
import { knownFlags, mentionsAmong, type Mention } from './mentions.js';
import type { Respelled } from './respell.js';
import type { Slot } from './slots.js';
import { overlookedFlags, TOO_MANY_FLAGS } from './unknown-flags.js';
import { bindWords, missingCommand, surplusProblem } from './word-input.js';

/** What came of one parse, for all the guests of an app together. */
export interface Verdict extends Loaded {
  readonly guests: readonly Guest[];
  /** The command that is to run. */
  readonly chosen: Guest | undefined;
  /** Whether `--print-config` was given. */
  readonly dryRun: boolean;
}

/** The names of the commands that `command()` has made, by the identity of each source they read. */
export const commandsReading = shared('commandsReading', () => new Map<string, Set<string>>());

function mentionsInHost(app: Argv, guests: readonly Guest[], slots: readonly Slot[]): Mention[] {
  const words = guests.findLast(({ options }) => options.args)?.options.args ?? hideBin(process.argv);
  const clusters = parserSettings(app)['short-option-groups'] !== false;
  return mentionsAmong(words, { flags: knownFlags(app, slots), clusters, negation: negationPrefix(app) });
}

function otherCommandsOf(guests: readonly Guest[]): string[][] {
  const identities = guests.flatMap(({ options }) => providersOf(options)).map(({ identity }) => identity);
  if (identities.length === 0) return [];
  const entered = new Set(guests.map(({ commandPath }) => commandPath.join(' ')));
  return [
    ...identities.flatMap((identity) => [...(commandsReading.get(identity) ?? [])]).map((name) => [name]),
    ...guests.flatMap(
      ({ command, commandPath }) => command?.subcommands.map(({ name }) => [...commandPath, name]) ?? [],
    ),
  ].filter((path) => !entered.has(path.join(' ')));
}

function warnOfDeprecatedCommands(guests: readonly Guest[]): void {
  for (const { command, commandPath, options } of guests) {
    const reason = command?.entry?.deprecated;
    const message =
      reason && `the command ${commandPath.join(' ') || command.entry?.name} is ${deprecation(reason)}`;
    if (message) warn(options, { path: '', source: UNSET, message });
  }
}

/** What is wrong with the words that the chosen command leaves over. */
function wordProblems(
  guests: readonly Guest[],
  chosen: Guest,
  rest: readonly string[],
  given: Offers,
  hasUnknownFlag: boolean,
): Problem[] {
  const { subcommands = [], alternatives = [], runnable } = chosen.command ?? {};
  if (rest.length === 0) return runnable ? [] : [missingCommand(subcommands)];
  const secrets = guests.flatMap(({ model }) => model.fields).filter(({ secret }) => secret);
  const followsFlag = hasUnknownFlag || rest.some((word) => /^--?[a-z]/i.test(word));
  const mayBeSecret = secrets.some((field) => followsFlag || given.has(field));
  const commands = positionalsOf(chosen.model).length > 0 ? [] : [...subcommands, ...alternatives];
  return [surplusProblem(rest, commands, mayBeSecret)];
}

/** What a standalone program knows of its own command line. */
export interface OwnWords extends Pick<Respelled, 'mentions' | 'problems'> {
  readonly printConfig: boolean;
  /** No help can be shown and no other code can touch the app, which spares some start-up work. */
  readonly unseen: boolean;
}

/** Reads everything for all the guests, and fills them if nothing is wrong. */
export function judge(app: Argv, argv: ParsedArgv, own: OwnWords | undefined): Verdict {
  const guests = guestsOf(app);
  const slots = guests.flatMap((guest) => guest.slots);
  if (!own?.unseen) checkStillOurs(app, slots);
  if (!own) for (const guest of guests) checkSettings(app, guest.model, guest.slots);

  const mentions = own?.mentions ?? mentionsInHost(app, guests, slots);
  const { given, inherited, uses } = readFlags(app, argv, slots, { mentions, certain: own !== undefined });
  const outerKeys = guests.flatMap((guest) => guest.outerKeys);
  const problems = own ? [...own.problems] : overlookedFlags(app, argv, outerKeys);
  const hasUnknownFlag = problems.length > 0;
  if (uses > MAX_FLAGS || problems[0] === TOO_MANY_FLAGS) {
    return { problems: [TOO_MANY_FLAGS], outcomes: [], guests, chosen: undefined, dryRun: false };
  }

  const innermost = guests.findLast(({ command }) => command);
  const chosen = innermost?.command?.depth === enteredCommands(app).length ? innermost : undefined;
  const takers = [...(chosen ? [chosen] : []), ...guests.filter(({ command }) => !command)];
  const positionals = takers.flatMap(({ model }) => positionalsOf(model));
  const rest = bindWords(app, argv, positionals, chosen !== undefined, given);
  const dryRun = own?.printConfig === true && argv['print-config'] === true;
  // --print-config needs no subcommand.
  if (chosen && (rest.length > 0 || !dryRun))
    problems.push(...wordProblems(guests, chosen, rest, given, hasUnknownFlag));

  warnOfDeprecatedCommands(guests);
  const loaded = load(guests, { given, inherited, otherCommands: otherCommandsOf(guests), problems, dryRun });
  return { ...loaded, guests, chosen, dryRun };
}
