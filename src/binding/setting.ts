import { dirname } from 'node:path';
import { DEFAULT, Refusal } from '../errors.js';
import { checkRange } from '../model/constraints.js';
import { copyOf } from '../model/defaults.js';
import type { Field } from '../model/model.js';
import type { Candidate } from '../sources/source.js';
import { entriesOf, fromEntries, type Entry } from '../values/collections.js';
import { convertItem, entriesIn, type Raw } from '../values/entries.js';
import { textOf } from '../values/tree.js';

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
  /** Whether the field is secret, or a secret has been expanded into it. */
  secret: boolean;
  /** The texts that the value was made from. */
  readonly texts: readonly string[];
  /** Why there is no value. */
  readonly refusals: readonly (readonly [Pick<Candidate, 'origin' | 'label' | 'hint'>, Refusal])[];
}

/** More bad items than this are no longer news. */
const MAX_REFUSALS = 10;

function readExpanded({ read, document }: Candidate): Raw {
  const [raw, expander] = [read(), document?.options.expander];
  return expander && 'tree' in raw ? { tree: expander.tree(raw.tree) } : raw;
}

/** Converts the winner, or every candidate if the field appends. */
export function settle(field: Field, given: readonly Given[]): Setting {
  const { type, append, secret } = field;
  const candidates = given.flatMap((each) => each.candidates);
  const texts: string[] = [];
  const refusals: Setting['refusals'][number][] = [];
  const attempt = (place: Setting['refusals'][number][0], work: () => void): void => {
    try {
      if (refusals.length < MAX_REFUSALS) work();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      refusals.push([place, error]);
    }
  };

  const fallback = copyOf(field.fallback, type);
  const entries: Entry<unknown>[] = [];
  for (const [key, item] of append || candidates.length === 0 ? entriesOf(fallback, type.shape) : []) {
    // An empty path stands for none.
    if (!type.item.isRelative || item === '') entries.push([key, item]);
    else
      attempt({ origin: DEFAULT, label: `the default of ${field.path}` }, () =>
        entries.push([key, type.item.parse(item as string)]),
      );
  }
  for (const candidate of append ? [...candidates].reverse() : candidates.slice(0, 1)) {
    const directory = candidate.origin.kind === 'file' ? dirname(candidate.origin.name) : undefined;
    attempt(candidate, () => {
      for (const [key, tree] of entriesIn(readExpanded(candidate), type, field.split)) {
        texts.push(textOf(tree) ?? '');
        attempt(candidate, () => entries.push([key, checkRange(field, convertItem(tree, type, directory))]));
      }
    });
  }
  const value = candidates.length === 0 && entries.length === 0 ? fallback : fromEntries(entries, type.shape);
  return { field, candidates, rank: given[0]?.rank ?? Infinity, lost: [], value, secret, texts, refusals };
}
