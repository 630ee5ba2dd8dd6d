import type { Class } from '../decorators/options.js';
import type { Field, Group, Model } from './model.js';
import { read, type Place } from './place.js';

/** Gives a new object what an initial one has besides settings. */
function adopt(holder: object, original: object, settings: ReadonlySet<string | undefined>): void {
  if (original instanceof holder.constructor)
    Reflect.setPrototypeOf(holder, Reflect.getPrototypeOf(original));
  for (const [key, value] of Object.entries(original))
    if (!settings.has(key)) Reflect.set(holder, key, value);
}

/** The object of a group in a new item. One that all instances share is copied, so that items cannot change each other. */
function holderFor({ holder }: Group, found: unknown): object {
  if (found === holder) return Object.assign(Object.create(Reflect.getPrototypeOf(holder)) as object, holder);
  return found ?? new (holder.constructor as Class)();
}

/**
 * The model of one item: that of its class, placed on a new instance under `keys`. With `initial`, one of the items
 * that the program declared, the new one starts as its copy.
 */
export function placeItem(template: Model, keys: readonly string[], initial?: object): Model {
  const groups = new Map<Group | undefined, Group>();
  const originals = new Map<Group | undefined, object | undefined>();
  const originalAt = (place: Place, group: Group | undefined): unknown => {
    const holder = originals.get(group);
    return holder && read({ ...place, holder });
  };

  for (const group of template.groups) {
    const parent = groups.get(group.parent);
    const place = parent && group.place && { ...group.place, holder: parent.holder };
    const found = place && read(place);
    const holder = holderFor(group, found);
    const original = (place ? originalAt(place, group.parent) : initial) ?? undefined;
    if (original) {
      const members = [
        ...template.fields.filter((field) => field.group === group),
        ...template.groups.filter((inner) => inner.parent === group),
      ];
      adopt(holder, original, new Set(members.map((member) => member.place?.key)));
    }
    originals.set(group, original);
    const start = original || found ? holder : found;
    groups.set(group, { ...group, holder, parent, place, initial: start, keys: [...keys, ...group.keys] });
  }

  const fields = template.fields.map((field): Field => {
    const group = groups.get(field.group) ?? field.group;
    const names = {
      keys: [...keys, ...field.keys],
      path: [...keys, field.path].join('.'),
      variables: [],
      group,
    };
    if (field.isToggle) {
      const toggled = [...groups.values()].find((each) => each.keys.join('.') === names.path);
      return {
        ...field,
        ...names,
        place: { ...field.place, holder: {} },
        fallback: toggled?.initial === toggled?.holder,
      };
    }
    const place = { ...field.place, holder: group.holder };
    const [own, original] = [read(place), originalAt(place, field.group)];
    const keepsOriginal = original !== undefined && !(field.hasDefault && original === own);
    const fallback = keepsOriginal ? original : field.hasDefault || field.required ? field.fallback : own;
    return {
      ...field,
      ...names,
      place,
      fallback,
      ...(keepsOriginal && { required: false, requiredUnless: [] }),
    };
  });
  return { target: groups.get(template.groups[0])?.holder ?? {}, groups: [...groups.values()], fields };
}
