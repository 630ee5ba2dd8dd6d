import { Refusal } from '../errors.js';
import { checkRange } from '../model/constraints.js';
import { copyOf } from '../model/defaults.js';
import type { Field } from '../model/model.js';
import type { Candidate } from '../sources/source.js';
import { entriesOf, fromEntries } from '../values/collections.js';
import { entriesIn } from '../values/entries.js';

/** What one layer gives one field. */
export interface Given {
  /** The layer's place: 0 is the strongest. */
  readonly rank: number;
  readonly candidates: readonly Candidate[];
}

/** What became of one field. */
export interface Setting {
  readonly field: Field;
  /** The winner first. */
  readonly candidates: readonly Candidate[];
  /** That of the winner's layer. */
  readonly rank: number;
  /** What was given and lost to another field. */
  readonly lost: readonly Candidate[];
  value: unknown;
  /** The texts that the value was made from. */
  readonly texts: readonly string[];
  /** Why there is no value, for each candidate that was refused. */
  readonly refusals: readonly (readonly [Candidate, string])[];
}

/** More bad items than this are no longer news. */
const MAX_REFUSALS = 10;

/** Converts the winner, or every candidate if the field appends. */
export function settle(field: Field, given: readonly Given[]): Setting {
  const { type, append } = field;
  const candidates = given.flatMap((each) => each.candidates);
  const setting = { field, candidates, rank: given[0]?.rank ?? Infinity, lost: [] };
  if (candidates.length === 0)
    return { ...setting, value: copyOf(field.fallback, type), texts: [], refusals: [] };

  const entries = append ? entriesOf(copyOf(field.fallback, type), type.shape) : [];
  const texts: string[] = [];
  const refusals: [Candidate, string][] = [];
  for (const candidate of append ? [...candidates].reverse() : candidates.slice(0, 1)) {
    const attempt = (work: () => void): void => {
      try {
        if (refusals.length < MAX_REFUSALS) work();
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        const reason = field.secret ? error.withoutInput : error.message;
        refusals.push([candidate, candidate.hint ? `${reason}; ${candidate.hint}` : reason]);
      }
    };
    attempt(() => {
      for (const [key, text] of entriesIn(candidate.read(), type, field.split)) {
        texts.push(text);
        attempt(() => entries.push([key, checkRange(field, type.item.parse(text))]));
      }
    });
  }
  return { ...setting, value: fromEntries(entries, type.shape), texts, refusals };
}
