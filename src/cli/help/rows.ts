// The help rows of flags and positional arguments under `parse` and `run`.
import { capitalize, valueSuffix } from '../../model/descriptions/labels.js';
import { patternsOf } from '../../model/descriptions/listing.js';
import { offNote, rangeNote } from '../../model/descriptions/notes.js';
import { switchKind, type Field, type Model } from '../../model/model.js';
import { isOffered, type YargsOption } from '../../model/yargs-options.js';
import { fieldHelp, headingOf, itemHeadingOf, referenceText } from '../../model/descriptions/field-help.js';

/** One line of help. */
export interface Row {
  readonly kind: 'positional' | 'flag' | 'item';
  /** Without dashes. */
  readonly names: readonly string[];
  readonly heading?: string | undefined;
  /** The text directly after the flag, such as ` <duration>`. */
  readonly suffix?: string;
  /** Whether the flag is shown as `--[no-]name`. */
  readonly isNegatable?: boolean;
  readonly text: string;
  readonly isHidden?: boolean;
  /** These four become tags. */
  readonly isRequired?: boolean;
  readonly defaultText?: string | undefined;
  readonly choices?: readonly unknown[] | undefined;
  readonly deprecated?: string | boolean | undefined;
}

function withRange(field: Field): string {
  const { usage } = field;
  const range = rangeNote(field);
  if (!range) return usage;
  if (usage === '') return capitalize(range);
  return /[.!?:]$/.test(usage) ? `${usage} ${capitalize(range)}.` : `${usage}, ${range}`;
}

export function createRow(kind: Row['kind'], field: Field, model: Model, negation: string | undefined): Row {
  const off = offNote(field, negation);
  const isNegatable =
    off !== undefined && negation !== undefined && !field.name.startsWith(negation) && field.name.length > 1;
  const { notes, required, defaultText } = fieldHelp(field, model, isNegatable ? undefined : off);
  const condition = required && required !== 'required' && `[${required}]`;
  const repeats = switchKind(field) === 'count' && '(may be repeated)';
  // A boolean or counter that is off shows no default.
  const hasDefault =
    !switchKind(field) || Boolean(field.options.defaultDescription ?? field.computeDefault ?? field.fallback);
  return {
    kind,
    names: [field.name],
    suffix: valueSuffix(field, (name) => `<${name}>`),
    isNegatable,
    text: [withRange(field), repeats, ...notes, condition].filter(Boolean).join(' '),
    isHidden: field.hidden,
    isRequired: required === 'required',
    defaultText: hasDefault ? defaultText : '',
    choices: field.type.item.choices,
    deprecated: field.deprecated,
  };
}

/** The row of one of our options, under `names`. */
export function createOptionRow(
  option: YargsOption,
  names: readonly string[],
  model: Model,
  negation: string | undefined,
): Row {
  const { field, role } = option;
  const heading = headingOf(field);
  if (role === 'current') return { ...createRow('flag', field, model, negation), names, heading };
  return { kind: 'flag', names, heading, text: referenceText(option), isHidden: !isOffered(option) };
}

/** The rows for the fields of an option's items. */
export function createItemRows(
  { field, role }: YargsOption,
  model: Model,
  negation: string | undefined,
): Row[] {
  const patterns =
    role === 'current' ? patternsOf(field, model).filter((pattern) => pattern.role === 'flag') : [];
  return patterns.map((pattern) => ({
    ...createRow('item', pattern, model, negation),
    heading: itemHeadingOf(field),
  }));
}
