// The compile-time checks. A decorator that does not fit its field has a sentence as its return type, which the
// compiler prints.
import type { Secret } from '../values/secret.js';
import type { MemberOf, OutputOf } from '../values/types.js';

/** The type of an option that was not given. */
export type Absent = undefined;

/**
 * The decorated field's type: from the context of a standard decorator, or the key of a legacy one. It is `unknown`
 * where that cannot be seen, as for a private field under legacy decorators.
 */
// prettier-ignore
export type FieldOf<Target, Member> =
  Member extends { access: { get(object: never): infer Value } } ? Value :
  Member extends keyof Target ? Target[Member] :
  unknown;

// prettier-ignore
type ItemOf<T> =
  T extends readonly (infer Item)[] ? Item :
  T extends ReadonlyMap<string, infer Item> ? Item :
  T extends ReadonlySet<infer Item> ? Item :
  T extends Record<string, infer Item> ? (string extends keyof T ? Item : T) :
  T;

type Same<A, B> = [A, B] extends [B, A] ? true : false;
type Within<A, B> = [A] extends [B] ? true : false;
type IsUnion<T, All = T> = T extends unknown ? ([All] extends [T] ? false : true) : never;
/** Without `strictNullChecks`, any field may be `undefined` although its type does not say so. */
type ChecksNulls = undefined extends string ? false : true;
type Primitive = string | number | bigint | boolean;

// Any number is assignable to a numeric enum, so only their template literal types distinguish the two.
type IsNumber<T> = [T] extends [number] ? Same<`${T}`, `${number}`> : false;
type IsWidePrimitive<T> = true extends Same<T, string> | Same<T, boolean> | Same<T, bigint> | IsNumber<T>
  ? true
  : false;

/** What the compiler shows for a decorator that does not fit its field. */
export interface FlagfillError<Fix> {
  /** A sentence that says what to change. */
  readonly fix: Fix;
}

/**
 * Wraps the error message in an object type. The compiler would print a plain string type as `string`, and a type alias
 * by its name.
 */
// prettier-ignore
type Reported<Result, Member = 'name'> =
  Result extends string ? FlagfillError<Result> :
  Result extends [secret: infer Value] ? FlagfillError<SecretMismatch<NameOf<Member>, Value>> :
  void;

type NarrowField =
  'this field holds only some values; add choices or type: types.oneOf(...), or annotate it, as in readonly port: number = 8080';
type MixedField = 'a field of several types cannot be inferred; add a type whose parse() returns them';
type ListField =
  'the items of this array cannot be inferred; add a type such as types.list(Number), or types.list(TheClass) for objects';
type SetField = 'the items of this set cannot be inferred; add a type such as types.set(Number)';
type MapField =
  'the values of this map cannot be inferred; add a type such as types.record(Number) or types.map(Number), with the class for objects';
type ObjectField = 'this field is an object of settings; use @Group(), or add a type';
type TypeMismatch =
  'this type gives values that the field cannot hold; change the type (types.list(...) for an array), or annotate the field, as in readonly port: number = 8080';
type ChoicesMismatch = 'the field cannot hold every one of these choices; remove one, or widen its type';
type ChoicesOnOptionalList =
  'it cannot be inferred that this optional field is a list or map; add type: types.list(String), or initialise it with []';
type DefaultMismatch = 'the default must be a string or a value that the field can hold';
type VariadicMismatch =
  'variadic and passthrough need a field that holds a list; remove the option, or declare it as string[]';
type BareMismatch = 'a boolean already needs no value; remove bare';
type RestMismatch = 'a field with rest receives values of any type; declare it as Record<string, unknown>';
type NullMismatch =
  'nullable needs a field that can hold null; add | null to its type, or to the type of its items';
type SecretMismatch<
  Name extends string,
  Value,
> = `a field with secret: true holds a Secret; declare it as ${Name}?: ${SecretName<Value>} or ${Name}!: ${SecretName<Value>}, or initialise it with new Secret(...)`;
type SecretNotDeclared = 'this field holds a Secret; add secret: true';
type SecretNotString =
  'without a type or an initial value, a secret is a string; add a type, as in type: Number';
type GroupMismatch = '@Group needs a field that holds an object, of the class given as type';
type GroupNotOptional = 'an optional group may stay undefined; declare the field with ?';

/**
 * Whether the type that is inferred at run time, from an initial value or `design:type`, fits every value of the field.
 */
// prettier-ignore
type Inferable<T> =
  IsWidePrimitive<T> extends true ? void :
  true extends Within<T, string> | Within<T, number> | Within<T, bigint> | Within<T, boolean> ? NarrowField :
  [T] extends [readonly unknown[]] ? (string[] extends T ? (Same<ItemOf<T>, string> extends true ? void : ListField) : ListField) :
  [T] extends [ReadonlyMap<unknown, unknown>] ? (Same<ReadonlyMap<string, string>, AsReadonly<T>> extends true ? void : MapField) :
  [T] extends [ReadonlySet<infer Item>] ? (Same<Item, string> extends true ? void : SetField) :
  [T] extends [Record<string, unknown>] ? (string extends keyof T ? (Same<ItemOf<T>, string> extends true ? void : MapField) : [keyof T] extends [never] ? void : ObjectField) :
  true extends IsUnion<T> ? MixedField :
  void;

