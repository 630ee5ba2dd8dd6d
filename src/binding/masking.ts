import type { Model } from '../model/model.js';
import { shared } from '../shared.js';
import { MASK } from '../text/mask.js';

const INSPECT = Symbol.for('nodejs.util.inspect.custom');
const secretKeys = shared('secretKeys', () => new WeakMap<object, Set<string>>());

/** What `console.log` prints in place of the object: a copy of the same class, with its secrets masked. */
function maskedCopy(this: object): object {
  const copy = Object.create(Reflect.getPrototypeOf(this)) as object;
  for (const [key, value] of Object.entries(this)) {
    const isSecret = secretKeys.get(this)?.has(key) && value !== undefined && value !== null;
    Object.defineProperty(copy, key, { value: isSecret ? MASK : (value as unknown), enumerable: true });
  }
  return copy;
}

/** Keeps a model's secrets out of `console.log`, through a property that nothing enumerates. */
export function hideSecrets(model: Model): void {
  for (const { secret, place } of model.fields) {
    if (!secret) continue;
    secretKeys.set(place.holder, (secretKeys.get(place.holder) ?? new Set<string>()).add(place.key));
    Reflect.defineProperty(place.holder, INSPECT, { value: maskedCopy, configurable: true });
  }
}
