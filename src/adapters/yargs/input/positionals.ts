import type { Argv } from 'yargs';
import { InputError } from '../../../errors.js';
import { MAX_FLAGS } from '../../../limits.js';
import { enclosing, type Field } from '../../../model/model.js';
import { type Entry } from '../../../sources/entry.js';
import type { Raw } from '../../../values/members.js';
import type { PositionalTokens } from '../app-state.js';
import { enteredCommands } from '../internals/commands.js';
import type { ParsedArgv } from '../internals/members.js';
import { locationOfArgument, rawOfData } from './raw-values.js';

/** Reads the positional arguments while they are still strings. yargs' own positionals would turn `1.10` into 1.1. */
export function readPositionalTokens(app: Argv, argv: ParsedArgv): PositionalTokens {
  return {
    before: argv._.slice(enteredCommands(app).length).map(String),
    after: (argv['--'] ?? []).map(String),
  };
}

/** Removes the used arguments from `argv`, so that a strict app accepts them. */
export function keepUnusedTokens(
  app: Argv,
  argv: ParsedArgv,
  rest: readonly string[],
  takesAfter: boolean,
): void {
  const depth = enteredCommands(app).length;
  const count = argv._.length - depth + (argv['--']?.length ?? 0);
  if (count === rest.length) return;
  const after = takesAfter ? 0 : Math.min(rest.length, argv['--']?.length ?? 0);
  argv._ = [...argv._.slice(0, depth), ...rest.slice(0, rest.length - after)];
  if (argv['--']) argv['--'] = rest.slice(rest.length - after);
}

/** The arguments that a positional field takes. */
export interface TakenArguments {
  readonly texts: readonly string[];
  readonly misuse?: string | undefined;
}

/** The entry of a positional field. As in yargs, it overrides a flag of the same name. */
export function positionalEntry(field: Field, { texts, misuse }: TakenArguments, changed?: unknown): Entry {
  const content = (): Raw => {
    if (misuse) throw new InputError(misuse);
    if (changed !== undefined) return rawOfData({ field }, changed);
    return field.variadic ? { tree: { items: texts } } : { texts };
  };
  const adds = changed === undefined;
  return { ...locationOfArgument(field), field, content, rank: 0, order: 2 * MAX_FLAGS, adds };
}

/**
 * How many arguments a field takes. A variadic list leaves one for each later positional, but takes at least one if it
 * is required.
 */
function countArgumentsFor(field: Field, available: number, later: readonly Field[]): number {
  if (!field.variadic) return Math.min(available, 1);
  return Math.max(Math.min(available, Number(field.required)), available - later.length);
}

/** Assigns the arguments to the positional fields in order. `rest` contains the unused arguments. */
export function readPositionals(
  { before, after, isAfterKept }: PositionalTokens,
  all: readonly Field[],
): { taken: Map<Field, TakenArguments>; rest: string[] } {
  const taken = new Map<Field, TakenArguments>();
  const afterDashes = all.find(({ passthrough }) => passthrough === '--');
  if (afterDashes && after.length > 0) taken.set(afterDashes, { texts: after });
  const keepsAfter = isAfterKept && !all.some(({ passthrough }) => passthrough);
  const tokens = afterDashes || keepsAfter ? before : before.concat(after);
  const positionals = all.filter((field) => field !== afterDashes);
  let used = 0;
  for (const [i, field] of positionals.entries()) {
    // If flag parsing ended earlier, a `--` before the first passed argument is still in the list.
    if (field.passthrough && used > before.length && tokens[used] === '--') used++;
    // Count only this object's positional arguments. Those of another object come after them.
    const later = positionals
      .slice(i + 1)
      .filter((other) => enclosing(other.group).at(-1) === enclosing(field.group).at(-1));
    const count = countArgumentsFor(field, tokens.length - used, later);
    // Without `--`, yargs has already parsed any flags among these arguments as the app's own.
    const misuse =
      field.passthrough && used < before.length
        ? 'put -- before the arguments that are passed through'
        : undefined;
    if (count > 0) taken.set(field, { texts: tokens.slice(used, used + count), misuse });
    used += count;
  }
  return { taken, rest: tokens.slice(used).concat(keepsAfter ? after : []) };
}