type AsReadonly<T> = T extends ReadonlyMap<infer Key, infer Item> ? ReadonlyMap<Key, Item> : never;

/** The collection `T` with another item type, or just `Item` if `T` is not a collection. */
// prettier-ignore
type WithItems<T, Item> =
  [T] extends [readonly unknown[]] ? Item[] :
  [T] extends [ReadonlyMap<string, unknown>] ? Map<string, Item> :
  [T] extends [ReadonlySet<unknown>] ? Set<Item> :
  [T] extends [Record<string, unknown>] ? Record<string, Item> :
  Item;

/** Choices for a type such as `Duration` may be strings. Choices for a primitive are its values. */
type Chosen<Item, Choices> = [Item] extends [Primitive]
  ? MemberOf<Choices>
  : Exclude<MemberOf<Choices>, string> | Item;

/** What the field receives, given its `type` and `choices`. */
type Received<Output, Choices> = [Choices] extends [Absent]
  ? Output
  : WithItems<Output, Chosen<ItemOf<Output>, Choices>>;

/** Whether an arbitrary number could be assigned to a numeric enum, which the compiler itself allows. */
type FillsEnum<Output, T> = [IsNumber<ItemOf<Output>>, IsNumber<ItemOf<T>>, ItemOf<T>] extends [
  true,
  false,
  number,
]
  ? true
  : false;

// prettier-ignore
type CheckType<Field, Spec, Choices, T = NonNullable<Field>> =
  [Spec, Choices] extends [Absent, Absent] ? Inferable<T> :
  [Spec] extends [Absent]
    ? [Received<T, Choices>] extends [Field]
      ? [undefined, Same<ItemOf<T>, T>, ChecksNulls] extends [Field, false, true] ? ChoicesOnOptionalList : void
      : ChoicesMismatch :
  [Received<OutputOf<Spec>, Choices>] extends [Field] ? (FillsEnum<Received<OutputOf<Spec>, Choices>, T> extends true ? TypeMismatch : void) :
  [OutputOf<Spec>] extends [Field] ? (MemberOf<Choices> extends string ? void : ChoicesMismatch) :
  TypeMismatch;

// prettier-ignore
type CheckDefault<Field, Default> =
  [Default] extends [Absent | string | Field | Readonly<Field>] ? void : DefaultMismatch;

/** An object may hold `null` deeper inside, so only primitives and collections of them are checked. */
type MayHoldNull<Field, Item = ItemOf<NonNullable<Field>>> = null extends Field | Item
  ? true
  : [Item] extends [Primitive]
    ? false
    : true;

// prettier-ignore
type CheckPlainField<Field, Spec, Choices, Default, Arity> =
  unknown extends Field ? void
  : 'rest' extends Arity ? (Record<string, unknown> extends Field ? void : RestMismatch)
  : [Within<'nullable', Arity>, MayHoldNull<Field>] extends [true, false] ? NullMismatch
  : [Exclude<Arity, 'nullable'>, Within<NonNullable<Field>, readonly unknown[] | ReadonlySet<unknown>>] extends ['many', false] ? VariadicMismatch :
  [Exclude<Arity, 'nullable'>, NonNullable<Field>] extends ['optional', boolean] ? BareMismatch :
  [CheckType<Field, Spec, Choices>] extends [void] ? CheckDefault<Field, Default> :
  CheckType<Field, Spec, Choices>;

// prettier-ignore
type SecretName<Value> =
  [Value] extends [string] ? 'Secret' :
  [Value] extends [number] ? 'Secret<number>' :
  [Value] extends [string[]] ? 'Secret<string[]>' :
  'Secret<ItsType>';

/** The type of the value that `type`, `choices`, `default` and `validate` deal with. */
type Plain<Field> = Field extends Absent ? Field : Field extends Secret<infer Value> ? Value : Field;

/** Whether the field is known to have no initial value, which could show its type or make it secret. */
// prettier-ignore
type LacksInitial<Field, Traits> =
  'required' extends Traits ? true :
  [undefined, ChecksNulls] extends [Field, true] ? true :
  false;

// prettier-ignore
type CheckSecret<Field, Spec, Choices, Default, Traits, Value = Plain<NonNullable<Field>>> =
  [Spec, Choices, Default] extends [Absent, Absent, Absent | string]
    ? ['secret', LacksInitial<Field, Traits>, string extends Value ? true : false] extends [Traits, true, false] ? SecretNotString : void
    : 'secret' extends Traits ? void
    : [Default] extends [Absent] ? (LacksInitial<Field, Traits> extends true ? SecretNotDeclared : void)
    : [Default] extends [Secret<unknown>] ? void : SecretNotDeclared;

