// Rejects the fields that an existing app would misread, with a `DefinitionError` that gives the reason.
import type { Argv } from 'yargs';
import type { PreparedObject } from '../../../binding/prepare-object.js';
import { fieldError } from '../../../model/checks/name-checks.js';
import { dashed } from '../../../model/descriptions/labels.js';
import type { YargsOption } from '../../../model/yargs-options.js';
import { isLocal, positionalsOf, switchKind, type Field } from '../../../model/model.js';
import type { AddedObject, CommandRole } from '../app-state.js';
import { namesByType, optionKeys } from '../internals/options.js';
import { parserSettings } from '../internals/parser.js';
import { spellingsIn } from '../options/clashes.js';
import { nestsAtDots, parsedNegation } from '../options/parser-settings.js';

/** Under dot-notation, `db.host` lives inside `db`, which therefore cannot hold a value. */
function checkDots(app: Argv, options: readonly YargsOption[]): void {
  const ours = new Map(
    options.flatMap((option) => [option.name, ...option.aliases].map((name) => [name, option] as const)),
  );
  const dotted = [...ours.keys(), ...optionKeys(app)].filter((name) => name.includes('.'));
  if (dotted.length === 0) return;
  const valued = new Set([...ours.keys(), ...Object.values(namesByType(app)).flat()]);
  for (const name of dotted) {
    const parts = name.split('.');
    const outer = parts.map((_, i) => parts.slice(0, i).join('.')).find((start) => valued.has(start));
    const option = outer === undefined ? undefined : (ours.get(name) ?? ours.get(outer));
    if (option)
      throw unsupportedFieldError(
        option.field,
        `--${outer} and --${name} cannot both exist`,
        'dot-notation',
        false,
      );
  }
}

function unsupportedFieldError(field: Field, what: string, setting: string, value: boolean): Error {
  const fix = `call parserConfiguration({ '${setting}': ${value} }) before adding it, or change the field`;
  return fieldError(field, `${what} under the app's "${setting}" setting; ${fix}`);
}

/** Rejects a field that the app's parser settings would misread. */
export function checkParserSettings(app: Argv, { model, flags }: AddedObject): void {
  const settings = parserSettings(app);
  const negation = parsedNegation(app);
  for (const { field, name, aliases, role } of flags) {
    if (field.type.shape !== 'scalar' && settings['duplicate-arguments-array'] === false) {
      throw unsupportedFieldError(
        field,
        `a repeated ${dashed(name)} loses values`,
        'duplicate-arguments-array',
        true,
      );
    }
    const negated =
      negation && role !== 'inverse' && [name, ...aliases].find((token) => token.startsWith(negation));
    const isOwnNegation = negated === `${negation}${field.name}`;
    if (negated && (role === 'shortcut' ? !isOwnNegation : switchKind(field) !== 'boolean')) {
      throw unsupportedFieldError(
        field,
        `--${negated} cannot ${role === 'shortcut' ? 'be a shortcut' : 'take a value'}`,
        'boolean-negation',
        false,
      );
    }
  }
  const [positional] = positionalsOf(model);
  if (positional && settings['parse-positional-numbers'] && settings['parse-numbers'] !== false) {
    throw unsupportedFieldError(
      positional,
      'an argument such as 1.10 arrives as 1.1',
      'parse-positional-numbers',
      false,
    );
  }
  if (nestsAtDots(app)) checkDots(app, flags);
}

/** Rejects `local`, `shadow` and `halt` where they would need the app to parse its arguments differently. */
export function checkTreeOptions(
  app: Argv,
  { model, flags }: PreparedObject,
  command: CommandRole | undefined,
): void {
  const reject = (field: Field, option: string, reason: string, fix: string): never => {
    throw fieldError(
      field,
      `${option} cannot work in an existing yargs app, where yargs ${reason}; use run, or ${fix}`,
    );
  };
  const wholeLine = "reads the whole line with the last command's flags";
  const mayHaveSubcommands = !command || command.subcommands.length > 0;
  for (const { field, spellings } of flags) {
    if (isLocal(field) && mayHaveSubcommands)
      reject(field, 'local', wholeLine, 'give the flag to each command that takes it');
    if (field.options.shadow && spellings.some((spelling) => spellingsIn(app).has(spelling)))
      reject(field, 'shadow', wholeLine, 'change a name or alias');
  }
  const halting = positionalsOf(model).find(({ options }) => options.halt);
  if (halting) reject(halting, 'halt', 'reads flags up to the end of the line', 'use passthrough and --');
}
