/** Returns state that the ESM and CommonJS builds share, because a program may load both. */
export function shared<T>(name: string, create: () => T): T {
  const key = Symbol.for(`flagfill.${name}`);
  if (!(key in globalThis)) Object.defineProperty(globalThis, key, { value: create() });
  return Reflect.get(globalThis, key) as T;
}

/** Makes `instanceof` accept the instances of this class from any copy of the library. */
export function shareIdentity(owner: { prototype: object }, name: string): void {
  const mark = Symbol.for(`flagfill.is${name}`);
  // A bundler may change names, and console.log shows this one.
  Object.defineProperty(owner, 'name', { value: name });
  Object.defineProperty(owner.prototype, mark, { value: true });
  Object.defineProperty(owner, Symbol.hasInstance, {
    value(this: unknown, value: unknown): boolean {
      if (this !== owner) return Function.prototype[Symbol.hasInstance].call(this, value);
      return typeof value === 'object' && value !== null && mark in value;
    },
  });
}
