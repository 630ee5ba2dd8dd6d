// Code compiled with emitDecoratorMetadata reports each field's type by calling Reflect.metadata. reflect-metadata is
// loaded at the first such call, so other programs do not pay for it.
import { modules } from '../node.js';
import { shared } from '../shared.js';

/** `Reflect` once reflect-metadata has been loaded. */
interface WithMetadata {
  metadata?(name: unknown, value: unknown): (target: object, key: string) => void;
  getOwnMetadata?(name: string, target: object, key: string): unknown;
}

const reflect = Reflect as WithMetadata;
/** The field types of each prototype. They are recorded here only if reflect-metadata cannot be loaded. */
const designTypes = shared('designTypes', () => new WeakMap<object, Map<string, unknown>>());
let hasTriedToLoad = false;

function loadReflectMetadata(): void {
  if (hasTriedToLoad) return;
  hasTriedToLoad = true;
  try {
    modules().createRequire(import.meta.url)('reflect-metadata/lite');
  } catch {
    // A bundle or an edge runtime has no node_modules.
  }
}

function metadata(name: unknown, value: unknown): (target: object, key: string) => void {
  loadReflectMetadata();
  if (reflect.metadata && reflect.metadata !== metadata) return reflect.metadata(name, value);
  return (target, key) => {
    if (name === 'design:type')
      designTypes.set(target, (designTypes.get(target) ?? new Map<string, unknown>()).set(key, value));
  };
}

// Unlike an assignment, this does not throw under `node --frozen-intrinsics`.
if (!reflect.metadata) Reflect.set(Reflect, 'metadata', metadata);

/** The class that the compiler has named as a field's type, if any. */
export function designTypeOf(prototype: object, key: string): unknown {
  return reflect.getOwnMetadata?.('design:type', prototype, key) ?? designTypes.get(prototype)?.get(key);
}
