/* eslint-disable prefer-rest-params -- a rest parameter would show in the public signatures */
import { DefinitionError } from '../errors.js';
import type { Members } from '../values/one-of.js';
import type { TypeSpec } from '../values/types.js';
import type { Absent, ArityOf, FieldDecorator, GroupDecorator, Seen, Validated, Trait } from './checks.js';
import { declareCommand, fieldDecorator } from './declarations.js';
import type { CommandDeclaration, FlagOptions, GroupOptions, PositionalOptions } from './options.js';

/**
 * The part of a standard decorator's context that carries the field's type. The whole context would fill an editor's
 * tooltip.
 */
type Holds<Value, Owner> = { access: { get: (object: Owner) => Value } };

/**
 * The options that do not depend on the field's type. Their overload has no type parameters, and is checked many times
 * faster.
 */
type UncheckedOptions = Omit<FlagOptions, CheckedKey> & { readonly [Key in CheckedKey]?: never };
type CheckedKey =
  'type' | 'choices' | 'default' | 'secret' | 'required' | 'bare' | 'rest' | 'nullable' | 'validate';

/** Detects `@Flag host` without parentheses, where the function itself is called as the decorator. */
function checkCalled(name: string, [first, second]: IArguments): void {
  if (typeof first === 'function' || typeof second === 'string' || typeof second === 'object')
    throw new DefinitionError(`@${name} must be called; write @${name}()`);
}

function valueDecorator(kind: 'flag' | 'positional', given: string | object = {}): never {
  const options = typeof given === 'string' ? { usage: given } : given;
  return fieldDecorator({ kind, options }) as never;
}

/**
 * Declares a field as a command-line flag. It can also be set by an environment variable or a config file.
 *
 * @example
 * class Config {
 *   \@Flag('The remote host') host = 'localhost'; // --host
 *   \@Flag({ type: types.port, alias: 'p' }) port = 80; // --port, -p
 * }
 */
export function Flag(options?: string | UncheckedOptions): FieldDecorator;
/** Declares a field as a command-line flag, with options such as `type`, `alias` and `required`. */
export function Flag<
  Spec extends TypeSpec | Absent = Absent,
  const Choices extends Members | Absent = Absent,
  const Default = Absent,
  Target = unknown,
  Key extends PropertyKey = string,
  Bare extends string | Absent = Absent,
  Value = unknown,
  Rest extends boolean = false,
  Null extends boolean = false,
  Hide extends boolean = false,
  Need extends boolean = false,
  Owner = unknown,
>(
  options?:
    | string
    | FlagOptions<
        NoInfer<Validated<Spec, Seen<Target, Key, Value>>>,
        NoInfer<unknown extends Owner ? Target : Owner>,
        Spec,
        Choices,
        Default,
        Hide,
        Need,
        Null,
        Bare,
        Rest
      >,
): FieldDecorator<
  NoInfer<Spec>,
  NoInfer<Choices>,
  NoInfer<Default>,
  | ArityOf<NoInfer<Bare>, 'optional'>
  | Trait<'rest', NoInfer<Rest>>
  | Trait<'nullable', NoInfer<Null>>
  | Trait<'secret', NoInfer<Hide>>
  | Trait<'required', NoInfer<Need>>,
  Target,
  Key | Holds<Value, Owner>
>;
export function Flag(options?: string | object): never {
  checkCalled('Flag', arguments);
  return valueDecorator('flag', options);
}

/**
 * Declares a field as a positional argument. Arguments are assigned in declaration order. If the last one is a list, it
 * takes all remaining arguments.
 */
export function Positional<
  Spec extends TypeSpec | Absent = Absent,
  const Choices extends Members | Absent = Absent,
  const Default = Absent,
  Target = unknown,
  Key extends PropertyKey = string,
  const Variadic extends boolean | Absent = Absent,
  const Passthrough extends boolean | '--' | Absent = Absent,
  Value = unknown,
  Hide extends boolean = false,
  Need extends boolean = false,
  Owner = unknown,
>(
  options?:
    | string
    | PositionalOptions<
        NoInfer<Validated<Spec, Seen<Target, Key, Value>>>,
        NoInfer<unknown extends Owner ? Target : Owner>,
        Spec,
        Choices,
        Default,
        Hide,
        Need,
        Variadic,
        Passthrough
      >,
): FieldDecorator<
  NoInfer<Spec>,
  NoInfer<Choices>,
  NoInfer<Default>,
  | ArityOf<NoInfer<Passthrough extends Absent ? Variadic : Passthrough>, 'many'>
  | Trait<'secret', NoInfer<Hide>>
  | Trait<'required', NoInfer<Need>>,
  Target,
  Key | Holds<Value, Owner>
> {
  checkCalled('Positional', arguments);
  return valueDecorator('positional', options);
}

/**
 * Declares a field as a group of nested settings. The field's name prefixes their names: `remote.auth.userName` becomes
 * `--remote-auth-user-name`. A string argument is short for `{ title }`, the group's heading in help.
 */
export function Group<Instance extends object = never, Optional extends boolean = false>(
  titleOrOptions:
    string | (GroupOptions & { readonly type?: new () => Instance; readonly optional?: Optional }) = {},
): GroupDecorator<NoInfer<Instance>, NoInfer<Optional>> {
  checkCalled('Group', arguments);
  const options = typeof titleOrOptions === 'string' ? { title: titleOrOptions } : titleOrOptions;
  return fieldDecorator({ kind: 'group', options });
}

/** Excludes a field from the settings. Use it in an otherwise undecorated class, or for an inherited field. */
export function Ignore(): (target: unknown, member: string | symbol | object, descriptor?: unknown) => void {
  checkCalled('Ignore', arguments);
  return fieldDecorator({ kind: 'ignore' });
}

/** What `@Command` returns. */
export type CommandDecorator = (
  target: abstract new (...args: never[]) => object,
  context?: ClassDecoratorContext,
) => void;

/**
 * Declares a class as a command, for `run` and `command`. Its `run(context)` method is called when the user chooses it.
 */
export function Command(usageOrOptions: string | CommandDeclaration = {}): CommandDecorator {
  checkCalled('Command', arguments);
  const declaration = typeof usageOrOptions === 'string' ? { usage: usageOrOptions } : usageOrOptions;
  return (target) => declareCommand(target, declaration);
}
