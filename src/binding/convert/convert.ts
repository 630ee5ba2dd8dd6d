// Step 3, convert: gives each setting its typed value. An item is a new object, so it is filled immediately.
import { checkRange } from '../../model/checks/constraints.js';
import { put, read } from '../../model/instances/place.js';
import { fromEntries, isStructured, type Keyed } from '../../values/collections.js';
import { attempt, forEachValue, isNull, type Section, type Setting } from '../setting.js';
import { convertValues } from './values.js';

function convertObject(setting: Setting, section: Section): object | undefined {
  convert(section);
  forEachValue(section, (place, value) => {
    if (!Object.is(read(place), value)) put(place, value);
  });
  const object = section.groups[0]?.holder;
  const [effective] = setting.used;
  // A class with `static parse` may be comparable, so `min` and `max` may apply.
  if (effective && setting.type.item.parser)
    attempt(setting, effective, () => checkRange(setting.field, object));
  return object;
}

function convertCollection(members: ReadonlyMap<string, Setting>, { type }: Setting): unknown {
  const values: Keyed<unknown>[] = [];
  for (const [key, member] of members) {
    member.value = convertSetting(member);
    if (member.inputErrors.length === 0) values.push([key, member.value]);
  }
  return fromEntries(values, type);
}

function convertSetting(setting: Setting): unknown {
  const { type, members, section, fallback, inputErrors } = setting;
  if (isNull(setting.used[0], setting)) return null;
  if (section) return convertObject(setting, section);
  if (!isStructured(type)) return convertValues(setting);
  if (members) return convertCollection(members, setting);
  return inputErrors.length > 0 ? undefined : fallback;
}

export function convert({ settings }: Section): void {
  for (const setting of settings) setting.value = convertSetting(setting);
}
