// Decides which settings are secret although their fields are not declared so: those from `secretsDir`, those that a
// secret was expanded into, and those that the program computes from one. No other file changes `Setting.secret`.
import { ensureIn } from '../../maps.js';
import { formatValue } from '../../model/descriptions/shown-values.js';
import { read } from '../../model/instances/place.js';
import { holdsSecrets, type Field } from '../../model/model.js';
import { destinationOf, fieldsNamed, VARIABLES } from '../../model/names/addresses.js';
import type { Entry } from '../../sources/entry.js';
import { mayBeIn } from '../../sources/parts.js';
import type { VariableNames } from '../../sources/env/variable-names.js';
import { isKeyed, isStructured } from '../../values/collections.js';
import { revealCount } from '../../values/secret.js';
import { forEachField, placeOf, sectionsIn, withMembers, type Section, type Setting } from '../setting.js';

/** The environment variables that contain a secret, or that a secret is built from. */
export class SecretVariables {
  readonly #allFields: () => readonly Field[];
  readonly #names: VariableNames;
  readonly #known = new Map<string, boolean>();
  #fields: readonly Field[] | undefined;

  /** `allFields` includes the commands that were not chosen, so it is called only if something is expanded. */
  constructor(allFields: () => readonly Field[], names: VariableNames) {
    this.#allFields = allFields;
    this.#names = names;
  }

  /** Marks the variables that a secret's entries come from or expand. */
  addFromEntries(entries: readonly Entry[]): void {
    for (const { origin, references = [] } of entries) {
      if (origin.kind === 'env') this.#known.set(this.#names.keyOf(origin.name), true);
      for (const { name } of references) this.#known.set(this.#names.keyOf(name), true);
    }
  }

  /**
   * Whether a secret variable was expanded into an entry. If `text` is given, only that part of the entry is checked.
   */
  isIn({ references }: Pick<Entry, 'references'>, text?: string): boolean {
    const reaches = (reference: NonNullable<Entry['references']>[number]): boolean =>
      text === undefined || mayBeIn(reference, text);
    return references?.some((reference) => reaches(reference) && this.#has(reference.name)) ?? false;
  }

  #has(name: string): boolean {
    return ensureIn(this.#known, this.#names.keyOf(name), () => this.#isOfSecretField(name));
  }

  #isOfSecretField(name: string): boolean {
    this.#fields ??= this.#allFields();
    return fieldsNamed(this.#names.spellingOf(name, this.#fields), this.#fields, VARIABLES).some(
      ({ field, address }) => {
        if (address === undefined) return holdsSecrets(field);
        const end = destinationOf(address, field, VARIABLES);
        return end !== undefined && (end.isSecret || holdsSecrets(end.field));
      },
    );
  }
}

/** Whether the value itself contains a secret. Nested objects are checked separately. */
function holdsSecretText(setting: Setting, secrets: SecretVariables): boolean {
  const { used, members, section, inputErrors } = setting;
  if (!used.some((entry) => secrets.isIn(entry))) return false;
  if (inputErrors.length > 0 || (!members && !section)) return true;
  const keys = members && isKeyed(setting.type) ? [...members.keys()] : [];
  return keys.some((key) => used.some((entry) => secrets.isIn(entry, key)));
}

function markAll(setting: Setting): void {
  for (const member of withMembers(setting)) member.secret = true;
  for (const section of sectionsIn(setting)) section.settings.forEach(markAll);
}

/** An entry for one part of an object or collection is passed on to that part, and marks only that. */
function hasSecretEntry({ used, type }: Setting): boolean {
  for (const { isSecret, address } of used) if (isSecret && !(address && isStructured(type))) return true;
  return false;
}

/** Marks each setting that has a secret entry, or that a secret was expanded into. */
export function markSecrets(sections: readonly Section[], secrets: SecretVariables): void {
  const expanded: Setting[] = [];
  const visit = (setting: Setting): void => {
    if (hasSecretEntry(setting)) markAll(setting);
    if (setting.members || setting.used.some(({ references }) => references?.length)) expanded.push(setting);
    if (setting.secret) secrets.addFromEntries([...setting.used, ...setting.overridden]);
  };
  for (const section of sections) forEachField(section, visit);
  for (const setting of expanded) {
    if (
      withMembers(setting).some(
        (member) => holdsSecretText(member, secrets) || hasSecretEntry(member) || member.secret,
      )
    )
      markAll(setting);
  }
}

/** A form of a field's current value that also shows changes inside a collection. */
function snapshotOf(setting: Setting, section: Section): unknown {
  const value = read(placeOf(setting, section));
  return typeof value === 'object' && !setting.field.items ? formatValue(value, setting.field) : value;
}

/**
 * Calls code of the program that may assign fields. If it reveals a secret, each field that it changes becomes secret,
 * because an encoded secret could not be recognised later. A boolean cannot carry one.
 */
export function trackDerivedValues<T>(section: Section, work: () => T): T {
  if (!section.model.fields.some(holdsSecrets)) return work();
  const before: [Setting, Section, unknown][] = [];
  forEachField(section, (setting, owner) => {
    if (!setting.secret && setting.type.item.kind !== 'boolean')
      before.push([setting, owner, snapshotOf(setting, owner)]);
  });
  const count = revealCount();
  try {
    return work();
  } finally {
    for (const [setting, owner, snapshot] of revealCount() > count ? before : [])
      if (!Object.is(snapshot, snapshotOf(setting, owner))) markAll(setting);
  }
}

/** Calls code that computes one field. If it reveals a secret, that field becomes secret, unless it is a boolean. */
export function trackComputedValue<T>(setting: Setting, work: () => T): T {
  const count = revealCount();
  const result = work();
  if (revealCount() > count && setting.type.item.kind !== 'boolean') markAll(setting);
  return result;
}
