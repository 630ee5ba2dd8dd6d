import { declaredFields } from '../../decorators/declarations.js';
import { plainCopy, plainItem } from '../../model/descriptions/shown-values.js';
import { hasMethods } from '../../model/mapping/mapped-fields.js';
import { mapWithoutFlags } from '../../model/mapping/mapper.js';
import { mapData } from '../../plain-object.js';
import { keysAndValuesOf } from '../../sources/data/data.js';
import { MASK, maskPasswords } from '../../text/mask.js';
import { shapeOf, typeOfValue } from '../../values/resolve.js';
import { Secret } from '../../values/secret.js';
import { findFill } from '../explain.js';
import { isHidden, isHiddenValue } from './hidden.js';
import { collectStrings, Masker } from './masker.js';
import { secretsIn } from './reveal.js';

/** Converts any value to JSON values. `parents` are the objects that contain it. */
function toJson(value: unknown, parents: readonly object[]): unknown {
  if (value instanceof Secret) return MASK;
  const type = typeOfValue(value);
  const isObject = typeof value === 'object' && value !== null;
  const isSettings = isObject && (findFill(value) !== undefined || declaredFields(value).size > 0);
  if (!isSettings && type?.shape === 'scalar') return plainItem(value, type.item);
  if (!isObject) return value === null ? null : undefined;
  if (parents.includes(value)) return '[circular]';
  if (isSettings)
    return plainCopy(findFill(value)?.section.model ?? mapWithoutFlags(value, {}), value, isHidden);
  // A client or a logger is not a setting.
  if (parents.length > 0 && shapeOf(value) === 'scalar' && hasMethods(value)) return undefined;
  const members = keysAndValuesOf(value).map(([key, member]): [string, unknown] => [
    maskPasswords(String(key)),
    isHiddenValue(String(key), member) ? MASK : toJson(member, [...parents, value]),
  ]);
  const isList = Array.isArray(value) || value instanceof Set;
  return isList ? members.map(([, member]) => member) : Object.fromEntries(members);
}

/**
 * Returns a plain copy of an object's settings, with secrets masked. It contains only JSON values, so any logger
 * accepts it. The object may itself be a copy, such as `{ ...config, version }`.
 */
export function redact(config: object): Record<string, unknown> {
  const texts = collectStrings(secretsIn(config).map((secret) => secret.reveal()));
  const masker = new Masker(findFill(config)?.all ?? [], texts);
  // The program may have put a secret into another string.
  const mask = (value: unknown): unknown => (typeof value === 'string' ? masker.maskValue(value) : value);
  return mapData(toJson(config, []), mask) as Record<string, unknown>;
}
