// The data that the steps share. `merge` creates a tree of settings, and the later steps complete and read it.
import { catchInvalid, DEFAULT, InputError } from '../errors.js';
import { placeIn, type PlacedGroup } from '../model/instances/items.js';
import type { Place } from '../model/instances/place.js';
import { enclosing, type Field, type Group, type Model } from '../model/model.js';
import { NONE } from '../model/none.js';
import type { Entry, Location } from '../sources/entry.js';
import type { FieldType } from '../values/collections.js';
import { wrapSecret } from '../values/secret.js';

/** Why an entry was rejected. The error object is not kept, because its stack trace would cost a kilobyte. */
export interface RejectedInput extends Location {
  readonly path: string;
  readonly message: string;
  /** The message for a secret. */
  readonly withoutInput: string;
  readonly hint: string | undefined;
}

/** The state of one field, or of one member of a collection, while it is being filled. */
export interface Setting {
  readonly field: Field;
  /** The field's type, or that of the member. */
  readonly type: FieldType;
  /** `upstreams.0.url` */
  readonly path: string;
  /** The value to use if no source sets it. */
  fallback: unknown;
  /** Whether the program set the fallback for this particular item, which satisfies `required`. */
  readonly isDeclared: boolean;
  /** The entries that are used, highest precedence first. */
  used: readonly Entry[];
  /** The entries that were overridden by a higher source or by another field. */
  overridden: readonly Entry[];
  /** The entry of another field that reset this one, through a toggle or a conflict. */
  resetBy?: Entry | undefined;
  /** Whether the fallback is merged with the used entries. */
  keepsDefault: boolean;
  /** The option `deepMerge` that applies. Values from all sources are merged unless it is `false`. */
  readonly deepMerge: boolean | undefined;
  /** For a collection of objects or of collections. */
  members?: ReadonlyMap<string, Setting> | undefined;
  /** For an object. */
  section?: Section;
  /** Whether the field is declared secret or is inside such a field. `secrets/secrecy.ts` marks the others. */
  secret: boolean;
  value: unknown;
  /** For a secret, the strings that its value was converted from. */
  texts?: string[];
  inputErrors: readonly RejectedInput[];
}

/** What a setting inherits from the one that contains it. */
export type Inherited = Pick<Setting, 'deepMerge' | 'secret'>;

export function createSetting(
  field: Field,
  type: FieldType,
  path: string,
  { fallback, isDeclared }: Pick<Setting, 'fallback' | 'isDeclared'>,
  outer: Inherited,
): Setting {
  return {
    field,
    type,
    path,
    fallback,
    isDeclared,
    used: NONE,
    overridden: NONE,
    keepsDefault: true,
    deepMerge: field.options.deepMerge ?? outer.deepMerge,
    secret: field.secret || outer.secret,
    value: undefined,
    inputErrors: NONE,
  };
}

/** The settings of one object, which is either top-level or inside a field or collection. */
export interface Section {
  readonly model: Model;
  /** Empty for a top-level object. */
  readonly path: string;
  readonly groups: readonly PlacedGroup[];
  /** One for each field of the model. */
  readonly settings: readonly Setting[];
  /** The optional groups that are turned off, and the groups inside them. */
  readonly off: ReadonlySet<Group>;
  /** Where the object was given: `app.yaml:3`. */
  readonly at: Location | undefined;
}

export function reject(setting: Setting, at: Location & Pick<Entry, 'hint'>, error: unknown): void {
  if (!(error instanceof InputError)) throw error;
  const { origin, where, key, hint } = at;
  const { message, withoutInput, itemLine } = error;
  const line = at.line && (itemLine ?? at.line);
  const inputErrors = setting.inputErrors === NONE ? [] : (setting.inputErrors as RejectedInput[]);
  inputErrors.push({ origin, where, line, key, hint, path: setting.path, message, withoutInput });
  setting.inputErrors = inputErrors;
}

