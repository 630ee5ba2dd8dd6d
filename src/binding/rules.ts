import { UNSET, type Problem } from '../errors.js';
import { labelOf } from '../model/labels.js';
import { enclosing, siblingsNamed, type Field, type Group, type Model } from '../model/model.js';
import type { Setting } from './setting.js';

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
  { field, candidates, refusals }: Setting,
  active: ReadonlySet<Group>,
): Problem[] {
  const { path } = field;
  if (candidates.length === 0 && field.required && active.has(field.group)) {
    return [{ path, source: UNSET, message: `${labelOf(field)} is required` }];
  }
  return refusals.map(([{ origin, label }, reason]) => ({
    path,
    source: origin,
    message: `${label}: ${reason}`,
  }));
}

/** The broken `conflicts` and `requires`. Defaults do not count, and neither does a boolean's `false`. */
export function ruleProblems(model: Model, settings: readonly Setting[]): Problem[] {
  const winners = new Map(settings.map((s) => [s.field, s.value === false ? undefined : s.candidates[0]]));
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
