// Masks secrets in `console.log`, through a non-enumerable property.
import type { Place } from '../model/instances/place.js';
import type { Model } from '../model/model.js';
import { shared } from '../shared.js';
import { MASK } from '../text/mask.js';

const INSPECT = Symbol.for('nodejs.util.inspect.custom');
const secretKeys = shared('secretKeys', () => new WeakMap<object, Set<string>>());

/** What `console.log` prints in place of the object: a copy of the same class, with its secrets masked. */
function createMaskedCopy(this: object): object {
  const copy = Object.create(Reflect.getPrototypeOf(this)) as object;
  for (const [key, value] of Object.entries(this)) {
    const isSecret = secretKeys.get(this)?.has(key) && value !== undefined && value !== null;
    Object.defineProperty(copy, key, { value: isSecret ? MASK : (value as unknown), enumerable: true });
  }
  return copy;
}

export function isHidden({ holder, key }: Place): boolean {
  return secretKeys.get(holder)?.has(key) === true;
}

export function hide({ holder, key }: Place): void {
  secretKeys.set(holder, (secretKeys.get(holder) ?? new Set<string>()).add(key));
  Reflect.defineProperty(holder, INSPECT, { value: createMaskedCopy, configurable: true });
}

/** Hides the secret fields before the object is filled, because an initial value may be a secret too. */
export function hideDeclaredSecrets({ fields }: Model): void {
  for (const { secret, place } of fields) if (secret) hide(place);
}
