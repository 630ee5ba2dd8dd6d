import type { Access } from '../../decorators/declarations.js';
import { ensureIn } from '../../maps.js';
import { shared } from '../../shared.js';

/** One property of one object. */
export interface Place {
  readonly holder: object;
  readonly key: string;
  readonly access?: Access | undefined;
  /** Identifies the outermost object that is being filled: its class, or the object itself if it is a plain one. */
  readonly filledAs?: unknown;
}

interface Assignment {
  readonly initial: unknown;
  readonly assigned: unknown;
  readonly filledAs: unknown;
}

const assignments = shared('assignments', () => new WeakMap<object, Map<string, Assignment>>());
const owners = shared('owners', () => new WeakMap<object, object>());

/** `#port` gives `port`. */
export function publicName(key: string): string {
  return key.startsWith('#') ? key.slice(1) : key;
}

export function read({ holder, key, access }: Place): unknown {
  return access ? access.get(holder) : Reflect.get(holder, key);
}

/**
 * The value that the program itself assigned, so that the result of one parse does not become the default of the next.
 * The exception is an object that was filled alone and is now another object's group: it keeps its values as defaults.
 */
export function initialOf(place: Place): unknown {
  const value = read(place);
  const last = assignments.get(place.holder)?.get(place.key);
  const isOurs = last && last.filledAs === place.filledAs && Object.is(last.assigned, value);
  return isOurs ? last.initial : value;
}

/** The top-level object of the last parse that filled an object, if any has. */
export function ownerOf(holder: object): object | undefined {
  return owners.get(holder);
}

export function setOwner(holder: object, owner: object): void {
  owners.set(holder, owner);
}

export function isWritable({ holder, key, access }: Place): boolean {
  if (access) return true;
  for (let level: object | null = holder; level; level = Reflect.getPrototypeOf(level)) {
    const property = Object.getOwnPropertyDescriptor(level, key);
    if (property) return property.writable ?? property.set !== undefined;
  }
  return Object.isExtensible(holder);
}

/** An assignment that can be undone. */
export interface Write {
  /** Records the property's current value as written by this parse. */
  confirm(): void;
  undo(): void;
}

export function put({ holder, key, access }: Place, value: unknown): void {
  if (access) access.set(holder, value);
  else (holder as Record<string, unknown>)[key] = value;
}

/** Writes a parsed value, and remembers the initial one. */
export function assign(place: Place, value: unknown): Write {
  const { holder, key, access, filledAs } = place;
  const before = read(place);
  const initial = initialOf(place);
  const existed = access !== undefined || key in holder;
  const history = ensureIn(assignments, holder, () => new Map());
  if (!Object.is(before, value)) put(place, value);
  return {
    confirm() {
      history.set(key, { initial, assigned: read(place), filledAs });
    },
    undo() {
      if (!existed) Reflect.deleteProperty(holder, key);
      else if (!Object.is(read(place), before)) put(place, before);
    },
  };
}
