import type { Argv } from 'yargs';
import { DefinitionError } from '../../../errors.js';
import { synopsisOf } from '../../../model/descriptions/labels.js';
import { mapWithFlags } from '../../../model/mapping/mapper.js';
import type { FillOptions } from '../app-state.js';
import { enteredCommands, isParsing } from '../internals/commands.js';
import { lacksUsageLine } from '../internals/usage.js';
import { addToExistingApp } from './hooks.js';

/** An object's fields, without its methods. */
type FieldsOf<Config> = {
  [Key in keyof Config as Config[Key] extends (...args: never[]) => unknown ? never : Key]: Config[Key];
};

type IsUpper<Char extends string> = Char extends Lowercase<Char> ? false : true;

/** Whether a capital that follows another one starts a word, as the `P` of `URLPath` does, but not the `D` of `IDs`. */
// prettier-ignore
type StartsWord<Rest extends string> =
  Rest extends 's' | `v${number}${string}` ? false
  : Rest extends `s${infer Next}${string}` ? (Next extends Uppercase<Next> ? false : true)
  : Rest extends `${infer Next}${string}` ? (Next extends Uppercase<Next> ? false : true)
  : false;

/** `dryRun` gives `dry-run`, as the default renamer does. */
// prettier-ignore
type Kebab<Key extends string, Done extends string = '', AfterUpper = false> =
  Key extends `${infer Char}${infer Rest}`
    ? IsUpper<Char> extends false ? Kebab<Rest, `${Done}${Char extends '_' ? '-' : Char}`>
      : Kebab<Rest, `${Done}${Done extends '' ? '' : [AfterUpper, StartsWord<Rest>] extends [true, false] ? '' : '-'}${Lowercase<Char>}`, true>
    : Done;

/** The fields under the names of their flags, where those differ. */
type DashedFields<Fields> = {
  [Key in keyof Fields as Key extends string ? Exclude<Kebab<Key>, keyof Fields> : never]: Fields[Key];
};

/**
 * What `fill` adds to `argv`: the object's fields or, with the option `prefix`, the whole object. If
 * `HasDashedNames` is `true`, each field is also under its kebab-case name.
 */
export type ArgvOf<Config, Prefix = undefined, HasDashedNames = false> = Prefix extends undefined
  ? FieldsOf<Config> & (HasDashedNames extends true ? DashedFields<FieldsOf<Config>> : unknown)
  : Record<Prefix & string, Config>;

/**
 * Adds an object's flags to an existing yargs app, and returns the app. When the app parses, the object is filled
 * before any handler runs, and `argv` gets the same typed values. Errors go to the app's own failure handling.
 *
 * @example const argv = fill(yargs(hideBin(process.argv)), config, { envPrefix: 'App' }).strict().parseSync()
 */
export function fill<T, Config extends object, Prefix extends string | undefined = undefined>(
  app: Argv<T>,
  object: Config,
  options?: FillOptions & {
    readonly updateArgv?: true;
    readonly prefix?: Prefix;
    readonly renamer?: undefined;
  },
): Argv<Omit<T, keyof ArgvOf<Config, NoInfer<Prefix>, true>> & ArgvOf<Config, NoInfer<Prefix>, true>>;
/** The same with a custom `renamer`. The compiler then knows the fields in `argv` only by their own names. */
export function fill<T, Config extends object, Prefix extends string | undefined = undefined>(
  app: Argv<T>,
  object: Config,
  options: FillOptions & { readonly updateArgv?: true; readonly prefix?: Prefix },
): Argv<Omit<T, keyof ArgvOf<Config, NoInfer<Prefix>>> & ArgvOf<Config, NoInfer<Prefix>>>;
/** The same with `updateArgv: false`. Only the object gets the typed values. */
export function fill<T>(app: Argv<T>, object: object, options?: FillOptions): Argv<T>;
export function fill(app: Argv, object: object, options: FillOptions = {}): Argv {
  if (typeof (app as Partial<Argv> | undefined)?.option !== 'function')
    throw new DefinitionError('fill takes a yargs instance first, as in fill(yargs(args), config)');
  const model = mapWithFlags(object, options);
  // In yargs 17, `require('yargs')` is a proxy for an instance. Its methods return the real instance.
  const instance = app.string([]);
  addToExistingApp(instance, model, options, []);
  const isInBuilder = isParsing(instance) || enteredCommands(instance).length > 0;
  if (synopsisOf(model) && !isInBuilder && lacksUsageLine(instance)) app.usage(`$0${synopsisOf(model)}`);
  return app;
}
