import { DefinitionError } from '../errors.js';
import { isPlainObject } from '../plain-object.js';
import type { CheckedDecorators, DecoratorsOf } from './checks.js';
import { isFieldDecorator } from './declarations.js';
import { Command, type CommandDecorator } from './decorators.js';

/**
 * Applies decorators without the `@` syntax, for plain JavaScript and for Node's type stripping. Flags and positional
 * arguments are declared in the order of `fields`.
 *
 * @example
 * class Greet {
 *   name = 'world';
 *   times = 1;
 *   run() {}
 * }
 * decorate(Greet, { name: Positional(), times: Flag({ alias: 'n' }) }, Command('Greet someone'));
 */
export function decorate<Owner extends abstract new (...args: never[]) => object, Fields extends object>(
  owner: Owner,
  fields: Fields & DecoratorsOf<InstanceType<Owner>> & CheckedDecorators<InstanceType<Owner>, Fields>,
  command?: CommandDecorator,
): Owner {
  if (typeof owner !== 'function' || !owner.prototype || !isPlainObject(fields)) {
    throw new DefinitionError(
      'decorate takes a class and its fields, as in decorate(Config, { port: Flag() })',
    );
  }
  for (const [key, decorator] of Object.entries(fields)) {
    if (!isFieldDecorator(decorator)) {
      throw new DefinitionError(
        `${owner.name}.${key}: has no decorator; use Flag(...), Positional(...), Group(...) or Ignore()`,
      );
    }
    decorator(owner.prototype, key);
  }
  if (
    command !== undefined &&
    (typeof command !== 'function' || isFieldDecorator(command) || command === (Command as unknown))
  ) {
    throw new DefinitionError(
      `${owner.name}: the last argument of decorate is not a decorator; use Command(...)`,
    );
  }
  command?.(owner);
  return owner;
}
