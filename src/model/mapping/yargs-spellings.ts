// Translates yargs' spellings of options to ours, so that the rest of the code knows only one name for each.
import type { CommandDeclaration, FieldOptions } from '../../decorators/options.js';
import { DefinitionError } from '../../errors.js';
import { checkKeys } from '../checks/option-checks.js';
import { splitNames } from '../names/naming.js';

/** The options of a field after translation. */
export type TranslatedOptions = Omit<FieldOptions, 'describe' | 'description'> & {
  /** Whether square brackets in `usage` are plain text, and do not name a placeholder. */
  readonly isUsageVerbatim?: boolean;
};

const LIST = 'write type: types.list(String), and add greedy: true to take several values after one flag';

/** What to write instead of each option of yargs that has no equivalent of the same meaning. */
const ALTERNATIVES: Readonly<Record<string, string>> = {
  array: LIST,
  boolean: "write type: 'boolean'",
  coerce: 'write type: { name, parse } to convert the value, or validate to check it',
  config: 'pass the option sources: [configFile()], from flagfill/files',
  configParser: 'pass the option sources: [configFile({ format })], from flagfill/files',
  count: "write type: 'count'",
  demand: 'write demandOption',
  deprecate: 'write deprecated',
  desc: 'write describe',
  global: 'flags are global by default, so remove it, or write local: true instead of global: false',
  implies: "write requires: 'otherField', which does not count a default or false as given",
  nargs: 'remove it for one value, or use a list with greedy: true and check its length in validate',
  normalize: 'write type: types.path(), which also makes the path absolute',
  number: "write type: 'number'",
  require: 'write demandOption',
  skipValidation: 'declare this option with yargs itself, in configure or on your own app',
  string: "write type: 'string'",
};

/** The value of whichever spelling is given. Two spellings of one option are a definition error. */
function pick<Options, Key extends keyof Options & string>(
  options: Options,
  ...keys: Key[]
): Options[Key] | undefined {
  const [first, second] = keys.filter((key) => options[key] !== undefined);
  if (second) throw new DefinitionError(`${first} and ${second} are the same option; keep one`);
  return first && options[first];
}

function pickHelpText(
  options: Pick<CommandDeclaration, 'usage' | 'describe' | 'description'>,
): string | undefined {
  // In yargs, `describe: false` hides a command.
  if (typeof (options.describe ?? options.description ?? '') !== 'string')
    throw new DefinitionError('describe must be a string; to hide it from help, write hidden: true');
  return pick(options, 'usage', 'describe', 'description');
}

/** Checks the keys of `@Flag` or `@Positional`, and translates them. */
export function translateFieldOptions(kind: 'flag' | 'positional', options: FieldOptions): TranslatedOptions {
  const foreign = Object.keys(options).find((key) => Object.hasOwn(ALTERNATIVES, key));
  if (foreign)
    throw new DefinitionError(
      `${foreign} is an option of yargs that a field does not have; ${ALTERNATIVES[foreign]}`,
    );
  if ((options.type as unknown) === 'array')
    throw new DefinitionError(`type: 'array' does not give the type of the items; ${LIST}`);
  checkKeys(kind, options);
  if ((options.describe ?? options.description ?? options.demandOption) === undefined) return options;
  const required = pick(options, 'required', 'demandOption');
  return {
    ...options,
    usage: pickHelpText(options),
    isUsageVerbatim: options.usage === undefined,
    required: required === undefined ? undefined : Boolean(required),
  };
}

/** The help text and aliases of a command, under any of their spellings. */
export function translateCommandOptions(options: CommandDeclaration): {
  usage: string | undefined;
  aliases: readonly string[];
} {
  return {
    usage: pickHelpText(options),
    aliases: splitNames(pick(options, 'alias', 'aliases')),
  };
}
