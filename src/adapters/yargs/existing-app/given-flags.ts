// Reads our flags in an existing app with the same reader as `parse`. yargs has already parsed the arguments, so each
// use is checked against what yargs took.
import type { Argv } from 'yargs';
import {
  missingValueMessage,
  typographicDashError,
  unknownAddressError,
  unknownFlagError,
  withPlainDashes,
} from '../../../arguments/flag-errors.js';
import {
  isFlagToken,
  knownFlags,
  outerFlagOf,
  readFlagsIn,
  syntaxRules,
  type FlagUse,
  type Syntax,
} from '../../../arguments/flag-uses.js';
import { takeValue } from '../../../arguments/flag-values.js';
import { dashed } from '../../../model/descriptions/labels.js';
import type { YargsOption } from '../../../model/yargs-options.js';
import { camelCase } from '../../../model/names/naming.js';
import type { Arguments } from '../app-state.js';
import { isAbsent, valueIn } from '../input/argv.js';
import type { ParsedArgv } from '../internals/members.js';
import { nargsOf } from '../internals/options.js';
import { noOptions, parseAgain, parserSettings, valuesTakenBy } from '../internals/parser.js';
import { spellingsIn } from '../options/clashes.js';
import { nestsAtDots } from '../options/parser-settings.js';
import { createView } from '../options/view.js';
import { readAllArguments } from './arguments.js';

const TOOK_NEXT =
  'the app has taken the next argument as its value; put that argument first, or give a value after "="';

function createSyntax(app: Argv, options: readonly YargsOption[]): Syntax {
  const view = createView(app);
  const flags = knownFlags(view, options);
  // yargs reads every letter of `-xyz` as a flag, even if the letter is unknown or takes a value.
  for (const name of 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ') {
    const known = flags.get(name);
    if (!known?.option) flags.set(name, { name: known?.name ?? name, kind: 'boolean' });
  }
  return { ...syntaxRules(view), flags };
}

/** yargs reads `-Gv` as two flags. That is correct if the value of `-G` is optional and `-v` exists. */
function splitCluster(token: string, app: Argv, syntax: Syntax): FlagUse[] {
  return [...readFlagsIn(token, syntax)].flatMap((use) => {
    const { typed, flag, attached, text = '' } = use;
    const isOptional = flag?.kind === 'greedy' || flag?.field?.bare !== undefined;
    // For a `booleanOr`, both readings are likely, so it is left as an attached value and rejected.
    if (!attached || !isOptional || flag?.field?.negatedText !== undefined || !/^[a-z]/i.test(text))
      return use;
    const rest = splitCluster(`-${text}`, app, syntax);
    const known = spellingsIn(app);
    return rest.every((each) => known.has(each.typed)) ? [{ typed, flag, midCluster: true }, ...rest] : use;
  });
}

