import type { Problem } from '../../errors.js';
import { dashed } from '../../model/descriptions/labels.js';
import { didYouMean, findLikelyMatch } from '../../text/suggest.js';
import { flagProblem, unknownAddressError, withoutValue } from '../../arguments/flag-errors.js';
import { takesValue, unshadowedNames, readFlagsIn, type Syntax } from '../../arguments/flag-uses.js';
import { isOffered } from '../../model/yargs-options.js';
import { levelsOf, type Route } from './route.js';

/** Each suggestion searches all flags, so only the first few unknown flags get one. */
const MAX_SUGGESTIONS = 20;

interface Described {
  readonly problem: Problem;
  readonly mayTakeValue: boolean;
}

/** Builds the error for a flag that is unknown at its position. */
export class UnknownFlags {
  readonly #route: Route;
  #described = 0;

  constructor(route: Route) {
    this.#route = route;
  }

  /**
   * `token` is the whole argument. `typed` is the unknown name in it, which is one letter in a cluster. `index` is the
   * position in the route of the preceding command.
   */
  describe(token: string, typed: string, index: number, syntax: Syntax): Described {
    return (
      this.#describeNegationWithValue(typed, syntax) ??
      this.#describeMisplaced(typed, index, syntax) ??
      this.#describeUndeclared(token, typed, syntax)
    );
  }

  /** Describes a negated flag that has a value, as in `--no-color=false`. */
  #describeNegationWithValue(typed: string, syntax: Syntax): Described | undefined {
    const [use] = readFlagsIn(`--${typed}`, syntax);
    if (!use?.negated || !use.flag || use.flag.isAddress) return undefined;
    const message = `--${typed} takes no value; give it alone, or write ${dashed(use.flag.name)}=VALUE`;
    return { problem: flagProblem(`--${typed}`, message), mayTakeValue: false };
  }

  /** Describes a local flag of a parent command that was given after the subcommand's name. */
  #describeMisplaced(typed: string, index: number, syntax: Syntax): Described | undefined {
    if (syntax.flags.has(typed)) return undefined;
    for (let i = index - 1; i >= 0; i--) {
      for (const { own } of levelsOf(this.#route.slice(i, i + 1))) {
        const [use] = readFlagsIn(`--${typed}`, { ...syntax, flags: own });
        if (!use?.flag?.option) continue;
        const shown = dashed(use.flag.isAddress ? use.flag.option.name : typed);
        const message = `${shown} belongs before the command ${this.#route[i + 1]?.named.entry?.name}`;
        return { problem: flagProblem(shown, message), mayTakeValue: takesValue(use.flag) };
      }
    }
    return undefined;
  }

  #describeUndeclared(token: string, typed: string, syntax: Syntax): Described {
    const fields = levelsOf(this.#route).flatMap(({ object }) => object.model.fields);
    const dashes = token.startsWith('--') ? '--' : '-';
    const whole = token.slice(dashes.length).replace(/=[^]*/, '');
    const inside = unknownAddressError(whole, syntax);
    if (inside) return { problem: inside, mayTakeValue: true };
    const envOnly = fields.find(
      ({ role, name, variables }) => role === 'envOnly' && name === whole && variables[0],
    );
    const meant = envOnly ? undefined : this.#suggestFlag(whole, syntax);
    const shown = dashes + withoutValue(meant || envOnly ? whole : typed, fields);
    const passesOn = fields.some(({ passthrough }) => passthrough) ? '; to pass it on, put -- before it' : '';
    const advice = envOnly
      ? `; set ${envOnly.variables[0]} instead`
      : didYouMean(meant && dashed(meant)) || passesOn;
    const kind = meant && (syntax.flags.get(meant)?.kind ?? 'boolean');
    return {
      problem: flagProblem(shown, `unknown flag ${shown}${advice}`),
      mayTakeValue: !kind || kind === 'value' || kind === 'greedy',
    };
  }

  #suggestFlag(name: string, syntax: Syntax): string | undefined {
    if (++this.#described > MAX_SUGGESTIONS) return undefined;
    const visible = [...new Set(syntax.flags.values())].filter(({ option }) => !option || isOffered(option));
    const names = visible.flatMap((flag) => unshadowedNames(syntax, flag));
    const negated = visible
      .filter(({ kind, option }) => kind === 'boolean' && option && syntax.negation !== undefined)
      .map(({ name }) => `${syntax.negation}${name}`);
    return findLikelyMatch(name.toLowerCase(), name.startsWith('no') ? [...names, ...negated] : names);
  }
}
