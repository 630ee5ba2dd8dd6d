// Warnings about input that is valid but may not be what the user meant.
import { deprecationNote } from '../../model/descriptions/labels.js';
import { locationText, type Entry } from '../../sources/entry.js';
import type { Reporter } from '../../sources/report.js';
import { isListed } from '../../values/collections.js';
import { sectionsIn, withMembers, type Section, type Setting } from '../setting.js';

/** Warns about each use of a deprecated field or a former name. */
function warnAboutOldNames({ field, path, used, overridden }: Setting, reporter: Reporter): void {
  const seen = new Set<string>();
  for (const entry of [...used, ...overridden]) {
    if (seen.has(locationText(entry))) continue;
    seen.add(locationText(entry));
    if (entry.renamedTo) reporter.warn(entry, path, ` has been renamed to ${entry.renamedTo}`);
    if (field.deprecated) reporter.warn(entry, path, ` is ${deprecationNote(field.deprecated)}`);
  }
}

/**
 * Warns about an empty environment variable that overrides a value, and about an address that a whole value overrides.
 */
function warnAboutOverrides({ path, type, used, overridden, deepMerge }: Setting, reporter: Reporter): void {
  const [effective] = used;
  const hidden = overridden.filter(({ isEmpty }) => !isEmpty);
  if (effective?.isEmpty && !effective.address && hidden[0]) {
    return reporter.warn(
      effective,
      path,
      ` is empty and overrides ${locationText(hidden[0])}; unset it to use that`,
    );
  }

  const whole = used.findLast(({ address }) => !address);
  const reorder = 'put its source earlier in the order of sources';
  const fix = isListed(type)
    ? `lists are never merged, so write this value in that list, or ${reorder}`
    : `${reorder}${deepMerge === false ? ', or use deepMerge' : ''}`;
  const isReplaced = ({ address, rank }: Entry): boolean =>
    address !== undefined && rank > (whole?.rank ?? Infinity);
  for (const entry of hidden.filter(isReplaced)) {
    reporter.warn(
      entry,
      path,
      ` is not used, because ${whole && locationText(whole)} replaces all of ${path}; ${fix}`,
    );
  }
}

export function warnAboutEntries(section: Section, reporter: Reporter): void {
  for (const setting of section.settings) {
    const { field, used, overridden, members } = setting;
    if (field.items) for (const inner of sectionsIn(setting)) warnAboutEntries(inner, reporter);
    if (overridden.length > 0 || field.deprecated || used.some(({ renamedTo }) => renamedTo))
      warnAboutOldNames(setting, reporter);
    if (overridden.length === 0 && !members) continue;
    for (const each of withMembers(setting))
      if (each.overridden.length > 0) warnAboutOverrides(each, reporter);
  }
}
