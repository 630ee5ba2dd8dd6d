import type { Options } from 'yargs';
import { literalOf } from './literals.js';

/** Thrown with the reason why an option stays on the app. */
export class CannotMigrate extends Error {
  /**
   * `advice` says what to do about it. With `changed`, that gives an option which can move, or which has the next thing
   * in its way.
   */
  constructor(
    reason: string,
    readonly advice: string,
    readonly changed?: Options,
  ) {
    super(reason);
  }
}

export const LEAVE_IT = 'no field can do that, so leave it on the app';

export function without(option: Options, ...keys: string[]): Options {
  return Object.fromEntries(Object.entries(option).filter(([key]) => !keys.includes(key)));
}

/** For an option whose key `method` can be a call of its own on the app. */
export function keepCallOnApp(
  reason: string,
  method: string,
  name: string,
  option: Options,
  condition = '',
): CannotMigrate {
  const call = `.${method}(${literalOf(name)}${method === 'normalize' ? '' : ', ...'})`;
  return new CannotMigrate(reason, `keep ${call} on the app${condition}`, without(option, method));
}
