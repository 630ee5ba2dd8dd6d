import { variablesOf } from '../model/name-checks.js';
import type { Place } from '../model/place.js';
import { shared } from '../shared.js';
import { MASK } from '../text/mask.js';
import type { Setting } from './setting.js';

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

export function isHidden({ holder, key }: Place): boolean {
  return secretKeys.get(holder)?.has(key) === true;
}

/** Keeps secrets out of `console.log`, through a property that nothing enumerates. */
export function hideSecrets(fields: Iterable<{ readonly place: Place; readonly secret: boolean }>): void {
  for (const { secret, place } of fields) {
    const { holder, key } = place;
    if (!secret) continue;
    secretKeys.set(holder, (secretKeys.get(holder) ?? new Set<string>()).add(key));
    Reflect.defineProperty(holder, INSPECT, { value: maskedCopy, configurable: true });
  }
}

/** Makes a secret of each setting into which a secret's variable, or one that a secret is made of, has been expanded. */
export function spreadSecrecy(settings: readonly Setting[]): void {
  const names = new Set<string>();
  for (const { field, candidates, lost } of settings.filter(({ secret }) => secret)) {
    for (const name of [
      ...variablesOf(field),
      ...[...candidates, ...lost].flatMap(({ variables }) => variables ?? []),
    ])
      names.add(name);
  }
  for (const setting of names.size > 0 ? settings : []) {
    const used = setting.field.append ? setting.candidates : setting.candidates.slice(0, 1);
    setting.secret ||= used.some(({ variables }) => variables?.some((name) => names.has(name)));
  }
}
