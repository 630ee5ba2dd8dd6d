import type { Argv, Options } from 'yargs';
import { isWellFormedName } from '../../../model/checks/name-checks.js';
import { positionalOption, type YargsOption } from '../../../model/yargs-options.js';
import { positionalsOf, type Field, type Model } from '../../../model/model.js';
import { hasOption, keepLocal } from '../internals/options.js';
import { spellingsIn } from './clashes.js';
import { defineRawOption } from './definitions.js';
import { nestsAtDots } from './parser-settings.js';

/**
 * Registers options whose values yargs does not convert. Returns the outer keys added for dotted flags, such as `db`
 * for `db.host`.
 */
export function registerOptions(app: Argv, options: readonly YargsOption[]): string[] {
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

/** The positional fields whose names the app does not use for anything else, as options. */
export function freePositionals(app: Argv, fields: readonly Field[]): YargsOption[] {
  const taken = fields.length > 0 ? spellingsIn(app) : new Set();
  return fields.map(positionalOption).filter(({ spellings }) => !spellings.some((name) => taken.has(name)));
}

/** Lets `serve --port 80` set the argument of `serve [port]`, as yargs does. Help lists it under another key. */
export function registerPositionals(app: Argv, model: Model): YargsOption[] {
  const options = freePositionals(app, positionalsOf(model)).filter(
    ({ name, field }) => isWellFormedName(name) && !name.includes('.') && !field.passthrough,
  );
  if (options.length === 0) return options;
  registerOptions(app, options);
  for (const { name } of options) app.hide(name);
  keepLocal(
    app,
    options.map(({ name }) => name),
  );
  return options;
}
