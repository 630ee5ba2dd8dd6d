import type { Problem } from '../errors.js';
import { assign, initialOf, read, type Write } from '../model/place.js';
import { fieldProblems, ruleProblems } from './rules.js';
import type { Outcome } from './setting.js';
import { validateField, validateGroups, type Censor } from './validation.js';

/** Writes the values that were not refused. */
function write({ model, settings, active }: Outcome, writes: Write[]): void {
  for (const { field, used, value, refusals } of settings) {
    const isMissing = field.required && used.length === 0;
    if (refusals.length === 0) writes.push(assign(field.place, isMissing ? initialOf(field.place) : value));
  }
  for (const group of model.groups) {
    const { place, holder, initial } = group;
    // An inactive group inside an inactive one is attached or not by its own `optional`.
    const isPresent = active.has(group) || !group.optional || (initial === holder && !group.toggle);
    if (place) writes.push(assign(place, isPresent ? holder : initial === holder ? undefined : initial));
  }
}

/**
 * Writes an object's values and returns what is wrong with them, its items first. `validate()` runs on the object itself,
 * since a copy would lack its #private members and bound methods; `writes` gets what takes each write back.
 */
export function apply(outcome: Outcome, censor: Censor, writes: Write[]): Problem[] {
  const { settings, active } = outcome;
  const own = settings.map((setting) => {
    // An item is new, so nothing written to it needs taking back.
    const found = setting.items.flatMap((item) => apply(item, censor, []));
    const items = active.has(setting.field.group) ? found : [];
    return [
      ...fieldProblems(setting, outcome),
      ...(items.length > 0 ? items : validateField(setting, censor)),
    ];
  });
  write(outcome, writes);
  const broken = settings.filter((_, i) => own[i]?.length).map(({ field }) => field.group);
  const problems = [...own.flat(), ...ruleProblems(outcome), ...validateGroups(outcome, broken, censor)];
  // What `validate()` has filled in, where no source gave anything, counts as the default.
  for (const setting of settings)
    if (setting.used.length === 0 && !setting.field.required) setting.value = read(setting.field.place);
  return problems;
}
