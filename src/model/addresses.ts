// An address is the collection's flag or variable, an index or key, and the name of a field: `upstreams.0.url`.
import { isKeyed, isStructured, type FieldType } from '../values/collections.js';
import type { Field } from './model.js';
import { variablesOf } from './name-checks.js';
import { spellingsOf } from './naming.js';

/** How flags, or variables, write an address. */
export interface Notation {
  readonly separator: string;
  namesOf(field: Field): readonly string[];
  /** Whether the members of such a collection have addresses. */
  reaches(type: FieldType): boolean;
}

export const FLAGS: Notation = {
  separator: '.',
  namesOf: (field) =>
    field.role === 'flag' ? [field, ...field.former].flatMap(({ name }) => spellingsOf(name)) : [],
  reaches: (type) => isStructured(type) || isKeyed(type),
};

/** A variable cannot keep the letter case of a key, so a map of plain values has no addresses. */
export const VARIABLES: Notation = { separator: '_', namesOf: variablesOf, reaches: isStructured };

/** What an address ends at: a field, or a whole member of that field. */
export interface Destination {
  readonly field: Field;
  readonly isMember: boolean;
}

/** One way to cut an address after its first index or key. */
export interface Step extends Destination {
  readonly key: string;
  readonly rest: string;
}

const INDEX = /^(0|[1-9]\d*)$/;

/** No real address comes near this, and the search for a key grows with its square. */
const MAX_LENGTH = 1000;

/** Each way to read what follows a collection's name, the shortest key first. */
export function stepsIn(address: string, field: Field, type: FieldType, notation: Notation): Step[] {
  const { separator } = notation;
  const found = new Map<FieldType, Map<string, Step[]>>();

  const inFields = (name: string, fields: readonly Field[]): Destination | undefined => {
    const named = fields.find((each) => notation.namesOf(each).includes(name));
    if (named) return { field: named, isMember: false };
    const inner = collectionIn(name, fields, notation);
    return inner && steps(inner.address, inner.field, inner.field.type)[0];
  };

  const search = (text: string, owner: Field, { inner }: FieldType, keyed: boolean): Step[] => {
    const parts = text.split(separator);
    return parts.slice(0, keyed ? undefined : 1).flatMap((_, i): Step | [] => {
      const [key, rest] = [parts.slice(0, i + 1).join(separator), parts.slice(i + 1).join(separator)];
      if (keyed ? key === '' : !INDEX.test(key)) return [];
      // Among objects, `web.adress` is more likely a slip than a key.
      if (i === parts.length - 1)
        return owner.items && i > 0 ? [] : { key, rest, field: owner, isMember: true };
      const end = inner
        ? notation.reaches(inner) && steps(rest, owner, inner)[0]
        : inFields(rest, owner.items?.fields ?? []);
      return end ? { field: end.field, isMember: end.isMember, key, rest } : [];
    });
  };

  const steps = (text: string, owner: Field, each: FieldType): Step[] => {
    const known = found.get(each) ?? new Map<string, Step[]>();
    const result = known.get(text) ?? search(text, owner, each, isKeyed(each));
    found.set(each, known.set(text, result));
    return result;
  };
  return address.length > MAX_LENGTH ? [] : steps(address, field, type);
}

/** The collection whose name a flag or variable starts with, the longest such, and what follows it. */
export function collectionIn(
  name: string,
  fields: readonly Field[],
  notation: Notation,
): { field: Field; start: string; address: string } | undefined {
  let best: ReturnType<typeof collectionIn>;
  for (const field of fields) {
    for (const start of notation.reaches(field.type) ? notation.namesOf(field) : []) {
      const fits = name.startsWith(start + notation.separator) && start.length > (best?.start.length ?? 0);
      if (fits) best = { field, start, address: name.slice(start.length + 1) };
    }
  }
  return best;
}
