// Where one field's source decides about another field.
import {
  enclosing,
  optionalGroupOf,
  siblingsNamed,
  type Field,
  type Group,
  type Model,
} from '../model/model.js';
import type { Setting } from './setting.js';

/** Takes a field back to its default. */
type Reset = (setting: Setting) => Setting;

/** Whether a setting counts for a rule. A default does not, and neither does a boolean's `false`. */
export function isGiven({ used, value }: Setting): boolean {
  return used.length > 0 && value !== false;
}

/** The strongest source that names a toggled group or a field of it decides. Within one source, the toggle does. */
export function withToggles(found: readonly Setting[], reset: Reset): readonly Setting[] {
  let settings = found;
  for (const [i, { field }] of found.entries()) {
    const toggle = settings[i];
    if (!field.isToggle || !toggle) continue;
    const isBelow = (setting: Setting): boolean =>
      setting.field.path.startsWith(`${field.path}.`) && setting.used.length > 0;
    const [strongest] = settings.filter(isBelow).sort((a, b) => a.rank - b.rank);
    if (strongest && strongest.rank < toggle.rank) {
      settings = settings.with(i, {
        ...reset(toggle),
        used: strongest.used.slice(0, 1),
        rank: strongest.rank,
        value: true,
      });
    } else if (toggle.value === false) {
      settings = settings.map((setting) => (isBelow(setting) ? reset(setting) : setting));
    }
  }
  return settings;
}

/** Of two fields that conflict and come from different sources, the weaker one goes back to its default. */
export function withoutWeakerRivals(
  model: Model,
  settings: readonly Setting[],
  reset: Reset,
): readonly Setting[] {
  if (model.fields.every(({ conflicts }) => conflicts.length === 0)) return settings;
  const names = (field: Field, other: Field): boolean =>
    field.conflicts.some((key) => siblingsNamed(model, field, key).includes(other));
  const kept: Setting[] = [];
  const losers = new Set<Setting>();
  for (const setting of settings.filter(isGiven).sort((a, b) => a.rank - b.rank)) {
    const { field, rank } = setting;
    const isBeaten = kept.some(
      (other) => other.rank < rank && (names(field, other.field) || names(other.field, field)),
    );
    // An empty variable must not undo another setting without a word, and a required field has no default.
    if (isBeaten && !(field.required && !optionalGroupOf(field))) losers.add(setting);
    else if (!setting.used[0]?.isEmpty) kept.push(setting);
  }
  return settings.map((setting) => (losers.has(setting) ? reset(setting) : setting));
}

/** The groups that are in force: an optional one only if its toggle is on or, without one, a field below it was given. */
export function activeGroups(model: Model, settings: readonly Setting[]): Set<Group> {
  if (model.groups.every(({ optional }) => !optional)) return new Set(model.groups);
  const touched = new Set(
    settings.filter(({ used }) => used.length > 0).flatMap(({ field }) => enclosing(field.group)),
  );
  const isOn = (group: Group): boolean =>
    group.toggle
      ? settings.some(
          ({ field, value }) => field.isToggle && value === true && field.path === group.keys.join('.'),
        )
      : !group.optional || touched.has(group);
  return new Set(model.groups.filter((group) => enclosing(group).every(isOn)));
}
