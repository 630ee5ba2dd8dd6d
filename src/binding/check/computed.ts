// The options that are functions of the filled object: `default` and `required`.
import { DefinitionError, messageOf } from '../../errors.js';
import { checkRanges } from '../../model/checks/constraints.js';
import { put } from '../../model/instances/place.js';
import { convertDefault } from '../../model/mapping/defaults.js';
import { requireSync } from '../../values/custom.js';
import { Secret } from '../../values/secret.js';
import { convertValues } from '../convert/values.js';
import { trackComputedValue } from '../secrets/secrecy.js';
import {
  attempt,
  locationOfDefault,
  placeOf,
  storedValueOf,
  type Section,
  type Setting,
} from '../setting.js';

/** What one of those functions returned, or the message that it threw. */
export function callWithHolder(
  call: (holder: object) => unknown,
  setting: Setting,
  section: Section,
): { result?: unknown; thrown?: string } {
  try {
    return {
      result: requireSync(
        call(placeOf(setting, section).holder),
        `${setting.field.declaredAs}: its function`,
      ),
    };
  } catch (error) {
    if (error instanceof DefinitionError) throw error;
    return { thrown: messageOf(error) };
  }
}

/**
 * Gives a field that no source has set its computed default, or records why that is invalid. Returns the message if the
 * function throws.
 */
export function applyComputedDefault(
  compute: (holder: object) => unknown,
  setting: Setting,
  section: Section,
): string | undefined {
  const { field, type } = setting;
  return trackComputedValue(setting, () => {
    const { result, thrown } = callWithHolder(compute, setting, section);
    if (result === undefined) return thrown;
    attempt(setting, locationOfDefault(setting), () => {
      setting.fallback = convertDefault(
        result instanceof Secret ? result.reveal() : result,
        type,
        field.split,
      );
      setting.value = checkRanges(field, convertValues(setting));
      put(placeOf(setting, section), storedValueOf(setting));
    });
    return undefined;
  });
}
