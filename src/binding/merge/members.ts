// Merges the members of a collection of objects or of collections. Each member gets its own entries: its part of each
// whole value, and the flags and environment variables that address it.
import { ignoreInvalid, InputError } from '../../errors.js';
import { AmbiguousKey, firstStep, intoMember, KnownKeys } from '../../sources/addresses.js';
import type { Address, Entry } from '../../sources/entry.js';
import { openEntry, partOf, type OpenEntry } from '../../sources/parts.js';
import { MASK } from '../../text/mask.js';
import { entriesOf, isKeyed, memberTypeOf, type FieldType } from '../../values/collections.js';
import { membersIn, type Member } from '../../values/members.js';
import { attempt, createSetting, reject, type Setting } from '../setting.js';
import type { Context } from './context.js';
import { applyPrecedence } from './precedence.js';

/** The entries for one member, before they are compared. */
interface MemberEntries {
  readonly path: string;
  readonly fallback: unknown;
  readonly entries: Entry[];
}

/** An entry that gives the whole collection, with the members in it. */
interface CollectionEntry {
  readonly whole: OpenEntry;
  readonly members: readonly Member[];
}

/** An item that is created only by an address counts as a quarter towards the limit on items. */
const ADDRESSED_SHARE = 1 / 4;

class EntriesByMember {
  readonly #setting: Setting;
  readonly #context: Context;
  readonly members = new Map<string, MemberEntries>();
  readonly #memberType: FieldType;
  /** What one member counts towards the limit on items. An object counts as two, and each of its fields as one. */
  readonly #size: number;
  /** The keys from sources with lower precedence, and the keys from all sources that keep their exact spelling. */
  readonly #earlierKeys = new KnownKeys();
  readonly #exactKeys = new KnownKeys();
  #nextIndex = 0;

  constructor(setting: Setting, context: Context) {
    this.#setting = setting;
    this.#context = context;
    const { type, field } = setting;
    this.#memberType = memberTypeOf(type);
    this.#size = type.inner ? 1 : 2 + (field.items?.fields.length ?? 0);
  }

