import type { Argv } from 'yargs';
import {
  missingValueMessage,
  typographicDashError,
  unknownAddressError,
  unknownFlagError,
  withPlainDashes,
} from '../../../cli/args/flag-errors.js';
import {
  isFlagToken,
  knownFlags,
  outerFlagOf,
  syntaxRules,
  takesValue,
  readFlagsIn,
  type FlagUse,
  type Syntax,
} from '../../../cli/args/flag-uses.js';
import { dashed } from '../../../model/descriptions/labels.js';
import type { FieldOption } from '../../../model/field-options.js';
import { positionalsOf, switchKind, type Field } from '../../../model/model.js';
import { camelCase } from '../../../model/names/naming.js';
import { isEqual } from '../../../values/equality.js';
import type { AddedObject, Arguments } from '../app-state.js';
import { flagsOf } from '../commands/added-objects.js';
import { isAbsent, namesInApp, valueIn } from '../input/argv.js';
import { groupUsesByOption } from '../input/flags.js';
import type { ParsedArgv } from '../internals/members.js';
import { nargsOf } from '../internals/options.js';
import { noOptions, parseAgain, parserSettings, valuesTakenBy } from '../internals/parser.js';
import { spellingsIn } from '../options/clashes.js';
import { nestsAtDots, parsedNegation } from '../options/parser-settings.js';
import { createView } from '../options/view.js';
import { readAllArguments } from './arguments.js';

function createSyntax(app: Argv, options: readonly FieldOption[]): Syntax {
  const view = createView(app);
  const flags = knownFlags(view, options);
  // yargs reads every letter of `-xyz` as a flag, even if the letter is unknown or takes a value.
  for (const name of 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ') {
    const known = flags.get(name);
    if (!known?.option) flags.set(name, { name: known?.name ?? name, kind: 'boolean' });
  }
  return { ...syntaxRules(view), flags };
}

/** Records the argument after a boolean flag, if yargs treated that argument as a positional. */
function withNextToken(use: FlagUse, next: string | undefined, argv: ParsedArgv): FlagUse {
  const isAlone = use.text === undefined && !use.negated && !use.midCluster;
  return isAlone && next !== 'true' && next !== 'false' && argv._.length > 0
    ? { ...use, nextToken: next }
    : use;
}

/**
 * yargs reads `-Gv` as two flags even if `-G` can take a value. That is correct if the value of `-G` is optional and
 * `-v` exists.
 */
function splitCluster(token: string, app: Argv, syntax: Syntax): FlagUse[] {
  return [...readFlagsIn(token, syntax)].flatMap((use) => {
    const { typed, flag, attached, text = '' } = use;
    const isOptional = flag?.kind === 'greedy' || flag?.field?.bare !== undefined;
    // For a `booleanOr`, both readings are likely, so it is left as an attached value and rejected.
    const mayStandAlone = isOptional && flag?.field?.negatedText === undefined;
    if (!attached || !mayStandAlone || !/^[a-z]/i.test(text)) return use;
    const rest = splitCluster(`-${text}`, app, syntax);
    const known = spellingsIn(app);
    return rest.every((each) => known.has(each.typed))
      ? [{ typed, flag, midCluster: true, following: [] }, ...rest]
      : use;
  });
}

/**
 * Finds the flags among the arguments. It skips those that yargs put under `--`, as it does for `halt-at-non-option`.
 */
function findUses(tokens: readonly string[], app: Argv, argv: ParsedArgv, syntax: Syntax): FlagUse[] {
  const uses: FlagUse[] = [];
  const eatsOptions = parserSettings(app)['nargs-eats-options'];
  const end = tokens.length - (argv['--']?.length ?? 0);
  for (let i = 0; i < end; i++) {
    const token = tokens[i] ?? '';
    if (!isFlagToken(token, syntax)) continue;
    for (const use of splitCluster(token, app, syntax)) {
      if (use.midCluster && use.flag?.kind === 'greedy') uses.push(use);
      else if (use.flag?.isAddress) uses.push(completeAddress(app, argv, use, tokens, i));
      else if (use.flag?.kind === 'boolean') uses.push(withNextToken(use, tokens[i + 1], argv));
      else if (use.flag?.kind === 'count') uses.push(completeBare(app, use, token, tokens[i + 1]));
      else if (use.flag?.field?.bare === undefined || use.flag.kind === 'shortcut') uses.push(use);
      else if (use.flag.kind === 'greedy') uses.push(completeGreedyBare(app, use, tokens, i));
      else uses.push(withNextToken(completeBare(app, use, token, tokens[i + 1]), tokens[i + 1], argv));
    }
    const { flag, text, negated } = uses.at(-1) ?? {};
    if (flag && text === undefined && !negated && eatsOptions) i += nargsOf(app, flag.name);
  }
  return uses;
}

