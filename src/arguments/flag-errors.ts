import type { Problem } from '../errors.js';
import { MAX_ADDRESS_LENGTH, MAX_FLAGS, theLimit } from '../limits.js';
import { dashed } from '../model/descriptions/labels.js';
import { suggestFor, nearestPatterns } from '../model/descriptions/patterns.js';
import type { Field } from '../model/model.js';
import { ADDRESS_TOO_LONG } from '../model/names/addresses.js';
import { excerpt, quote } from '../text/echo.js';
import { MASK } from '../text/mask.js';
import { isKeyed } from '../values/collections.js';
import { readBoolean } from '../values/primitives.js';
import { outerFlagOf, readFlagsIn, type FlagUse, type Syntax } from './flag-uses.js';

/** An error in the command line that does not belong to a field. */
export function flagProblem(name: string, message: string): Problem {
  return { path: '', source: { kind: 'flag', name }, message };
}

export const TOO_MANY_FLAGS = flagProblem(
  '',
  `there are more flags than ${theLimit(MAX_FLAGS)}; join values with commas`,
);

export function missingValueMessage(name: string): string {
  return `needs a value; if it starts with a dash, write --${name}=VALUE`;
}

export function unknownFlagError(name: string): Problem {
  return flagProblem(`--${excerpt(name)}`, `unknown flag --${excerpt(name)}`);
}

/**
 * Describes a value that was typed after a flag which does not take the next argument, as in `--force no` and
 * `--color never`.
 */
export function describeStrayValue({
  flag,
  typed,
  nextToken,
}: FlagUse): { problem: Problem; agreesWithFlag: boolean } | undefined {
  if (nextToken === undefined) return undefined;
  const { bare, type, path = '' } = flag?.field ?? {};
  const isChoice = type?.item.choices?.some((choice) => choice.toLowerCase() === nextToken.toLowerCase());
  const value = bare === undefined ? readBoolean(nextToken) : isChoice ? nextToken : undefined;
  if (value === undefined) return undefined;
  const name = dashed(typed);
  const message = `${name} does not take the ${quote(nextToken)} after it; write ${name}=${value} to give it that value, or put -- before the argument`;
  return { problem: { ...flagProblem(name, message), path }, agreesWithFlag: value === (bare ?? true) };
}

/** The error for `--help=json`. yargs would read that as `false`, and run the command. */
export function findBuiltInValueError({ flag, text }: FlagUse): Problem | undefined {
  if (!flag || flag.option || !['help', 'version', 'print-config'].includes(flag.name)) return undefined;
  if (flag.kind !== 'boolean' || text === undefined || readBoolean(text) !== undefined) return undefined;
  const isPrint = flag.name === 'print-config';
  if (isPrint && text === 'json') return undefined;
  const message = `${dashed(flag.name)} takes no value${isPrint ? ' other than json' : ''}, got ${quote(text)}`;
  return flagProblem(dashed(flag.name), message);
}

/** The dashes that a word processor substitutes for `-` and `--`, with any plain dashes around them. */
const TYPOGRAPHIC_DASHES = /^-?[\u2010-\u2015\u2212\ufe58\ufe63\uff0d]{1,2}-?(?=[^-])/;

/** Returns `--dry-run` for a pasted `—dry-run`, if that is a known flag. */
export function withPlainDashes(token: string, syntax: Syntax): string | undefined {
  if (!TYPOGRAPHIC_DASHES.test(token)) return undefined;
  const rest = token.replace(TYPOGRAPHIC_DASHES, '');
  const forms = /^.(=|$)/.test(rest) ? [`-${rest}`] : [`--${rest}`, `-${rest}`];
  return forms.find((form) =>
    [...readFlagsIn(form, syntax)].every(({ flag, attached }) => flag && !attached),
  );
}

/** The error for a flag with a typographic dash. Its value is left out, because it may be a secret. */
export function typographicDashError(plain: string): Problem {
  const name = excerpt(plain.replace(/=[^]*/, ''));
  return flagProblem(name, `an argument starts with a typographic dash; write ${name}, or put -- before it`);
}

/** Removes a value that is joined to a flag's name, as in `--token:abc`, or `--tokenabc` for a secret. */
export function withoutValue(name: string, fields: readonly Field[]): string {
  const secret = fields.find(
    (field) => field.secret && name.length > field.name.length + 2 && name.startsWith(field.name),
  );
  const runsOn = secret && secret.name.length > 1 && !/^-[a-z-]+$/.test(name.slice(secret.name.length));
  return runsOn ? `${secret.name}...` : excerpt(name.replace(/[\s:][^]+/, '...'));
}

/** The error for a flag that addresses an item but does not name one of its fields. */
export function unknownAddressError(name: string, syntax: Syntax): Problem | undefined {
  const [option, address = ''] = outerFlagOf(name, syntax) ?? [];
  const field = option?.field;
  if (!field?.items) return undefined;
  const problemWith = (shown: string, message: string): Problem => ({
    ...flagProblem(shown, message),
    path: field.path,
  });
  const outer = `--${name.slice(0, -address.length)}`;
  if (address.length > MAX_ADDRESS_LENGTH)
    return problemWith(`${outer}...`, `${outer}..: ${ADDRESS_TOO_LONG}`);
  const start = name.lastIndexOf('.', name.search(/[\s:]|$/)) + 1;
  const hasSecretKeys = field.secret && isKeyed(field.type);
  const shown = hasSecretKeys
    ? outer + MASK
    : `--${excerpt(name.slice(0, start))}${withoutValue(name.slice(start), field.items.fields)}`;
  const patterns = nearestPatterns(field).flatMap((pattern) =>
    pattern.role === 'flag' ? `--${pattern.name}` : [],
  );
  return problemWith(shown, `unknown flag ${shown}${suggestFor(name, patterns, '.')}`);
}
