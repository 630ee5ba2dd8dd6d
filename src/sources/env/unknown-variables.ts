// Decides what an environment variable means that no field reads. One that is plainly meant for a field is read or
// rejected, a likely misspelling gets a warning, and the others are ignored.
import { commandOf, declaredFields } from '../../decorators/declarations.js';
import { shownVariables } from '../../model/descriptions/labels.js';
import { enclosing, switchKind, variablesOf, type Field, type Group } from '../../model/model.js';
import { fieldsNamed, VARIABLES } from '../../model/names/addresses.js';
import { derivedVariables, namesOf } from '../../model/names/naming.js';
import { screamingSnakeRenamer } from '../../model/names/renamers.js';
import { excerpt } from '../../text/echo.js';
import { findNearest } from '../../text/suggest.js';
import { isKeyed, isListed, isStructured } from '../../values/collections.js';
import type { Mapped } from '../source.js';

export type Meaning =
  /** Another spelling of the variable `name`, with the opposite value if it is negated. */
  | { readonly kind: 'spelling' | 'negation'; readonly name: string }
  /** One key of a map of plain values. */
  | { readonly kind: 'key'; readonly field: Field; readonly key: string }
  | { readonly kind: 'error' | 'warning'; readonly path: string; readonly advice: string };

/** Whether Kubernetes sets a variable for a service, as it does `APP_DB_SERVICE_HOST` for one called `app-db`. */
export function isServiceLink(name: string, value: unknown): boolean {
  if (name.endsWith('_PORT') && typeof value === 'string' && /^(tcp|udp|sctp):\/\//.test(value)) return true;
  return /_SERVICE_(HOST$|PORT(_|$))|_PORT_\d+_(TCP|UDP|SCTP)(_|$)/.test(name);
}

/** The environment variables that one object with a prefix reads. */
export class KnownNames {
  readonly #object: Mapped;
  readonly #fields: readonly Field[];
  readonly #set: ReadonlySet<string>;
  readonly #prefix: string;
  readonly #owners = new Map<string, Field>();

  /** `set` has the names of our variables that are set. */
  constructor(object: Mapped, fields: readonly Field[], set: ReadonlySet<string>) {
    this.#object = object;
    this.#fields = fields;
    this.#set = set;
    const { envPrefix = '', envRenamer = screamingSnakeRenamer() } = object.options;
    this.#prefix = envRenamer(envPrefix);
    for (const field of fields) {
      for (const name of variablesOf(field)) if (name.startsWith(this.#prefix)) this.#owners.set(name, field);
    }
  }

  meaningOf(name: string): Meaning | undefined {
    const upper = name.toUpperCase();
    // If the correct variable is set too, this one belongs to another program.
    if (upper !== name && this.#owners.has(upper))
      return this.#set.has(upper) ? undefined : this.#suggest(upper);
    // A typo starts within two edits of the prefix. This check avoids the search for most variables.
    if (!findNearest(name.slice(0, this.#prefix.length), [this.#prefix], 2)) return undefined;
    const single = name.replace(/__+/g, '_');
    return (
      (single === name ? undefined : this.#forSpelling('spelling', single)) ??
      this.#forFile(single) ??
      this.#forNegation(single) ??
      this.#forGroup(single) ??
      this.#forOwnName(single) ??
      this.#forMember(single) ??
      this.#suggest(findNearest(name, this.#owners.keys(), 1) ?? '')
    );
  }

  #suggest(name: string): Meaning | undefined {
    const field = fieldsNamed(name, this.#fields, VARIABLES)[0]?.field;
    return field && { kind: 'warning', path: field.path, advice: `did you mean ${excerpt(name, 200)}?` };
  }

  #forSpelling(kind: 'spelling' | 'negation', name: string): Meaning | undefined {
    const suggestion = this.#suggest(name);
    return suggestion && !this.#set.has(name) ? { kind, name } : suggestion;
  }

  #forFile(name: string): Meaning | undefined {
    const plain = name.replace(/_FILE$/, '');
    const field = this.#owners.get(plain);
    const advice = `only a secret is read from a file, so set ${plain} itself`;
    return field && { kind: this.#set.has(plain) ? 'warning' : 'error', path: field.path, advice };
  }

  #forNegation(name: string): Meaning | undefined {
    const positive = name.replace('_NO_', '_');
    const field = this.#owners.get(positive);
    if (field?.negatedText === 'false')
      return { kind: 'error', path: field.path, advice: `write ${positive}=false` };
    return field && switchKind(field) === 'boolean' ? this.#forSpelling('negation', positive) : undefined;
  }

  #forGroup(name: string): Meaning | undefined {
    const { model, options } = this.#object;
    const group = model.groups.find(
      ({ prefix }) =>
        prefix.length > 0 && derivedVariables(prefix.join('-'), prefix.join('-'), options).includes(name),
    );
    const field =
      group &&
      this.#fields.find((each) => each.variables.length > 0 && enclosing(each.group).includes(group));
    const advice =
      field && `a group has an environment variable for each field, such as ${shownVariables(field)[0]}`;
    return advice ? { kind: 'warning', path: field.path, advice } : undefined;
  }

  /** The name of a field that has its own `env`, or of one that is not mapped because its type is unknown. */
  #forOwnName(name: string): Meaning | undefined {
    const { model, options } = this.#object;
    const isNamed = (group: Group, key: string): boolean =>
      namesOf(group, key, {}, options).variables.includes(name);
    const field = model.fields.find(({ options, group, place }) => options.env && isNamed(group, place.key));
    if (field)
      return {
        kind: 'warning',
        path: field.path,
        advice: `${field.path} is read from ${field.variables.join(' or ')}`,
      };
    for (const group of options.fields === 'decorated' ? [] : model.groups) {
      const key = unmappedKeysOf(group).find((each) => isNamed(group, each));
      if (
        key === undefined ||
        model.fields.some(({ place }) => place.holder === group.holder && place.key === key)
      )
        continue;
      const path = [...group.keys, key].join('.');
      return {
        kind: 'error',
        path,
        advice: `the program must declare the type of ${path}, which its initial value does not show`,
      };
    }
    return undefined;
  }

  #forMember(name: string): Meaning | undefined {
    for (const [start, field] of this.#owners) {
      if (!name.startsWith(`${start}_`) || isStructured(field.type)) continue;
      const key = name.slice(start.length + 1);
      if (isKeyed(field.type)) return { kind: 'key', field, key };
      if (isListed(field.type) && /^\d+$/.test(key))
        return { kind: 'error', path: field.path, advice: `write all items in ${start}` };
    }
    return undefined;
  }
}

/** The keys of an undecorated object whose values may be meant as defaults, although no type can be inferred. */
function unmappedKeysOf({ holder }: Group): string[] {
  if (declaredFields(holder).size > 0 || commandOf(holder.constructor)) return [];
  return Object.entries(Object.getOwnPropertyDescriptors(holder)).flatMap(([key, property]) => {
    const value: unknown = property.value;
    const isData =
      'value' in property &&
      (value === null || value === undefined || Array.isArray(value) || value instanceof RegExp);
    return isData && !key.startsWith('_') ? key : [];
  });
}
