import type { Options } from 'yargs';
import { literalOf } from '../text/literals.js';

/** Thrown with the reason why an option cannot be moved into the class automatically. */
export class CannotMigrate extends Error {
  /**
   * `advice` says what to do. `changed` is the option after following that advice, which may have further obstacles.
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

/** The error for an option whose key `method` can stay on the app as a separate call. */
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
