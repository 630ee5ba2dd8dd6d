import type { Field } from '../../../model/model.js';
import type { KeyPath } from './argv-paths.js';

/** Something with a value in `argv`, and the paths that it has there. */
export interface Watched {
  readonly field: Field;
  readonly places: readonly KeyPath[];
}

/** A path may lead through the instance of a group. */
function holderAt(argv: object, place: KeyPath): object {
  return place.slice(0, -1).reduce<object>((holder, key) => Object(Reflect.get(holder, key)) as object, argv);
}

function isSame(first: unknown, second: unknown): boolean {
  if (!Array.isArray(first) || !Array.isArray(second)) return Object.is(first, second);
  return first.length === second.length && first.every((item, i) => Object.is(item, second[i]));
}

/**
 * Records values in `argv`. The returned function gives the new value of each one that has changed since, under any of
 * its names. Removing an alias is not a change.
 */
export function watchArgv<T extends Watched>(argv: object, watched: readonly T[]): () => Map<T, unknown> {
  const valueAt = (place: KeyPath): unknown => Reflect.get(holderAt(argv, place), place.at(-1) ?? '');
  const copy = (value: unknown): unknown => (Array.isArray(value) ? [...(value as unknown[])] : value);
  const before = watched.map(({ places }) => places.map((place) => copy(valueAt(place))));
  return () => {
    const changes = new Map<T, unknown>();
    for (const [i, each] of watched.entries()) {
      const changed = each.places.filter((place, j) => !isSame(valueAt(place), before[i]?.[j]));
      const place =
        changed.find((path) => Object.hasOwn(holderAt(argv, path), path.at(-1) ?? '')) ??
        changed.find(
          (path) => changed.length === each.places.length || path.at(-1) === each.field.keys.at(-1),
        );
      if (place) changes.set(each, valueAt(place));
    }
    return changes;
  };
}
