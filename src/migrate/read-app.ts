// Reads the argument of `fromYargs` into one table of options.
import { inspect } from 'node:util';
import type { Argv, Options, ParserConfigurationOptions } from 'yargs';
import { createYargs } from '../adapters/yargs/create-yargs.js';
import { aroundMethod } from '../adapters/yargs/internals/calls.js';
import { commandNames } from '../adapters/yargs/internals/commands.js';
import { createDefinitionReader } from '../adapters/yargs/internals/definitions.js';
import { listedKeys } from '../adapters/yargs/internals/usage.js';
import { joinedNames, namesByType, optionKeys } from '../adapters/yargs/internals/options.js';
import { parseDefaults, parserSettings } from '../adapters/yargs/internals/parser.js';
import { DefinitionError } from '../errors.js';
import { isPromise } from '../values/custom.js';
import { OPTION_KEYS } from './keys.js';

export type Settings = Partial<ParserConfigurationOptions>;

export interface DeclaredApp {
  readonly table: ReadonlyMap<string, Options>;
  readonly positionals: ReadonlySet<string>;
  readonly settings: Settings;
  /** The names of the commands that it adds. */
  readonly commands: readonly string[];
}

/**
 * An option's keys, including inherited ones, which yargs also reads. yargs treats a non-object as an option without
 * keys.
 */
function flattenOption(option: unknown): Options {
  const given = (typeof option === 'object' && option) || {};
  const keys = new Set(OPTION_KEYS.filter((key) => key in given));
  for (const key in given) keys.add(key);
  return Object.fromEntries([...keys].map((key) => [key, Reflect.get(given, key)]));
}

/**
 * Records what an app does not keep: the keys passed to `.option()`, the positional arguments, and computed defaults.
 */
function recordDeclarations(app: Argv): {
  given: Map<string, Options>;
  positionals: Set<string>;
  computed: Set<string>;
} {
  const noted = {
    given: new Map<string, Options>(),
    positionals: new Set<string>(),
    computed: new Set<string>(),
  };
  const listen = (
    method: 'option' | 'positional' | 'default',
    note: (name: string, value: unknown) => unknown,
  ): void =>
    aroundMethod(app, method, (call, [name, value]) => {
      // For an object of several, yargs calls the method again with each.
      if (typeof name === 'string') note(name, value);
      return call();
    });
  listen('option', (name, option) =>
    noted.given.set(name, { ...noted.given.get(name), ...flattenOption(option) }),
  );
  listen('positional', (name) => noted.positionals.add(name));
  listen('default', (name, value) => typeof value === 'function' && noted.computed.add(name));
  for (const method of ['parse', 'parseSync', 'parseAsync'] as const)
    aroundMethod(app, method, () => ({ _: [] }));
  return noted;
}

/** Declares the options on a yargs instance that cannot parse, and reads them back under one spelling of each key. */
export function readApp(declare: ((app: Argv) => unknown) | Readonly<Record<string, Options>>): DeclaredApp {
  const app = createYargs();
  const { given, positionals, computed } = recordDeclarations(app);
  const returned = typeof declare === 'function' ? declare(app) : app.options(declare);
  if (isPromise(returned) && inspect(returned, { depth: 0 }).includes('<pending>'))
    throw new DefinitionError('fromYargs: the function is still waiting for something; await that first');

  const joined = joinedNames(app, (name) => [name]);
  const namesOf = (name: string): string[] => [...new Set([name, ...(joined.get(name) ?? [])])];
  const isBuiltIn = (name: string): boolean =>
    !given.has(name) && namesOf(name).some((each) => each === 'help' || each === 'version');
  const settings = parserSettings(app);
  const wholeNames = { ...settings, 'dot-notation': false, 'strip-dashed': false };
  const everyName = Object.fromEntries([...optionKeys(app), ...joined.keys()].map((name) => [name, 1]));
  const kept = settings['strip-aliased'] ? parseDefaults(app, everyName, wholeNames) : {};
  const isInArgv = (name: string): boolean => Object.hasOwn(kept, name);
  // The main name is the one that `strip-aliased` keeps, or else the one that was given to `.option()`, or else the
  // longest.
  const mainName = (name: string): string =>
    (settings['strip-aliased'] ? namesOf(name).find(isInArgv) : undefined) ??
    namesOf(name).find((each) => given.has(each)) ??
    [...(joined.get(name) ?? [])].sort((a, b) => b.length - a.length)[0] ??
    name;
  const mentioned = [
    ...given.keys(),
    ...optionKeys(app),
    ...listedKeys(app),
    ...joined.keys(),
    ...Object.values(namesByType(app)).flat(),
  ];

  const definitionOf = createDefinitionReader(app);
  const table = new Map<string, Options>();
  for (const name of new Set(mentioned.filter((each) => !isBuiltIn(each)).map(mainName))) {
    const names = namesOf(name);
    // A rule that is a separate call stays on the app unchanged, so only a rule among the option's keys matters.
    const unread = names
      .flatMap((each) => Object.entries(given.get(each) ?? {}))
      .filter(([key]) => /^(conflicts|implies)$/.test(key) || !OPTION_KEYS.includes(key));
    const isComputed = names.some((each) => computed.has(each));
    table.set(name, {
      ...definitionOf(names),
      ...Object.fromEntries(unread),
      alias: names.slice(1),
      ...(isComputed && { default: String }),
    });
  }
  return { table, positionals, settings, commands: commandNames(app) };
}
