// An app's `coerce` and early middleware run before the object is filled. They must see what they
// saw before the option was moved: numbers as numbers, lists as arrays, and defaults.
import type { Argv } from 'yargs';
import { textsOfUse, type FlagUse } from '../../../arguments/flag-uses.js';
import { ignoreInvalid } from '../../../errors.js';
import type { YargsOption } from '../../../model/yargs-options.js';
import { copyDefault } from '../../../model/mapping/defaults.js';
import { switchKind, type Field } from '../../../model/model.js';
import { isPlainObject } from '../../../plain-object.js';
import { findArgvPaths, setAt } from './argv-paths.js';
import { watchArgv } from './argv-watch.js';
import { isAbsent, valueAt } from './argv.js';
import type { ParsedArgv } from '../internals/members.js';
import { rawOfUses } from './raw-values.js';

/** Whether yargs has a matching type for the field. The app sees a value of any other type as a string. */
function hasYargsType({ type, isToggle }: Field): boolean {
  const isPlain = ['text', 'number', 'boolean', 'count'].includes(type.item.kind) || type.item.choices;
  return Boolean(isPlain) && !isToggle && !type.inner && (type.shape === 'scalar' || type.shape === 'list');
}

/** A string that is not of the type is left unchanged, and is rejected later. */
function convertText({ type: { item } }: Field, parsed: unknown): unknown {
  const isTyped = (item.kind === 'number' || item.kind === 'boolean') && typeof parsed === 'string';
  return (isTyped ? ignoreInvalid(() => item.parse(parsed)) : undefined) ?? parsed;
}

function convertLikeYargs(field: Field, parsed: unknown): unknown {
  if (field.type.shape === 'scalar' || isPlainObject(parsed)) return convertText(field, parsed);
  return [parsed].flat().map((item) => convertText(field, item));
}

/** yargs parses `--debug=yes` as `false`, and `--verbose=3` as 1. */
function convertSwitch(option: YargsOption, uses: readonly FlagUse[]): unknown {
  const raw = rawOfUses(option.field, uses);
  return 'texts' in raw ? option.field.type.item.parse(raw.texts[0] ?? '') : undefined;
}

/** What the command line gives for one option or positional argument. */
export interface EarlyInput {
  readonly option: YargsOption;
  readonly uses: readonly FlagUse[];
  /** The arguments of a positional field. */
  readonly texts: readonly string[] | undefined;
  /** Whether the app sees numbers and arrays, or only strings. */
  readonly isConverted: boolean;
  readonly showsDefault: boolean;
}

function earlyValueOf(
  { option, uses, texts, isConverted, showsDefault }: EarlyInput,
  parsed: unknown,
): unknown {
  const { field, role } = option;
  const given = !texts ? parsed : field.variadic ? [...uses.flatMap(textsOfUse), ...texts] : texts[0];
  if (!isConverted || role !== 'current' || !hasYargsType(field)) return given;
  if (switchKind(field) && uses.length > 0 && !texts)
    return ignoreInvalid(() => convertSwitch(option, uses)) ?? given;
  if (!isAbsent(option, given)) return convertLikeYargs(field, given);
  const fallback = showsDefault ? (field.fallback ?? (field.variadic ? [] : given)) : given;
  return Array.isArray(fallback) ? copyDefault(fallback, field.type) : fallback;
}

/**
 * Writes the values that plain yargs would have given. The returned function puts back what yargs parsed, except where
 * the app has changed a value, and returns those values. A change under one name applies to all names.
 */
export function showEarlyValues(
  app: Argv,
  argv: ParsedArgv,
  inputs: readonly EarlyInput[],
): () => Map<YargsOption, unknown> {
  const placesByName = findArgvPaths(
    app,
    argv,
    inputs.map(({ option }) => option.name),
  );
  const watched = inputs.map((input) => {
    const { option } = input;
    const places = placesByName.get(option.name) ?? [];
    const parsed = valueAt(argv, places[0] ?? [option.name]);
    const shown = earlyValueOf(input, parsed);
    if (shown !== parsed) for (const place of places) setAt(argv, place, shown);
    return { option, field: option.field, places, parsed, shown };
  });
  const findChanges = watchArgv(argv, watched);
  return () => {
    const changes = findChanges();
    for (const each of watched) {
      if (!changes.has(each) && each.shown === each.parsed) continue;
      for (const place of each.places)
        setAt(argv, place, changes.has(each) ? changes.get(each) : each.parsed);
    }
    return new Map([...changes].map(([{ option }, value]) => [option, value]));
  };
}
