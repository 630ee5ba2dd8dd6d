import type { Refusal } from '../errors.js';
import type { Field, Group, Model } from '../model/model.js';
import type { Addresses } from '../sources/addresses.js';
import type { Candidate, Layer, Location } from '../sources/source.js';

/** What one layer gives one field. */
export interface Given {
  /** The layer's place: 0 is the strongest. */
  readonly rank: number;
  /** For the whole value, the best first. */
  readonly candidates: readonly Candidate[];
  /** For single items of it. */
  readonly addresses?: Addresses | undefined;
}

/** What became of one field. */
export interface Setting {
  readonly field: Field;
  /** What the value is made of, the strongest first. */
  readonly used: readonly Location[];
  /** What was given too and lost, to a stronger source or to another field. */
  readonly lost: readonly Location[];
  /** That of the strongest layer that is used. */
  readonly rank: number;
  value: unknown;
  /** Whether the field is secret, or a secret has been expanded into it. */
  secret: boolean;
  /** The texts that the value was made from. */
  readonly texts: readonly string[];
  /** Why there is no value. */
  readonly refusals: readonly (readonly [Location, Refusal])[];
  /** The objects in it. */
  readonly items: readonly Outcome[];
}

/** What became of one object: the program's own, or an item of a collection. */
export interface Outcome {
  readonly model: Model;
  readonly commandPath: readonly string[];
  readonly settings: readonly Setting[];
  readonly active: ReadonlySet<Group>;
  /** How a message names a field that nobody gave. */
  readonly labelOf: (field: Field) => string;
  /** Where an item was given: `app.yaml:3`. */
  readonly at?: Location | undefined;
}

/** What each layer that knows of a field gives it, the strongest first. */
export function givenIn(layers: readonly Layer[], field: Field): Given[] {
  const given: Given[] = [];
  // A host app may read the very variable or file that we read.
  const isNew = ({ label }: Candidate): boolean =>
    !given.some((each) => each.candidates.some((other) => other.label === label));
  layers.forEach((layer, rank) => {
    const [candidates, addresses] = [layer.candidatesFor(field).filter(isNew), layer.addressesOf?.(field)];
    if (candidates.length > 0 || addresses) given.push({ rank, candidates, addresses });
  });
  return given;
}

/** The settings of an object, and those of all the items in it. */
export function allSettings({ settings }: Outcome, all: Setting[] = []): Setting[] {
  for (const setting of settings) {
    all.push(setting);
    for (const item of setting.items) allSettings(item, all);
  }
  return all;
}
