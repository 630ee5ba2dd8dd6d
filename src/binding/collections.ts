// A collection of objects or of other collections. Each member has sources of its own: its part of the whole value, and
// the flags and variables that address it.
import { DEFAULT, Refusal } from '../errors.js';
import { MAX_ITEM_FIELDS } from '../limits.js';
import type { ItemAddresses } from '../sources/addresses.js';
import { Document } from '../sources/document.js';
import type { Candidate, Reporter } from '../sources/source.js';
import { excerpt } from '../text/echo.js';
import {
  entriesOf,
  fromEntries,
  isKeyed,
  isStructured,
  type Entry,
  type FieldType,
} from '../values/collections.js';
import { membersIn } from '../values/entries.js';
import { counted, readExpanded, type Conversion } from './conversion.js';
import type { Given } from './setting.js';

/** One member of a collection, before it is converted. */
export interface Member {
  readonly keys: readonly string[];
  /** What the program declared in its place. */
  readonly initial?: unknown;
  /** The strongest first. */
  readonly given: (Given & Partial<ItemAddresses>)[];
}

/** What lasts while one object and all its items are resolved. */
export interface Resolution extends Reporter {
  /** How many items and fields of items there are so far. */
  size: number;
}

interface Context {
  readonly conversion: Conversion;
  readonly resolution: Resolution;
  readonly makeItem: (member: Member) => object | undefined;
}

/** The members in a whole value, each as a candidate of its own. */
function* partsOf(
  whole: Candidate,
  type: FieldType,
  { conversion, resolution }: Context,
): Generator<[string, Candidate]> {
  const { origin, label } = whole;
  const found = whole.read();
  // The parts of a file are expanded when they are used. Those of a text are no part of the file.
  const isText = !('tree' in found) || typeof found.tree === 'string';
  const document = (!isText && whole.document) || new Document(origin, resolution, { label });
  for (const [key, tree, line = whole.line] of membersIn(
    isText ? readExpanded(whole) : found,
    type,
    conversion.field.split,
  )) {
    // Past the limit, the first refusal is enough.
    if (resolution.size > MAX_ITEM_FIELDS) return;
    resolution.size += type.inner ? 1 : 2 + (conversion.field.items?.fields.length ?? 0);
    if (resolution.size > MAX_ITEM_FIELDS)
      throw new Refusal('there are more items and fields of items than the limit of 250,000');
    yield [key, { origin, label: document.at(line), document, line, read: () => ({ tree }) }];
  }
}

function gather(member: Member, type: FieldType, append: boolean, context: Context): Map<string, Member> {
  const members = new Map<string, Member>();
  let free = 0;
  const add = (name: string, initial?: unknown): Member => {
    while (members.has(String(free))) free++;
    const key = name === '' && !isKeyed(type) ? String(free) : name;
    const added = { keys: [...member.keys, key], initial, given: [] };
    members.set(key, added);
    return added;
  };
  const layers = counted(member.given, append);
  if (append || !layers[0]?.candidates[0])
    for (const [key, initial] of entriesOf(member.initial, type.shape)) add(key, initial);
  for (const { rank, candidates, addresses } of layers) {
    for (const whole of candidates) {
      context.conversion.attempt(whole, () => {
        for (const [key, part] of partsOf(whole, type, context)) {
          const { keys, given } = add(key);
          const path = keys.join('.');
          given.push({
            rank,
            candidates: [{ ...part, path, label: `${part.label}: ${excerpt(path, 120)}` }],
          });
        }
      });
    }
    for (const [key, item] of addresses?.byItem(type, members.keys(), member.keys.join('.')) ?? []) {
      (members.get(key) ?? add(key)).given.unshift({ rank, ...item });
    }
  }
  return members;
}

/** A list's members in order. Those past a gap are refused. */
function inOrder(
  members: Map<string, Member>,
  conversion: Conversion,
  mayHaveLostSome: boolean,
): Entry<Member>[] {
  const ordered: Entry<Member>[] = [];
  for (let member; (member = members.get(String(ordered.length))); members.delete(String(ordered.length - 1)))
    ordered.push(['', member]);
  for (const { given } of mayHaveLostSome ? [] : members.values()) {
    const place = given[0]?.first ?? { origin: DEFAULT, label: '' };
    conversion.refusals.push([
      place,
      new Refusal(`its index leaves a gap; the next free one is ${ordered.length}`),
    ]);
  }
  return ordered;
}

/** The value of a field, or of a member that is a collection too. */
export function convert(member: Member, type: FieldType, append: boolean, context: Context): unknown {
  const { conversion, makeItem } = context;
  if (!isStructured(type)) return conversion.plain(type, member.given, member.initial, append);
  if (member.given.length === 0 && (member.initial === undefined || member.initial === null))
    return member.initial;
  const refused = conversion.refusals.length;
  const members = gather(member, type, append, context);
  if (context.resolution.size > MAX_ITEM_FIELDS) members.clear();
  const ordered = isKeyed(type)
    ? [...members]
    : inOrder(members, conversion, conversion.refusals.length > refused);
  const { inner } = type;
  return fromEntries(
    ordered.map(([key, each]) => [key, inner ? convert(each, inner, false, context) : makeItem(each)]),
    type,
  );
}
