import type { Options, PositionalOptions } from 'yargs';
import { modelsOf, selectorsFor, type LoadOptions } from '../../binding/target.js';
import type { Class } from '../../decorators/options.js';
import {
  dashed,
  defaultText,
  deprecation,
  fileVariable,
  typeLabel,
  variablesLabel,
} from '../../model/labels.js';
import { instanceOf, mapObject } from '../../model/mapper.js';
import { optionalGroupOf, positionalsOf, switchKind, type Field, type Model } from '../../model/model.js';
import { printable } from '../../text/echo.js';
import { slotsOf, type Slot } from './slots.js';

/** Types of which yargs' tag, or the list of choices, says it all. */
const PLAIN_TYPES = ['string', 'number', 'boolean', 'count', 'choice', 'value'];

/** The type tag. A number is registered as a string too, which keeps its text raw. */
export function tagOf({ type }: Field): { type: 'string' | 'number'; string?: true } {
  return type.shape === 'scalar' && type.item.kind === 'number'
    ? { type: 'number', string: true }
    : { type: 'string' };
}

function defaultDescription(field: Field): string | undefined {
  const text = printable(defaultText(field));
  return text.trim() === text ? text || undefined : `"${text}"`;
}

/** yargs' own `demandOption` would validate before we can, so "required" is only said here. */
function description(field: Field, withChoices: boolean): string {
  const { placeholder, usage, required, role, deprecated } = field;
  const { choices } = field.type.item;
  const label = placeholder ?? typeLabel(field);
  const variable = role !== 'envOnly' && field.variable;
  const parts = [
    (placeholder || !PLAIN_TYPES.includes(label)) && `<${label}>`,
    usage,
    variable && `(env ${variable})`,
    variable && field.secret && `(or ${fileVariable(variable)})`,
    withChoices && choices && `[choices: ${printable(choices.join(', '))}]`,
    role !== 'flag' && deprecated && `[${deprecation(deprecated)}]`,
    required && (optionalGroupOf(field) ? '[required with its group]' : '[required]'),
  ];
  return parts.filter(Boolean).join(' ');
}

/** An option whose text yargs finds, and converts to nothing else. */
export function rawOptionOf(field: Field): Options {
  const type = switchKind(field);
  return type ? { type } : { ...tagOf(field), nargs: 1 };
}

/** A raw option with its help. */
export function optionOf({ field, role }: Slot, withChoices: boolean): Options {
  const raw = rawOptionOf(field);
  if (role !== 'own') return { ...raw, describe: `See ${dashed(field.name)}`, hidden: true };
  const shownDefault = defaultDescription(field);
  return {
    ...raw,
    describe: description(field, withChoices),
    ...(shownDefault && { defaultDescription: shownDefault }),
    ...(field.hidden && { hidden: true }),
    ...(field.deprecated && { deprecated: field.deprecated }),
  };
}

export function positionalOf(field: Field, withChoices: boolean): PositionalOptions {
  const shownDefault = defaultDescription(field);
  return {
    ...tagOf(field),
    describe: description(field, withChoices),
    ...(shownDefault && { defaultDescription: shownDefault }),
  };
}

export function headingOf({ group: { title } }: Field): string | undefined {
  return title && (title.endsWith(':') ? title : `${title}:`);
}

/** The part of help for fields that have a variable and no flag. yargs makes columns at the tabs. */
export function environmentHelp(models: readonly Model[]): string | undefined {
  const rows = models
    .flatMap((model) => model.fields)
    .filter(({ role, hidden }) => role === 'envOnly' && !hidden)
    .map((field) => {
      const shownDefault = defaultDescription(field);
      const text = description(field, true) + (shownDefault ? ` [default: ${shownDefault}]` : '');
      return `  ${variablesLabel(field)}  \t${text.replace(/\s/g, ' ')}`;
    });
  return rows.length > 0 ? ['Environment:', ...rows].join('\n') : undefined;
}

/** The mapping alone: a yargs definition for each flag and positional, by name. Values stay text, for you to convert. */
export function toYargs(
  classOrObject: Class | object,
  options: LoadOptions = {},
): { options: Record<string, Options>; positionals: Record<string, PositionalOptions> } {
  const model = mapObject(instanceOf(classOrObject), options);
  const models = modelsOf({ model, options, commandPath: [], selectors: selectorsFor(options, []) });
  const flags = slotsOf(models, undefined).map((slot): [string, Options] => {
    const group = headingOf(slot.field);
    const alias = slot.aliases.length > 0 && { alias: [...slot.aliases] };
    return [slot.name, { ...optionOf(slot, true), ...alias, ...(group && { group }) }];
  });
  const positionals = positionalsOf(model).map((field): [string, PositionalOptions] => [
    field.name,
    // For a raw number, positional() would drop `string` and convert the word.
    { ...positionalOf(field, true), type: 'string', array: field.variadic, demandOption: field.required },
  ]);
  return { options: Object.fromEntries(flags), positionals: Object.fromEntries(positionals) };
}
