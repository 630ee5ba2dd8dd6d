import type { Argv } from 'yargs';
import { InputError } from '../../../errors.js';
import { enclosing, type Field } from '../../../model/model.js';
import { UNRANKED, type Entry } from '../../../sources/entry.js';
import type { Raw } from '../../../values/members.js';
import type { PositionalTokens } from '../app-state.js';
import { enteredCommands } from '../internals/commands.js';
import type { ParsedArgv } from '../internals/members.js';
import { demandsArguments } from '../internals/options.js';

/** Reads the positional arguments while they are still strings. yargs' own positionals would turn `1.10` into 1.1. */
export function readPositionalTokens(app: Argv, argv: ParsedArgv): PositionalTokens {
  return {
    before: argv._.slice(enteredCommands(app).length).map(String),
    after: (argv['--'] ?? []).map(String),
  };
}

/**
 * Removes the used arguments from `argv`, so that a strict app accepts them. They stay if the app calls
 * `demandCommand`, which counts them.
 */
export function keepUnusedTokens(app: Argv, argv: ParsedArgv, rest: readonly string[]): void {
  const depth = enteredCommands(app).length;
  const count = argv._.length - depth + (argv['--']?.length ?? 0);
  if (demandsArguments(app) || count === rest.length) return;
  const after = Math.min(rest.length, argv['--']?.length ?? 0);
  argv._ = [...argv._.slice(0, depth), ...rest.slice(0, rest.length - after)];
  if (argv['--']) argv['--'] = rest.slice(rest.length - after);
}

function positionalEntry(field: Field, texts: readonly string[], misuse?: string): Entry {
  const { name, variadic } = field;
  const content = (): Raw => {
    if (misuse) throw new InputError(misuse);
    return variadic ? { tree: { items: texts } } : { texts };
  };
  return { ...UNRANKED, origin: { kind: 'positional', name }, where: `<${name}>`, field, content };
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
  { before, after }: PositionalTokens,
  all: readonly Field[],
): { entries: Entry[]; rest: string[] } {
  const entries: Entry[] = [];
  const afterDashes = all.find(({ passthrough }) => passthrough === '--');
  if (afterDashes && after.length > 0) entries.push(positionalEntry(afterDashes, after));
  const tokens = afterDashes ? before : before.concat(after);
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
    if (count > 0) entries.push(positionalEntry(field, tokens.slice(used, used + count), misuse));
    used += count;
  }
  return { entries, rest: tokens.slice(used) };
}
