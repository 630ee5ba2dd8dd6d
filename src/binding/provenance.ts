import { DEFAULT, DefinitionError, UNSET, type Origin } from '../errors.js';
import { mapObject } from '../model/mapper.js';
import { enclosing, type Field, type Group, type Model } from '../model/model.js';
import { read } from '../model/place.js';
import { shared } from '../shared.js';
import { MASK } from '../text/mask.js';
import { formatValue, shownItem, toPlain } from '../values/collections.js';
import { isHidden } from './masking.js';
import type { Setting } from './setting.js';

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

/** The outcome of a parse for one object. */
export interface Outcome {
  readonly model: Model;
  readonly commandPath: readonly string[];
  readonly settings: readonly Setting[];
  readonly active: ReadonlySet<Group>;
  /** How a message names a field that nobody gave. */
  readonly labelOf: (field: Field) => string;
}

const outcomes = shared('outcomes', () => new WeakMap<object, Outcome>());

export function remember(outcome: Outcome): void {
  outcomes.set(outcome.model.target, outcome);
}

export function explanationsOf({ settings, active }: Outcome): Explanation[] {
  return settings.map(({ field, candidates, lost, value, secret, refusals }) => {
    const { path, group } = field;
    const [winner, ...losers] = candidates.map(({ origin }) => origin);
    const overrides = [...(field.append ? [] : losers), ...lost.map(({ origin }) => origin)];
    const absent =
      !active.has(group) && enclosing(group).some((g) => g.optional && g.attachment && !active.has(g));
    if (!winner && (absent || value === undefined || value === null)) {
      return { path, value: '', source: UNSET, overrides };
    }
    const text = secret ? MASK : formatValue(value, field.type, field.split);
    return { path, value: refusals.length > 0 ? '[invalid]' : text, source: winner ?? DEFAULT, overrides };
  });
}

/** For each field of a filled object: its value as parsed, where that came from, and what it overrode. */
export function explain(config: object): Explanation[] {
  const outcome = outcomes.get(config);
  if (outcome) return explanationsOf(outcome);
  throw new DefinitionError('explain takes an object that flagfill has filled; call it after parsing');
}

function plainValue({ place, secret, type }: Field): unknown {
  const value = read(place);
  if (value === undefined || value === null) return value;
  if (secret || isHidden(place)) return MASK;
  return toPlain(value, type.shape, (item) =>
    ['number', 'boolean'].includes(typeof item) ? item : shownItem(item, type.item),
  );
}

/** A plain copy of an object's settings with its secrets masked. It holds only what JSON can, so any logger takes it. */
export function redact(config: object): Record<string, unknown> {
  const model = outcomes.get(config)?.model ?? mapObject(config, {});
  const copies = new Map<Group | undefined, Record<string, unknown>>();
  const put = (group: Group | undefined, keys: readonly string[], value: unknown): void => {
    const copy = copies.get(group);
    const property = { value, enumerable: true, writable: true, configurable: true };
    if (copy) Object.defineProperty(copy, keys.at(-1) ?? '', property);
  };
  const copyOf = (group: Group): void => {
    if (copies.has(group) || (group.attachment && read(group.attachment.place) !== group.holder)) return;
    copies.set(group, {});
    put(group.parent, group.keys, copies.get(group));
  };
  for (const field of model.fields) {
    enclosing(field.group).reverse().forEach(copyOf);
    put(field.group, field.keys, plainValue(field));
  }
  return copies.get(model.groups[0]) ?? {};
}
