import { stepsIn, type Notation, type Step } from '../model/addresses.js';
import type { Field } from '../model/model.js';
import { quote } from '../text/echo.js';
import { isKeyed, type FieldType } from '../values/collections.js';
import type { Candidate, Layer, Location, Reporter } from './source.js';

/** What one source says of single items of one collection. */
export interface Addresses {
  /** One of its flags or variables, to stand for all. */
  readonly first: Location;
  /** Sorts them by index or key. `keys` are those that weaker sources have given. */
  byItem(type: FieldType, keys: Iterable<string>, path: string): Map<string, ItemAddresses>;
}

/** What one source says of one item. */
export interface ItemAddresses {
  readonly first: Location;
  /** For the item as a whole. */
  readonly candidates: readonly Candidate[];
  /** For its members, if it is a collection. */
  readonly addresses?: Addresses | undefined;
  /** For its fields, if it is an object. */
  readonly layer?: Layer | undefined;
}

/** How the values of flags, or of variables, are read. */
export interface Reading<T> extends Notation {
  /** Equal for a key that exists and the ways to write it. */
  fold(key: string): string;
  newKey(written: string): string;
  candidateOf(field: Field, value: T): Candidate | undefined;
  /** The ordinary layer, for values under the names that an item's fields have on their own. */
  layerOf(values: ReadonlyMap<string, T>, fields: readonly Field[], reporter: Reporter): Layer;
}

/** Puts an item's path before that of each problem. */
function within(path: string, { report, warn }: Reporter): Reporter {
  return {
    report: (problem) => report({ ...problem, path: `${path}.${problem.path}` }),
    warn: (warning) => warn({ ...warning, path: `${path}.${warning.path}` }),
  };
}

/** `values` are by address, and each must have a step. */
export function addressesOf<T extends Pick<Location, 'origin' | 'label' | 'renamedTo'>>(
  values: ReadonlyMap<string, T>,
  field: Field,
  reading: Reading<T>,
  reporter: Reporter,
): Addresses | undefined {
  const refuse = ({ origin, label }: Location, text: string): void =>
    reporter.report({ path: field.path, source: origin, message: `${label} ${text}` });

  /** A key that exists, else the shortest. */
  const choose = (
    steps: readonly Step[],
    existing: ReadonlyMap<string, string[]>,
    value: T,
  ): Step | undefined => {
    const known = steps.flatMap((step) =>
      (existing.get(reading.fold(step.key)) ?? []).map((key) => ({ ...step, key })),
    );
    if (known.length < 2) return known[0] ?? (steps[0] && { ...steps[0], key: reading.newKey(steps[0].key) });
    return void refuse(
      value,
      `may mean the key ${known.map(({ key }) => quote(key)).join(' or ')}; rename one`,
    );
  };

  const byItem: Addresses['byItem'] = (type, keys, path) => {
    const existing = new Map<string, string[]>();
    for (const key of isKeyed(type) ? keys : [])
      existing.set(reading.fold(key), [...(existing.get(reading.fold(key)) ?? []), key]);
    const items = new Map<string, { first: T; parts: Map<string, T> }>();
    for (const [address, value] of values) {
      const step = choose(stepsIn(address, field, type, reading), existing, value);
      if (!step) continue;
      const item = items.get(step.key) ?? { first: value, parts: new Map<string, T>() };
      const twin = item.parts.get(step.rest);
      if (twin) refuse(twin, `and ${value.label} are both set; keep one`);
      items.set(step.key, { ...item, parts: item.parts.set(step.rest, value) });
    }
    return new Map(
      [...items].map(([key, { first, parts }]): [string, ItemAddresses] => {
        const whole = parts.get('');
        parts.delete('');
        const candidates = [whole && reading.candidateOf(field, whole)].filter((each) => each !== undefined);
        if (type.inner)
          return [key, { first, candidates, addresses: addressesOf(parts, field, reading, reporter) }];
        const layer =
          field.items && reading.layerOf(parts, field.items.fields, within(`${path}.${key}`, reporter));
        return [key, { first, candidates, layer }];
      }),
    );
  };
  const [first] = values.values();
  return first && { first: { origin: first.origin, label: first.label, renamedTo: first.renamedTo }, byItem };
}
