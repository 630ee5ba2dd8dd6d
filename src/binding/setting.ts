import { Refusal } from '../errors.js';
import { checkRange } from '../model/constraints.js';
import { copyOf } from '../model/defaults.js';
import type { Field } from '../model/model.js';
import type { Candidate } from '../sources/source.js';
import { entriesOf, fromEntries, splitEntries, type Entry } from '../values/collections.js';

/** What became of one field. */
export interface Setting {
  readonly field: Field;
  /** The winner first. */
  readonly candidates: readonly Candidate[];
  readonly value: unknown;
  /** The texts that the value was made from. */
  readonly texts: readonly string[];
  /** Why there is no value, for each candidate that was refused. */
  readonly refusals: readonly (readonly [Candidate, string])[];
}

function textEntries({ type, split }: Field, candidate: Candidate): readonly Entry[] {
  const raw = candidate.read();
  if ('entries' in raw) return raw.entries;
  if (type.shape === 'scalar') return [['', raw.texts.at(-1) ?? '']];
  return raw.texts.flatMap((text) => splitEntries(text, type, split));
}

/** More bad items than this are no longer news. */
const MAX_REFUSALS = 10;

/** Converts the winner, or every candidate if the field appends. */
export function settle(field: Field, candidates: readonly Candidate[]): Setting {
  const { type, append } = field;
  if (candidates.length === 0)
    return { field, candidates, value: copyOf(field.fallback, type), texts: [], refusals: [] };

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
      for (const [key, text] of textEntries(field, candidate)) {
        texts.push(text);
        attempt(() => entries.push([key, checkRange(field, type.item.parse(text))]));
      }
    });
  }
  return { field, candidates, value: fromEntries(entries, type.shape), texts, refusals };
}
