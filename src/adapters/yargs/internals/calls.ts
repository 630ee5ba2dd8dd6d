// yargs has no getter for what its methods were given, so we listen to the calls.
import type { Argv } from 'yargs';

const RECORDED = [
  'scriptName',
  'showHidden',
  'usageConfiguration',
  'strict',
  'strictOptions',
  'strictCommands',
] as const;
type Recorded = (typeof RECORDED)[number];

const calls = new WeakMap<Argv, Map<Recorded, readonly unknown[]>>();

/** Passes each call of a documented method through `wrapper`. yargs' own calls of it go there too. */
export function aroundMethod(
  app: Argv,
  name:
    | 'getHelp'
    | 'showHelp'
    | 'example'
    | 'epilogue'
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

/** Makes `lastArgument` work for an app. */
export function recordCalls(app: Argv): void {
  const latest = new Map<Recorded, readonly unknown[]>();
  calls.set(app, latest);
  for (const name of RECORDED) {
    aroundMethod(app, name, (call, args) => {
      latest.set(name, args);
      return call();
    });
  }
}

/** The first argument in the last call of a method. */
export function lastArgument(app: Argv, name: Recorded): unknown {
  return calls.get(app)?.get(name)?.[0];
}
