// Reads an option's definition back from an app.
import type { Argv, Options } from 'yargs';
import { ensureIn } from '../../../maps.js';
import { internalsOf, registeredIn } from './access.js';
import { descriptionsIn, translated } from './usage.js';
import { UNTRANSLATED } from './members.js';

/** Creates a function that collects everything the app knows about an option, in the form that `.option()` takes. */
export function createDefinitionReader(app: Argv): (names: readonly string[]) => Options {
  const { instance, commands } = internalsOf(app);
  const options = registeredIn(app);
  const descriptions = descriptionsIn(app);
  const coerced = commands.globalMiddleware.getMiddleware().map(({ option }) => option);
  const groups = Object.entries(instance.getGroups()).reverse();
  const headings = Object.fromEntries(groups.flatMap(([heading, keys]) => keys.map((key) => [key, heading])));
  // Searching yargs' lists for each option would take quadratic time.
  const sets = new Map<readonly unknown[], Set<unknown>>();
  return (names) => {
    const isIn = (list: readonly unknown[]): true | undefined =>
      names.some((name) => ensureIn(sets, list, () => new Set(list)).has(name)) || undefined;
    const keyIn = (table: object): string | undefined => names.find((name) => Object.hasOwn(table, name));
    const valueIn = <T>(table: Readonly<Record<string, T>>): T | undefined => table[keyIn(table) ?? ''];
    const nargs = valueIn(options.narg);
    const text = names
      .map((name) => (Object.hasOwn(descriptions, name) ? descriptions[name] : ''))
      .find(Boolean);
    return {
      boolean: isIn(options.boolean),
      count: isIn(options.count),
      number: isIn(options.number),
      string: isIn(options.string),
      array: isIn(options.array),
      normalize: isIn(options.normalize),
      skipValidation: isIn(options.skipValidation),
      hidden: isIn(options.hiddenOptions),
      global: isIn(options.local) && false,
      coerce: isIn(coerced) && String,
      config: keyIn(options.config) !== undefined,
      ...(Number.isNaN(nargs) ? { requiresArg: true } : { nargs }),
      ...(keyIn(options.default) !== undefined && { default: valueIn(options.default) }),
      defaultDescription: valueIn(options.defaultDescription),
      choices: valueIn(options.choices) as Options['choices'],
      demandOption: valueIn(options.demandedOptions) ?? keyIn(options.demandedOptions) !== undefined,
      deprecated: valueIn(options.deprecatedOptions) ?? keyIn(options.deprecatedOptions) !== undefined,
      describe:
        typeof text === 'string' && text.startsWith(UNTRANSLATED)
          ? translated(app, text.slice(UNTRANSLATED.length))
          : text,
      group: valueIn(headings),
    };
  };
}
