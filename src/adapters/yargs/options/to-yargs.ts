import type { Options, PositionalOptions } from 'yargs';
import { fieldsOf, targetOf, type LoadOptions } from '../../../binding/target.js';
import type { Class } from '../../../decorators/options.js';
import { instanceOf, mapObject } from '../../../model/mapper.js';
import { positionalsOf } from '../../../model/model.js';
import { headingOf, helpOf, optionHelpOf, rawOptionOf } from './definitions.js';
import { optionsFor } from './field-options.js';

/** The mapping alone: a yargs definition for each flag and positional, by name. Values stay text, for you to convert. */
export function toYargs(
  classOrObject: Class | object,
  options: LoadOptions = {},
): { options: Record<string, Options>; positionals: Record<string, PositionalOptions> } {
  const model = mapObject(instanceOf(classOrObject), options);
  const flags = optionsFor(fieldsOf(targetOf(model, options)), undefined).map((option): [string, Options] => {
    const { field, name, aliases } = option;
    const group = headingOf(field);
    const help = { ...optionHelpOf(option, field.type.item.choices), ...(group && { group }) };
    return [name, { ...rawOptionOf(field), ...help, ...(aliases.length > 0 && { alias: [...aliases] }) }];
  });
  // Always a string, since for a raw number positional() would drop `string` and convert the word.
  const positionals = positionalsOf(model).map((field): [string, PositionalOptions] => {
    const { name, type, variadic, required } = field;
    return [
      name,
      { ...helpOf(field, type.item.choices), type: 'string', array: variadic, demandOption: required },
    ];
  });
  return { options: Object.fromEntries(flags), positionals: Object.fromEntries(positionals) };
}
