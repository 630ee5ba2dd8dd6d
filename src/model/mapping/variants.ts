import type { Class } from '../../decorators/options.js';
import { DefinitionError } from '../../errors.js';
import { appendTo } from '../../maps.js';
import { isPlainObject } from '../../plain-object.js';
import type { Variants } from '../../values/scalar.js';
import type { Field, ItemModel, MappingOptions, Model } from '../model.js';
import { describeField } from './field.js';
import { topGroup } from './groups.js';

/**
 * A model whose fields are computed on first use. A class that contains itself has no fields until it is fully mapped.
 */
function withFields(base: () => Model, list: () => Field[]): Model {
  let fields: Field[] | undefined;
  return {
    get target() {
      return base().target;
    },
    get groups() {
      return base().groups;
    },
    get fields() {
      fields ??= list();
      return fields;
    },
    get key() {
      return this.fields[0];
    },
  };
}

/** One class of a variant, with the key as its first field. The key is stored only if the class declares it. */
function withKey(baseOf: () => Model, key: Field, name: string): Model {
  return withFields(baseOf, () => {
    const base = baseOf();
    const declared = base.fields.find(({ path }) => path === key.path);
    const group = base.groups[0] ?? key.group;
    const place = declared?.place ?? key.place;
    const own = { ...key, group, place, fallback: name, hasDefault: true, isStored: declared !== undefined };
    return [own, ...base.fields.filter((field) => field !== declared)];
  });
}

/** The fields of all the classes of a variant. Each field lists the classes that have it in `onlyFor`. */
function allFields(models: ReadonlyMap<string, Model>): Field[] {
  const owners = new Map<string, string[]>();
  return [...models].flatMap(([name, { fields }]) =>
    fields.slice(1).map((field) => {
      appendTo(owners, field.path, name);
      return { ...field, onlyFor: owners.get(field.path) };
    }),
  );
}

export function areSameVariants(first: Variants, second: Variants): boolean {
  const others = [...second.classes].flat();
  const own = [...first.classes].flat();
  return (
    first.key === second.key && own.length === others.length && own.every((part, i) => part === others[i])
  );
}

function describeKey({ key, classes }: Variants, options: MappingOptions): Field {
  const group = topGroup({});
  const declared = { usage: 'Which kind', choices: [...classes.keys()] };
  const where = { declaredAs: key, place: { holder: group.holder, key }, group };
  return { ...describeField({ kind: 'flag', options: declared }, where, options), isStored: false };
}

export function variantModel(
  variants: Variants,
  options: MappingOptions,
  mapClass: (owner: Class) => ItemModel,
): ItemModel {
  const key = describeKey(variants, options);
  const classes = [...variants.classes].map(([name, owner]) => {
    const base = (): ItemModel => mapClass(owner);
    return { name, owner, base, model: withKey(base, key, name) };
  });
  const models = new Map(classes.map(({ name, model }) => [name, model]));
  const all = withFields(
    () => ({ target: key.group.holder, groups: [key.group], fields: [] }),
    () => [key, ...allFields(models)],
  );

  const modelOf = (item: object): Model => {
    const found = isPlainObject(item)
      ? classes.find(({ name }) => name === item[variants.key])
      : (classes.find(({ owner }) => item.constructor === owner) ??
        classes.find(({ owner }) => item instanceof owner));
    if (!found && isPlainObject(item)) return all;
    if (!found) {
      throw new DefinitionError(
        `${item.constructor.name}: it is not one of the variant's classes; add it to types.variant`,
      );
    }
    const own = found.base().modelOf(item);
    return own === found.base() ? found.model : withKey(() => own, key, found.name);
  };
  return Object.assign(all, { variants: models, modelOf });
}

/** The value of the variant's key that selects this class. */
export function variantNameOf({ key }: Model): string {
  return String(key?.fallback);
}
