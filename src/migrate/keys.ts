// Decides for each key of a yargs option whether it can be moved.
import type { Options } from 'yargs';
import { keepCallOnApp, LEAVE_IT, CannotMigrate, without } from './cannot-migrate.js';

const MOVES = undefined;

/** Why an option with this key must stay on the app. The compiler checks the table against yargs' own type. */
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

export const OPTION_KEYS = Object.keys(REASONS);

/** Throws `CannotMigrate` for a key that keeps an option on the app. */
export function checkOptionKeys(name: string, option: Options): void {
  for (const [key, value] of Object.entries(option)) {
    if (value === undefined) continue;
    if (!OPTION_KEYS.includes(key)) {
      const reason = `it has the key ${JSON.stringify(key)}, which yargs does not know`;
      throw new CannotMigrate(reason, 'keep that key wherever the app reads it', without(option, key));
    }
    // yargs treats even `implies: 0` as a rule.
    const reason = value !== false && REASONS[key as keyof Options];
    if (!reason) continue;
    if (key === 'config' || key === 'skipValidation') throw new CannotMigrate(reason, LEAVE_IT);
    throw keepCallOnApp(
      reason,
      key,
      name,
      option,
      key === 'coerce' ? " if that returns the field's type, or else make it the parse of a type" : '',
    );
  }
  if (option.global === false) {
    const advice = 'call fill in the builder of each command that takes it';
    throw new CannotMigrate(
      'it is not global, and the flags that fill adds always are',
      advice,
      without(option, 'global'),
    );
  }
}