/** If the app was given its arguments as one string, the quotes are not part of the value. */
function withoutQuotes(app: Argv, typed: string, text: string): string {
  if (!/^(["'])[^]*\1$/.test(text)) return text;
  const options = { ...noOptions(), string: [typed], narg: { [typed]: 1 } };
  const values = [parseAgain(app, options, { 'dot-notation': false })[typed]].flat();
  return values.includes(text) ? text : text.slice(1, -1);
}

/**
 * Completes one of our flags, at index `at`, with the arguments that yargs took, or with an error if it misread them.
 */
function completeUse(
  app: Argv,
  use: FlagUse,
  tokens: readonly string[],
  at: number,
  syntax: Syntax,
): FlagUse {
  const { typed, flag, attached, negated, midCluster } = use;
  const next = tokens[at + 1];
  if (!flag || negated || midCluster) return use;
  // yargs reads `-ofile` as five flags. It keeps an attached value only if that is a number or starts with punctuation.
  if (attached && !/^(\W|\d+(\.\d*)?(e-?\d+)?$)/.test(use.text ?? ''))
    return { ...use, misuse: `needs a space between ${dashed(typed)} and its value` };
  // Such a flag always takes one argument, or yargs has failed.
  if (flag.kind === 'value' && !flag.isAddress) return { ...use, text: use.text ?? next };

  const unquoted = (each: string): string => withoutQuotes(app, typed, each);
  const text = use.text && unquoted(use.text);
  const token = `${tokens[at]?.startsWith('--') ? `--${typed}` : dashed(typed)}${text === undefined ? '' : `=${text}`}`;
  const findTaken = (): string[] =>
    attached ? [] : valuesTakenBy(app, token, typed, tokens, at + 1).map(unquoted);
  if (flag.kind === 'greedy') {
    // After a short flag with a single value, yargs takes even `--` as the value.
    const tookDashes = token === `-${typed}` && flag.field?.type.shape === 'scalar' && next === '--';
    return tookDashes ? { ...use, misuse: TOOK_NEXT } : { ...use, text, following: findTaken() };
  }
  if (text !== undefined || flag.kind === 'shortcut') return { ...use, text };
  // yargs does not know an address, and gives it the next argument whatever its type.
  const isBoolean = next === 'true' || next === 'false';
  const [taken] = flag.isAddress ? findTaken() : isBoolean ? [next] : [];
  if (flag.kind === 'value')
    return taken === undefined ? { ...use, misuse: missingValueMessage(typed) } : { ...use, text: taken };
  const [whole, count] = takeValue(use, tokens, at + 1, syntax);
  return taken !== undefined && count === 0 ? { ...use, misuse: TOOK_NEXT } : whole;
}

/** Finds the flags among the arguments, except those that yargs put under `--`, as it does for `halt-at-non-option`. */
function findUses(app: Argv, argv: ParsedArgv, syntax: Syntax): FlagUse[] {
  const tokens = readAllArguments(app);
  const positionals = new Set(argv._);
  const uses: FlagUse[] = [];
  for (let at = 0; at < tokens.length - (argv['--']?.length ?? 0); at++) {
    const token = tokens[at] ?? '';
    const found = isFlagToken(token, syntax) ? splitCluster(token, app, syntax) : [];
    for (const use of found) {
      if (!positionals.has(token))
        uses.push(use.flag?.option ? completeUse(app, use, tokens, at, syntax) : use);
      else if (use.flag?.isAddress)
        uses.push({
          ...use,
          misuse: 'the app reads it as a positional argument, under "unknown-options-as-args"',
        });
      else if (!use.flag) uses.push(use);
    }
    const { flag, text, negated } = found.at(-1) ?? {};
    if (flag && text === undefined && !negated && parserSettings(app)['nargs-eats-options'])
      at += nargsOf(app, flag.name);
  }
  return uses;
}

/** Finds the uses of our flags, and reports unknown flags that yargs nested inside one of ours. */
export function readAppFlags(
  app: Argv,
  argv: ParsedArgv,
  options: readonly YargsOption[],
  hasPositionals: boolean,
): Pick<Arguments, 'uses' | 'problems'> {
  const syntax = createSyntax(app, options);
  const dots = nestsAtDots(app);
  const found = findUses(app, argv, syntax);
  const uses = found.filter(({ flag, text }) => {
    const option = flag?.option;
    if (!option || flag.isAddress || option.shortcut || text !== undefined) return option;
    return !isAbsent(option, valueIn(argv, option.spellings, dots));
  });
  // A strict app would reject the keys of addresses.
  for (const { flag, typed, negated } of dots ? [] : uses) {
    const name = negated ? typed.slice(-(flag?.name.length ?? 0)) : typed;
    if (flag?.isAddress) for (const key of [name, name.split('.').map(camelCase).join('.')]) delete argv[key];
  }

  // Reject an argument such as `—force` if it is one of our flags with a typographic dash, and a positional would
  // receive it.
  const ours = { ...syntax, flags: new Map([...syntax.flags].filter(([, { option }]) => option)) };
  const problems = (hasPositionals ? argv._ : [])
    .flatMap((token) => withPlainDashes(String(token), ours) ?? [])
    .map(typographicDashError);
  for (const { typed } of found.filter(({ flag }) => !flag)) {
    const [outer] = outerFlagOf(typed, syntax) ?? [];
    if (!outer || !(dots || outer.field.items)) continue;
    problems.push(unknownAddressError(typed, syntax) ?? unknownFlagError(typed));
    for (const key of outer.spellings) delete argv[key];
  }
  return { uses, problems };
}
