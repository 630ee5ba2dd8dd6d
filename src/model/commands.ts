import { commandOf, declaredFields } from '../decorators/declarations.js';
import type { Class, CommandDeclaration, LazyCommand } from '../decorators/options.js';
import { DefinitionError } from '../errors.js';
import { fieldError } from './checks/name-checks.js';
import { checkKeys } from './checks/option-checks.js';
import { synopsisOf } from './descriptions/labels.js';
import { unguarded } from './mapping/guard.js';
import { mapWithFlags, toInstance, withErrorPrefix } from './mapping/mapper.js';
import { translateCommandOptions } from './mapping/yargs-spellings.js';
import { positionalsOf, type MappingOptions, type Model } from './model.js';
import { kebabRenamer } from './names/renamers.js';

/** The options for constructing commands. */
export interface CreationOptions {
  /** Constructs a command, for example with dependency injection. The default calls `new` without arguments. */
  create?(commandClass: Class): object;
}

/** What is known about a command without constructing or loading it. */
export interface CommandEntry extends Omit<
  CommandDeclaration,
  'alias' | 'examples' | 'describe' | 'description'
> {
  readonly name: string;
  readonly aliases: readonly string[];
  readonly examples: readonly (readonly [commandLine: string, description: string])[];
  readonly source: Class | LazyCommand;
}

/** As in yargs, the name of a default command that has no name of its own. */
export const NAMELESS = '$0';

/** The names of the commands that lead to `entry`. A command without a name shares its parent's config keys. */
export function pathBelow(path: readonly string[], { name }: CommandEntry): readonly string[] {
  return name === NAMELESS ? path : [...path, name];
}

/** In yargs, `$0` or `*` among a command's names makes it the default. */
function withDefaultMarks(entry: CommandEntry): CommandEntry {
  const all = [entry.name, ...entry.aliases];
  const [name = NAMELESS, ...aliases] = all.filter((word) => word !== NAMELESS && word !== '*');
  return all.includes(NAMELESS) || all.includes('*') ? { ...entry, name, aliases, default: true } : entry;
}

/** Describes a command without constructing or loading it. */
export function describeCommand(source: Class | LazyCommand): CommandEntry {
  if (typeof source !== 'function') {
    if (typeof source?.load === 'function') {
      const { name, hidden, deprecated } = source;
      const { usage, aliases } = withErrorPrefix(name, () => translateCommandOptions(source));
      return withDefaultMarks({
        name,
        usage,
        aliases,
        default: source.default,
        hidden,
        deprecated,
        examples: [],
        source,
      });
    }
    throw new DefinitionError('a command must be a class or { name, usage, load }; look for an import cycle');
  }
  const declared = commandOf(source) ?? {};
  withErrorPrefix(source.name, () => checkKeys('command', declared));
  const translated = withErrorPrefix(source.name, () => translateCommandOptions(declared));
  const name = declared.name ?? kebabRenamer()(source.name.replace(/(?<=.)Command$/, ''));
  const examples = (declared.examples ?? []).map((example) => {
    const [line = '', description = ''] = [example].flat();
    return [line, description] as const;
  });
  return withDefaultMarks({ ...declared, ...translated, name, examples, source });
}

/**
 * Rejects a command whose name or alias is already used by a sibling. `taken` contains their names, and `''` for a
 * default command.
 */
export function claimCommandNames(entry: CommandEntry, taken = new Set<string>()): CommandEntry {
  const { name, aliases, source, default: isDefault } = entry;
  const reject = (message: string): never => {
    throw new DefinitionError(`${source.name}: ${message}`);
  };
  for (const word of name === NAMELESS ? [] : [name, ...aliases]) {
    const usable = /^[^-*$\s<>[\]|][^\s<>[\]|]*$/.test(word ?? '') && !(word in Object.prototype);
    if (!usable) reject(`"${word}" cannot name a command; give it a name of one word`);
    if (taken.has(word)) reject(`another command is called "${word}"; change a name or alias`);
    taken.add(word);
  }
  if (isDefault && taken.has('')) reject('another command is the default; keep one');
  if (isDefault) taken.add('');
  return entry;
}

export function subcommandsOf({ source, subcommands = [] }: CommandEntry, guard = unguarded): CommandEntry[] {
  const taken = new Set<string>();
  return subcommands.flatMap(
    (each) =>
      guard(() =>
        claimCommandNames(
          withErrorPrefix(source.name, () => describeCommand(each)),
          taken,
        ),
      ) ?? [],
  );
}

