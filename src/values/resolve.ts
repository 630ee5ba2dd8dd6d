import { DefinitionError } from '../errors.js';
import { isPlainObject } from '../plain-object.js';
import { shared } from '../shared.js';
import { entriesOf, type FieldType, type Shape } from './collections.js';
import { custom, fromStaticParse, instancesOf } from './custom.js';
import { bigint, count, number } from './numbers.js';
import { boolean, string } from './primitives.js';
import { attachedType, type Scalar, type ValueType } from './scalar.js';
import { fromSchema, type StandardSchema } from './schema.js';
import { date } from './time/date.js';
import { url } from './url.js';

/** The key under which `types.list(...)` and similar keep the function that computes their type. */
const TYPE = Symbol.for('flagfill.type');
const registered = shared('types', () => new WeakMap<object, Scalar>());

/** The key under which a function of `types`, such as `types.list`, keeps its name. */
const FACTORY = Symbol.for('flagfill.typeFactory');

/** Marks a function that creates a type, so that passing it without calling it gives a clear error. */
export function typeFactory<Create extends (...args: never[]) => unknown>(
  name: string,
  create: Create,
): Create {
  // This must not be an arrow function, because `types.list` would mistake that for `() => TheClass`.
  function factory(...args: never[]): unknown {
    return create(...args);
  }
  return Object.assign(factory, { [FACTORY]: name }) as unknown as Create;
}

const BUILT_IN = new Map<unknown, Scalar>([
  [String, string],
  [Boolean, boolean],
  [Number, number],
  [BigInt, bigint],
  [Date, date],
  [URL, url],
]);

/** The types that may be given by their names in yargs. */
const NAMED = new Map<unknown, Scalar>(Object.entries({ string, number, boolean, count }));

function scalarOfClass(owner: object): Scalar | undefined {
  const known = registered.get(owner) ?? BUILT_IN.get(owner) ?? attachedType(owner);
  if (known) return known;
  const { parse } = owner as Partial<ValueType<unknown>>;
  // A subclass of Date inherits a parse() that returns a number.
  return typeof parse === 'function' && parse !== Date.parse
    ? fromStaticParse(owner as ValueType<unknown>)
    : undefined;
}

function scalarOf(spec: unknown): Scalar | undefined {
  if (typeof spec !== 'function' && (typeof spec !== 'object' || spec === null)) return NAMED.get(spec);
  if ('~standard' in spec) return fromSchema(spec as StandardSchema);
  if (typeof spec === 'function') return scalarOfClass(spec);
  const type = spec as Partial<ValueType<unknown>>;
  const usable = typeof type.parse === 'function' && typeof type.name === 'string';
  return attachedType(spec) ?? (usable ? custom(type as ValueType<unknown>) : undefined);
}

/** The type that a `type` option or a `design:type` names, if it names one. */
export function typeOfSpec(spec: unknown): FieldType | undefined {
  if (typeof spec === 'function' && FACTORY in spec)
    throw new DefinitionError(`call it, as in types.${String(spec[FACTORY])}(...)`);
  if (spec === Array) return { shape: 'list', item: string };
  if (spec === Set) return { shape: 'set', item: string };
  if (spec === Map) return { shape: 'map', item: string };
  if (isPlainObject(spec) && TYPE in spec) return (spec[TYPE] as () => FieldType)();
  const item = scalarOf(spec);
  return item && { shape: 'scalar', item };
}

/** Whether a value is a member of `types`, or the result of a call such as `types.list(...)`. */
export function isTypeSpec(value: unknown): boolean {
  return isPlainObject(value) && (TYPE in value || attachedType(value) !== undefined);
}

function scalarOfValue(value: unknown): Scalar | undefined {
  if (value === undefined || value === null || typeof value === 'function') return undefined;
  const owner = (Object.getPrototypeOf(value) as { constructor?: unknown } | null)?.constructor;
  return typeof owner === 'function' ? scalarOfClass(owner) : undefined;
}

/** The shape that a value would have as a field. */
export function shapeOf(value: unknown): Shape {
  if (Array.isArray(value)) return 'list';
  if (value instanceof Map) return 'map';
  if (value instanceof Set) return 'set';
  return isPlainObject(value) ? 'record' : 'scalar';
}

/** Infers the type from an initial value, if possible. An empty collection contains strings. */
export function typeOfValue(value: unknown): FieldType | undefined {
  const whole = scalarOfValue(value);
  if (whole) return { shape: 'scalar', item: whole };
  const shape = shapeOf(value);
  if (shape === 'scalar') return undefined;
  if (value instanceof Map && [...value.keys()].some((key) => typeof key !== 'string')) return undefined;
  const first = entriesOf(value, shape)[0];
  const item = first ? scalarOfValue(first[1]) : string;
  return item && { shape, item };
}

/** Creates a `type` option that is computed on first use, when all the classes in it have been declared. */
export function specOf(describe: () => FieldType): object {
  let type: FieldType | undefined;
  let isBusy = false;
  const typeOnce = (): FieldType => {
    if (type) return type;
    if (isBusy) throw new DefinitionError('this type contains itself directly; put a class in between');
    isBusy = true;
    try {
      type = describe();
      return type;
    } finally {
      isBusy = false;
    }
  };
  return Object.freeze({ [TYPE]: typeOnce });
}

/**
 * Registers the type to use for fields of a class. It overrides the class's `static parse` and the built-in types.
 *
 * @example registerType(Date, types.time('DD/MM/YYYY'))
 */
export function registerType<T>(owner: { readonly prototype: T }, type: ValueType<NoInfer<T>>): void {
  const item = scalarOf(type);
  if (typeof owner !== 'function' || !item) {
    throw new DefinitionError('registerType takes a class and a { name, parse } object');
  }
  registered.set(owner, item.take ? { ...item, take: instancesOf(owner) } : item);
}
