import type { Options, PositionalOptions } from 'yargs';
import { valuesOf } from '../../../binding/bind.js';
import { environmentOf } from '../../../binding/read.js';
import { createTarget, type LoadOptions } from '../../../binding/target.js';
import { headingOf, helpOf } from '../../../model/descriptions/field-help.js';
import type { Class } from '../../../decorators/options.js';
import { DefinitionError } from '../../../errors.js';
import { checkNegations, fieldError } from '../../../model/checks/name-checks.js';
import { className, mapWithFlags, toInstance } from '../../../model/mapping/mapper.js';
import { endsFlags, hasRules, optionalGroupOf, type Field, type Model } from '../../../model/model.js';
import { NEGATION } from '../../../model/names/naming.js';
import { isRead } from '../../../sources/env/variables.js';
import { isAbsent } from '../input/argv.js';
import { bindValues } from '../input/plain-values.js';
import { defineRawOption } from '../options/definitions.js';

/** What a field may need that the definition of one option cannot express. */
const INEXPRESSIBLE: Record<string, (field: Field) => unknown> = {
  'a rule about other fields': hasRules,
  'an option that is a function': ({ computeDefault, isRequiredIn }) => computeDefault ?? isRequiredIn,
  'an optional group': optionalGroupOf,
  'a field without a flag': ({ role }) => role === 'envOnly',
  shortcuts: ({ shortcuts }) => shortcuts.length,
  formerly: ({ former }) => former.length,
  'an optional value without greedy': ({ bare, greedy }) => bare !== undefined && !greedy,
  'passthrough or halt': (field) => field.passthrough || endsFlags(field),
  'a name with a dot': ({ name, aliases }) => [name, ...aliases].some((each) => each.includes('.')),
  [`a name that starts with ${NEGATION}`]: ({ name }) => name.startsWith(NEGATION),
};

function checkExpressible({ target, groups, fields }: Model, { sources }: LoadOptions): void {
  const message = (what: string): string => `toYargs cannot express ${what}; use fill`;
  if (sources?.length) throw new DefinitionError(message('sources'));
  if (groups.some(({ holder }) => typeof Reflect.get(holder, 'validate') === 'function'))
    throw new DefinitionError(`${className(target)}: ${message('a validate() method')}`);
  for (const [what, needs] of Object.entries(INEXPRESSIBLE)) {
    const field = fields.find(needs);
    if (field) throw fieldError(field, message(what));
  }
}

/**
 * Gives yargs the value of one field, from what it parsed, the environment or the default. yargs calls a `coerce` only
 * for a key in `argv`, which `default: undefined` creates.
 */
function defineValue(field: Field, model: Model, options: LoadOptions): Options {
  const coerce = (parsed: unknown): unknown => {
    const isMissing = isAbsent({ field }, parsed) || (field.variadic && [parsed].flat().length === 0);
    const given = isMissing ? undefined : parsed === false ? (field.negatedText ?? parsed) : parsed;
    // The other fields are left out, so the environment is not searched for misspelt names.
    const env = Object.fromEntries(
      Object.entries(environmentOf(options)).filter(([name]) => isRead(name, [field])),
    );
    const target = createTarget(
      { ...model, fields: [field] },
      { ...options, env, fields: options.fields ?? 'decorated' },
    );
    return valuesOf(bindValues(target, [[field, given]], 'partial')).get(field);
  };
  const { demandOption = field.required } = field.options;
  return { default: undefined, coerce, ...(field.required && { demandOption }) };
}

/**
 * Returns a yargs definition for each flag and positional argument, by name. With these, plain yargs gives the converted
 * values in `argv`.
 *
 * @example yargs(args).options(toYargs(Config, { envPrefix: 'App' }).options).parseSync()
 * @see docs/existing-app.md#plain-definitions-with-toyargs
 */
export function toYargs(
  classOrObject: Class | object,
  options: LoadOptions = {},
): { options: Record<string, Options>; positionals: Record<string, PositionalOptions> } {
  const model = mapWithFlags(toInstance(classOrObject), options);
  checkNegations(model);
  checkExpressible(model, options);
  const context = { model, negation: NEGATION, listsChoices: true };
  const define = (field: Field): Options => ({
    ...helpOf({ ...field, required: false }, context),
    ...defineValue(field, model, options),
  });
  const defineFlag = (field: Field): Options => {
    const { aliases, hidden, deprecated } = field;
    const group = headingOf(field);
    return {
      ...defineRawOption({ field }),
      ...define(field),
      ...(group && { group }),
      ...(hidden && { hidden }),
      ...(deprecated && { deprecated }),
      ...(aliases.length > 0 && { alias: [...aliases] }),
    };
  };
  // Always a string, because `.positional()` would drop `string: true` from a number and convert the argument.
  const definePositional = (field: Field): PositionalOptions => ({
    ...define(field),
    type: 'string',
    array: field.variadic,
  });
  const byName = <T>(role: Field['role'], each: (field: Field) => T): Record<string, T> =>
    Object.fromEntries(
      model.fields.filter((field) => field.role === role).map((field) => [field.name, each(field)]),
    );
  return { options: byName('flag', defineFlag), positionals: byName('positional', definePositional) };
}
