// yargs misreads some forms, such as `-ofile` and `--debug=yes`, and stops at others. So it is handed a command line in
// the one form that it always reads right, and only the commands that the line leads through.
import type { Argv } from 'yargs';
import { isRunnable } from '../../../model/commands.js';
import { readBoolean } from '../../../values/primitives.js';
import { addObject } from '../commands/add-object.js';
import type { CommandRole } from '../commands/app-state.js';
import type { FlagUse } from '../input/flag-uses.js';
import { keepLocal } from '../internals/options.js';
import type { FieldOption } from '../options/field-options.js';
import type { CommandLine, Part } from './command-line.js';
import type { Level } from './levels.js';

/** Put before a word that yargs would take for a flag or a request. No real argument can hold it. */
const ESCAPE = '\0';

/** yargs takes a last word `help` for a request. This goes after a command of that name. */
const FILLER = `${ESCAPE}filler`;

/** The words that yargs gives back, as the user wrote them. */
export function unescaped(words: readonly string[]): string[] {
  return words
    .filter((word) => word !== FILLER)
    .map((word) => (word.startsWith(ESCAPE) ? word.slice(1) : word));
}

/**
 * One flag as `--name=value`, or nothing if it is misused or its use holds its value. That goes for a greedy flag too,
 * since yargs would go on to take the positionals after it.
 */
function flagWord({ flag, text, negated }: FlagUse): string | [] {
  if (!flag || flag.isAddress || flag.kind === 'shortcut' || flag.kind === 'greedy') return [];
  if (flag.kind === 'boolean') return `--${flag.name}=${!negated && (readBoolean(text ?? 'true') ?? false)}`;
  if (negated) return [];
  if (flag.kind !== 'value') return `--${flag.name}=true`;
  if (text !== undefined) return `--${flag.name}=${text}`;
  return flag.option ? [] : `--${flag.name}`;
}

export function wordsForYargs(line: CommandLine, outsideArgv: ReadonlySet<FieldOption>): string[] {
  const wordOf = (part: Part): string | [] => {
    if (part.kind === 'flag')
      return outsideArgv.has(part.use.flag?.option as FieldOption) ? [] : flagWord(part.use);
    const misleads = part.kind === 'positional' && /^(-.|\0|help$)/s.test(part.word);
    return misleads ? ESCAPE + part.word : part.word;
  };
  const rest = line.rest?.map((word) => (word.startsWith(ESCAPE) ? ESCAPE + word : word)) ?? [];
  return [
    ...(line.helpRequest ? ['--help'] : []),
    ...line.parts.flatMap(wordOf),
    ...(line.commandWords.includes('help') ? [FILLER] : []),
    ...(rest.length > 0 ? ['--', ...rest] : []),
  ];
}

/** What the app is told as yargs goes through the commands. */
interface Listener {
  /** Called when yargs has entered a command that was named. */
  entered(level: Level): void;
  /** Called when yargs is done with the last one. */
  handled(): void;
}

function roleOf(
  { entry, object, subcommands }: Level,
  depth: number,
  alternatives: Level['subcommands'],
): CommandRole {
  return { entry, depth, subcommands, alternatives, runnable: isRunnable(object.model) };
}

/** Adds the levels below the top one to the app. Each named command is a yargs command, with its default ones in it. */
export function addRoute(
  app: Argv,
  line: CommandLine,
  outsideArgv: ReadonlySet<FieldOption>,
  listener: Listener,
): void {
  const add = (level: Level, role: CommandRole): void => {
    const flags = level.object.flags.filter((option) => !outsideArgv.has(option));
    if (flags.some(({ spellings }) => spellings.includes('version'))) app.version(false);
    addObject(app, level.object, role, flags);
  };
  const addStretch = (depth: number): void => {
    const { named, defaults = [] } = line.route[depth] ?? {};
    if (named && depth > 0) {
      listener.entered(named);
      add(named, roleOf(named, depth, []));
    }
    for (const level of defaults) add(level, roleOf(level, depth, level.parent?.subcommands ?? []));
    const next = line.commandWords[depth];
    if (next !== undefined)
      app.command(
        next,
        false,
        () => addStretch(depth + 1),
        () => listener.handled(),
      );
  };
  // The top level has been added whole. yargs drops these options again as it enters the first command.
  const top = line.route[0]?.named.objects.flatMap(({ flags }) => flags) ?? [];
  keepLocal(
    app,
    top.filter((option) => outsideArgv.has(option)).map(({ name }) => name),
  );
  addStretch(0);
}
