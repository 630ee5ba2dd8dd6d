// The options whose names keep them on the app.
import type { Options } from 'yargs';
import { isReservedName, isWellFormedName } from '../../../model/checks/name-checks.js';
import { dashed } from '../../../model/descriptions/labels.js';
import { camelCase, NEGATION, spellingsOf } from '../../../model/names/naming.js';

export function declaredAliases({ alias }: Options): string[] {
  return [...new Set([alias || []].flat().map(String))];
}

/** The keys of the field for an option: `db.max-conn` gives `db` and `maxConn`. yargs has those in `argv` too. */
export function keysOf(name: string): string[] {
  return name.split('.').map((part) => (part.includes('-') ? camelCase(part) : part));
}

function reasonInName(name: string): string | undefined {
  const parts = keysOf(name);
  if (!isWellFormedName(name) || parts.some((part) => /^#|^$/.test(part)))
    return `${JSON.stringify(name)} cannot be the name of a field's flag`;
  if (
    name === 'version' ||
    spellingsOf(name).some(isReservedName) ||
    parts.some((part) => part in Object.prototype)
  )
    return `yargs or JavaScript keeps the name ${name} for itself`;
  return name.startsWith(NEGATION)
    ? `yargs reads ${dashed(name)} as false for ${dashed(name.slice(NEGATION.length))}`
    : undefined;
}

/** Gives the reason, if there is one, why the names of an option of this table keep it on the app. */
export function nameCheckFor(table: ReadonlyMap<string, Options>): (name: string) => string | undefined {
  const namesOf = (name: string): string[] => [name, ...declaredAliases(table.get(name) ?? {})];
  const spellings = (name: string): string[] =>
    namesOf(name).flatMap((each) => [...spellingsOf(each), keysOf(each).join('.')]);
  // `db` is taken by `db.host`, and `color` by `no-color`.
  const isTouched = (a: string, b: string): boolean => a === b || b.startsWith(`${a}.`) || b === NEGATION + a;
  const all = [...table.keys()].map((name) => ({ name, spellings: spellings(name) }));
  return (name) => {
    const own = spellings(name);
    const other = all.find(
      (each) =>
        each.name !== name && each.spellings.some((a) => own.some((b) => isTouched(a, b) || isTouched(b, a))),
    );
    const hasDottedAlias = declaredAliases(table.get(name) ?? {}).some((alias) => alias.includes('.'));
    return (
      namesOf(name).map(reasonInName).find(Boolean) ??
      (other && `yargs joins one of its names to the option ${other.name}`) ??
      (hasDottedAlias ? 'it has an alias with a dot, which yargs makes an object of' : undefined)
    );
  };
}
