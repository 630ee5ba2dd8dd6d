// Resolves an entry with an address, such as `--upstreams.0.url`, one step at a time until it reaches its field.
import { InputError } from '../errors.js';
import { MAX_ADDRESS_LENGTH } from '../limits.js';
import { appendTo } from '../maps.js';
import { holdsSecrets, type Field } from '../model/model.js';
import {
  ADDRESS_TOO_LONG,
  destinationOf,
  fieldsNamed,
  KEYS,
  stepsIn,
  VARIABLES,
  type Named,
  type Notation,
  type Step,
} from '../model/names/addresses.js';
import { foldToLetters } from '../model/names/folding.js';
import { quote } from '../text/echo.js';
import { MASK } from '../text/mask.js';
import { isKeyed, type FieldType } from '../values/collections.js';
import type { Address, Entry, Location } from './entry.js';
import { fromSecretFile } from './env/secret-file.js';

/** The keys of a secret map are secret too, so this masks the address in the name of a flag, variable or file. */
export function withoutSecretKeys<T extends Location>(
  location: T,
  field: Field,
  { text, notation }: Address,
): T {
  const isInSecretMap = holdsSecrets(field) && destinationOf(text, field, notation)?.hasSecretKey;
  if (!isInSecretMap) return location;
  const cut = (name: string): string => name.slice(0, -text.length) + MASK;
  const { origin, where, key } = location;
  if (key !== undefined) return { ...location, key: cut(key) };
  const endsInAddress = origin.name.toUpperCase().endsWith(text.toUpperCase());
  const shown = where.endsWith('...') ? MASK : cut(where);
  return {
    ...location,
    where: shown,
    origin: endsInAddress ? { ...origin, name: cut(origin.name) } : origin,
  };
}

/**
 * Splits a key such as `dbs.main.password` or `dbs_main_password` into a field and an address. `find` returns the
 * fields that a prefix of the key names.
 */
export function addressInKey(
  key: string,
  find: (start: string) => readonly Field[],
): { field: Field; address: Address } | undefined {
  const cuts = key.length > MAX_ADDRESS_LENGTH ? [] : [...key.matchAll(/[._-]/g)].reverse();
  // In `dbs._x.password`, the underscore belongs to the item's key.
  const followsDot = ({ index }: RegExpExecArray): number => Number(/\.[._-]*$/.test(key.slice(0, index)));
  for (const { 0: sign, index } of cuts.sort((a, b) => followsDot(a) - followsDot(b))) {
    const rest = key.slice(index + 1);
    const address =
      sign === '.'
        ? { notation: KEYS, text: rest }
        : { notation: VARIABLES, text: rest.replace(/[.-]/g, '_').toUpperCase() };
    for (const field of find(key.slice(0, index))) {
      const destination = destinationOf(address.text, field, address.notation);
      // A name such as `dbs.bak` is unlikely to mean a whole item.
      if (destination && !(destination.isMember && destination.field.items)) return { field, address };
    }
  }
  return undefined;
}

/** The keys that a map has so far. They can be looked up in the spelling of any notation. */
export class KnownKeys {
  readonly #exact = new Set<string>();
  readonly #folded = new Map<string, string[]>();

  add(key: string): void {
    if (this.#exact.has(key)) return;
    this.#exact.add(key);
    appendTo(this.#folded, foldToLetters(key), key);
  }

  /** Returns the keys that `written` may refer to. */
  findMatches(written: string, notation: Notation): readonly string[] {
    if (notation.foldsKeys) return this.#folded.get(foldToLetters(written)) ?? [];
    return this.#exact.has(written) ? [written] : [];
  }
}

/** Thrown for an address that matches two keys. The message is appended to the address. */
export class AmbiguousKey extends InputError {}

/**
 * Finds the index or key at the start of an address. It prefers an existing key, from the first list that has one, and
 * otherwise takes the shortest.
 */
export function firstStep(
  entry: Entry,
  { text, notation }: Address,
  type: FieldType,
  existing: readonly KnownKeys[],
): Step {
  const steps = stepsIn(text, entry.field, type, notation);
  for (const keys of isKeyed(type) ? existing : []) {
    const known = steps.flatMap((step) =>
      keys.findMatches(step.key, notation).map((key) => ({ ...step, key })),
    );
    if (known.length > 1) {
      const meanings = known.map(({ key }) => quote(key)).join(' or ');
      throw new AmbiguousKey(
        `may mean the key ${meanings}; rename one`,
        undefined,
        'may mean several keys; rename one',
      );
    }
    if (known[0]) return known[0];
  }
  const [shortest] = steps;
  if (!shortest)
    throw new InputError(text.length > MAX_ADDRESS_LENGTH ? ADDRESS_TOO_LONG : 'it is not a setting');
  return { ...shortest, key: notation.newKey(shortest.key) };
}

/**
 * Among environment variables, `APP_UPS_0_URL` overrides the shorter `APP_UPS_0`. Flags and config keys keep their
 * order.
 */
function orderBelow({ order, origin, file }: Entry): number {
  return origin.kind === 'flag' || file ? order : order + 1;
}

/** The entry for the member that an address starts with. */
export function intoMember(entry: Entry, { notation }: Address, { rest }: Step): Entry {
  const address = rest === undefined ? undefined : { notation, text: rest };
  return { ...entry, address, order: orderBelow(entry), renamedTo: undefined };
}

/** Assigns an entry to the field that a name refers to. The name may be a former one, or a secret's `NAME_FILE`. */
export function resolveName(entry: Entry, { field, name, address }: Named, notation: Notation): Entry {
  const isFile = notation === VARIABLES && field.fileVariables.includes(name);
  const plain = isFile ? name.replace(/_FILE$/, '') : name;
  const current = notation === VARIABLES ? field.variables : [field.name];
  const former = field.former.flatMap((names) => (notation === VARIABLES ? names.variables : names.name));
  const isFormer = former.includes(plain) && !current.includes(plain);
  const position = notation === VARIABLES ? [...current, ...former].indexOf(plain) : 0;
  return {
    ...entry,
    field,
    address: address === undefined ? undefined : { notation, text: address },
    content: isFile ? fromSecretFile(entry.content) : entry.content,
    nameIndex: (entry.nameIndex ?? 0) + position,
    renamedTo: isFormer ? [current[0], address ?? []].flat().join(notation.separator) : undefined,
  };
}

/** The entry for the field of an object that an address names, if it names one of these. */
export function intoField(
  entry: Entry,
  { text, notation }: Address,
  fields: readonly Field[],
): Entry | undefined {
  const [named] = fieldsNamed(text, fields, notation);
  return named && resolveName({ ...entry, order: orderBelow(entry), adds: false }, named, notation);
}
