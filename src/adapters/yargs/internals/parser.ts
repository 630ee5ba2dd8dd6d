// Calls yargs' parser and reads its last result. `app.parsed` is documented, although as deprecated.
import type { Argv, ParserConfigurationOptions } from 'yargs';
import { internalsOf, registeredIn, withOptions } from './access.js';
import type { ParsedArgv, Registered } from './members.js';

export function parserSettings(app: Argv): Partial<ParserConfigurationOptions> {
  return internalsOf(app).methods.getParserConfiguration();
}

/** The parser's error in this parse, such as a flag without its value. */
export function parserError(app: Argv): Error | undefined {
  return (app.parsed && app.parsed.error) || undefined;
}

export function latestArgv(app: Argv): ParsedArgv | undefined {
  return app.parsed ? app.parsed.argv : undefined;
}

/** The other names that the parser has given an option in this parse. */
export function parsedAliasesOf(app: Argv, name: string): readonly string[] {
  return (app.parsed && app.parsed.aliases[name]) || [];
}

/** Makes a strict app accept a key in the `argv` of this parse. */
export function acceptKey(app: Argv, key: string): void {
  if (!app.parsed) return;
  app.parsed.aliases[key] ??= [];
  app.parsed.newAliases[key] = false;
}

/** The app's config loaders, each replaced by a function that returns its latest result. */
export function cachedLoaders(app: Argv): Registered['config'] {
  const loaders = Object.entries(registeredIn(app).config);
  return Object.fromEntries(
    loaders.map(([key, load]) => [key, load !== true && load.latest ? () => load.latest?.result : load]),
  );
}

/**
 * Parses the current arguments again, or other `tokens`, with some options and settings replaced. No command or
 * middleware runs.
 */
export function parseAgain(
  app: Argv,
  options: Partial<Registered> = {},
  settings = parserSettings(app),
  tokens: readonly string[] | null = null,
): ParsedArgv {
  const { methods } = internalsOf(app);
  const before = { settings: parserSettings(app), parsed: app.parsed };
  try {
    app.parserConfiguration(settings);
    return withOptions(app, { config: cachedLoaders(app), ...options }, () =>
      methods.runYargsParserAndExecuteCommands(tokens, true, true, 1),
    );
  } finally {
    app.parserConfiguration(before.settings).parsed = before.parsed;
  }
}

/**
 * Parses only these defaults, without arguments, config or environment variables. The result shows where yargs puts
 * each option.
 */
export function parseDefaults(
  app: Argv,
  defaults: Record<string, unknown>,
  settings = parserSettings(app),
): ParsedArgv {
  const options = { default: defaults, array: [], config: {}, configObjects: [], envPrefix: undefined };
  return parseAgain(app, options, settings, []);
}

/** The parser options of an app that has no options. */
export function noOptions(): Partial<Registered> {
  const lists = {
    boolean: [],
    count: [],
    number: [],
    string: [],
    array: [],
    normalize: [],
    configObjects: [],
  };
  return { ...lists, key: {}, alias: {}, narg: {}, default: {}, config: {}, envPrefix: undefined };
}

/**
 * Asks yargs which arguments from `start` on it takes as the values of a flag. `token` is the flag as it is passed to
 * yargs. `name` is its name, which the app does not have to know.
 */
export function valuesTakenBy(
  app: Argv,
  token: string,
  name: string,
  tokens: readonly string[],
  start: number,
): string[] {
  let end = start;
  while (end < tokens.length && !/^-[^\d.]/.test(tokens[end] ?? '')) end++;
  const following = tokens.slice(start, end);
  if (following.length === 0) return [];

  const { alias, array, boolean, count, narg } = registeredIn(app);
  const settings = {
    'greedy-arrays': parserSettings(app)['greedy-arrays'] ?? true,
    'dot-notation': false,
    'halt-at-non-option': true,
  };
  const parse = (switches: Partial<Registered>): ParsedArgv =>
    parseAgain(app, { ...noOptions(), ...switches, alias, array, narg, string: [name] }, settings, [
      token,
      ...following,
    ]);

  // The parser stops at the first plain argument that the flag does not take.
  const read = following.slice(0, following.length - (parse({ boolean, count })['--']?.length ?? 0));
  if (!read.some((each) => each.startsWith('-'))) return read;
  // yargs may have read an argument such as `-5s` as flags. Parsing the flag as a string shows whether it took that
  // argument.
  const values = new Set([parse({})[name]].flat());
  const left = read.findIndex((each) => each.startsWith('-') && !values.has(each));
  return left < 0 ? read : read.slice(0, left);
}
