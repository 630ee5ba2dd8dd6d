// Converts values for display, to JSON values without secrets.
import { isPlainObject, setOwn } from '../../plain-object.js';
import { MASK, maskPasswords } from '../../text/mask.js';
import { entriesOf, isKeyed, isStructured, joinerOf, toPlain, type Keyed } from '../../values/collections.js';
import type { Scalar } from '../../values/scalar.js';
import { Secret } from '../../values/secret.js';
import { quoteItem } from '../../values/splitting.js';
import { read, type Place } from '../instances/place.js';
import { enclosing, holdsSecrets, type Field, type Group, type Model } from '../model.js';

/** Whether a property contains a secret although its field is not marked as one. */
type IsHidden = (place: Place) => boolean;

export function plainItem(item: unknown, type: Scalar): unknown {
  if (type.kind === 'json') return JSON.parse(type.format(item));
  if (typeof item === 'number' || typeof item === 'boolean') return item;
  return maskPasswords(typeof item === 'string' ? item : type.format(item));
}

function plainValue(value: unknown, { type, items }: Field, isHidden: IsHidden): unknown {
  return toPlain(value, type, (item) =>
    items ? plainCopy(items.modelOf(item as object), item as object, isHidden) : plainItem(item, type.item),
  );
}

/** Copies the settings of an object as plain JSON values, with secrets masked. */
export function plainCopy(model: Model, object: object, isHidden: IsHidden): Record<string, unknown> {
  const top: Record<string, unknown> = {};
  const copies = new Map<Group | undefined, { holder: object; copy: object }>([
    [model.groups[0], { holder: object, copy: top }],
  ]);
  const placeIn = (holder: object, place: Place): Place =>
    isPlainObject(holder) ? { holder, key: place.key } : { ...place, holder };
  const put = (copy: object, keys: readonly string[], value: unknown): void =>
    setOwn(copy, keys.at(-1) ?? '', value);

  const enter = (group: Group): void => {
    const parent = copies.get(group.parent);
    const holder =
      parent && group.place && !copies.has(group) ? read(placeIn(parent.holder, group.place)) : undefined;
    if (!parent || !holder) return;
    const copy = {};
    copies.set(group, { holder, copy });
    put(parent.copy, group.keys, copy);
  };
  for (const field of model.fields) {
    enclosing(field.group).reverse().forEach(enter);
    const found = copies.get(field.group);
    if (!found || field.isToggle) continue;
    if (!field.isStored) {
      put(found.copy, field.keys, field.fallback);
      continue;
    }
    const place = placeIn(found.holder, field.place);
    const value = read(place);
    const isSecret =
      value !== undefined && value !== null && (field.secret || value instanceof Secret || isHidden(place));
    put(found.copy, field.keys, isSecret ? MASK : plainValue(value, field, isHidden));
  }
  return top;
}

/** Whether objects with `static parse` can be printed as strings without revealing a secret. */
function printsShortForm(field: Field, entries: readonly Keyed<unknown>[]): boolean {
  const prints = (item: unknown): boolean =>
    !isPlainObject(item) && item?.toString !== Object.prototype.toString;
  const { item, inner } = field.type;
  return (
    item.parser !== undefined && !inner && !holdsSecrets(field) && entries.every(([, each]) => prints(each))
  );
}

/** A field's value as a user would type it, with URL passwords masked. It is empty if there is no value. */
export function formatValue(value: unknown, field: Field): string {
  const { type, split } = field;
  const entries = entriesOf(value, type.shape);
  const isJson = isStructured(type) || (type.shape !== 'scalar' && type.item.kind === 'json');
  if (isJson && entries.length > 0 && !printsShortForm(field, entries)) {
    const plain = field.items
      ? plainValue(value, field, () => false)
      : toPlain(value, type, (item) => toConfigValue(item, type.item));
    return JSON.stringify(plain);
  }
  return entries
    .map(
      ([key, item]) =>
        (isKeyed(type) ? `${maskPasswords(key)}=` : '') +
        (item === null ? 'null' : maskPasswords(type.item.format(item))),
    )
    .map((text) => (type.shape === 'scalar' || field.variadic ? text : quoteItem(text, split)))
    .join(joinerOf(split));
}

/**
 * An item as it is written in a config file: a JSON number or boolean if the type has that form, and otherwise a
 * string.
 */
export function toConfigValue(item: unknown, type: Scalar): unknown {
  if (type.kind === 'json') return JSON.parse(type.format(item));
  const text = maskPasswords(type.format(item));
  const isNative = typeof item === 'boolean' || (typeof item === 'number' && Number.isFinite(item));
  return isNative && type.schema.type !== 'string' && text === String(item) ? item : text;
}
