// Finds the options that cannot be moved because of their names.
import type { Options } from 'yargs';
import { appendTo } from '../maps.js';
import { isReservedName, isWellFormedName } from '../model/checks/name-checks.js';
import { dashed } from '../model/descriptions/labels.js';
import { camelCase, NEGATION, spellingsOf } from '../model/names/naming.js';
import type { DeclaredApp, Settings } from './read-app.js';

export function declaredAliases({ alias }: Options): string[] {
  return [...new Set([alias || []].flat().map(String))];
}

/**
 * The keys of the field for an option: `db.max-conn` gives `db` and `maxConn`. `updateArgv` writes a field's key into
 * `argv`, so the key must be one that yargs already has there.
 */
export function keysOf(name: string, settings: Settings = {}): string[] {
  const expands = settings['camel-case-expansion'] !== false;
  const parts = name.split('.').map((part) => (expands && part.includes('-') ? camelCase(part) : part));
  return settings['dot-notation'] === false ? [parts.join('.')] : parts;
}

function checkName(name: string, negation: string | undefined): string | undefined {
  const parts = keysOf(name);
  if (!isWellFormedName(name) || parts.some((part) => /^#|^$/.test(part)))
    return `${JSON.stringify(name)} cannot be the name of a field's flag`;
  if (
    name === 'version' ||
    spellingsOf(name).some(isReservedName) ||
    parts.some((part) => part in Object.prototype)
  )
    return `yargs or JavaScript reserves the name ${name}`;
  return negation !== undefined && name.startsWith(negation)
    ? `yargs reads ${dashed(name)} as false for ${dashed(name.slice(negation.length))}`
    : undefined;
}

/** Creates a function that returns the reason, if any, why an option's names prevent moving it. */
export function createNameCheck({ table, settings }: DeclaredApp): (name: string) => string | undefined {
  const negation =
    settings['boolean-negation'] === false ? undefined : (settings['negation-prefix'] ?? NEGATION);
  const namesOf = (name: string): string[] => [name, ...declaredAliases(table.get(name) ?? {})];
  const spellings = (name: string): string[] =>
    namesOf(name).flatMap((each) => [...spellingsOf(each), keysOf(each).join('.')]);
  // A name clashes with itself, and with the names inside it: `db.host` with `db`, and `no-color` with `color`.
  const prefix = negation ?? NEGATION;
  const outerNames = (spelling: string): string[] => [
    ...[...spelling.matchAll(/\./g)].map(({ index }) => spelling.slice(0, index)),
    ...(spelling.startsWith(prefix) ? [spelling.slice(prefix.length)] : []),
  ];
  const owners = new Map<string, string[]>();
  const inner = new Map<string, string[]>();

  for (const name of table.keys()) {
    for (const spelling of spellings(name)) {
      appendTo(owners, spelling, name);
      for (const outer of outerNames(spelling)) appendTo(inner, outer, name);
    }
  }
  return (name) => {
    const other = spellings(name)
      .flatMap((spelling) => [
        inner.get(spelling),
        ...[spelling, ...outerNames(spelling)].map((each) => owners.get(each)),
      ])
      .map((names) => names?.find((each) => each !== name))
      .find(Boolean);
    const hasDottedAlias = declaredAliases(table.get(name) ?? {}).some((alias) => alias.includes('.'));
    return (
      namesOf(name)
        .map((each) => checkName(each, negation))
        .find(Boolean) ??
      (other && `yargs joins one of its names to the option ${other}`) ??
      (hasDottedAlias ? 'it has an alias with a dot, which yargs turns into an object' : undefined)
    );
  };
}
