import { DefinitionError } from '../errors.js';
import { shared } from '../shared.js';
import { designTypeOf } from './design-type.js';
import type { CommandDeclaration, FieldOptions, GroupOptions } from './options.js';

/** How a standard decorator reaches a `#private` field. */
export interface Access {
  get(holder: object): unknown;
  set(holder: object, value: unknown): void;
}

type Declared =
  | { readonly kind: 'flag' | 'positional'; readonly options: FieldOptions }
  | { readonly kind: 'group'; readonly options: GroupOptions }
  | { readonly kind: 'ignore' };

export type FieldDeclaration = Declared & { readonly access?: Access; readonly designType?: unknown };

// Without this symbol, standard decorators get no `context.metadata`, their only link to the class. Unlike an
// assignment, Reflect.set does not throw under `node --frozen-intrinsics`.
const METADATA = (Symbol as { metadata?: symbol }).metadata ?? Symbol.for('Symbol.metadata');
Reflect.set(Symbol, 'metadata', METADATA);

const FIELD_DECORATOR = Symbol.for('flagfill.fieldDecorator');

/**
 * The field declarations of each class. The key is the prototype under legacy decorators, and `context.metadata` under
 * standard ones.
 */
const fields = shared('fields', () => new WeakMap<object, Map<string, FieldDeclaration>>());
const commands = shared('commands', () => new WeakMap<object, CommandDeclaration>());

/** Records a declaration for `owner` and everything that inherits from it. */
function declareField(owner: object, key: string, declaration: FieldDeclaration): void {
  const own = fields.get(owner) ?? new Map<string, FieldDeclaration>();
  if (own.has(key)) throw new DefinitionError(`${key}: has two flagfill decorators; keep one`);
  fields.set(owner, own.set(key, declaration));
}

/** By default, Next.js compiles decorators to a withdrawn proposal, in which they receive a single descriptor. */
function rejectOldProposal(target: unknown, member: unknown): void {
  if (typeof target !== 'object' || member !== undefined) return;
  throw new DefinitionError(
    'the compiler uses an old proposal for decorators; set experimentalDecorators in tsconfig.json, or use decorate()',
  );
}

function misplacedDecoratorError(key: unknown): DefinitionError {
  return new DefinitionError(
    `${String(key)}: only an instance field with a name can have this decorator; move it to one`,
  );
}

/** A legacy decorator gets the prototype and a key. */
function declareLegacy(target: unknown, key: unknown, declared: Declared): void {
  rejectOldProposal(target, key);
  if (typeof key !== 'string' || typeof target !== 'object') throw misplacedDecoratorError(key);
  declareField(target as object, key, { designType: designTypeOf(target as object, key), ...declared });
}

/** A standard decorator gets a context. */
function declareStandard(context: ClassMemberDecoratorContext, declared: Declared): void {
  const { name, kind, metadata } = context;
  if (typeof name !== 'string' || context.static || (kind !== 'field' && kind !== 'accessor'))
    throw misplacedDecoratorError(name);
  if (!metadata) {
    throw new DefinitionError(
      `${name}: the compiler gave no decorator metadata; use TypeScript 5.2 or later, or decorate()`,
    );
  }
  declareField(metadata, name, context.private ? { access: context.access, ...declared } : declared);
}

/** Creates a field decorator that works as a standard decorator and as a legacy one. */
export function fieldDecorator(declared: Declared): (target: unknown, member: unknown) => void {
  const decorator = (target: unknown, member: unknown): void => {
    if (typeof member === 'object' && member)
      declareStandard(member as ClassMemberDecoratorContext, declared);
    else declareLegacy(target, member, declared);
  };
  Reflect.set(decorator, FIELD_DECORATOR, true);
  return decorator;
}

/** Whether this is what `Flag()`, `Positional()`, `Group()` or `Ignore()` returns. */
export function isFieldDecorator(value: unknown): value is (target: unknown, member: unknown) => void {
  return typeof value === 'function' && FIELD_DECORATOR in value;
}

export function declareCommand(owner: object, declaration: CommandDeclaration): void {
  rejectOldProposal(owner, undefined);
  commands.set(owner, declaration);
}

/** The object and its prototypes, base class first. */
function prototypeChain(object: object | null): object[] {
  return object ? [...prototypeChain(Object.getPrototypeOf(object) as object | null), object] : [];
}

function ownValue(object: unknown, key: PropertyKey): object | undefined {
  return object ? (Object.getOwnPropertyDescriptor(object, key)?.value as object | undefined) : undefined;
}

/** A subclass that decorates a secret field again keeps it secret, and keeps its type. */
function keepSecret(own: FieldDeclaration, inherited: FieldDeclaration | undefined): FieldDeclaration {
  if (inherited?.kind !== 'flag' && inherited?.kind !== 'positional') return own;
  if (!inherited.options.secret || own.kind === 'group' || own.kind === 'ignore') return own;
  const { type } = inherited.options;
  return { ...own, options: { secret: true, ...(type && { type }), ...own.options } };
}

/** The declarations for an instance or prototype, in order. An override keeps the place of what it replaces. */
export function declaredFields(object: object): Map<string, FieldDeclaration> {
  const all = new Map<string, FieldDeclaration>();
  for (const level of prototypeChain(object)) {
    const metadata = ownValue(ownValue(level, 'constructor'), METADATA);
    for (const owner of metadata ? [metadata, level] : [level]) {
      fields.get(owner)?.forEach((declaration, key) => all.set(key, keepSecret(declaration, all.get(key))));
    }
  }
  return all;
}

/** The `@Command` options of a class. A subclass inherits them, except `name`, `alias` and `default`. */
export function commandOf(owner: unknown): CommandDeclaration | undefined {
  if (typeof owner !== 'function') return undefined;
  const declared = commands.get(owner);
  if (declared) return declared;
  const inherited = commandOf(Object.getPrototypeOf(owner));
  return (
    inherited && { ...inherited, name: undefined, alias: undefined, aliases: undefined, default: undefined }
  );
}
