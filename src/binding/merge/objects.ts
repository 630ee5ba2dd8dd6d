// Prepares an object inside a field or collection: chooses its class, creates its instance and collects the entries for
// its fields.
import { DEFAULT, InputError } from '../../errors.js';
import { ensureIn } from '../../maps.js';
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

/** Turns the entries for an object into entries for its fields, lowest precedence first. */
function entriesOfFields(
  { path, used }: Setting,
  items: ItemModel,
  { model, rank }: ChosenClass,
  wholes: readonly ObjectEntry[],
  { reporter, secrets }: Context,
): Entry[] {
  /** A field of another variant is an error, unless a source with higher precedence chose this variant. */
  const reportOtherVariant = (
    note: string | undefined,
    entry: Entry,
    location: Location = entry,
  ): boolean => {
    if (note && entry.rank <= rank && !entry.isEmpty) reporter.report(location, path, `: ${note}`);
    return note !== undefined;
  };
  const entries: Entry[] = [];
  for (const { entry, tree, instance } of wholes.toReversed()) {
    const own = readKeys(tree, entry, {
      index: ensureItemIndex(model),
      reporter,
      path,
      isSecret: (key) => secrets.isIn(entry, key),
      takesUnknown: (keys, location) =>
        reportOtherVariant(describeOtherVariant(items, model, keys), entry, location),
    });
    // `static parse` may have put any part of its text into any field, so a secret in the text masks them all.
    for (const each of own) entries.push(instance ? { ...each, references: entry.references } : each);
  }
  for (const entry of used.toReversed()) {
    if (!entry.address) continue;
    const inner = intoField(entry, entry.address, model.fields);
    if (inner) entries.push(inner);
    else
      reportOtherVariant(describeOtherVariant(items, model, entry.address) ?? 'it is not a setting', entry);
  }
  return entries;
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
  const known = new Map<Entry, ObjectEntry>();
  const read: ObjectEntryReader = (entry) => ensureIn(known, entry, () => readObjectEntry(entry, setting));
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
  const entries = entriesOfFields(setting, items, { model, rank: picked.rank }, wholes, context);
  return {
    model,
    groups: prepareGroups(model, original, parsed !== undefined, setting.used.length > (parsed ? 1 : 0)),
    entries,
    at,
  };
}
