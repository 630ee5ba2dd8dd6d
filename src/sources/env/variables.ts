// Reads environment variables from any source: the environment, an env file, data or a secrets directory.
import { InputError, type Origin } from '../../errors.js';
import { BYTES_PER, MAX_ADDRESS_LENGTH } from '../../limits.js';
import { variablesOf } from '../../model/checks/name-checks.js';
import { shownVariables } from '../../model/descriptions/labels.js';
import { suggestFor, nearestPatterns } from '../../model/descriptions/patterns.js';
import type { Field } from '../../model/model.js';
import {
  ADDRESS_TOO_LONG,
  destinationOf,
  fieldsNamed,
  VARIABLES,
  type Named,
} from '../../model/names/addresses.js';
import { excerpt } from '../../text/echo.js';
import { MASK } from '../../text/mask.js';
import { isKeyed } from '../../values/collections.js';
import { INEXACT, isInexact } from '../../values/numbers.js';
import { hasShortForm } from '../../values/scalar.js';
import { resolveName, withoutSecretKeys } from '../addresses.js';
import { UNRANKED, type Content, type Entry, type Location } from '../entry.js';
import type { Reporter } from '../report.js';
import type { Request } from '../source.js';
import type { Reference } from './expander.js';
import { warnAboutMisspellings } from './misspellings.js';
import { acceptsEmpty } from './secret-file.js';

/** An environment variable that is set. */
export interface Variable extends Location {
  readonly name: string;
  /** Its value as a string, or a way to read a value that is not a string or is not available yet. */
  readonly value: string | Content;
  readonly isSecret?: boolean | undefined;
  /** The variables that were expanded in it. */
  references?(): readonly Reference[];
}

const KUBERNETES_HINT =
  'Kubernetes sets this variable for a service of that name, so rename one of them or set enableServiceLinks: false';

/** The value of a variable that is rejected if it is read. */
export function invalidValue(invalidReason: string): () => never {
  return () => {
    throw new InputError(invalidReason);
  };
}

/** Converts a value from the option `env` that is not a string. */
function convertNonString(given: unknown): Variable['value'] {
  if (isInexact(given)) return invalidValue(INEXACT);
  if (['number', 'bigint', 'boolean'].includes(typeof given)) return String(given);
  return invalidValue(`expected a single value, got ${Array.isArray(given) ? 'a list' : 'an object'}`);
}

/** Describes a variable from the environment or from the option `env`. */
export function variableOf(name: string, given: unknown): Variable {
  const origin: Origin = { kind: 'env', name };
  const value = typeof given === 'string' ? given : convertNonString(given);
  return { origin, where: name.length > 300 ? excerpt(name) : name, name, value };
}

/** Converts an environment variable to an entry for a field. */
export function entryOfVariable(variable: Variable, field: Field): Entry {
  const { origin, where, base, name, value } = variable;
  const isServiceLink =
    name.endsWith('_PORT') && typeof value === 'string' && /^(tcp|udp|sctp):\/\//.test(value);
  return {
    origin,
    where,
    base,
    field,
    rank: UNRANKED.rank,
    order: UNRANKED.order,
    content: typeof value === 'string' ? { texts: [value] } : value,
    isEmpty: value === '',
    isSecret: variable.isSecret,
    references: variable.references?.(),
    // An entry is copied at each step of its address, and a copy that adds a key takes much more time and memory.
    address: undefined,
    adds: undefined,
    renamedTo: undefined,
    hint: isServiceLink ? KUBERNETES_HINT : undefined,
  };
}

/** Whether some field reads a variable, under its own name or at an address. */
export function isRead(name: string, fields: readonly Field[]): boolean {
  return fieldsNamed(name, fields, VARIABLES).some(
    ({ field, address }) => address === undefined || destinationOf(address, field, VARIABLES),
  );
}

/** The entry for a variable that starts with a collection's name. It warns if the rest of the name matches nothing. */
function readAddressedVariable(variable: Variable, named: Named, reporter: Reporter): Entry | undefined {
  const { name, value } = variable;
  const { field, address = '' } = named;
  const end = destinationOf(address, field, VARIABLES);
  const needsJson = end?.isMember && end.field.items && !hasShortForm(end.field.type.item);
  if (end && !(needsJson && typeof value === 'string' && !/^\s*[[{]/.test(value))) {
    if (value === '' && (!acceptsEmpty(end.field) || name.endsWith('_FILE'))) return undefined;
    reporter.countBytes(BYTES_PER.address);
    const entry = resolveName(entryOfVariable(variable, field), named, VARIABLES);
    return withoutSecretKeys(entry, field, { notation: VARIABLES, text: address });
  }
  if (address.length > MAX_ADDRESS_LENGTH) {
    reporter.report(variable, field.path, `: ${ADDRESS_TOO_LONG}`);
  } else if (reporter.warnings.hasRoomFor(variable.origin)) {
    const advice = suggestFor(name, nearestPatterns(field).flatMap(shownVariables), VARIABLES.separator);
    const masked = `${named.name}_${MASK}`;
    const shown =
      field.secret && isKeyed(field.type)
        ? { origin: { ...variable.origin, name: masked }, where: masked }
        : variable;
    reporter.warn(shown, field.path, ` is not a setting${advice}`);
  }
  return undefined;
}

/**
 * Finds the fields that read an environment variable. If it is one field's own variable, it does not also count as the
 * `NAME_FILE` of a secret.
 */
function findFieldsFor(name: string, fields: readonly Field[]): Named[] {
  const all = fieldsNamed(name, fields, VARIABLES);
  const own = all.length > 1 ? all.filter(({ field }) => !field.fileVariables.includes(name)) : all;
  return own.length > 0 ? own : all;
}

/** Converts environment variables to entries. */
export function readVariables(variables: Iterable<Variable>, request: Request): Entry[] {
  const { reporter } = request;
  const entries: Entry[] = [];
  const unknown: Omit<Variable, 'value'>[] = [];
  const names = new Set<string>();
  for (const variable of variables) {
    const { name, value } = variable;
    // Under `emptyAsUnset`, an empty variable gets no warning even if it is misspelled.
    if (value === '' && request.objects.every(({ options }) => options.emptyAsUnset)) continue;
    const meanings = findFieldsFor(name, request.fields);
    if (meanings.length > 0) names.add(name);
    if (meanings.length === 0) unknown.push({ origin: variable.origin, where: variable.where, name });
    for (const named of meanings) {
      if (named.address !== undefined) {
        const entry = reporter.attempt(variable, () => readAddressedVariable(variable, named, reporter));
        if (reporter.hasTooManyItems) return [];
        if (entry) entries.push(entry);
      } else if (value !== '' || !named.field.fileVariables.includes(name)) {
        const entry = entryOfVariable(variable, named.field);
        const hasOtherNames = variablesOf(named.field).length > 1;
        entries.push(hasOtherNames ? resolveName(entry, named, VARIABLES) : entry);
      }
    }
  }
  if (unknown.length > 0) warnAboutMisspellings(unknown, names, request);
  return entries;
}
