import { DEFAULT, DefinitionError, UNSET, type Origin } from '../errors.js';
import { mapObject } from '../model/mapper.js';
import { enclosing } from '../model/model.js';
import { formatValue, plainCopy } from '../model/plain.js';
import { shared } from '../shared.js';
import { MASK } from '../text/mask.js';
import { isHidden } from './masking.js';
import type { Outcome } from './setting.js';

/** Why a field has its value. */
export interface Explanation {
  /** The field, such as `remote.auth.userName`. */
  readonly path: string;
  /** As a user would type it; masked for a secret, and empty if unset. */
  readonly value: string;
  readonly source: Origin;
  /** The sources that also gave it and lost, the strongest first. */
  readonly overrides: readonly Origin[];
}

const outcomes = shared('outcomes', () => new WeakMap<object, Outcome>());

export function remember(outcome: Outcome): void {
  outcomes.set(outcome.model.target, outcome);
}

/** A collection of objects has a row for each field of each item. `outer` lost to the collection as a whole. */
export function explanationsOf({ settings, active }: Outcome, outer: readonly Origin[] = []): Explanation[] {
  return settings.flatMap(({ field, used: [winner], lost, value, secret, refusals, items }) => {
    const { path, group } = field;
    const overrides = [...lost.map(({ origin }) => origin), ...(winner ? outer : [])].filter(
      (origin) => origin.kind !== 'default',
    );
    const isAbsent = enclosing(group).some(
      (g) => g.optional && (g.toggle || g.initial !== g.holder) && !active.has(g),
    );
    if (!winner && (isAbsent || value === undefined || value === null))
      return { path, value: '', source: UNSET, overrides };
    const rows = items.flatMap((item) => explanationsOf(item, overrides));
    if (refusals.length > 0)
      return [{ path, value: '[invalid]', source: winner?.origin ?? DEFAULT, overrides }, ...rows];
    if (rows.length > 0) return rows;
    return {
      path,
      value: secret ? MASK : formatValue(value, field),
      source: winner?.origin ?? DEFAULT,
      overrides,
    };
  });
}

/** For each field of a filled object: its value as parsed, where that came from, and what it overrode. */
export function explain(config: object): Explanation[] {
  const outcome = outcomes.get(config);
  if (outcome) return explanationsOf(outcome);
  throw new DefinitionError('explain takes an object that flagfill has filled; call it after parsing');
}

/** A plain copy of an object's settings with its secrets masked. It holds only what JSON can, so any logger takes it. */
export function redact(config: object): Record<string, unknown> {
  return plainCopy(outcomes.get(config)?.model ?? mapObject(config, {}), config, isHidden);
}
