import { commandOf, fieldsOf } from '../decorators/declarations.js';
import type { Class, CommandDeclaration, LazyCommand } from '../decorators/options.js';
import { DefinitionError } from '../errors.js';
import { synopsisOf } from './labels.js';
import { blaming, instanceOf, mapObject } from './mapper.js';
import { positionalsOf, type MappingOptions, type Model } from './model.js';
import { mistake } from './name-checks.js';
import { listOf } from './naming.js';
import { checkKeys } from './option-checks.js';
import { kebabRenamer } from './renamers.js';

/** How commands come to be. */
export interface CreationOptions {
  /** Constructs a command, for dependency injection. The default is `new`. */
  create?(commandClass: Class): object;
}

/** A command as its parent lists it. */
export interface CommandEntry extends Omit<CommandDeclaration, 'alias' | 'examples'> {
  readonly name: string;
  readonly aliases: readonly string[];
  readonly examples: readonly (readonly [commandLine: string, description: string])[];
  readonly source: Class | LazyCommand;
}

/** Describes a command without constructing or loading it. */
export function entryOf(source: Class | LazyCommand): CommandEntry {
  if (typeof source !== 'function') {
    if (typeof source?.load === 'function')
      return { name: source.name, usage: source.usage, aliases: [], examples: [], source };
    throw new DefinitionError('a command must be a class or { name, usage, load }; look for an import cycle');
  }
  const declared = commandOf(source) ?? {};
  blaming(source.name, () => checkKeys('command', declared));
  const name = declared.name ?? kebabRenamer()(source.name.replace(/(?<=.)Command$/, ''));
  const examples = (declared.examples ?? []).map((example) => {
    const [line = '', description = ''] = [example].flat();
    return [line, description] as const;
  });
  return { ...declared, name, aliases: listOf(declared.alias), examples, source };
}

/** Refuses commands that cannot be told apart. */
export function checkSiblings(entries: readonly CommandEntry[]): void {
  const taken = new Set<string>();
  for (const { name, aliases, source, default: isDefault } of entries) {
    const refuse = (message: string): never => {
      throw new DefinitionError(`${source.name}: ${message}`);
    };
    for (const word of [name, ...aliases]) {
      const usable = /^[^-*$\s<>[\]|][^\s<>[\]|]*$/.test(word ?? '') && !(word in Object.prototype);
      if (!usable) refuse(`"${word}" cannot name a command; give it a name of one word`);
      if (taken.has(word)) refuse(`another command is called "${word}"; change a name or alias`);
      taken.add(word);
    }
    if (isDefault && taken.has('')) refuse('another command is the default; keep one');
    if (isDefault) taken.add('');
  }
}

export function subcommandsOf(entry: CommandEntry): CommandEntry[] {
  const entries = blaming(entry.source.name, () => (entry.subcommands ?? []).map(entryOf));
  checkSiblings(entries);
  return entries;
}

/** The options that hold for a command and those below it. */
export function optionsWithin<T extends MappingOptions>(entry: CommandEntry, options: T): T {
  return entry.envPrefix === undefined ? options : { ...options, envPrefix: entry.envPrefix };
}

/** Loads a lazy command, and describes it in full. */
export async function loadEntry(lazy: LazyCommand): Promise<[CommandEntry, Class]> {
  const owner = await lazy.load();
  if (typeof owner !== 'function')
    throw new DefinitionError(`${lazy.name}: load() gave no class; return the class itself`);
  const entry = entryOf(owner);
  return [{ ...entry, name: lazy.name, usage: entry.usage ?? lazy.usage }, owner];
}

/** The default one of some commands, the default one of its own subcommands, and so on. A lazy command is never one. */
export function defaultsAmong(commands: readonly CommandEntry[]): Class[] {
  const entry = commands.find((each) => each.default);
  return typeof entry?.source === 'function' ? [entry.source, ...defaultsAmong(subcommandsOf(entry))] : [];
}

/** Whether a class declares `passthrough: true`. That takes no instance to tell. */
export function passesThrough(owner: Class): boolean {
  return [...fieldsOf(owner.prototype as object).values()].some(
    (each) => each.kind === 'positional' && each.options.passthrough === true,
  );
}

export function isRunnable({ target }: Model): boolean {
  return typeof (target as { run?: unknown }).run === 'function';
}

/** A command's positionals, for the list in its parent's help. They depend on initial values, so they take an instance. */
export function positionalsSynopsis(entry: CommandEntry, options: MappingOptions & CreationOptions): string {
  const { source } = entry;
  if (typeof source !== 'function' || entry.hidden) return '';
  const kinds = [...fieldsOf(source.prototype as object).values()].map(({ kind }) => kind);
  const mayHaveAny = kinds.includes('positional') || kinds.includes('group');
  return mayHaveAny ? synopsisOf(mapCommand(source, optionsWithin(entry, options))) : '';
}

/** Constructs a command and maps it. */
export function mapCommand(owner: Class, options: MappingOptions & CreationOptions): Model {
  const model = mapObject(options.create ? options.create(owner) : instanceOf(owner), options);
  const required = positionalsOf(model).find((field) => field.required);
  if (required && commandOf(owner)?.subcommands?.length) {
    throw mistake(
      required,
      'a command with subcommands cannot require a positional; make it a flag, or optional',
    );
  }
  return model;
}