/** It does not depend on the field's name, so that the compiler reuses it for all fields of one type. */
// prettier-ignore
type CheckField<Field, Spec, Choices, Default, Traits, Arity = Exclude<Traits, 'secret' | 'required'>> =
  unknown extends Field ? void :
  [NonNullable<Field>] extends [Secret<unknown>]
    ? [CheckSecret<Field, Spec, Choices, Default, Traits>] extends [void]
      ? CheckPlainField<Plain<Field>, Spec, Choices, Plain<Default>, Arity>
      : CheckSecret<Field, Spec, Choices, Default, Traits> :
  'secret' extends Traits ? [secret: NonNullable<Field>] :
  CheckPlainField<Field, Spec, Choices, Default, Arity>;

// prettier-ignore
type CheckGroup<Field, Instance, Optional> =
  unknown extends Field ? void :
  [NonNullable<Field>, Instance] extends [object, Field]
    ? [Optional, Field, ChecksNulls] extends [true, object, true] ? GroupNotOptional : void
    : GroupMismatch;

/** How many arguments a field takes, given its `variadic`, `passthrough` or `bare`. */
export type ArityOf<Option, IfGiven> = [Option] extends [Absent | false]
  ? 'one'
  : boolean extends Option
    ? 'one'
    : IfGiven;

/** The name of a boolean option if it is `true`. One type parameter carries the arity and all such names. */
export type Trait<Name, Option> = [Option] extends [true] ? Name : never;

/** The decorated field's name. */
type NameOf<Member> = Member extends { name: infer Name extends string } ? Name : Member & string;

type Member = string | symbol | object;

/**
 * The result, once `Key` is known. Until then the compiler cannot look into it. Otherwise it would explore the branches
 * of the checks for every field, which doubles the time.
 */
type Deferred<Result, Key> = [Result][Key extends unknown ? 0 : never];

/** The signature that checks the field. All decorators with the same options share it. */
type ChecksField<Spec, Choices, Default, Arity> = <Target, Key extends Member>(
  target: Target,
  member: Key,
  descriptor?: unknown,
) => Deferred<Reported<CheckField<FieldOf<Target, Key>, Spec, Choices, Default, Arity>, Key>, Key>;

/** What `@Flag` and `@Positional` return. */
export interface FieldDecorator<
  Spec = Absent,
  Choices = Absent,
  Default = Absent,
  Arity = 'one',
  SeenTarget = unknown,
  SeenMember = unknown,
> extends ChecksField<Spec, Choices, Default, Arity> {
  /** Never called. It lets the compiler infer the field's type early enough to type the parameter of `validate`. */
  (target: SeenTarget, member: SeenMember, descriptor: never, unused: never): void;
  /** Exists only as a type. It lets `decorate` check the options. */
  readonly fieldOptions?: [Spec, Choices, Default, Arity];
}

/** The field's type, from the context of a standard decorator or else from the class and key of a legacy one. */
export type Seen<Target, Key, Value> = unknown extends Value ? FieldOf<Target, Key> : Value;

/** What `validate` receives: the field's type where it can be seen, else that of `type`. */
// prettier-ignore
export type Validated<Spec, Field> =
  unknown extends Field ? ([Spec] extends [Absent] ? never : OutputOf<Spec>) : NonNullable<Plain<Field>>;

/** What `@Group` returns. */
export interface GroupDecorator<Instance = never, Optional = false> {
  <Target, Key extends Member>(
    target: Target,
    member: Key,
    descriptor?: unknown,
  ): Reported<CheckGroup<FieldOf<Target, Key>, Instance, Optional>>;
  /**
   * Never called. Without a second signature, the compiler would reduce this interface to a plain function and lose
   * `groupOptions`.
   */
  (target: never, member: never, descriptor: never, unused: never): void;
  /** Exists only as a type. It lets `decorate` check the options. */
  readonly groupOptions?: [Instance, Optional];
}

/** The decorator for each field of a class. It lets the compiler type the parameter of `validate`. */
export type DecoratorsOf<Target> = {
  readonly [Key in keyof Target]?: (target: Target, member: Key, descriptor: never, unused: never) => unknown;
};

type NoSuchField = 'the class has no public field of this name';

type At<Holder, Key> = NonNullable<Holder>[Key & keyof NonNullable<Holder>];

// prettier-ignore
type CheckDecorator<Field, Decorator, F = At<Decorator, 'fieldOptions'>, G = At<Decorator, 'groupOptions'>> =
  'fieldOptions' extends keyof Decorator ? CheckField<Field, At<F, '0'>, At<F, '1'>, At<F, '2'>, At<F, '3'>> :
  'groupOptions' extends keyof Decorator ? CheckGroup<Field, At<G, '0'>, At<G, '1'>> :
  void;

type Demanded<Result, Key> = [Result] extends [void] ? unknown : Reported<Result, Key>;

/** Used by `decorate`. It produces a compile error for each decorator that does not fit its field. */
export type CheckedDecorators<Target, Fields> = {
  readonly [Key in keyof Fields]: Demanded<
    Key extends keyof Target ? CheckDecorator<Target[Key], Fields[Key]> : NoSuchField,
    Key
  >;
};
