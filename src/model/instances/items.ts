// Creates the objects of items. An item's class is mapped once, and each item gets its own instance.
import type { Class } from '../../decorators/options.js';
import { unwrapSecret } from '../../values/secret.js';
import type { Field, Group, Model } from '../model.js';
import { read, type Place } from './place.js';

/** A group of the model, with the object that holds its fields in one instance. */
export interface PlacedGroup {
  readonly group: Group;
  readonly holder: object;
  /** The field's initial value. If it is not the holder, the holder was constructed for this group. */
  readonly initial: unknown;
  /** If this item is a copy of one that the program declared, the same group of that original. */
  readonly original?: object | undefined;
}

export function placeIn(holder: object, { key, access }: Place): Place {
  return { holder, key, access };
}

/** The groups of the object that the model was made from. */
export function ownGroups({ groups }: Model): PlacedGroup[] {
  return groups.map((group) => ({ group, holder: group.holder, initial: group.initial }));
}

/**
 * Whether its class has `#private` members, which cannot be copied. JavaScript hides them from all reflection, so the
 * class's source text is the only place where they show. A false match merely keeps an unchanged item uncopied.
 */
export function hasPrivateMembers(object: object): boolean {
  for (let level = Reflect.getPrototypeOf(object); level; level = Reflect.getPrototypeOf(level)) {
    if (/\.#[\w$]/.test(String(level.constructor))) return true;
  }
  return false;
}

/** A new instance of an object's class. If the constructor needs arguments, it is not called. */
function createSameClass(object: object): object {
  try {
    return new (object.constructor as Class)();
  } catch {
    return Object.create(Reflect.getPrototypeOf(object)) as object;
  }
}

/**
 * Copies the original's properties that are not settings to a new object. An arrow method such as `validate = () =>
 * ...` is skipped, because it would keep the original as `this`. Each instance has its own copy of such a function, so
 * we recognise it by comparing source text.
 */
function copyOtherProperties(holder: object, original: object, model: Model, group: Group): void {
  const members = [
    ...model.fields.filter((each) => each.group === group),
    ...model.groups.filter((each) => each.parent === group),
  ];
  const settings = new Set(members.map(({ place }) => place?.key));
  for (const [key, value] of Object.entries(original)) {
    const isMethod = typeof value === 'function' && String(value) === String(Reflect.get(holder, key));
    if (!settings.has(key) && !isMethod) Reflect.set(holder, key, value);
  }
}

/**
 * Chooses the object for a group of a new item. An object that all instances share is copied, so that items cannot
 * change each other.
 */
function chooseHolder({ holder }: Group, found: unknown, original: object | undefined): object {
  if (original && original.constructor !== found?.constructor && original instanceof holder.constructor) {
    return createSameClass(original);
  }
  if (found === holder) return Object.assign(Object.create(Reflect.getPrototypeOf(holder)) as object, holder);
  return found ?? createSameClass(holder);
}

/** Creates a new instance with all its groups. If `original` is given, the instance starts as a copy of it. */
export function createGroups(model: Model, original?: object): PlacedGroup[] {
  const placed: PlacedGroup[] = [];
  for (const group of model.groups) {
    const parent = group.parent && placed[group.parent.index];
    const valueIn = (holder: object | undefined): unknown =>
      holder && group.place && read(placeIn(holder, group.place));
    const found = valueIn(parent?.holder);
    const own = (parent ? valueIn(parent.original) : original) ?? undefined;
    const holder = chooseHolder(group, found, own);
    if (own) copyOtherProperties(holder, own, model, group);
    placed.push({ group, holder, initial: own || found ? holder : found, original: own });
  }
  return placed;
}

/** The groups of an existing object that is filled directly instead of being copied. */
export function groupsOf(model: Model, object: object): PlacedGroup[] {
  const placed: PlacedGroup[] = [];
  for (const group of model.groups) {
    const parent = group.parent && placed[group.parent.index];
    const found = parent && group.place ? read(placeIn(parent.holder, group.place)) : object;
    const holder = parent ? chooseHolder(group, found, undefined) : object;
    placed.push({ group, holder, initial: found ? holder : found, original: found ? holder : undefined });
  }
  return placed;
}

/** The default of an item's field, and whether the program set it for this particular item. */
export function defaultIn(
  groups: readonly PlacedGroup[],
  field: Field,
): { readonly fallback: unknown; readonly isDeclared: boolean } {
  if (field.isToggle) {
    const toggled = groups.find(({ group }) => group.keys.join('.') === field.path);
    return { fallback: toggled?.initial === toggled?.holder, isDeclared: false };
  }
  const { holder, original } = groups[field.group.index] ?? {};
  if (!field.isStored || !holder) return { fallback: field.fallback, isDeclared: false };
  const declared = original && unwrapSecret(read(placeIn(original, field.place)));
  // The option `default` overrides the initial value from the class.
  const own = unwrapSecret(read(original === holder ? field.place : placeIn(holder, field.place)));
  if (declared !== undefined && !(field.hasDefault && declared === own))
    return { fallback: declared, isDeclared: true };
  return { fallback: field.hasDefault || field.required ? field.fallback : own, isDeclared: false };
}
