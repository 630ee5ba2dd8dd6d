import { UNSET, type Problem } from '../errors.js';
import {
  enclosing,
  optionalGroupOf,
  siblingsNamed,
  type Field,
  type Group,
  type Model,
} from '../model/model.js';
import type { Outcome } from './provenance.js';
import { settle, type Setting } from './setting.js';

/** The groups that are in force: an optional one only if some field below it was given. */
export function activeGroups(model: Model, settings: readonly Setting[]): Set<Group> {
  const given = settings.filter(({ candidates }) => candidates.length > 0);
  const touched = new Set(given.flatMap(({ field }) => enclosing(field.group)));
  return new Set(
    model.groups.filter((group) => enclosing(group).every((g) => !g.optional || touched.has(g))),
  );
}

/** What is wrong with a field on its own: it was refused, or it is required and missing. */
export function fieldProblems(
  { field, candidates, refusals, secret }: Setting,
  { active, labelOf }: Outcome,
): Problem[] {
  const { path } = field;
  if (candidates.length === 0 && field.required && active.has(field.group)) {
    return [{ path, source: UNSET, message: `${labelOf(field)} is required` }];
  }
  const isUsed = candidates.length > 0 || active.has(field.group);
  return (isUsed ? refusals : []).map(([{ origin, label, hint }, refusal]) => {
    const reason = secret ? refusal.withoutInput : refusal.message;
    return { path, source: origin, message: `${label}: ${reason}${hint ? `; ${hint}` : ''}` };
  });
}

/** Whether a setting counts for a rule. A default does not, and neither does a boolean's `false`. */
function isGiven({ candidates, value }: Setting): boolean {
  return candidates.length > 0 && value !== false;
}

/** Of two fields that conflict and come from different sources, the weaker one goes back to its default. */
export function withoutWeakerRivals(model: Model, settings: readonly Setting[]): readonly Setting[] {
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
    else if (!setting.candidates[0]?.isEmpty) kept.push(setting);
  }
  return settings.map((setting) =>
    losers.has(setting) ? { ...settle(setting.field, []), lost: setting.candidates } : setting,
  );
}

/** The broken `conflicts` and `requires`. */
export function ruleProblems({ model, settings, labelOf }: Outcome): Problem[] {
  const winners = new Map(settings.map((s) => [s.field, isGiven(s) ? s.candidates[0] : undefined]));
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
  return problems;
}