  gather(): void {
    const { used, keepsDefault, fallback, type } = this.#setting;
    for (const [key, member] of keepsDefault ? entriesOf(fallback, type.shape) : []) {
      this.#add(isKeyed(type) ? key : this.#findFreeIndex(), member);
    }
    const entries = used.toReversed();
    const opened = entries.flatMap((entry) => (entry.address ? [] : (this.#splitIntoMembers(entry) ?? [])));
    const addressed = entries.filter((entry) => entry.address && !entry.isEmpty);
    if (isKeyed(type) && addressed.length > 0) this.#collectExactKeys(opened, addressed);
    for (const rank of new Set(entries.map((entry) => entry.rank))) {
      for (const each of opened) if (each.whole.rank === rank) this.#addParts(each);
      const own = addressed.filter((entry) => entry.rank === rank);
      if (own.length > 0) for (const key of this.members.keys()) this.#earlierKeys.add(key);
      for (const entry of own) this.#addAddressed(entry);
    }
    // An empty environment variable can change an item but cannot create one, so it is handled after all items are
    // known.
    const empty = entries.filter((entry) => entry.address && entry.isEmpty);
    if (empty.length > 0) for (const key of this.members.keys()) this.#earlierKeys.add(key);
    const idle = new Set(empty.filter((entry) => !this.#addAddressed(entry)));
    if (idle.size > 0) this.#setting.used = used.filter((entry) => !idle.has(entry));
  }

  #splitIntoMembers(entry: Entry): CollectionEntry | undefined {
    const setting = this.#setting;
    const context = this.#context;
    return attempt(setting, entry, () => {
      const whole = openEntry(entry);
      const members: Member[] = [];
      for (const member of membersIn(
        whole.content,
        setting.type,
        setting.field.split,
        setting.field.options.nullable,
      )) {
        // After the limit is exceeded, one error is enough.
        if (context.reporter.hasTooManyItems) break;
        context.reporter.countItem(this.#size);
        members.push(member);
      }
      return { whole, members };
    });
  }

  #collectExactKeys(opened: readonly CollectionEntry[], addressed: readonly Entry[]): void {
    for (const { members } of opened) for (const { key = '' } of members) this.#exactKeys.add(key);
    for (const entry of addressed) {
      const { address } = entry;
      if (!address || address.notation.foldsKeys) continue;
      // Any error is reported later, when the entry is added.
      ignoreInvalid(() =>
        this.#exactKeys.add(firstStep(entry, address, this.#setting.type, [this.#exactKeys]).key),
      );
    }
  }

  #addParts({ whole, members }: CollectionEntry): void {
    const { field, type } = this.#setting;
    for (const { key = this.#findFreeIndex(), tree, line } of members) {
      const { path, entries } = this.members.get(key) ?? this.#add(key, undefined, whole);
      const part = partOf(whole, { field, type: this.#memberType, tree, key: path, line });
      // In a map of lists, `--header a=1 --header a=2` accumulates, as a repeated list flag does.
      entries.push(whole.adds && isKeyed(type) ? { ...part, adds: true } : part);
    }
  }

  /** Returns whether the entry has found a member. */
  #addAddressed(entry: Entry): boolean {
    const setting = this.#setting;
    const context = this.#context;
    const address = entry.address as Address;
    if (context.reporter.hasTooManyItems) return false;
    try {
      const step = firstStep(entry, address, setting.type, [this.#earlierKeys, this.#exactKeys]);
      const known = this.members.get(step.key);
      if (!known && entry.isEmpty) return false;
      if (!known) context.reporter.countItem(this.#size * ADDRESSED_SHARE);
      const { entries } = known ?? this.#add(step.key, undefined, entry);
      entries.push({ ...intoMember(entry, address, step), adds: entry.adds && isKeyed(setting.type) });
    } catch (error) {
      if (!(error instanceof AmbiguousKey)) reject(setting, entry, error);
      else
        context.reporter.report(
          entry,
          setting.path,
          ` ${setting.secret ? error.withoutInput : error.message}`,
        );
    }
    return true;
  }

  #findFreeIndex(): string {
    while (this.members.has(String(this.#nextIndex))) this.#nextIndex++;
    return String(this.#nextIndex);
  }

  #add(key: string, fallback: unknown, entry?: Entry): MemberEntries {
    const { type, secret, path } = this.#setting;
    const isSecretKey =
      isKeyed(type) && (secret || (entry && !entry.address && this.#context.secrets.isIn(entry, key)));
    const member = { path: `${path}.${isSecretKey ? MASK : key}`, fallback, entries: [] };
    this.members.set(key, member);
    return member;
  }
}

/**
 * Sorts a list's members by index. Members after a gap are rejected, unless an earlier error may have caused the gap.
 */
function sortByIndex(
  members: ReadonlyMap<string, MemberEntries>,
  setting: Setting,
): Map<string, MemberEntries> {
  const ordered = new Map<string, MemberEntries>();
  for (let member = members.get('0'); member; member = members.get(String(ordered.size))) {
    ordered.set(String(ordered.size), member);
  }
  if (ordered.size === members.size || setting.inputErrors.length > 0) return ordered;
  const gap = new InputError(`its index leaves a gap; the next free one is ${ordered.size}`);
  for (const [key, { entries }] of members) {
    if (!ordered.has(key) && entries[0]) reject(setting, entries[0], gap);
  }
  return ordered;
}

/** Creates a setting for each member of a collection. */
export function mergeMembers(setting: Setting, context: Context): Map<string, Setting> | undefined {
  const { field, type } = setting;
  const byMember = new EntriesByMember(setting, context);
  byMember.gather();
  if (setting.used.length === 0 && (setting.fallback === undefined || setting.fallback === null))
    return undefined;
  const settings = new Map<string, Setting>();
  if (context.reporter.hasTooManyItems) return settings;
  const memberType = memberTypeOf(type);
  for (const [key, { path, fallback, entries }] of isKeyed(type)
    ? byMember.members
    : sortByIndex(byMember.members, setting)) {
    const member = createSetting(field, memberType, path, { fallback, isDeclared: false }, setting);
    applyPrecedence(member, entries, context);
    settings.set(key, member);
  }
  return settings;
}
