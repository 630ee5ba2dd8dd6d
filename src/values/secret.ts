import { shared, shareIdentity } from '../shared.js';
import { MASK } from '../text/mask.js';

const reveals = shared('reveals', () => ({ count: 0 }));

/** The `reveal` function of each primitive value that is in use. */
const revealers = (): {
  known: Map<unknown, WeakRef<() => unknown>>;
  cleanup: FinalizationRegistry<unknown>;
} =>
  shared('revealers', () => {
    const known = new Map<unknown, WeakRef<() => unknown>>();
    return {
      known,
      cleanup: new FinalizationRegistry((value) => known.get(value)?.deref() ?? known.delete(value)),
    };
  });

/** Equal primitives get the same function, so that a deep comparison of two configs, as in a test, is right. */
function ensureRevealer(value: unknown): () => unknown {
  const getValue = (): unknown => {
    reveals.count++;
    return value;
  };
  if (typeof value === 'object') return getValue;
  const { known, cleanup } = revealers();
  const existing = known.get(value)?.deref();
  if (existing) return existing;
  known.set(value, new WeakRef(getValue));
  cleanup.register(getValue, value);
  return getValue;
}

/**
 * The value of a field with `secret: true`. It prints as `[redacted]`, also in a copy of the object that holds it, and
 * converting it to a string throws.
 *
 * @example fetch(url, { headers: { authorization: `Bearer ${config.token.reveal()}` } })
 */
export class Secret<T = string> {
  /** Returns the value. */
  readonly reveal: () => T;

  constructor(value: T) {
    // Reflection cannot look into a closure. As an own property, the function also survives the deep copies that
    // libraries make, and makes structuredClone throw instead of returning an empty object.
    this.reveal = ensureRevealer(value) as () => T;
    Object.freeze(this);
  }

  /** Returns `[redacted]`. */
  toJSON(): string {
    return MASK;
  }

  /** Throws, so that the mask is never sent or stored in place of the value. */
  toString(): never {
    throw new TypeError('a Secret cannot be converted to a string; call reveal() to get its value');
  }
}

shareIdentity(Secret, 'Secret');
Object.defineProperty(Secret.prototype, Symbol.for('nodejs.util.inspect.custom'), { value: () => MASK });

/** Wraps a value, unless it is missing or already wrapped. */
export function wrapSecret(value: unknown): unknown {
  return value === undefined || value === null || value instanceof Secret ? value : new Secret(value);
}

/** The value of a `Secret`. Anything else is returned unchanged. */
export function unwrapSecret(value: unknown): unknown {
  return value instanceof Secret ? value.reveal() : value;
}

/** How often any `Secret` has been revealed. A change shows that some code has read one. */
export function revealCount(): number {
  return reveals.count;
}
