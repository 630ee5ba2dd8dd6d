import { switchKind, type Field, type Shortcut } from './model.js';
import { spellingsOf } from './names/naming.js';

/** One yargs option that sets a field. */
export interface YargsOption {
  readonly field: Field;
  readonly name: string;
  readonly aliases: readonly string[];
  /** The name and aliases, with the other forms that yargs gives them. */
  readonly spellings: readonly string[];
  /** `inverse` is a hidden `cache` for the boolean `no-cache`, which yargs reads as `cache: false`. */
  readonly role: 'current' | 'former' | 'inverse' | 'shortcut';
  readonly shortcut?: Shortcut;
}

/** Creates the yargs options of some fields. `negation` is the app's negation prefix. */
export function createYargsOptions(fields: readonly Field[], negation: string | undefined): YargsOption[] {
  const options: YargsOption[] = [];
  for (const field of fields) {
    if (field.role !== 'flag') continue;
    const add = (
      role: YargsOption['role'],
      name: string,
      aliases: readonly string[] = [],
      shortcut?: Shortcut,
    ): void => {
      options.push({
        field,
        name,
        aliases,
        spellings: [name, ...aliases].flatMap(spellingsOf),
        role,
        shortcut,
      });
      if (!negation || shortcut || role === 'inverse' || switchKind(field) !== 'boolean') return;
      for (const word of [name, ...aliases]) {
        if (word.startsWith(negation)) add('inverse', word.slice(negation.length));
      }
    };
    add('current', field.name, field.aliases);
    for (const shortcut of field.shortcuts) add('shortcut', shortcut.name, shortcut.aliases, shortcut);
    for (const { name } of field.former) {
      if (name !== field.name && !field.aliases.includes(name)) add('former', name);
    }
  }
  return options;
}

/**
 * Represents a positional argument as an option, so that it can be looked up in the app's config and environment
 * variables.
 */
export function positionalOption(field: Field): YargsOption {
  return { field, name: field.name, aliases: [], spellings: spellingsOf(field.name), role: 'current' };
}

/** Whether help, completion and suggestions offer the flag. */
export function isOffered({ field, role }: YargsOption): boolean {
  return !field.hidden && (role === 'current' || role === 'shortcut');
}
