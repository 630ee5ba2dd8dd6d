import type { Argv, Options } from 'yargs';
import {
  headingOf,
  helpOf,
  itemHeadingOf,
  placeholderOf,
  referenceText,
  type HelpContext,
} from '../../../cli/help/field-help.js';
import { patternsOf } from '../../../model/descriptions/listing.js';
import { isOffered, type FieldOption } from '../../../model/field-options.js';
import { positionalsOf, type Field } from '../../../model/model.js';
import { describeOnly, descriptionsIn, POSITIONALS } from '../internals/help.js';
import { offerChoices } from '../internals/options.js';
import { rawOptionOf, typeTagOf } from './definitions.js';

/** A flag says its type once. Beside a placeholder, yargs' tag stays only for a number with a name such as `<n>`. */
export function needsTypeTag(field: Field): boolean {
  const isNamedNumber = field.placeholder !== undefined && rawOptionOf({ field }).type === 'number';
  return isNamedNumber || placeholderOf(field) === undefined;
}

export function optionHelpOf(option: FieldOption, context: HelpContext): Options {
  const { field, role } = option;
  if (role !== 'current')
    return { describe: referenceText(option), ...(!isOffered(option) && { hidden: true }) };
  const { hidden, deprecated } = field;
  return { ...helpOf(field, context), ...(hidden && { hidden }), ...(deprecated && { deprecated }) };
}

/** The key of a positional argument in help. The trailing space stops `--host` from becoming a flag for `<host>`. */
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
