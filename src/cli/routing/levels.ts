// A level is one command in the tree, with its object and its own and inherited flags. A level is created only when a
// command line leads to it, so the rest of the tree costs nothing.
import { claimVariables, fieldError } from '../../model/checks/name-checks.js';
import {
  checkNoBuilder,
  mapChosen,
  NAMELESS,
  optionsWithin,
  pathBelow,
  type CommandEntry,
  type LoadedEntry,
} from '../../model/commands.js';
import { ensureCompletionCommand, isCompletionCommand } from '../../model/completion-command.js';
import { dashed } from '../../model/descriptions/labels.js';
import type { YargsOption } from '../../model/yargs-options.js';
import { unguarded } from '../../model/mapping/guard.js';
import { isLocal, positionalsOf, type Field } from '../../model/model.js';
import { clashesOf, type FlagKind } from '../../model/names/clashes.js';
import { flagsBySpelling, knownFlags, type KnownFlag } from '../../arguments/flag-uses.js';
import type { YargsView } from '../../arguments/yargs-view.js';
import { prepareObject, type PreparedObject } from '../../binding/prepare-object.js';

/** Flags by every spelling. */
export type Flags = ReadonlyMap<string, KnownFlag>;

export interface Level {
  /** The command. It is `undefined` under `parse`. */
  readonly entry: CommandEntry | undefined;
  readonly object: PreparedObject;

  readonly parent: Level | undefined;
  readonly positionals: readonly Field[];
  readonly subcommands: readonly CommandEntry[];
  /** `subcommands`, and at the top level the `completion` command. */
  readonly commands: readonly CommandEntry[];
  readonly own: Flags;
  /** The command's own flags, and the inherited flags that it does not shadow. */
  readonly visible: Flags;
  /** The flags that its subcommands inherit. */
  readonly passedDown: Flags;
  /** The flags that belong to no field: `--help`, `--version`, `--print-config` and those of `configure`. */
  readonly builtIn: Flags;
}

function filterFlags(flags: Flags, test: (flag: KnownFlag) => unknown): Flags {
  return new Map([...flags].filter(([, flag]) => test(flag)));
}

function isInherited({ option }: KnownFlag): boolean {
  return !option || !isLocal(option.field);
}

/** Leaves out the flags that `configure` has marked with `global: false`. */
function keepGlobalFlags(view: YargsView, flags: Flags): Flags {
  const kept = new Set(view.options().flatMap(({ name, isLocal }) => (isLocal ? [flags.get(name)] : [])));
  return filterFlags(flags, (flag) => !kept.has(flag));
}

/** Creates the top level. Call it after `configure` has run. */
export function createTopLevel(
  view: YargsView,
  declared: Pick<Level, 'entry' | 'object' | 'subcommands'>,
  hasCompletion: boolean,
): Level {
  const { object, subcommands } = declared;
  const all = knownFlags(view, object.flags);
  const own = filterFlags(all, ({ option }) => option);
  return {
    ...declared,
    parent: undefined,
    positionals: positionalsOf(object.model),
    commands: hasCompletion ? [...subcommands, ensureCompletionCommand()] : subcommands,
    own,
    visible: own,
    passedDown: subcommands.length > 0 ? filterFlags(keepGlobalFlags(view, own), isInherited) : new Map(),
    builtIn: filterFlags(all, ({ option }) => !option),
  };
}

/** The objects of a level and of its parents, outermost first. */
export function objectsUpTo(level: Level | undefined): PreparedObject[] {
  return level ? [...objectsUpTo(level.parent), level.object] : [];
}

/** Rejects a flag with a name that is in use at its level. A subcommand may have its own `--version`. */
function checkNotInherited(
  { field, spellings }: YargsOption,
  own: Flags,
  above: Flags,
  negation: string,
): void {
  const kindIn = (flags: Flags, name: string): FlagKind | undefined =>
    flags.get(name) && (flags.get(name)?.kind === 'boolean' ? 'boolean' : 'other');
  for (const name of spellings) {
    for (const conflicting of clashesOf(
      name,
      kindIn(own, name) ?? 'other',
      (each) => kindIn(above, each),
      negation,
    )) {
      const owner = above.get(conflicting)?.option?.field;
      if (owner ? field.options.shadow : conflicting === 'version') continue;
      const fix = owner
        ? `, from ${owner.declaredAs}; add shadow: true here or local: true there, or change a name or alias`
        : '; change a name, alias or prefix';
      throw fieldError(field, `the app already has ${dashed(conflicting)}${fix}`);
    }
  }
}

/**
 * With `local` or `shadow`, a field may have the same name as a parent's field. They must not read the same environment
 * variable.
 */
function checkVariables(field: Field, above: readonly Field[]): void {
  const owners = new Map<string, Field>();
  for (const other of field.options.shadow ? above : above.filter(isLocal)) {
    for (const variable of other.derivedVariable ? other.variables : []) owners.set(variable, other);
  }
  if (owners.size > 0) claimVariables(field, owners);
}

/** Constructs and maps a subcommand. */
export function createSublevel(view: YargsView, parent: Level, entry: LoadedEntry, guard = unguarded): Level {
  // The `completion` command is built in, so the program's `create`, `prefix` and sources do not apply to it.
  const options = isCompletionCommand(entry) ? {} : optionsWithin(entry, parent.object.options);
  const { model, subcommands } = mapChosen(entry, options, guard);
  const earlier = objectsUpTo(parent);
  const path = pathBelow(parent.object.commandPath, entry);
  guard(() => checkNoBuilder(entry, entry.source.name));
  const object = prepareObject(model, { options, path, earlier }, guard);

  const own = flagsBySpelling(view, object.flags);
  const builtIn = parent.parent ? parent.builtIn : keepGlobalFlags(view, parent.builtIn);
  const taken = new Map([...builtIn, ...parent.passedDown]);
  const negation = view.syntax().negationPrefix;
  const fieldsAbove = earlier.flatMap((each) => each.model.fields);
  for (const option of object.flags) guard(() => checkNotInherited(option, own, taken, negation));
  for (const field of model.fields) guard(() => checkVariables(field, fieldsAbove));

  const over = (flags: Flags): Flags => {
    const inherited = new Map(parent.passedDown);
    for (const [name, { kind }] of flags) if (kind === 'boolean') inherited.delete(negation + name);
    return new Map([...inherited, ...flags]);
  };
  return {
    entry,
    object,
    parent,
    positionals: positionalsOf(model),
    subcommands,
    commands: subcommands,
    own,
    visible: over(own),
    passedDown: over(filterFlags(own, isInherited)),
    builtIn,
  };
}

/** The subcommand that an argument names at a level. */
export function commandNamed({ commands }: Level, token: string | undefined): CommandEntry | undefined {
  if (token === NAMELESS) return undefined;
  return commands.findLast(({ name, aliases }) => name === token || aliases.some((alias) => alias === token));
}
