// The first half of a parse. It reads the command line before the app's `coerce` and early middleware run.
import type { Argv } from 'yargs';
import { positionalOption, type YargsOption } from '../../../model/yargs-options.js';
import { positionalsOf, type Field } from '../../../model/model.js';
import { shared } from '../../../shared.js';
import { ensureAppState, type AddedObject, type Arguments } from '../app-state.js';
import { parsedValues } from '../input/argv.js';
import { withParsedTexts } from '../input/changed-values.js';
import { showEarlyValues } from '../input/early-values.js';
import { groupUsesByOption } from '../input/flags.js';
import { keepUnusedTokens, readPositionals, type TakenArguments } from '../input/positionals.js';
import { isEarlyExit } from '../internals/commands.js';
import type { ParsedArgv } from '../internals/members.js';
import { demandsArguments } from '../internals/options.js';
import { parserError, parserSettings } from '../internals/parser.js';
import { freePositionals } from '../options/register.js';
import { chosenAmong, flagsOf, listObjects } from './added-objects.js';

/** What the command line gives to the objects of one parse. */
export interface ParseInput {
  readonly objects: readonly AddedObject[];
  readonly chosen: AddedObject | undefined;
  /** It is missing if nothing is to be filled: for help, or because yargs is about to report a parser error. */
  readonly args: Arguments | undefined;
  /** The positional fields that have a key of their own in `argv`. */
  readonly positionalOptions: readonly YargsOption[];
  /** The objects whose positional fields take arguments, in that order. */
  readonly owners: readonly AddedObject[];
  readonly taken: ReadonlyMap<Field, TakenArguments>;
  /** The arguments that no field takes. */
  readonly rest: readonly string[];
  /** Returns the values that the app has changed, if it was shown any. */
  takeChanges?: () => Map<YargsOption, unknown>;
}

/** What was read at the start of each parse, by its `argv`. */
export const inputs = shared('inputs', () => new WeakMap<object, ParseInput>());

function readArguments(app: Argv, argv: ParsedArgv, objects: readonly AddedObject[]): Arguments | undefined {
  const { hooks } = ensureAppState(app);
  if (!hooks || objects.length === 0 || isEarlyExit(app, argv) || parserError(app)) return undefined;
  const args = hooks.readArguments(app, argv, objects);
  const typed = [...groupUsesByOption(args.uses).keys()].filter((option) => args.options.includes(option));
  const combinesArrays = parserSettings(app)['combine-arrays'] === true;
  return { ...args, uses: withParsedTexts(args.uses, parsedValues(app, argv, typed), combinesArrays) };
}

/** Reads the command line, once for each `argv`. */
export function readInput(app: Argv, argv: ParsedArgv): ParseInput {
  const known = inputs.get(argv);
  if (known) return known;
  const objects = listObjects(app);
  const args = readArguments(app, argv, objects);
  const chosen = chosenAmong(app, objects);
  const owners = [...(chosen ? [chosen] : []), ...objects.filter(({ command }) => !command)];
  const positionals = owners.flatMap(({ model }) => positionalsOf(model));
  const { taken, rest } = readPositionals(args?.tokens ?? { before: [], after: [] }, positionals);
  // Except under `command()`, the arguments stay in `argv` if the app counts them with `demandCommand`.
  const isCounted = demandsArguments(app) && !(chosen && args?.leavesArguments);
  if (args && !isCounted && (chosen || positionals.length > 0)) {
    const takesAfter = positionals.some(({ passthrough }) => passthrough === '--');
    keepUnusedTokens(app, argv, chosen && !args.leavesArguments ? [] : rest, takesAfter);
  }
  const free = [
    ...(chosen?.positionalFlags ?? []),
    ...freePositionals(
      app,
      objects.flatMap(({ model }) => positionalsOf(model)),
    ),
  ];
  // The command's builder may have declared the name itself, to give the argument a `coerce`.
  const isDeclaredByApp = (field: Field): boolean =>
    !free.some((option) => option.field === field) &&
    !flagsOf(objects).some(({ spellings }) => spellings.includes(field.name));
  const declared = chosen ? [...taken.keys()].filter(isDeclaredByApp) : [];
  const positionalOptions = [...free, ...declared.map(positionalOption)];
  const input = { objects, chosen, args, positionalOptions, owners, taken, rest };
  inputs.set(argv, input);
  return input;
}

/** Runs as the first early middleware. yargs runs it again for each parent command, after the handler. */
export function showInput(app: Argv, argv: ParsedArgv, showsDefault: boolean): void {
  const input = readInput(app, argv);
  if (input.takeChanges || ensureAppState(app).results.has(argv)) return;
  const { objects, args, positionalOptions, taken } = input;
  const uses = groupUsesByOption(args?.uses ?? []);
  const unconverted = objects.flatMap(({ options, model }) =>
    options.updateArgv === false ? model.fields : [],
  );
  const options = [...new Set([...(args?.options ?? flagsOf(objects)), ...positionalOptions])];
  const shown = options
    .filter(({ shortcut }) => !shortcut)
    .map((option) => ({
      option,
      uses: uses.get(option) ?? [],
      texts: taken.get(option.field)?.texts,
      isConverted: !unconverted.includes(option.field),
      showsDefault,
    }));
  input.takeChanges = showEarlyValues(app, argv, shown);
}
