import type { Reporter } from '../../sources/report.js';
import type { SecretVariables } from '../secrecy.js';

/** What lasts while one object and all the objects in it are merged. */
export interface Context {
  readonly reporter: Reporter;
  readonly secrets: SecretVariables;
}
