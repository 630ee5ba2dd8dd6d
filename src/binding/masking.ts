import { holdsSecrets, type Model } from '../model/model.js';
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
export function hideSecrets(places: readonly Place[]): void {
  for (const { holder, key } of places) {
    secretKeys.set(holder, (secretKeys.get(holder) ?? new Set<string>()).add(key));
    Reflect.defineProperty(holder, INSPECT, { value: maskedCopy, configurable: true });
  }
}

/** Does so before the object is filled, as an initial value may be a secret too. */
export function hideDeclaredSecrets({ fields }: Model): void {
  hideSecrets(fields.filter(({ secret }) => secret).map(({ place }) => place));
}

/** The variables that hold a setting's secret, or that it is made of. */
function secretVariables({ field, used, lost, secret }: Setting): string[] {
  if (!holdsSecrets(field)) return [];
  const given = secret
    ? [...used, ...lost].flatMap(({ variable, references = [] }) => [variable ?? [], references].flat())
    : [];
  return [...variablesOf(field), ...given];
}

/** Makes a secret of each setting into which one has been expanded, and of all in a secret's items. Parents come first. */
export function spreadSecrecy(settings: readonly Setting[]): void {
  const expands = settings.some(({ used }) => used.some(({ references }) => references?.length));
  const names = new Set(expands ? settings.flatMap(secretVariables) : []);
  for (const setting of settings) {
    setting.secret ||= setting.used.some(({ references }) => references?.some((name) => names.has(name)));
    for (const item of setting.secret ? setting.items : [])
      for (const inner of item.settings) inner.secret = true;
  }
}
