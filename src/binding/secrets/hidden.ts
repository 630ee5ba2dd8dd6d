// A field that is not declared secret holds a plain value, even if that came from `secretsDir` or was made from a
// secret. This file records those fields for `redact`, and masks them in `console.log`.
import { read, type Place } from '../../model/instances/place.js';
import { setOwn } from '../../plain-object.js';
import { shared } from '../../shared.js';
import { MASK } from '../../text/mask.js';

const INSPECT = Symbol.for('nodejs.util.inspect.custom');

const hidden = shared('hidden', () => ({
  keysByHolder: new WeakMap<object, Set<string>>(),
  // A copy of the holder has no link to it, so its hidden properties are recognised by their values.
  primitivesByKey: new Map<string, Set<unknown>>(),
  objects: new WeakSet<object>(),
}));

/** What `console.log` prints in place of the object: a copy of the same class, with its hidden fields masked. */
function createMaskedCopy(this: object): object {
  const copy = Object.create(Reflect.getPrototypeOf(this)) as object;
  for (const [key, value] of Object.entries(this)) {
    const isMasked = isHidden({ holder: this, key }) && value !== undefined && value !== null;
    setOwn(copy, key, isMasked ? MASK : value);
  }
  return copy;
}

export function isHidden({ holder, key }: Place): boolean {
  return hidden.keysByHolder.get(holder)?.has(key) === true;
}

/** Whether a hidden field of this name has held this value. */
export function isHiddenValue(key: string, value: unknown): boolean {
  return hidden.objects.has(value as object) || hidden.primitivesByKey.get(key)?.has(value) === true;
}

export function hide(place: Place): void {
  const { holder, key } = place;
  const { keysByHolder, primitivesByKey, objects } = hidden;
  keysByHolder.set(holder, (keysByHolder.get(holder) ?? new Set<string>()).add(key));
  Reflect.defineProperty(holder, INSPECT, { value: createMaskedCopy, configurable: true });
  const value = read(place);
  if (value === undefined || value === null) return;
  if (typeof value === 'object') objects.add(value);
  else primitivesByKey.set(key, (primitivesByKey.get(key) ?? new Set()).add(value));
}
