import type { Argv } from 'yargs';
import type { Problem } from '../../errors.js';
import { dashed } from '../../model/labels.js';
import type { Field } from '../../model/model.js';
import { spellingsOf } from '../../model/naming.js';
import { excerpt } from '../../text/echo.js';
import { didYouMean, probablyMeant } from '../../text/suggest.js';
import { isPlainObject } from '../../values/resolve.js';
import { spellingsIn } from './clashes.js';
import { refusesUnknownFlags, registeredIn, type ParsedArgv } from './internals.js';
import type { KnownFlag } from './mentions.js';

/** A problem with the command line that belongs to no field. */
export function flagProblem(name: string, message: string): Problem {
  return { path: '', source: { kind: 'flag', name }, message };
}

export const TOO_MANY_FLAGS = flagProblem(
  '',
  'there are more flags than the limit of 10,000; join values with commas',
);

/** Each suggestion searches all flags, and nobody reads many. */
const MAX_SUGGESTIONS = 20;

/** Words the problem of a flag that nobody declared. */
export class UnknownFlags {
  private described = 0;

  constructor(
    private readonly flags: ReadonlyMap<string, KnownFlag>,
    private readonly fields: readonly Field[],
  ) {}

  /** `word` is the whole argument, and `typed` the unknown name in it: one letter, if it is a cluster. */
  describe(word: string, typed: string): { problem: Problem; mayTakeValue: boolean } {
    const dashes = word.startsWith('--') ? '--' : '-';
    const whole = word.slice(dashes.length).replace(/=[^]*/, '');
    const envOnly = this.fields.find(({ role, name }) => role === 'envOnly' && name === whole);
    const meant = envOnly ? undefined : this.meantBy(whole);
    const shown = dashes + this.withoutValue(meant || envOnly ? whole : typed);
    const advice = envOnly ? `; set ${envOnly.variable} instead` : didYouMean(meant && dashed(meant));
    const kind = meant && (this.flags.get(meant)?.kind ?? 'boolean');
    return {
      problem: flagProblem(shown, `unknown flag ${shown}${advice}`),
      mayTakeValue: !kind || kind === 'value',
    };
  }

  private meantBy(name: string): string | undefined {
    if (++this.described > MAX_SUGGESTIONS) return undefined;
    const visible = [...new Set(this.flags.values())].filter(
      ({ slot }) => !slot || (slot.role === 'own' && !slot.field.hidden),
    );
    const names = visible.flatMap(({ name, slot }) => [name, ...(slot?.aliases ?? [])]);
    const negated = visible
      .filter(({ kind, slot }) => kind === 'boolean' && slot)
      .map(({ name }) => `no-${name}`);
    return probablyMeant(name.toLowerCase(), name.startsWith('no') ? [...names, ...negated] : names);
  }

  /** Cuts off a value that has run into the name, as in `--token:abc`, or `--tokenabc` for a secret. */
  private withoutValue(name: string): string {
    const secret = this.fields.find(
      (field) => field.secret && name.length > field.name.length + 2 && name.startsWith(field.name),
    );
    const runsOn = secret && secret.name.length > 1 && !/^-[a-z-]+$/.test(name.slice(secret.name.length));
    return runsOn ? `${secret.name}...` : excerpt(name.replace(/[\s:][^]+/, '...'));
  }
}

/**
 * The unknown flags that a host app would miss or crash on: `--db.typo`, which our hidden `db` lets through a strict
 * app, and `--constructor`, on which yargs' validation throws a TypeError. The latter are taken out of `argv`.
 */
export function overlookedFlags(app: Argv, argv: ParsedArgv, outerKeys: readonly string[]): Problem[] {
  const names = Object.keys(argv).filter((key) => key in Object.prototype);
  for (const name of names) delete argv[name];
  if (outerKeys.length > 0 && refusesUnknownFlags(app)) {
    const known = spellingsIn(registeredIn(app));
    const visit = (name: string, value: unknown): void => {
      if (
        value === undefined ||
        (name.includes('.') && spellingsOf(name).some((spelling) => known.has(spelling)))
      )
        return;
      if (!isPlainObject(value)) names.push(name);
      else for (const [key, inner] of Object.entries(value)) visit(`${name}.${key}`, inner);
    };
    for (const key of outerKeys) visit(key, argv[key]);
  }
  return names.map((name) => flagProblem(`--${excerpt(name)}`, `unknown flag --${excerpt(name)}`));
}
