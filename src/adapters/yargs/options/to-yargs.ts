import type { Options, PositionalOptions } from 'yargs';
import { createTarget, fieldsOf, type LoadOptions } from '../../../binding/target.js';
import { headingOf, helpOf, referenceText, type HelpContext } from '../../../cli/help/field-help.js';
import type { Class } from '../../../decorators/options.js';
import { checkNegations } from '../../../model/checks/name-checks.js';
import { createFieldOptions, isOffered, type FieldOption } from '../../../model/field-options.js';
import { mapWithFlags, toInstance } from '../../../model/mapping/mapper.js';
import { positionalsOf } from '../../../model/model.js';
import { NEGATION } from '../../../model/names/naming.js';
import { defineRawOption } from './definitions.js';

/**
 * Returns a yargs definition for each flag and positional argument, by name, without parsing anything. The definitions
 * keep values as strings, so you must convert them yourself.
 */
export function toYargs(
  classOrObject: Class | object,
  options: LoadOptions = {},
): { options: Record<string, Options>; positionals: Record<string, PositionalOptions> } {
  const model = mapWithFlags(toInstance(classOrObject), options);
  checkNegations(model);
  const context = { model, negation: NEGATION, listsChoices: true };
  const flags = createFieldOptions(fieldsOf(createTarget(model, options)), undefined).map(
    (option): [string, Options] => {
      const { field, name, aliases } = option;
      const group = headingOf(field);
      const help = { ...optionHelpOf(option, context), ...(group && { group }) };
      const raw: Options =
        field.bare === undefined || field.greedy || option.shortcut
          ? defineRawOption(option)
          : { type: 'string' };
      return [name, { ...raw, ...help, ...(aliases.length > 0 && { alias: [...aliases] }) }];
    },
  );
  // Always a string, because `.positional()` would drop `string: true` from a number and convert the argument.
  const positionals = positionalsOf(model).map((field): [string, PositionalOptions] => {
    const { name, variadic, required } = field;
    return [name, { ...helpOf(field, context), type: 'string', array: variadic, demandOption: required }];
  });
  return { options: Object.fromEntries(flags), positionals: Object.fromEntries(positionals) };
}

function optionHelpOf(option: FieldOption, context: HelpContext): Options {
  const { field, role } = option;
  if (role !== 'current')
    return { describe: referenceText(option), ...(!isOffered(option) && { hidden: true }) };
  const { hidden, deprecated } = field;
  return { ...helpOf(field, context), ...(hidden && { hidden }), ...(deprecated && { deprecated }) };
}
