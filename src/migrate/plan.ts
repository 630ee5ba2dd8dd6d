// Plans the field for one yargs option, or throws the reason why there can be none.
import type { Options } from 'yargs';
import { kebabRenamer } from '../model/names/renamers.js';
import { Code, type Item } from '../text/literals.js';
import { declaredAliases, keysOf } from './names.js';
import type { Settings } from './read-app.js';
import { keepCallOnApp, LEAVE_IT, CannotMigrate, without } from './cannot-migrate.js';

type Kind = 'string' | 'number' | 'boolean' | 'count';

/** The options of a decorator. One that is `undefined` is left out. */
export type PlannedOptions = Readonly<Record<string, Item | readonly Item[] | Code | null | undefined>>;

export interface PlannedField {
  readonly decorator: 'Flag' | 'Positional';
  /** The keys of the field's groups, followed by its own key. */
  readonly keys: readonly string[];
  readonly options: PlannedOptions;
  readonly kind: Kind;
  readonly isList: boolean;
  readonly choices: readonly Item[] | undefined;
  readonly initial: Item | readonly Item[] | null | undefined;
  /** Whether the field always has a value although it has no initial one. */
  readonly isRequired: boolean;
  /** Comments about decisions that the developer must make. */
  readonly comments: readonly string[];
}

const KINDS = ['string', 'number', 'boolean', 'count'] as const;
const CONSTRUCTORS = { string: 'String', number: 'Number', boolean: 'Boolean', count: 'types.count' };

function declaredKind(option: Options, isList: boolean, choices: readonly unknown[] | undefined): Kind {
  const [kind, other] = KINDS.filter((each) => option[each]);
  const typed = (type: Kind): Options => ({ ...without(option, ...KINDS), [type]: true });
  if (kind && other)
    throw new CannotMigrate(
      `it is both a ${kind} and a ${other}`,
      `make sure that it is always a ${kind}`,
      typed(kind),
    );
  if (kind) return kind;
  // yargs accepts only these choices, and none looks like a number, so the value is always a string.
  if (choices?.every((choice) => typeof choice === 'string' && /^\D/.test(choice) && isNaN(Number(choice))))
    return 'string';
  const likely = KINDS.find((each) => each === typeof [option.default ?? choices].flat()[0]) ?? 'string';
  const reason = `it has no type${isList ? ' for its items' : ''}, so yargs guesses one for each value`;
  throw new CannotMigrate(
    reason,
    `make sure that ${isList ? 'each item' : 'its value'} is always a ${likely}`,
    typed(likely),
  );
}

function isOfKind(value: unknown, kind: Kind): value is Item {
  if (kind === 'count') return Number.isSafeInteger(value) && (value as number) >= 0;
  return kind === 'number' ? Number.isFinite(value) : typeof value === kind;
}

function checkValueCount({ nargs, requiresArg }: Options, kind: Kind, isList: boolean): void {
  const isSwitch = kind === 'boolean' || kind === 'count';
  if (isSwitch && (isList || requiresArg))
    throw new CannotMigrate(`it is a ${kind} and yet takes values`, LEAVE_IT);
  if (nargs !== undefined && (nargs !== 1 || isSwitch || isList))
    throw new CannotMigrate('it has nargs, and so takes a fixed number of values', LEAVE_IT);
}

function planChoices(
  name: string,
  option: Options,
  given: readonly unknown[] | undefined,
  kind: Kind,
): Item[] | undefined {
  if (given === undefined) return undefined;
  if (kind === 'boolean' || kind === 'count')
    throw keepCallOnApp(`it is a ${kind} with choices`, 'choices', name, option);
  if (given.length > 0 && given.every((choice) => isOfKind(choice, kind))) return [...new Set(given)];
  throw keepCallOnApp(`its choices are not all of the type ${kind}`, 'choices', name, option);
}

function planInitialValue(
  name: string,
  option: Options,
  kind: Kind,
  isList: boolean,
  choices?: readonly Item[],
): PlannedField['initial'] {
  const given: unknown = option.default;
  const stays = (reason: string): CannotMigrate =>
    typeof given === 'function'
      ? keepCallOnApp(reason, 'default', name, option)
      : new CannotMigrate(reason, 'have the handler supply that default', without(option, 'default'));
  if (typeof given === 'function')
    throw stays('its default is a function, which cannot be written into the class');
  if (given === undefined && isList && 'default' in option)
    throw stays('its default is undefined, which yargs turns into a list of one item');
  if (given === undefined) return kind === 'count' ? 0 : undefined;
  if (given === null && !isList && !choices && kind !== 'count') return null;
  const items = isList ? [given].flat() : [given];
  if (items.some((item) => typeof item === 'number' && !Number.isFinite(item)))
    throw stays('its default is not a finite number');
  if (!items.every((item) => isOfKind(item, kind))) throw stays(`its default is not of the type ${kind}`);
  if (choices && !items.every((item) => choices.includes(item)))
    throw stays('its default is not one of its choices');
  return isList ? items : items[0];
}

