// What an app knows of its options.
import type { Argv, Options } from 'yargs';
import { internalsOf, type Registered } from './members.js';

export function registeredIn(app: Argv): Registered {
  return internalsOf(app).instance.getOptions();
}

/** Keeps options from the commands below. yargs documents the second argument, and its types lack it. */
export function keepLocal(app: Argv, keys: readonly string[]): void {
  (app.global as (keys: readonly string[], global: boolean) => Argv).call(app, keys, false);
}

export function refusesUnknownFlags(app: Argv): boolean {
  const { instance } = internalsOf(app);
  return instance.getStrict() || instance.getStrictOptions();
}

/** The names of the app's options. `coerce()` alone makes none, although yargs lists its key with them. */
export function optionNames(app: Argv): string[] {
  const { usage, commands } = internalsOf(app);
  const { key, boolean, count, number, string, array } = registeredIn(app);
  const middleware = commands.globalMiddleware.getMiddleware() as { option?: string }[];
  const coerced = new Set(middleware.map(({ option }) => option));
  const isDeclared = (name: string): boolean =>
    Object.hasOwn(usage.getDescriptions(), name) ||
    [boolean, count, number, string, array].some((list) => list.includes(name));
  return Object.keys(key).filter((name) => !coerced.has(name) || isDeclared(name));
}

/**
 * Has help and completion offer choices that yargs does not check. Its own check looks a value up with `indexOf`, and
 * would refuse `a,b` for a list and `A` for `a`, and echo a secret.
 */
export function offerChoices(app: Argv, key: string, choices: readonly string[]): void {
  registeredIn(app).choices[key] = Object.assign([...choices], { indexOf: () => 0 });
}

/** Calls `listener` with each option that the app declares with a default, which `default()` alone does not. */
export function onOptionWithDefault(app: Argv, listener: (name: string) => void): void {
  const option = app.option.bind(app) as (...args: unknown[]) => never;
  app.option = (...args: unknown[]) => {
    const [name, definition] = args as [unknown, Options?];
    if (typeof name === 'string' && definition?.default !== undefined) listener(name);
    return option(...args);
  };
}

/** Does some work while part of the app's options is replaced. */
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
