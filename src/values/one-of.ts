import { DefinitionError, ignoreInvalid, InputError } from '../errors.js';
import { printable } from '../text/echo.js';
import { maskPasswords } from '../text/mask.js';
import { findLikelyMatch } from '../text/suggest.js';
import { Hint, scalar, type JsonSchema, type Scalar } from './scalar.js';

/** An array of members, or a TypeScript enum. */
export type Members = readonly unknown[] | Readonly<Record<string, string | number>>;

/** Maps each accepted string to its member. A numeric enum's members are chosen by name, and all others by value. */
function membersByText(members: Members): Map<string, unknown> {
  if (Array.isArray(members)) return new Map(members.map((member) => [String(member), member]));
  const table = members as Record<string, string | number>;
  const isReverseMapping = (key: string): boolean => {
    const target = table[table[key] ?? ''];
    return typeof target === 'number' && String(target) === key;
  };
  return new Map(
    Object.entries(table)
      .filter(([key]) => !isReverseMapping(key))
      .map(([key, value]) => [typeof value === 'number' ? key : value, value]),
  );
}

function traitsOf(choices: readonly string[]): { expected: string; choices: readonly string[] } {
  if (choices.length === 0) throw new DefinitionError('there are no choices; list at least one');
  const shown = choices.map(maskPasswords);
  return { expected: `one of ${printable(shown.join(', '))}`, choices: shown };
}

/** The JSON Schema that lists the members as they are written in a config file. */
function enumSchema(members: Iterable<readonly [string, unknown]>): JsonSchema {
  const isNative = (text: string, value: unknown): boolean =>
    (typeof value === 'number' || typeof value === 'boolean') && String(value) === text;
  const all = [...members];
  if (all.some(([text]) => maskPasswords(text) !== text)) return { type: 'string' };
  return { enum: all.map(([text, value]) => (isNative(text, value) ? value : text)) };
}

/** One of a fixed set of values. Case is ignored unless that makes the value ambiguous. */
export function oneOf(members: Members): Scalar {
  const table = membersByText(members);
  const choices = [...table.keys()];
  return scalar({
    name: 'choice',
    ...traitsOf(choices),
    schema: enumSchema(table),
    verbatim: true,
    read(text) {
      const word = table.has(text) ? text : text.trim();
      if (table.has(word)) return table.get(word);
      const alike = choices.filter((choice) => choice.toLowerCase() === word.toLowerCase());
      if (alike.length === 1) return table.get(alike[0] ?? '');
      const meant = findLikelyMatch(word, choices);
      return meant === undefined ? undefined : new Hint(`did you mean ${printable(maskPasswords(meant))}?`);
    },
    format: (value) => choices.find((choice) => table.get(choice) === value) ?? String(value),
    holds: (value) => [...table.values()].includes(value),
  });
}

/** Narrows `base` to some of its values, which may then be written in any way that `base` reads. */
export function narrowType(base: Scalar, members: readonly unknown[]): Scalar {
  const values = members.map((member) => (typeof member === 'string' ? base.parse(member) : member));
  if (!values.every((value) => base.holds(value))) throw new InputError(`expected ${base.expected}`);
  const table = new Map(values.map((value) => [base.format(value), value]));
  return scalar({
    name: 'choice',
    ...traitsOf([...table.keys()]),
    kind: base.kind,
    schema: enumSchema(table),
    read: (text) =>
      ignoreInvalid(() => {
        const value = base.parse(text);
        return table.has(base.format(value)) ? value : undefined;
      }),
    format: (value) => base.format(value),
    holds: (value) => base.holds(value) && table.has(base.format(value)),
  });
}
