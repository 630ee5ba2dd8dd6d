import type { Members } from '../values/one-of.js';
import type { TypeSpec } from '../values/types.js';
import type { Absent, FieldDecorator, FieldOf, GroupDecorator, Validated, WordsOf } from './checks.js';
import { declareCommand, fieldDecorator } from './declarations.js';
import type { CommandDeclaration, FlagOptions, GroupOptions, PositionalOptions } from './options.js';

/** The options whose exact types the compiler compares with the field's. An interface would need a public name. */
type Checked<Spec, Choices, Default> = {
  readonly type?: Spec;
  readonly choices?: Choices;
  readonly default?: Default;
};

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
  Member = unknown,
  Bare extends string | Absent = Absent,
>(
  usageOrOptions?:
    | string
    | (FlagOptions<NoInfer<Validated<Spec, FieldOf<Target, Member>>>> &
        Checked<Spec, Choices, Default> & { readonly bare?: Bare }),
): FieldDecorator<
  NoInfer<Spec>,
  NoInfer<Choices>,
  NoInfer<Default>,
  WordsOf<NoInfer<Bare>, 'optional'>,
  Target,
  Member
> {
  return valueDecorator('flag', usageOrOptions);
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
  Member = unknown,
  const Variadic extends boolean | Absent = Absent,
  const Passthrough extends boolean | '--' | Absent = Absent,
>(
  usageOrOptions?:
    | string
    | (PositionalOptions<NoInfer<Validated<Spec, FieldOf<Target, Member>>>> &
        Checked<Spec, Choices, Default> & {
          readonly variadic?: Variadic;
          readonly passthrough?: Passthrough;
        }),
): FieldDecorator<
  NoInfer<Spec>,
  NoInfer<Choices>,
  NoInfer<Default>,
  WordsOf<NoInfer<Passthrough extends Absent ? Variadic : Passthrough>, 'many'>,
  Target,
  Member
> {
  return valueDecorator('positional', usageOrOptions);
}

/**
 * Makes a field a group of settings, named after it: `remote.auth.userName` gives `--remote-auth-user-name`. A text is
 * short for `{ title }`, its heading in help.
 */
export function Group<Instance extends object = never, Optional extends boolean = false>(
  titleOrOptions:
    string | (GroupOptions & { readonly type?: new () => Instance; readonly optional?: Optional }) = {},
): GroupDecorator<NoInfer<Instance>, NoInfer<Optional>> {
  const options = typeof titleOrOptions === 'string' ? { title: titleOrOptions } : titleOrOptions;
  return fieldDecorator({ kind: 'group', options });
}

/** Keeps a field from being mapped: in an otherwise undecorated class, or in a subclass. */
export function Ignore(): (target: unknown, member: string | symbol | object, descriptor?: unknown) => void {
  return fieldDecorator({ kind: 'ignore' });
}

/** What `@Command` returns. */
export type CommandDecorator = (
  target: abstract new (...args: never[]) => object,
  context?: ClassDecoratorContext,
) => void;

/** Makes a class a command, for `run` and `command`. Its `run(context)` method is called when it is chosen. */
export function Command(usageOrOptions: string | CommandDeclaration = {}): CommandDecorator {
  const declaration = typeof usageOrOptions === 'string' ? { usage: usageOrOptions } : usageOrOptions;
  return (target) => declareCommand(target, declaration);
}
