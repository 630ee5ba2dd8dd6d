import { capitalize, dashed, deprecationNote, shownVariables, typeLabel } from './labels.js';
import { patternsOf } from './listing.js';
import { defaultNote, offNote, requiredNote, shortcutNote, shortenValue, usageNotes } from './notes.js';
import { isPattern } from './patterns.js';
import type { YargsOption } from '../yargs-options.js';
import { switchKind, type Field, type Model } from '../model.js';
import { printable } from '../../text/echo.js';

/** The context for writing the help text of a field. */
export interface HelpContext {
  readonly model: Model;
  /** The prefix that turns a boolean off, such as `no-`. */
  readonly negation: string | undefined;
  /** Whether to write choices into the text, as yargs will not list them. */
  readonly listsChoices?: boolean;
}

/** The types that need no placeholder, because yargs' tag or the list of choices describes them. */
export const PLAIN_TYPES = ['string', 'number', 'boolean', 'count', 'choice', 'value'];

export function placeholderOf(field: Field): string | undefined {
  const label = typeLabel(field);
  const lacksTag =
    field.bare !== undefined ||
    (isPattern(field) && field.role === 'flag' && !switchKind(field) && label !== 'choice');
  // A custom type may have any name.
  const { kind, choices } = field.type.item;
  const isPlain = PLAIN_TYPES.includes(label) && (kind !== 'other' || choices || label === 'value');
  return field.placeholder ?? (lacksTag || !isPlain ? label : undefined);
}

/** The parts of a field's help text. */
export interface FieldHelp {
  /** Notes in parentheses, such as `(env APP_PORT)`. */
  readonly notes: readonly string[];
  /**
   * `required`, or a condition such as `required unless --url`. This is only text, because yargs' own `demandOption`
   * would reject a value that comes from one of our sources.
   */
  readonly required: string | undefined;
  readonly defaultText: string;
}

/** `note` is one more note to include, such as how a boolean is turned off. */
export function fieldHelp(field: Field, model: Model, note: string | undefined): FieldHelp {
  const variables = field.role === 'envOnly' ? [] : shownVariables(field);
  const names = variables.map((name, i) => `${i === 0 ? 'env' : 'or'} ${name}`);
  return {
    notes: [...usageNotes(field, model), note, ...names].flatMap((text) => (text ? `(${text})` : [])),
    required: requiredNote(field, model),
    defaultText: defaultDescriptionOf(field),
  };
}

export function defaultDescriptionOf(field: Field): string {
  const text = printable(field.options.defaultDescription ?? shortenValue(field, defaultNote(field)));
  return text.trim() === text ? text : `"${text}"`;
}

/** Joins the parts of a description, as in `<duration> How long to wait (env APP_WAIT) [required]`. */
export function joinDescription(
  { usage, role, deprecated }: Field,
  placeholder: string | undefined,
  notes: readonly string[],
  ...tags: (string | false | undefined)[]
): string {
  // yargs shows its own tag only for a deprecated flag.
  const all = [role !== 'flag' && deprecated && deprecationNote(deprecated), ...tags];
  return [placeholder && `<${placeholder}>`, usage, ...notes, ...all.map((tag) => tag && `[${tag}]`)]
    .filter(Boolean)
    .join(' ');
}

/** A field's help text, in the form that `.option()` takes. */
export function helpOf(
  field: Field,
  { model, negation, listsChoices }: HelpContext,
): { describe: string; defaultDescription?: string } {
  const { choices } = field.type.item;
  const { notes, required, defaultText } = fieldHelp(field, model, offNote(field, negation));
  const listed =
    (listsChoices || field.bare !== undefined) && choices && `choices: ${printable(choices.join(', '))}`;
  return {
    describe: joinDescription(field, placeholderOf(field), notes, listed, required),
    ...(defaultText && { defaultDescription: defaultText }),
  };
}

/** The help text of a shortcut, a former name or an inverse flag, which refers to the field's own flag. */
export function referenceText({ field, shortcut }: YargsOption): string {
  return shortcut ? capitalize(shortcutNote(field, shortcut)) : `See ${dashed(field.name)}`;
}

export function headingOf({ title }: Field): string | undefined {
  return title && (title.endsWith(':') ? title : `${title}:`);
}

export function itemHeadingOf({ name, type }: Field): string {
  return `${type.shape === 'scalar' ? 'Fields' : 'Each item'} of ${dashed(name)}:`;
}

export const ENVIRONMENT = 'Environment:';

/** The help rows for fields that have an environment variable and no flag. */
export function environmentRows(models: readonly Model[]): [variables: string, text: string][] {
  return models.flatMap((model) =>
    model.fields
      .flatMap((field) => [field, ...patternsOf(field, model)])
      .filter(({ role, hidden, options }) => role === 'envOnly' && !hidden && !options.rest)
      .map((field): [string, string] => {
        const { describe, defaultDescription } = helpOf(field, {
          model,
          negation: undefined,
          listsChoices: true,
        });
        const text = describe + (defaultDescription ? ` [default: ${defaultDescription}]` : '');
        return [shownVariables(field).join(' or '), text.replace(/\s/g, ' ')];
      }),
  );
}
