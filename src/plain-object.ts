/** An object literal or `Object.create(null)`, from any realm. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** Sets an own property, even one called `__proto__`. */
export function setOwn(object: object, key: string, value: unknown): void {
  Object.defineProperty(object, key, { value, enumerable: true, writable: true, configurable: true });
}

/** Copies the arrays and plain objects in some data, and passes every other value in it through `convert`. */
export function mapData(data: unknown, convert: (value: unknown) => unknown = (value) => value): unknown {
  if (Array.isArray(data)) return data.map((item) => mapData(item, convert));
  if (!isPlainObject(data)) return convert(data);
  return Object.fromEntries(Object.entries(data).map(([key, value]) => [key, mapData(value, convert)]));
}
