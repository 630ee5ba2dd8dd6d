// The definition errors that can be found only after a field's type is known.
import type { FieldOptions } from '../../decorators/options.js';
import { catchInvalid, DefinitionError } from '../../errors.js';
import { type FieldType } from '../../values/collections.js';
import { shapeOf } from '../../values/resolve.js';
import { hasFields } from '../../values/scalar.js';
import { convertDefault } from '../mapping/defaults.js';
import { switchKind, type Field } from '../model.js';
import { checkRanges, magnitudeOf, runValidator } from './constraints.js';

/** Converts a value from a declaration, and throws a `DefinitionError` if it is invalid. */
export function convertDeclared<T>(what: string, secret: boolean, convert: () => T): T {
  return catchInvalid(convert, (error) => {
    throw new DefinitionError(`bad ${what}: ${secret ? error.withoutInput : error.message}`);
  });
}

function checkDefault(field: Field): void {
  const { fallback, validate, secret } = field;
  if (fallback === null || field.items || field.type.item.isRelative) return;
  convertDeclared('default', secret, () => checkRanges(field, fallback));
  const [failure] = validate ? runValidator(() => validate(fallback), field.declaredAs) : [];
  if (failure) throw new DefinitionError(`bad default: ${secret ? 'validate rejects it' : failure}`);
}

function checkBare(field: Field, bare: string): void {
  if (switchKind(field))
    throw new DefinitionError('a boolean or counter already needs no value; remove bare');
  checkText(field, 'bare', bare);
}

/** Checks a string that stands for user input, such as the value of `bare` or of a shortcut. */
function checkText(field: Field, what: string, text: unknown): void {
  if (typeof text !== 'string') {
    throw new DefinitionError(`${what} takes a string, as a user would type it; put it in quotes`);
  }
  convertDeclared(what, field.secret, () =>
    checkRanges(field, convertDefault(text, field.type, field.split)),
  );
}

/** Rejects a type that does not fit the options or the initial value. */
export function checkShape(type: FieldType, options: FieldOptions, initial: unknown): void {
  const isScalar = type.shape === 'scalar';
  if (isScalar && (options.append || options.split !== undefined)) {
    throw new DefinitionError(
      'split and append are for lists and maps; remove them, or add type: types.list(...)',
    );
  }
  if (isScalar && options.deepMerge && !hasFields(type.item) && type.item.kind !== 'json') {
    throw new DefinitionError('deepMerge is for maps and objects; remove it');
  }
  // A custom type may produce a whole array or object.
  const isOwnValue = isScalar && type.item.holds(initial);
  if (initial != null && type.shape !== shapeOf(initial) && !isOwnValue) {
    throw new DefinitionError(
      `its type is a ${type.shape} and its initial value a ${shapeOf(initial)}; make them agree`,
    );
  }
}

/** Rejects a `min`, `max`, default, `bare` or shortcut value that would be invalid as user input. */
export function checkDeclaredValues(field: Field): void {
  const { min, max, bare } = field;
  if (min !== undefined && (magnitudeOf(min) ?? -Infinity) > (magnitudeOf(max) ?? Infinity)) {
    throw new DefinitionError('min is greater than max; swap them');
  }
  if (field.computeDefault && field.items)
    throw new DefinitionError(
      'a default cannot be computed for objects of settings; assign them in validate()',
    );
  if (field.hasDefault && !field.computeDefault) checkDefault(field);
  if (bare !== undefined) checkBare(field, bare);
  field.shortcuts.forEach(({ name, text }) => checkText(field, `shortcut ${name}`, text));
  if (field.options.requiresArg && switchKind(field))
    throw new DefinitionError('a boolean or counter takes no value; remove requiresArg');
  if (field.greedy && field.type.shape === 'scalar' && bare === undefined) {
    throw new DefinitionError('greedy is for a list or map, or a flag with bare; remove it');
  }
}
