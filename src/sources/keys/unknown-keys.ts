import { DefinitionError } from '../../errors.js';
import type { UnknownKeys } from '../entry.js';

/** Rejects an `unknownKeys` option that only plain JavaScript can pass. */
export function checkUnknownKeys(given: UnknownKeys | undefined): void {
  if (![undefined, 'error', 'warn', 'ignore'].includes(given)) {
    throw new DefinitionError("unknownKeys must be 'error', 'warn' or 'ignore'");
  }
}
