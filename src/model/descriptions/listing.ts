// Decides where help and generated docs list the fields of items, such as `--servers.<n>.host`. If `servers` and
// `backups` both hold a `Server`, its fields are listed under each. That list would be endless for classes that contain
// each other, and huge for many shared classes. In those cases each class is listed once, and `--backups` says "fields
// as in --servers.<n>".
import { ensureIn } from '../../maps.js';
import type { Field, Model } from '../model.js';
import { itemNamesOf, patternsIn, type Pattern } from './patterns.js';

/** If each class contains the next one twice, the number of rows doubles at each level. */
const MAX_REPEATED_ROWS = 2000;

interface Listing {
  /** The patterns that are listed directly below each field or pattern. */
  readonly below: Map<Field, Pattern[]>;
  /** For a field whose class is listed under another field, that other field. */
  readonly elsewhere: Map<Field, Field>;
}

function classesIn({ type: { item } }: Field): unknown[] {
  return item.variants ? [...item.variants.classes.values()] : [item.owner];
}

/**
 * Lists the fields of a class under every field that holds it. A class is not repeated inside itself. Returns
 * `undefined` if several classes form a cycle, or if there would be too many rows.
 */
function listUnderEachField(holders: readonly Field[]): Listing | undefined {
  const below = new Map<Field, Pattern[]>();
  const seen = new Set<Model | undefined>();
  let repeated = 0;
  const describe = (field: Field, outer: readonly (readonly unknown[])[]): boolean => {
    const classes = classesIn(field);
    const loop = outer.findIndex((others) => classes.some((owner) => others.includes(owner)));
    if (loop >= 0) return loop === outer.length - 1;
    const patterns = patternsIn(field);
    below.set(field, patterns);
    if (seen.has(field.items)) repeated += patterns.length;
    seen.add(field.items);
    return (
      repeated <= MAX_REPEATED_ROWS &&
      patterns.every((each) => !each.items || describe(each, [...outer, classes]))
    );
  };
  return holders.every((field) => describe(field, [])) ? { below, elsewhere: new Map() } : undefined;
}

/** Lists each class once, at its shortest address. A field with a flag is preferred to one without. */
function listEachClassOnce(holders: readonly Field[]): Listing {
  const listing: Listing = { below: new Map(), elsewhere: new Map() };
  const homes = new Map<Model | undefined, Field>();
  const waiting = [...holders];
  for (const field of waiting) {
    const home = homes.get(field.items);
    if (home && (home.role === 'flag' || field.role !== 'flag')) {
      listing.elsewhere.set(field, home);
      continue;
    }
    const patterns = patternsIn(field);
    listing.below.set(field, patterns);
    if (patterns.length > 0) homes.set(field.items, field);
    waiting.push(...patterns.filter(({ items }) => items));
  }
  return listing;
}

const listings = new WeakMap<Model, Listing>();

function ensureListing(model: Model): Listing {
  return ensureIn(listings, model, () => {
    const holders = model.fields.filter(({ items, hidden }) => items && !hidden);
    return listUnderEachField(holders) ?? listEachClassOnce(holders);
  });
}

/** The patterns to list below a field, including nested ones. */
export function patternsOf(field: Field, model: Model): Pattern[] {
  const patterns = field.items ? (ensureListing(model).below.get(field) ?? []) : [];
  return patterns.flatMap((pattern) => [pattern, ...patternsOf(pattern, model)]);
}

/** `--steps.<n>`, if the fields of this field's objects are listed there. */
export function describedAt(field: Field, model: Model): string | undefined {
  const home = field.items && ensureListing(model).elsewhere.get(field);
  if (!home) return undefined;
  const { name, variables } = itemNamesOf(home);
  return home.role === 'flag' ? `--${name}` : variables[0];
}
