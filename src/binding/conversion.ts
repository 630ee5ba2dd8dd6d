import { dirname } from 'node:path';
import { DEFAULT, Refusal } from '../errors.js';
import { checkRange } from '../model/constraints.js';
import { copyOf } from '../model/defaults.js';
import type { Field } from '../model/model.js';
import type { Candidate, Location } from '../sources/source.js';
import { entriesOf, fromEntries, memberTypeOf, type Entry, type FieldType } from '../values/collections.js';
import { convertItem, membersIn, type Raw } from '../values/entries.js';
import { textOf } from '../values/tree.js';
import type { Given, Outcome, Setting } from './setting.js';

/** More bad values in one field than this are no longer news. */
const MAX_REFUSALS = 10;

/** What counts of what the layers give, the weakest first: those from the strongest whole value up, or all if it appends. */
export function counted<T extends Pick<Given, 'candidates'>>(given: readonly T[], append: boolean): T[] {
  const whole = given.findIndex(({ candidates }) => candidates.length > 0);
  const upToWhole = given.slice(0, append || whole < 0 ? undefined : whole + 1);
  return upToWhole
    .map((each) => ({
      ...each,
      candidates: append ? each.candidates.toReversed() : each.candidates.slice(0, 1),
    }))
    .reverse();
}

export function readExpanded({ read, document }: Candidate): Raw {
  const [raw, expander] = [read(), document?.options.expander];
  return expander && 'tree' in raw ? { tree: expander.tree(raw.tree) } : raw;
}

/** Turns what the sources gave one field into values, and gathers what goes wrong. */
export class Conversion {
  readonly texts: string[] = [];
  readonly refusals: Setting['refusals'][number][] = [];
  readonly items: Outcome[] = [];

  constructor(readonly field: Field) {}

  /** Does some work, and notes its refusal. */
  attempt(place: Location, work: () => void): void {
    try {
      work();
    } catch (error) {
      this.note(place, error);
    }
  }

  /** A single value, or a collection of them. */
  plain(type: FieldType, given: readonly Given[], fallback: unknown, append: boolean): unknown {
    const layers = counted(given, append);
    const keepsDefault = append || !layers[0]?.candidates[0];
    const entries = keepsDefault ? this.defaultEntries(type, fallback) : [];
    if (layers.length === 0 && entries.length === 0) return copyOf(fallback, type);
    for (const { candidates, addresses } of layers) {
      for (const candidate of candidates) this.read(candidate, type, entries);
      for (const [key, item] of addresses?.byItem(type, [], this.field.path) ?? []) {
        for (const candidate of item.candidates) this.read(candidate, memberTypeOf(type), entries, key);
      }
    }
    return fromEntries(entries, type);
  }

  private note(place: Location, error: unknown): void {
    if (!(error instanceof Refusal)) throw error;
    this.refusals.push([place, error]);
  }

  private defaultEntries(type: FieldType, fallback: unknown): Entry<unknown>[] {
    const entries = entriesOf(copyOf(fallback, type), type.shape);
    if (!type.item.isRelative) return entries;
    const resolved: Entry<unknown>[] = [];
    const place = { origin: DEFAULT, label: `the default of ${this.field.path}` };
    // An empty path stands for none.
    for (const [key, text] of entries)
      this.attempt(place, () => resolved.push([key, text && type.item.parse(text as string)]));
    return resolved;
  }

  private read(candidate: Candidate, type: FieldType, entries: Entry<unknown>[], ownKey?: string): void {
    const { field, texts, refusals } = this;
    const directory = candidate.origin.kind === 'file' ? dirname(candidate.origin.name) : undefined;
    const most = refusals.length + MAX_REFUSALS;
    this.attempt(candidate, () => {
      for (const [key, tree] of membersIn(readExpanded(candidate), type, field.split)) {
        if (refusals.length >= most) break;
        texts.push(textOf(tree) ?? '');
        try {
          entries.push([ownKey ?? key, checkRange(field, convertItem(tree, type, directory))]);
        } catch (error) {
          this.note(candidate, error);
        }
      }
    });
  }
}
