// Reads an option's definition back from an app.
import type { Argv, Options } from 'yargs';
import { internalsOf, registeredIn } from './access.js';
import { helpOfOption } from './help.js';

/**
 * Collects everything that the app knows about an option under any of its names, in the form that `.option()` takes.
 */
export function definitionOf(app: Argv, names: readonly string[]): Options {
  const options = registeredIn(app);
  const isIn = (list: readonly unknown[]): true | undefined =>
    names.some((name) => list.includes(name)) || undefined;
  const keyIn = (table: object): string | undefined => names.find((name) => Object.hasOwn(table, name));
  const valueIn = <T>(table: Readonly<Record<string, T>>): T | undefined => table[keyIn(table) ?? ''];
  const coerced = internalsOf(app)
    .commands.globalMiddleware.getMiddleware()
    .map(({ option }) => option);
  const helps = names.map((name) => helpOfOption(app, name));
  const nargs = valueIn(options.narg);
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
    deprecated: helps.find(({ deprecated }) => deprecated)?.deprecated,
    describe: helps.find(({ text }) => text)?.text,
    group: helps[0]?.heading,
  };
}