/** A declaration does not show whether users repeat a flag or omit its value, but its description often does. */
const IS_REPEATED = [
  /\b(may|can) be repeated|repeatable|\brepeat (it|this|the (flag|option))\b|multiple (\w+ )?(are )?(allowed|supported)/i,
  /\b(be (given|specified|used|passed|provided|set)|(specify|use|pass) (it|this( \w+)?)) (multiple|several|many|more than)/i,
];
const MAY_STAND_ALONE = [
  /\b(value|argument) is optional|\boptional (value|argument)|\b(no|without( an?)?|omit\w*( the)?) (value|argument)|\[=/i,
  /\b(specified|given) \w+,? or (fall|default|else)/i,
];

function planComments(option: Options, usage: string, takesOneValue: boolean): string[] {
  const comments = [
    takesOneValue &&
      IS_REPEATED.some((hint) => hint.test(usage)) &&
      'If this flag may be repeated, make it a list. yargs gave an array, and now different values are an error.',
    takesOneValue &&
      !option.requiresArg &&
      option.nargs === undefined &&
      MAY_STAND_ALONE.some((hint) => hint.test(usage)) &&
      "If this flag may stand alone, add bare: '' and greedy: true. It now needs a value.",
  ];
  return comments.flatMap((comment) => comment || []);
}

function textOf(value: unknown): string | undefined {
  return typeof value === 'string' && value !== '' ? value : undefined;
}

/** Throws `CannotMigrate`. */
export function planField(name: string, option: Options, settings: Settings): PlannedField {
  const isList = Boolean(option.array);
  // yargs does not check `undefined`, so as a choice it means nothing.
  const allowed = option.choices
    ? [option.choices].flat().filter((choice) => choice !== undefined)
    : undefined;
  const kind = declaredKind(option, isList, allowed);
  checkValueCount(option, kind, isList);
  if (isList && settings['duplicate-arguments-array'] === false)
    throw new CannotMigrate(
      'it is a list, and loses values under duplicate-arguments-array: false',
      'turn that setting on, and try again',
    );
  const choices = planChoices(name, option, allowed, kind);
  const initial = planInitialValue(name, option, kind, isList, choices);
  const demand = option.demandOption === '' || (option.demandOption ?? false);
  // With a default, yargs never finds the option missing.
  const isRequired = demand !== false && initial === undefined;

  const keys = keysOf(name, settings);
  if (keys.length > 1 && (choices || demand))
    throw new CannotMigrate(
      'its name has a dot, so yargs does not find its value when it checks choices or a demand',
      'check the value in the handler',
      without(option, 'choices', 'demandOption'),
    );
  const aliases = declaredAliases(option).filter((alias) => alias !== name);
  const usage = textOf(option.describe);
  const { deprecated } = option;
  // Without a type, yargs shows no type tag in help. Neither does a field that has only `choices` and `default`.
  const isUntyped = !isList && !option.string && kind === 'string';
  // The key `default` is written where an initial value alone would show other tags than yargs did.
  const keepsDefaultKey =
    option.default !== undefined &&
    (isUntyped || demand !== false || (kind === 'count' && option.default === 0));
  const hasInitial = initial != null && !isUntyped;
  const isInferred = isList ? kind === 'string' && hasInitial : hasInitial || isUntyped;
  const type = isList ? `types.list(${CONSTRUCTORS[kind]})` : CONSTRUCTORS[kind];
  // An empty choice exists so that the flag can be given without a value.
  const mayBeEmpty =
    !isList && initial === undefined && !option.requiresArg && !option.nargs && choices?.includes('');
  const options = {
    describe: usage,
    name: kebabRenamer()(keys.join('-')) === name ? undefined : name,
    // In a single string, a comma would separate aliases.
    alias: aliases.length > 1 || /,/.test(aliases[0] ?? '') ? aliases : aliases[0],
    type: isInferred && kind !== 'count' ? undefined : new Code(type),
    choices,
    bare: mayBeEmpty ? '' : undefined,
    greedy: isList || mayBeEmpty || undefined,
    split: isList ? false : undefined,
    requiresArg: (isList && Boolean(option.requiresArg)) || undefined,
    default: keepsDefaultKey ? initial : undefined,
    demandOption: isRequired || keepsDefaultKey ? demand || undefined : undefined,
    defaultDescription: textOf(option.defaultDescription),
    group: textOf(option.group),
    hidden: Boolean(option.hidden) || undefined,
    deprecated: textOf(deprecated) ?? (Boolean(deprecated) || undefined),
  };
  const takesOneValue = !isList && !mayBeEmpty && (kind === 'string' || kind === 'number');
  return {
    decorator: 'Flag',
    keys,
    options,
    kind,
    isList,
    choices,
    initial: isUntyped ? undefined : initial,
    isRequired: isRequired || keepsDefaultKey,
    comments: planComments(option, usage ?? '', takesOneValue),
  };
}

/** Plans the field for a positional argument of a command. Throws `CannotMigrate`. */
export function planPositional(name: string, option: Options, settings: Settings): PlannedField {
  if (declaredAliases(option).length > 0)
    throw new CannotMigrate(
      'a positional field has no alias',
      'read it under its first name',
      without(option, 'alias'),
    );
  if (name.includes('.') || option.count)
    throw new CannotMigrate('no positional field can do that', LEAVE_IT);
  // yargs demands the argument even if it has a default, and gives a variadic one an empty list.
  const fallback: unknown = option.demandOption
    ? undefined
    : (option.default ?? (option.array ? [] : undefined));
  const field = planField(
    name,
    { ...without(option, 'default'), ...(fallback !== undefined && { default: fallback }) },
    settings,
  );
  const { type, choices, defaultDescription, demandOption } = field.options;
  const options = {
    describe: option.describe,
    name: field.options.name,
    type,
    choices,
    default: field.options.default,
    demandOption,
    // A positional field without a value of its own is otherwise required.
    required: demandOption || fallback !== undefined ? undefined : false,
    defaultDescription,
  };
  return { ...field, decorator: 'Positional', options, comments: [] };
}
