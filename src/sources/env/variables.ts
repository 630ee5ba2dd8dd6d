// Reads environment variables from any source: the environment, an env file, data or a secrets directory.
import { InputError, type Origin } from '../../errors.js';
import { MAX_ADDRESS_LENGTH } from '../../limits.js';
import { shownVariables } from '../../model/descriptions/labels.js';
import { suggestFor, nearestPatterns } from '../../model/descriptions/patterns.js';
import { acceptsEmpty, variablesOf, type Field } from '../../model/model.js';
import {
  ADDRESS_TOO_LONG,
  destinationOf,
  fieldsNamed,
  KNOWN_KEYS,
  VARIABLES,
  type Named,
} from '../../model/names/addresses.js';
import { excerpt } from '../../text/echo.js';
import { MASK } from '../../text/mask.js';
import { isKeyed, isListed } from '../../values/collections.js';
import { INEXACT, isInexact } from '../../values/numbers.js';
import { readBoolean } from '../../values/primitives.js';
import { hasShortForm } from '../../values/scalar.js';
import { resolveName, withoutSecretKeys } from '../addresses.js';
import { problemAt, UNRANKED, type Content, type Entry, type Location } from '../entry.js';
import { fieldsOfOtherCommands, type Request } from '../source.js';
import type { Reference } from './expander.js';
import { isServiceLink, KnownNames, type Meaning } from './unknown-variables.js';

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
    hint: name.endsWith('_PORT') && isServiceLink(name, value) ? KUBERNETES_HINT : undefined,
  };
}

/** Whether some field reads a variable, under its own name or at an address. */
export function isRead(name: string, fields: readonly Field[]): boolean {
  return fieldsNamed(name, fields, VARIABLES).some(
    ({ field, address }) => address === undefined || destinationOf(address, field, VARIABLES),
  );
}

/** A variable that is plainly meant for a field is an error, unless it may belong to a command that was not chosen. */
function reportUnknown(
  variable: Omit<Variable, 'value'>,
  isMeant: boolean,
  path: string,
  advice: string,
  { reporter, otherCommands }: Request,
): void {
  if (isRead(variable.name, fieldsOfOtherCommands(otherCommands))) return;
  const isError = isMeant && otherCommands.describe().unmapped.length === 0;
  (isError ? reporter.problems : reporter.warnings).add(
    problemAt(variable, path, ` is not a setting${advice}`),
  );
}

/** The entry for a variable that starts with a collection's name. It reports a name whose rest matches nothing. */
function readAddressedVariable(variable: Variable, named: Named, request: Request): Entry | undefined {
  const { reporter } = request;
  const { name, value } = variable;
  const { field, address = '' } = named;
  const end = destinationOf(address, field, VARIABLES);
  const needsJson = end?.isMember && end.field.items && !hasShortForm(end.field.type.item);
  if (end && !(needsJson && typeof value === 'string' && !/^\s*[[{]/.test(value))) {
    if (value === '' && (!acceptsEmpty(end.field) || name.endsWith('_FILE'))) return undefined;
    const entry = resolveName(entryOfVariable(variable, field), named, VARIABLES);
    return withoutSecretKeys(entry, field, { notation: VARIABLES, text: address });
  }
  if (address.length > MAX_ADDRESS_LENGTH) {
    reporter.report(variable, field.path, `: ${ADDRESS_TOO_LONG}`);
  } else if (reporter.problems.hasRoomFor(variable.origin) && !isServiceLink(name, value)) {
    const advice = suggestFor(name, nearestPatterns(field).flatMap(shownVariables), VARIABLES.separator);
    const masked = `${named.name}_${MASK}`;
    const shown =
      field.secret && isKeyed(field.type)
        ? { origin: { ...variable.origin, name: masked }, where: masked }
        : variable;
    const isMeant =
      advice.startsWith('; did you mean') || (isListed(field.type) && /^_?\d+(_|$)/.test(address));
    reportUnknown({ ...shown, name }, isMeant && value !== '', field.path, advice, request);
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

/** The entries of a variable, for each field that its name refers to. */
function readVariable(variable: Variable, meanings: readonly Named[], request: Request): Entry[] {
  return meanings.flatMap((named) => {
    if (named.address !== undefined)
      return request.reporter.attempt(variable, () => readAddressedVariable(variable, named, request)) ?? [];
    if (variable.value === '' && named.field.fileVariables.includes(variable.name)) return [];
    const entry = entryOfVariable(variable, named.field);
    return variablesOf(named.field).length > 1 ? resolveName(entry, named, VARIABLES) : entry;
  });
}

/** The entries of a variable that no field has the name of. */
function readUnknownVariable(variable: Variable, meaning: Meaning, request: Request): Entry[] {
  if ('advice' in meaning) {
    const isMeant = meaning.kind === 'error' && variable.value !== '';
    reportUnknown(variable, isMeant, meaning.path, `; ${meaning.advice}`, request);
    return [];
  }
  if (variable.value === '' || isRead(variable.name, fieldsOfOtherCommands(request.otherCommands))) return [];
  if (meaning.kind === 'key') {
    const address = { notation: KNOWN_KEYS, text: meaning.key };
    return [
      withoutSecretKeys({ ...entryOfVariable(variable, meaning.field), address }, meaning.field, address),
    ];
  }
  const { name, kind } = meaning;
  const truth =
    kind === 'negation' && typeof variable.value === 'string' ? readBoolean(variable.value) : undefined;
  const value = truth === undefined ? variable.value : String(!truth);
  return readVariable({ ...variable, name, value }, findFieldsFor(name, request.fields), request);
}

/** Converts environment variables to entries. */
export function readVariables(variables: Iterable<Variable>, request: Request): Entry[] {
  const { objects, fields, reporter } = request;
  const entries: Entry[] = [];
  const unknown: Variable[] = [];
  const names = new Set<string>();
  const skipsEmpty = objects.every(({ options }) => options.emptyAsUnset !== false);
  for (const variable of variables) {
    if (variable.value === '' && skipsEmpty) continue;
    const meanings = findFieldsFor(variable.name, fields);
    if (meanings.length > 0) names.add(variable.name);
    else unknown.push(variable);
    entries.push(...readVariable(variable, meanings, request));
    if (reporter.hasTooManyItems) return [];
  }
  // Without a prefix, there would be too many false matches.
  const prefixed = unknown.length > 0 ? objects.filter(({ options }) => options.envPrefix) : [];
  const known = prefixed.map((object) => new KnownNames(object, fields, names));
  for (const variable of known.length > 0 ? unknown : []) {
    if (!reporter.problems.hasRoomFor(variable.origin)) continue;
    const meaning = known.map((each) => each.meaningOf(variable.name)).find(Boolean);
    if (meaning && !isServiceLink(variable.name, variable.value))
      entries.push(...readUnknownVariable(variable, meaning, request));
  }
  return entries;
}
