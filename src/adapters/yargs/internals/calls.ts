// yargs has no getters for the arguments of some methods, so we record the calls.
import type { Argv } from 'yargs';
import { appendTo } from '../../../maps.js';
import { ensureAppState } from '../app-state.js';

const RECORDED = [
  'scriptName',
  'showHidden',
  'usageConfiguration',
  'strict',
  'strictOptions',
  'strictCommands',
  'example',
  'epilogue',
] as const;
type Recorded = (typeof RECORDED)[number];

/** Passes each call of a documented method through `wrapper`, including the calls that yargs makes itself. */
export function aroundMethod(
  app: Argv,
  name:
    | 'getHelp'
    | 'showHelp'
    | 'group'
    | 'config'
    | 'option'
    | 'positional'
    | 'default'
    | 'parse'
    | 'parseSync'
    | 'parseAsync'
    | Recorded,
  wrapper: (call: () => unknown, args: readonly unknown[]) => unknown,
): void {
  const method = (Reflect.get(app, name) as (...args: unknown[]) => unknown).bind(app);
  Reflect.set(app, name, (...args: unknown[]) => wrapper(() => method(...args), args));
}

/** Starts to record the calls of the methods above. */
export function recordCalls(app: Argv): void {
  const { calls } = ensureAppState(app);
  for (const name of RECORDED) {
    aroundMethod(app, name, (call, args) => {
      appendTo(calls, name, args);
      return call();
    });
  }
}

/** The arguments of each call of a method. */
export function recordedCalls(app: Argv, name: Recorded): readonly (readonly unknown[])[] {
  return ensureAppState(app).calls.get(name) ?? [];
}

export function forgetCalls(app: Argv, name: Recorded): void {
  ensureAppState(app).calls.delete(name);
}

/** The first argument of the last call of a method. */
export function lastArgument(app: Argv, name: Recorded): unknown {
  return recordedCalls(app, name).at(-1)?.[0];
}