/**
 * Returns the uses of a flag, without any text that contradicts `argv`. yargs parses `--debug=yes` as `false`, so we
 * read the argument itself. But if the app's middleware has since set `debug` to `true`, the value in `argv` is used.
 */
function reconcileWithArgv(
  option: FieldOption,
  uses: readonly FlagUse[],
  value: unknown,
): readonly FlagUse[] {
  const kind = switchKind(option.field);
  const plain = { typed: option.name, flag: { name: option.name, kind: kind ?? 'value', option } } as const;
  if (kind === 'count') return uses.length === value ? uses : [{ ...plain, text: String(value) }];
  if (kind)
    return uses.length > 0 && (uses.at(-1)?.text === 'true') === value
      ? uses
      : [{ ...plain, nextToken: uses.at(-1)?.nextToken }];
  const values = [value].flat();
  const mayBeLost = values.includes('') || option.field.greedy;
  const misuse = mayBeLost ? uses.map(describeLostValue).find(Boolean) : undefined;
  // One use of a flag gives one string. An array comes from `.coerce()` or `.nargs()`, and must not be reduced to its
  // last item.
  const isSplit = Array.isArray(value) && (uses.length === 1 || value.length > uses.length);
  const isReplaced = isSplit && option.field.type.shape === 'scalar';
  return [
    { ...plain, misuse, isReplaced, negated: values.includes(false) },
    ...uses.slice(1).map(() => plain),
  ];
}

/** A flag with `bare` gets its values from the arguments, unless the app has changed the value in `argv`. */
function markIfReplaced(
  app: Argv,
  option: FieldOption,
  uses: readonly FlagUse[],
  value: unknown,
): readonly FlagUse[] {
  const last = uses.at(-1);
  if (!last || option.field.shortcuts.length > 0 || uses.some(({ misuse }) => misuse)) return uses;
  const parsed = valueIn(parseAgain(app), option.spellings, nestsAtDots(app));
  return isEqual(parsed, value) ? uses : [{ ...last, isReplaced: true }];
}

function keysInArgv(app: Argv, argv: ParsedArgv, field: Field): string[] {
  return namesInApp(app, field.name).filter((key) => argv[key] !== undefined);
}

/** yargs reads the shortcut `--no-color` as `false` for `--color`. This removes that value. */
function dropNegation(app: Argv, argv: ParsedArgv, { field, shortcut }: FieldOption): void {
  if (!shortcut || ![shortcut.name, ...shortcut.aliases].includes(`${parsedNegation(app)}${field.name}`))
    return;
  for (const key of keysInArgv(app, argv, field)) {
    const rest = [argv[key]].flat().filter((value) => value !== false);
    if (rest.length === 0) delete argv[key];
    else argv[key] = rest.length === 1 ? rest[0] : rest;
  }
}

/** For a list flag inside a cluster such as `-mwl`, yargs adds the item `''`. This removes those items. */
function dropClusterItems(app: Argv, argv: ParsedArgv, field: Field, uses: readonly FlagUse[]): void {
  const count = uses.filter(({ midCluster, flag }) => midCluster && flag?.kind === 'greedy').length;
  if (count === 0 || field.bare !== undefined) return;
  for (const key of keysInArgv(app, argv, field)) {
    let seen = 0;
    argv[key] = [argv[key]].flat().filter((value) => value !== '' || ++seen > count);
  }
}

