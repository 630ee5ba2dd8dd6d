// What is read as it stands, and may not be what the user meant.
import { deprecation } from '../../model/descriptions/labels.js';
import { locationText, type Entry } from '../../sources/entry.js';
import type { Reporter } from '../../sources/report.js';
import { isListed } from '../../values/collections.js';
import { sectionsIn, withMembers, type Section, type Setting } from '../setting.js';

/** A warning for each use of a deprecated field or of a former name. */
function warnOfOldNames({ field, path, used, lost }: Setting, reporter: Reporter): void {
  const seen = new Set<string>();
  for (const entry of [...used, ...lost]) {
    if (seen.has(locationText(entry))) continue;
    seen.add(locationText(entry));
    if (entry.renamedTo) reporter.warn(entry, path, ` has been renamed to ${entry.renamedTo}`);
    if (field.deprecated) reporter.warn(entry, path, ` is ${deprecation(field.deprecated)}`);
  }
}

/** A warning for an empty variable that hides a value, and for a part that a stronger whole value has wiped. */
function warnOfLosses({ path, type, used, lost, deepMerge }: Setting, reporter: Reporter): void {
  const [winner] = used;
  const hidden = lost.filter(({ isEmpty }) => !isEmpty);
  if (winner?.isEmpty && !winner.address && hidden[0]) {
    return reporter.warn(
      winner,
      path,
      ` is empty and overrides ${locationText(hidden[0])}; unset it to use that`,
    );
  }
  const whole = used.findLast(({ address }) => !address);
  const reorder = 'put its source earlier in the order of sources';
  const cure = isListed(type)
    ? `lists are never merged, so write this value in that list, or ${reorder}`
    : `${reorder}${deepMerge ? '' : ', or use deepMerge'}`;
  const isWiped = ({ address, rank }: Entry): boolean =>
    address !== undefined && rank > (whole?.rank ?? Infinity);
  for (const entry of hidden.filter(isWiped)) {
    reporter.warn(
      entry,
      path,
      ` is not used, as ${whole && locationText(whole)} replaces all of ${path}; ${cure}`,
    );
  }
}

/** This follows the conversion. It also makes a secret of each setting whose own has been misread. */
export function warnOfEntries(section: Section, reporter: Reporter): void {
  for (const setting of section.settings) {
    const { field, used, lost, members } = setting;
    sectionsIn(setting).forEach((inner) => warnOfEntries(inner, reporter));
    if (lost.length > 0 || field.deprecated || used.some(({ renamedTo }) => renamedTo))
      warnOfOldNames(setting, reporter);
    if (lost.length === 0 && !members && !setting.misread && !setting.doubt) continue;
    for (const each of withMembers(setting)) {
      if (each.lost.length > 0) warnOfLosses(each, reporter);
      if (each.doubt && each.refusals.length === 0) reporter.warnings.add(each.doubt);
      if (!each.misread) continue;
      reporter.warnings.add(each.misread);
      each.secret = true;
      setting.secret = true;
    }
  }
}
