import type { FieldOptions } from '../decorators/options.js';
import type { FieldType, Separator } from '../values/collections.js';
import type { Place } from './instances/place.js';
import type { Renamer } from './names/renamers.js';

/** How a class becomes flags and variables. */
export interface MappingOptions {
  /** Field path to flag name. The default is `kebabRenamer()`. */
  readonly renamer?: Renamer;
  /** Treats the whole object as a group of this name. */
  readonly prefix?: string;
  /** Turns variables on for every field: `'MyApp'` gives `MY_APP_HOST`, and `''` gives `HOST`. */
  readonly envPrefix?: string;
  /** An empty variable, in the environment or an env file, counts as unset for every type. */
  readonly emptyAsUnset?: boolean;
  /** Turns variables on with your own naming. */
  readonly envRenamer?: Renamer;
  /** Which name a variable's is derived from. The default is `'field'`. */
  readonly envFrom?: 'field' | 'flag';
  /** What separates the items of lists and maps. The default is a comma or a newline; `false` is nothing. */
  readonly split?: string | RegExp | false;
  /** Maps every field or only the decorated ones, whatever the class would choose. */
  readonly fields?: 'all' | 'decorated';
}

/** What a field is called, now or formerly. */
export interface Names {
  /** The field path, which a config file's keys follow. */
  readonly keys: readonly string[];
  /** The flag without dashes, or a positional's name. */
  readonly name: string;
  /** The first that is set wins. */
  readonly variables: readonly string[];
}

/** A flag that takes no value, and stands for a field's flag with a text. */
export interface Shortcut {
  readonly name: string;
  readonly aliases: readonly string[];
  readonly text: string;
}

/** One setting, with its final names. */
export interface Field extends Names {
  /** `remote.auth.userName` */
  readonly path: string;
  /** `Auth.userName`, for the author. */
  readonly declaredAs: string;
  /** What its decorator was given. An option that needs no working out is read from here. */
  readonly options: FieldOptions;
  readonly place: Place;
  readonly group: Group;
  readonly role: 'flag' | 'positional' | 'envOnly';
  readonly aliases: readonly string[];
  readonly shortcuts: readonly Shortcut[];
  readonly former: readonly Names[];
  readonly derivedVariable: boolean;
  /** For a secret, the `NAME_FILE` of each of its variables, unless another field has that name. */
  readonly fileVariables: readonly string[];
  readonly type: FieldType;
  /** If it holds objects of settings, their class, mapped on its own. */
  readonly items: ItemModel | undefined;
  /** Whether it turns the group of the same path on and off. */
  readonly isToggle: boolean;
  /** Whether its value is written to the object. That of a toggle, or of a variant's key, is not. */
  readonly isStored: boolean;
  /** Among the fields of all classes of a variant, the names of the classes that have it. */
  readonly onlyFor?: readonly string[];
  readonly split: Separator;
  readonly append: boolean;
  /** Unless the field says, it is as for the field around it, or for the program. */
  readonly deepMerge: boolean | undefined;
  /** A positional that takes many words. */
  readonly variadic: boolean;
  readonly passthrough: boolean | '--';
  /** The text that its flag alone stands for. */
  readonly bare: string | undefined;
  /** The text that its `--no-` form stands for, if it has one although it is no boolean. */
  readonly negatedText: string | undefined;
  /** Whether its flag takes as many of the following words as the field can hold, and may have none. */
  readonly greedy: boolean;
  readonly required: boolean;
  readonly requiredUnless: readonly string[];
  /** What the field holds when no source gives it. */
  readonly fallback: unknown;
  /** Whether that is the option `default`, and not the initial value. */
  readonly hasDefault: boolean;
  readonly min: unknown;
  readonly max: unknown;
  readonly validate: ((value: unknown) => unknown) | undefined;
  readonly conflicts: readonly string[];
  readonly requires: readonly string[];
  /** Its heading in help. */
  readonly title: string | undefined;
  readonly usage: string;
  readonly placeholder: string | undefined;
  readonly hidden: boolean;
  readonly secret: boolean;
  readonly deprecated: string | boolean;
}

