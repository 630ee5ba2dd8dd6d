import type { Reporter } from '../../sources/report.js';
import type { SecretVariables } from '../secrets/secrecy.js';

/** State shared while one object and its nested objects are merged. */
export interface Context {
  readonly reporter: Reporter;
  readonly secrets: SecretVariables;
  readonly emptyAsUnset: boolean;
}