/** Calls `work`, and records an `InputError` that it throws on the setting. */
export function attempt<T>(setting: Setting, at: Location, work: () => T): T | undefined {
  return catchInvalid(work, (error) => void reject(setting, at, error));
}

/** A setting and all its nested members. It does not descend into objects. */
export function withMembers(setting: Setting, found: Setting[] = []): Setting[] {
  found.push(setting);
  if (setting.members) for (const member of setting.members.values()) withMembers(member, found);
  return found;
}

/** Whether something that was given for a setting, or for one of its members, has been rejected. */
export function isRejected(setting: Setting): boolean {
  return withMembers(setting).some(({ inputErrors }) => inputErrors.length > 0);
}

/** The objects in a setting's value. */
export function sectionsIn(setting: Setting): readonly Section[] {
  const { members, section } = setting;
  if (!members) return section ? [section] : NONE;
  return withMembers(setting)
    .map((member) => member.section)
    .filter((each) => each !== undefined);
}

/** Calls `visit` with each field of an object and of all the objects in it, the outer ones first. */
export function forEachField(section: Section, visit: (setting: Setting, section: Section) => void): void {
  for (const setting of section.settings) {
    visit(setting, section);
    if (setting.field.items) for (const inner of sectionsIn(setting)) forEachField(inner, visit);
  }
}

export function placeOf({ field }: Setting, { groups }: Section): Place {
  const holder = groups[field.group.index]?.holder;
  return !holder || holder === field.place.holder ? field.place : placeIn(holder, field.place);
}

/** Whether an entry sets the whole value to `null`. */
export function isNull(entry: Entry | undefined, { field, type }: Setting): boolean {
  return (
    (type === field.type ? field.takesNull : field.options.nullable === true) &&
    entry !== undefined &&
    !entry.address &&
    'tree' in entry.content &&
    entry.content.tree === null
  );
}

export function isRequired({ field, isDeclared }: Setting): boolean {
  return field.required && !isDeclared;
}

/**
 * Whether a group's object is assigned to its field. An optional group with an initial value stays, unless it is
 * toggled off.
 */
function isAttached({ group, holder, initial }: PlacedGroup, { off }: Section): boolean {
  return !off.has(group) || !group.optional || (initial === holder && !group.toggle);
}

/** Whether a field can be reached on its object. */
export function isPresent({ field }: Setting, section: Section): boolean {
  if (section.off.size === 0) return true;
  return enclosing(field.group).every(
    ({ index }) => section.groups[index] && isAttached(section.groups[index], section),
  );
}

/** The value as the program gets it. The steps themselves work with the plain value of a secret. */
export function storedValueOf({ field, value }: Setting): unknown {
  return field.secret ? wrapSecret(value) : value;
}

/** Calls `write` with each property of an object and its value, except rejected and missing ones. */
export function forEachValue(section: Section, write: (place: Place, value: unknown) => void): void {
  for (const setting of section.settings) {
    const isMissing = isRequired(setting) && setting.used.length === 0;
    if (setting.field.isStored && setting.inputErrors.length === 0 && !isMissing)
      write(placeOf(setting, section), storedValueOf(setting));
  }
  for (const placed of section.groups) {
    const { group, holder, initial } = placed;
    const parent = group.parent && section.groups[group.parent.index];
    if (!parent || !group.place) continue;
    const place = parent.holder === group.place.holder ? group.place : placeIn(parent.holder, group.place);
    write(place, isAttached(placed, section) ? holder : initial === holder ? undefined : initial);
  }
}

/**
 * The entry with the highest precedence that gives a setting. An empty environment variable may supply the value, but
 * does not count as giving it.
 */
export function givingEntryOf({ used }: Setting): Entry | undefined {
  return used.find(({ isEmpty }) => !isEmpty);
}

export function locationOfDefault({ path }: Setting): Location {
  return { origin: DEFAULT, where: `the default of ${path}` };
}
