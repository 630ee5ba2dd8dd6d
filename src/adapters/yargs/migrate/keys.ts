// What becomes of each key of a yargs option.
import type { Options } from 'yargs';

const MOVES = undefined;

/** Why an option that sets this key must stay on the app. The compiler holds the table to yargs' own type. */
const REASONS: Record<keyof Options, string | undefined> = {
  alias: MOVES,
  array: MOVES,
  boolean: MOVES,
  choices: MOVES,
  coerce: 'it has a coerce, which may return anything',
  config: 'it names a config file, which yargs reads as it parses',
  // Without `config`, yargs never calls it.
  configParser: MOVES,
  conflicts:
    "it has conflicts, and yargs counts a default or a false as given, which a field's rule does not",
  count: MOVES,
  default: MOVES,
  defaultDescription: MOVES,
  demand: MOVES,
  demandOption: MOVES,
  deprecate: MOVES,
  deprecated: MOVES,
  desc: MOVES,
  describe: MOVES,
  description: MOVES,
  global: MOVES,
  group: MOVES,
  hidden: MOVES,
  implies: "it has implies, and yargs counts a default or a false as given, which a field's rule does not",
  nargs: MOVES,
  normalize: 'it has normalize, and types.path() would make the path absolute',
  number: MOVES,
  require: MOVES,
  required: MOVES,
  requiresArg: MOVES,
  skipValidation: 'it has skipValidation, which only yargs can act on',
  string: MOVES,
  type: MOVES,
};

/** Why the keys of an option keep it on the app, if they do. */
export function reasonInKeys(option: Options): string | undefined {
  for (const [key, value] of Object.entries(option)) {
    if (value === undefined) continue;
    if (!Object.hasOwn(REASONS, key))
      return `it has the key ${JSON.stringify(key)}, which is none of yargs' own`;
    // yargs takes even `implies: 0` for a rule.
    const reason = value !== false && REASONS[key as keyof Options];
    if (reason) return reason;
  }
  return option.global === false ? 'it is not global, and the flags of a host app always are' : undefined;
}
