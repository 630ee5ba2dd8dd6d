import type { Argv } from 'yargs';
import {
  needsValue,
  typographicDash,
  unknownAddress,
  unknownFlag,
  withPlainDashes,
} from '../../../cli/args/flag-errors.js';
import {
  isFlagToken,
  knownFlags,
  outerFlagOf,
  syntaxRules,
  takesValue,
  usesIn,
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
import { usesByOption } from '../input/flags.js';
import type { ParsedArgv } from '../internals/members.js';
import { nargsOf } from '../internals/options.js';
import { noOptions, parseAgain, parserSettings, valuesTakenBy } from '../internals/parser.js';
import { spellingsIn } from '../options/clashes.js';
import { nestsAtDots, parsedNegation } from '../options/parser-settings.js';
import { createView } from '../options/view.js';
import { argumentsOf } from './arguments.js';

function syntaxOf(app: Argv, options: readonly FieldOption[]): Syntax {
  const view = createView(app);
  const flags = knownFlags(view, options);
  // To yargs, every letter of `-xyz` is a flag, whether it is known or takes a value.
  for (const name of 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ') {
    const known = flags.get(name);
    if (!known?.option) flags.set(name, { name: known?.name ?? name, kind: 'boolean' });
  }
  return { ...syntaxRules(view), flags };
}

/** Notes the word after a boolean, if yargs has left it to the positionals. */
function withNextToken(use: FlagUse, next: string | undefined, argv: ParsedArgv): FlagUse {
  const isAlone = use.text === undefined && !use.negated && !use.midCluster;
  return isAlone && next !== 'true' && next !== 'false' && argv._.length > 0
    ? { ...use, nextToken: next }
    : use;
}

/** To yargs, `-Gv` is two flags even if `-G` may take a value. That is right if `-G` may stand alone, and `-v` exists. */
function usesInCluster(token: string, app: Argv, syntax: Syntax): FlagUse[] {
  return [...usesIn(token, syntax)].flatMap((use) => {
    const { typed, flag, attached, text = '' } = use;
    const mayStandAlone = flag?.kind === 'greedy' || flag?.field?.bare !== undefined;
    if (!attached || !mayStandAlone || !/^[a-z]/i.test(text)) return use;
    const rest = usesInCluster(`-${text}`, app, syntax);
    const known = spellingsIn(app);
    return rest.every((each) => known.has(each.typed))
      ? [{ typed, flag, midCluster: true, following: [] }, ...rest]
      : use;
  });
}

/** The flags among the words. Those that yargs has put under `--`, also for `halt-at-non-option`, are no flags. */
function usesAmong(tokens: readonly string[], app: Argv, argv: ParsedArgv, syntax: Syntax): FlagUse[] {
  const uses: FlagUse[] = [];
  const eatsOptions = parserSettings(app)['nargs-eats-options'];
  const end = tokens.length - (argv['--']?.length ?? 0);
  for (let i = 0; i < end; i++) {
    const token = tokens[i] ?? '';
    if (!isFlagToken(token, syntax)) continue;
    for (const use of usesInCluster(token, app, syntax)) {
      if (use.midCluster && use.flag?.kind === 'greedy') uses.push(use);
      else if (use.flag?.isAddress) uses.push(completeAddress(app, argv, use, tokens, i));
      else if (use.flag?.kind === 'boolean') uses.push(withNextToken(use, tokens[i + 1], argv));
      else if (use.flag?.field?.bare === undefined || use.flag.kind === 'shortcut') uses.push(use);
      else if (use.flag.kind === 'greedy') uses.push(completeGreedyBare(app, use, tokens, i));
      else uses.push(completeBare(app, use, token, tokens[i + 1]));
    }
    const { flag, text, negated } = uses.at(-1) ?? {};
    if (flag && text === undefined && !negated && eatsOptions) i += nargsOf(app, flag.name);
  }
  return uses;
}

/**
 * The uses of a flag, less any text that `argv` contradicts. For `--debug=yes` yargs has `false`, so the word is read. But
 * if the app's middleware has since set `debug` to `true`, the word is dropped and `argv` counts.
 */
function confirmed(option: FieldOption, uses: readonly FlagUse[], value: unknown): readonly FlagUse[] {
  const kind = switchKind(option.field);
  const plain = { typed: option.name, flag: { name: option.name, kind: kind ?? 'value', option } } as const;
  if (kind === 'count') return uses.length === value ? uses : [{ ...plain, text: String(value) }];
  if (kind)
    return uses.length > 0 && (uses.at(-1)?.text === 'true') === value
      ? uses
      : [{ ...plain, nextToken: uses.at(-1)?.nextToken }];
  const values = [value].flat();
  const mayBeLost = values.includes('') || option.field.greedy;
  const misuse = mayBeLost ? uses.map(attachedValueError).find(Boolean) : undefined;
  // One use of a flag gives one text. An array is the work of `.coerce()` or `.nargs()`, and its last item must not pass for all.
  const isSplit = Array.isArray(value) && (uses.length === 1 || value.length > uses.length);
  const isReplaced = isSplit && option.field.type.shape === 'scalar';
  return [
    { ...plain, misuse, isReplaced, negated: values.includes(false) },
    ...uses.slice(1).map(() => plain),
  ];
}

/** The texts of a flag with `bare` come from its words, unless the app has changed what yargs made of those. */
function unlessReplaced(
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

/** yargs reads the shortcut `--no-color` as `false` for `--color`. That is taken out again. */
function dropNegation(app: Argv, argv: ParsedArgv, { field, shortcut }: FieldOption): void {
  if (!shortcut || ![shortcut.name, ...shortcut.aliases].includes(`${parsedNegation(app)}${field.name}`))
    return;
  for (const key of keysInArgv(app, argv, field)) {
    const rest = [argv[key]].flat().filter((value) => value !== false);
    if (rest.length === 0) delete argv[key];
    else argv[key] = rest.length === 1 ? rest[0] : rest;
  }
}

/** Inside a cluster such as `-mwl`, yargs gives a list the item `''`. One is taken out for each such use. */
function dropClusterItems(app: Argv, argv: ParsedArgv, field: Field, uses: readonly FlagUse[]): void {
  const count = uses.filter(({ midCluster, flag }) => midCluster && flag?.kind === 'greedy').length;
  if (count === 0 || field.bare !== undefined) return;
  for (const key of keysInArgv(app, argv, field)) {
    let seen = 0;
    argv[key] = [argv[key]].flat().filter((value) => value !== '' || ++seen > count);
  }
}

/**
 * The uses of our flags in a host app, and the problems of unknown flags that yargs has put inside one of ours. The
 * option `args`, where it is given, tells how a boolean or counter was written.
 */
export function readAppFlags(
  app: Argv,
  argv: ParsedArgv,
  objects: readonly AddedObject[],
): Pick<Arguments, 'uses' | 'problems'> {
  const syntax = syntaxOf(app, flagsOf(objects));
  const args = objects.findLast(({ options }) => options.args)?.options.args;
  const found = usesAmong(argumentsOf(app), app, argv, syntax);
  const typed = usesByOption(found);
  const written = args ? usesByOption(usesAmong(args, app, argv, syntax)) : typed;
  for (const [option, own] of typed) {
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
        ? confirmed(option, written.get(option) ?? [], value)
        : unlessReplaced(app, option, all, value);
    // The later of two flags wins, so each of these uses is given the place in the line of one that was typed.
    return uses.map((use, i) => ({ use, at: all.at(i - uses.length) ?? all[0] }));
  });
  const addresses = found.filter(({ flag }) => flag?.isAddress).map((use) => ({ use, at: use }));
  const positionOf = ({ at }: { at: FlagUse | undefined }): number => (at && positions.get(at)) ?? 0;
  const uses = [...wholes, ...addresses].sort((a, b) => positionOf(a) - positionOf(b)).map(({ use }) => use);

  // A word such as `—force`, with a typographic dash, is refused if it is a flag of ours and our positional would get it.
  const ours = { ...syntax, flags: new Map([...syntax.flags].filter(([, { option }]) => option)) };
  const tokens = objects.some(({ model }) => positionalsOf(model).length > 0) ? argv._ : [];
  const problems = tokens.flatMap((token) => withPlainDashes(String(token), ours) ?? []).map(typographicDash);
  for (const { typed: name } of found.filter(({ flag }) => !flag)) {
    const [outer] = outerFlagOf(name, syntax) ?? [];
    if (!outer || !(nestsAtDots(app) || outer.field.items)) continue;
    problems.push(unknownAddress(name, syntax) ?? unknownFlag(name));
    if (!typed.has(outer)) for (const key of outer.spellings) delete argv[key];
  }
  return { uses, problems };
}

// A host app's yargs keeps no text for a flag with `bare`, nor for `--upstreams.0.url`, which it does not know.

const TOOK_NEXT =
  'the app has taken the next argument as its value; put that argument first, or give a value after "="';

/** The app may have been given one string, and then the quotes in its words are no part of them. */
function withoutQuotes(app: Argv, typed: string, text: string): string {
  if (!/^(["'])[^]*\1$/.test(text)) return text;
  const argv = parseAgain(
    app,
    { ...noOptions(), string: [typed], narg: { [typed]: 1 } },
    { 'dot-notation': false },
  );
  return [argv[typed]].flat().includes(text) ? text : text.slice(1, -1);
}

/** The use of an address with its text, or with the mistake that yargs has made of it. It is in the word at `index`. */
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
    // A strict app would refuse these keys.
    const name = negated ? typed.slice(typed.length - (flag?.name.length ?? 0)) : typed;
    for (const key of [name, name.split('.').map(camelCase).join('.')]) delete argv[key];
  }
  if (argv._.includes(token))
    return { ...use, misuse: 'the app takes it for an argument, under "unknown-options-as-args"' };
  if (use.text !== undefined || negated)
    return { ...use, text: use.text && withoutQuotes(app, typed, use.text) };
  const [taken] = valuesTakenBy(app, `--${typed}`, typed, tokens, index + 1);
  if (takesValue(flag) && taken !== undefined) return { ...use, text: withoutQuotes(app, typed, taken) };
  if (flag?.kind === 'value') return { ...use, misuse: needsValue(typed) };
  if (taken === undefined || (flag?.kind === 'boolean' && /^(true|false)$/.test(taken)))
    return { ...use, text: taken };
  return { ...use, misuse: TOOK_NEXT };
}

/** The same for a flag with `bare`, which yargs has as a boolean. */
export function completeBare(app: Argv, use: FlagUse, token: string, next: string | undefined): FlagUse {
  const { typed, text, negated } = use;
  if (text !== undefined) return { ...use, text: withoutQuotes(app, typed, text) };
  return !negated && token.endsWith(typed) && (next === 'true' || next === 'false')
    ? { ...use, misuse: TOOK_NEXT }
    : use;
}

/** yargs reads `-ofile` as five flags. It keeps only a number, or a value that starts with a sign. */
export function attachedValueError({ attached, typed, text = '' }: FlagUse): string | undefined {
  const isLost = attached && !/^(\W|\d+(\.\d*)?(e-?\d+)?$)/.test(text);
  return isLost ? `needs a space between ${dashed(typed)} and its value` : undefined;
}

/** The same for a flag with `bare` and `greedy`, in the word at `index`. yargs has `''` for it alone, as for `--edit=`. */
export function completeGreedyBare(
  app: Argv,
  use: FlagUse,
  tokens: readonly string[],
  index: number,
): FlagUse {
  const { typed, text, attached, negated, flag } = use;
  if (attached) return { ...use, misuse: attachedValueError(use) };
  const token = `${tokens[index]?.startsWith('--') ? `--${typed}` : dashed(typed)}${text === undefined ? '' : `=${text}`}`;
  // After a short flag of one value, yargs takes even `--` for the value.
  if (token === `-${typed}` && flag?.field?.type.shape === 'scalar' && tokens[index + 1] === '--')
    return { ...use, misuse: TOOK_NEXT };
  const following = negated ? [] : valuesTakenBy(app, token, typed, tokens, index + 1);
  const unquoted = (token: string): string => withoutQuotes(app, typed, token);
  return { ...use, text: text && unquoted(text), following: following.map(unquoted) };
}
