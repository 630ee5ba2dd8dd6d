import type { Problem } from '../../../errors.js';
import { dashed } from '../../../model/labels.js';
import type { Field } from '../../../model/model.js';
import { didYouMean, probablyMeant } from '../../../text/suggest.js';
import type { Syntax } from '../input/flag-uses.js';
import { flagProblem, unknownAddress, withoutValue } from '../input/problems.js';
import { isOffered } from '../options/field-options.js';

/** Each suggestion searches all flags, and nobody reads many. */
const MAX_SUGGESTIONS = 20;

/** Words the problem of a flag that nobody declared. */
export class UnknownFlags {
  private described = 0;

  constructor(
    private readonly syntax: Syntax,
    private readonly fields: readonly Field[],
  ) {}

  /** `word` is the whole argument, and `typed` the unknown name in it: one letter, if it is a cluster. */
  describe(word: string, typed: string): { problem: Problem; mayTakeValue: boolean } {
    const dashes = word.startsWith('--') ? '--' : '-';
    const whole = word.slice(dashes.length).replace(/=[^]*/, '');
    const inside = unknownAddress(whole, this.syntax);
    if (inside) return { problem: inside, mayTakeValue: true };
    const envOnly = this.fields.find(({ role, name }) => role === 'envOnly' && name === whole);
    const meant = envOnly ? undefined : this.meantBy(whole);
    const shown = dashes + withoutValue(meant || envOnly ? whole : typed, this.fields);
    const passesOn = this.fields.some(({ passthrough }) => passthrough)
      ? '; to pass it on, put -- before it'
      : '';
    const advice = envOnly
      ? `; set ${envOnly.variables[0]} instead`
      : didYouMean(meant && dashed(meant)) || passesOn;
    const kind = meant && (this.syntax.flags.get(meant)?.kind ?? 'boolean');
    return {
      problem: flagProblem(shown, `unknown flag ${shown}${advice}`),
      mayTakeValue: !kind || kind === 'value' || kind === 'greedy',
    };
  }

  private meantBy(name: string): string | undefined {
    if (++this.described > MAX_SUGGESTIONS) return undefined;
    const visible = [...new Set(this.syntax.flags.values())].filter(
      ({ option }) => !option || isOffered(option),
    );
    const names = visible.flatMap(({ name, option }) => [name, ...(option?.aliases ?? [])]);
    const negated = visible
      .filter(({ kind, option }) => kind === 'boolean' && option)
      .map(({ name }) => `no-${name}`);
    return probablyMeant(name.toLowerCase(), name.startsWith('no') ? [...names, ...negated] : names);
  }
}
