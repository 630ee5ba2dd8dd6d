import type { Argv, Options } from 'yargs';
import { DefinitionError } from '../errors.js';
import { isIdentifier } from '../text/literals.js';
import type { PlannedField } from './plan.js';
import { Planner, formatObstacles } from './planner.js';
import { readApp, readTable } from './read-app.js';
import { moduleSource } from './source.js';

/** The options of `fromYargs`. */
export interface FromYargsOptions {
  /** The name of the class. The default is `Config`. */
  readonly name?: string;
  /** `'decorators'`, the default, writes TypeScript, and `'decorate'` plain JavaScript. */
  readonly syntax?: 'decorators' | 'decorate';
}

/** What `fromYargs` returns. */
export interface Migration {
  /** The source code of a module that exports the class. */
  readonly source: string;
  /** For each option that could not be moved, by name: the reason, and how to move it by hand. */
  readonly stays: Record<string, string>;
}

/** The identifiers that the generated module uses, and JavaScript's reserved words. */
const TAKEN =
  `Flag Group String Number Boolean Object decorate types any arguments await bigint boolean break case catch class const
  continue debugger default delete do else enum eval export extends false finally for function if implements import in
  instanceof interface let never new null number object package private protected public return static string super switch
  symbol this throw true try typeof undefined unknown var void while with yield`.split(/\s+/);

function checkArguments(options: unknown, name: string, syntax: string): void {
  const isTable = typeof options === 'object' && options !== null && !Array.isArray(options);
  if (
    typeof options !== 'function' &&
    (!isTable || Object.values(options).some((option) => typeof option === 'function'))
  )
    throw new DefinitionError(
      'fromYargs takes a function that declares options on an app, or the object that an app gives to .options()',
    );
  if (!isIdentifier(name) || TAKEN.includes(name))
    throw new DefinitionError(`fromYargs: ${JSON.stringify(name)} cannot be the name of the class`);
  if (syntax !== 'decorators' && syntax !== 'decorate')
    throw new DefinitionError("fromYargs: syntax must be 'decorators' or 'decorate'");
}

/**
 * Generates a class from an app's yargs options. Pass the function that declares them, or the object for `.options()`.
 * An option that cannot be moved without changing its behaviour is listed in `stays`. Leave those options on the app,
 * and call `fill(app, new Config())`.
 *
 * @example const { source, stays } = fromYargs((app) => app.option('port', { type: 'number', default: 80 }))
 */
export function fromYargs(
  options: ((app: Argv) => unknown) | Readonly<Record<string, Options>>,
  { name = 'Config', syntax = 'decorators' }: FromYargsOptions = {},
): Migration {
  checkArguments(options, name, syntax);
  const app = typeof options === 'function' ? readApp(options) : readTable(options);
  const planner = new Planner(app);
  const fields: PlannedField[] = [];
  const stays = new Map<string, string>();
  for (const [key, option] of app.table) {
    const { obstacles, field } = planner.plan(key, option);
    if (field && obstacles.length === 0) fields.push(field);
    else stays.set(key, formatObstacles(obstacles, field, syntax));
  }
  return { source: moduleSource(name, fields, syntax), stays: Object.fromEntries(stays) };
}
