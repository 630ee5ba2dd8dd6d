// YAML can define an anchor only under a key, so files contain keys that are not settings.
import { pairsOf, textOf, type Pair } from '../../values/tree.js';
import type { KeyIndex } from './key-index.js';

/** Whether a key contains used anchors and has a conventional name for that: `x-log`, `.log` or `_log`. */
export function isMarkedHolder({ key, anchors }: Pair, keys: readonly string[], index: KeyIndex): boolean {
  if (!anchors || !/^([._]|x[-_])|_$/i.test(key) || !anchors().hasUsed) return false;
  // A setting may have such a name, as `x-frame-options` and `_id` are.
  if (/^x[-_]/i.test(key)) return index.find(keys).length === 0 && !index.isSection(keys);
  return !index.hasExactly(key);
}

/**
 * Whether an unknown key exists only to hold anchors. If one of its members is named like a setting that the file does
 * not set, the key is more likely a misnamed section.
 */
export function holdsOnlyAnchors(
  { value, anchors }: Pair,
  isUnsetSetting: (key: string) => boolean,
): boolean {
  const { isUsed, hasUsed, isOnlyAnchors } = anchors?.() ?? {};
  if (isUsed) return true;
  return Boolean(hasUsed && isOnlyAnchors) && !pairsOf(value)?.some(({ key }) => isUnsetSetting(key));
}

export const STRAY_ANCHOR =
  'what starts with & is read as an anchor, and is not part of the value; quote the value';

/** Whether a single value has an anchor that nothing uses. In `password: &Blue 77`, the value is `77`. */
export function hasStrayAnchor({ value, anchors }: Pair): boolean {
  return anchors !== undefined && textOf(value) !== undefined && !anchors().isUsed;
}
