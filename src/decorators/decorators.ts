/* eslint-disable prefer-rest-params -- a rest parameter would show in the public signatures */
import { DefinitionError } from '../errors.js';
import type { Members } from '../values/one-of.js';
import type { TypeSpec } from '../values/types.js';
import type { Absent, FieldDecorator, GroupDecorator, Seen, Validated, ArityOf } from './checks.js';
import { declareCommand, fieldDecorator } from './declarations.js';
import type { CommandDeclaration, FlagOptions, GroupOptions, PositionalOptions } from './options.js';

/** The options whose exact types the compiler compares with the field's. An interface would need a public name. */
type Checked<Spec, Choices, Default> = {
  readonly type?: Spec;
  readonly choices?: Choices;
  readonly default?: Default;
};

/** The part of a standard decorator's context that tells the field's type. The whole would fill an editor's hover. */
type Holds<Value> = { access: { get(object: never): Value } };

// These two are named only so that an editor's hover stays short.
type FlagKeys<Value, Spec, Choices, Default, Bare> = FlagOptions<NoInfer<Value>> &
  Checked<Spec, Choices, Default> & { readonly bare?: Bare };
type PositionalKeys<Value, Spec, Choices, Default, Variadic, Passthrough> = PositionalOptions<
  NoInfer<Value>
> &
  Checked<Spec, Choices, Default> & { readonly variadic?: Variadic; readonly passthrough?: Passthrough };

/** Without its brackets, as in `@Flag host`, the function is itself called as a decorator. `args` are its arguments. */
function checkCalled(name: string, [first, second]: IArguments): void {
  if (typeof first === 'function' || typeof second === 'string' || typeof second === 'object')
    throw new DefinitionError(`@${name} must be called; write @${name}()`);
}

function valueDecorator(kind: 'flag' | 'positional', given: string | object = {}): never {
  const options = typeof given === 'string' ? { usage: given } : given;
  return fieldDecorator({ kind, options }) as never;
}

/**
 * Makes a field a flag.
 *
 * @example
 * class Config {
 *   \@Flag('The remote host') host = 'localhost'; // --host
 *   \@Flag({ type: types.port, alias: 'p' }) port = 80; // --port, -p
 * }
 */
export function Flag<
  Spec extends TypeSpec | Absent = Absent,
  const Choices extends Members | Absent = Absent,
  const Default = Absent,
  Target = unknown,
  Key extends PropertyKey = string,
  Bare extends string | Absent = Absent,
  Value = unknown,
>(
  options?: string | FlagKeys<Validated<Spec, Seen<Target, Key, Value>>, Spec, Choices, Default, Bare>,
): FieldDecorator<
  NoInfer<Spec>,
  NoInfer<Choices>,
  NoInfer<Default>,
  ArityOf<NoInfer<Bare>, 'optional'>,
  Target,
  Key | Holds<Value>
> {
  checkCalled('Flag', arguments);
  return valueDecorator('flag', options);
}

/**
 * Makes a field a positional argument. Positionals bind in the order they are declared, and a last one that is a list
 * takes the rest.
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
>(
  options?:
    | string
    | PositionalKeys<
        Validated<Spec, Seen<Target, Key, Value>>,
        Spec,
        Choices,
        Default,
        Variadic,
        Passthrough
      >,
): FieldDecorator<
  NoInfer<Spec>,
  NoInfer<Choices>,
  NoInfer<Default>,
  ArityOf<NoInfer<Passthrough extends Absent ? Variadic : Passthrough>, 'many'>,
  Target,
  Key | Holds<Value>
> {
  checkCalled('Positional', arguments);
  return valueDecorator('positional', options);
}

/**
 * Makes a field a group of settings, named after it: `remote.auth.userName` gives `--remote-auth-user-name`. A text is
 * short for `{ title }`, its heading in help.
 */
export function Group<Instance extends object = never, Optional extends boolean = false>(
  titleOrOptions:
    string | (GroupOptions & { readonly type?: new () => Instance; readonly optional?: Optional }) = {},
): GroupDecorator<NoInfer<Instance>, NoInfer<Optional>> {
  checkCalled('Group', arguments);
  const options = typeof titleOrOptions === 'string' ? { title: titleOrOptions } : titleOrOptions;
  return fieldDecorator({ kind: 'group', options });
}

/** Keeps a field from being mapped: in an otherwise undecorated class, or in a subclass. */
export function Ignore(): (target: unknown, member: string | symbol | object, descriptor?: unknown) => void {
  checkCalled('Ignore', arguments);
  return fieldDecorator({ kind: 'ignore' });
}

/** What `@Command` returns. */
export type CommandDecorator = (
  target: abstract new (...args: never[]) => object,
  context?: ClassDecoratorContext,
) => void;

/** Makes a class a command, for `run` and `command`. Its `run(context)` method is called when it is chosen. */
export function Command(usageOrOptions: string | CommandDeclaration = {}): CommandDecorator {
  checkCalled('Command', arguments);
  const declaration = typeof usageOrOptions === 'string' ? { usage: usageOrOptions } : usageOrOptions;
  return (target) => declareCommand(target, declaration);
}
