// An app's own .env() and .config() put values into argv that look like flags. They are traced back here, so that each
// is named for what it is and keeps the text that yargs would have made `false` or `1`.
import type { Argv } from 'yargs';
import type { Field } from '../../../model/model.js';
import { camelCase } from '../../../model/naming.js';
import type { Candidate } from '../../../sources/source.js';
import { candidateOf, variableOf } from '../../../sources/variables.js';
import { printable } from '../../../text/echo.js';
import { isPlainObject } from '../../../values/resolve.js';
import {
  acceptKey,
  nestsAtDots,
  noOptions,
  parseAgain,
  registeredIn,
  type ParsedArgv,
} from '../internals.js';
import { spellingsIn } from '../options/clashes.js';
import { switchTypeOf } from '../options/definitions.js';
import { positionalOption, type FieldOption } from '../options/field-options.js';
import { isAbsent, namesOf, valueIn } from './argv.js';
import { rawOfData } from './raw-values.js';

const APP_CONFIG = "the app's config";

/** The app's variables, by the key that yargs makes of each. */
function variablesOf(app: Argv): Map<string, string> {
  const { envPrefix } = registeredIn(app);
  const names =
    envPrefix === undefined ? [] : Object.keys(process.env).filter((name) => name.startsWith(envPrefix));
  const keyOf = (name: string): string => name.slice(envPrefix?.length).split('__').map(camelCase).join('.');
  return new Map(names.reverse().map((name) => [keyOf(name), name]));
}

/** The app's config files, objects and defaults, the strongest first. yargs' parser loads a file, and is told to change nothing. */
function configsOf(app: Argv, argv: ParsedArgv): { name: string; content: unknown }[] {
  const { config, configObjects, default: defaults } = registeredIn(app);
  const settings = {
    'camel-case-expansion': false,
    'dot-notation': false,
    'parse-numbers': false,
    'unknown-options-as-args': true,
  };
  const files = Object.entries(config).flatMap(([key, parser]) => {
    const name = valueIn(argv, namesOf(app, key), nestsAtDots(app));
    if (typeof name !== 'string') return [];
    const options = { ...noOptions(), config: { '\0': parser }, default: { '\0': name } };
    return [{ name, content: parseAgain(app, options, settings) }];
  });
  return [...files, ...[...configObjects, defaults].map((content) => ({ name: APP_CONFIG, content }))];
}

/** Whether yargs makes `parsed` of `written`. If not, the app's middleware has changed it. */
function explains(field: Field, written: unknown, parsed: unknown): boolean {
  const kind = switchTypeOf(field);
  if (field.greedy && Array.isArray(parsed) && parsed.length === 1 && parsed[0] === written) return true;
  if (typeof written === 'string' && kind && parsed === (kind === 'count' ? 1 : written === 'true'))
    return true;
  if (typeof written === 'string') return parsed === written || parsed === Number(written);
  // yargs adds a camelCase twin for each dashed key of an object, which is one reason to use the written one.
  return written === parsed || (isPlainObject(written) && isPlainObject(parsed));
}

/** What the app's variables and config give the options that were not typed. Whatever else is in `argv` counts as config. */
export function readEnvAndConfig(
  app: Argv,
  argv: ParsedArgv,
  options: readonly FieldOption[],
  addressed: ReadonlySet<FieldOption | undefined>,
  positionals: readonly Field[],
): Record<'variables' | 'config', Map<Field, Candidate[]>> {
  const found = { variables: new Map<Field, Candidate[]>(), config: new Map<Field, Candidate[]>() };
  const [dots, variables, configs] = [nestsAtDots(app), variablesOf(app), configsOf(app, argv)];
  const flagNames = positionals.length > 0 ? spellingsIn(app) : new Set();
  const unclaimed = positionals.filter(({ name }) => !flagNames.has(name)).map(positionalOption);
  for (const option of [...options, ...unclaimed]) {
    const { field } = option;
    // The flags that address items have taken the place of anything else in `argv`.
    const isCovered = addressed.has(option);
    const parsed = isCovered ? undefined : valueIn(argv, option.spellings, dots);
    if ((!isCovered && (parsed === undefined || parsed === null)) || option.role === 'inverse') continue;
    const names = namesOf(app, option.name);
    const original = (written: unknown): unknown =>
      isCovered || explains(field, written, parsed) ? written : parsed;
    const [variable] = names.flatMap((name) => variables.get(name) ?? []);
    const file = configs.find(({ content }) => valueIn(content, names, dots) !== undefined);
    if (field.role === 'positional') {
      if (variable === undefined && !file) continue;
      for (const name of names) acceptKey(app, name);
    }
    if (variable !== undefined) {
      // yargs does not know that a positional's two spellings are one, so it keeps the config's value too.
      const value =
        field.role === 'positional' && file ? process.env[variable] : original(process.env[variable]);
      const read = (): ReturnType<Candidate['read']> => rawOfData(option, value);
      const text = variableOf(variable, value);
      const candidate = candidateOf(field, typeof value === 'object' ? { ...text, value: read } : text);
      if (candidate && !found.variables.has(field)) found.variables.set(field, [candidate]);
    } else if ((file || !isAbsent(option, parsed)) && !found.config.has(field)) {
      const name = file?.name ?? APP_CONFIG;
      const read = (): ReturnType<Candidate['read']> =>
        rawOfData(option, original(valueIn(file?.content, names, dots)));
      found.config.set(field, [
        { origin: { kind: 'file', name }, label: `${printable(name)}: ${option.name}`, read },
      ]);
    }
  }
  return found;
}
