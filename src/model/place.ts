import type { Access } from '../decorators/declarations.js';
import { shared } from '../shared.js';

/** One property of one object. */
export interface Place {
  readonly holder: object;
  readonly key: string;
  readonly access?: Access | undefined;
}

interface Assignment {
  readonly initial: unknown;
  readonly assigned: unknown;
}

const assignments = shared('assignments', () => new WeakMap<object, Map<string, Assignment>>());

export function read({ holder, key, access }: Place): unknown {
  return access ? access.get(holder) : Reflect.get(holder, key);
}

/**
 * The value that the program itself put there. An earlier parse must not turn into the next one's default, nor show up
 * in help.
 */
export function initialOf(place: Place): unknown {
  const value = read(place);
  const last = assignments.get(place.holder)?.get(place.key);
  return last && Object.is(last.assigned, value) ? last.initial : value;
}

export function isWritable({ holder, key, access }: Place): boolean {
  if (access) return true;
  for (let level: object | null = holder; level; level = Reflect.getPrototypeOf(level)) {
    const property = Object.getOwnPropertyDescriptor(level, key);
    if (property) return property.writable ?? property.set !== undefined;
  }
  return Object.isExtensible(holder);
}

/** Writes a parsed value, and returns the function that takes it back. */
export function assign(place: Place, value: unknown): () => void {
  const { holder, key, access } = place;
  const before = read(place);
  if (Object.is(before, value)) return () => undefined;
  const existed = access !== undefined || key in holder;
  const initial = initialOf(place);
  const write = (next: unknown): void => {
    if (access) access.set(holder, next);
    else (holder as Record<string, unknown>)[key] = next;
    const history = assignments.get(holder) ?? new Map<string, Assignment>();
    assignments.set(holder, history.set(key, { initial, assigned: read(place) }));
  };
  write(value);
  return () => (existed ? write(before) : void Reflect.deleteProperty(holder, key));
}
