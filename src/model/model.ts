import type { FieldOptions } from '../decorators/options.js';
import { ensureIn } from '../maps.js';
import { reachableFrom } from '../reachable.js';
import type { FieldType, Separator } from '../values/collections.js';
import type { Place } from './instances/place.js';
import type { Renamer } from './names/renamers.js';

/** The options that control how a class is mapped to flags and environment variables. */
export interface MappingOptions {
  /** Converts a field's path to its flag name. The default is `kebabRenamer()`. */
  readonly renamer?: Renamer;
  /** Treats the whole object as a group of this name. */
  readonly prefix?: string;
  /**
   * Gives every field an environment variable with this prefix: `'MyApp'` gives `MY_APP_HOST`, and `''` gives `HOST`.
   */
  readonly envPrefix?: string;
  /** With `false`, an empty environment variable clears a string, list or map. By default it counts as not set. */
  readonly emptyAsUnset?: boolean;
  /** Gives every field an environment variable, and converts the field's path to its name. */
  readonly envRenamer?: Renamer;
  /** Whether an environment variable's name is derived from the field or from the flag. The default is `'field'`. */
  readonly envFrom?: 'field' | 'flag';
  /**
   * The separator between the items of lists and maps. The default is a comma or a newline, and `false` never splits.
   */
  readonly split?: string | RegExp | false;
  /** Maps all fields, or only decorated ones. By default, all fields are mapped only in a class without decorators. */
  readonly fields?: 'all' | 'decorated';
}

/** The current or former names of a field. */
export interface Names {
  /** The field path, which a config file's keys follow. */
  readonly keys: readonly string[];
  /** The flag without dashes, or a positional's name. */
  readonly name: string;
  /** Its environment variables. The first one that is set is used. */
  readonly variables: readonly string[];
}

/** A flag that takes no value and sets a field to a fixed one. */
export interface Shortcut {
  readonly name: string;
  readonly aliases: readonly string[];
  readonly text: string;
}

/** One setting, with its final names. */
export interface Field extends Names {
  /** `remote.auth.userName` */
  readonly path: string;
  /** `Auth.userName`, for definition errors. */
  readonly declaredAs: string;
  /** The options of its decorator. An option that needs no processing is read from here. */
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
  /** The model of the objects that the field contains, if any. */
  readonly items: ItemModel | undefined;
  /** Whether it turns the group of the same path on and off. */
  readonly isToggle: boolean;
  /** Whether its value is written to the object. The value of a toggle or of a variant's key is not. */
  readonly isStored: boolean;
  /** Among the fields of all classes of a variant, the names of the classes that have it. */
  readonly onlyFor?: readonly string[];
  readonly split: Separator;

  /** Whether `null` is a value for the field as a whole. With the option `nullable`, it is one for its members too. */
  readonly takesNull: boolean;
  /** A positional that takes many arguments. */
  readonly variadic: boolean;
  readonly passthrough: boolean | '--';
  /** The value that its flag means when it is given alone. */
  readonly bare: string | undefined;
  /** The value that its `--no-` form means, for a field that has that form but is not a boolean. */
  readonly negatedText: string | undefined;
  /** Whether its flag takes as many of the following arguments as the field can hold, and may have none. */
  readonly greedy: boolean;
  readonly required: boolean;
  readonly requiredUnless: readonly string[];
  /** These two are the options `required` and `default`, if they are functions of the object that holds the field. */
  readonly isRequiredIn: ((holder: object) => unknown) | undefined;
  readonly computeDefault: ((holder: object) => unknown) | undefined;
  /** The value to use when no source sets the field. */
  readonly fallback: unknown;
  /** Whether `fallback` comes from the option `default`, and not from the initial value. */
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
  /** Whether it holds a `Secret`. */
  readonly secret: boolean;
  /** Whether a project's files may set it, if the field, its groups or its class say. */
  readonly projectFile: boolean | undefined;
  readonly deprecated: string | boolean;
}

/** An object that holds fields. It is either the top-level object or one that is nested in it. */
export interface Group {
  /** Its index in the model's groups. */
  readonly index: number;
  readonly holder: object;
  readonly keys: readonly string[];
  /** The prefix of its fields' names, in parts. */
  readonly prefix: readonly string[];
  readonly title?: string;
  readonly optional?: boolean;
  readonly toggle?: boolean;
  /** Whether subcommands do not inherit its flags. */
  readonly local?: boolean;
  readonly projectFile: boolean | undefined;
  readonly parent?: Group;
  /** The property of the parent that holds this group. */
  readonly place?: Place;
  /** The field's initial value. If it is not the holder, the holder was constructed for this group. */
  readonly initial: unknown;
}

/** The description of a class that parsing, help and generated docs all read. */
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

/** The group and its ancestors, innermost first. */
export function enclosing(group: Group | undefined): Group[] {
  return group ? [group, ...enclosing(group.parent)] : [];
}

/** The innermost optional group that contains a field, if any. */
export function optionalGroupOf(field: Field): Group | undefined {
  return enclosing(field.group).find(({ optional }) => optional);
}

/** The fields that `key` refers to in a rule of `field`: one sibling field, or all the fields of a sibling group. */
export function siblingsNamed(model: Model, field: Field, key: string): Field[] {
  const path = [...field.group.keys, key].join('.');
  return model.fields.filter((other) => other.path === path || other.path.startsWith(`${path}.`));
}

/** Whether a field has a rule that names other fields. */
export function hasRules({ conflicts, requires, requiredUnless }: Field): boolean {
  return conflicts.length + requires.length + requiredUnless.length > 0;
}

/** A model, and the models of all the classes in it. */
export function modelsIn(start: Model): Model[] {
  return reachableFrom<Model & Partial<ItemModel>>(start, ({ fields, variants }) => [
    ...(variants?.values() ?? []),
    ...fields.flatMap(({ items }) => items ?? []),
  ]);
}

/** The fields of a model and of all the classes in it. */
export function allFieldsOf(start: Model): Field[] {
  return modelsIn(start).flatMap(({ fields }) => fields);
}

const secretHolders = new WeakMap<Model, boolean>();

/** Whether a field is secret or contains a secret. */
export function holdsSecrets({ secret, items }: Field): boolean {
  if (secret || !items) return secret;
  return ensureIn(secretHolders, items, () => allFieldsOf(items).some((field) => field.secret));
}

/** Whether subcommands do not inherit a field's flags. */
export function isLocal({ options, group }: Field): boolean {
  return options.local ?? group.local ?? false;
}

/** Whether flag parsing stops at this positional argument. */
export function endsFlags({ options, passthrough }: Field): boolean {
  return options.halt === true || passthrough === true;
}

export function positionalsOf(model: Model): Field[] {
  return model.fields.filter((field) => field.role === 'positional');
}

/** Whether a field is a boolean or a counter, whose flags take no value. */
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

/** Every environment variable that sets a field. */
export function variablesOf({ variables, former, fileVariables }: Field): readonly string[] {
  if (former.length + fileVariables.length === 0) return variables;
  return [...variables, ...former.flatMap((names) => names.variables), ...fileVariables];
}

/** Whether an empty string is a valid value of the field. It never satisfies `required`. */
export function acceptsEmpty({ type, required, requiredUnless }: Field): boolean {
  return !required && requiredUnless.length === 0 && (type.shape !== 'scalar' || type.item.kind === 'text');
}
