// Chooses the class of a variant, and handles the fields that were given for another class.
import { ignoreInvalid } from '../../errors.js';
import { variantNameOf } from '../../model/mapping/variants.js';
import type { Field, ItemModel, Model } from '../../model/model.js';
import { fieldsNamed } from '../../model/names/addresses.js';
import { foldToLetters } from '../../model/names/folding.js';
import { isPlainObject } from '../../plain-object.js';
import { intoField } from '../../sources/addresses.js';
import { expandedContent, type Address, type Entry } from '../../sources/entry.js';
import { ensureItemIndex } from '../../sources/keys/key-index.js';
import { partOf } from '../../sources/parts.js';
import { convertItem, singleIn } from '../../values/members.js';
import { isData, pairsOf } from '../../values/tree.js';
import { attempt, type Setting } from '../setting.js';
import type { ObjectEntry } from './forms.js';
import { splitByPrecedence } from './precedence.js';

/** The chosen class, and the rank of the source that chose it. */
export interface ChosenClass {
  readonly model: Model;
  readonly rank: number;
}

/** Reads a whole value and caches the result. */
export type ObjectEntryReader = (entry: Entry) => ObjectEntry;

/** Extracts the entry for the variant's key from an entry for the object. */
function findKeyEntry(
  entry: Entry,
  setting: Setting,
  items: ItemModel,
  read: ObjectEntryReader,
): Entry | undefined {
  const field = items.key as Field;
  if (entry.address) {
    const inner = entry.isEmpty ? undefined : intoField(entry, entry.address, items.fields);
    return inner?.field === field ? inner : undefined;
  }
  const { entry: whole, tree } = read(entry);
  const pair = pairsOf(tree)?.find(
    ({ key, value }) => value !== null && foldToLetters(key) === foldToLetters(field.path),
  );
  const instance = isData(tree) && !isPlainObject(tree.data) ? (tree.data as object) : undefined;
  const value = pair?.value ?? (instance && variantNameOf(items.modelOf(instance)));
  if (value === undefined) return undefined;
  return partOf(whole, {
    field,
    type: field.type,
    tree: value,
    key: `${setting.path}.${field.path}`,
    line: pair?.line,
  });
}

function readVariantName(key: Entry): string {
  return convertItem(singleIn(expandedContent(key), key.field.type), key.field.type) as string;
}

/**
 * Drops what lower sources gave for another class. If a file has `type: s3` and a `bucket`, and a flag says
 * `--store.type disk`, the bucket is dropped. Any source that the file had overridden is then used again.
 */
function dropOtherClasses(
  setting: Setting,
  name: string,
  rank: number,
  keyIn: (entry: Entry) => Entry | undefined,
): void {
  const dropped: Entry[] = [];
  const nextOther = (): Entry | undefined =>
    setting.used.find((entry) => {
      const key = entry.rank > rank ? keyIn(entry) : undefined;
      return key !== undefined && ignoreInvalid(() => readVariantName(key)) !== name;
    });
  for (let other = nextOther(); other; other = nextOther()) {
    const all = [...setting.used, ...setting.overridden].sort((a, b) => a.rank - b.rank);
    const otherRank = other.rank;
    dropped.push(...all.filter((entry) => entry.rank === otherRank));
    splitByPrecedence(
      setting,
      all.filter((entry) => entry.rank !== otherRank),
    );
  }
  if (dropped.length > 0) setting.overridden = [...dropped, ...setting.overridden];
}

/** The highest source that sets the key chooses the class. Otherwise the initial value chooses it. */
export function pickVariant(
  setting: Setting,
  items: ItemModel,
  read: ObjectEntryReader,
): ChosenClass | 'none' | 'rejected' {
  const keyIn = (entry: Entry): Entry | undefined =>
    ignoreInvalid(() => findKeyEntry(entry, setting, items, read));
  for (const entry of [...setting.used, ...setting.overridden]) {
    // If a conflict or a toggle has reset the field, its overridden entries do not choose a class.
    const key = setting.used.length > 0 ? keyIn(entry) : undefined;
    if (!key) continue;
    const name = attempt(setting, key, () => readVariantName(key));
    const model = name === undefined ? undefined : items.variants?.get(name);
    if (!model) return 'rejected';
    dropOtherClasses(setting, variantNameOf(model), entry.rank, keyIn);
    return { model, rank: entry.rank };
  }
  const initial = setting.fallback ? items.modelOf(setting.fallback) : items;
  const model = items.variants?.get(variantNameOf(initial));
  return model ? { model, rank: Infinity } : 'none';
}

/** If a key or address belongs to another class of the variant, returns a message that names that class. */
export function describeOtherVariant(
  items: ItemModel,
  picked: Model,
  name: readonly string[] | Address,
): string | undefined {
  const has = (model: Model): boolean =>
    'notation' in name
      ? fieldsNamed(name.text, model.fields, name.notation).length > 0
      : ensureItemIndex(model).find(name).length > 0 || ensureItemIndex(model).isSection(name);
  const described = (model: Model): string => `${variantNameOf(model)} (${model.target.constructor.name})`;
  const owners = [...(items.variants?.values() ?? [])].filter(has).map(described);
  return owners.length > 0
    ? `it is a setting of ${owners.join(' or ')}, not of ${described(picked)}`
    : undefined;
}
