import type { Argv, Options } from 'yargs';
import type { FieldOption } from '../../../model/field-options.js';
import { hasOption } from '../internals/options.js';
import { defineRawOption } from './definitions.js';
import { nestsAtDots } from './parser-settings.js';

/**
 * Registers options whose values yargs does not convert. Returns the outer keys added for dotted flags, such as `db`
 * for `db.host`.
 */
export function registerOptions(app: Argv, options: readonly FieldOption[]): string[] {
  const definitions = options.map((option) => ({ name: option.name, raw: defineRawOption(option) }));
  const namesWhere = (test: (raw: Options) => unknown): string[] =>
    definitions.filter(({ raw }) => test(raw)).map(({ name }) => name);
  // One call for each kind of setting is faster than `.option()`, because yargs checks the arguments of every call.
  app.string(namesWhere(({ type, string }) => type === 'string' || string));
  app.number(namesWhere(({ type }) => type === 'number'));
  app.boolean(namesWhere(({ type }) => type === 'boolean'));
  app.count(namesWhere(({ type }) => type === 'count'));
  app.array(namesWhere(({ array }) => array));
  const counts = definitions.flatMap(({ name, raw }) =>
    raw.nargs === undefined ? [] : [[name, raw.nargs] as const],
  );
  app.nargs(Object.fromEntries(counts));
  for (const name of namesWhere(({ requiresArg }) => requiresArg)) app.requiresArg(name);
  for (const { name, aliases } of options) if (aliases.length > 0) app.alias(name, aliases);
  const dotted = options
    .flatMap(({ name, aliases }) => [name, ...aliases])
    .filter((name) => name.includes('.'));
  const starts = new Set(nestsAtDots(app) ? dotted.map((name) => name.slice(0, name.indexOf('.'))) : []);
  const outerKeys = [...starts].filter((key) => !hasOption(app, key));
  // A strict app looks only at the outer key.
  for (const key of outerKeys) app.option(key, { hidden: true });
  return outerKeys;
}
