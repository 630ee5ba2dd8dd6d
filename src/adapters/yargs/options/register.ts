import type { Argv, Options } from 'yargs';
import { patternsOf } from '../../../model/descriptions/listing.js';
import { positionalsOf, type Field } from '../../../model/model.js';
import { describeOnly, descriptionsIn, POSITIONALS } from '../internals/help.js';
import { hasOption, offerChoices } from '../internals/options.js';
import { rawOptionOf, typeTagOf } from './definitions.js';
import type { FieldOption } from '../../../model/field-options.js';
import {
  headingOf,
  helpOf,
  itemHeadingOf,
  optionHelpOf,
  type HelpContext,
} from '../../../cli/help/field-help.js';
import { nestsAtDots } from './parser-settings.js';

/** Adds raw options to an app. Returns the outer keys added for dotted flags, such as `db` for `db.host`. */
export function registerOptions(app: Argv, options: readonly FieldOption[]): string[] {
  const definitions = options.map((option) => ({ name: option.name, raw: rawOptionOf(option) }));
  const namesWhere = (test: (raw: Options) => unknown): string[] =>
    definitions.filter(({ raw }) => test(raw)).map(({ name }) => name);
  // One call for each key, since yargs checks the arguments of every call, and option() makes several.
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

/** The key under which a positional is listed in help. The space keeps `--host` from becoming a flag for `<host>`. */
export function helpKeyOf(positional: Field): string {
  return `${positional.name} `;
}

/** Gives yargs what it needs for help and completion. Returns each field by its description. */
export function registerHelp(
  app: Argv,
  options: readonly FieldOption[],
  context: HelpContext,
): Map<string, Field> {
  const headings = new Map<string, string[]>();
  const described = new Map<string, Field>();
  const group = (key: string, heading: string): void => {
    const keys = headings.get(heading) ?? [];
    keys.push(key);
    headings.set(heading, keys);
  };
  const list = (key: string, field: Field, heading: string | undefined): void => {
    const { choices } = field.type.item;
    described.set(descriptionsIn(app)[key] ?? '', field);
    if (choices && field.bare === undefined) offerChoices(app, key, choices);
    if (heading) group(key, heading);
  };
  for (const field of positionalsOf(context.model)) {
    app.option(helpKeyOf(field), { ...typeTagOf(field), ...helpOf(field, context) });
    list(helpKeyOf(field), field, POSITIONALS);
  }
  for (const option of options) {
    app.option(option.name, optionHelpOf(option, context));
    const heading = headingOf(option.field);
    if (option.shortcut && heading) group(option.name, heading);
    if (option.role !== 'current') continue;
    list(option.name, option.field, heading);
    for (const pattern of patternsOf(option.field, context.model).filter(({ role }) => role === 'flag')) {
      describeOnly(app, pattern.name, helpOf(pattern, context));
      list(pattern.name, pattern, itemHeadingOf(option.field));
    }
  }
  // One call for each heading, since yargs copies the whole group on every call.
  for (const [heading, members] of headings) app.group(members, heading);
  return described;
}
