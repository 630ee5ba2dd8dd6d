// The notes that describe a field in addition to its help text. Help and the generated docs select and punctuate them.
import { excerpt, printable } from '../../text/echo.js';
import { MASK } from '../../text/mask.js';
import {
  hasOffForm,
  isLocal,
  optionalGroupOf,
  siblingsNamed,
  switchKind,
  type Field,
  type Model,
  type Shortcut,
} from '../model.js';
import { NEGATION } from '../names/naming.js';
import { dashed, defaultText, deprecationNote } from './labels.js';
import { describedAt } from './listing.js';
import { isPattern } from './patterns.js';

function dropEmpty(notes: readonly (string | false | undefined)[]): string[] {
  return notes.flatMap((note) => note || []);
}

/** How a note names another field. */
export type FieldNamer = (field: Field) => string;

export const asOnCommandLine: FieldNamer = ({ role, name, variables }) =>
  role === 'flag' ? dashed(name) : role === 'envOnly' ? (variables[0] ?? name) : name;

/** The names by which a user knows the fields that a rule refers to. */
function namedByRule(field: Field, keys: readonly string[], outer: Model, nameOf: FieldNamer): string[] {
  return keys.flatMap((key) => siblingsNamed(isPattern(field) ? field.model : outer, field, key)).map(nameOf);
}

/** Returns `required`, or a condition such as `required unless --url`. */
export function requiredNote(field: Field, model: Model, nameOf = asOnCommandLine): string | undefined {
  const others = namedByRule(field, field.requiredUnless, model, nameOf);
  if (others.length > 0) return `required unless ${others.join(' or ')}`;
  if (!field.required) return field.isRequiredIn && 'required depending on other settings';
  if (optionalGroupOf(field)) return 'required with its group';
  return isPattern(field) && field.isInCollection ? 'required in each item' : 'required';
}

/** `1h0m0s` gives `1h`. */
export function shortenValue({ type }: Field, text: string): string {
  return type.item.shorten?.(text) ?? text;
}

/** Describes `min` and `max`, as in `from 2 to 17`. */
export function rangeNote(field: Field): string | undefined {
  const { min, max, type } = field;
  const shown = (bound: unknown): string => shortenValue(field, printable(type.item.format(bound)));
  if (min !== undefined && max !== undefined) return `from ${shown(min)} to ${shown(max)}`;
  if (min !== undefined) return `at least ${shown(min)}`;
  return max === undefined ? undefined : `at most ${shown(max)}`;
}

/**
 * The text to show as the default. Without `defaultDescription`, it is empty for a secret and for a field that has no
 * default.
 */
export function defaultNote(field: Field): string {
  return (
    field.options.defaultDescription ??
    (field.computeDefault ? 'computed from other settings' : defaultText(field))
  );
}

/**
 * Returns a note such as `--no-cache turns it off`, for a boolean that is on by default and for `types.booleanOr`.
 * `negation` is `undefined` if the app has turned `boolean-negation` off.
 */
export function offNote(field: Field, negation: string | undefined): string | undefined {
  const { name, role, fallback, secret } = field;
  const isWorthSaying = field.type.item.mayBeBoolean === true || (fallback === true && !secret);
  if (role !== 'flag' || !hasOffForm(field) || !isWorthSaying) return undefined;
  return `${negation && !name.startsWith(negation) ? `--${negation}${name}` : `${dashed(name)}=false`} turns it off`;
}

/** Describes a shortcut, as in `same as --case ignore`. */
export function shortcutNote(field: Field, { text }: Shortcut): string {
  const needsEquals = field.bare !== undefined || switchKind(field) !== undefined || /^(-|$)/.test(text);
  return `same as ${dashed(field.name)}${needsEquals ? '=' : ' '}${field.secret ? MASK : excerpt(text)}`;
}

function bareNote({ name, bare, greedy, secret }: Field): string | undefined {
  if (bare === undefined) return undefined;
  const meaning = `${dashed(name)} alone means ${secret ? MASK : excerpt(bare) || '""'}`;
  return greedy ? meaning : `${meaning}; a value needs =`;
}

/** The notes on how to set a field. Both help and the generated docs show them. */
export function usageNotes(field: Field, model: Model): string[] {
  const { onlyFor, passthrough } = field;
  const home = describedAt(field, model);
  return dropEmpty([
    onlyFor && `for ${onlyFor.join(' or ')}`,
    home && `fields as in ${home}`,
    bareNote(field),
    passthrough === true && 'takes all remaining arguments',
    passthrough === '--' && 'takes the arguments after --',
    field.options.halt && 'no flag is read after it',
  ]);
}

/** All the notes, for generated docs, which have more room than help. */
export function allNotes(field: Field, model: Model, nameOf = asOnCommandLine): string[] {
  const { shortcuts, type, requires, conflicts, former, deprecated } = field;
  return dropEmpty([
    requiredNote(field, model, nameOf),
    ...usageNotes(field, model),
    type.item.mayBeBoolean && offNote(field, NEGATION),
    ...shortcuts.map((shortcut) => {
      const flags = [shortcut.name, ...shortcut.aliases].map(dashed).join(' or ');
      return `${flags} is the ${shortcutNote(field, shortcut)}`;
    }),
    field.role === 'flag' && isLocal(field) && "not inherited: it goes before a subcommand's name",
    field.options.shadow && "after this command's name, it shadows an inherited flag",
    field.greedy && field.options.requiresArg && 'needs at least one value',
    field.secret && 'secret',
    field.options.argsOnly && 'only the command line sets it',
    type.item.choices && `one of ${type.item.choices.join(', ')}`,
    rangeNote(field),
    field.projectFile !== undefined && `a project's config file may ${field.projectFile ? '' : 'not '}set it`,
    field.options.nullable && 'may be null',
    field.options.rest
      ? 'receives the config keys that no other setting takes'
      : field.options.append && 'adds to the default',
    field.options.deepMerge && 'values from all sources are merged',
    requires.length > 0 && `requires ${namedByRule(field, requires, model, nameOf).join(', ')}`,
    conflicts.length > 0 && `conflicts with ${namedByRule(field, conflicts, model, nameOf).join(', ')}`,
    former.length > 0 && `formerly ${former.map(({ name }) => name).join(', ')}`,
    deprecated && deprecationNote(deprecated),
  ]);
}
