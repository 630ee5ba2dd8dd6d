// Reads the options that were declared on an app.
import type { Argv, Options } from 'yargs';
import type { DeclaredOption } from '../../../arguments/yargs-view.js';
import { internalsOf, registeredIn } from './access.js';
import { aroundMethod } from './calls.js';

export function hasOption(app: Argv, key: string): boolean {
  return Object.hasOwn(registeredIn(app).key, key);
}

/** The names of the options of each type. A name appears once for each time that it was given that type. */
export function namesByType(
  app: Argv,
): Record<'boolean' | 'count' | 'number' | 'string' | 'array', readonly string[]> {
  const { boolean, count, number, string, array } = registeredIn(app);
  return { boolean, count, number, string, array };
}

/** Every key that the app has declared, even if only with `.coerce()`. */
export function optionKeys(app: Argv): string[] {
  return Object.keys(registeredIn(app).key);
}

/** One list for each option that has aliases: its name, followed by the aliases. */
export function aliasLists(app: Argv): string[][] {
  return Object.entries(registeredIn(app).alias).map((entry) => entry.flat());
}

export function aliasesIn(app: Argv, key: string): readonly string[] {
  return registeredIn(app).alias[key] ?? [];
}

/** How many arguments `.nargs()` or `.requiresArg()` demands for an option. */
export function nargsOf(app: Argv, key: string): number {
  const { narg } = registeredIn(app);
  const count = Object.hasOwn(narg, key) ? (narg[key] ?? 0) : 0;
  return Number.isNaN(count) ? 1 : count;
}

/** Whether the app has called `.demandCommand()`. */
export function demandsArguments(app: Argv): boolean {
  return registeredIn(app).demandedCommands._ !== undefined;
}

/** Every declared option with its type. */
export function declaredOptions(app: Argv): DeclaredOption[] {
  const registered = registeredIn(app);
  const types = new Map<string, DeclaredOption['type']>();
  // An option may be in several lists. The later type overrides the earlier one.
  for (const type of ['string', 'number', 'count', 'boolean'] as const)
    for (const name of registered[type]) types.set(name, type);
  const arrays = new Set(registered.array);
  const locals = new Set(registered.local);
  return optionKeys(app).map((name) => ({
    name,
    type: types.get(name),
    isArray: arrays.has(name),
    isLocal: locals.has(name),
  }));
}

/** Hides options from subcommands. yargs documents the second argument, but its types lack it. */
export function keepLocal(app: Argv, keys: readonly string[]): void {
  (app.global as (keys: readonly string[], global: boolean) => Argv).call(app, keys, false);
}

export function isStrict(app: Argv): boolean {
  const { instance } = internalsOf(app);
  return instance.getStrict() || instance.getStrictOptions();
}

/** The names of the app's options. A key that only has a `coerce` is not an option, although yargs lists it as one. */
export function optionNames(app: Argv): string[] {
  const { usage, commands } = internalsOf(app);
  const { key, boolean, count, number, string, array } = registeredIn(app);
  const middleware = commands.globalMiddleware.getMiddleware();
  const coerced = new Set(middleware.map(({ option }) => option));
  const isDeclared = (name: string): boolean =>
    Object.hasOwn(usage.getDescriptions(), name) ||
    [boolean, count, number, string, array].some((list) => list.includes(name));
  return Object.keys(key).filter((name) => !coerced.has(name) || isDeclared(name));
}

/**
 * Shows choices in help and completion without letting yargs check them. yargs looks a value up with `indexOf`, so it
 * would reject `a,b` for a list and `A` for `a`, and would print a secret.
 */
export function offerChoices(app: Argv, key: string, choices: readonly string[]): void {
  registeredIn(app).choices[key] = Object.assign([...choices], { indexOf: () => 0 });
}

/** Calls `listener` for each call of `.option()` that has a default. A call of `.default()` does not count. */
export function onOptionWithDefault(app: Argv, listener: (name: string) => void): void {
  aroundMethod(app, 'option', (call, [name, definition]) => {
    if (typeof name === 'string' && (definition as Options | undefined)?.default !== undefined)
      listener(name);
    return call();
  });
}

/** For each name, the set of all names that aliases connect it to, directly or indirectly. */
export function joinedNames(app: Argv, spell: (name: string) => string[]): Map<string, Set<string>> {
  const joined = new Map<string, Set<string>>();
  for (const names of aliasLists(app)) {
    const group = new Set(names.flatMap(spell).flatMap((name) => [...(joined.get(name) ?? [name])]));
    for (const name of group) joined.set(name, group);
  }
  return joined;
}

/** Declares keys without a type. yargs' completion offers the keys in the order in which they were declared. */
export function declareKeys(app: Argv, keys: readonly string[]): void {
  for (const key of keys) registeredIn(app).key[key] = true;
}