/**
 * yargs removes the quotes from `--files="a"` for a list, although the shell has already removed its own. This restores
 * them.
 */
function restoreQuotes(
  app: Argv,
  argv: ParsedArgv,
  field: Field,
  uses: readonly FlagUse[],
  tokens: readonly string[],
): void {
  const isQuoted = ({ typed, text = '' }: FlagUse): boolean =>
    QUOTED.test(text) && withoutQuotes(app, typed, text) === text;
  if (!field.greedy || field.bare !== undefined || !uses.some(isQuoted)) return;
  const quoted = new Set(uses.filter(isQuoted).map(({ typed, text }) => `--${typed}=${text}`));
  // Parse again with a marker in front of each such value, which shows where yargs puts it.
  const marked = parseAgain(
    app,
    {},
    undefined,
    tokens.map((token) => (quoted.has(token.replace(/^-(?!-)/, '--')) ? token.replace('=', '=\0') : token)),
  );
  for (const key of keysInArgv(app, argv, field)) {
    const items = [marked[key]].flat();
    argv[key] = [argv[key]].flat().map((item, i) => {
      const typed = items[i];
      return typeof typed === 'string' && typed.startsWith('\0') && typed.slice(2, -1) === item
        ? typed.slice(1)
        : item;
    });
  }
}

/**
 * Finds the uses of our flags in an existing app, and reports unknown flags that yargs nested inside one of ours. If
 * the option `args` is given, it shows how a boolean or counter was written.
 */
export function readAppFlags(
  app: Argv,
  argv: ParsedArgv,
  objects: readonly AddedObject[],
): Pick<Arguments, 'uses' | 'problems'> {
  const syntax = createSyntax(app, flagsOf(objects));
  const args = objects.findLast(({ options }) => options.args)?.options.args;
  const tokens = readAllArguments(app);
  const found = findUses(tokens, app, argv, syntax);
  const typed = groupUsesByOption(found);
  const written = args ? groupUsesByOption(findUses(args, app, argv, syntax)) : typed;
  for (const [option, own] of typed) {
    restoreQuotes(app, argv, option.field, own, tokens);
    dropNegation(app, argv, option);
    dropClusterItems(app, argv, option.field, own);
  }
  const positions = new Map(found.map((use, i) => [use, i]));
  const wholes = [...typed].flatMap(([option, all]) => {
    if (option.shortcut) return all.map((use) => ({ use, at: use }));
    const value = valueIn(argv, option.spellings, nestsAtDots(app));
    if (isAbsent(option, value)) return [];
    const uses =
      option.field.bare === undefined
        ? reconcileWithArgv(option, written.get(option) ?? [], value)
        : markIfReplaced(app, option, all, value);
    // A later flag overrides an earlier one, so each of these uses needs the position of a flag that was typed.
    return uses.map((use, i) => ({ use, at: all.at(i - uses.length) ?? all[0] }));
  });
  const addresses = found.filter(({ flag }) => flag?.isAddress).map((use) => ({ use, at: use }));
  const positionOf = ({ at }: { at: FlagUse | undefined }): number => (at && positions.get(at)) ?? 0;
  const uses = [...wholes, ...addresses].sort((a, b) => positionOf(a) - positionOf(b)).map(({ use }) => use);

  // Reject an argument such as `—force` if it is one of our flags with a typographic dash, and a positional would
  // receive it.
  const ours = { ...syntax, flags: new Map([...syntax.flags].filter(([, { option }]) => option)) };
  const positionals = objects.some(({ model }) => positionalsOf(model).length > 0) ? argv._ : [];
  const problems = positionals
    .flatMap((token) => withPlainDashes(String(token), ours) ?? [])
    .map(typographicDashError);
  for (const { typed: name } of found.filter(({ flag }) => !flag)) {
    const [outer] = outerFlagOf(name, syntax) ?? [];
    if (!outer || !(nestsAtDots(app) || outer.field.items)) continue;
    problems.push(unknownAddressError(name, syntax) ?? unknownFlagError(name));
    if (!typed.has(outer)) for (const key of outer.spellings) delete argv[key];
  }
  return { uses, problems };
}

