// The field for one yargs option, or the reason why it can have none.
import type { Options } from 'yargs';
import { kebabRenamer } from '../../../model/names/renamers.js';
import { declaredAliases, keysOf } from './names.js';

export type Item = string | number | boolean;
type Kind = 'string' | 'number' | 'boolean' | 'count';

/** Source text, as opposed to a value that is to be written as text. */
export class Code {
  constructor(readonly text: string) {}
}

export interface PlannedField {
  /** Its groups, and then its own key. */
  readonly keys: readonly string[];
  /** The options of `Flag`. One that is `undefined` is left out. */
  readonly options: Readonly<Record<string, Item | readonly Item[] | Code | undefined>>;
  readonly kind: Kind;
  readonly isList: boolean;
  readonly choices: readonly Item[] | undefined;
  readonly initial: Item | readonly Item[] | null | undefined;
  readonly isRequired: boolean;
  /** What its author must decide. */
  readonly comments: readonly string[];
}

/** Thrown with the reason why an option stays on the app. */
export class Stays extends Error {}

const KINDS = ['string', 'number', 'boolean', 'count'] as const;
const CONSTRUCTORS = { string: 'String', number: 'Number', boolean: 'Boolean', count: 'types.count' };

function declaredKind(option: Options, isList: boolean, choices: readonly unknown[] | undefined): Kind {
  const [kind, other] = KINDS.filter((each) => option[each] || option.type === each);
  if (other) throw new Stays(`it is both a ${kind} and a ${other}`);
  if (kind) return kind;
  // Whatever yargs guesses, it accepts only these, and none looks like a number.
  if (choices?.every((choice) => typeof choice === 'string' && /^\D/.test(choice) && isNaN(Number(choice))))
    return 'string';
  throw new Stays(`it has no type${isList ? ' for its items' : ''}, so yargs guesses one for each value`);
}

function isOfKind(value: unknown, kind: Kind): value is Item {
  if (kind === 'count') return Number.isSafeInteger(value) && (value as number) >= 0;
  return kind === 'number' ? Number.isFinite(value) : typeof value === kind;
}

function checkWords({ nargs, requiresArg }: Options, kind: Kind, isList: boolean): void {
  const isSwitch = kind === 'boolean' || kind === 'count';
  if (isSwitch && (isList || requiresArg)) throw new Stays(`it is a ${kind} and yet takes words`);
  if (nargs !== undefined && (nargs !== 1 || isSwitch || isList))
    throw new Stays('it has nargs, and a field cannot take a fixed number of words');
}

function choicesOf(given: readonly unknown[] | undefined, kind: Kind): Item[] | undefined {
  if (given === undefined) return undefined;
  if (kind === 'boolean' || kind === 'count') throw new Stays(`it is a ${kind} with choices`);
  if (given.length > 0 && given.every((choice) => isOfKind(choice, kind))) return [...new Set(given)];
  throw new Stays(`its choices are not all of the type ${kind}`);
}

function initialOf(
  option: Options,
  kind: Kind,
  isList: boolean,
  choices?: readonly Item[],
): PlannedField['initial'] {
  const given: unknown = option.default;
  if (typeof given === 'function') throw new Stays('its default is a function, which has no text to move');
  if (given === undefined && isList && 'default' in option)
    throw new Stays('its default is undefined, which yargs makes a list of one item');
  if (given === undefined) return kind === 'count' ? 0 : undefined;
  if (given === null && !isList && !choices && kind !== 'count') return null;
  const items = isList ? [given].flat() : [given];
  if (items.some((item) => typeof item === 'number' && !Number.isFinite(item)))
    throw new Stays('its default is not a finite number');
  if (!items.every((item) => isOfKind(item, kind))) throw new Stays(`its default is not of the type ${kind}`);
  if (choices && !items.every((item) => choices.includes(item)))
    throw new Stays('its default is none of its choices');
  return isList ? items : items[0];
}

function demandOf({ demandOption, demand, required, require }: Options): string | boolean {
  const older = demand || required || require || false;
  if (typeof older !== 'boolean' && typeof older !== 'string')
    throw new Stays('it demands other options or a number of words');
  return typeof demandOption === 'string' && demandOption !== ''
    ? demandOption
    : older || Boolean(demandOption);
}

/** A table cannot tell whether people repeat a flag or leave its value out. Its description often does. */
function commentsOn(
  option: Options,
  usage: string,
  demand: string | boolean,
  takesOneWord: boolean,
): string[] {
  const comments = [
    takesOneWord &&
      /repeat|multiple|more than once|several times|many times|each time/i.test(usage) &&
      'If this flag may be repeated, make it a list. yargs gave an array, and now the last value wins.',
    takesOneWord &&
      !option.requiresArg &&
      option.nargs === undefined &&
      /optional(ly)? |(no|without( an?)?|omit\w*( the)?) (value|argument)|\[=/i.test(usage) &&
      "If this flag may stand alone, add bare: '' and greedy: true. It now needs a value.",
    typeof demand === 'string' && `The message for a missing value was ${JSON.stringify(demand)}.`,
  ];
  return comments.flatMap((comment) => comment || []);
}

function textOf(value: unknown): string | undefined {
  return typeof value === 'string' && value !== '' ? value : undefined;
}

/** Throws `Stays`. */
export function planField(name: string, option: Options): PlannedField {
  const isList = Boolean(option.array) || option.type === 'array';
  const allowed = option.choices ? [option.choices].flat() : undefined;
  const kind = declaredKind(option, isList, allowed);
  checkWords(option, kind, isList);
  const choices = choicesOf(allowed, kind);
  const initial = initialOf(option, kind, isList, choices);
  const demand = demandOf(option);
  // With a default, yargs never finds the option missing.
  const isRequired = demand !== false && initial === undefined;

  const keys = keysOf(name);
  if (keys.length > 1 && (choices || demand))
    throw new Stays(
      'its name has a dot, so yargs does not find its value when it checks choices or a demand',
    );
  const aliases = declaredAliases(option).filter((alias) => alias !== name);
  const usage = textOf(option.describe || option.description || option.desc);
  const deprecated = option.deprecate || option.deprecated;
  const isTold = isList
    ? kind === 'string' && initial !== undefined
    : initial != null || (kind === 'string' && choices);
  const type = isList ? `types.list(${CONSTRUCTORS[kind]})` : CONSTRUCTORS[kind];
  const options = {
    usage,
    name: kebabRenamer()(keys.join('-')) === name ? undefined : name,
    // In one text, a comma would separate aliases.
    alias: aliases.length > 1 || /,/.test(aliases[0] ?? '') ? aliases : aliases[0],
    type: isTold && kind !== 'count' ? undefined : new Code(type),
    choices,
    greedy: isList || undefined,
    split: isList ? false : undefined,
    requiresArg: (isList && Boolean(option.requiresArg)) || undefined,
    required: isRequired || undefined,
    defaultDescription: textOf(option.defaultDescription),
    group: textOf(option.group),
    hidden: Boolean(option.hidden) || undefined,
    deprecated: textOf(deprecated) ?? (Boolean(deprecated) || undefined),
  };
  const takesOneWord = !isList && (kind === 'string' || kind === 'number');
  return {
    keys,
    options,
    kind,
    isList,
    choices,
    initial,
    isRequired,
    comments: commentsOn(option, usage ?? '', demand, takesOneWord),
  };
}
