import yargs, { type Argv } from 'yargs';
import { absolutePath } from '../../directories.js';
import { ignoreInvalid } from '../../errors.js';

/** Creates an empty yargs instance. yargs would throw if the working directory has been deleted. */
export function createYargs(): Argv {
  return yargs([], ignoreInvalid(() => absolutePath('.')) ?? '/');
}
