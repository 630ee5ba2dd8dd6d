import type { Options } from 'yargs';
import { DefinitionError } from '../../../errors.js';
import { reasonInKeys } from './keys.js';
import { IDENTIFIER } from './literals.js';
import { nameCheckFor } from './names.js';
import { planField, Stays, type PlannedField } from './plan.js';
import { sourceOf } from './source.js';

/** The options of `fromYargs`. */
export interface FromYargsOptions {
  /** The name of the class. The default is `Config`. */
  readonly name?: string;
  /** `'decorators'`, the default, writes TypeScript, and `'decorate'` plain JavaScript. */
  readonly syntax?: 'decorators' | 'decorate';
}

/** What `fromYargs` returns. */
export interface Migration {
  /** A module that exports the class. */
  readonly source: string;
  /** The reason for each option that must be left on the app, by its name. */
  readonly stays: Record<string, string>;
}

/** The words that the module uses itself, and those that no class may be called. */
const TAKEN =
  `Flag Group String Number Boolean Object decorate types any arguments await bigint boolean break case catch class const
  continue debugger default delete do else enum eval export extends false finally for function if implements import in
  instanceof interface let never new null number object package private protected public return static string super switch
  symbol this throw true try typeof undefined unknown var void while with yield`.split(/\s+/);

function checkArguments(options: unknown, name: string, syntax: string): void {
  const isTable = typeof options === 'object' && options !== null && !Array.isArray(options);
  if (!isTable || Object.values(options).some((option) => typeof option === 'function'))
    throw new DefinitionError('fromYargs takes the object that an app gives to .options()');
  if (!IDENTIFIER.test(name) || TAKEN.includes(name))
    throw new DefinitionError(`fromYargs: ${JSON.stringify(name)} cannot be the name of the class`);
  if (syntax !== 'decorators' && syntax !== 'decorate')
    throw new DefinitionError("fromYargs: syntax must be 'decorators' or 'decorate'");
}

/**
 * Writes the class for a table of yargs options. Each option is moved faithfully, or stays with a reason. Leave those
 * that stay on the app, and call `fill(app, new Config(), { updateArgv: true })`.
 *
 * @example const { source, stays } = fromYargs({ port: { type: 'number', default: 80 } })
 */
export function fromYargs(
  options: Readonly<Record<string, Options>>,
  { name = 'Config', syntax = 'decorators' }: FromYargsOptions = {},
): Migration {
  checkArguments(options, name, syntax);
  // yargs takes what is no object for an option with no keys.
  const table = new Map(
    Object.entries(options).map(([key, option]) => [key, (typeof option === 'object' && option) || {}]),
  );
  const reasonInNames = nameCheckFor(table);
  const fields: PlannedField[] = [];
  const stays = new Map<string, string>();
  for (const [key, option] of table) {
    try {
      const reason = reasonInKeys(option) ?? reasonInNames(key);
      if (reason) stays.set(key, reason);
      else fields.push(planField(key, option));
    } catch (error) {
      if (!(error instanceof Stays)) throw error;
      stays.set(key, error.message);
    }
  }
  return { source: sourceOf(name, fields, syntax), stays: Object.fromEntries(stays) };
}
