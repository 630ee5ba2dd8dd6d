// Help in an existing app. yargs renders its own tags, from the same data that a hand-written option would have.
import type { Argv, Options } from 'yargs';
import { appendTo } from '../../../maps.js';
import {
  defaultDescriptionOf,
  fieldHelp,
  headingOf,
  helpOf,
  itemHeadingOf,
  joinDescription,
  placeholderOf,
  PLAIN_TYPES,
  referenceText,
  type HelpContext,
} from '../../../model/descriptions/field-help.js';
import { patternsOf } from '../../../model/descriptions/listing.js';
import { offNote, rangeNote, requiredNote } from '../../../model/descriptions/notes.js';
import { toConfigValue } from '../../../model/descriptions/shown-values.js';
import { isOffered, type YargsOption } from '../../../model/yargs-options.js';
import { initialOf } from '../../../model/instances/place.js';
import { positionalsOf, switchKind, type Field, type Model } from '../../../model/model.js';
import { isKeyed, toPlain } from '../../../values/collections.js';
import { describeOnly, groupedKeys, POSITIONALS, type HelpTags } from '../internals/usage.js';
import { aliasesIn, offerChoices } from '../internals/options.js';

/** Whether yargs has a type for the field's items: string, number, boolean or count, with or without choices. */
function hasPlainItems({ type }: Field): boolean {
  const { name, kind, choices, mayBeBoolean } = type.item;
  const isPlain = kind === 'other' ? choices !== undefined && !mayBeBoolean : PLAIN_TYPES.includes(name);
  return isPlain && !type.inner && !isKeyed(type);
}

/** Whether a yargs option could accept the same input. In yargs, a string flag without a value gives `''`. */
function isExpressible(field: Field): boolean {
  return hasPlainItems(field) && (field.bare === undefined || (field.bare === '' && field.greedy));
}

/** The choices as JavaScript values, so that yargs shows numbers without quotes. */
function choiceValues({ type: { item } }: Field): readonly unknown[] | undefined {
  return item.choices && ((item.schema.enum as unknown[] | undefined) ?? item.choices);
}

function typeTag(field: Field): HelpTags['type'] {
  const { type, options, place } = field;
  const isNumber =
    type.item.kind === 'number' || choiceValues(field)?.every((choice) => typeof choice === 'number');
  // A placeholder replaces the tag, unless it hides that the value is a number.
  if (field.placeholder !== undefined) return isNumber && type.shape === 'scalar' ? 'number' : undefined;
  if (!isExpressible(field)) return placeholderOf(field) === undefined ? 'string' : undefined;
  if (type.shape !== 'scalar') return isNumber ? 'number' : 'array';
  // As in yargs, choices alone do not declare a type.
  if (options.choices && options.type === undefined && initialOf(place) === undefined) return undefined;
  return switchKind(field) ?? (isNumber ? 'number' : 'string');
}

function defaultTags(field: Field): Pick<HelpTags, 'default' | 'defaultDescription'> {
  const { type, secret, hasDefault, variadic } = field;
  if (secret) return {};
  if (!hasPlainItems(field) || field.computeDefault)
    return { defaultDescription: defaultDescriptionOf(field) };
  const fallback = field.fallback ?? (variadic ? [] : field.fallback);
  if (switchKind(field) === 'count' && fallback === 0 && !hasDefault) return {};
  // A number stays one even if it is `Infinity`, so that yargs does not put it in quotes.
  const show = (item: unknown): unknown =>
    type.item.kind === 'number' && typeof item === 'number' ? item : toConfigValue(item, type.item);
  return { default: toPlain(fallback, type, show) };
}

/** The data from which yargs renders a field's tags. */
export function helpTagsOf(field: Field, model: Model): HelpTags {
  const { role, options } = field;
  const isPositional = role === 'positional';
  // In yargs, a positional argument is listed only if `.positional()` describes it.
  const isDescribed = (): boolean =>
    options.usage !== undefined ||
    formatDescription(field, { model, negation: undefined }) !== '' ||
    field.type.item.choices !== undefined ||
    (!field.required && defaultDescriptionOf(field) !== '');
  return {
    isHidden: isPositional ? !isDescribed() : undefined,
    type: typeTag(field),
    isRequired:
      requiredNote(field, model) === 'required' || (field.hasDefault && Boolean(field.options.demandOption)),
    choices: choiceValues(field),
    isSecret: field.secret,
    ...defaultTags(field),
  };
}

/** A field's description, with notes only for what yargs cannot express. */
function formatDescription(field: Field, { model, negation }: HelpContext): string {
  const isPlain = isExpressible(field);
  const placeholder = isPlain ? field.placeholder : placeholderOf(field);
  const { notes, required } = isPlain
    ? fieldHelp({ ...field, bare: undefined }, model, rangeNote(field))
    : fieldHelp(field, model, field.type.item.mayBeBoolean ? offNote(field, negation) : rangeNote(field));
  return joinDescription(field, placeholder, notes, required !== 'required' && required);
}

/** The key of a positional argument on the app. The trailing space stops `--host` from becoming a flag for `<host>`. */
export function helpKeyOf(positional: Field): string {
  return `${positional.name} `;
}

/** A field's `group` is used verbatim, as in yargs. The title of a `@Group` gets a colon. */
export function headingInApp(field: Field): string | undefined {
  return field.role === 'positional' ? POSITIONALS : (field.options.group ?? headingOf(field));
}

/** Gives yargs the descriptions, headings and choices that it needs for help and completion. */
export function registerHelp(app: Argv, options: readonly YargsOption[], context: HelpContext): void {
  const { model } = context;
  // yargs shows the headings in the order of their first use, which is the order of the fields.
  const headings = new Map(
    model.fields.map((field): [string | undefined, string[]] => [headingInApp(field), []]),
  );
  const grouped = groupedKeys(app);
  const list = (key: string, heading: string | undefined, field?: Field): void => {
    const choices = field?.bare === undefined && field?.type.item.choices;
    if (choices) offerChoices(app, key, choices);
    // A flag that the app has already put under a heading stays there.
    if ([key, ...aliasesIn(app, key)].some((name) => grouped.has(name))) return;
    appendTo(headings, heading, key);
  };
  const describe = (key: string, field: Field, more?: Options): void => {
    const { defaultDescription } = field.options;
    app.option(key, { describe: formatDescription(field, context), defaultDescription, ...more });
    list(key, headingInApp(field), field);
  };
  for (const field of positionalsOf(model)) describe(helpKeyOf(field), field);
  for (const option of options) {
    const { name, field, role, shortcut } = option;
    if (role !== 'current') {
      app.option(name, { describe: referenceText(option), hidden: !isOffered(option) });
      if (shortcut) list(name, headingInApp(field));
      continue;
    }
    describe(name, field, { hidden: field.hidden, deprecated: field.deprecated });
    for (const pattern of patternsOf(field, model).filter((each) => each.role === 'flag')) {
      describeOnly(app, pattern.name, helpOf(pattern, context));
      list(pattern.name, itemHeadingOf(field), pattern);
    }
  }
  // One call for each heading, because yargs copies the whole group on every call.
  for (const [heading, keys] of headings) if (heading && keys.length > 0) app.group(keys, heading);
}
