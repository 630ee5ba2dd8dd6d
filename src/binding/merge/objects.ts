// Prepares an object inside a field or collection: chooses its class, creates its instance and collects the entries for
// its fields.
import { DEFAULT, InputError } from '../../errors.js';
import { groupsOf, hasPrivateMembers, createGroups, type PlacedGroup } from '../../model/instances/items.js';
import { variantNameOf } from '../../model/mapping/variants.js';
import type { ItemModel, Model } from '../../model/model.js';
import { NONE } from '../../model/none.js';
import { isPlainObject } from '../../plain-object.js';
import { intoField } from '../../sources/addresses.js';
import { comparePrecedence, type Entry, type Location } from '../../sources/entry.js';
import { ensureItemIndex } from '../../sources/keys/key-index.js';
import { readKeys } from '../../sources/keys/keys.js';
import { attempt, reject, type Setting } from '../setting.js';
import type { Context } from './context.js';
import { defaultAsData, readObjectEntry, type ObjectEntry } from './forms.js';
import { describeOtherVariant, pickVariant, type ChosenClass, type ObjectEntryReader } from './variants.js';

/** What the section of an object is merged from. */
export interface SectionInput {
  readonly model: Model;
  readonly groups: readonly PlacedGroup[];
  readonly entries: readonly Entry[];
  readonly at: Location | undefined;
}

const THE_DEFAULT: Location = { origin: DEFAULT, where: 'the default' };

function createObjectEntryReader(setting: Setting): ObjectEntryReader {
  const known = new Map<Entry, ObjectEntry>();
  return (entry) => {
    const written = known.get(entry) ?? readObjectEntry(entry, setting);
    known.set(entry, written);
    return written;
  };
}

/**
 * Reads the whole values that are used, highest precedence first. A string for `static parse` overrides all lower
 * sources.
 */
function readWholeValues(setting: Setting, read: ObjectEntryReader): ObjectEntry[] {
  const wholes: ObjectEntry[] = [];
  for (const entry of setting.used) {
    const written = entry.address ? undefined : attempt(setting, entry, () => read(entry));
    if (written) wholes.push(written);
    if (!written?.instance) continue;
    const isAbove = (each: Entry): boolean =>
      each === entry ||
      comparePrecedence(each, entry) < 0 ||
      (each.rank === entry.rank && each.address !== undefined);
    setting.overridden = [...setting.used.filter((each) => !isAbove(each)), ...setting.overridden];
    setting.used = setting.used.filter(isAbove);
    setting.keepsDefault = false;
    break;
  }
  return wholes;
}

/** Whether the field's initial value is an instance of the chosen class. */
function isOfChosenClass({ fallback }: Setting, items: ItemModel, { model }: ChosenClass): boolean {
  return !items.variants || variantNameOf(items.modelOf(fallback as object)) === variantNameOf(model);
}

/**
 * Objects that the program created are copied. A copy loses `#private` state, so such an object is kept if nothing
 * changes it.
 */
function prepareGroups(
  model: Model,
  original: object | undefined,
  isParsed: boolean,
  isChanged: boolean,
): PlacedGroup[] {
  const keepsObject =
    original &&
    (isChanged ? isParsed && hasPrivateMembers(original) : isParsed || hasPrivateMembers(original));
  return keepsObject ? groupsOf(model, original) : createGroups(model, original);
}

/** Turns the entries for an object into entries for its fields. */
class FieldEntries {
  readonly #setting: Setting;
  readonly #items: ItemModel;
  readonly #pick: ChosenClass;
  readonly #context: Context;

  constructor(setting: Setting, items: ItemModel, pick: ChosenClass, context: Context) {
    this.#setting = setting;
    this.#items = items;
    this.#pick = pick;
    this.#context = context;
  }

  fromWholeValue({ entry, tree, instance }: ObjectEntry): Entry[] {
    const { reporter, secrets } = this.#context;
    const entries = readKeys(tree, entry, {
      index: ensureItemIndex(this.#pick.model),
      reporter,
      path: this.#setting.path,
      isSecret: (key) => secrets.isIn(entry, key),
      takesUnknown: (keys, location) =>
        this.#handleOtherVariant(describeOtherVariant(this.#items, this.#pick.model, keys), entry, location),
    });
    // `static parse` may have put any part of its text into any field, so a secret in the text masks them all.
    return instance ? entries.map((each) => ({ ...each, references: entry.references })) : entries;
  }

  fromAddress(entry: Entry): Entry[] {
    const { address } = entry;
    const inner = address && intoField(entry, address, this.#pick.model.fields);
    if (inner || !address) return inner ? [inner] : [];
    this.#handleOtherVariant(
      describeOtherVariant(this.#items, this.#pick.model, address) ?? 'it is not a setting',
      entry,
      entry,
    );
    return [];
  }

  /** A field of another variant is an error, unless a source with higher precedence chose this variant. */
  #handleOtherVariant(note: string | undefined, { rank, isEmpty }: Entry, location: Location): boolean {
    if (note && rank <= this.#pick.rank && !isEmpty)
      this.#context.reporter.report(location, this.#setting.path, `: ${note}`);
    return note !== undefined;
  }
}

function missingKeyError({ path, type }: Setting): InputError {
  return new InputError(`${path}.${type.item.variants?.key} is required; it is ${type.item.expected}`);
}

/** Returns the input for merging a setting's object, or `undefined` if no source gives one or it is rejected. */
export function prepareSection(
  setting: Setting,
  items: ItemModel,
  context: Context,
): SectionInput | undefined {
  const { fallback } = setting;
  const hasFallback = fallback !== undefined && fallback !== null;
  if (!hasFallback && setting.used.every(({ address, isEmpty }) => address && isEmpty)) {
    setting.used = NONE;
    return undefined;
  }
  const read = createObjectEntryReader(setting);
  const picked = items.variants ? pickVariant(setting, items, read) : { model: items, rank: Infinity };
  const wholes = picked === 'rejected' ? [] : readWholeValues(setting, read);
  const place = wholes.at(-1)?.entry ?? setting.used.at(-1);
  const at = place ? { origin: place.origin, where: place.where, line: place.line } : THE_DEFAULT;
  if (picked === 'none' && setting.inputErrors.length === 0) reject(setting, at, missingKeyError(setting));
  if (typeof picked === 'string' || setting.inputErrors.length > 0) return undefined;

  const keepsDefault = hasFallback && setting.keepsDefault && isOfChosenClass(setting, items, picked);
  const data = keepsDefault ? defaultAsData(setting) : undefined;
  if (data) wholes.push(read(data));
  const parsed = wholes.at(-1)?.instance;
  const original = parsed ?? (keepsDefault && !isPlainObject(fallback) ? fallback : undefined);
  const model = original ? items.modelOf(original) : picked.model;
  const fields = new FieldEntries(setting, items, { model, rank: picked.rank }, context);
  let entries: Entry[] = [];
  for (const whole of wholes.reverse()) entries = entries.concat(fields.fromWholeValue(whole));
  for (const entry of setting.used.toReversed())
    if (entry.address) entries.push(...fields.fromAddress(entry));
  return {
    model,
    groups: prepareGroups(model, original, parsed !== undefined, setting.used.length > (parsed ? 1 : 0)),
    entries,
    at,
  };
}
