// An address is a field's flag or environment variable, followed by the path to a part of its value: `upstreams.0.url`,
// `store.bucket`.
import { MAX_ADDRESS_LENGTH, MAX_NESTING, theLimit } from '../../limits.js';
import { appendTo, ensureIn } from '../../maps.js';
import { isKeyed, isStructured, memberTypeOf, type FieldType } from '../../values/collections.js';
import { variablesOf, type Field, type Model } from '../model.js';
import { spellingsOf } from './naming.js';

/** How one kind of source writes an address. */
export interface Notation {
  readonly separator: string;
  /** The names of a field, current ones first. */
  namesOf(field: Field): readonly string[];
  /** Whether the parts of such a value have addresses. */
  reaches(type: FieldType): boolean;
  /** Whether it cannot spell every key, so that keys are compared by their letters and digits alone. */
  readonly foldsKeys?: boolean;
  /** Converts the written key to the key of a new item. */
  newKey(written: string): string;
}

function flagNamesOf(field: Field): string[] {
  return [field, ...field.former].flatMap(({ name }) => spellingsOf(name));
}

export const FLAGS: Notation = {
  separator: '.',
  namesOf: (field) => (field.role === 'flag' ? flagNamesOf(field) : []),
  reaches: (type) => isStructured(type) || isKeyed(type),
  newKey: (written) => written,
};

/** The keys of files and data, and the names of files in a directory of secrets. */
export const KEYS: Notation = {
  ...FLAGS,
  namesOf: (field) => [field.path, field.name.replaceAll('-', '_'), ...flagNamesOf(field)],
};

/**
 * An environment variable cannot keep the case of a key, so a map of plain values has no addresses in this notation.
 */
export const VARIABLES: Notation = {
  separator: '_',
  namesOf: variablesOf,
  reaches: isStructured,
  foldsKeys: true,
  // Some tools put two underscores between the parts.
  newKey: (written) =>
    written
      .replace(/^_+/, '')
      .replace(/(?<!_)_+$/, '')
      .toLowerCase(),
};

/** For a map of plain values, a variable can still name a key that the map already has. */
export const KNOWN_KEYS: Notation = { ...VARIABLES, reaches: isKeyed };

export const ADDRESS_TOO_LONG = `it nests deeper than ${theLimit(MAX_NESTING)} levels, or is longer than ${theLimit(MAX_ADDRESS_LENGTH)} characters`;

/** A field that a name refers to. `address` is the rest of the name, if it continues after the field's own name. */
export interface Named {
  readonly field: Field;
  readonly name: string;
  readonly address?: string;
}

const tables = new WeakMap<readonly Field[], Map<Notation, Map<string, Field[]>>>();

function ensureNameTable(
  fields: readonly Field[],
  notation: Notation,
): ReadonlyMap<string, readonly Field[]> {
  const byNotation = ensureIn(tables, fields, () => new Map());
  return ensureIn(byNotation, notation, () => {
    const table = new Map<string, Field[]>();
    for (const field of fields)
      for (const name of notation.namesOf(field))
        if (!table.get(name)?.includes(field)) appendTo(table, name, field);
    return table;
  });
}

/**
 * Finds the fields with this name. Failing that, it finds the addressable fields with the longest name that is a prefix
 * of it.
 */
export function fieldsNamed(name: string, fields: readonly Field[], notation: Notation): Named[] {
  const table = ensureNameTable(fields, notation);
  const exact = table.get(name);
  if (exact) return exact.map((field) => ({ field, name }));
  const { separator } = notation;
  for (
    let end = name.lastIndexOf(separator, MAX_ADDRESS_LENGTH);
    end > 0;
    end = name.lastIndexOf(separator, end - 1)
  ) {
    const start = name.slice(0, end);
    const found = table.get(start)?.filter(({ type }) => notation.reaches(type)) ?? [];
    if (found.length > 0) return found.map((field) => ({ field, name: start, address: name.slice(end + 1) }));
  }
  return [];
}

/** The target of an address: a field, or a whole member of that field. */
export interface Destination {
  readonly field: Field;
  readonly isMember: boolean;
  /** Whether it is inside a secret. */
  readonly isSecret: boolean;
  /** Whether its path contains a key of a secret map. */
  readonly hasSecretKey: boolean;
}

/** One way to split an address after its first index or key. */
export interface Step extends Destination {
  readonly key: string;
  /** The rest of the address, or `undefined` if it ends with the key. */
  readonly rest: string | undefined;
}

const INDEX = /^(0|[1-9]\d*)$/;

/**
 * A key may contain the separator, so an address can be split in many ways. The result for each remainder is cached.
 */
class Search {
  readonly #notation: Notation;
  readonly #found = new Map<FieldType, Map<string, Step[]>>();
  /** For each class, the addresses that are known to match none of its fields. */
  readonly #missed = new Map<Model, Set<string>>();

  constructor(notation: Notation) {
    this.#notation = notation;
  }

  destination(address: string, field: Field, type: FieldType): Destination | undefined {
    if (type.shape !== 'scalar')
      return this.#notation.reaches(type) ? this.steps(address, field, type)[0] : undefined;
    const { items } = field;
    if (!items || this.#missed.get(items)?.has(address)) return undefined;
    for (const named of fieldsNamed(address, items.fields, this.#notation)) {
      const inner = named.field;
      const end =
        named.address === undefined
          ? { field: inner, isMember: false, isSecret: inner.secret, hasSecretKey: false }
          : this.destination(named.address, inner, inner.type);
      if (end) return { ...end, isSecret: end.isSecret || field.secret };
    }
    ensureIn(this.#missed, items, () => new Set()).add(address);
    return undefined;
  }

  steps(address: string, field: Field, type: FieldType): Step[] {
    const known = ensureIn(this.#found, type, () => new Map());
    return ensureIn(known, address, () => this.#split(address, field, type));
  }

  #split(address: string, field: Field, type: FieldType): Step[] {
    const { separator } = this.#notation;
    const isKey = (key: string): boolean =>
      isKeyed(type) ? this.#notation.newKey(key) !== '' : INDEX.test(key);
    const hasSecretKey = field.secret && isKeyed(type);
    const steps: Step[] = [];
    for (let end = address.indexOf(separator); end >= 0; end = address.indexOf(separator, end + 1)) {
      const key = address.slice(0, end);
      const rest = address.slice(end + 1);
      const destination = isKey(key) && this.destination(rest, field, memberTypeOf(type));
      if (destination)
        steps.push({ ...destination, hasSecretKey: hasSecretKey || destination.hasSecretKey, key, rest });
    }
    // In a map of objects, `web.adress` is more likely a misspelt field than a key.
    const mayBeWhole = isKey(address) && !(field.items && address.includes(separator));
    if (mayBeWhole)
      steps.push({
        field,
        isMember: true,
        isSecret: field.secret,
        hasSecretKey,
        key: address,
        rest: undefined,
      });
    return steps;
  }
}

/** Each way to read an address in a collection, the shortest key first. */
export function stepsIn(address: string, field: Field, type: FieldType, notation: Notation): Step[] {
  return new Search(notation).steps(address, field, type);
}

/** Finds the target of an address inside a field. */
export function destinationOf(address: string, field: Field, notation: Notation): Destination | undefined {
  if (address.length > MAX_ADDRESS_LENGTH) return undefined;
  return new Search(notation).destination(address, field, field.type);
}
