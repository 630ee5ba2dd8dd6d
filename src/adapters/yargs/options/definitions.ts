import type { Options } from 'yargs';
import { dashed, defaultText, deprecation, shownVariables, typeLabel } from '../../../model/labels.js';
import { optionalGroupOf, switchKind, type Field } from '../../../model/model.js';
import { isPattern, patternsOf } from '../../../model/patterns.js';
import { printable } from '../../../text/echo.js';
import type { FieldOption } from './field-options.js';

/** Types of which yargs' tag, or the list of choices, says it all. */
const PLAIN_TYPES = ['string', 'number', 'boolean', 'count', 'choice', 'value'];

/** A number is registered as a string too, which keeps its text raw. */
export function typeTagOf({ type }: Field): { type: 'string' | 'number'; string?: true } {
  const isNumber = type.shape === 'scalar' && type.item.kind === 'number';
  return isNumber ? { type: 'number', string: true } : { type: 'string' };
}

/** An option whose text yargs finds, and converts to nothing else. */
export function rawOptionOf(field: Field): Options {
  const type = switchKind(field);
  return type ? { type } : { ...typeTagOf(field), nargs: 1 };
}

/** yargs' own `demandOption` would validate before we can, so "required" is only said here. */
function description(field: Field, choices: readonly string[] | undefined): string {
  const { placeholder, usage, required, role, deprecated } = field;
  const label = placeholder ?? typeLabel(field);
  const variables = role === 'envOnly' ? [] : shownVariables(field);
  const parts = [
    (placeholder ||
      !PLAIN_TYPES.includes(label) ||
      (isPattern(field) && role === 'flag' && !switchKind(field))) &&
      `<${label}>`,
    usage,
    ...variables.map((variable, i) => `(${i === 0 ? 'env' : 'or'} ${variable})`),
    choices && `[choices: ${printable(choices.join(', '))}]`,
    role !== 'flag' && deprecated && `[${deprecation(deprecated)}]`,
    required &&
      `[required${optionalGroupOf(field) ? ' with its group' : isPattern(field) ? ' in each item' : ''}]`,
  ];
  return parts.filter(Boolean).join(' ');
}

/** What help says of a field. `choices` are written into the text, for where yargs does not list them. */
export function helpOf(
  field: Field,
  choices?: readonly string[],
): { describe: string; defaultDescription?: string } {
  const text = printable(defaultText(field));
  const defaultDescription = text.trim() === text ? text : `"${text}"`;
  return { describe: description(field, choices), ...(defaultDescription && { defaultDescription }) };
}

export function optionHelpOf({ field, role }: FieldOption, choices?: readonly string[]): Options {
  if (role !== 'current') return { describe: `See ${dashed(field.name)}`, hidden: true };
  const { hidden, deprecated } = field;
  return { ...helpOf(field, choices), ...(hidden && { hidden }), ...(deprecated && { deprecated }) };
}

export function headingOf({ title }: Field): string | undefined {
  return title && (title.endsWith(':') ? title : `${title}:`);
}

/** The part of help for fields that have a variable and no flag. yargs makes columns at the tabs. */
export function environmentHelp(fields: readonly Field[]): string | undefined {
  const rows = fields
    .flatMap((field) => [field, ...patternsOf(field)])
    .filter(({ role, hidden }) => role === 'envOnly' && !hidden)
    .map((field) => {
      const { describe, defaultDescription } = helpOf(field, field.type.item.choices);
      const text = describe + (defaultDescription ? ` [default: ${defaultDescription}]` : '');
      return `  ${shownVariables(field).join(' or ')}  \t${text.replace(/\s/g, ' ')}`;
    });
  return rows.length > 0 ? ['Environment:', ...rows].join('\n') : undefined;
}
