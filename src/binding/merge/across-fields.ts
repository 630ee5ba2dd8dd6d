// The rules by which one field affects another during the merge: toggles, conflicts and optional groups.
import { ignoreInvalid } from '../../errors.js';
import {
  enclosing,
  hasOffForm,
  optionalGroupOf,
  siblingsNamed,
  type Field,
  type Group,
  type Model,
} from '../../model/model.js';
import { NONE } from '../../model/none.js';
import { expandedContent, type Entry } from '../../sources/entry.js';
import { convertItem, singleIn } from '../../values/members.js';
import { givingEntryOf, isRequired, type Setting } from '../setting.js';

function rankOf(setting: Setting): number {
  return (givingEntryOf(setting) ?? setting.used[0])?.rank ?? Infinity;
}

/** The value of a boolean setting. A string that is not a boolean is rejected later. */
function booleanValueOf({ field, type, used: [effective], fallback }: Setting): unknown {
  if (!hasOffForm(field)) return undefined;
  return effective
    ? ignoreInvalid(() => convertItem(singleIn(expandedContent(effective), type), type))
    : fallback;
}

/** Resets a field to its default. */
function reset(setting: Setting, cause: Entry | undefined): void {
  setting.resetBy = cause;
  setting.overridden = [...setting.used, ...setting.overridden];
  setting.used = NONE;
  setting.keepsDefault = true;
}

/**
 * The source with the highest precedence that sets the toggle or a field of its group decides. Within one source, the
 * toggle decides.
 */
export function applyToggle(toggle: Setting, settings: readonly Setting[]): void {
  const { field } = toggle;
  const below = settings.filter((each) => each.field.path.startsWith(`${field.path}.`));
  const [highest] = below.flatMap((each) => givingEntryOf(each) ?? []).sort((a, b) => a.rank - b.rank);
  if (highest && highest.rank < rankOf(toggle)) {
    reset(toggle, highest);
    const { origin, where, line, key, rank, order } = highest;
    toggle.used = [{ origin, where, line, key, rank, order, field, content: { texts: ['true'] } }];
  } else if (booleanValueOf(toggle) === false) {
    for (const setting of below) reset(setting, toggle.used[0]);
  }
}

/** If two conflicting fields come from different sources, the one with lower precedence is reset to its default. */
export function applyConflicts(model: Model, settings: readonly Setting[]): void {
  const names = (field: Field, other: Field): boolean =>
    field.conflicts.some((key) => siblingsNamed(model, field, key).includes(other));
  const effectiveOnes: Setting[] = [];
  for (const setting of settings
    .filter(({ used }) => used.length > 0)
    .sort((a, b) => rankOf(a) - rankOf(b))) {
    const { field } = setting;
    const isFalse = booleanValueOf(setting) === false;
    // `false` conflicts with nothing. But it would keep an overridden optional group turned on, so there it is reset.
    const isOverriddenBy = (effective: Setting): boolean =>
      isFalse
        ? field.group !== effective.field.group && names(effective.field, field)
        : names(field, effective.field) || names(effective.field, field);
    const cause = effectiveOnes.find(
      (effective) => rankOf(effective) < rankOf(setting) && isOverriddenBy(effective),
    );
    const hasDefault = !isRequired(setting) || optionalGroupOf(field) !== undefined;
    if (cause && hasDefault && !(isFalse && !optionalGroupOf(field))) reset(setting, givingEntryOf(cause));
    else if (!isFalse && givingEntryOf(setting)) effectiveOnes.push(setting);
  }
}

/** An optional group is on if its toggle is on. Without a toggle, it is on if any of its fields was given. */
export function findGroupsThatAreOff(model: Model, settings: readonly Setting[]): ReadonlySet<Group> {
  const given = new Set(settings.filter(givingEntryOf).flatMap(({ field }) => enclosing(field.group)));
  const isOn = (group: Group): boolean => {
    if (!group.toggle) return !group.optional || given.has(group);
    const toggle = settings.find(({ field }) => field.isToggle && field.path === group.keys.join('.'));
    return toggle !== undefined && booleanValueOf(toggle) === true;
  };
  return new Set(model.groups.filter((group) => !enclosing(group).every(isOn)));
}