/** An object that holds fields: the mapped one, or one below it. */
export interface Group {
  /** Its place among the model's groups. */
  readonly index: number;
  readonly holder: object;
  readonly keys: readonly string[];
  /** The parts in front of its fields' names. */
  readonly prefix: readonly string[];
  readonly title: string | undefined;
  readonly optional: boolean;
  readonly toggle: boolean;
  /** Whether subcommands do not inherit its flags. */
  readonly local: boolean;
  readonly parent: Group | undefined;
  /** Where the holder belongs. */
  readonly place: Place | undefined;
  /** What was there at first. If that is not the holder, the holder was constructed for it. */
  readonly initial: unknown;
}

/** All that parsing, help and documents know of a class. */
export interface Model {
  readonly target: object;
  /** Parents first. */
  readonly groups: readonly Group[];
  /** In declaration order. */
  readonly fields: readonly Field[];
  /** For a variant and each of its classes, the field whose value names the class. It is the first of `fields`. */
  readonly key?: Field | undefined;
}

/** The class of the objects in a field. For a variant, it has the key and then the fields of all its classes. */
export interface ItemModel extends Model {
  /** The model of each class of a variant, by name. */
  readonly variants?: ReadonlyMap<string, Model>;
  /** The model of an object that the program made, which may be of a subclass. */
  modelOf(item: object): Model;
}

/** The group and those around it, from the inside out. */
export function enclosing(group: Group | undefined): Group[] {
  return group ? [group, ...enclosing(group.parent)] : [];
}

/** The innermost optional group that a field lies in, if any. */
export function optionalGroupOf(field: Field): Group | undefined {
  return enclosing(field.group).find(({ optional }) => optional);
}

/** The fields that a rule of `field` means by `key`: a sibling, or all of a sibling group. */
export function siblingsNamed(model: Model, field: Field, key: string): Field[] {
  const path = [...field.group.keys, key].join('.');
  return model.fields.filter((other) => other.path === path || other.path.startsWith(`${path}.`));
}

/** Whether a field has a rule that names other fields. */
export function hasRules({ conflicts, requires, requiredUnless }: Field): boolean {
  return conflicts.length + requires.length + requiredUnless.length > 0;
}

const secretHolders = new WeakMap<Model, boolean>();

function reachesSecret(start: Model): boolean {
  const models = new Set([start]);
  for (const { fields } of models) {
    if (fields.some(({ secret }) => secret)) return true;
    for (const { items } of fields) if (items && secretHolders.get(items) !== false) models.add(items);
  }
  for (const model of models) secretHolders.set(model, false);
  return false;
}

/** Whether a secret can be among a field's value. */
export function holdsSecrets({ secret, items }: Field): boolean {
  if (secret || !items) return secret;
  const answer = secretHolders.get(items) ?? reachesSecret(items);
  secretHolders.set(items, answer);
  return answer;
}

/** Whether subcommands do not inherit a field's flags. */
export function isLocal({ options, group }: Field): boolean {
  return options.local ?? group.local;
}

/** Whether a positional ends the flags, so that none is read after its first word. */
export function endsFlags({ options, passthrough }: Field): boolean {
  return options.halt === true || passthrough === true;
}

export function positionalsOf(model: Model): Field[] {
  return model.fields.filter((field) => field.role === 'positional');
}

/** What kind of switch a field's flag is, unless it needs a value. */
export function switchKind({ type: { shape, item } }: Pick<Field, 'type'>): 'boolean' | 'count' | undefined {
  return shape === 'scalar' && (item.kind === 'boolean' || item.kind === 'count') ? item.kind : undefined;
}

/** Whether a field is a boolean, or may be one. Its flag then has a `--no-` form. */
export function hasOffForm(field: Field): boolean {
  return (
    switchKind(field) === 'boolean' ||
    (field.type.shape === 'scalar' && field.type.item.mayBeBoolean === true)
  );
}
