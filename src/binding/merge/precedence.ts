// Applies precedence: decides which of the entries for one path are used, and which are overridden.
import { ignoreInvalid, PROMPT } from '../../errors.js';
import { acceptsEmpty } from '../../model/model.js';
import { NONE } from '../../model/none.js';
import { bothSet, comparePrecedence, locationText, writtenContent, type Entry } from '../../sources/entry.js';
import type { Reporter } from '../../sources/report.js';
import { isKeyed } from '../../values/collections.js';
import { hasFields } from '../../values/scalar.js';
import { listOf, pairsOf, textOf } from '../../values/tree.js';
import { isNull, type Setting } from '../setting.js';
import type { Context } from './context.js';

/** Whether values from several sources are merged. Lists and single values never are. */
export function mergesDeeply({ type, deepMerge }: Setting): boolean {
  if (deepMerge === false) return false;
  return type.shape === 'scalar' ? hasFields(type.item) || type.item.kind === 'json' : isKeyed(type);
}

/** An empty map clears the values below it, unless the program has asked for `deepMerge` itself. */
function mergesBelow(whole: Entry, setting: Setting): boolean {
  if (!mergesDeeply(setting)) return false;
  const { type, deepMerge, secret } = setting;
  // A secret's file must be read only once, because it may be a pipe.
  const isInSecretFile =
    (secret || whole.isSecret) && typeof whole.content === 'function' && whole.origin.kind !== 'flag';
  if (deepMerge || isInSecretFile || (type.shape === 'scalar' && hasFields(type.item))) return true;
  return !isEmptyMap(whole);
}

function isEmptyMap(whole: Entry): boolean {
  const raw = ignoreInvalid(() => writtenContent(whole)) ?? { tree: null };
  const last = 'tree' in raw ? raw.tree : (raw.texts.at(-1) ?? '');
  if (typeof last === 'string') return /^\s*(\{\s*\}|\[\s*\])?\s*$/.test(last);
  return (pairsOf(last) ?? listOf(last)?.items)?.length === 0;
}

function appends({ field, type }: Setting): boolean {
  return field.options.append === true && type === field.type;
}

/** Whether an entry is still used, given that `whole` has higher precedence and gives the whole value. */
function isUsedBelow(whole: Entry, entry: Entry, setting: Setting): boolean {
  if (entry.rank !== whole.rank) return appends(setting) || mergesBelow(whole, setting);
  if (entry.address) return true;
  if (entry.renamedTo && appends(setting)) return true;
  return whole.adds === true && (setting.type.shape !== 'scalar' || mergesDeeply(setting));
}

/** Moves the entries that are not used to `overridden`. Returns the lowest used entry that gives the whole value. */
function dropOverridden(setting: Setting, entries: readonly Entry[]): Entry | undefined {
  const used: Entry[] = [];
  const overridden: Entry[] = [];
  let whole: Entry | undefined;
  for (const entry of entries) {
    const counts = !whole || (!isNull(whole, setting) && isUsedBelow(whole, entry, setting));
    // A `null` overrides all entries with lower precedence. If a higher entry is used, the `null` itself is dropped
    // too.
    (counts && !(used.length > 0 && isNull(entry, setting)) ? used : overridden).push(entry);
    if (counts && !entry.address) whole = entry;
  }
  Object.assign(setting, { used, overridden });
  return whole;
}

/** Divides entries, which are sorted by precedence, into used and overridden ones. */
export function splitByPrecedence(setting: Setting, entries: readonly Entry[]): void {
  setting.used = entries;
  setting.overridden = NONE;
  const whole = entries.length > 1 ? dropOverridden(setting, entries) : entries[0];
  setting.keepsDefault =
    !whole ||
    !!whole.address ||
    (!isNull(whole, setting) && (appends(setting) || mergesBelow(whole, setting)));
}

/**
 * Whether one source sets a value twice with no rule to choose between them. Two flags never tie, because the later one
 * is used.
 */
function isTie(first: Entry, second: Entry): boolean {
  const isLevel = comparePrecedence(first, second) === 0 && first.origin.kind !== 'flag';
  return isLevel && !first.address && !second.address && locationText(first) !== locationText(second);
}

/** A value that expands to nothing counts as unset, like an empty variable. `${NAME:-}` asks for the empty string. */
function isSet(
  { isEmpty, address, content }: Entry,
  { field, type }: Setting,
  { emptyAsUnset }: Context,
): boolean {
  if (!isEmpty || address !== undefined || type !== field.type) return true;
  return (
    acceptsEmpty(field) &&
    (!emptyAsUnset || ('tree' in content && textOf(content.tree)?.endsWith('-}') === true))
  );
}

/** Reports an entry from a source that `argsOnly` forbids. */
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

function takesPart(entry: Entry, setting: Setting, context: Context): boolean {
  return isSet(entry, setting, context) && isAllowed(entry, setting, context.reporter);
}

/** Sorts entries with the highest precedence first. Among equals, a later entry comes first unless it is empty. */
function sortEntries(given: readonly Entry[], setting: Setting, context: Context): Entry[] {
  const emptiness = ({ isEmpty }: Entry): number => Number(isEmpty ?? false);
  const entries = given
    .filter((entry) => takesPart(entry, setting, context))
    .reverse()
    .sort((a, b) => comparePrecedence(a, b) || emptiness(a) - emptiness(b));
  reportTies(setting, entries, context.reporter);
  return entries;
}

/** Assigns a setting its used and overridden entries. */
export function applyPrecedence(setting: Setting, given: readonly Entry[], context: Context): void {
  const first = given[0];
  if (first?.replaces) {
    const used = first.isEmpty ? NONE : [first];
    return void Object.assign(setting, { used, overridden: given.slice(1), keepsDefault: used === NONE });
  }
  if (!first || given.length > 1) return splitByPrecedence(setting, sortEntries(given, setting, context));
  // Most settings of a large file have one entry, and need no list of their own.
  splitByPrecedence(setting, takesPart(first, setting, context) ? given : NONE);
}
