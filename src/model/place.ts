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

/** `#port` gives `port`. */
export function publicName(key: string): string {
  return key.startsWith('#') ? key.slice(1) : key;
}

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

/** A write that can be taken back. */
export interface Write {
  /** Counts what the place holds by now as written by this parse too. */
  confirm(): void;
  undo(): void;
}

/** Writes a parsed value. */
export function assign(place: Place, value: unknown): Write {
  const { holder, key, access } = place;
  const [before, initial] = [read(place), initialOf(place)];
  const existed = access !== undefined || key in holder;
  const confirm = (): void => {
    const history = assignments.get(holder) ?? new Map<string, Assignment>();
    assignments.set(holder, history.set(key, { initial, assigned: read(place) }));
  };
  const write = (next: unknown): void => {
    if (Object.is(read(place), next)) return;
    if (access) access.set(holder, next);
    else (holder as Record<string, unknown>)[key] = next;
    confirm();
  };
  write(value);
  return { confirm, undo: () => (existed ? write(before) : void Reflect.deleteProperty(holder, key)) };
}