/** The options that apply to a command and its subcommands. */
export function optionsWithin<T extends MappingOptions>(
  { envPrefix, emptyAsUnset }: CommandEntry,
  options: T,
): T {
  return {
    ...options,
    envPrefix: envPrefix ?? options.envPrefix,
    emptyAsUnset: emptyAsUnset ?? options.emptyAsUnset,
  };
}

/** A command whose class has been loaded. */
export interface LoadedEntry extends CommandEntry {
  readonly source: Class;
}

export function isLoaded(entry: CommandEntry): entry is LoadedEntry {
  return typeof entry.source === 'function';
}

/** Loads a lazy command, and describes it in full. */
export async function loadEntry(entry: CommandEntry): Promise<LoadedEntry> {
  const { name, aliases, usage, deprecated, source } = entry;
  const owner = typeof source === 'function' ? source : await source.load();
  if (typeof owner !== 'function')
    throw new DefinitionError(`${name}: load() did not return a class; return the class itself`);
  const own = describeCommand(owner);
  return {
    ...own,
    name,
    aliases,
    usage: own.usage ?? usage,
    deprecated: deprecated ?? own.deprecated,
    source: owner,
  };
}

export function isRunnable({ target }: Model): boolean {
  return typeof (target as { run?: unknown }).run === 'function';
}

/**
 * A command's positional arguments, for the list in its parent's help. They depend on initial values, so this
 * constructs the command.
 */
export function positionalsSynopsis(entry: CommandEntry, options: MappingOptions & CreationOptions): string {
  const { source } = entry;
  if (typeof source !== 'function') return '';
  const kinds = [...declaredFields(source.prototype as object).values()].map(({ kind }) => kind);
  const mayHaveAny = kinds.includes('positional') || kinds.includes('group');
  return mayHaveAny ? synopsisOf(mapCommand(source, optionsWithin(entry, options))) : '';
}

function hasParameters(owner: unknown): boolean {
  return typeof owner === 'function' && (owner.length > 0 || hasParameters(Reflect.getPrototypeOf(owner)));
}

function constructCommand(owner: Class): object {
  try {
    return toInstance(owner);
  } catch (cause) {
    if ((cause as Error | undefined)?.name !== 'TypeError' || !hasParameters(owner)) throw cause;
    throw new DefinitionError(
      `${owner.name}: its constructor has parameters, and failed without them; pass the option create to construct it`,
      { cause },
    );
  }
}

/** Constructs a command and maps it. */
export function mapCommand(
  owner: Class,
  options: MappingOptions & CreationOptions,
  guard = unguarded,
): Model {
  const model = mapWithFlags(
    options.create ? options.create(owner) : constructCommand(owner),
    options,
    guard,
  );
  guard(() => {
    const required = positionalsOf(model).find((field) => field.required);
    if (required && commandOf(owner)?.subcommands?.length)
      throw fieldError(
        required,
        'a command with subcommands cannot require a positional argument; make it a flag, or optional',
      );
  });
  return model;
}

/** A command with its model and its subcommands. */
export interface MappedCommand {
  readonly entry: CommandEntry;
  readonly model: Model;
  readonly subcommands: readonly CommandEntry[];
}

/** Maps a command that is about to be entered. `options` are those that apply inside it. */
export function mapChosen(
  entry: LoadedEntry,
  options: MappingOptions & CreationOptions,
  guard = unguarded,
): MappedCommand {
  const model = mapCommand(entry.source, options, guard);
  guard(() => {
    const clash = model.fields.find(({ path }) => path === 'run');
    if (clash && !entry.subcommands?.length)
      throw fieldError(
        clash,
        "hides the command's run() method; rename the field, and keep its flag with name: 'run'",
      );
    if (!isRunnable(model) && !entry.subcommands?.length && !entry.builder)
      throw new DefinitionError(
        `${entry.source.name}: a command needs a run() method or subcommands; add one`,
      );
  });
  return { entry, model, subcommands: subcommandsOf(entry, guard) };
}

/** `parse` and `run` route the arguments themselves, before a builder could add an option. */
export function checkNoBuilder({ builder }: CommandDeclaration, className: string): void {
  if (!builder) return;
  throw new DefinitionError(
    `${className}: builder works only with command(); under parse and run, use the option configure`,
  );
}
