// YAML has no place to define an anchor but under a key, so files have keys that are no settings.
import { pairsOf, textOf, type Pair } from '../../values/tree.js';
import type { KeyIndex } from './key-index.js';

/** Whether a key holds anchors in use and is named as such keys are: `x-log`, `.log` or `_log`. */
export function isMarkedHolder({ key, anchors }: Pair, keys: readonly string[], index: KeyIndex): boolean {
  if (!anchors || !/^([._]|x[-_])|_$/i.test(key) || !anchors().hasUsed) return false;
  // A setting may have such a name, as `x-frame-options` and `_id` are.
  if (/^x[-_]/i.test(key)) return index.find(keys).length === 0 && !index.isSection(keys);
  return !index.hasExactly(key);
}

/**
 * Whether any other unknown key exists just to hold anchors. If those are on its members, and a member is named like a
 * setting that the file does not give, it is rather a section with the wrong name.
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
  'what starts with & is read as an anchor, and is no part of the value; quote the value';

/** Whether a single value has an anchor that nothing uses. In `password: &Blue 77`, the value is `77`. */
export function hasStrayAnchor({ value, anchors }: Pair): boolean {
  return anchors !== undefined && textOf(value) !== undefined && !anchors().isUsed;
}
