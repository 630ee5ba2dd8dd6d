import { UNSET, type Problem } from '../errors.js';
import { siblingsNamed, type Field } from '../model/model.js';
import { isGiven } from './precedence.js';
import type { Outcome, Setting } from './setting.js';

/** A problem that no single value is the cause of. For an item, it names where the item was given. */
export function problemOf({ at }: Outcome, path: string, message: string): Problem {
  return { path, source: at?.origin ?? UNSET, message: at ? `${at.label}: ${message}` : message };
}

/** The fields that could stand in for one with `requiredUnless`, if none does and it is missing. */
function missingAlternatives(setting: Setting, { model, settings }: Outcome): Field[] {
  const { field, used } = setting;
  // With `conflicts` it means exactly one, and `false` is then not the one.
  if (field.requiredUnless.length === 0 || (field.conflicts.length > 0 ? isGiven(setting) : used.length > 0))
    return [];
  const others = field.requiredUnless.flatMap((key) => siblingsNamed(model, field, key));
  return settings.some((other) => others.includes(other.field) && isGiven(other) && !other.used[0]?.isEmpty)
    ? []
    : others;
}

/** What is wrong with a field on its own: it was refused, or it is required and missing. */
export function fieldProblems(setting: Setting, outcome: Outcome): Problem[] {
  const { field, used, refusals, secret } = setting;
  const { path, required, group } = field;
  if (used.length === 0 && !outcome.active.has(group)) return [];
  if (used.length === 0 && required)
    return [problemOf(outcome, path, `${outcome.labelOf(field)} is required`)];
  const others = missingAlternatives(setting, outcome);
  if (others.length > 0) {
    // Of fields that stand in for each other, the first speaks for all.
    const earlier = outcome.settings.slice(0, outcome.settings.indexOf(setting));
    if (
      earlier.some(
        (other) => others.includes(other.field) && missingAlternatives(other, outcome).includes(field),
      )
    )
      return [];
    return [
      problemOf(
        outcome,
        path,
        `${outcome.labelOf(field)} is required unless ${others.map(outcome.labelOf).join(' or ')} is given`,
      ),
    ];
  }
  return refusals.map(([{ origin, label, hint, path: own = path }, refusal]) => {
    const reason = secret ? refusal.withoutInput : refusal.message;
    return { path: own, source: origin, message: `${label}: ${reason}${hint ? `; ${hint}` : ''}` };
  });
}

/** The broken `conflicts` and `requires`. */
export function ruleProblems({ model, settings, labelOf }: Outcome): Problem[] {
  if (model.fields.every(({ conflicts, requires }) => conflicts.length + requires.length === 0)) return [];
  const winners = new Map(settings.map((s) => [s.field, isGiven(s) ? s.used[0] : undefined]));
  const problems: Problem[] = [];
  const reported: [Field, Field][] = [];
  for (const [field, winner] of winners) {
    if (!winner) continue;
    const report = (text: string): number =>
      problems.push({ path: field.path, source: winner.origin, message: `${winner.label} ${text}` });
    for (const rival of field.conflicts.flatMap((key) => siblingsNamed(model, field, key))) {
      const other = winners.get(rival);
      if (!other || reported.some(([a, b]) => a === rival && b === field)) continue;
      reported.push([field, rival]);
      report(`conflicts with ${other.label}; give only one`);
    }
    for (const key of field.requires) {
      const needed = siblingsNamed(model, field, key);
      if (!needed.some((sibling) => winners.get(sibling)))
        report(`requires ${needed.map(labelOf).join(' or ')}`);
    }
  }
  // A toggle that one of its fields has turned on says the same as that field.
  return problems.filter(({ message }, i) => problems.findIndex((other) => other.message === message) === i);
}
