// What help says of each flag and positional under `parse` and `run`.
import { capitalized, valueSuffix } from '../../../../model/labels.js';
import { positionalsOf, switchKind, type Field, type Model } from '../../../../model/model.js';
import { offNote, rangeNote, requiredNote, shortened } from '../../../../model/notes.js';
import { patternsOf } from '../../../../model/patterns.js';
import { isOffered, type FieldOption } from '../../options/field-options.js';
import {
  defaultDescriptionOf,
  headingOf,
  itemHeadingOf,
  notesOn,
  referenceText,
} from '../../options/help-text.js';
import { helpKeyOf } from '../../options/register.js';

/** One line of help. */
export interface Row {
  /** yargs' key for it. */
  readonly key: string;
  readonly kind: 'positional' | 'flag' | 'item';
  readonly heading: string | undefined;
  /** What stands right after the flag, as in ` <duration>`. */
  readonly placeholder: string;
  /** Whether the flag is shown as `--[no-]name`. */
  readonly isNegatable: boolean;
  readonly text: string;
  readonly isHidden: boolean;
  /** These four become yargs' tags. */
  readonly isRequired?: boolean;
  readonly defaultText?: string;
  readonly choices?: readonly string[] | undefined;
  readonly deprecated?: string | boolean;
}

function withBounds(field: Field): string {
  const { usage } = field;
  const bounds = rangeNote(field);
  if (!bounds) return usage;
  if (usage === '') return capitalized(bounds);
  return /[.!?:]$/.test(usage) ? `${usage} ${capitalized(bounds)}.` : `${usage}, ${bounds}`;
}

function rowOf(field: Field, model: Model, negation: string): Omit<Row, 'key' | 'kind' | 'heading'> {
  const off = offNote(field, negation);
  const isNegatable = off !== undefined && !field.name.startsWith(negation) && field.name.length > 1;
  const required = requiredNote(field, model);
  const condition = required && required !== 'required' && `[${required}]`;
  const repeats = switchKind(field) === 'count' && '(may be repeated)';
  // A switch that is off needs no default.
  const hasDefault = !switchKind(field) || Boolean(field.fallback);
  return {
    placeholder: valueSuffix(field, (name) => `<${name}>`),
    isNegatable,
    text: [withBounds(field), repeats, ...notesOn(field, isNegatable ? undefined : off), condition]
      .filter(Boolean)
      .join(' '),
    isHidden: field.hidden,
    isRequired: required === 'required',
    defaultText: hasDefault ? shortened(field, defaultDescriptionOf(field)) : '',
    choices: field.type.item.choices,
    deprecated: field.deprecated,
  };
}

function rowsOfOption(option: FieldOption, model: Model, negation: string): Row[] {
  const { field, name, role } = option;
  const start = { key: name, kind: 'flag', heading: headingOf(field) } as const;
  if (role !== 'current') {
    const text = referenceText(option);
    return [{ ...start, placeholder: '', isNegatable: false, text, isHidden: !isOffered(option) }];
  }
  const items = patternsOf(field)
    .filter((pattern) => pattern.role === 'flag')
    .map((pattern): Row => ({
      key: pattern.name,
      kind: 'item',
      heading: itemHeadingOf(field),
      ...rowOf(pattern, model, negation),
    }));
  return [{ ...start, ...rowOf(field, model, negation) }, ...items];
}

export function rowsOf(model: Model, flags: readonly FieldOption[], negation: string): Row[] {
  const positionals = positionalsOf(model).map((field): Row => ({
    key: helpKeyOf(field),
    kind: 'positional',
    heading: undefined,
    ...rowOf(field, model, negation),
  }));
  return [...positionals, ...flags.flatMap((option) => rowsOfOption(option, model, negation))];
}
