import { switchKind, type Field, type Model } from '../../model/model.js';
import { spellingsOf } from '../../model/naming.js';

/** One yargs option that feeds a field. */
export interface Slot {
  readonly field: Field;
  readonly name: string;
  readonly aliases: readonly string[];
  /** The name and aliases, with the other forms that yargs gives them. */
  readonly spellings: readonly string[];
  /** `inverse` is a hidden `cache` for the boolean `no-cache`, which yargs reads as `cache: false`. */
  readonly role: 'own' | 'former' | 'inverse';
}

/** The options for some models, in an app with this negation prefix. */
export function slotsOf(models: readonly Model[], negation: string | undefined): Slot[] {
  const slots: Slot[] = [];
  for (const field of models.flatMap((model) => model.fields)) {
    if (field.role !== 'flag') continue;
    const add = (role: Slot['role'], name: string, aliases: readonly string[] = []): void => {
      slots.push({ field, name, aliases, spellings: [name, ...aliases].flatMap(spellingsOf), role });
      if (!negation || role === 'inverse' || switchKind(field) !== 'boolean') return;
      for (const word of [name, ...aliases]) {
        if (word.startsWith(negation)) add('inverse', word.slice(negation.length));
      }
    };
    add('own', field.name, field.aliases);
    for (const { name } of field.former) {
      if (name !== field.name && !field.aliases.includes(name)) add('former', name);
    }
  }
  return slots;
}
