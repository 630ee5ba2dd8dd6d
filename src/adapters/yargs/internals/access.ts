// Access to yargs' private members. The linter allows only this directory to import these functions.
import type { Argv } from 'yargs';
import { ensureAppState } from '../app-state.js';
import type { Internals, Registered } from './members.js';

export function internalsOf(app: Argv): Internals {
  return ensureAppState(app).internals;
}

export function registeredIn(app: Argv): Registered {
  return internalsOf(app).instance.getOptions();
}

/** Calls `work` while some of the app's options are temporarily replaced. */
export function withOptions<T>(app: Argv, options: Partial<Registered>, work: () => T): T {
  const registered = registeredIn(app);
  const before = { envPrefix: undefined, ...registered };
  try {
    Object.assign(registered, options);
    return work();
  } finally {
    Object.assign(registered, before);
  }
}
