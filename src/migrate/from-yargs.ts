import type { Argv, Options } from 'yargs';
import { DefinitionError } from '../errors.js';
import { capitalize } from '../model/descriptions/labels.js';
import { isIdentifier } from '../text/literals.js';
import type { PlannedField } from './plan.js';
import { Planner, formatObstacles } from './planner.js';
import { readApp } from './read-app.js';
import { isCommandModule, readCommand, type CommandToMove } from './read-command.js';
import { moduleSource } from './source.js';

/** The options of `fromYargs`. */
export interface FromYargsOptions {
  /** The name of the class. The default is `Config`, or for a command its own name with `Command` after it. */
  readonly name?: string;
  /** `'decorators'`, the default, writes TypeScript, and `'decorate'` plain JavaScript. */
  readonly syntax?: 'decorators' | 'decorate';
}

/** What `fromYargs` returns. */
export interface Migration {
  /** The source code of a module that exports the class. */
  readonly source: string;
  /**
   * For each option, command or call of a builder that could not be moved, by name: the reason, and how to move it by
   * hand.
   */
  readonly stays: Record<string, string>;
}

/** The identifiers that the generated module uses, and JavaScript's reserved words. */
const TAKEN =
  `Command Error Flag Group Positional String Number Boolean Object decorate types any arguments await bigint boolean break case catch class const
  continue debugger default delete do else enum eval export extends false finally for function if implements import in
  instanceof interface let never new null number object package private protected public return static string super switch
  symbol this throw true try typeof undefined unknown var void while with yield`.split(/\s+/);

function classNameOf({ command = '' }: CommandToMove): string {
  const words = [command]
    .flat()[0]
    ?.split(' ')[0]
    ?.match(/[a-z][a-z\d]*/gi) ?? ['default'];
  return `${words.map(capitalize).join('')}Command`;
}

function checkArguments(options: unknown, name: string, syntax: string): void {
  const isTable = typeof options === 'object' && options !== null && !Array.isArray(options);
  if (
    typeof options !== 'function' &&
    !isCommandModule(options) &&
    (!isTable || Object.values(options).some((option) => typeof option === 'function'))
  )
    throw new DefinitionError(
      'fromYargs takes a function that declares options on an app, the object that an app gives to .options(), or a command module',
    );
  if (!isIdentifier(name) || TAKEN.includes(name))
    throw new DefinitionError(`fromYargs: ${JSON.stringify(name)} cannot be the name of the class`);
  if (syntax !== 'decorators' && syntax !== 'decorate')
    throw new DefinitionError("fromYargs: syntax must be 'decorators' or 'decorate'");
}

/**
 * Generates a class from an app's yargs options. Pass the function that declares them, the object for `.options()`, or a command module.
 * An option that cannot be moved without changing its behaviour is listed in `stays`. Leave those options on the app,
 * and call `fill(app, new Config())`.
 *
 * @example const { source, stays } = fromYargs((app) => app.option('port', { type: 'number', default: 80 }))
 */
export function fromYargs(
  options: ((app: Argv) => unknown) | Readonly<Record<string, Options>> | CommandToMove,
  { name: givenName, syntax = 'decorators' }: FromYargsOptions = {},
): Migration {
  const name = givenName ?? (isCommandModule(options) ? classNameOf(options) : 'Config');
  checkArguments(options, name, syntax);
  const command = isCommandModule(options) ? readCommand(options) : undefined;
  const app = command ?? readApp(options as Parameters<typeof readApp>[0]);
  const positionals = command?.arguments ?? [];
  const planner = new Planner(app, positionals);
  const fields: PlannedField[] = [];
  const stays = new Map<string, string>();
  for (const key of new Set([...positionals, ...app.table.keys()])) {
    const { obstacles, field } = planner.plan(key, app.table.get(key) ?? {});
    if (obstacles.length > 0) stays.set(key, formatObstacles(obstacles, field, syntax));
    // A positional argument cannot stay behind, because the later ones would take its place.
    if (field && (obstacles.length === 0 || positionals.includes(key))) fields.push(field);
  }
  for (const each of app.commands)
    stays.set(
      `command ${each}`,
      'it is a command; pass its module to fromYargs, and add the class with command()',
    );
  for (const method of command?.calls ?? [])
    stays.set(`.${method}()`, 'it does not declare an option; make this call in the builder of @Command');
  return { source: moduleSource(name, fields, syntax, command?.options), stays: Object.fromEntries(stays) };
}
