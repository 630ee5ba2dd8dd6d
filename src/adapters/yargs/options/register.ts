import type { Argv } from 'yargs';
import { dashed } from '../../../model/labels.js';
import type { Field } from '../../../model/model.js';
import { patternsOf } from '../../../model/patterns.js';
import { describeOnly, nestsAtDots, POSITIONALS, registeredIn } from '../internals.js';
import { headingOf, helpOf, optionHelpOf, rawOptionOf, typeTagOf } from './definitions.js';
import type { FieldOption } from './field-options.js';

/** Adds raw options to an app. Returns the outer keys added for dotted flags, such as `db` for `db.host`. */
export function registerOptions(app: Argv, options: readonly FieldOption[]): string[] {
  for (const { field, name, aliases } of options) {
    app.option(name, rawOptionOf(field));
    if (aliases.length > 0) app.alias(name, aliases);
  }
  const dotted = options
    .flatMap(({ name, aliases }) => [name, ...aliases])
    .filter((name) => name.includes('.'));
  const starts = new Set(nestsAtDots(app) ? dotted.map((name) => name.slice(0, name.indexOf('.'))) : []);
  const outerKeys = [...starts].filter((key) => !Object.hasOwn(registeredIn(app).key, key));
  // A strict app looks only at the outer key.
  for (const key of outerKeys) app.option(key, { hidden: true });
  return outerKeys;
}

/** The key under which a positional is listed in help. The space keeps `--host` from becoming a flag for `<host>`. */
export function helpKeyOf(positional: Field): string {
  return `${positional.name} `;
}

/** Gives yargs what it needs for help and completion. */
export function registerHelp(
  app: Argv,
  options: readonly FieldOption[],
  positionals: readonly Field[],
): void {
  const headings = new Map<string, string[]>();
  const list = (key: string, { type: { item } }: Field, heading: string | undefined): void => {
    // This list finds anything. yargs' own check would refuse `a,b` for a list and `A` for `a`, and would echo a secret.
    if (item.choices) registeredIn(app).choices[key] = Object.assign([...item.choices], { indexOf: () => 0 });
    if (heading && !headings.get(heading)?.push(key)) headings.set(heading, [key]);
  };
  for (const field of positionals) {
    app.option(helpKeyOf(field), { ...typeTagOf(field), ...helpOf(field) });
    list(helpKeyOf(field), field, POSITIONALS);
  }
  for (const option of options) {
    app.option(option.name, optionHelpOf(option));
    if (option.role !== 'current') continue;
    list(option.name, option.field, headingOf(option.field));
    for (const pattern of patternsOf(option.field).filter(({ role }) => role === 'flag')) {
      describeOnly(app, pattern.name, helpOf(pattern));
      list(pattern.name, pattern, `Each item of ${dashed(option.name)}:`);
    }
  }
  // One call for each heading, since yargs copies the whole group on every call.
  for (const [heading, keys] of headings) app.group(keys, heading);
}
