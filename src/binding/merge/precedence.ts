// Which of the entries for one path count, and which lose.
import { PROMPT } from '../../errors.js';
import { NONE } from '../../model/none.js';
import { bothSet, locationText, type Entry } from '../../sources/entry.js';
import type { Reporter } from '../../sources/report.js';
import { acceptsEmpty } from '../../sources/env/secret-file.js';
import { isKeyed } from '../../values/collections.js';
import { hasFields } from '../../values/scalar.js';
import type { Setting } from '../setting.js';

/** Whether a stronger value is laid over a weaker one. A list or a plain value never is. */
export function mergesDeeply({ type, deepMerge }: Setting): boolean {
  if (type.shape !== 'scalar') return deepMerge && isKeyed(type);
  return deepMerge && (hasFields(type.item) || type.item.kind === 'json');
}

function appends({ field, type }: Setting): boolean {
  return field.append && type === field.type;
}

/** Whether an entry still counts below `whole`, a stronger one that gives the whole value. */
function isUsedBelow(whole: Entry, entry: Entry, setting: Setting): boolean {
  if (entry.rank !== whole.rank) return appends(setting) || mergesDeeply(setting);
  if (entry.address) return true;
  if (entry.renamedTo && appends(setting)) return true;
  return whole.adds === true && (setting.type.shape !== 'scalar' || mergesDeeply(setting));
}

/** Sorts entries that are the strongest first into those that count and those that lose. */
export function chooseAmong(setting: Setting, entries: readonly Entry[]): void {
  const used: Entry[] = [];
  const overridden: Entry[] = [];
  let whole: Entry | undefined;
  for (const entry of entries) {
    const counts = !whole || isUsedBelow(whole, entry, setting);
    (counts ? used : overridden).push(entry);
    if (counts && !entry.address) whole = entry;
  }
  setting.used = overridden.length === 0 ? entries : used;
  setting.overridden = overridden.length === 0 ? NONE : overridden;
  setting.keepsDefault = !whole || appends(setting) || mergesDeeply(setting);
}

/** Whether one source gives a value in two ways, neither of which is meant to win. Of two flags, the later is. */
function isTie(first: Entry, second: Entry): boolean {
  const isLevel = first.rank === second.rank && first.order === second.order && first.origin.kind !== 'flag';
  return isLevel && !first.address && !second.address && locationText(first) !== locationText(second);
}

/** The strongest first. Of two with the same rank and order, the later is the stronger, unless it is empty. */
function sortByPrecedence(entries: readonly Entry[]): Entry[] {
  const emptiness = ({ isEmpty }: Entry): number => Number(isEmpty ?? false);
  return entries
    .toReversed()
    .sort((a, b) => a.rank - b.rank || b.order - a.order || emptiness(a) - emptiness(b));
}

/** An empty text counts as unset, unless emptiness is a value of the setting. */
function isSet(entry: Entry, { field, type }: Setting): boolean {
  return !entry.isEmpty || entry.address !== undefined || type !== field.type || acceptsEmpty(field);
}

/** Reports an entry that is not from the command line, if the field has `argsOnly`. */
function isAllowed(entry: Entry, { field, path }: Setting, reporter: Reporter): boolean {
  const { origin } = entry;
  if (!field.options.argsOnly || origin === PROMPT || !['env', 'file', 'data'].includes(origin.kind))
    return true;
  reporter.report(entry, path, ': only the command line may set this; remove it here');
  return false;
}

function reportTies({ path }: Setting, entries: readonly Entry[], reporter: Reporter): void {
  for (const [i, second] of entries.entries()) {
    const first = entries[i + 1];
    if (!first || first.isEmpty || !isTie(first, second)) continue;
    reporter.problems.add({ path, source: second.origin, message: bothSet(first, second) });
  }
}

/** Gives a setting its entries. */
export function choose(setting: Setting, given: readonly Entry[], reporter: Reporter): void {
  const set = given.filter((entry) => isSet(entry, setting) && isAllowed(entry, setting, reporter));
  const entries = set.length > 1 ? sortByPrecedence(set) : set;
  if (entries.length > 1) reportTies(setting, entries, reporter);
  chooseAmong(setting, entries);
}