// yargs keeps no text for a flag with `bare`, or for an address such as `--upstreams.0.url`. The functions below
// recover it.

const QUOTED = /^(["'])[^]*\1$/;
const TOOK_NEXT =
  'the app has taken the next argument as its value; put that argument first, or give a value after "="';

/** If the app was given its arguments as one string, the quotes are not part of the value. */
function withoutQuotes(app: Argv, typed: string, text: string): string {
  if (!QUOTED.test(text)) return text;
  const argv = parseAgain(
    app,
    { ...noOptions(), string: [typed], narg: { [typed]: 1 } },
    { 'dot-notation': false },
  );
  return [argv[typed]].flat().includes(text) ? text : text.slice(1, -1);
}

/** Adds the value to the use of an address at `index`, or an error if yargs misread it. */
export function completeAddress(
  app: Argv,
  argv: ParsedArgv,
  use: FlagUse,
  tokens: readonly string[],
  index: number,
): FlagUse {
  const { typed, flag, negated } = use;
  const token = tokens[index] ?? '';
  if (!nestsAtDots(app)) {
    // A strict app would reject these keys.
    const name = negated ? typed.slice(typed.length - (flag?.name.length ?? 0)) : typed;
    for (const key of [name, name.split('.').map(camelCase).join('.')]) delete argv[key];
  }
  if (argv._.includes(token))
    return { ...use, misuse: 'the app reads it as a positional argument, under "unknown-options-as-args"' };
  if (use.text !== undefined || negated)
    return { ...use, text: use.text && withoutQuotes(app, typed, use.text) };
  const [taken] = valuesTakenBy(app, `--${typed}`, typed, tokens, index + 1);
  if (takesValue(flag) && taken !== undefined) return { ...use, text: withoutQuotes(app, typed, taken) };
  if (flag?.kind === 'value') return { ...use, misuse: missingValueMessage(typed) };
  if (taken === undefined || (flag?.kind === 'boolean' && /^(true|false)$/.test(taken)))
    return { ...use, text: taken };
  return { ...use, misuse: TOOK_NEXT };
}

/**
 * Completes the use of a counter, or of a flag with `bare`. yargs would take a following `true` or `false` and drop it.
 */
export function completeBare(app: Argv, use: FlagUse, token: string, next: string | undefined): FlagUse {
  const { typed, text, negated } = use;
  if (text !== undefined) return { ...use, text: withoutQuotes(app, typed, text) };
  return !negated && token.endsWith(typed) && (next === 'true' || next === 'false')
    ? { ...use, misuse: TOOK_NEXT }
    : use;
}

/**
 * yargs reads `-ofile` as five flags. It keeps an attached value only if that is a number or starts with punctuation.
 */
export function describeLostValue({ attached, typed, text = '' }: FlagUse): string | undefined {
  const isLost = attached && !/^(\W|\d+(\.\d*)?(e-?\d+)?$)/.test(text);
  return isLost ? `needs a space between ${dashed(typed)} and its value` : undefined;
}

/**
 * Adds the values to the use of a flag with `bare` and `greedy` at `index`. yargs gives `''` both for `--edit` and for
 * `--edit=`.
 */
export function completeGreedyBare(
  app: Argv,
  use: FlagUse,
  tokens: readonly string[],
  index: number,
): FlagUse {
  const { typed, text, attached, negated, flag } = use;
  if (attached) return { ...use, misuse: describeLostValue(use) };
  const token = `${tokens[index]?.startsWith('--') ? `--${typed}` : dashed(typed)}${text === undefined ? '' : `=${text}`}`;
  // After a short flag with a single value, yargs takes even `--` as the value.
  if (token === `-${typed}` && flag?.field?.type.shape === 'scalar' && tokens[index + 1] === '--')
    return { ...use, misuse: TOOK_NEXT };
  const following = negated ? [] : valuesTakenBy(app, token, typed, tokens, index + 1);
  const unquoted = (token: string): string => withoutQuotes(app, typed, token);
  return { ...use, text: text && unquoted(text), following: following.map(unquoted) };
}
