// Warns about an unknown environment variable that looks like a misspelling of a known one. Others are ignored.
import { variablesOf } from '../../model/checks/name-checks.js';
import { shownVariables } from '../../model/descriptions/labels.js';
import { enclosing, hasOffForm, type Field } from '../../model/model.js';
import { fieldsNamed, VARIABLES } from '../../model/names/addresses.js';
import { derivedVariables } from '../../model/names/naming.js';
import { screamingSnakeRenamer } from '../../model/names/renamers.js';
import { excerpt } from '../../text/echo.js';
import { findNearest } from '../../text/suggest.js';
import { isKeyed, isListed, isStructured } from '../../values/collections.js';
import type { Location } from '../entry.js';
import type { Mapped, Request } from '../source.js';

/** A suggestion for a misspelt environment variable. */
interface Advice {
  readonly field: Field;
  readonly text: string;
}

/** The environment variables that one object reads. */
class KnownNames {
  readonly #object: Mapped;
  readonly #fields: readonly Field[];
  readonly #set: ReadonlySet<string>;
  readonly #prefix: string;
  readonly #owners = new Map<string, Field>();

  constructor(
    object: Mapped,
    fields: readonly Field[],
    /** The names of our variables that are set. */
    set: ReadonlySet<string>,
  ) {
    this.#object = object;
    this.#fields = fields;
    this.#set = set;
    const { envPrefix = '', envRenamer = screamingSnakeRenamer() } = object.options;
    this.#prefix = envRenamer(envPrefix);
    for (const field of fields) {
      for (const name of variablesOf(field)) if (name.startsWith(this.#prefix)) this.#owners.set(name, field);
    }
  }

  suggestFor(name: string): Advice | undefined {
    const upper = name.toUpperCase();
    // If the correct variable is set too, this one belongs to another program.
    if (upper !== name && this.#owners.has(upper))
      return this.#set.has(upper) ? undefined : this.#suggestName(upper);
    // A typo starts within two edits of the prefix. This check avoids the search for most variables.
    if (!findNearest(name.slice(0, this.#prefix.length), [this.#prefix], 2)) return undefined;
    const single = name.replace(/__+/g, '_');
    const exact =
      (single === name ? undefined : this.#suggestName(single)) ??
      this.#forFile(single) ??
      this.#forNegation(single) ??
      this.#forGroup(single);
    const near = exact ? undefined : findNearest(name, this.#owners.keys(), 1);
    return exact ?? (near ? this.#suggestName(near) : this.#forMember(single));
  }

  #suggestName(name: string): Advice | undefined {
    const field = fieldsNamed(name, this.#fields, VARIABLES)[0]?.field;
    return field && { field, text: `did you mean ${excerpt(name, 200)}?` };
  }

  #forFile(name: string): Advice | undefined {
    const plain = name.replace(/_FILE$/, '');
    const field = this.#owners.get(plain);
    return field && { field, text: `only a secret is read from a file, so set ${plain} itself` };
  }

  #forNegation(name: string): Advice | undefined {
    const positive = name.replace('_NO_', '_');
    const field = this.#owners.get(positive);
    return field && hasOffForm(field) ? { field, text: `write ${positive}=false` } : undefined;
  }

  #forGroup(name: string): Advice | undefined {
    const group = this.#object.model.groups.find(
      ({ prefix }) =>
        prefix.length > 0 &&
        derivedVariables(prefix.join('-'), prefix.join('-'), this.#object.options).includes(name),
    );
    const field =
      group &&
      this.#fields.find((each) => each.variables.length > 0 && enclosing(each.group).includes(group));
    return (
      field && {
        field,
        text: `a group has an environment variable for each field, such as ${shownVariables(field)[0]}`,
      }
    );
  }

  /** A member of a list or map of plain values has no variable of its own. */
  #forMember(name: string): Advice | undefined {
    for (const [start, field] of this.#owners) {
      const { type, secret } = field;
      if (!name.startsWith(`${start}_`) || isStructured(type)) continue;
      const rest = name.slice(start.length + 1);
      if (isKeyed(type))
        return { field, text: `write ${start}=${secret ? 'key' : excerpt(rest.toLowerCase())}=...` };
      if (isListed(type) && /^\d+$/.test(rest)) return { field, text: `write all items in ${start}` };
    }
    return undefined;
  }
}

/**
 * Warns about variables that are one typo away from a known one. Without a prefix, there would be too many false
 * matches.
 */
export function warnAboutMisspellings(
  unknown: readonly (Location & { readonly name: string })[],
  set: ReadonlySet<string>,
  { objects, fields, reporter }: Request,
): void {
  const prefixed = objects.filter(({ options }) => options.envPrefix);
  const known = prefixed.map((object) => new KnownNames(object, fields, set));
  for (const variable of known.length > 0 ? unknown : []) {
    if (!reporter.warnings.hasRoomFor(variable.origin)) continue;
    const advice = known.map((names) => names.suggestFor(variable.name)).find(Boolean);
    if (advice) reporter.warn(variable, advice.field.path, ` is not a setting; ${advice.text}`);
  }
}
