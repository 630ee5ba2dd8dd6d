// Finds the candidates for shell completion. It looks only at the classes and the arguments, and reads no source.
import { NAMELESS } from '../../model/commands.js';
import { dashed } from '../../model/descriptions/labels.js';
import { isOffered } from '../../model/yargs-options.js';
import { hasOffForm, switchKind, type Field } from '../../model/model.js';
import { MASK } from '../../text/mask.js';
import { isPromise } from '../../values/custom.js';
import { unshadowedNames, readFlagsIn, type KnownFlag } from '../../arguments/flag-uses.js';
import { referenceText } from '../../model/descriptions/field-help.js';
import type { CommandLine } from '../routing/command-line.js';
import { chosenLevel, lastNamed, levelsOf } from '../routing/route.js';
import type { YargsView } from '../../arguments/yargs-view.js';

export interface Candidate {
  readonly word: string;
  readonly description?: string | undefined;
}

/** The arguments of a command line. The user is still typing `current`. */
export interface Typed {
  readonly before: readonly string[];
  readonly current: string;
}

/** What the user is expected to type at the cursor. */
interface Expected {
  readonly flag?: KnownFlag | undefined;
  /** The field that would receive the argument. */
  readonly field?: Field | undefined;
  /** The part of the argument before the value, as in `--mode=`. */
  readonly start?: string;
  readonly takesCommand?: boolean;
  readonly takesFlag?: boolean;
}

function positionalAt(line: CommandLine): Field | undefined {
  const all = chosenLevel(line.route).positionals;
  const afterDashes = all.find(({ passthrough }) => passthrough === '--');
  if (afterDashes && line.rest) return afterDashes;
  const position = line.positionals.length + (line.rest?.length ?? 0);
  return all.find(
    (field, i) => field !== afterDashes && (i === position || (field.variadic && i < position)),
  );
}

function findExpected(line: CommandLine, typed: Typed): Expected {
  const { current } = typed;
  if (line.rest) return { field: positionalAt(line) };
  const waiting = line.awaitingValue;
  const startsFlag = current.startsWith('-');
  if (waiting && (!startsFlag || waiting.kind === 'value')) return { flag: waiting, field: waiting.field };
  if (startsFlag && current.includes('=')) {
    const start = current.slice(0, current.indexOf('=') + 1);
    const flag = [...readFlagsIn(start, line.syntax)].at(-1)?.flag;
    return flag?.kind === 'shortcut' ? {} : { flag, field: flag?.field, start };
  }
  if (startsFlag) return { takesFlag: true };
  const takesCommand = line.positionals.length === 0 && lastNamed(line.route).named.commands.length > 0;
  if (line.helpRequest === 'help') return { takesCommand };
  const field = positionalAt(line);
  return { field, takesCommand, takesFlag: !field && !takesCommand };
}

function textsIn(returned: unknown): string[] {
  return Array.isArray(returned) ? returned.filter((value) => typeof value === 'string') : [];
}

/**
 * Calls the `complete` function of the field at the cursor. Errors are ignored, because completion must not print them.
 */
export function callCompleter(line: CommandLine, typed: Typed | undefined): string[] | Promise<string[]> {
  if (!typed) return [];
  const { field, start = '' } = findExpected(line, typed);
  try {
    const returned = field?.secret ? [] : field?.options.complete?.(typed.current.slice(start.length));
    return isPromise(returned) ? Promise.resolve(returned).then(textsIn, () => []) : textsIn(returned);
  } catch {
    return [];
  }
}

function choicesAt(view: YargsView, { flag, field }: Expected): readonly string[] {
  if (flag?.kind === 'boolean') return ['true', 'false'];
  if (!field) return flag ? (view.definitionOf(flag.name).choices ?? []).map(String) : [];
  const { choices, variants } = field.type.item;
  return field.secret
    ? []
    : (choices?.filter((choice) => !choice.includes(MASK)) ?? [...(variants?.classes.keys() ?? [])]);
}

function describe(view: YargsView, { name, option }: KnownFlag): string | undefined {
  if (!option) return view.definitionOf(name).describe;
  return option.shortcut ? referenceText(option) : option.field.usage;
}

/**
 * The flags that may still be given. For a boolean that is off by default, the `--no-` form is offered only after
 * `--n`.
 */
function listFlags(view: YargsView, { syntax, uses }: CommandLine, current: string): Candidate[] {
  const used = new Set(uses.map(({ flag }) => flag?.option ?? flag?.name));
  const negation = `--${syntax.negation}`;
  const distinct = new Map([...syntax.flags.values()].map((flag) => [flag.option ?? flag.name, flag]));
  return [...distinct].flatMap(([identity, flag]) => {
    const { option, kind } = flag;
    const field = option?.field;
    const [name] = option ? unshadowedNames(syntax, flag) : [flag.name];
    const isListed = (!option || isOffered(option)) && !view.definitionOf(flag.name).hidden;
    const repeats = field && (field.type.shape !== 'scalar' || switchKind(field) === 'count');
    if (name === undefined || !isListed || (used.has(identity) && !repeats)) return [];
    const hasNegation =
      field &&
      syntax.negation !== undefined &&
      kind !== 'shortcut' &&
      hasOffForm(field) &&
      !`--${name}`.startsWith(negation) &&
      !syntax.flags.has(syntax.negation + name);
    const offersNegation =
      hasNegation && ((field.fallback === true && !field.secret) || current.startsWith(negation.slice(0, 3)));
    const words = [dashed(name), ...(offersNegation ? [negation + name] : [])];
    return words.map((word) => ({ word, description: describe(view, flag) }));
  });
}

/** A command's aliases are offered only if its name does not match the typed text. */
function listCommands(line: CommandLine, current: string): Candidate[] {
  const ours = levelsOf([lastNamed(line.route)]).flatMap(({ commands }) =>
    commands.filter(({ hidden, name }) => !hidden && name !== NAMELESS),
  );
  return ours.flatMap(({ name, aliases, usage = '' }) =>
    (name.startsWith(current) ? [name] : aliases).map((word) => ({ word, description: usage })),
  );
}

/**
 * Returns the candidates at the cursor. There are none for a path or other free value, so that the shell completes file
 * names.
 */
export function findCandidates(
  view: YargsView,
  line: CommandLine,
  typed: Typed,
  offered: readonly string[],
): Candidate[] {
  const { current } = typed;
  const expected = findExpected(line, typed);
  const values = new Set([...choicesAt(view, expected), ...offered]);
  return [
    ...(expected.takesCommand ? listCommands(line, current) : []),
    ...(expected.takesFlag ? listFlags(view, line, current) : []),
    ...[...values].map((value) => ({ word: (expected.start ?? '') + value })),
  ].filter(({ word }) => word.startsWith(current));
}
