// Adds listeners to the process, its streams and abort signals. All calls of `run` share one real listener for each
// event, because Node warns when an event has more than ten.
import { ensureIn } from '../maps.js';
import { shared } from '../shared.js';

type Target = NodeJS.EventEmitter | AbortSignal;
type Listener = (value: never) => void;

interface Group {
  readonly listeners: Set<Listener>;
  readonly callAll: (value: unknown) => void;
}

const groups = shared('listeners', () => new WeakMap<Target, Map<string, Group>>());

function createGroup(target: Target, event: string): Group {
  const listeners = new Set<Listener>();
  const callAll = (value: unknown): void => [...listeners].forEach((listener) => listener(value as never));
  // Ours comes first, so that it still sees a listener that the program added with `once`.
  if ('prependListener' in target) target.prependListener(event, callAll);
  else target.addEventListener(event, callAll);
  return { listeners, callAll };
}

/** Adds a listener, and returns the function that removes it. */
export function listen(target: Target, event: string, listener: Listener): () => void {
  const events = ensureIn(groups, target, () => new Map());
  const group = ensureIn(events, event, () => createGroup(target, event));
  group.listeners.add(listener);
  return () => {
    if (!group.listeners.delete(listener) || group.listeners.size > 0) return;
    events.delete(event);
    if ('prependListener' in target) target.off(event, group.callAll);
    else target.removeEventListener(event, group.callAll);
  };
}

/** Whether the program or another library also listens for an event. */
export function hasOtherListeners(target: NodeJS.EventEmitter, event: string): boolean {
  const ours = groups.get(target)?.get(event)?.callAll;
  return target.listeners(event).some((listener) => listener !== ours);
}
